package otgis.dsl.internal;

import java.util.AbstractList;
import org.ejml.data.DMatrix;

/** One row of a matrix, through which {@code matrix[i][j]} reads and writes. */
public final class MatrixRow extends AbstractList<Double> {
    private final DMatrix matrix;
    private final int row;

    public MatrixRow(DMatrix matrix, int row) {
        this.matrix = matrix;
        this.row = row;
    }

    @Override
    public Double get(int column) {
        return getAt(column);
    }

    @Override
    public int size() {
        return matrix.getNumCols();
    }

    /** Groovy's own subscript gives null beyond the end of a list. */
    public double getAt(int column) {
        return matrix.get(row, Numbers.index(column, size(), "column"));
    }

    public void putAt(int column, Object value) {
        matrix.set(row, Numbers.index(column, size(), "column"), Numbers.number(value, "an entry of a matrix"));
    }
}
