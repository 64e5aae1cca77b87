package otgis.pricing.grid;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import otgis.numeric.Text;
import otgis.pricing.market.Arbitrage;
import otgis.pricing.market.Slice;
import otgis.pricing.market.TermStructure;

/** Grids of price over forward, shared by all dates so that staying put is always possible. */
public final class Grids {
    private static final int BACKGROUND_POINTS = 120;
    private static final double LEAST_TOP = 3;
    private static final int MOST_DOUBLINGS = 12;
    private static final double SAME_POINT = 1e-12;
    private static final int WIDER_POINTS = 8;

    /** A grid for many dates is fine up to so many of its widths above the forward, and one point in so many lies beyond. */
    private static final double TAIL_DEVIATIONS = 6;

    private static final int TAIL_SHARE = 20;

    private Grids() {}

    /**
     * Zero, the forward, every strike, and more points wherever the strikes leave gaps. With these, quotes that are free
     * of arbitrage always have a martingale on the grid.
     */
    public static double[] holdingStrikes(TermStructure market) {
        NavigableSet<Double> points = new TreeSet<>();
        DoubleStream.concat(DoubleStream.of(0, 1), DoubleStream.of(strikes(market)))
                .forEach(x -> add(points, x, SAME_POINT));
        double top = top(market.slices(), points.last());
        points.add(top);
        // The background is even within a standard deviation of the forward and geometric beyond.
        double width = Math.min(Math.max(spread(market), 1e-3), 0.5);
        double low = asinh(-1 / width);
        double step = (asinh((top - 1) / width) - low) / BACKGROUND_POINTS;
        for (int i = 1; i < BACKGROUND_POINTS; i++) {
            double angle = low + i * step;
            add(points, 1 + width * Math.sinh(angle), 0.6 * step * width * Math.cosh(angle));
        }
        return points.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /**
     * About so many points for any number of dates. Few strikes are all among them. Many are not, since each date has another
     * forward, and together they would make thousands.
     */
    public static double[] around(TermStructure market, int size) {
        double[] strikes = strikes(market);
        double top = top(market.slices(), strikes[strikes.length - 1]);
        double[] variances = market.stepVariances();
        // Between the deviations of the first date and the last, so that both laws get their share of the points.
        double width = Math.min(
                Math.max(Math.pow(variances[0] * DoubleStream.of(variances).sum(), 0.25), 1e-3), 0.5);
        NavigableSet<Double> points = new TreeSet<>(List.of(0.0, 1.0, top));
        if (strikes.length <= size / 2) {
            DoubleStream.of(strikes).forEach(x -> add(points, x, SAME_POINT));
        }
        // Beyond the last strike only the mean of the tail counts, for which a few points do.
        double end = Math.min(top, Math.max(strikes[strikes.length - 1], 1 + TAIL_DEVIATIONS * width));
        int tail = Math.max(2, size / TAIL_SHARE);
        for (int i = 0; i < tail; i++) {
            add(points, end * Math.pow(top / end, (double) i / tail), SAME_POINT);
        }
        double low = asinh(-1 / width);
        double step = (asinh((end - 1) / width) - low) / Math.max(size - tail, 1);
        for (int i = (int) Math.ceil(low / step); i * step < low + (size - tail) * step; i++) {
            add(points, 1 + width * Math.sinh(i * step), 0.6 * step * width * Math.cosh(i * step));
        }
        return points.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The number of the grid's point that is nearest to a value. */
    public static int nearest(double[] grid, double value) {
        int found = Arrays.binarySearch(grid, value);
        int above = Math.min(found < 0 ? -found - 1 : found, grid.length - 1);
        return above > 0 && value - grid[above - 1] < grid[above] - value ? above - 1 : above;
    }

    /** The grid with a point in the middle of each gap, extended down to zero and up to twice as far. */
    public static double[] finerAndWider(double[] grid) {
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

    public static String describe(double[] grid) {
        return grid.length + " points from " + Text.rough(grid[0]) + " to " + Text.rough(grid[grid.length - 1])
                + " times the forward";
    }

    /** The strikes of all dates over their forwards, rising. */
    private static double[] strikes(TermStructure market) {
        return market.slices().stream()
                .flatMapToDouble(slice -> slice.quotes().stream().mapToDouble(slice::moneyness))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Dear calls at the last strikes need mass far beyond them. */
    private static double top(List<Slice> slices, double lastStrike) {
        double top = Math.max(LEAST_TOP, 2 * lastStrike);
        if (new Arbitrage(slices, Double.POSITIVE_INFINITY).exists()) {
            return top;
        }
        for (int i = 0; i < MOST_DOUBLINGS && new Arbitrage(slices, 0.75 * top).exists(); i++) {
            top *= 2;
        }
        return top;
    }

    /** Near the money an option is worth about 0.4 standard deviations. */
    private static double spread(TermStructure market) {
        Slice slice = market.slices()
                .get(market.dates()
                        .indexOf(market.expiries().get(market.expiries().size() - 1)));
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
