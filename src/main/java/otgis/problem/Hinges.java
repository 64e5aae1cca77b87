package otgis.problem;

import static otgis.numeric.Loops.FAST;

import java.util.Comparator;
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
            int wanted = side;
            List<Map.Entry<Integer, Hinge>> struck = hinges.entrySet().stream()
                    .filter(entry -> entry.getValue().side == wanted)
                    .sorted(Comparator.comparingInt(entry -> -wanted * entry.getValue().knot))
                    .toList();
            // The sum under the option struck at the point in hand. It starts in the far tail, and so keeps its digits.
            double[] option = new double[width];
            double[] passed = new double[width];
            for (int k = side > 0 ? points.length - 1 : 0, next = 0; k >= 0 && k < points.length; k -= side) {
                double gap = k + side >= 0 && k + side < points.length ? Math.abs(points[k] - points[k + side]) : 0;
                for (; next < struck.size() && struck.get(next).getValue().knot == k; next++) {
                    Hinge hinge = struck.get(next).getValue();
                    double[] sum = new double[width];
                    FAST.affine(hinge.first + hinge.second, option, 0, sum, 0, width);
                    FAST.addScaled(hinge.first * gap, passed, sum, 0, width);
                    out[struck.get(next).getKey()] = sum;
                }
                FAST.addScaled(gap, passed, option, 0, width);
                FAST.addScaled(1, rows[order[k]], passed, 0, width);
            }
            for (Map.Entry<Integer, Hinge> entry : struck) {
                if (entry.getValue().level != 0) {
                    FAST.addScaled(entry.getValue().level, passed, out[entry.getKey()], 0, width);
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
