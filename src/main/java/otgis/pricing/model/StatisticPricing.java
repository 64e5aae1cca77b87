package otgis.pricing.model;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import otgis.error.BadInputException;
import otgis.formulation.paths.ForwardPass;
import otgis.measure.PathFunction;
import otgis.measure.Statistic;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.pricing.grid.StatisticGrids;

/** The mean of a function of running statistics under a model on cells, over three dates or more. */
final class StatisticPricing {
    /** Where states can be pooled, the statistics stay exact up to so many values on a date. */
    private static final int MOST_EXACT_VALUES = 600;
    /** Beyond that, one statistic gets a grid of so many points, and several get about so many together. */
    private static final int VALUES_OF_ONE = 300;

    private static final double VALUES_OF_SEVERAL = 4500;
    /** So many trial steps tell how an update behaves. */
    private static final int TRIAL_STEPS = 20_000;
    /** A change of a price by this share shows a slope, and all but never crosses a jump. */
    private static final double NUDGE = 1e-9;
    /** The multiples of this number spread most evenly between whole numbers. */
    private static final double GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;

    /** @param onlyJumps whether the update is constant in the new price, but for jumps */
    private record Habits(boolean readsPriceBefore, boolean onlyJumps) {}

    private final Chain chain;
    private final Pieces[] pieces;
    private final double[] levels;
    private final Consumer<String> notes;
    private final double[][][] points;
    private double sum;
    private double total;
    /** The laws of one date's pieces, from each cell of the date before. The pass asks for the dates in order. */
    private double[][] rows = {};

    private int rowsDate = -1;

