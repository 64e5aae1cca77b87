package otgis.pricing.hedge;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Doubles;
import otgis.pricing.internal.Envelope;
import otgis.pricing.trade.Parts;

/**
 * A hedge of a ready payoff as a solve sees it, with prices that keep to a grid. For each step, and each memory and price from which
 * it starts, it knows what the hedge then owes, and how much it has to spare. A step has the number of the date on which it ends.
 */
final class GridHedge {
    /** The values of price over forward. */
    final double[] grid;

    private final Exposure exposure;
    private final double worth;
    private final List<Profile> options;

    /** For each step, the memories from which it starts. */
    private final List<Lattice> lattices;

    /** For each date, its needs on the grid; null for the last. */
    private final @Nullable Stage[] needs;

    /** By step, memory and start: what is owed at each point, without the step's own payoff; and the least spare money on any path there. */
    private final double[][][] owed;

    private final double[][][] spare;

    /** By step and start, what the step itself pays at each point. */
    private final double[][][] paid;

    /**
     * @param worth today's value of one unit of the payoff: negative for a sub-hedge
     * @param options for each date, today's value of what its options pay
     */
    GridHedge(
            Exposure exposure,
            double worth,
            double[] grid,
            List<Profile> options,
            List<Lattice> lattices,
            Runnable checkpoint) {
        this.exposure = exposure;
        this.worth = worth;
        this.grid = grid;
        this.options = List.copyOf(options);
        this.lattices = lattices;
        int dates = options.size();
        this.needs = new Stage[dates];
        this.owed = new double[dates][][];
        this.spare = new double[dates][][];
        this.paid = new double[dates][][];
        for (int step = dates - 1; step >= 0; step--) {
            checkpoint.run();
            goBack(step);
        }
        spare[0][0][0] = 0;
        for (int step = 0; step + 1 < dates; step++) {
            checkpoint.run();
            carrySpare(step);
        }
    }

    Lattice lattice(int step) {
        return lattices.get(step);
    }

    /** The grid's prices on a date. */
    double[] points(int date) {
        return Doubles.scaled(exposure.prices.forward(date), grid);
    }

    /** For each start of a step, the mean of the price at its end. The first step has one start, which is today. */
    double[] means(int step) {
        return step == 0 ? new double[] {exposure.prices.forward(0)} : points(step);
    }

    /** The least money that the hedge has to spare in a state. It is infinite if no path leads there. */
    double spare(int step, int node, int start) {
        return spare[step][node][start];
    }

    /** The convex envelope of the negative of what a state owes at the step's end. */
    Envelope envelope(int step, int node, int start) {
        return new Envelope(points(step), Doubles.of(grid.length, j -> -owed[step][node][j] - paid[step][start][j]));
    }

    /**
     * What is owed at each price at a step's end, less what the options pay, and without the step's own payoff.
     *
     * @param later the needs of that date; null if it is the last
     */
    DoubleUnaryOperator owed(int step, int node, @Nullable Stage later) {
        double[] memory = lattice(step).memory(node);
        List<DoubleUnaryOperator> firstReturns = step == 0 ? exposure.firstReturns() : List.of();
        return price -> {
            double sum = exposure.owed(step, later, worth, reached(step, memory, price), price);
            for (DoubleUnaryOperator first : firstReturns) {
                sum += worth * first.applyAsDouble(price);
            }
            return sum - options.get(step).at(price);
        };
    }

    /** The sums of returns that hold a step. */
    List<Parts.Steps> returns(int step) {
        return step == 0 ? List.of() : exposure.stepsFrom(step - 1);
    }

    /** From each start, what a step itself pays at each of these prices. */
    double[][] paid(int step, double[] prices) {
        double[][] table = new double[means(step).length][prices.length];
        for (Parts.Steps sum : returns(step)) {
            double[] starts = points(step - 1);
            for (int i = 0; i < starts.length; i++) {
                for (int k = 0; k < prices.length; k++) {
                    table[i][k] += worth
                            * sum.weight()
                            * sum.paid().apply(step - 1, new double[] {starts[i]}, new double[] {prices[k]});
                }
            }
        }
        return table;
    }

    private double[] reached(int step, double[] memory, double price) {
        return step == 0 ? exposure.memory.start(price) : exposure.memory.next(step - 1, memory, price, price);
    }

    /** Finds what is owed at a step's end, and from that the needs at its start. */
    private void goBack(int step) {
        double[] points = points(step);
        int nodes = lattice(step).size();
        paid[step] = paid(step, points);
        owed[step] = new double[nodes][];
        Arrays.setAll(owed[step], node -> Doubles.mapped(points, owed(step, node, needs[step])));
        spare[step] = new double[nodes][];
        Arrays.setAll(spare[step], node -> Doubles.filled(means(step).length, Double.POSITIVE_INFINITY));
        if (step > 0) {
            needs[step - 1] = new Stage(
                    lattice(step),
                    IntStream.range(0, nodes).mapToObj(node -> need(step, node)).toList());
        }
    }

    private Need need(int step, int node) {
        double[] means = means(step);
        double[] money = new double[means.length];
        double[] slopes = new double[means.length];
        for (int i = 0; i < means.length; i++) {
            Envelope negative = envelope(step, node, i);
            money[i] = -negative.valueAt(means[i]);
            slopes[i] = -negative.slopeAt(means[i]);
        }
        double[] starts = points(step - 1);
        return new Need(new Profile(starts, money), new Profile(starts, slopes));
    }

    /** A move adds to the spare money by as much as the state's line lies above what is then owed. */
    private void carrySpare(int step) {
        double[] points = points(step);
        double[] means = means(step);
        for (int node = 0; node < lattice(step).size(); node++) {
            double[] least = Doubles.filled(points.length, Double.POSITIVE_INFINITY);
            for (int i = 0; i < means.length; i++) {
                if (Double.isInfinite(spare[step][node][i])) {
                    continue;
                }
                Envelope negative = envelope(step, node, i);
                double money = spare[step][node][i] - negative.valueAt(means[i]);
                // At a corner many lines would do, and each move counts with the one that leaves it least.
                double left = -negative.slopeAt(Math.nextDown(means[i]));
                double right = -negative.slopeAt(Math.nextUp(means[i]));
                for (int j = 0; j < points.length; j++) {
                    double line = money + (points[j] < means[i] ? left : right) * (points[j] - means[i]);
                    if (j == i || !isEnd(step, i)) {
                        least[j] = Math.min(least[j], line - owed[step][node][j] - paid[step][i][j]);
                    }
                }
            }
            arrive(step, node, least);
        }
    }

    /** Whether a start lies at an end of the grid, where a martingale must stay. */
    boolean isEnd(int step, int start) {
        return step > 0 && (start == 0 || start == grid.length - 1);
    }

    /** A memory between the nodes of the next lattice counts for all those around it. */
    private void arrive(int step, int node, double[] least) {
        double[] memory = lattice(step).memory(node);
        double[] points = points(step);
        for (int j = 0; j < points.length; j++) {
            int point = j;
            lattice(step + 1).interpolate(reached(step, memory, points[j]), next -> {
                double[] ofNext = spare[step + 1][next];
                ofNext[point] = Math.min(ofNext[point], Math.max(least[point], 0));
                return 0;
            });
        }
    }
}
