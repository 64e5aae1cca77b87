package otgis.pricing.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import otgis.numeric.Doubles;
import otgis.pricing.trade.Flows;
import otgis.pricing.trade.Shape;
import otgis.pricing.trade.Trade;

/**
 * The fixed prices at which a payoff jumps or bends. A ready payoff tells them. Any other is searched: on a few trial paths, one
 * date's price at a time runs through the cells, and a break that two paths have at the same price is a level.
 */
final class Levels {
    /** The trial paths are picked from so many of the model's own. */
    private static final int CANDIDATES = 1000;

    private static final int TRIALS = 24;
    /** Of candidates with the same payoff so many may be picked, or more if few others differ. Void paths show no levels. */
    private static final int SOME_ALIKE = 6;
    /**
     * Further trials keep to these quantiles on every date, so that two of them survive a barrier that nearly every random path
     * crosses: the middle ones stay between two close levels, and the outer ones on the far side of a level beyond today's price.
     */
    private static final List<Double> CALM_QUANTILES =
            List.of(1e-7, 1e-5, 0.1, 0.25, 0.48, 0.52, 0.75, 0.9, 1 - 1e-5, 1 - 1e-7);
    /** Where it is cheap, each cell is searched in so many parts, which finds a range that is narrower than a cell. */
    private static final int MOST_PARTS = 8;
    /** The dates searched, times all the dates, come to about this. Up to 17 dates, that is every one. */
    private static final int MOST_WORK = 300;

    private static final int FEWEST_DATES = 3;
    /** A break is found to this share of its cell's width. */
    private static final double PRECISION = 1e-9;
    /** Two breaks within this share of their price are the same. */
    static final double SAME = 1e-8;
    /** Each level adds a piece to every date, so a function that is rough all over gets none if it has more than this. */
    private static final int MOST_LEVELS = 120;

    /** A break is a jump if the function changes about as much within this share of the price as within twice that share. */
    private static final double BESIDE = 1e-7;
    /** On the last date the range between two levels is cut into so many parts, if there are no more than a few such ranges. */
    private static final int PARTS_BETWEEN = 4;

    private static final int FEW_RANGES = 8;

    private record Break(double price, int trial, boolean jumps) {}

    private final double[] all;
    private final double[] jumps;

