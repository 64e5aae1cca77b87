package otgis.pricing.hedge;

import java.util.Arrays;
import java.util.stream.Stream;
import otgis.pricing.trade.Shape;

/** Rising lists of prices. */
final class Knots {
    private Knots() {}

    /** Zero, the top, and those of the prices that lie between. Most lists rise already, so they are merged and not sorted. */
    static double[] within(double top, double[]... lists) {
        double[] knots = top > 0 ? new double[] {0, top} : new double[] {0};
        for (double[] list : lists) {
            knots = merged(knots, rising(list));
        }
        return knots;
    }

    private static double[] rising(double[] list) {
        for (int k = 1; k < list.length; k++) {
            if (!(list[k - 1] <= list[k])) {
                double[] sorted = list.clone();
                Arrays.sort(sorted);
                return sorted;
            }
        }
        return list;
    }

    /** The knots, with those of the rising prices that lie strictly between two of them. */
    private static double[] merged(double[] knots, double[] prices) {
        double[] all = new double[knots.length + prices.length];
        all[0] = knots[0];
        int size = 1;
        int next = 0;
        for (int k = 1; k < knots.length; k++) {
            for (; next < prices.length && prices[next] < knots[k]; next++) {
                if (prices[next] > all[size - 1]) {
                    all[size++] = prices[next];
                }
            }
            all[size++] = knots[k];
        }
        return Arrays.copyOf(all, size);
    }

    /** Each level with the doubles on both sides of it, and each kink. */
    static double[] of(Shape shape) {
        return Stream.concat(
                        shape.levels().stream()
                                .flatMap(level -> Stream.of(Math.nextDown(level), level, Math.nextUp(level))),
                        shape.kinks().stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
    }
}
