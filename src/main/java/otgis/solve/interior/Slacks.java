package otgis.solve.interior;

import java.util.Arrays;
import otgis.numeric.Mehrotra;
import otgis.numeric.Mehrotra.Pair;

/**
 * The interior-point variables of a list of constraints: each one's multiplier, its distances to its limits, and, if it is
 * soft, how far it lies under or over them. Each of those four has a dual, and their products fall to 0 together.
 *
 * <p>Eliminating them leaves one equation for each constraint: new sum + compliance step = {@link #wanted}.
 */
final class Slacks implements Mehrotra.Pairs {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final double GIVE = 1e-13;
    private static final int LOWER = 0;
    private static final int UPPER = 1;
    private static final int UNDER = 2;
    private static final int OVER = 3;

    final double[] multipliers;
    final double[] steps;
    private final double[] lower;
    private final double[] upper;
    private final double[] shares;
    private final Pair[][] pairs;
    private final double[] gives;

    /** How far each sum was from its variables at the start, and the share of that which the direction leaves. */
    private final double[] firstResiduals;

    private double residualShare;

    /** Constraints that ask nothing until they are set. */
    Slacks(int size) {
        gives = new double[size];
        firstResiduals = new double[size];
        multipliers = new double[size];
        steps = new double[size];
        lower = new double[size];
        upper = new double[size];
        shares = new double[size];
        pairs = new Pair[size][];
        Arrays.fill(lower, -INF);
        Arrays.fill(upper, INF);
        Arrays.fill(pairs, new Pair[0]);
    }

    /**
     * @param size a sum of the size to expect
     * @param product what each pair's product starts at
     */
    void set(int t, double low, double high, double price, double size, double product) {
        lower[t] = low;
        upper[t] = high;
        shares[t] = product;
        if (isFree(t) || (low == high && price == INF)) {
            return;
        }
        Pair[] own = new Pair[price < INF ? 4 : 2];
        boolean band = high - low < INF;
        double distance = band ? (high - low) / 2 : size;
        double dual = band ? product / distance : Math.min(product / distance, price / 2);
        own[LOWER] = low > -INF && low < high ? new Pair(distance, dual) : new Pair(0, 0);
        own[UPPER] = high < INF && low < high ? new Pair(distance, dual) : new Pair(0, 0);
        multipliers[t] = own[LOWER].dual - own[UPPER].dual;
        if (price < INF) {
            own[UNDER] = new Pair(product / price, price - multipliers[t]);
            own[OVER] = new Pair(product / price, price + multipliers[t]);
        }
        pairs[t] = own;
    }

    /** Adds an earlier multiplier to a hard constraint's first one, unless its sign is wrong. The products stay as they are. */
    void moveBy(int t, double multiplier) {
        if (multiplier == 0 || !Double.isFinite(multiplier) || isFree(t)) {
            return;
        }
        if (lower[t] < upper[t]) {
            Pair pushed = pairs[t][multiplier > 0 ? LOWER : UPPER];
            Pair opposite = pairs[t][multiplier > 0 ? UPPER : LOWER];
            if (pushed.value == 0) {
                return;
            }
            pushed.dual += Math.abs(multiplier);
            pushed.value = shares[t] / pushed.dual;
            opposite.value = opposite.value == 0 ? 0 : upper[t] - lower[t] - pushed.value;
        }
        multipliers[t] += multiplier;
    }

    /** Gives a constraint a least compliance, which keeps its multiplier from running off when no plan is strictly inside. */
    void loosen(int t, double sum, double multiplier) {
        gives[t] = GIVE * sum / multiplier;
    }

    /** Notes a constraint's sum at the start. */
    void startAt(int t, double sum) {
        Pair[] own = pairs[t];
        double value = lower[t] == upper[t] || own.length == 0 ? lower[t] : sumOfSlack(t, lower[t] > -INF);
        firstResiduals[t] = isFree(t) ? 0 : sum - value;
    }

    boolean isFree(int t) {
        return lower[t] == -INF && upper[t] == INF;
    }

