package otgis.measure;

import java.util.Arrays;
import otgis.numeric.Indices;
import otgis.numeric.Order;

/** One axis of a grid that mass is spread on. Its points may come in any order. */
final class Knots {
    /** A point this many roundings beyond an end is on it, as are those of a grid that was computed another way. */
    private static final double ROUNDINGS = 4;

    final double[] rising;
    private final int[] order;

    /** A unit of mass as {@code 1 - share} at one point of the axis and {@code share} at another. */
    record Split(int left, int right, double share, boolean beyond) {}

    Knots(Support axis) {
        order = Order.rising(axis.getPoints());
        rising = Indices.pick(axis.getPoints(), order);
    }

    int size() {
        return rising.length;
    }

    Split split(double x) {
        int last = rising.length - 1;
        if (x <= rising[0] || x >= rising[last]) {
            int end = x <= rising[0] ? 0 : last;
            return new Split(order[end], order[end], 0, Math.abs(x - rising[end]) > ROUNDINGS * Math.ulp(rising[end]));
        }
        int found = Arrays.binarySearch(rising, x);
        if (found >= 0) {
            return new Split(order[found], order[found], 0, false);
        }
        int right = -found - 1;
        return new Split(
                order[right - 1], order[right], (x - rising[right - 1]) / (rising[right] - rising[right - 1]), false);
    }
}
