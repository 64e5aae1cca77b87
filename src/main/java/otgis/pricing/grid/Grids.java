package otgis.pricing.grid;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Order;
import otgis.numeric.Text;
import otgis.pricing.market.Arbitrage;
import otgis.pricing.market.Slice;
import otgis.pricing.market.TermStructure;
import otgis.pricing.trade.Returns;
import otgis.pricing.trade.RunningCall;
import otgis.pricing.trade.Shape;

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

    /** The grids reach this multiple of a trade's highest level, if that is within so many times their usual reach. */
    private static final double BEYOND_A_LEVEL = 1.25;

    private static final double FARTHEST_LEVEL = 10;

    /** A level's two points lie this share of it to either side: too near to change a price, and far beyond rounding. */
    private static final double BESIDE = 1e-7;

    /** Where a date's level gets no points of its own, its cell is halved so often. */
    private static final int LEVEL_HALVINGS = 2;

    /** A trade's places may take one point for so many of a grid for many dates. */
    private static final int PLACES_SHARE = 4;

    /**
     * A trade that gains as the price falls by orders of magnitude gets points in geometric steps from the first of these values up
     * to the second. Below, it gets one point for each of so many dates, each a whole gain under the one before.
     */
    private static final double FIRST_FALL = 1e-4;

    private static final double GEOMETRIC_UP_TO = 0.3;
    private static final double GEOMETRIC_STEP = 1.5;
    private static final int MOST_FALLS = 60;

    /**
     * Each date loses the square of a cell's width over its price. Over many dates that adds up, so below the forward such a trade's
     * points lie about this far apart in the root of the price.
     */
    private static final double ROOT_STEP = 0.02;

    private static final double SPARING_ROOT_STEP = 0.08;

    /** Its lowest point above 0 lies at this share of the usual one. */
    private static final double LOWEST_SHARE = 0.02;

    /** The grid of a running mean is finest at the strike, or at so many deviations from the forward. */
    private static final double FARTHEST_CENTRE = 2;

    /** Over more dates than this, a solve is too dear to repeat on finer grids, and what each date loses adds up. */
    private static final int FEW_DATES = 6;

    /** A narrower cell lies at a level, and is not halved. */
    private static final double NARROWEST_CELL = 1e-5;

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

    /** The greatest price over forward that the default grids hold. It lies beyond the trade's levels, unless they are absurd. */
    public static double reach(TermStructure market, List<Double> places) {
        double[] strikes = strikes(market);
        double top = top(market.slices(), Math.max(strikes[strikes.length - 1], 1));
        double forward = Collections.min(market.forwards());
        return places.stream()
                .mapToDouble(place -> BEYOND_A_LEVEL * place / forward)
                .filter(needed -> needed <= FARTHEST_LEVEL * top)
                .reduce(top, Math::max);
    }

    /**
     * The grid up to the reach, with a trade's kinks and both sides of its levels. Each date's forward puts them elsewhere, so on a
     * coarse grid only the last dates get theirs, and the others get narrower cells around their levels.
     */
    public static double[] withPlaces(double[] grid, TermStructure market, Shape shape, double reach) {
        NavigableSet<Double> points = new TreeSet<>(List.of(reach));
        // A long mean seldom ends at the strike with the price there too, so those points are not worth their work.
        int usualRoom = isLongMean(shape.running(), market) ? 0 : grid.length / PLACES_SHARE;
        int room = market.isTwoExpiries() ? grid.length : usualRoom;
        int t = market.slices().size() - 1;
        for (;
                t >= 0
                        && points.size()
                                        + shape.kinks().size()
                                        + 2 * shape.levels().size()
                                <= room;
                t--) {
            DoubleStream.of(beside(
                            shape.levels(),
                            shape.kinks(),
                            market.slices().get(t).forward()))
                    .forEach(x -> add(points, x, SAME_POINT));
        }
        DoubleStream.of(grid).forEach(x -> add(points, x, SAME_POINT));
        int most = points.size() + grid.length / PLACES_SHARE;
        for (; t >= 0 && points.size() < most; t--) {
            double forward = market.slices().get(t).forward();
            shape.levels().forEach(level -> hemIn(points, level / forward, grid));
        }
        return points.subSet(0.0, true, reach, true).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    /** Halves the cell around a level until it is a small part of the grid's own. Dates whose forwards are close share these points. */
    private static void hemIn(NavigableSet<Double> points, double level, double[] grid) {
        int above = Order.firstAbove(grid, level);
        if (above == 0 || above == grid.length) {
            return;
        }
        double low = grid[above - 1];
        double high = grid[above];
        for (int k = 0; k < LEVEL_HALVINGS; k++) {
            double middle = (low + high) / 2;
            if (level < middle) {
                high = middle;
            } else {
                low = middle;
            }
        }
        add(points, low, SAME_POINT);
        add(points, high, SAME_POINT);
    }

    /** The grid with its cells below the forward divided, for a payoff of logarithmic returns. A fall to 0 pays so much that the cell
     * above 0 is divided in any case.
     *
     * @param sparing whether each point is dear, as it is beside a running statistic
     */
    public static double[] finerBelow(double[] grid, boolean sparing) {
        DoubleStream.Builder more = DoubleStream.builder().add(grid[1] * LOWEST_SHARE);
        for (int i = 1; grid[i] < 1; i++) {
            double low = Math.sqrt(grid[i - 1]);
            double width = Math.sqrt(grid[i]) - low;
            long parts = Math.round(width / (sparing ? SPARING_ROOT_STEP : ROOT_STEP));
            for (int part = 1; part < parts; part++) {
                more.add(Math.pow(low + width * part / parts, 2));
            }
        }
        return DoubleStream.concat(DoubleStream.of(grid), more.build())
                .sorted()
                .distinct()
                .toArray();
    }

    /** The grid with the low prices that a payoff needs if it gains as the price falls by orders of magnitude. */
    public static double[] withFalls(double[] grid, TermStructure market, Returns returns) {
        NavigableSet<Double> points = DoubleStream.of(grid).boxed().collect(Collectors.toCollection(TreeSet::new));
        for (double x = FIRST_FALL; x < GEOMETRIC_UP_TO; x *= GEOMETRIC_STEP) {
            add(points, x, x * (1 - 1 / GEOMETRIC_STEP) / 2);
        }
        for (int t = 1; t + 1 < Math.min(market.slices().size(), MOST_FALLS); t++) {
            points.add(FIRST_FALL * Math.pow(returns.ratios().get(0), t));
        }
        return points.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** As prices over a forward, the points on both sides of each level, and the kinks. */
    public static double[] beside(List<Double> levels, List<Double> kinks, double forward) {
        return Stream.concat(
                        levels.stream().flatMap(level -> Stream.of(level * (1 - BESIDE), level * (1 + BESIDE))),
                        kinks.stream())
                .mapToDouble(price -> price / forward)
                .toArray();
    }

    /** The grid with up to so many of these points, from the forward outwards. */
    public static double[] with(double[] grid, double[] more, int most) {
        NavigableSet<Double> points = DoubleStream.of(grid).boxed().collect(Collectors.toCollection(TreeSet::new));
        DoubleStream.of(more)
                .filter(x -> x > 0 && x < grid[grid.length - 1])
                .boxed()
                .sorted(Comparator.comparingDouble(x -> Math.abs(x - 1)))
                .takeWhile(x -> points.size() < grid.length + most)
                .forEach(x -> add(points, x, BESIDE / 100));
        return points.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** So many points from low to high, which are even within a width of the centre, and geometric beyond. */
    public static double[] spread(double centre, double width, double low, double high, int count) {
        if (!(low < high)) {
            return new double[] {low};
        }
        double first = asinh((low - centre) / width);
        double step = (asinh((high - centre) / width) - first) / (count - 1);
        double[] points = new double[count];
        Arrays.setAll(points, k -> Math.max(low, Math.min(centre + width * Math.sinh(first + k * step), high)));
        points[0] = low;
        points[count - 1] = high;
        return Arrays.stream(points).distinct().toArray();
    }

    /** So many values of a call's running statistic, closest where it tends to be on the dates before the last. */
    public static double[] ofRunning(RunningCall call, TermStructure market, double reach, int count) {
        int last = Math.max(market.slices().size() - 2, 0);
        int typical = switch (call.kind()) {
            case FIRST -> 0;
            case MEAN -> last / 3;
            case HIGHEST -> last;
        };
        double forward = market.slices().get(typical).forward();
        double low = call.kind() == RunningCall.Kind.HIGHEST ? Math.max(call.strike(), 0) : 0;
        double top = reach * Collections.max(market.forwards().subList(0, last + 1));
        double width = market.deviations()[typical] * forward;
        // A mean matters most where it may end at the strike.
        double centre = call.kind() == RunningCall.Kind.MEAN
                ? Math.max(
                        forward - FARTHEST_CENTRE * width, Math.min(call.strike(), forward + FARTHEST_CENTRE * width))
                : forward;
        return spread(Math.max(centre, low), isLongMean(call, market) ? width / 2 : width, low, top, count);
    }

    /** Whether a market has too many dates for more than one grid. */
    public static boolean hasManyDates(TermStructure market) {
        return market.slices().size() > FEW_DATES;
    }

    /** Each date loses a part of the cell at the strike, so the grid of a mean over many dates is twice as crowded there. */
    private static boolean isLongMean(@Nullable RunningCall call, TermStructure market) {
        return call != null && call.kind() == RunningCall.Kind.MEAN && hasManyDates(market);
    }

    /** The grid with the middles of so many more cells: those whose width times their mass is greatest. */
    public static double[] denser(double[] grid, double[] masses, int more) {
        DoubleStream middles = IntStream.range(1, grid.length)
                .filter(i -> grid[i] - grid[i - 1] > NARROWEST_CELL)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -(masses[i - 1] + masses[i]) * (grid[i] - grid[i - 1])))
                .limit(more)
                .mapToDouble(i -> (grid[i - 1] + grid[i]) / 2);
        return DoubleStream.concat(DoubleStream.of(grid), middles).sorted().toArray();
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
