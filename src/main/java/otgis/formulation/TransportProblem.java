package otgis.formulation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import otgis.error.BadInputException;
import otgis.formulation.distortion.LocalOptimum;
import otgis.measure.Measure;
import otgis.measure.PairFunction;
import otgis.measure.PointFunction;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.problem.Cells;
import otgis.problem.Conditional;
import otgis.problem.Displacement;
import otgis.problem.Group;
import otgis.result.DistortionResult;
import otgis.solve.Solution;

/** States a transport problem as blocks of constraints, and solves it. */
public final class TransportProblem {
    private final Marginals marginals;
    private final int sign;
    private final double epsilon;
    private final SolveContext context;
    private final ModelBuilder builder;
    private final CouplingBuilder plan;
    private final CellTerms cells;
    private final Lagrangian lagrangian;

    public TransportProblem(
            Marginals given, PairTerms terms, double epsilon, List<StatedConstraint> statements, SolveContext context) {
        this.marginals = given.compacted(terms.cost(), epsilon, context);
        this.epsilon = epsilon;
        this.sign = terms.sign();
        this.context = context;
        statements.stream().filter(s -> s.kind == StatedConstraint.Kind.DRIFT).forEach(this::requireOrder);
        builder = new ModelBuilder(marginals.mass(), marginals.massFixed(), context);
        cells = new CellTerms(terms, marginals, epsilon, context);
        plan = builder.add(new CouplingBuilder(marginals.source(), marginals.target(), cells.cost));
        lagrangian = new Lagrangian(marginals, terms, cells, plan, statements, context);
        builder.lagrangian = lagrangian;
        plan.capacity = cells.capacity;
        if (plan.capacity != null) {
            builder.report(ConstraintReport::capacity);
        }
        if (marginals.massFixed() && !marginals.source().isFixed()) {
            addTotal();
        }
        Moments moments = new Moments(builder, plan);
        TargetMoments targetMoments = new TargetMoments(builder, plan, statements, context.followsPaper());
        for (StatedConstraint statement : statements) {
            switch (statement.kind) {
                case DRIFT -> addDrift(statement);
                case CONDITIONAL -> {
                    Cells function = tabulate(statement);
                    ValueRange range = range(function);
                    addConditional(statement, function, range, range.size());
                }
                case JOINT -> {
                    Cells function = tabulate(statement);
                    // With a free mass each function must be centred on its bound, which fills it.
                    Cells kept = marginals.massFixed()
                            ? context.compressed(function, plan.rows(), plan.columns())
                            : function;
                    Function<Solution, ConstraintReport> report = moments.onPairs(statement, kept, range(function));
                    builder.report(report);
                    lagrangian.joints.add(new Lagrangian.Joint(statement, kept, report));
                }
                case SOURCE -> {
                    PointFunction function = Objects.requireNonNull(statement.pointFunction);
                    double[] values = builder.values(marginals.source(), statement.name, function::apply);
                    Function<Solution, ConstraintReport> report = moments.onSource(statement, values);
                    builder.report(report);
                    plan.pointTerms.add(Lagrangian.OfPoints.of(statement.name, true, function::apply, values, report));
                }
                case AXIS_LAW -> Objects.requireNonNull(statement.axisLaw).addTo(builder, plan, statement);
                default -> targetMoments.add(statement);
            }
        }
    }

    public TransportOutcome solve() {
        return new TransportOutcome(context, builder, cells.solve(builder.model(epsilon)), marginals, sign, false);
    }

    /** The solution with fewest cells of a problem at epsilon 0 that has no further constraints. */
    public TransportOutcome solveVertex() {
        return new TransportOutcome(context, builder, context.solveVertex(builder.model(0)), marginals, sign, true);
    }

    /**
     * A local optimum of the problem with a distortion added.
     *
     * @param vertex whether a plan with fewest cells is preferred
     */
    public DistortionResult solve(DistortionTerm distortion, boolean vertex) {
        DistortionTerm.Tables tables = distortion.tables(marginals, context);
        lagrangian.distortion = tables;
        LocalOptimum found = distortion.solve(builder.model(epsilon), tables, cells, marginals, sign, vertex, context);
        if (vertex && !found.isVertex()) {
            context.note("vertex() was not met: every start led to an optimum that blends several vertices.");
        }
        return new DistortionOutcome(context, builder, found, marginals, sign, cells.constant, vertex);
    }

