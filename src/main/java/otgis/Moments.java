package otgis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import otgis.error.BadInputException;
import otgis.numeric.Loops;
import otgis.numeric.Text;
import otgis.problem.Cells;
import otgis.problem.Coupling;
import otgis.problem.Features;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.solve.Solution;

/** Puts bounds on expectations into a model. Each function is centred on its bound and divided by its range. */
final class Moments {
    private static final double INF = Double.POSITIVE_INFINITY;

    private static final double SUSPECT = 1e-12;

    private final Assembly assembly;
    private final Sheet sheet;

    Moments(Assembly assembly, Sheet sheet) {
        this.assembly = assembly;
        this.sheet = sheet;
    }

    /** The function's value at each point that can carry mass; NaN at the others. */
    static double[] values(End end, String name, ToDoubleFunction<double[]> function) {
        double[] values = new double[end.support().getSize()];
        for (int i = 0; i < values.length; i++) {
            double[] point = end.support().point(i);
            values[i] = end.isEmptyAt(i) ? Double.NaN : function.applyAsDouble(point);
            if (!Double.isFinite(values[i]) && !end.isEmptyAt(i)) {
                throw new BadInputException("the function of '" + name + "' is " + Text.fault(values[i]) + " at the "
                        + end.name() + " point " + Text.point(point));
            }
        }
        return values;
    }

    Function<Solution, Reading> onSource(Statement statement, double[] values) {
        return onPoints(statement, values, sheet.rowFunctions, "source moments");
    }

    Function<Solution, Reading> onTarget(Statement statement, double[] values) {
        return onPoints(statement, values, sheet.columnFunctions, "target moments");
    }

    Function<Solution, Reading> onPairs(Statement statement, Cells function, Span span) {
        Group group = group(statement, span, statement.name);
        for (int t = 0; t < group.size(); t++) {
            double factor = 1 / group.unit(t);
            double centre = group.centre(t);
            int columns = sheet.columns();
            sheet.joints.add(new Coupling.Joint(group.start() + t, (i, scratch) -> {
                Loops.FAST.affine(1, function.row(i, scratch), -centre, scratch, 0, columns);
                Loops.FAST.affine(factor, scratch, 0, scratch, 0, columns);
                return scratch;
            }));
        }
        return solution -> read(statement, group, solution);
    }

    private Function<Solution, Reading> onPoints(
            Statement statement, double[] values, List<Features.Single> functions, String block) {
        var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        Group group = group(statement, new Span(range.getMin(), range.getMax()), block);
        for (int t = 0; t < group.size(); t++) {
            double unit = group.unit(t);
            double centre = group.centre(t);
            IntToDoubleFunction scaled = i -> Double.isNaN(values[i]) ? 0 : (values[i] - centre) / unit;
            double[] function = new double[values.length];
            Arrays.setAll(function, scaled);
            functions.add(Features.Single.of(group.start() + t, function));
        }
        return solution -> read(statement, group, solution);
    }

    private Group group(Statement statement, Span span, String block) {
        boolean soft = statement.price < INF;
        String description = statement.name + " " + statement.requirement();
        if (span.size() > 0 && span.size() < SUSPECT) {
            assembly.note(
                    "The function of '" + statement.name + "' is never larger than " + Text.rough(span.size())
                            + ". If that is only rounding, as of a sine at its zeros, leave the constraint out: it is taken at its word.");
        }
        if (soft && !assembly.massFixed) {
            throw new BadInputException("'" + statement.name + "' cannot be soft while the plan's mass is free");
        }
        double lower = statement.lower;
        double upper = statement.upper;
        if (!soft) {
            span.requireReach(statement.name, description, lower, upper);
            lower = Math.min(lower, span.greatest());
            upper = Math.max(upper, span.least());
        }
        if (!soft && span.isConstant()) {
            lower = -INF;
            upper = INF;
        } else if (statement.lower < statement.upper) {
            lower = lower <= span.least() ? -INF : lower;
            upper = upper >= span.greatest() ? INF : upper;
        } else if (!soft) {
            lower = upper = span.clamp(statement.lower);
        }
        // With a free mass only a bound of 0 is linear in the plan, so a band takes two functions.
        List<double[]> bands = new ArrayList<>();
        if (!assembly.massFixed && lower < upper && Double.isFinite(upper - lower)) {
            bands.add(new double[] {lower, INF});
            bands.add(new double[] {-INF, upper});
        } else {
            bands.add(new double[] {lower, upper});
        }
        double unit = span.unit();
        double[] centres = bands.stream()
                .mapToDouble(b -> span.clamp(b[0] > -INF ? b[0] : b[1]))
                .toArray();
        double[] lows = new double[centres.length];
        double[] highs = new double[centres.length];
        double[] units = new double[centres.length];
        Arrays.setAll(lows, t -> assembly.mass * ((bands.get(t)[0] - centres[t]) / unit));
        Arrays.setAll(highs, t -> assembly.mass * ((bands.get(t)[1] - centres[t]) / unit));
        Arrays.fill(units, unit);
        Limits limits = new Limits(lows, highs, INF, statement.price * unit / assembly.mass);
        return assembly.add(new Group(
                statement.name,
                description,
                Group.Kind.MOMENT,
                assembly.next(),
                limits,
                limits.isFixed() ? block : statement.name,
                units,
                centres));
    }

    private static Reading read(Statement statement, Group group, Solution solution) {
        double mass = solution.mass();
        double value = group.centre(0) + (mass > 0 ? group.unit(0) * (solution.sums()[group.start()] / mass) : 0);
        double multiplier =
                Arrays.stream(Assembly.slice(solution.multipliers(), group)).sum() * mass / group.unit(0);
        return Reading.scalar(statement, value, multiplier);
    }
}
