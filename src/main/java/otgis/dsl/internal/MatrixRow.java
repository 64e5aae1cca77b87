package otgis.dsl.internal;

import groovy.lang.Closure;
import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import org.codehaus.groovy.runtime.DefaultGroovyMethods;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseTriplet;
import otgis.error.BadInputException;

/** One row of a matrix, through which {@code matrix[i][j]} reads and writes. */
public final class MatrixRow extends AbstractList<Object> {
    private final DMatrix matrix;
    private final int row;

    public MatrixRow(DMatrix matrix, int row) {
        this.matrix = matrix;
        this.row = row;
    }

    /** The row takes numbers of any type, and gives only doubles. */
    @SuppressWarnings("unchecked")
    public List<Double> asDoubles() {
        return (List<Double>) (List<?>) this;
    }

    @Override
    public Double get(int column) {
        return getAt(column);
    }

    @Override
    public Double set(int column, Object value) {
        Double before = get(column);
        putAt(column, value);
        return before;
    }

    @Override
    public void add(int column, Object value) {
        throw keepsItsLength();
    }

    @Override
    public Double remove(int column) {
        throw keepsItsLength();
    }

    /** Groovy's own method would empty the row and fill it again. */
    public List<Object> unique() {
        return DefaultGroovyMethods.toUnique(this);
    }

    public List<Object> unique(Closure<?> key) {
        return DefaultGroovyMethods.toUnique(this, key);
    }

    private static UnsupportedOperationException keepsItsLength() {
        return new UnsupportedOperationException(
                "a row of a matrix keeps its length; toList() gives a list that can change");
    }

    /** Reads the row in one go, which in a list of triplets costs as much as one cell does. */
    @Override
    public Iterator<Object> iterator() {
        return matrix instanceof DMatrixSparseTriplet ? ListView.of(cells()).iterator() : super.iterator();
    }

    double[] cells() {
        return Matrices.row(matrix, row);
    }

    void setAll(double[] cells) {
        if (cells.length != size()) {
            throw new BadInputException("a row of this matrix has " + size() + " entries, not " + cells.length);
        }
        for (int column = 0; column < cells.length; column++) {
            Matrices.set(matrix, row, column, cells[column]);
        }
    }

    @Override
    public int size() {
        return matrix.getNumCols();
    }

    /** Groovy's own subscript gives null beyond the end of a list. */
    public double getAt(int column) {
        return Matrices.get(matrix, row, Numbers.index(column, size(), "column"));
    }

    public void putAt(int column, Object value) {
        Matrices.set(
                matrix, row, Numbers.index(column, size(), "column"), Numbers.number(value, "an entry of a matrix"));
    }
}