    private void addTotal() {
        String mass = Text.number(marginals.mass());
        if (!marginals.partial()) {
            builder.addTotal("mass", "a total mass of " + mass);
            return;
        }
        Group total = builder.addTotal("partial", "partial " + mass);
        builder.report(solution -> ConstraintReport.equations(total, "= " + mass, solution));
    }

    private void requireOrder(StatedConstraint drift) {
        Support from = marginals.source().support();
        Support to = marginals.target().support();
        if (from.getDimension() != to.getDimension()) {
            throw new BadInputException(drift.name + " needs points of one dimension, but the source has "
                    + from.getDimension() + " and the target " + to.getDimension());
        }
        Measure source = marginals.source().measure();
        Measure target = marginals.target().measure();
        if (Double.isInfinite(drift.price)
                && source != null
                && target != null
                && marginals.source().isFixed()
                && marginals.target().isFixed()) {
            ConvexOrders.require(source, target, drift);
        }
    }

    private void addDrift(StatedConstraint drift) {
        int dimension = marginals.source().support().getDimension();
        for (int axis = 0; axis < dimension; axis++) {
            double[] x = marginals.source().support().coordinates(axis);
            double[] y = marginals.target().support().coordinates(axis);
            var from = Arrays.stream(x).summaryStatistics();
            var to = Arrays.stream(y).summaryStatistics();
            addConditional(
                    drift.equation(dimension == 1 ? "" : "[" + axis + "]", 0).bound(drift.lower, drift.upper),
                    new Displacement(x, y),
                    new ValueRange(to.getMin() - from.getMax(), to.getMax() - from.getMin()),
                    new ValueRange(to.getMin(), to.getMax()).size());
        }
    }

    /** @param size of the numbers that the function's values were computed from */
    private void addConditional(StatedConstraint statement, Cells function, ValueRange range, double size) {
        builder.requireKnownMass(statement);
        int index = plan.conditionals.size();
        String description = statement.name + (function instanceof Displacement ? "" : " " + statement.requirement());
        boolean band = statement.lower < statement.upper;
        double lower = band && statement.lower < range.least() ? Double.NEGATIVE_INFINITY : statement.lower;
        double upper = band && statement.upper > range.greatest() ? Double.POSITIVE_INFINITY : statement.upper;
        boolean soft = Double.isFinite(statement.price);
        double unit = Math.max(soft ? range.unitReaching(lower, upper) : range.unit(), ValueRange.FINEST * size);
        double price = statement.price / marginals.mass();
        plan.conditionals.add(
                new Conditional(statement.name, description, function, lower, upper, unit, 4 * Math.ulp(size), price));
        builder.report(solution -> ConstraintReport.conditional(statement, index, marginals.source(), solution));
    }

    /** A function of pairs. Where a pair can carry no mass its value is never used, so it need not be a number. */
    private Cells tabulate(StatedConstraint statement) {
        PairFunction function = Objects.requireNonNull(statement.pairFunction);
        Marginal source = marginals.source();
        Marginal target = marginals.target();
        return context.tabulate(
                "the function of '" + statement.name + "'", source.support(), target.support(), (i, j, x, y) -> {
                    double value = function.apply(x, y);
                    if (Double.isFinite(value)) {
                        return value;
                    }
                    if (source.isEmptyAt(i) || target.isEmptyAt(j) || isForbidden(i, j)) {
                        return 0;
                    }
                    throw new BadInputException("the function of '" + statement.name + "' is " + Text.fault(value)
                            + " from " + Text.point(x) + " to " + Text.point(y));
                });
    }

    private boolean isForbidden(int i, int j) {
        return plan.cost.row(i, new double[plan.columns()])[j] == Double.POSITIVE_INFINITY;
    }

    private ValueRange range(Cells function) {
        ValueRange range = ValueRange.EMPTY;
        double[] scratch = new double[plan.columns()];
        for (int i = 0; i < plan.rows(); i++) {
            double[] row = function.row(i, scratch);
            for (int j = 0; j < row.length && !marginals.source().isEmptyAt(i); j++) {
                range = marginals.target().isEmptyAt(j) ? range : range.including(row[j]);
            }
        }
        return range;
    }
}
