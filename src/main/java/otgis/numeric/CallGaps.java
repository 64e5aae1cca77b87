package otgis.numeric;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * By how much a target's option prices exceed a source's, at every point of either, per unit of mass. Calls are summed
 * from the right and puts from the left, so that each keeps its relative accuracy in its own tail.
 *
 * @param calls E max(Y - k, 0) - E max(X - k, 0) at each strike k
 * @param callSizes the sum of those two prices
 */
public record CallGaps(double[] strikes, double[] calls, double[] puts, double[] callSizes, double[] putSizes) {
    /** A gap above minus this share of the points' range is rounding, and no failure of convex order. */
    public static final double TOLERANCE = 1e-10;

    public static CallGaps of(double[] x, double[] sourceWeights, double[] y, double[] targetWeights) {
        double[] strikes = DoubleStream.concat(withMass(x, sourceWeights), withMass(y, targetWeights))
                .sorted()
                .distinct()
                .toArray();
        double[] source = atStrikes(strikes, x, sourceWeights);
        double[] target = atStrikes(strikes, y, targetWeights);
        double[] excess = Doubles.of(strikes.length, k -> target[k] - source[k]);
        double[] both = Doubles.of(strikes.length, k -> target[k] + source[k]);
        return new CallGaps(
                strikes,
                prices(strikes, excess, -1),
                prices(strikes, excess, 1),
                prices(strikes, both, -1),
                prices(strikes, both, 1));
    }

    /** The target's mean less the source's. */
    public double meanGap() {
        return calls[0];
    }

    /** The largest shortfall that counts as rounding. */
    public double slack() {
        double low = strikes[0];
        double high = strikes[strikes.length - 1];
        return TOLERANCE * (high - low) + 4 * Math.ulp(Math.max(Math.abs(low), Math.abs(high)));
    }

    /** An option, "call" or "put", that is worth so much more under the source than under the target. */
    public record Failure(String option, double strike, double amount) {
        @Override
        public String toString() {
            return "a " + option + " struck at " + Text.number(strike) + " is worth " + Text.rough(amount);
        }
    }

    /** Where the order fails most among the calls, the puts or both; null if it fails by no more than rounding. */
    public @Nullable Failure worstFailure(boolean ofCalls, boolean ofPuts) {
        Failure worst = null;
        for (int k = 0; k < strikes.length; k++) {
            double call = ofCalls ? -calls[k] : 0;
            double put = ofPuts ? -puts[k] : 0;
            if (Math.max(call, put) > (worst == null ? slack() : worst.amount)) {
                worst = new Failure(call >= put ? "call" : "put", strikes[k], Math.max(call, put));
            }
        }
        return worst;
    }

    /** The strikes at which the two curves meet. No martingale carries mass across one. */
    public double[] touchingPoints() {
        DoubleStream.Builder touching = DoubleStream.builder();
        for (int k = 0; k < strikes.length; k++) {
            boolean left = putSizes[k] < callSizes[k];
            if (left ? puts[k] <= 1e-14 * putSizes[k] : calls[k] <= 1e-14 * callSizes[k]) {
                touching.add(strikes[k]);
            }
        }
        return touching.build().toArray();
    }

    private static DoubleStream withMass(double[] points, double[] weights) {
        return IntStream.range(0, points.length)
                .filter(i -> weights[i] > 0)
                .mapToDouble(i -> Zeros.unsigned(points[i]));
    }

    private static double[] atStrikes(double[] strikes, double[] points, double[] weights) {
        double mass = Doubles.sum(weights);
        double[] masses = new double[strikes.length];
        for (int i = 0; i < points.length; i++) {
            if (weights[i] > 0) {
                masses[Arrays.binarySearch(strikes, Zeros.unsigned(points[i]))] += weights[i] / mass;
            }
        }
        return masses;
    }

    /** Puts if the direction is 1, and calls if it is -1. */
    private static double[] prices(double[] strikes, double[] masses, int direction) {
        double[] prices = new double[strikes.length];
        double passed = 0;
        for (int k = direction > 0 ? 1 : strikes.length - 2; k >= 0 && k < strikes.length; k += direction) {
            int before = k - direction;
            passed += masses[before];
            prices[k] = prices[before] + passed * Math.abs(strikes[k] - strikes[before]);
        }
        return prices;
    }
}
