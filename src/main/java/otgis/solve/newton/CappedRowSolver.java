package otgis.solve.newton;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.problem.Conditional;
import otgis.problem.Coupling;

/**
 * Finds the multipliers of one row's conditional constraints when its cells have capacities. The row's dual is concave but has flat
 * stretches, so each Newton direction is searched by the sign of its slope. The scale is solved afresh at every trial.
 */
final class CappedRowSolver {
    private static final int MOST_STEPS = 60;
    private static final int MOST_TRIALS = 80;

    /** A first trial moves no exponent by more than about this. */
    private static final double RADIUS = 30;

    /** A direction that still rises after so many first trials' lengths rises for ever: the row cannot meet its constraints. */
    private static final double LONGEST = 1e10;

    /** A trial is taken when its slope, as a share of the first, lies between these. */
    private static final double OVERSHOOT = -0.05;

    private static final double UNDERSHOOT = 0.5;

    /** On the diagonal, for constraints that repeat each other. */
    private static final double RIDGE = 1e-12;

    /** The row's exponents without its conditional terms; the caller writes them. */
    final double[] base;

    /** The multipliers count from the origins, the reduced cost's. */
    final double[] multipliers;

    final double[] origins;
    final CappedScale scale;

    private final List<Conditional> conditionals;
    private final double[] units;
    private final double epsilon;
    private final double tolerance;

    /** A miss that rounding in the functions can explain. */
    private final double rounding;

    private final double[][] functions;
    private final double[][] buffers;
    private final double[] exponents;

    /** What each mean lacks, as a share of its function's range. */
    private final double[] slopes;

    private final double[] means;
    private double level;
    private double offset;

    CappedRowSolver(Coupling coupling, double epsilon, double tolerance) {
        this.conditionals = coupling.conditionals();
        this.units = conditionals.stream().mapToDouble(Conditional::unit).toArray();
        this.epsilon = epsilon;
        this.rounding = conditionals.stream()
                .mapToDouble(each -> Conditional.LEEWAY * each.margin() / each.unit())
                .max()
                .orElse(0);
        this.tolerance = tolerance;
        int count = conditionals.size();
        base = new double[coupling.columns()];
        exponents = count == 0 ? base : new double[base.length];
        multipliers = new double[count];
        origins = new double[count];
        slopes = new double[count];
        means = new double[count];
        functions = new double[count][];
        buffers = new double[count][base.length];
        scale = new CappedScale(coupling.rowLimits(), base.length, epsilon);
    }

    /** Solves from the multipliers given, for a row whose mass costs {@code level + offset}; false if it has no open cell. */
    boolean solve(int row, double rowLevel, double rowOffset) {
        level = rowLevel;
        offset = rowOffset;
        for (int l = 0; l < functions.length; l++) {
            functions[l] = conditionals.get(l).function().row(row, buffers[l]);
            multipliers[l] = conditionals.get(l).withinPrice(origins[l], multipliers[l]);
        }
        if (!evaluate()) {
            return false;
        }
        boolean moved = true;
        for (int step = 0; step < MOST_STEPS && moved && largestSlope() > tolerance; step++) {
            moved = search(direction());
        }
        return true;
    }

    /** The worst miss that is left, as a share of its range or of the mass. */
    double miss() {
        return Math.max(largestSlope(), scale.miss());
    }

    private double largestSlope() {
        return Doubles.largestSize(slopes);
    }

    private boolean evaluate() {
        double shift = offset;
        System.arraycopy(base, 0, exponents, 0, functions.length == 0 ? 0 : base.length);
        for (int l = 0; l < functions.length; l++) {
            FAST.addScaled(multipliers[l] / epsilon, functions[l], exponents, 0, base.length);
            shift += conditionals.get(l).dualChange(origins[l], multipliers[l]);
        }
        if (!scale.solve(exponents, level, shift)) {
            return false;
        }
        for (int l = 0; l < functions.length; l++) {
            means[l] = FAST.dot(scale.weights, functions[l], 0, base.length) / scale.sum;
            slopes[l] = (conditionals.get(l).wanted(origins[l] + multipliers[l], means[l]) - means[l]) / units[l];
        }
        return true;
    }

