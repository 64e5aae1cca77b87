package otgis.formulation.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import otgis.error.BadInputException;
import otgis.error.InfeasibleException;
import otgis.formulation.PairCost;
import otgis.formulation.SolveContext;
import otgis.measure.StepFunction;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.Memory;
import otgis.numeric.Text;
import otgis.problem.GroundCost;
import otgis.solve.paths.PathSolver;
import otgis.solve.paths.graph.Moves;

/** Lists the states that paths can reach and the moves between them, date by date. The user's functions are called here. */
final class StateGraph {
    private static final double INF = Double.POSITIVE_INFINITY;
    /** The graph may take this share of the memory; the rest is for Newton's equations. */
    private static final double MEMORY_SHARE = 0.6;

    private static final double LONGEST_ARRAY = Integer.MAX_VALUE - 16;

    /** For so many bytes, more memory is no advice. */
    private static final double BEYOND_ANY_HEAP = 1e13;

    /** The allowed steps from one point: the points reached, and the cost and step expectations of each. */
    private record Steps(int[] targets, double[] costs, double[][] features) {}

    final Recorder recorder;
    final List<Moves> moves = new ArrayList<>();
    /** Whether a cost of infinity left some move out. */
    boolean forbids;

    private final PathStatement statement;
    private final Dates dates;
    private final OrderOfLaws order;
    private final SolveContext context;
    private final int onSteps;
    private final int onMoves;
    private double bytes;

    StateGraph(PathStatement statement, Dates dates, OrderOfLaws order, double epsilon, SolveContext context) {
        this.statement = statement;
        this.dates = dates;
        this.order = order;
        this.context = context;
        this.recorder = new Recorder(statement.pathFunctions(), dates.points);
        this.onSteps = statement.stepExpectations.size();
        this.onMoves = onSteps + statement.expectations.size();
        if (recorder.listsPaths) {
            double paths =
                    Arrays.stream(dates.kept).mapToDouble(kept -> kept.length).reduce(1, (a, b) -> a * b);
            require(paths * bytesPerCell(dates.count() - 1), "a list of " + Text.rough(paths) + " paths");
        }
        for (int t = 0; t < dates.count(); t++) {
            if (recorder.remembersNothing() || t == dates.count() - 1) {
                for (int j = 0; j < dates.kept[t].length; j++) {
                    recorder.tables.get(t).intern(j, -1, new double[0]);
                }
            }
        }
        List<Optional<Moves>> fast = IntStream.range(0, dates.count())
                .mapToObj(t -> FastSteps.into(
                        t, statement, dates, context.monitor.settings().kernel(), epsilon))
                .toList();
        requireRoomForPoints(fast);
        for (int t = 0; t < dates.count(); t++) {
            moves.add(fast.get(t).isPresent() ? fast.get(t).get() : list(t));
        }
        recorder.notes().forEach(context::note);
    }

    /** Every kept point is at least one state, unless moves are forbidden. */
    private void requireRoomForPoints(List<Optional<Moves>> fast) {
        double least = 0;
        for (int t = 1; t < dates.count(); t++) {
            least += fast.get(t).isPresent() ? 0 : bytesPerCell(t) * dates.kept[t - 1].length * dates.kept[t].length;
        }
        require(least, "a graph with a move between any two points of neighbouring dates");
    }

    private Moves.Listed list(int date) {
        int states = date == 0 ? 1 : recorder.tables.get(date - 1).size();
        boolean last = date == dates.count() - 1;
        int width = recorder.widthInto(date);
        Steps[] steps = new Steps[date == 0 ? 1 : dates.kept[date - 1].length];
        double count = 0;
        for (int s = 0; s < states; s++) {
            int from = pointBefore(date, s);
            steps[from] = steps[from] != null ? steps[from] : stepsFrom(date, from);
            count += steps[from].targets.length;
        }
        bytes += count * bytesPerCell(date) + states * StateTable.bytes(recorder.statistics.size());
        String size = "a graph with " + Text.number(states) + " states on date " + (date - 1) + " and "
                + Text.rough(count) + " moves from them";
        require(count * width > LONGEST_ARRAY ? Math.max(bytes, Memory.budget()) : bytes, size);
        int[] starts = new int[states + 1];
        int[] next = new int[(int) (count * width)];
        double[] shares = new double[width > 1 ? next.length : 0];
        double[] costs = new double[(int) count];
        double[][] features = new double[onMoves][];
        Arrays.setAll(features, k -> new double[isOn(k, date) ? costs.length : 0]);
        int cell = 0;
        for (int s = 0; s < states; s++) {
            context.monitor.checkpoint();
            Steps own = steps[pointBefore(date, s)];
            for (int c = 0; c < own.targets.length; c++) {
                recorder.move(date, s, own.targets[c]);
                costs[cell] = own.costs[c] + (last && statement.cost != null ? finalCost() : 0);
                if (costs[cell] < INF) {
                    for (int k = 0; k < onMoves; k++) {
                        if (features[k].length > 0) {
                            features[k][cell] = k < onSteps ? own.features[k][c] : finalFeature(k - onSteps);
                        }
                    }
                    recorder.arrive(next, shares, cell++ * width);
                }
            }
            starts[s + 1] = cell;
            int reached = recorder.tables.get(date).size();
            if (reached * StateTable.bytes(recorder.statistics.size()) > MEMORY_SHARE * Memory.budget() - bytes) {
                require(
                        bytes + (double) reached * states / (s + 1) * StateTable.bytes(recorder.statistics.size()),
                        "a graph with over " + Text.number(reached) + " states on date " + date);
            }
        }
        if (cell == 0) {
            throw new InfeasibleException(
                    "the problem is infeasible: no allowed step leads to date " + date,
                    List.of("date " + Math.max(date - 1, 0), "date " + date));
        }
        int[] numbers = recorder.tables.get(date).sort();
        Arrays.setAll(next, k -> numbers[next[k]]);
        return new Moves.Listed(starts, width, next, shares, costs, features);
    }

