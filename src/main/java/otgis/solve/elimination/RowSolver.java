package otgis.solve.elimination;

import static otgis.numeric.Doubles.largestSize;
import static otgis.numeric.Loops.FAST;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import otgis.numeric.Doubles;
import otgis.numeric.Loops;
import otgis.problem.Conditional;

/**
 * Finds the multipliers h of one row's conditional constraints, for which the weights exp(base + h . f / epsilon) have the
 * wanted means. Multipliers count from an origin, the reduced cost's.
 */
public final class RowSolver {
    private static final int MOST_STEPS = 100;

    /** The row's exponents without its conditional terms; the caller writes them. */
    public final double[] base;

    public final double[] weights;
    /** For each part, the sum of its weights, and the logarithm of what they would sum to unshifted. */
    public final double[] sums;

    public final double[] logSums;
    public final double[] multipliers;
    public final double[] origins;

    private final List<Conditional> conditionals;
    private final int[] parts;
    private int columns;
    private final double epsilon;
    private final double tolerance;
    private final double[][] functions;
    private final double[][] buffers;
    private final double[] exponents;
    private final RowRoot root;

    /**
     * A solver for rows of up to the length of {@code widest}.
     *
     * @param widest the first cell of each part, and then the number of cells
     * @param tolerance for a mean, as a share of its function's range
     */
    public RowSolver(List<Conditional> conditionals, int[] widest, double epsilon, double tolerance) {
        this.conditionals = conditionals;
        this.parts = widest.clone();
        this.columns = widest[widest.length - 1];
        this.epsilon = epsilon;
        this.tolerance = tolerance;
        int count = conditionals.size();
        base = new double[columns];
        weights = new double[columns];
        exponents = new double[count > 1 ? columns : 0];
        sums = new double[parts.length - 1];
        logSums = new double[sums.length];
        multipliers = new double[count];
        origins = new double[count];
        functions = new double[count][];
        buffers = new double[count][columns];
        root = new RowRoot(parts, weights, sums, logSums, epsilon, tolerance);
    }

    /** Sets where the parts of the next row begin and end. */
    public void setParts(int[] rowParts) {
        System.arraycopy(rowParts, 0, parts, 0, parts.length);
        columns = parts[parts.length - 1];
    }

    /** Solves from the multipliers given, and returns the worst miss that is left, as a share of its range. */
    public double solve(int row) {
        for (int l = 0; l < functions.length; l++) {
            functions[l] = conditionals.get(l).function().row(row, buffers[l]);
            multipliers[l] = conditionals.get(l).withinPrice(origins[l], multipliers[l]);
        }
        if (functions.length == 0) {
            weigh(base);
            return 0;
        }
        if (functions.length == 1) {
            multipliers[0] = root.solve(base, functions[0], conditionals.get(0), origins[0], multipliers[0]);
            return root.miss();
        }
        return solveSeveral();
    }

    /** Newton's method, projected on the multipliers' signs, with a sweep of single solves whenever it fails. */
    private double solveSeveral() {
        int count = multipliers.length;
        double[] slopes = new double[count];
        double[] trialSlopes = new double[count];
        double value = evaluate(slopes);
        double radius = 30;
        int failures = 0;
        for (int step = 0; step < MOST_STEPS && largestSize(slopes) > tolerance && failures < 4; step++) {
            double[] start = multipliers.clone();
            double[] direction = direction(slopes, radius);
            double length = 1;
            boolean accepted = false;
            for (int trial = 0; trial < 8 && !accepted; trial++, length /= 4) {
                double promised = move(start, direction, length, slopes);
                double reached = evaluate(trialSlopes);
                double noise = 1e-14 * (1 + Math.abs(value) + Math.abs(logSums[0]));
                accepted = (promised > 0 && reached - value >= 1e-4 * promised + noise)
                        || (reached - value >= -noise && largestSize(trialSlopes) < 0.9 * largestSize(slopes));
                if (accepted) {
                    value = reached;
                    System.arraycopy(trialSlopes, 0, slopes, 0, count);
                    radius = Math.max(1, trial == 0 ? 4 * radius : length * radius);
                }
            }
            if (!accepted) {
                failures++;
                System.arraycopy(start, 0, multipliers, 0, count);
                sweep();
                value = evaluate(slopes);
                radius = 30;
            } else if (radius > 1e14) {
                break;
            }
        }
        return largestSize(slopes);
    }

