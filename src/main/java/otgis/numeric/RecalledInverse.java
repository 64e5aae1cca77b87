package otgis.numeric;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Preconditions one solve with the products of the solves before it, by the limited-memory BFGS formula. Successive Newton
 * matrices are alike, so conjugate gradients need not find their slow directions again.
 */
public final class RecalledInverse {
    private static final int MOST_PAIRS = 40;

    private final List<Pair> pairs = new ArrayList<>();

    /** A vector, and the matrix times it, both without the scaling. */
    private record Pair(double[] step, double[] image, double curvature) {}

    /** Keeps a product with S H S, where S is {@code scale}. */
    public void remember(double[] scale, double[] vector, double[] image) {
        double[] step = Doubles.product(scale, vector);
        double[] plain = divided(image, scale);
        double curvature = FAST.dot(step, plain, 0, step.length);
        if (curvature > 0 && curvature < Double.POSITIVE_INFINITY) {
            pairs.add(new Pair(step, plain, curvature));
        }
        if (pairs.size() > MOST_PAIRS) {
            pairs.remove(0);
        }
    }

    public void forget() {
        pairs.clear();
    }

    /** A rough inverse of S H S from the products kept so far. Later ones do not change it. */
    public UnaryOperator<double[]> inverse(double[] scale) {
        List<Pair> known = List.copyOf(pairs);
        return known.isEmpty() ? UnaryOperator.identity() : residual -> twoLoops(known, scale, residual);
    }

    private static double[] twoLoops(List<Pair> known, double[] scale, double[] residual) {
        int size = scale.length;
        double[] vector = divided(residual, scale);
        double[] shares = new double[known.size()];
        for (int k = shares.length - 1; k >= 0; k--) {
            shares[k] = FAST.dot(known.get(k).step, vector, 0, size) / known.get(k).curvature;
            FAST.addScaled(-shares[k], known.get(k).image, vector, 0, size);
        }
        FAST.product(1, scale, vector, vector, 0, size);
        FAST.product(1, scale, vector, vector, 0, size);
        for (int k = 0; k < shares.length; k++) {
            double back = FAST.dot(known.get(k).image, vector, 0, size) / known.get(k).curvature;
            FAST.addScaled(shares[k] - back, known.get(k).step, vector, 0, size);
        }
        return divided(vector, scale);
    }

    private static double[] divided(double[] vector, double[] scale) {
        return Doubles.of(scale.length, t -> scale[t] > 0 ? vector[t] / scale[t] : 0);
    }
}
