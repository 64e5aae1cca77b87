package otgis.formulation.distortion;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.stream.Stream;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.jspecify.annotations.Nullable;
import otgis.measure.Support;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.problem.Cells;
import otgis.problem.GroundCost;

/** The cost that is the sum over k of left[k][i] right[k][j]. A row is written into the caller's array. */
record ProductCells(double[][] left, double[][] right) implements Cells {
    /** A direction with under this share of the strongest one's weight is rounding. */
    private static final double ROUNDING = 1e-14;

    /** The squared distance |x - y|^2 between points that are given axis by axis. */
    static ProductCells squaredDistances(double[][] from, double[][] to) {
        double[][] left = new double[from.length + 2][];
        double[][] right = new double[from.length + 2][];
        left[0] = new double[from[0].length];
        right[0] = Doubles.filled(to[0].length, 1);
        left[1] = Doubles.filled(from[0].length, 1);
        right[1] = new double[to[0].length];
        for (int axis = 0; axis < from.length; axis++) {
            // Points far from the origin would lose their differences' digits.
            double centre = to[axis][0];
            FAST.squaredOffsets(from[axis], centre, true, left[0], 0, left[0].length);
            FAST.squaredOffsets(to[axis], centre, true, right[1], 0, right[1].length);
            left[axis + 2] = Doubles.mapped(from[axis], x -> -2 * (x - centre));
            right[axis + 2] = Doubles.mapped(to[axis], y -> y - centre);
        }
        return new ProductCells(left, right);
    }

    @Override
    public double[] row(int i, double[] scratch) {
        int columns = right[0].length;
        FAST.affine(left[0][i], right[0], 0, scratch, 0, columns);
        for (int k = 1; k < left.length; k++) {
            FAST.addScaled(left[k][i], right[k], scratch, 0, columns);
        }
        return scratch;
    }

    @Override
    public double at(int i, int j, int columns) {
        double sum = 0;
        for (int k = 0; k < left.length; k++) {
            sum += left[k][i] * right[k][j];
        }
        return sum;
    }

    ProductCells times(double factor) {
        return new ProductCells(
                Arrays.stream(left).map(each -> Doubles.scaled(factor, each)).toArray(double[][]::new), right);
    }

    ProductCells plus(ProductCells other) {
        return new ProductCells(joined(left, other.left), joined(right, other.right));
    }

    /**
     * A squared distance that differs from this cost only by a constant in each row and one in each column, in as few
     * dimensions as that takes. Its axes are the singular vectors of the centred cost, with the same spread on both sides.
     * It is null if the search for them fails.
     */
    @Nullable
    GroundCost asDistance() {
        QRDecomposition<DMatrixRMaj> ofRows = centredBasis(left);
        QRDecomposition<DMatrixRMaj> ofColumns = centredBasis(right);
        DMatrixRMaj core = CommonOps_DDRM.multTransB(ofRows.getR(null, true), ofColumns.getR(null, true), null);
        DMatrixRMaj rowAxes = new DMatrixRMaj(1, 1);
        DMatrixRMaj columnAxes = new DMatrixRMaj(1, 1);
        DGrowArray strengths = new DGrowArray();
        if (!SingularOps_DDRM.svd(core, rowAxes, strengths, columnAxes)) {
            return null;
        }
        CommonOps_DDRM.transpose(columnAxes);
        double[] values = Arrays.copyOf(strengths.data, strengths.length);
        int rank = Math.max(1, Indices.where(values.length, k -> values[k] > ROUNDING * values[0]).length);
        // A singular vector has length 1 over its side's points, so the side with more points gets the larger factor.
        double balance = Math.pow((double) left[0].length / right[0].length, 0.25);
        return new GroundCost(
                points(left[0].length, ofRows, rowAxes, Doubles.of(rank, k -> Math.sqrt(values[k] / 2) * balance)),
                points(
                        right[0].length,
                        ofColumns,
                        columnAxes,
                        Doubles.of(rank, k -> -Math.sqrt(values[k] / 2) / balance)),
                true);
    }

    /** The QR decomposition of the functions less their means, one to a column. */
    private static QRDecomposition<DMatrixRMaj> centredBasis(double[][] functions) {
        int size = functions[0].length;
        DMatrixRMaj centred = new DMatrixRMaj(Math.max(size, functions.length), functions.length);
        for (int k = 0; k < functions.length; k++) {
            // This leaves exactly 0 of a constant.
            double first = functions[k][0];
            double[] function = Doubles.mapped(functions[k], value -> value - first);
            double mean = FAST.sum(function, 0, size) / size;
            for (int i = 0; i < size; i++) {
                centred.set(i, k, function[i] - mean);
            }
        }
        QRDecomposition<DMatrixRMaj> basis = DecompositionFactory_DDRM.qr(centred.numRows, centred.numCols);
        basis.decompose(centred);
        return basis;
    }

    private static Support points(int size, QRDecomposition<DMatrixRMaj> basis, DMatrixRMaj axes, double[] scales) {
        DMatrixRMaj along = CommonOps_DDRM.mult(basis.getQ(null, true), axes, null);
        double[][] points = new double[size][];
        Arrays.setAll(points, i -> Doubles.of(scales.length, k -> scales[k] * along.get(i, k)));
        return Support.points(points);
    }

    private static double[][] joined(double[][] first, double[][] second) {
        return Stream.concat(Arrays.stream(first), Arrays.stream(second)).toArray(double[][]::new);
    }
}