    private void sweep() {
        for (int l = 0; l < multipliers.length; l++) {
            fillExponents(l);
            multipliers[l] = root.solve(exponents, functions[l], conditionals.get(l), origins[l], multipliers[l]);
        }
    }

    /** Takes a step, in which no multiplier passes through 0 unless its constraint is an equation. */
    private double move(double[] start, double[] direction, double length, double[] slopes) {
        double promised = 0;
        for (int l = 0; l < start.length; l++) {
            Conditional conditional = conditionals.get(l);
            double side = origins[l] + start[l] == 0 ? slopes[l] : origins[l] + start[l];
            multipliers[l] = conditional.withinPrice(
                    origins[l], start[l] + length * direction[l] * epsilon / conditional.unit());
            if (!conditional.isEquation() && Math.signum(origins[l] + multipliers[l]) != Math.signum(side)) {
                multipliers[l] = -origins[l];
            }
            promised += slopes[l] * (multipliers[l] - start[l]) * conditional.unit() / epsilon;
        }
        return promised;
    }

    private double[] direction(double[] slopes, double radius) {
        int count = slopes.length;
        DMatrixRMaj covariance = new DMatrixRMaj(count, count);
        for (int a = 0; a < count; a++) {
            double unit = conditionals.get(a).unit();
            for (int b = 0; b <= a && binds(a, slopes); b++) {
                double entry = binds(b, slopes)
                        ? covariance(a, b) / unit / conditionals.get(b).unit()
                        : 0;
                covariance.set(a, b, entry);
                covariance.set(b, a, entry);
            }
            covariance.set(a, a, Math.max(0, covariance.get(a, a)) * (1 + 1e-12) + largestSize(slopes) / radius);
        }
        DMatrixRMaj step = new DMatrixRMaj(count, 1);
        return CommonOps_DDRM.solve(covariance, DMatrixRMaj.wrap(count, 1, slopes.clone()), step)
                ? step.data
                : slopes.clone();
    }

    private boolean binds(int l, double[] slopes) {
        return conditionals.get(l).binds(origins[l] + multipliers[l]) || slopes[l] != 0;
    }

    private double covariance(int a, int b) {
        double total = 0;
        for (int part = 0; part < sums.length; part++) {
            int from = parts[part];
            int to = parts[part + 1];
            FAST.affine(1, functions[a], -FAST.dot(weights, functions[a], from, to) / sums[part], exponents, from, to);
            double offset =
                    FAST.dot(weights, exponents, from, to) * FAST.dot(weights, functions[b], from, to) / sums[part];
            total += (FAST.dot(weights, exponents, functions[b], from, to) - offset) / sums[part];
        }
        return total;
    }

    /** The row's dual over epsilon, with its slopes per unit of each function's range. */
    private double evaluate(double[] slopes) {
        fillExponents(-1);
        weigh(exponents);
        double value = -Doubles.sum(logSums);
        for (int l = 0; l < slopes.length; l++) {
            double mean = 0;
            for (int part = 0; part < sums.length; part++) {
                mean += FAST.dot(weights, functions[l], parts[part], parts[part + 1]) / sums[part];
            }
            Conditional conditional = conditionals.get(l);
            slopes[l] = (conditional.wanted(origins[l] + multipliers[l], mean) - mean) / conditional.unit();
            value += conditional.dualChange(origins[l], multipliers[l]) / epsilon;
        }
        return value;
    }

    private void fillExponents(int skipped) {
        System.arraycopy(base, 0, exponents, 0, columns);
        for (int l = 0; l < multipliers.length; l++) {
            if (l != skipped) {
                FAST.addScaled(multipliers[l] / epsilon, functions[l], exponents, 0, columns);
            }
        }
    }

    private void weigh(double[] logs) {
        for (int part = 0; part < sums.length; part++) {
            double peak = FAST.max(logs, parts[part], parts[part + 1]);
            sums[part] = FAST.exp(logs, peak, Loops.CUTOFF, weights, parts[part], parts[part + 1]);
            logSums[part] = peak + Math.log(sums[part]);
        }
    }
}
