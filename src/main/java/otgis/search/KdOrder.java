package otgis.search;

import otgis.numeric.Indices;
import otgis.numeric.Order;

/** Orders points so that every aligned block of 2, 4, 8, ... of them is a node of a k-d tree. On the line that is sorting. */
public final class KdOrder {
    private KdOrder() {}

    /** Reorders the indices {@code points} into {@code axes}. */
    public static int[] of(double[][] axes, int[] points) {
        int[] order = points.clone();
        if (axes.length == 1) {
            Order.sort(Indices.pick(axes[0], order), order);
        } else {
            split(axes, order, 0, order.length, new double[order.length], new int[order.length]);
        }
        return order;
    }

    private static void split(double[][] axes, int[] order, int from, int to, double[] keys, int[] items) {
        int size = to - from;
        if (size <= 2) {
            return;
        }
        double[] axis = widest(axes, order, from, to);
        for (int k = 0; k < size; k++) {
            items[k] = order[from + k];
            keys[k] = -axis[items[k]];
        }
        int half = Integer.highestOneBit(size - 1);
        Order.selectGreatest(keys, items, size, half);
        System.arraycopy(items, 0, order, from, size);
        split(axes, order, from, from + half, keys, items);
        split(axes, order, from + half, to, keys, items);
    }

    private static double[] widest(double[][] axes, int[] order, int from, int to) {
        double[] widest = axes[0];
        double width = 0;
        for (double[] axis : axes) {
            double low = axis[order[from]];
            double high = low;
            for (int k = from + 1; k < to; k++) {
                double value = axis[order[k]];
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
            if (high - low > width) {
                width = high - low;
                widest = axis;
            }
        }
        return widest;
    }
}
