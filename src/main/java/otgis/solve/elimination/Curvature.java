package otgis.solve.elimination;

import java.util.Optional;
import otgis.numeric.SymmetricMatrix;

/**
 * One plan's share of H: how the shared constraints' sums move with their multipliers, once each row has restored its own
 * constraints. A {@code scale} S asks for S H S.
 */
public interface Curvature {
    /** Adds a product with a matrix to {@code out}. */
    interface Product {
        void addTo(double[] vector, double[] out);
    }

    /** out += H step. */
    void multiply(double[] step, double[] out);

    void addTo(SymmetricMatrix matrix, double[] scale);

    /** A quicker product with S H S, right to about seven digits, if there is one. It lives in {@code store}. */
    default Optional<Product> singlePrecision(double[] scale, SinglePrecisionCurvature store) {
        return Optional.empty();
    }

    /** The curvature in the potentials of the columns, of a plan whose shared constraints are all on those. */
    Curvature onColumns();

    /** About how many nanoseconds a product takes, by the quicker way. */
    double productTime();

    /** About how many nanoseconds {@link #addTo} takes for so many shared constraints. */
    double matrixTime(int shared);

    /** Adds one row and column of S H S, leaving out the entries of the constraints that are marked as done. */
    default void addLine(SymmetricMatrix matrix, double[] scale, int line, boolean[] done) {
        double[] step = new double[scale.length];
        double[] out = new double[scale.length];
        step[line] = scale[line];
        multiply(step, out);
        for (int t = 0; t < out.length; t++) {
            if (!done[t]) {
                matrix.add(line, t, scale[t] * out[t]);
            }
        }
        done[line] = true;
    }
}