    /** The damped Newton step, in epsilons over each function's range, among the multipliers that it does not push out of their box. */
    private double[] direction() {
        int[] moving = Indices.where(
                slopes.length, l -> slopes[l] != 0 || conditionals.get(l).binds(origins[l] + multipliers[l]));
        while (true) {
            DMatrixRMaj step = DMatrixRMaj.wrap(moving.length, 1, Indices.pick(slopes, moving));
            DMatrixRMaj solved = new DMatrixRMaj(moving.length, 1);
            boolean found = moving.length > 0 && CommonOps_DDRM.solve(curvature(moving), step, solved);
            double[] direction = Indices.place((found ? solved : step).data, moving, slopes.length, 0);
            int[] open = Arrays.stream(moving)
                    .filter(l -> edge(l, direction[l]) != multipliers[l])
                    .toArray();
            if (open.length == moving.length) {
                return direction;
            }
            moving = open;
        }
    }

    /** The second moments of the functions on the cells that are not full, less what the scale takes back. */
    private DMatrixRMaj curvature(int[] moving) {
        double[][] centred = new double[moving.length][base.length];
        double[] firsts = new double[moving.length];
        DMatrixRMaj matrix = new DMatrixRMaj(moving.length, moving.length);
        double yielding = scale.freeSum + scale.sum * scale.compliance();
        for (int a = 0; a < moving.length; a++) {
            double unit = units[moving[a]];
            FAST.affine(1 / unit, functions[moving[a]], -means[moving[a]] / unit, centred[a], 0, base.length);
            firsts[a] = FAST.dot(scale.freeWeights, centred[a], 0, base.length);
            for (int b = 0; b <= a; b++) {
                double second = FAST.dot(scale.freeWeights, centred[a], centred[b], 0, base.length);
                double entry = (second - (yielding > 0 ? firsts[a] * firsts[b] / yielding : 0)) / scale.sum;
                if (a == b) {
                    entry = Math.max(0, entry) + RIDGE * second / scale.sum + largestSlope() / RADIUS;
                }
                matrix.set(a, b, entry);
                matrix.set(b, a, entry);
            }
        }
        return matrix;
    }

    /** Where a multiplier that moves this way must stop: at 0 if its constraint is an inequality, and at the price. */
    private double edge(int l, double way) {
        Conditional conditional = conditionals.get(l);
        double whole = origins[l] + multipliers[l];
        if (!conditional.isEquation() && (whole == 0 ? slopes[l] : whole) * way < 0) {
            return -origins[l];
        }
        return whole * way > 0 && conditional.pays(whole)
                ? multipliers[l]
                : Math.copySign(conditional.price(), way) - origins[l];
    }

    /** Moves along a direction until its slope has nearly vanished or a multiplier meets its edge; false if nothing more can be gained. */
    private boolean search(double[] direction) {
        double[] start = multipliers.clone();
        double[] edges = new double[start.length];
        double[] rooms = new double[start.length];
        double[] limits = new double[start.length];
        for (int l = 0; l < start.length; l++) {
            edges[l] = edge(l, direction[l]);
            rooms[l] = direction[l] == 0
                    ? Double.POSITIVE_INFINITY
                    : (edges[l] - start[l]) * units[l] / (epsilon * direction[l]);
            limits[l] = means[l] + slopes[l] * units[l];
        }
        double first = FAST.dot(slopes, direction, 0, start.length);
        boolean nearlyMet = largestSlope() <= rounding;
        double room = FAST.min(rooms, 0, start.length);
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double length = Math.min(1, room);
        for (int trial = 0; trial < MOST_TRIALS && first > 0 && length <= LONGEST; trial++) {
            for (int l = 0; l < start.length; l++) {
                multipliers[l] = length >= rooms[l] ? edges[l] : start[l] + length * direction[l] * epsilon / units[l];
            }
            evaluate();
            double slope = 0;
            for (int l = 0; l < start.length; l++) {
                slope += direction[l] * (limits[l] - means[l]) / units[l];
            }
            if (largestSlope() <= tolerance
                    || (slope >= OVERSHOOT * first && (slope <= UNDERSHOOT * first || length == room))) {
                return true;
            }
            if (nearlyMet) {
                // Chasing a miss that is only rounding would send the multipliers off for nothing.
                System.arraycopy(start, 0, multipliers, 0, start.length);
                evaluate();
                break;
            }
            low = slope > 0 ? length : low;
            high = slope > 0 ? high : length;
            length = high < Double.POSITIVE_INFINITY ? (low + high) / 2 : Math.min(4 * length, room);
        }
        return false;
    }
}