    private Levels(Shape shape) {
        this.all = shape.places().stream()
                .mapToDouble(Double::doubleValue)
                .sorted()
                .distinct()
                .toArray();
        this.jumps = shape.levels().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The levels of a claim, with those of its barriers. The claim is searched without them, since void paths show nothing. */
    static Levels of(Flows claim, List<Double> barriers, Chain chain, Cells cells) {
        Shape told = claim.shape().withPlaces(barriers, List.of());
        if (!claim.written()) {
            return new Levels(told);
        }
        Shape found = searched(new Trade("a claim", claim.asOneFunction(), null, null, null), chain, cells);
        return new Levels(told.withPlaces(found.levels(), found.kinks()));
    }

    /** The prices at which it jumps or bends, rising. */
    double[] all() {
        return all;
    }

    /** Those at which it jumps. */
    double[] jumps() {
        return jumps;
    }

    /**
     * All the levels, and some prices between them. A payoff may be earned only between two levels that are a cell or less apart.
     * One middle cannot stand for such a range, across which both the payoff and the chance of reaching it change.
     */
    double[] withPartsBetween() {
        if (jumps.length == 0 || all.length > FEW_RANGES + 1) {
            return all;
        }
        return Doubles.of(PARTS_BETWEEN * (all.length - 1) + 1, k -> {
            int range = k / PARTS_BETWEEN;
            double share = (double) (k % PARTS_BETWEEN) / PARTS_BETWEEN;
            return share == 0 ? all[range] : all[range] + share * (all[range + 1] - all[range]);
        });
    }

    private static Shape searched(Trade payoff, Chain chain, Cells cells) {
        List<double[]> trials = new ArrayList<>(trials(payoff, chain, cells));
        CALM_QUANTILES.forEach(share -> trials.add(calm(chain, share)));
        List<Break> breaks = new ArrayList<>();
        for (int date : searchedDates(chain.dates())) {
            int affordable = Math.max(1, Math.min(MOST_WORK / (chain.dates() * chain.dates()), MOST_PARTS));
            Pieces pieces = inParts(cells, chain.forward(date), date + 1 == chain.dates() ? MOST_PARTS : affordable);
            for (int trial = 0; trial < trials.size(); trial++) {
                double[] path = trials.get(trial).clone();
                DoubleUnaryOperator paid = price -> {
                    path[date] = price;
                    return payoff.at(path);
                };
                breaks.addAll(breaks(paid, pieces, trial));
            }
        }
        return shared(breaks);
    }

    /** Paths whose payoffs range from the least to the greatest. */
    private static List<double[]> trials(Trade payoff, Chain chain, Cells cells) {
        Map<Double, List<double[]>> byPayoff = new TreeMap<>();
        for (double[] path : new Sampler(chain, cells).random(CANDIDATES, 0)) {
            byPayoff.computeIfAbsent(payoff.at(path), paid -> new ArrayList<>()).add(path);
        }
        int mostAlike = Math.max(SOME_ALIKE, TRIALS / byPayoff.size());
        List<double[]> varied = byPayoff.values().stream()
                .flatMap(alike -> alike.stream().limit(mostAlike))
                .toList();
        return IntStream.of(evenly(Math.min(TRIALS, varied.size()), varied.size()))
                .mapToObj(varied::get)
                .toList();
    }

    private static double[] calm(Chain chain, double quantile) {
        double[] path = new double[chain.dates()];
        Arrays.setAll(path, t -> chain.points[t][Sampler.reaching(Sampler.sumsBefore(chain.laws[t]), quantile)][0]);
        return path;
    }

    private static Pieces inParts(Cells cells, double forward, int parts) {
        double[] cuts = new double[cells.middles.length * parts];
        Arrays.setAll(cuts, k -> forward * (cells.edges[k / parts] + cells.width(k / parts) * (k % parts) / parts));
        return new Pieces(cells, forward, cuts);
    }

    private static int[] searchedDates(int dates) {
        return evenly(Math.min(dates, Math.max(FEWEST_DATES, MOST_WORK / dates)), dates);
    }

    /** So many of the numbers under {@code size}, with the first and the last among them. */
    private static int[] evenly(int count, int size) {
        return IntStream.range(0, count)
                .map(k -> k * (size - 1) / Math.max(count - 1, 1))
                .toArray();
    }

    private static List<Break> breaks(DoubleUnaryOperator function, Pieces pieces, int trial) {
        Chain.checkpoint();
        int count = pieces.middles.length;
        Breaks breaks = new Breaks(function, pieces.middles, 0, count, PRECISION, MOST_LEVELS);
        return IntStream.range(0, count)
                .mapToObj(k -> breaks.within(k, pieces.edges[k], pieces.edges[k + 1]))
                .flatMapToDouble(DoubleStream::of)
                .mapToObj(price -> new Break(price, trial, jumpsAt(function, price)))
                .toList();
    }

    private static boolean jumpsAt(DoubleUnaryOperator function, double price) {
        DoubleUnaryOperator change = share ->
                Math.abs(function.applyAsDouble(price * (1 + share)) - function.applyAsDouble(price * (1 - share)));
        // The nearer change is half the farther one across a kink, and all of it across a jump. The test lies between.
        return change.applyAsDouble(BESIDE) > 0.75 * change.applyAsDouble(2 * BESIDE);
    }

    /** The prices at which two trials or more have a break. */
    private static Shape shared(List<Break> breaks) {
        breaks.sort(Comparator.comparingDouble(Break::price));
        List<Double> jumps = new ArrayList<>();
        List<Double> kinks = new ArrayList<>();
        int first = 0;
        while (first < breaks.size()) {
            Break lowest = breaks.get(first);
            int end = first;
            while (end < breaks.size() && breaks.get(end).price <= lowest.price * (1 + SAME)) {
                end++;
            }
            List<Break> same = breaks.subList(first, end);
            if (same.stream().anyMatch(other -> other.trial != lowest.trial)) {
                (same.stream().anyMatch(Break::jumps) ? jumps : kinks).add(same.get(same.size() / 2).price);
            }
            first = end;
        }
        return jumps.size() + kinks.size() <= MOST_LEVELS ? new Shape(jumps, kinks, false) : Shape.UNKNOWN;
    }
}
