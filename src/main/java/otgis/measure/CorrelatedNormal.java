package otgis.measure;

import static otgis.numeric.Loops.FAST;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import otgis.error.BadInputException;
import otgis.numeric.Text;

/** A normal law with any covariance, kept as the Cholesky factor L: a point is the mean plus L times standard normals. */
final class CorrelatedNormal {
    /** Mirrored entries may differ by this share of the deviations' product, as those of a computed matrix do. */
    private static final double ASYMMETRY = 1e-9;

    /** A coordinate that keeps under this share of its variance beside the others is determined by them, up to rounding. */
    private static final double SINGULAR = 1e-14;

    private final double[] mean;
    private final DMatrixRMaj factor;

    CorrelatedNormal(double[] mean, DMatrixRMaj covariance) {
        int size = mean.length;
        if (size == 0 || covariance.numRows != size || covariance.numCols != size) {
            throw new BadInputException("normal has a mean of " + size + " coordinates, so its covariance must be "
                    + size + " x " + size + ", but is " + covariance.numRows + " x " + covariance.numCols);
        }
        requireSymmetric(covariance);
        var cholesky = DecompositionFactory_DDRM.chol(size, true);
        boolean definite = cholesky.decompose(covariance.copy());
        DMatrixRMaj lower = definite ? cholesky.getT(null) : covariance;
        if (!definite
                || IntStream.range(0, size)
                        .anyMatch(k -> !(Math.pow(lower.get(k, k), 2) > SINGULAR * covariance.get(k, k)))) {
            throw new BadInputException(
                    "the covariance of normal must be positive definite, but some direction has no positive variance");
        }
        this.mean = mean.clone();
        this.factor = lower;
    }

    int dimension() {
        return mean.length;
    }

    boolean isDiagonal() {
        return IntStream.range(0, mean.length)
                .allMatch(k -> IntStream.range(0, k).allMatch(l -> factor.get(k, l) == 0));
    }

    double deviation(int axis) {
        return factor.get(axis, axis);
    }

    /** The mean of one coordinate, given those before it. */
    double mean(int axis, double[] earlier) {
        double[] standard = new double[axis];
        for (int k = 0; k < axis; k++) {
            standard[k] = (earlier[k] - centre(k, standard)) / deviation(k);
        }
        return centre(axis, standard);
    }

    private double centre(int axis, double[] standard) {
        return mean[axis] + FAST.dot(factor.data, axis * mean.length, standard, 0, axis);
    }

    private static void requireSymmetric(DMatrixRMaj covariance) {
        for (int k = 0; k < covariance.numRows; k++) {
            for (int l = 0; l <= k; l++) {
                double size = Math.sqrt(Math.abs(covariance.get(k, k))) * Math.sqrt(Math.abs(covariance.get(l, l)));
                if (!(Math.abs(covariance.get(k, l) - covariance.get(l, k)) <= ASYMMETRY * size)) {
                    throw new BadInputException("the covariance of normal must be finite and symmetric, but has "
                            + Text.fault(covariance.get(k, l)) + " at [" + k + ", " + l + "]"
                            + (k == l
                                    ? ""
                                    : " and " + Text.fault(covariance.get(l, k)) + " at [" + l + ", " + k + "]"));
                }
            }
        }
    }
}
