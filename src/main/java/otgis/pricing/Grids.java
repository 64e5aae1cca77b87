package otgis.pricing;

import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import otgis.numeric.Text;

/** Grids of price over forward, shared by both dates so that staying put is always possible. */
final class Grids {
    private static final int BACKGROUND_POINTS = 120;
    private static final double LEAST_TOP = 3;
    private static final int MOST_DOUBLINGS = 12;
    private static final double SAME_POINT = 1e-12;
    private static final int WIDER_POINTS = 8;

    private Grids() {}

    /**
     * Zero, the forward, every strike, and more points wherever the strikes leave gaps. With these, quotes that are free
     * of arbitrage always have a martingale on the grid.
     */
    static double[] around(Slice first, Slice second) {
        NavigableSet<Double> points = new TreeSet<>();
        DoubleStream.concat(DoubleStream.of(0, 1), strikes(first, second)).forEach(x -> add(points, x, SAME_POINT));
        double top = top(first, second, points.last());
        points.add(top);
        // The background is even within a standard deviation of the forward and geometric beyond.
        double width = Math.min(Math.max(spread(first, second), 1e-3), 0.5);
        double low = asinh(-1 / width);
        double step = (asinh((top - 1) / width) - low) / BACKGROUND_POINTS;
        for (int i = 1; i < BACKGROUND_POINTS; i++) {
            double angle = low + i * step;
            add(points, 1 + width * Math.sinh(angle), 0.6 * step * width * Math.cosh(angle));
        }
        return points.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The grid with a point in the middle of each gap, extended down to zero and up to twice as far. */
    static double[] finerAndWider(double[] grid) {
        DoubleStream.Builder points = DoubleStream.builder();
        for (int i = 0; i < grid.length; i++) {
            points.add(grid[i]).add((grid[i] + grid[Math.max(i - 1, 0)]) / 2);
        }
        for (int i = 1; i <= WIDER_POINTS; i++) {
            double share = (double) i / WIDER_POINTS;
            points.add(grid[0] * (1 - share)).add(grid[grid.length - 1] * (1 + share));
        }
        return points.build().sorted().distinct().toArray();
    }

    static String describe(double[] grid) {
        return grid.length + " points from " + Text.rough(grid[0]) + " to " + Text.rough(grid[grid.length - 1])
                + " times the forward";
    }

    private static DoubleStream strikes(Slice first, Slice second) {
        return Stream.of(first, second)
                .flatMapToDouble(slice -> slice.quotes().stream().mapToDouble(slice::moneyness));
    }

    /** Dear calls at the last strikes need mass far beyond them. */
    private static double top(Slice first, Slice second, double lastStrike) {
        double top = Math.max(LEAST_TOP, 2 * lastStrike);
        if (new Arbitrage(first, second, Double.POSITIVE_INFINITY).exists()) {
            return top;
        }
        for (int i = 0; i < MOST_DOUBLINGS && new Arbitrage(first, second, 0.75 * top).exists(); i++) {
            top *= 2;
        }
        return top;
    }

    /** Near the money an option is worth about 0.4 standard deviations. */
    private static double spread(Slice first, Slice second) {
        Slice slice = second.quotes().isEmpty() ? first : second;
        double dearest = slice.quotes().stream()
                .mapToDouble(quote -> (quote.bid() + quote.ask()) / 2)
                .max()
                .orElse(0);
        return dearest / (0.4 * slice.discount() * slice.forward());
    }

    private static void add(NavigableSet<Double> points, double point, double clearance) {
        if (points.subSet(point - clearance, true, point + clearance, true).isEmpty()) {
            points.add(point);
        }
    }

    private static double asinh(double x) {
        return Math.copySign(Math.log(Math.abs(x) + Math.hypot(x, 1)), x);
    }
}
