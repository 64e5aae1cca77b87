package otgis.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import otgis.Otgis;
import otgis.PathsBuilder;
import otgis.TransportBuilder;
import otgis.measure.Measure;
import otgis.measure.PairFunction;
import otgis.measure.PathFunction;
import otgis.measure.PointFunction;
import otgis.measure.Statistic;
import otgis.measure.StepFunction;
import otgis.measure.Support;

/**
 * A random problem over a few dates, stated twice: to {@code paths}, and with one unknown for each path. Its laws and limits are
 * those of a random walk, so it has a solution.
 */
public final class ListedPaths {
    private static final double INF = Double.POSITIVE_INFINITY;

    private static final Statistic TOP =
            Statistic.running(PointFunction.of(x -> x[0]), (date, top, x, y) -> Math.max(top, y[0]));

    private record Row(double[] values, double lower, double upper) {}

    public final PathsBuilder builder = Otgis.paths();

    private final SplittableRandom random;
    private final int dates;
    private final int axes;
    private final List<double[][]> paths = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final double[] walk;
    private final double[] costs;
    private final int sign;

    /** @param bands whether limits may be inequalities */
    public ListedPaths(long seed, boolean bands) {
        random = new SplittableRandom(seed);
        axes = random.nextInt(4) == 0 ? 2 : 1;
        dates = axes == 2 ? 2 : random.nextInt(2, 5);
        int first = random.nextInt(1, 3);
        List<Support> supports =
                IntStream.range(0, dates).mapToObj(t -> lattice(first + t)).toList();
        list(supports, new double[0][]);
        walk = paths.stream().mapToDouble(ListedPaths::chance).toArray();
        double mass = Arrays.stream(walk).sum();
        Arrays.setAll(walk, p -> walk[p] / mass);
        rows.add(new Row(valuesOf(path -> 1), 1, 1));
        for (int t = 0; t < dates; t++) {
            stateDate(t, supports.get(t));
        }
        stateDrift(random.nextInt(bands ? 5 : 3));
        stateExpectations(bands);
        sign = random.nextBoolean() ? 1 : -1;
        costs = valuesOf(stateCost());
        if (sign < 0) {
            builder.maximize();
        }
    }

    /** So many points a side, two apart, about 0. */
    private Support lattice(int size) {
        Support line = Support.grid(1 - size, size - 1, size);
        return axes == 1 ? line : Support.product(line, line);
    }

    private void list(List<Support> supports, double[][] past) {
        if (past.length == dates) {
            paths.add(past);
            return;
        }
        for (int i = 0; i < supports.get(past.length).getSize(); i++) {
            double[][] longer = Arrays.copyOf(past, past.length + 1);
            longer[past.length] = supports.get(past.length).point(i);
            list(supports, longer);
        }
    }

    /** In proportion to the chance of a path whose coordinates take fair steps of 1, or also of 3 where there is room. */
    private static double chance(double[][] path) {
        double chance = 1;
        for (int t = 1; t < path.length; t++) {
            for (int axis = 0; axis < path[t].length; axis++) {
                double move = Math.abs(path[t][axis] - path[t - 1][axis]);
                boolean wide = Math.abs(path[t - 1][axis]) + 3 <= t;
                chance *= move == 1 ? (wide ? 0.3 : 0.5) : move == 3 && wide ? 0.2 : 0;
            }
        }
        return chance;
    }

    private void stateDate(int date, Support support) {
        int kind = random.nextInt(axes + 2);
        if (kind == 0) {
            builder.through(support);
        } else if (kind < 3) {
            builder.through(lawOf(support, path -> path[date]));
        } else {
            builder.through(support);
            for (int axis = 0; axis < axes; axis++) {
                int own = axis;
                builder.marginal(
                        date, axis, lawOf(support.getFactors().get(axis), path -> new double[] {path[date][own]}));
            }
        }
    }

    private Measure lawOf(Support support, Function<double[][], double[]> part) {
        double[] weights = new double[support.getSize()];
        for (int i = 0; i < weights.length; i++) {
            double[] point = support.point(i);
            double[] indicator = valuesOf(path -> Arrays.equals(part.apply(path), point) ? 1 : 0);
            weights[i] = mean(indicator);
            rows.add(new Row(indicator, weights[i], weights[i]));
        }
        return Measure.of(support, weights);
    }

