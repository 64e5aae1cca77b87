package otgis.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import otgis.measure.Support;
import otgis.numeric.Memory;

/** The mass moved from each source point to each target point. Rows are made on demand. */
public interface Plan {
    Support getSourceSupport();

    Support getTargetSupport();

    /** A new array with the masses that leave one source point. */
    double[] row(int source);

    default int getRows() {
        return getSourceSupport().getSize();
    }

    default int getColumns() {
        return getTargetSupport().getSize();
    }

    default double get(int source, int target) {
        return row(source)[target];
    }

    /** The whole plan, if it fits in memory. */
    default DMatrixRMaj toMatrix() {
        String what = "a plan of " + getRows() + " x " + getColumns() + " as one matrix";
        Memory.requireArrays(1, (double) getRows() * getColumns(), what);
        DMatrixRMaj matrix = new DMatrixRMaj(getRows(), getColumns());
        for (int i = 0; i < matrix.numRows; i++) {
            System.arraycopy(row(i), 0, matrix.data, i * matrix.numCols, matrix.numCols);
        }
        return matrix;
    }

    /** The cells that hold mass, row by row. At a positive epsilon that is nearly all of them. */
    default List<PlanEntry> getEntries() {
        List<PlanEntry> entries = new ArrayList<>();
        for (int i = 0; i < getRows(); i++) {
            double[] masses = row(i);
            for (int j = 0; j < masses.length; j++) {
                if (masses[j] > 0) {
                    entries.add(new Cell(i, j, masses[j]));
                }
            }
            if ((double) Cell.BYTES * entries.size() > Memory.budget()) {
                Memory.require(
                        (double) Cell.BYTES * entries.size() * getRows() / (i + 1),
                        "the list of entries of a plan of " + getRows() + " x " + getColumns(),
                        "Read it row by row");
            }
        }
        return Collections.unmodifiableList(entries);
    }

    /** Whether this is the plan of {@code vertex()}, which is saved as its entries. */
    default boolean isSparse() {
        return false;
    }
}
