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
import java.util.stream.Stream;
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
    /** Further trials keep to these quantiles on every date. They survive a barrier that nearly every random path crosses. */
    private static final List<Double> CALM_QUANTILES = List.of(0.1, 0.25, 0.75, 0.9);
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

    private record Break(double price, int trial) {}

    private Levels() {}

    /** The levels, rising. */
    static double[] of(Trade payoff, Chain chain, Cells cells) {
        Shape shape = payoff.shape();
        if (shape != null) {
            return Stream.concat(shape.levels().stream(), shape.kinks().stream())
                    .mapToDouble(Double::doubleValue)
                    .sorted()
                    .toArray();
        }
        List<double[]> trials = new ArrayList<>(trials(payoff, chain, cells));
        CALM_QUANTILES.forEach(share -> trials.add(calm(chain, share)));
        List<Break> breaks = new ArrayList<>();
        for (int date : searchedDates(chain.dates())) {
            int affordable = Math.max(1, Math.min(MOST_WORK / (chain.dates() * chain.dates()), MOST_PARTS));
            Pieces pieces = inParts(cells, chain.forward(date), date + 1 == chain.dates() ? MOST_PARTS : affordable);
            for (int trial = 0; trial < trials.size(); trial++) {
                for (double price : breaks(payoff, trials.get(trial), date, pieces)) {
                    breaks.add(new Break(price, trial));
                }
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

    private static double[] breaks(Trade payoff, double[] trial, int date, Pieces pieces) {
        Chain.checkpoint();
        double[] path = trial.clone();
        DoubleUnaryOperator paid = price -> {
            path[date] = price;
            return payoff.at(path);
        };
        int count = pieces.middles.length;
        Breaks breaks = new Breaks(paid, pieces.middles, 0, count, PRECISION, MOST_LEVELS);
        return IntStream.range(0, count)
                .mapToObj(k -> breaks.within(k, pieces.edges[k], pieces.edges[k + 1]))
                .flatMapToDouble(DoubleStream::of)
                .toArray();
    }

    /** The prices at which two trials or more have a break. */
    private static double[] shared(List<Break> breaks) {
        breaks.sort(Comparator.comparingDouble(Break::price));
        DoubleStream.Builder levels = DoubleStream.builder();
        int first = 0;
        while (first < breaks.size()) {
            Break lowest = breaks.get(first);
            boolean isShared = false;
            int end = first;
            for (; end < breaks.size() && breaks.get(end).price <= lowest.price * (1 + SAME); end++) {
                isShared |= breaks.get(end).trial != lowest.trial;
            }
            if (isShared) {
                levels.add(breaks.get((first + end) / 2).price);
            }
            first = end;
        }
        double[] found = levels.build().toArray();
        return found.length <= MOST_LEVELS ? found : new double[0];
    }
}
