package otgis.formulation.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import otgis.error.BadInputException;
import otgis.measure.PathFunction;
import otgis.measure.Statistic;
import otgis.numeric.Memory;
import otgis.numeric.Text;

/** Carries masses forwards through the states that a function of the path needs, and keeps no moves. */
public final class ForwardPass {
    /** Moves with less mass are left out. As many as a pass may take weigh under 1e-6 together. */
    private static final double NEGLIGIBLE = 1e-15;
    /** More moves than this take minutes. */
    private static final double MOST_MOVES = 5e8;

    /** The law of each point of a date, given a point of the date before; on the first date that point is 0. */
    @FunctionalInterface
    public interface Chain {
        double[] next(int date, int point);
    }

    /** A state that one path is in with some probability: its statistics' values. */
    public record Visit(double probability, double[] values) {}

    private final Recorder recorder;
    private final double[][][] points;
    private final Chain chain;
    private final Runnable checkpoint;
    private double[] masses = {1};

    private ForwardPass(PathFunction function, double[][][] points, Chain chain, Runnable checkpoint) {
        this.recorder = new Recorder(List.of(function), points);
        this.points = points;
        this.chain = chain;
        this.checkpoint = checkpoint;
    }

    /**
     * The mean of a function under a Markov chain.
     *
     * @param points for each date, its points' coordinates
     * @param notes receives what was approximated
     */
    public static double expectation(
            PathFunction function, double[][][] points, Chain chain, Runnable checkpoint, Consumer<String> notes) {
        ForwardPass pass = new ForwardPass(function, points, chain, checkpoint);
        int last = points.length - 1;
        if (function.isOfWholePath()) {
            pass.requireFew(
                    Arrays.stream(points).mapToDouble(date -> date.length).reduce(1, (a, b) -> a * b));
        }
        for (int date = 0; date < last; date++) {
            pass.requireFew((double) pass.masses.length * points[date].length);
            pass.advance(date);
        }
        double mean = pass.finish(last);
        pass.recorder.notes().forEach(notes);
        return mean;
    }

    /** How many moves a graph for this function has if every step is allowed, or infinity if they exceed the limit. */
    public static double moves(PathFunction function, double[][][] points, double limit, Runnable checkpoint) {
        double[] ones = new double
                [Arrays.stream(points).mapToInt(date -> date.length).max().orElse(0)];
        Arrays.fill(ones, 1);
        ForwardPass pass = new ForwardPass(function, points, (date, point) -> ones, checkpoint);
        double moves = 0;
        for (int date = 0; date < points.length; date++) {
            moves += (double) pass.masses.length * points[date].length;
            if (moves > limit) {
                return Double.POSITIVE_INFINITY;
            }
            if (date + 1 < points.length) {
                pass.advance(date);
                Arrays.fill(pass.masses, 1);
            }
        }
        return moves;
    }

    /** For each date of a path but the last, the states that it is in. There are several where a statistic has a grid. */
    public static List<List<Visit>> visits(List<Statistic> statistics, double[][] path) {
        double[][][] points =
                Arrays.stream(path).map(point -> new double[][] {point}).toArray(double[][][]::new);
        ForwardPass pass = new ForwardPass(
                PathFunction.of(statistics, (values, last) -> 0), points, (date, point) -> new double[] {1}, () -> {});
        List<List<Visit>> visits = new ArrayList<>();
        for (int date = 0; date + 1 < path.length; date++) {
            pass.advance(date);
            StateTable table = pass.recorder.tables.get(date);
            visits.add(IntStream.range(0, table.size())
                    .mapToObj(s -> new Visit(pass.masses[s], table.values(s)))
                    .toList());
        }
        return visits;
    }

    private void advance(int date) {
        int[] next = new int[recorder.widthInto(date)];
        double[] shares = new double[next.length];
        Arrays.fill(shares, 1);
        StateTable table = recorder.tables.get(date);
        double[] later = new double[points[date].length];
        for (int s = 0; s < masses.length; s++) {
            double[] row = rowOf(date, s);
            for (int j = 0; j < points[date].length; j++) {
                if (masses[s] * row[j] > NEGLIGIBLE) {
                    recorder.move(date, s, j);
                    recorder.arrive(next, shares, 0);
                    later = table.size() > later.length ? Arrays.copyOf(later, 2 * table.size()) : later;
                    for (int k = 0; k < next.length; k++) {
                        later[next[k]] += masses[s] * row[j] * shares[k];
                    }
                }
            }
            if (table.size() * StateTable.bytes(recorder.statistics.size()) > Memory.budget()) {
                requireFew(Double.POSITIVE_INFINITY);
            }
        }
        masses = Arrays.copyOf(later, table.size());
    }

    private double finish(int date) {
        requireFew((double) masses.length * points[date].length);
        double sum = 0;
        double total = 0;
        for (int s = 0; s < masses.length; s++) {
            double[] row = rowOf(date, s);
            for (int j = 0; j < row.length; j++) {
                double mass = masses[s] * row[j];
                if (mass > NEGLIGIBLE) {
                    recorder.move(date, s, j);
                    double value = recorder.finish(0);
                    if (!Double.isFinite(value)) {
                        throw new BadInputException("the payoff is " + Text.fault(value) + " " + recorder.place());
                    }
                    sum += mass * value;
                    total += mass;
                }
            }
        }
        return sum / total;
    }

    private double[] rowOf(int date, int state) {
        checkpoint.run();
        return chain.next(date, date == 0 ? 0 : recorder.tables.get(date - 1).point(state));
    }

    private void requireFew(double moves) {
        if (moves > MOST_MOVES) {
            throw new BadInputException("the payoff has too many "
                    + (recorder.listsPaths
                            ? "paths to list (" + Text.rough(moves)
                                    + "). Write it with running statistics or as a sum over steps"
                            : "states. Keep its running statistics on coarser grids")
                    + ", use fewer dates, or average it over sample(count, seed).");
        }
    }
}
