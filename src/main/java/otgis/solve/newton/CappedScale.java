package otgis.solve.newton;

import static otgis.numeric.Loops.FAST;

import otgis.numeric.Loops;
import otgis.problem.Limits;

/**
 * Finds the scale s of one row whose cells hold min(capacity, exp(exponent + s)), at which the row has the mass that its limits
 * ask. That mass rises with s. While the same cells stay full the equation has a closed form, whose root is never above the true
 * one; so these steps are taken from below, with a bracket for when they are slow.
 */
final class CappedScale {
    private static final double INF = Double.POSITIVE_INFINITY;

    /** A trial step that asks for more than this in a cell is hopeless, and must not overflow. */
    static final double LARGEST_LOG = 670;

    /** The rounding in a row's mass, as a share of it. */
    private static final double ROUNDING = 4e-15;

    /** Enough to widen a bracket over any double's range and halve it again. */
    private static final int MOST_STEPS = 200;

    /** Closed-form steps that have not ended after so many are crossing the cells one at a time. */
    private static final int PLAIN_STEPS = 3;

    /** In the cells and in those that are not full, up to a common factor; and their sums. */
    final double[] weights;

    final double[] freeWeights;
    double sum;
    double freeSum;

    private final Limits limits;
    private final double epsilon;
    private final double[] logs;
    private double[] exponents = {};
    private double[] logCapacities = {};
    private int row;

    /** The row's multiplier is {@code origin + shift + epsilon s}; the origin is the reduced cost's, and left out of the value. */
    private double origin;

    private double shift;
    private double logScale;
    private double peak;
    private boolean slack;

    CappedScale(Limits limits, int columns, double epsilon) {
        this.limits = limits;
        this.epsilon = epsilon;
        weights = new double[columns];
        freeWeights = new double[columns];
        logs = new double[columns];
    }

    /** Turns to another row, whose scale is near {@code guess}. */
    void begin(int index, double[] rowLogCapacities, double guess) {
        row = index;
        logCapacities = rowLogCapacities;
        logScale = guess;
    }

    /** Solves for a row in which a unit of mass costs {@code level + offset} beside the exponents; false if it has no open cell. */
    boolean solve(double[] rowExponents, double level, double offset) {
        exponents = rowExponents;
        origin = limits.allowed(row, level);
        shift = (level - origin) + offset;
        double largest = FAST.max(exponents, 0, logs.length);
        if (!(largest > -INF)) {
            return false;
        }
        double guess = logScale;
        double most = limits.isSmooth(row) ? INF : -(origin + shift) / epsilon;
        slack = most < INF;
        if (slack) {
            weigh(most);
            slack = logMass() <= Math.log(limits.upper()[row]);
        }
        if (!slack) {
            // No cell holds more than its exponential, so a scale under this leaves the row short.
            double least = (logWanted(0) - largest - Math.log(logs.length)) / (1 + softness()) - 1;
            findRoot(guess > least && guess < most ? guess : Math.min(least + 1, most), least, most);
        }
        return true;
    }

    double logScale() {
        return logScale;
    }

    double logMass() {
        return peak + Math.log(sum);
    }

    double mass() {
        return Math.exp(logMass());
    }

    double multiplier() {
        return origin + change();
    }

    /** By what share the mass misses what the limits ask. It is 0 but for rounding, unless the capacities are too small. */
    double miss() {
        return slack ? 0 : Math.abs(Math.expm1(logMass() - logWanted(logScale)));
    }

    /** How freely the mass follows the multiplier, per unit of mass: 0 when it is held, and infinite when nothing holds it. */
    double compliance() {
        return slack ? INF : softness();
    }

    /** The row's term in the dual. A full cell's term goes on in a straight line from where it filled. */
    double value() {
        double beyond = 0;
        for (int j = 0; j < logs.length; j++) {
            beyond += weights[j] > freeWeights[j] ? weights[j] * (exponents[j] + logScale - logs[j]) : 0;
        }
        return limits.dualChange(row, origin, change()) - epsilon * mass() * (1 + beyond / sum);
    }

