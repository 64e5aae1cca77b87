package otgis.problem;

import java.util.Arrays;
import otgis.numeric.Doubles;

/**
 * What is asked of a list of sums, and its dual. A sum's multiplier z is the objective's derivative with respect to the
 * limit: positive at a lower limit, negative at an upper one, and 0 between them.
 *
 * @param stiffness if finite, the sum v is not held at its limit w but pays stiffness KL(v, w)
 * @param price if finite, the sum may leave its limits at this price for each unit
 */
public record Limits(double[] lower, double[] upper, double stiffness, double price) {
    private static final double INF = Double.POSITIVE_INFINITY;

    public static Limits between(double[] lower, double[] upper) {
        return new Limits(lower, upper, INF, INF);
    }

    public static Limits exactly(double... values) {
        return between(values, values);
    }

    public static Limits near(double[] values, double stiffness) {
        return new Limits(values, values, stiffness, INF);
    }

    public static Limits atMost(double[] values) {
        return between(Doubles.filled(values.length, -INF), values);
    }

    public static Limits free(int size) {
        return atMost(Doubles.filled(size, INF));
    }

    public int size() {
        return lower.length;
    }

    public boolean isRelaxed() {
        return stiffness < INF;
    }

    public boolean isHard() {
        return stiffness == INF && price == INF;
    }

    /** Whether the multiplier is free of both sign rules and caps. */
    public boolean isSmooth(int t) {
        return lower[t] == upper[t] && price == INF;
    }

    /** Whether every sum is held at one value. */
    public boolean isFixed() {
        return isHard() && Arrays.equals(lower, upper);
    }

    /** The same limits, but with the marked sums held at 0. */
    public Limits closing(boolean[] closed) {
        double[] low = lower.clone();
        double[] high = upper.clone();
        for (int t = 0; t < low.length; t++) {
            if (closed[t]) {
                low[t] = 0;
                high[t] = 0;
            }
        }
        return new Limits(low, high, stiffness, price);
    }

    /** The smallest multiplier that keeps the dual finite. */
    public double leastMultiplier(int t) {
        return upper[t] == INF ? 0 : -price;
    }

    public double greatestMultiplier(int t) {
        return lower[t] == -INF ? 0 : price;
    }

    /** The multiplier nearest to z that keeps the dual finite. */
    public double allowed(int t, double z) {
        return Math.max(leastMultiplier(t), Math.min(z, greatestMultiplier(t)));
    }

    /** This sum's term in the dual objective. */
    public double dual(int t, double z) {
        if (z == 0 || (lower[t] == 0 && upper[t] == 0)) {
            return 0;
        }
        if (isRelaxed()) {
            return -stiffness * lower[t] * Math.expm1(-z / stiffness);
        }
        return z * (z > 0 ? lower[t] : upper[t]);
    }

    /** dual(origin + change) - dual(origin), without the rounding of either where they are large. */
    public double dualChange(int t, double origin, double change) {
        if (origin == 0) {
            return dual(t, change);
        }
        if (isRelaxed()) {
            return Math.abs(change) < stiffness
                    ? -stiffness * wanted(t, origin, 0) * Math.expm1(-change / stiffness)
                    : dual(t, origin + change) - dual(t, origin);
        }
        if (lower[t] == upper[t] || Math.signum(origin + change) == Math.signum(origin)) {
            return change * (origin > 0 ? lower[t] : upper[t]);
        }
        return dual(t, origin + change) - dual(t, origin);
    }

    /** Of the sums that are optimal beside the multiplier z, the one nearest to {@code sum}. */
    public double wanted(int t, double z, double sum) {
        if (isRelaxed()) {
            return lower[t] == 0 ? 0 : Math.exp(Math.log(lower[t]) - z / stiffness);
        }
        if (z > 0) {
            return z >= price ? Math.min(sum, lower[t]) : lower[t];
        }
        if (z < 0) {
            return z <= -price ? Math.max(sum, upper[t]) : upper[t];
        }
        return Math.max(lower[t], Math.min(upper[t], sum));
    }

    /** How far a sum lies outside its limits. */
    public double distance(int t, double sum) {
        return Math.max(0, Math.max(lower[t] - sum, sum - upper[t]));
    }

    /** What a sum adds to the objective: 0 for a hard limit. */
    public double penalty(int t, double sum) {
        if (isRelaxed()) {
            return stiffness * ((sum == 0 ? 0 : sum * (Math.log(sum) - Math.log(lower[t]))) - sum + lower[t]);
        }
        return price == INF ? 0 : price * distance(t, sum);
    }

    /**
     * The logarithm of the best mass v, if v costs v (unitCost + epsilon (log v - 1)). Its multiplier is then unitCost +
     * epsilon log v.
     */
    public double bestLogMass(int t, double unitCost, double epsilon) {
        if (upper[t] == 0 || unitCost == INF) {
            return -INF;
        }
        if (isRelaxed()) {
            return (stiffness * Math.log(lower[t]) - unitCost) / (stiffness + epsilon);
        }
        if (lower[t] == upper[t]) {
            return Math.log(upper[t]);
        }
        return upper[t] == INF ? -unitCost / epsilon : Math.min(-unitCost / epsilon, Math.log(upper[t]));
    }

    /** How freely that best mass follows its unit cost: 0 when it is held, 1 when nothing holds it. */
    public double freedom(int t, double unitCost, double epsilon) {
        if (isRelaxed()) {
            return epsilon / (epsilon + stiffness);
        }
        return lower[t] != upper[t] && (upper[t] == INF || -unitCost / epsilon < Math.log(upper[t])) ? 1 : 0;
    }
}
