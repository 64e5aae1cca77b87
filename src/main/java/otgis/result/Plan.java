package otgis.result;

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
        Memory.requireArrays(
                1,
                (double) getRows() * getColumns(),
                "a plan of " + getRows() + " x " + getColumns() + " as one matrix");
        DMatrixRMaj matrix = new DMatrixRMaj(getRows(), getColumns());
        for (int i = 0; i < matrix.numRows; i++) {
            System.arraycopy(row(i), 0, matrix.data, i * matrix.numCols, matrix.numCols);
        }
        return matrix;
    }
}
