package otgis;

import static otgis.formulation.GivenWords.positive;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.formulation.SolveContext;
import otgis.formulation.StatedConstraint;
import otgis.formulation.StatedConstraint.Kind;
import otgis.formulation.paths.PathOutcome;
import otgis.formulation.paths.PathProblem;
import otgis.formulation.paths.PathStatement;
import otgis.measure.Measure;
import otgis.measure.PairFunction;
import otgis.measure.PathFunction;
import otgis.measure.PointFunction;
import otgis.measure.Statistic;
import otgis.measure.StepFunction;
import otgis.measure.Support;
import otgis.result.PathResult;
import otgis.result.Result;

/**
 * States a law of paths over dates 0, 1, 2, and so on. It minimises the expected cost plus epsilon sum(P (log P - 1)) over
 * whole paths. Every expectation is per unit of mass.
 */
public final class PathsBuilder extends RegularizedBuilder<PathsBuilder, PathResult> {
    private static final double INF = Double.POSITIVE_INFINITY;

    private final PathStatement statement = new PathStatement();
    /** Numbers, names and checks the constraints by the rules of {@code transport}. */
    private final ConstrainedBuilder<?, ?> constraints = new TransportBuilder();

    private @Nullable PathOutcome earlier;

    PathsBuilder() {
        super("paths");
    }

    /** Adds a date for each measure, with that law. */
    public PathsBuilder through(Measure... laws) {
        Arrays.stream(laws).forEach(law -> statement.dates.add(new PathStatement.Date(law.getSupport(), law)));
        return this;
    }

    /** Adds a date for each support, with a free law on it. */
    public PathsBuilder through(Support... supports) {
        Arrays.stream(supports).forEach(support -> statement.dates.add(new PathStatement.Date(support, null)));
        return this;
    }

    /** Fixes the law of one coordinate on one date. */
    public PathsBuilder marginal(int date, int axis, Measure law) {
        if (law.getSupport().getDimension() != 1) {
            throw new BadInputException("marginal takes a measure on the line, but got " + law);
        }
        statement.axisLaws.add(new PathStatement.AxisLaw(date, axis, law));
        return once("marginal(" + date + ", " + axis + ")");
    }

    /** Given the whole past, the next point's mean is the present point, in each coordinate. */
    public PathsBuilder martingale() {
        return drift("martingale", 0, 0);
    }

    /** Given the whole past, the next point's mean is at least the present point, in each coordinate. */
    public PathsBuilder submartingale() {
        return drift("submartingale", 0, INF);
    }

    /** Given the whole past, the next point's mean is at most the present point, in each coordinate. */
    public PathsBuilder supermartingale() {
        return drift("supermartingale", -INF, 0);
    }

    /** Makes the martingale words speak of each point divided by its date's number, such as a price over its forward. */
    public PathsBuilder numeraire(double... values) {
        Arrays.stream(values).forEach(value -> positive("each value of numeraire", value));
        statement.numeraire = values.clone();
        return once("numeraire");
    }

    /** A named cost, or a function, summed over the steps. */
    public PathsBuilder stepCost(Cost cost) {
        if (cost.definition.isMatrix()) {
            throw new BadInputException("stepCost takes a named cost or a function, not a matrix");
        }
        statement.namedStepCost = cost.definition;
        return stepCost((date, x, y) -> cost.definition.between(x, y));
    }

    /** A cost of two points on the line, summed over the steps. Infinity forbids a step. */
    public PathsBuilder stepCost(DoubleBinaryOperator function) {
        return stepCost(Cost.of(PairFunction.onLine(function)));
    }

    /** A cost that depends on the date, summed over the steps. Infinity forbids a step. */
    public PathsBuilder stepCost(StepFunction function) {
        statement.stepCost = function;
        return once("stepCost");
    }

    /** A cost of the path, which adds to that of the steps. Infinity forbids a path. */
    public PathsBuilder cost(PathFunction function) {
        statement.cost = function;
        return once("cost");
    }

    /** A cost of one statistic's last value and of the last point, on the line. */
    public PathsBuilder cost(Statistic statistic, DoubleBinaryOperator function) {
        PairFunction onLine = PairFunction.onLine(function);
        return cost(PathFunction.of(List.of(statistic), onLine::apply));
    }

    /** Seeks the largest expected cost. The entropy still smooths. */
    public PathsBuilder maximize() {
        statement.sign = -1;
        return once("maximize");
    }

