package otgis;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import otgis.error.BadInputException;
import otgis.measure.Measure;
import otgis.measure.PairFunction;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.problem.Cells;
import otgis.problem.Conditional;
import otgis.problem.Displacement;
import otgis.problem.Group;

/** States a transport problem as blocks of constraints, and solves it. */
final class TransportProblem {
    private final Ends ends;
    private final int sign;
    private final Attempt attempt;
    private final Assembly assembly;
    private final Sheet sheet;

    /** @param sign -1 to maximise the cost, else 1 */
    TransportProblem(Ends ends, Cost cost, int sign, List<Statement> statements, Attempt attempt) {
        this.ends = ends;
        this.sign = sign;
        this.attempt = attempt;
        statements.stream().filter(s -> s.kind == Statement.Kind.DRIFT).forEach(this::requireOrder);
        assembly = new Assembly(ends.mass(), ends.massFixed(), attempt);
        sheet = assembly.add(
                new Sheet(ends.source(), ends.target(), cost.cells(ends.source(), ends.target(), sign, attempt)));
        if (ends.massFixed() && !ends.source().isFixed()) {
            addTotal();
        }
        Moments moments = new Moments(assembly, sheet);
        TargetMoments targetMoments = new TargetMoments(assembly, sheet, statements, attempt.followsPaper());
        for (Statement statement : statements) {
            switch (statement.kind) {
                case DRIFT -> addDrift(statement);
                case CONDITIONAL -> {
                    Cells function = tabulate(statement);
                    Span span = span(function);
                    addConditional(statement, function, span, span.size());
                }
                case JOINT -> {
                    Cells function = tabulate(statement);
                    assembly.report(moments.onPairs(statement, function, span(function)));
                }
                case SOURCE ->
                    assembly.report(moments.onSource(
                            statement,
                            Moments.values(
                                    ends.source(),
                                    statement.name,
                                    Objects.requireNonNull(statement.pointFunction)::apply)));
                default -> targetMoments.add(statement);
            }
        }
    }

    TransportOutcome solve(double epsilon) {
        return new TransportOutcome(attempt, assembly, attempt.solve(assembly.model(epsilon)), ends, sign);
    }

    private void addTotal() {
        String mass = Text.number(ends.mass());
        if (!ends.partial()) {
            assembly.addTotal("mass", "a total mass of " + mass);
            return;
        }
        Group total = assembly.addTotal("partial", "partial " + mass);
        assembly.report(solution -> Reading.equations(total, "= " + mass, solution));
    }

    private void requireOrder(Statement drift) {
        Support from = ends.source().support();
        Support to = ends.target().support();
        if (from.getDimension() != to.getDimension()) {
            throw new BadInputException(drift.name + " needs points of one dimension, but the source has "
                    + from.getDimension() + " and the target " + to.getDimension());
        }
        Measure source = ends.source().measure();
        Measure target = ends.target().measure();
        if (source != null
                && target != null
                && ends.source().isFixed()
                && ends.target().isFixed()) {
            ConvexOrders.require(source, target, drift);
        }
    }

    private void addDrift(Statement drift) {
        int dimension = ends.source().support().getDimension();
        for (int axis = 0; axis < dimension; axis++) {
            double[] x = ends.source().support().coordinates(axis);
            double[] y = ends.target().support().coordinates(axis);
            var from = Arrays.stream(x).summaryStatistics();
            var to = Arrays.stream(y).summaryStatistics();
            addConditional(
                    drift.equation(dimension == 1 ? "" : "[" + axis + "]", 0).bound(drift.lower, drift.upper),
                    new Displacement(x, y),
                    new Span(to.getMin() - from.getMax(), to.getMax() - from.getMin()),
                    new Span(to.getMin(), to.getMax()).size());
        }
    }

    /** @param size of the numbers that the function's values were computed from */
    private void addConditional(Statement statement, Cells function, Span span, double size) {
        int index = sheet.conditionals.size();
        String description = statement.name + (function instanceof Displacement ? "" : " " + statement.requirement());
        boolean band = statement.lower < statement.upper;
        sheet.conditionals.add(new Conditional(
                statement.name,
                description,
                function,
                band && statement.lower < span.least() ? Double.NEGATIVE_INFINITY : statement.lower,
                band && statement.upper > span.greatest() ? Double.POSITIVE_INFINITY : statement.upper,
                Math.max(span.unit(), Span.FINEST * size),
                4 * Math.ulp(size)));
        assembly.report(solution -> Reading.conditional(statement, index, solution));
    }

    /** A function of pairs. Where a pair can carry no mass its value is never used, so it need not be a number. */
    private Cells tabulate(Statement statement) {
        PairFunction function = Objects.requireNonNull(statement.pairFunction);
        End source = ends.source();
        End target = ends.target();
        return attempt.tabulate(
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
        return sheet.cost.row(i, new double[sheet.columns()])[j] == Double.POSITIVE_INFINITY;
    }

    private Span span(Cells function) {
        Span span = Span.EMPTY;
        double[] scratch = new double[sheet.columns()];
        for (int i = 0; i < sheet.rows(); i++) {
            double[] row = function.row(i, scratch);
            for (int j = 0; j < row.length && !ends.source().isEmptyAt(i); j++) {
                span = ends.target().isEmptyAt(j) ? span : span.including(row[j]);
            }
        }
        return span;
    }
}