    StatisticPricing(Chain chain, Pieces[] pieces, double[] levels, Consumer<String> notes) {
        this.chain = chain;
        this.pieces = pieces;
        this.levels = levels;
        this.notes = notes;
        this.points = Arrays.stream(pieces)
                .map(own -> Arrays.stream(own.middles)
                        .mapToObj(price -> new double[] {price})
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    double mean(PathFunction function) {
        List<Statistic> statistics = new ArrayList<>();
        boolean pooled = true;
        for (Statistic statistic : function.getStatistics()) {
            Habits habits = habits(statistic);
            pooled &= !habits.readsPriceBefore();
            statistics.add(carried(statistic, habits));
        }
        PathFunction exact = function.withStatistics(statistics);
        double exactStates = Math.max(
                PointModel.VALUES * Cells.COUNT, PointModel.MOST_EXACT_MOVES / Cells.COUNT / (chain.dates() - 2));
        if (!pass(function, exact, pooled, pooled ? MOST_EXACT_VALUES : exactStates)) {
            pass(function, gridded(exact, pooled), pooled, Double.POSITIVE_INFINITY);
        }
        return sum / total;
    }

    /** @param carried the function with the statistics as they are kept before the last step */
    private boolean pass(PathFunction function, PathFunction carried, boolean pooled, double mostDepartures) {
        return ForwardPass.toLastStep(
                carried,
                points,
                this::next,
                pooled,
                mostDepartures,
                Chain::checkpoint,
                notes,
                (values, piece, masses) -> addLastStep(function, values, piece, masses));
    }

    private double[] next(int date, int piece) {
        if (date != rowsDate) {
            rows = Arrays.stream(chain.steps[date])
                    .map(row -> pieces[date].masses(1, row))
                    .toArray(double[][]::new);
            rowsDate = date;
        }
        return rows[date == 0 ? 0 : pieces[date - 1].cells[piece]];
    }

    private void addLastStep(PathFunction function, double[] values, int piece, double[] masses) {
        int last = chain.dates() - 1;
        double before = pieces[last - 1].middles[piece];
        List<Statistic> statistics = function.getStatistics();
        double[] ending = new double[values.length];
        double mass = FAST.sum(masses, 0, masses.length);
        total += mass;
        sum += mass
                * pieces[last].mean(masses, price -> {
                    for (int k = 0; k < ending.length; k++) {
                        ending[k] = updated(statistics.get(k), last - 1, values[k], before, price);
                        if (Double.isNaN(ending[k])) {
                            throw new BadInputException(statistics.get(k) + " is " + Text.fault(ending[k])
                                    + " at the point " + Text.number(price) + " of date " + last);
                        }
                    }
                    double value = function.apply(ending, new double[][] {{price}});
                    if (!Double.isFinite(value)) {
                        throw new BadInputException("the payoff is " + Text.fault(value) + " at the last point "
                                + Text.number(price) + " with the statistics " + Text.point(ending));
                    }
                    return value;
                });
    }

    /** The statistic for the steps before the last. See {@link #scattered} for one that counts moves. */
    private Statistic carried(Statistic statistic, Habits habits) {
        return habits.readsPriceBefore() && habits.onlyJumps() && statistic.getGrid() == null
                ? scattered(statistic)
                : statistic;
    }

    /**
     * A statistic that jumps with the size of a move, such as a count of rises, would judge every move within one cell alike. So
     * it reads the new price at a place in its piece that varies evenly with the piece before.
     */
    private Statistic scattered(Statistic statistic) {
        return Statistic.running(
                (double price) -> statistic.start(new double[] {price}), (date, value, before, after) -> {
                    double[] edges = pieces[date + 1].edges;
                    int piece = pieces[date + 1].holding(after);
                    double turns = GOLDEN_SECTION * (1 + date + pieces[date].holding(before));
                    double place = turns - Math.floor(turns);
                    return updated(
                            statistic, date, value, before, edges[piece] + place * (edges[piece + 1] - edges[piece]));
                });
    }

    /** Tries each step of some of the model's paths again: from any other price, however unlikely, and to a price close by. */
    private Habits habits(Statistic statistic) {
        SplittableRandom random = new SplittableRandom(0);
        boolean readsPriceBefore = false;
        boolean onlyJumps = true;
        for (int trial = 0; trial < TRIAL_STEPS / chain.dates(); trial++) {
            int cell = Sampler.draw(chain.laws[0], random);
            double before = chain.points[0][cell][0];
            double value = statistic.start(new double[] {before});
            for (int date = 0; date + 1 < chain.dates(); date++) {
                cell = Sampler.draw(chain.steps[date + 1][cell], random);
                double after = chain.points[date + 1][cell][0];
                double other = points[date][random.nextInt(points[date].length)][0];
                double next = updated(statistic, date, value, before, after);
                readsPriceBefore |= updated(statistic, date, value, other, after) != next;
                onlyJumps &= updated(statistic, date, value, before, after * (1 + NUDGE))
                        == updated(statistic, date, value, before, after * (1 + 2 * NUDGE));
                value = next;
                before = after;
            }
        }
        return new Habits(readsPriceBefore, onlyJumps);
    }

    private PathFunction gridded(PathFunction function, boolean pooled) {
        StatisticGrids grids = chain.statisticGrids();
        List<Statistic> exact = function.getStatistics();
        long many = exact.stream().filter(each -> grids.fewValues(each) == 0).count();
        double together = PointModel.VALUES;
        if (pooled) {
            together = many > 1 ? VALUES_OF_SEVERAL : VALUES_OF_ONE;
        }
        int size = (int) Math.max(PointModel.FEWEST_VALUES, Math.pow(together, 1.0 / Math.max(1, many)));
        return function.withStatistics(grids.gridded(function, size).getStatistics().stream()
                .map(statistic -> exact.contains(statistic) ? statistic : withLevels(statistic))
                .toList());
    }

    /** Adds a point on either side of each level, so that a running maximum or minimum is never split across one. */
    private Statistic withLevels(Statistic statistic) {
        Support grid = statistic.getGrid();
        if (grid == null) {
            return statistic;
        }
        double[] own = grid.getPoints();
        DoubleStream sides = DoubleStream.of(levels)
                .filter(level -> level > own[0] && level < own[own.length - 1])
                .flatMap(level -> DoubleStream.of(level * (1 - Levels.SAME), level * (1 + Levels.SAME)));
        return statistic.on(
                Support.points(DoubleStream.concat(DoubleStream.of(own), sides).toArray()));
    }

    private static double updated(Statistic statistic, int date, double value, double before, double after) {
        return statistic.update(date, value, new double[] {before}, new double[] {after});
    }
}
