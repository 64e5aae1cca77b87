package otgis.problem;

import static otgis.numeric.Loops.FAST;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Indices;
import otgis.numeric.Order;

/**
 * Functions on a line that are flat on one side and straight beyond one kink, as options' payoffs are. Their sums
 * against a measure are double running sums of it, so any number of them take one pass.
 *
 * @param order the points from left to right
 * @param points their coordinates, in that order
 * @param hinges by constraint
 */
public record Hinges(int[] order, double[] points, Map<Integer, Hinge> hinges) {
    public static final Hinges NONE = new Hinges(new int[0], new double[0], Map.of());

    /** With fewer functions than this, the running sums cost more than the functions' own values. */
    private static final int FEW = 16;

    /** Values within this share of the largest from the straight line are on it. */
    private static final double ROUNDING = 1e-13;

    /**
     * A level, and two options struck at neighbouring points, between which the kink lies.
     *
     * @param side 1 for calls, -1 for puts
     * @param knot the place of the first strike; the second is one further to that side
     */
    public record Hinge(double level, int side, int knot, double first, double second) {}

    /** The hinges among functions of the points with these coordinates. */
    public static Hinges among(List<Features.Single> functions, double[] coordinates) {
        if (functions.size() < FEW || coordinates.length < FEW) {
            return NONE;
        }
        int[] order = Order.rising(coordinates);
        Hinges found = new Hinges(order, Indices.pick(coordinates, order), new HashMap<>());
        for (Features.Single function : functions) {
            double[] values = Indices.pick(function.dense(coordinates.length), order);
            Hinge call = found.fit(values, 1);
            Hinge hinge = call != null ? call : found.fit(values, -1);
            if (hinge != null) {
                found.hinges.put(function.constraint(), hinge);
            }
        }
        return found.hinges.size() < FEW ? NONE : found;
    }

    /** Writes each hinge's sum of the rows, one row for each point, into {@code out} at its constraint. */
    void apply(double[][] rows, double[][] out) {
        int width = rows[0].length;
        for (int side = -1; side <= 1 && !hinges.isEmpty(); side += 2) {
            // options[k] is the sum under the option struck at point k; the sums start in the far tail and keep its
            // digits.
            double[][] options = new double[points.length][];
            double[] passed = new double[width];
            double[] before = new double[width];
            for (int k = side > 0 ? points.length - 1 : 0, step = 0; step < points.length; k -= side, step++) {
                options[k] = before.clone();
                FAST.addScaled(step == 0 ? 0 : Math.abs(points[k] - points[k + side]), passed, options[k], 0, width);
                FAST.addScaled(1, rows[order[k]], passed, 0, width);
                before = options[k];
            }
            for (Map.Entry<Integer, Hinge> entry : hinges.entrySet()) {
                Hinge hinge = entry.getValue();
                if (hinge.side == side) {
                    double[] sum = new double[width];
                    FAST.addScaled(hinge.level, passed, sum, 0, width);
                    FAST.addScaled(hinge.first, options[hinge.knot], sum, 0, width);
                    FAST.addScaled(hinge.second, options[hinge.knot + side], sum, 0, width);
                    out[entry.getKey()] = sum;
                }
            }
        }
    }

    private @Nullable Hinge fit(double[] values, int side) {
        int start = side > 0 ? 0 : values.length - 1;
        int end = values.length - 1 - start;
        int knot = start;
        while (knot + side != end && values[knot + side] == values[start]) {
            knot += side;
        }
        int next = knot + side;
        double first = (values[next] - values[knot]) / Math.abs(points[next] - points[knot]);
        double slope = next == end ? first : (values[end] - values[next]) / Math.abs(points[end] - points[next]);
        double rounding = ROUNDING * Math.max(Math.abs(values[start]), Math.abs(values[end]));
        for (int k = next; k != end; k += side) {
            if (!(Math.abs(values[next] + slope * Math.abs(points[k] - points[next]) - values[k]) <= rounding)) {
                return null;
            }
        }
        return Double.isFinite(first + slope) ? new Hinge(values[start], side, knot, first, slope - first) : null;
    }
}
