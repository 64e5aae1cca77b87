package otgis.dsl.internal;

import java.util.Arrays;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparse;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.data.FMatrix;
import org.ejml.data.FMatrixSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Memory;

/**
 * Reads and writes every real matrix of EJML. A sparse one may list a cell several times, and the cell is then their sum,
 * where EJML's own {@code get} gives the first.
 */
public final class Matrices {
    private Matrices() {}

    static boolean isMatrix(@Nullable Object value) {
        return unwrapped(value) instanceof DMatrix || unwrapped(value) instanceof FMatrix;
    }

    /** The value as a matrix of doubles, dense or sparse as it was; null if it is no matrix. */
    static @Nullable DMatrix of(@Nullable Object value) {
        Object matrix = unwrapped(value);
        if (matrix instanceof FMatrixSparse single) {
            DMatrixSparseTriplet widened =
                    new DMatrixSparseTriplet(single.getNumRows(), single.getNumCols(), single.getNonZeroLength());
            single.createCoordinateIterator()
                    .forEachRemaining(entry -> widened.addItem(entry.row, entry.col, entry.value));
            return widened;
        }
        if (matrix instanceof FMatrix single) {
            DMatrixRMaj widened = allocate(single.getNumRows(), single.getNumCols(), "the matrix");
            Arrays.setAll(widened.data, k -> single.get(k / widened.numCols, k % widened.numCols));
            return widened;
        }
        return matrix instanceof DMatrix doubles ? doubles : null;
    }

    /** SimpleMatrix lives in a module of EJML that otgis does not need. */
    private static @Nullable Object unwrapped(@Nullable Object value) {
        return value != null && value.getClass().getName().equals("org.ejml.simple.SimpleMatrix")
                ? InvokerHelper.getProperty(value, "matrix")
                : value;
    }

    static DMatrixRMaj dense(DMatrix matrix, String what) {
        if (matrix instanceof DMatrixRMaj dense) {
            return dense;
        }
        DMatrixRMaj dense = allocate(matrix.getNumRows(), matrix.getNumCols(), what);
        if (matrix instanceof DMatrixSparse sparse) {
            sparse.createCoordinateIterator().forEachRemaining(entry -> dense.add(entry.row, entry.col, entry.value));
        } else {
            DConvertMatrixStruct.convert(matrix, dense);
        }
        return dense;
    }

    static DMatrixRMaj allocate(int rows, int columns, String what) {
        Memory.requireArrays(1, (double) rows * columns, what);
        return new DMatrixRMaj(rows, columns);
    }

    /** The sum of all cells. A sparse matrix stays sparse. */
    public static double sum(DMatrix matrix) {
        if (matrix instanceof DMatrixSparseTriplet triplets) {
            return Arrays.stream(triplets.nz_value.data, 0, triplets.nz_length).sum();
        }
        if (matrix instanceof DMatrixSparseCSC columns) {
            return Arrays.stream(columns.nz_values, 0, columns.nz_length).sum();
        }
        DMatrixRMaj dense = dense(matrix, "the matrix");
        return Arrays.stream(dense.data, 0, dense.getNumElements()).sum();
    }

    static double[] row(DMatrix matrix, int row) {
        double[] cells = new double[matrix.getNumCols()];
        if (matrix instanceof DMatrixSparseTriplet triplets) {
            for (int k = 0; k < triplets.nz_length; k++) {
                if (triplets.nz_rowcol.data[2 * k] == row) {
                    cells[triplets.nz_rowcol.data[2 * k + 1]] += triplets.nz_value.data[k];
                }
            }
        } else {
            Arrays.setAll(cells, column -> get(matrix, row, column));
        }
        return cells;
    }

    static double get(DMatrix matrix, int row, int column) {
        return matrix instanceof DMatrixSparse sparse ? stored(sparse, row, column, false) : matrix.get(row, column);
    }

    static void set(DMatrix matrix, int row, int column, double value) {
        if (matrix instanceof DMatrixSparse sparse) {
            stored(sparse, row, column, true);
            if (value == 0) {
                return;
            }
        }
        matrix.set(row, column, value);
    }

    /** The sum of a cell's entries, which are set to zero if {@code clear}. */
    private static double stored(DMatrixSparse matrix, int row, int column, boolean clear) {
        double sum = 0;
        if (matrix instanceof DMatrixSparseCSC columns) {
            for (int k = columns.col_idx[column]; k < columns.col_idx[column + 1]; k++) {
                sum += columns.nz_rows[k] == row ? entry(columns.nz_values, k, clear) : 0;
            }
        } else if (matrix instanceof DMatrixSparseTriplet triplets) {
            int[] places = triplets.nz_rowcol.data;
            for (int k = 0; k < triplets.nz_length; k++) {
                sum += places[2 * k] == row && places[2 * k + 1] == column
                        ? entry(triplets.nz_value.data, k, clear)
                        : 0;
            }
        } else {
            sum = matrix.get(row, column);
            if (clear) {
                matrix.remove(row, column);
            }
        }
        return sum;
    }

    private static double entry(double[] values, int k, boolean clear) {
        double value = values[k];
        if (clear) {
            values[k] = 0;
        }
        return value;
    }
}