    private int pointBefore(int date, int state) {
        return date == 0 ? 0 : recorder.tables.get(date - 1).point(state);
    }

    /** Whether a constraint on moves has values on the step into this date. */
    private boolean isOn(int feature, int date) {
        return feature < onSteps ? statement.stepExpectations.get(feature).countsInto(date) : date == dates.count() - 1;
    }

    private Steps stepsFrom(int date, int from) {
        context.monitor.checkpoint();
        int[] targets = Indices.where(dates.kept[date].length, to -> date == 0 || order.allows(date, from, to));
        double[] costs = date == 0 ? new double[targets.length] : stepCosts(date, from, targets);
        int[] open = Indices.where(targets.length, c -> costs[c] < INF);
        int[] reached = Indices.pick(targets, open);
        double[][] features = new double[onSteps][];
        for (int k = 0; k < onSteps; k++) {
            int feature = k;
            features[k] =
                    Doubles.of(isOn(k, date) ? reached.length : 0, c -> stepFeature(feature, date, from, reached[c]));
        }
        return new Steps(reached, Indices.pick(costs, open), features);
    }

    private double[] stepCosts(int date, int from, int[] targets) {
        PairCost named = statement.namedStepCost;
        StepFunction function = statement.stepCost;
        double[] costs = new double[targets.length];
        GroundCost ground = named == null ? null : FastSteps.ground(named, dates, date);
        double[] row = ground == null
                ? costs
                : ground.row(
                        dates.kept[date - 1][from], new double[ground.target().getSize()]);
        for (int c = 0; c < costs.length && function != null; c++) {
            double[] x = dates.points[date - 1][from];
            double[] y = dates.points[date][targets[c]];
            double cost =
                    ground != null ? row[dates.kept[date][targets[c]]] : function.apply(date - 1, x.clone(), y.clone());
            if (isFaulty(cost)) {
                throw new BadInputException(
                        "stepCost is " + Text.fault(cost) + stepPlace(date, x, y) + "; INF forbids a step");
            }
            costs[c] = signed(cost);
        }
        return costs;
    }

    private double stepFeature(int k, int date, int from, int to) {
        PathStatement.OfSteps expectation = statement.stepExpectations.get(k);
        double[] x = dates.points[date - 1][from];
        double[] y = dates.points[date][to];
        double value = expectation.function().apply(date - 1, x.clone(), y.clone());
        if (!Double.isFinite(value)) {
            throw new BadInputException(
                    "'" + expectation.constraint().name + "' is " + Text.fault(value) + stepPlace(date, x, y));
        }
        return value;
    }

    private static String stepPlace(int date, double[] x, double[] y) {
        return " from " + Text.point(x) + " on date " + (date - 1) + " to " + Text.point(y);
    }

    private double finalCost() {
        double cost = recorder.finish(0);
        if (isFaulty(cost)) {
            throw new BadInputException(
                    "the cost is " + Text.fault(cost) + " " + recorder.place() + "; INF forbids a path");
        }
        return signed(cost);
    }

    private double finalFeature(int expectation) {
        double value = recorder.finish(expectation + (statement.cost == null ? 0 : 1));
        if (!Double.isFinite(value)) {
            throw new BadInputException(
                    "'" + statement.expectations.get(expectation).constraint().name + "' is " + Text.fault(value) + " "
                            + recorder.place());
        }
        return value;
    }

    private boolean isFaulty(double cost) {
        return Double.isNaN(cost) || (cost == -INF && statement.sign > 0);
    }

    private double signed(double cost) {
        forbids |= Double.isInfinite(cost);
        return Double.isInfinite(cost) ? INF : statement.sign * cost;
    }

    private double bytesPerCell(int date) {
        int width = recorder.widthInto(date);
        long features = IntStream.range(0, onMoves).filter(k -> isOn(k, date)).count();
        return PathSolver.BYTES_PER_CELL + (width > 1 ? 12.0 * width : 4) + 8.0 * features;
    }

    private void require(double needed, String what) {
        if (needed > BEYOND_ANY_HEAP) {
            throw new BadInputException(what + " is too large for any memory. " + waysOut() + ".");
        }
        Memory.require(needed / MEMORY_SHARE, what, waysOut());
    }

    private String waysOut() {
        if (recorder.listsPaths) {
            return "Write the function of the whole path with running statistics, as in cost(runningMax) { top, last"
                    + " -> ... }, or as a stepCost, or use fewer points or dates";
        }
        return recorder.statistics.isEmpty()
                ? "Use fewer points or dates"
                : "Keep the running statistics on grids, as in runningAverage.on(grid(0, 2, 50)), or on coarser ones, or"
                        + " use fewer points or dates";
    }
}