    double compliance(int t) {
        Pair[] own = pairs[t];
        if (own.length == 0) {
            return isFree(t) ? INF : gives[t];
        }
        double soft = own.length > UNDER ? own[UNDER].value / own[UNDER].dual + own[OVER].value / own[OVER].dual : 0;
        return gives[t] + soft + (lower[t] < upper[t] ? 1 / stiffness(own) : 0);
    }

    /** The right side, less the compliance times the step taken so far. */
    double wanted(int t) {
        Pair[] own = pairs[t];
        if (own.length == 0) {
            return isFree(t) ? 0 : lower[t] + residualShare * firstResiduals[t] - gives[t] * steps[t];
        }
        double wanted = lower[t];
        if (lower[t] < upper[t]) {
            boolean fromLower = upper[t] == INF || (lower[t] > -INF && own[LOWER].value <= own[UPPER].value);
            wanted = sumOfSlack(t, fromLower) + push(own) / stiffness(own);
        }
        if (own.length > UNDER) {
            wanted += own[OVER].aim / own[OVER].dual - own[UNDER].aim / own[UNDER].dual;
        }
        return wanted + residualShare * firstResiduals[t] - compliance(t) * steps[t];
    }

    /** Starts a direction that aims every product at {@code level} times its first value, and leaves a share of the first residuals. */
    void aim(double level, double trust, double residual) {
        residualShare = residual;
        Arrays.fill(steps, 0);
        for (int t = 0; t < pairs.length; t++) {
            for (Pair pair : pairs[t]) {
                pair.aimAt(level * shares[t], trust);
            }
        }
    }

    /** Derives the pairs' steps from the multipliers'. */
    @Override
    public void finish(double[] steepest) {
        for (int t = 0; t < pairs.length; t++) {
            Pair[] own = pairs[t];
            if (own.length > 0 && lower[t] < upper[t]) {
                double move = (push(own) - steps[t]) / stiffness(own);
                // The smaller dual comes from its product, and the larger from the multiplier: neither loses digits.
                boolean upperIsFar = own[UPPER].dual == 0 || own[UPPER].dual < own[LOWER].dual;
                int far = upperIsFar ? UPPER : LOWER;
                own[LOWER].stepValue(move);
                own[UPPER].stepValue(-move);
                own[1 - far].dualStep = own[far].dualStep + (far == UPPER ? steps[t] : -steps[t]);
            }
            for (int k = UNDER; k < own.length; k++) {
                own[k].stepDual(k == UNDER ? -steps[t] : steps[t]);
            }
            for (Pair pair : own) {
                pair.finish(steepest);
            }
        }
    }

    @Override
    public double gap(double primal, double dual) {
        double gap = 0;
        for (Pair[] own : pairs) {
            for (Pair pair : own) {
                gap += pair.gap(primal, dual);
            }
        }
        return gap;
    }

    @Override
    public void advance(double primal, double dual) {
        for (int t = 0; t < pairs.length; t++) {
            multipliers[t] += dual * steps[t];
            for (Pair pair : pairs[t]) {
                pair.advance(primal, dual);
            }
            // Rounding must not give a one-sided multiplier the wrong sign.
            if (pairs[t].length > 0 && upper[t] - lower[t] == INF) {
                multipliers[t] = pairs[t][LOWER].dual - pairs[t][UPPER].dual;
            }
        }
    }

    /** The sum at which one of a constraint's two slacks puts it. */
    private double sumOfSlack(int t, boolean fromLower) {
        return fromLower ? lower[t] + pairs[t][LOWER].value : upper[t] - pairs[t][UPPER].value;
    }

    private static double stiffness(Pair[] own) {
        return ratio(own[LOWER].dual, own[LOWER].value) + ratio(own[UPPER].dual, own[UPPER].value);
    }

    /** The multiplier's step if the sum stayed where it is. */
    private static double push(Pair[] own) {
        return (ratio(own[LOWER].aim, own[LOWER].value) - own[LOWER].dual)
                - (ratio(own[UPPER].aim, own[UPPER].value) - own[UPPER].dual);
    }

    private static double ratio(double above, double below) {
        return below == 0 ? 0 : above / below;
    }
}
