package otgis.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import otgis.error.BadInputException;
import otgis.numeric.Doubles;
import otgis.numeric.Loops;
import otgis.numeric.Text;
import otgis.problem.Cells;
import otgis.problem.Features;
import otgis.problem.Group;
import otgis.problem.Joints;
import otgis.problem.Limits;
import otgis.problem.SparseCells;
import otgis.solve.Solution;

/** Puts bounds on expectations into a model. Each function is centred on its bound and divided by its range. */
record Moments(ModelBuilder builder, CouplingBuilder plan) {
    private static final double INF = Double.POSITIVE_INFINITY;

    private static final double SUSPECT = 1e-12;

    /** The function's value at each point that can carry mass; NaN at the others. */
    static double[] values(Marginal end, String name, ToDoubleFunction<double[]> function) {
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

    Function<Solution, ConstraintReport> onSource(StatedConstraint statement, double[] values) {
        return onPoints(statement, values, plan.rowFunctions, "source moments");
    }

    Function<Solution, ConstraintReport> onTarget(StatedConstraint statement, double[] values) {
        return onPoints(statement, values, plan.columnFunctions, "target moments");
    }

    Function<Solution, ConstraintReport> onPairs(StatedConstraint statement, Cells function, ValueRange range) {
        if (function instanceof SparseCells sparse) {
            Group group = group(statement, range, statement.name, false);
            plan.joints.add(new Joints.Joint(group.start(), sparse.times(1 / group.unit(0))));
            return solution -> read(statement, group, solution);
        }
        Group group = group(statement, range, statement.name, true);
        for (int t = 0; t < group.size(); t++) {
            double factor = 1 / group.unit(t);
            double centre = group.centre(t);
            int columns = plan.columns();
            plan.joints.add(new Joints.Joint(group.start() + t, (i, scratch) -> {
                Loops.FAST.affine(1, function.row(i, scratch), -centre, scratch, 0, columns);
                Loops.FAST.affine(factor, scratch, 0, scratch, 0, columns);
                return scratch;
            }));
        }
        return solution -> read(statement, group, solution);
    }

    private Function<Solution, ConstraintReport> onPoints(
            StatedConstraint statement, double[] values, List<Features.Single> functions, String block) {
        var extremes = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        Group group = group(statement, new ValueRange(extremes.getMin(), extremes.getMax()), block, true);
        for (int t = 0; t < group.size(); t++) {
            double unit = group.unit(t);
            double centre = group.centre(t);
            double[] function = Doubles.mapped(values, value -> Double.isNaN(value) ? 0 : (value - centre) / unit);
            functions.add(Features.Single.of(group.start() + t, function));
        }
        return solution -> read(statement, group, solution);
    }

    /** A function that is mostly 0 is not {@code centred}, which would fill it. */
    private Group group(StatedConstraint statement, ValueRange range, String block, boolean centred) {
        boolean soft = statement.price < INF;
        String description = statement.name + " " + statement.requirement();
        if (range.size() > 0 && range.size() < SUSPECT) {
            builder.note(
                    "The function of '" + statement.name + "' is never larger than " + Text.rough(range.size())
                            + ". If that is only rounding, as of a sine at its zeros, leave the constraint out: it is taken at its word.");
        }
        builder.requireKnownMass(statement);
        double lower = statement.lower;
        double upper = statement.upper;
        if (!soft) {
            range.requireReach(statement.name, description, lower, upper);
            lower = Math.min(lower, range.greatest());
            upper = Math.max(upper, range.least());
        }
        if (!soft && range.isConstant()) {
            lower = -INF;
            upper = INF;
        } else if (statement.lower < statement.upper) {
            lower = lower <= range.least() ? -INF : lower;
            upper = upper >= range.greatest() ? INF : upper;
        } else if (!soft) {
            lower = upper = range.clamp(statement.lower);
        }
        // With a free mass only a bound of 0 is linear in the plan, so a band takes two functions.
        List<double[]> bands = new ArrayList<>();
        if (!builder.massFixed && lower < upper && Double.isFinite(upper - lower)) {
            bands.add(new double[] {lower, INF});
            bands.add(new double[] {-INF, upper});
        } else {
            bands.add(new double[] {lower, upper});
        }
        double unit = soft ? range.unitReaching(lower, upper) : range.unit();
        double[] centres = bands.stream()
                .mapToDouble(b -> centred ? range.clamp(b[0] > -INF ? b[0] : b[1]) : 0)
                .toArray();
        double[] lows = Doubles.of(centres.length, t -> builder.mass * ((bands.get(t)[0] - centres[t]) / unit));
        double[] highs = Doubles.of(centres.length, t -> builder.mass * ((bands.get(t)[1] - centres[t]) / unit));
        double[] units = Doubles.filled(centres.length, unit);
        Limits limits = new Limits(lows, highs, INF, statement.price * unit / builder.mass);
        String system = limits.isFixed() ? block : statement.name;
        return builder.addMoments(statement.name, description, limits, system, units, centres);
    }

    private static ConstraintReport read(StatedConstraint statement, Group group, Solution solution) {
        double mass = solution.mass();
        double value = group.centre(0) + (mass > 0 ? group.unit(0) * (solution.sums()[group.start()] / mass) : 0);
        double multiplier = Doubles.sum(ModelBuilder.slice(solution.multipliers(), group)) * mass / group.unit(0);
        return ConstraintReport.scalar(statement, value, multiplier);
    }
}