    /** Bounds the mean of a function of one date's point. */
    public Expectation<PathsBuilder> dateExpectation(int date, PointFunction function) {
        StatedConstraint constraint = constraints.numbered(Kind.SOURCE, "dateExpectation");
        constraint.pointFunction = function;
        statement.dateExpectations.add(new PathStatement.Dated(date, constraint));
        return new Expectation<>(this, constraint);
    }

    public Expectation<PathsBuilder> dateExpectation(int date, DoubleUnaryOperator function) {
        return dateExpectation(date, PointFunction.onLine(function));
    }

    /** Bounds the mean of a function of the step from a date to the next. */
    public Expectation<PathsBuilder> stepExpectation(int date, PairFunction function) {
        return onSteps(date, (from, x, y) -> function.apply(x, y));
    }

    public Expectation<PathsBuilder> stepExpectation(int date, DoubleBinaryOperator function) {
        return stepExpectation(date, PairFunction.onLine(function));
    }

    /** Bounds the mean of a function that is summed over all the steps. */
    public Expectation<PathsBuilder> stepExpectation(StepFunction function) {
        return onSteps(null, function);
    }

    private Expectation<PathsBuilder> onSteps(@Nullable Integer date, StepFunction function) {
        StatedConstraint constraint = constraints.numbered(Kind.TARGET, "stepExpectation");
        statement.stepExpectations.add(new PathStatement.OfSteps(date, function, constraint));
        return new Expectation<>(this, constraint);
    }

    /** Bounds the mean of a function of the path. */
    public Expectation<PathsBuilder> expectation(PathFunction function) {
        StatedConstraint constraint = constraints.numbered(Kind.JOINT, "expectation");
        statement.expectations.add(new PathStatement.OfPath(function, constraint));
        return new Expectation<>(this, constraint);
    }

    /** Names the latest constraint. Otherwise expectations are "dateExpectation", "dateExpectation 2" and so on. */
    public PathsBuilder named(String name) {
        if (name.matches("date \\d+( axis \\d+)?")) {
            throw new BadInputException("otgis keeps the name '" + name + "' for a date's law; choose another");
        }
        constraints.named(name);
        return this;
    }

    /** Lets the latest expectation or drift be missed, at {@code price} times the miss in the objective. */
    public PathsBuilder soft(double price) {
        constraints.soft(price);
        return this;
    }

    @Override
    public PathsBuilder startFrom(Result result) {
        if (!(result instanceof PathOutcome solved)) {
            throw new BadInputException("paths cannot start from the result of " + result.getKind());
        }
        earlier = solved;
        return once("startFrom");
    }

    @Override
    PathResult solve(SolveContext context) {
        int dates = statement.dates.size();
        required(dates == 0 ? null : dates, "through", "through first, second, third");
        constraints.finishedStatements();
        for (PathStatement.AxisLaw law : statement.axisLaws) {
            requireDate("marginal", law.date(), dates);
            int axes = statement.dates.get(law.date()).support().getDimension();
            if (law.axis() < 0 || law.axis() >= axes) {
                throw new BadInputException("marginal takes an axis from 0 to " + (axes - 1) + " on date " + law.date()
                        + ", but got " + law.axis());
            }
        }
        statement.dateExpectations.forEach(each -> requireDate("dateExpectation", each.date(), dates));
        for (PathStatement.OfSteps steps : statement.stepExpectations) {
            Integer date = steps.date();
            if (date != null) {
                requireDate("stepExpectation", date, dates - 1);
            } else if (dates == 1) {
                throw new BadInputException("stepExpectation sums over the steps, and one date has none");
            }
        }
        if (statement.numeraire.length > 0 && statement.numeraire.length != dates) {
            throw new BadInputException("numeraire needs one number for each of the " + dates + " dates, but got "
                    + statement.numeraire.length);
        }
        if (earlier != null && chosenEpsilon() == 0) {
            context.note("startFrom was not used: paths start from a result only at a positive epsilon.");
        }
        return PathProblem.solve(statement, chosenEpsilon(), earlier, context);
    }

    private static void requireDate(String word, int date, int end) {
        if (date < 0 || date >= end) {
            throw new BadInputException(word + " takes a date from 0 to " + (end - 1) + ", but got " + date);
        }
    }

    private PathsBuilder drift(String word, double lower, double upper) {
        StatedConstraint before = statement.drift;
        if (before != null) {
            throw new BadInputException("'" + word + "' is given after '" + before.name + "' in one paths; keep one");
        }
        statement.drift = constraints.add(new StatedConstraint(Kind.DRIFT, word).bound(lower, upper));
        return this;
    }
}