    private void stateDrift(int kind) {
        switch (kind) {
            case 0 -> {
                return;
            }
            case 3 -> builder.submartingale();
            case 4 -> builder.supermartingale();
            default -> builder.martingale();
        }
        Map<String, double[]> byPast = new HashMap<>();
        for (int p = 0; p < paths.size(); p++) {
            double[][] path = paths.get(p);
            for (int t = 1; t < dates; t++) {
                for (int axis = 0; axis < axes; axis++) {
                    String past = axis + Arrays.deepToString(Arrays.copyOf(path, t));
                    byPast.computeIfAbsent(past, key -> new double[paths.size()])[p] =
                            path[t][axis] - path[t - 1][axis];
                }
            }
        }
        byPast.values().forEach(moves -> rows.add(new Row(moves, kind == 4 ? -INF : 0, kind == 3 ? INF : 0)));
    }

    private void stateExpectations(boolean bands) {
        for (int count = random.nextInt(4); count > 0; count--) {
            int date = random.nextInt(dates - 1);
            double tilt = random.nextDouble(0.3, 1);
            int kind = random.nextInt(4);
            double[] values = valuesOf(path -> kind == 0
                    ? Math.sin(tilt * path[date][0] * path[date + 1][0])
                    : kind == 1 ? Math.cos(tilt * top(path)) : Math.exp(tilt * path[date + 1][0] / 3));
            int form = bands ? random.nextInt(4) : 0;
            double room = form == 0 ? 0 : random.nextDouble(0.001, 0.05);
            Row row = new Row(values, form == 2 ? -INF : mean(values) - room, form == 3 ? INF : mean(values) + room);
            rows.add(row);
            (kind == 0
                            ? builder.stepExpectation(date, PairFunction.of((x, y) -> Math.sin(tilt * x[0] * y[0])))
                            : kind == 1
                                    ? builder.expectation(
                                            PathFunction.of(List.of(TOP), (top, last) -> Math.cos(tilt * top[0])))
                                    : builder.dateExpectation(
                                            date + 1, PointFunction.of(x -> Math.exp(tilt * x[0] / 3))))
                    .between(row.lower, row.upper);
        }
    }

    private static double top(double[][] path) {
        return Arrays.stream(path).mapToDouble(point -> point[0]).max().orElseThrow();
    }

    private ToDoubleFunction<double[][]> stateCost() {
        double phase = random.nextDouble(6);
        double longest = random.nextBoolean() ? 3 : INF;
        StepFunction step = (date, x, y) -> Math.abs(y[0] - x[0]) > longest
                ? INF
                : Math.sin(phase + date + x[0] + 2 * x[axes - 1] * y[0] + y[axes - 1] * y[0]);
        builder.stepCost(step);
        int kind = random.nextInt(3);
        ToDoubleFunction<double[][]> end = path -> kind == 0
                ? 0
                : kind == 1
                        ? Math.cos(top(path) * path[dates - 1][0])
                        : Math.cos(phase * path[0][0] + path[dates - 1][0] * path[1][0]);
        if (kind > 0) {
            builder.cost(
                    kind == 1
                            ? PathFunction.of(List.of(TOP), (top, last) -> Math.cos(top[0] * last[0]))
                            : PathFunction.of(end));
        }
        return path -> end.applyAsDouble(path)
                + IntStream.range(1, dates)
                        .mapToDouble(t -> step.apply(t - 1, path[t - 1], path[t]))
                        .sum();
    }

    /** The optimal cost at epsilon 0, by ojAlgo's simplex method. */
    public double optimum() {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        for (double cost : costs) {
            model.addVariable().lower(0).upper(cost < INF ? 1 : 0).weight(cost < INF ? sign * cost : 0);
        }
        for (Row row : rows) {
            Expression expression = model.addExpression();
            for (int p = 0; p < costs.length; p++) {
                expression.set(p, row.values[p]);
            }
            if (row.lower > -INF) {
                expression.lower(row.lower);
            }
            if (row.upper < INF) {
                expression.upper(row.upper);
            }
        }
        Optimisation.Result result = model.minimise();
        return result.getState().isOptimal() ? sign * result.getValue() : Double.NaN;
    }

    /** The objective at a positive epsilon, by {@code transport} from one point to the list of paths. */
    public double objective(double epsilon) {
        TransportBuilder problem = Otgis.transport()
                .from(Measure.dirac(0))
                .to(Support.grid(0, costs.length - 1, costs.length))
                .cost((double x, double p) -> costs[(int) p] < INF ? sign * costs[(int) p] : INF)
                .epsilon(epsilon);
        rows.forEach(row ->
                problem.targetExpectation((double p) -> row.values[(int) p]).between(row.lower, row.upper));
        return problem.solve().getObjective();
    }

    private double[] valuesOf(ToDoubleFunction<double[][]> function) {
        return paths.stream().mapToDouble(function).toArray();
    }

    private double mean(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(p -> walk[p] * values[p])
                .sum();
    }
}
