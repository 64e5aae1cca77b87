package otgis.solve.elimination;

import static otgis.numeric.Loops.FAST;

import otgis.problem.Conditional;

/**
 * Solves one conditional constraint in one row, by a bracketed Newton method. It works on the logarithm of the ratio of
 * the weight above the limit to that below, which is nearly linear even where the mean itself is a staircase.
 */
final class RowRoot {
    private static final int MOST_STEPS = 120;
    private static final double INF = Double.POSITIVE_INFINITY;

    private final int[] parts;
    private final double[] weights;
    private final double[] sums;
    private final double[] logSums;
    private final double epsilon;
    private final double tolerance;
    private final double[] moments = new double[5];
    private final double[] centred;
    private double above;
    private double below;
    private double slope;
    private double miss;

    /** The three arrays receive the row's weights and their sums at the solution. */
    RowRoot(int[] parts, double[] weights, double[] sums, double[] logSums, double epsilon, double tolerance) {
        this.parts = parts;
        this.weights = weights;
        this.sums = sums;
        this.logSums = logSums;
        this.epsilon = epsilon;
        this.tolerance = tolerance;
        this.centred = new double[weights.length];
    }

    /** What the last solve left of the constraint's violation, as a share of its range. */
    double miss() {
        return miss;
    }

    /** The multiplier, less {@code origin}. */
    double solve(double[] base, double[] function, Conditional conditional, double origin, double start) {
        double least = -conditional.price() - origin;
        double most = conditional.price() - origin;
        miss = 0;
        if (!conditional.isHard()) {
            // A row pays if even the whole price does not bring its mean to the limit.
            if (conditional.lower() > -INF && mean(base, function, most) < conditional.lower()) {
                return most;
            }
            if (conditional.upper() < INF && mean(base, function, least) > conditional.upper()) {
                return least;
            }
        }
        if (conditional.isEquation()) {
            return root(base, function, conditional.lower(), conditional, start, least, most);
        }
        double zero = -origin;
        double mean = mean(base, function, zero);
        if (mean < conditional.lower()) {
            return root(base, function, conditional.lower(), conditional, Math.max(start, zero), zero, most);
        }
        return mean > conditional.upper()
                ? root(base, function, conditional.upper(), conditional, Math.min(start, zero), least, zero)
                : zero;
    }

    private double mean(double[] base, double[] function, double multiplier) {
        evaluate(base, function, multiplier, INF, 1);
        return above - below;
    }

    private double root(
            double[] base,
            double[] function,
            double limit,
            Conditional conditional,
            double start,
            double least,
            double most) {
        double unit = conditional.unit();
        if (limit != 0) {
            FAST.affine(1, function, -limit, centred, 0, parts[parts.length - 1]);
        }
        double[] offsets = limit != 0 ? centred : function;
        double low = least;
        double high = most;
        double reach = 100 * epsilon / unit;
        double margin = conditional.margin();
        double leeway = Math.max(2 * margin, Conditional.LEEWAY * Math.min(tolerance * unit, margin));
        double previous = INF;
        double multiplier = start;
        double last = start;
        for (int step = 0; ; step++) {
            evaluate(base, offsets, multiplier, step == 0 ? INF : (multiplier - last) / epsilon, unit);
            last = multiplier;
            double excess = above - below;
            miss = Math.abs(excess) / unit;
            boolean oneSided = above == 0 || below == 0;
            boolean met = !(miss > tolerance) || (oneSided && Math.abs(excess) <= leeway);
            if (met || step == MOST_STEPS || reach > 1e22 * epsilon / unit) {
                break;
            }
            low = excess < 0 ? multiplier : low;
            high = excess > 0 ? multiplier : high;
            double length = epsilon * (sums.length > 1 ? Math.abs(excess) : Math.abs(Math.log(above / below))) / slope;
            if (!(length <= reach)) {
                length = reach;
                reach *= 4;
            }
            double next = multiplier - Math.copySign(length, excess);
            if (next <= low || next >= high || (high - low < INF && length > 0.7 * previous)) {
                next = high - low < INF ? low + (high - low) / 2 : multiplier;
            }
            if (next == multiplier || next == low || next == high) {
                break;
            }
            previous = Math.abs(next - multiplier);
            multiplier = next;
        }
        for (int part = 0; part < sums.length && limit != 0; part++) {
            logSums[part] += multiplier / epsilon * limit;
        }
        return multiplier;
    }

    /** @param move how far the multiplier is from that of the evaluation before, in epsilons */
    private void evaluate(double[] base, double[] function, double multiplier, double move, double unit) {
        double factor = multiplier / epsilon;
        above = 0;
        below = 0;
        slope = 0;
        for (int part = 0; part < sums.length; part++) {
            // After a short move the last sum is as good a shift as the largest exponent, and saves a pass.
            double peak = Math.abs(move) * unit < 10
                    ? logSums[part]
                    : FAST.max(base, factor, function, parts[part], parts[part + 1]);
            FAST.tilt(base, factor, function, peak, weights, parts[part], parts[part + 1], moments);
            double mass = moments[0];
            double mean = (moments[1] - moments[2]) / mass;
            sums[part] = mass;
            logSums[part] = peak + Math.log(mass);
            above += moments[1] / mass;
            below += moments[2] / mass;
            // With several parts the ratio has no such shape, so the step is on the mean, whose slope is the variance.
            slope += sums.length > 1
                    ? Math.max(0, (moments[3] + moments[4]) / mass - mean * mean)
                    : moments[3] / moments[1] + moments[4] / moments[2];
        }
    }
}