    private double change() {
        if (slack) {
            return -origin;
        }
        double change = shift + epsilon * logScale;
        return limits.isSmooth(row) ? change : Math.min(change, -origin);
    }

    private double softness() {
        return epsilon / limits.stiffness();
    }

    private double logWanted(double scale) {
        return Math.log(limits.upper()[row]) - (origin + shift + epsilon * scale) / limits.stiffness();
    }

    private void findRoot(double start, double least, double most) {
        double low = least;
        double high = most;
        double stride = 1;
        double scale = start;
        for (int step = 0; step < MOST_STEPS; step++) {
            weigh(scale);
            double excess = logMass() - logWanted(scale);
            double next = scale + closedFormStep(excess);
            if (Math.abs(excess) <= ROUNDING * Math.max(1, Math.abs(peak) / 4)
                    || Math.abs(next - scale) <= 2 * Math.ulp(scale)) {
                break;
            }
            if (excess < 0 && next == INF) {
                double brim = lastBrim();
                if (brim <= scale) {
                    weigh(brim);
                    break;
                }
                high = Math.min(high, brim + 1);
            }
            low = excess < 0 ? scale : low;
            high = excess > 0 ? scale : high;
            if (!(next > low && next < high) || (step >= PLAIN_STEPS && step % 2 == 1)) {
                low = next > low && next < high ? Math.max(low, next - 2 * Math.ulp(next)) : low;
                stride *= 4;
                double middle = low + (high - low) / 2;
                next = excess < 0 ? Math.min(low + stride, middle) : Math.max(high - stride, middle);
            }
            if (!(next > low && next < high)) {
                break;
            }
            scale = next;
        }
    }

    /** The step d for which full + free exp(d) is the mass wanted after it. It is infinite if there is none. */
    private double closedFormStep(double excess) {
        double free = freeSum / sum;
        double softness = softness();
        if (softness == 0) {
            double growth = Math.expm1(-excess) / free;
            if (!(growth > -1)) {
                return -INF;
            }
            return growth < INF || free == 0 ? Math.log1p(growth) : -excess - Math.log(free);
        }
        if (free == 0) {
            return -excess / softness;
        }
        // Newton's method on a convex, rising function, from above its root.
        double step = excess > 0 ? 0 : Math.min(-excess / softness, (-excess - Math.log(free)) / (1 + softness));
        for (int round = 0; round < MOST_STEPS; round++) {
            double logFree = Math.log(free) + step;
            double logFull = Math.log1p(-Math.min(1, free));
            double logSum = Math.max(logFree, logFull) + Math.log1p(Math.exp(-Math.abs(logFree - logFull)));
            double fall = (excess + logSum + softness * step) / (Math.exp(logFree - logSum) + softness);
            step -= fall;
            if (!(fall > ROUNDING * (1 + Math.abs(step)))) {
                break;
            }
        }
        return step;
    }

    /** The scale at which the last open cell fills. */
    private double lastBrim() {
        double brim = -INF;
        for (int j = 0; j < logs.length; j++) {
            brim = exponents[j] > -INF ? Math.max(brim, Math.min(logCapacities[j], LARGEST_LOG) - exponents[j]) : brim;
        }
        return brim;
    }

    private void weigh(double scale) {
        logScale = scale;
        for (int j = 0; j < logs.length; j++) {
            logs[j] = Math.min(exponents[j] + scale, Math.min(logCapacities[j], LARGEST_LOG));
        }
        peak = FAST.max(logs, 0, logs.length);
        sum = FAST.exp(logs, peak, Loops.CUTOFF, weights, 0, logs.length);
        for (int j = 0; j < logs.length; j++) {
            freeWeights[j] = exponents[j] + scale > logs[j] ? 0 : weights[j];
        }
        freeSum = FAST.sum(freeWeights, 0, logs.length);
    }
}
