package otgis.pricing.hedge;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.measure.PathFunction;
import otgis.measure.Statistic;
import otgis.numeric.Zeros;
import otgis.pricing.grid.Grids;
import otgis.pricing.trade.Trade;

/**
 * What a payoff remembers on each date, beside that date's price: its statistics' values, or the earlier prices. A statistic either
 * takes few values, which are all listed, or fills a range, which gets a grid.
 */
final class Recollection {
    /** A statistic with more values than this on one date fills a range. Each further date allows one more, as a count needs. */
    private static final int MOST_VALUES = 40;

    /** Its values are sought at so many prices, and from so many earlier ones. */
    private static final int PROBES = 150;

    private static final int EARLIER_PROBES = 4;

    /** A range is that of so many trial paths, and of those along the ends of the prices. */
    private static final int TRIALS = 2000;

    final List<Statistic> statistics;

    /** Whether it remembers the earlier prices themselves. */
    final boolean listsPrices;

    private final @Nullable PathFunction function;
    private final Prices prices;

    /** For each statistic and date but the last its values, or null if it fills a range. */
    private final double[] @Nullable [][] values;

    private boolean usesEarlierPrice;

    /** @param places prices around which its statistics change */
    Recollection(@Nullable PathFunction function, Prices prices, double[] places) {
        this.function = function;
        this.prices = prices;
        this.statistics = function == null
                ? List.of()
                : function.getStatistics().stream().distinct().toList();
        this.listsPrices = function != null && function.isOfWholePath();
        this.usesEarlierPrice = listsPrices;
        this.values = new double[statistics.size()][][];
        Arrays.setAll(values, k -> {
            // Few values are the same at any prices. A statistic that fills only a narrow range gives others at other
            // prices.
            double[][] found = explore(statistics.get(k), places, PROBES);
            return found != null && Arrays.deepEquals(found, explore(statistics.get(k), places, PROBES + 1))
                    ? found
                    : null;
        });
    }

    /** Whether the memory after a step depends on the price before it. */
    boolean usesEarlierPrice() {
        return usesEarlierPrice;
    }

    /** Whether values between the nodes of an axis can occur. */
    boolean fills(int axis) {
        return listsPrices || values[axis] == null;
    }

    /** How many of a date's axes are filled. */
    int filled(int date) {
        return listsPrices
                ? date
                : (int) IntStream.range(0, values.length).filter(this::fills).count();
    }

    /** The memory on the first date. */
    double[] start(double price) {
        double[] memory = new double[statistics.size()];
        Arrays.setAll(memory, k -> statistics.get(k).start(new double[] {price}));
        return memory;
    }

    /** The memory after the step from a date. */
    double[] next(int date, double[] memory, double before, double after) {
        if (listsPrices) {
            double[] longer = Arrays.copyOf(memory, date + 1);
            longer[date] = before;
            return longer;
        }
        double[] next = new double[memory.length];
        for (int k = 0; k < next.length; k++) {
            next[k] = statistics.get(k).update(date, memory[k], new double[] {before}, new double[] {after});
        }
        return next;
    }

    /** What is paid at the end, given the last date's memory and price. */
    double pays(double[] memory, double last) {
        if (function == null) {
            return 0;
        }
        double[][] path = new double[listsPrices ? memory.length + 1 : 1][];
        for (int t = 0; t < path.length; t++) {
            path[t] = new double[] {t + 1 < path.length ? memory[t] : last};
        }
        double[] arguments = new double[function.getStatistics().size()];
        for (int k = 0; k < arguments.length; k++) {
            arguments[k] = memory[statistics.indexOf(function.getStatistics().get(k))];
        }
        return Trade.finite(function.apply(arguments, path), path);
    }

    /** A statistic's few values on a date. */
    double[] values(int statistic, int date) {
        return Objects.requireNonNull(values[statistic])[date];
    }

    /** A grid of so many points for a statistic that fills a range, closest where the trial paths take it. */
    double[] grid(int statistic, int count) {
        SplittableRandom random = new SplittableRandom(0);
        DoubleStream.Builder seen = DoubleStream.builder();
        for (int trial = 0; trial < TRIALS; trial++) {
            double[] path = prices.trialPath(random);
            int ends = trial;
            if (trial < 4) {
                // These keep to the two ends, or swing between them.
                Arrays.setAll(path, t -> (ends + ends / 2 * t) % 2 * prices.top(t));
            }
            double[] memory = start(path[0]);
            for (int t = 0; t + 1 < path.length; t++) {
                seen.add(memory[statistic]);
                memory = next(t, memory, path[t], path[t + 1]);
            }
        }
        double[] sorted = seen.build().filter(Double::isFinite).sorted().toArray();
        if (sorted.length == 0) {
            return new double[] {0};
        }
        double low = sorted[0];
        double high = sorted[sorted.length - 1];
        double quartiles = sorted[3 * sorted.length / 4] - sorted[sorted.length / 4];
        return Grids.spread(
                sorted[sorted.length / 2], quartiles > 0 ? quartiles / 2 : (high - low) / count, low, high, count);
    }

    /** A statistic's values on each date but the last, or null if they are many. It also finds whether the earlier price counts. */
    private double @Nullable [][] explore(Statistic statistic, double[] places, int count) {
        double[][] found = new double[Math.max(prices.dates() - 1, 1)][];
        double[] probes = Knots.within(prices.top(0), prices.spread(0, count), places);
        found[0] = distinct(Arrays.stream(probes).map(price -> statistic.start(new double[] {price})));
        boolean few = found[0].length <= MOST_VALUES;
        double[] reached = found[0];
        for (int date = 0; date + 1 < prices.dates(); date++) {
            double[] earlier = prices.spread(date, EARLIER_PROBES);
            probes = Knots.within(prices.top(date + 1), prices.spread(date + 1, count), places);
            DoubleStream.Builder later = DoubleStream.builder();
            for (int k = 0; k < reached.length; k += few ? 1 : 1 + reached.length / EARLIER_PROBES) {
                for (double price : probes) {
                    double first = statistic.update(date, reached[k], new double[] {earlier[0]}, new double[] {price});
                    later.add(first);
                    for (int e = 1; e < earlier.length; e++) {
                        double other =
                                statistic.update(date, reached[k], new double[] {earlier[e]}, new double[] {price});
                        if (Double.compare(other, first) != 0) {
                            usesEarlierPrice = true;
                            later.add(other);
                        }
                    }
                }
            }
            reached = distinct(later.build());
            few &= reached.length <= MOST_VALUES + date;
            if (date + 1 < found.length) {
                found[date + 1] = reached;
            }
        }
        return few ? found : null;
    }

    private static double[] distinct(DoubleStream values) {
        return values.map(Zeros::unsigned).sorted().distinct().toArray();
    }
}
