package otgis.formulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.problem.Cells;
import otgis.problem.Conditional;
import otgis.result.WeakResult;
import otgis.solve.Solution;

/** Weak transport as a plan whose rows have a second part, on the auxiliary support, with the same mass and mean. */
public final class WeakProblem {
    private WeakProblem() {}

    /** Solves with the means among the auxiliary points, or the target's if those are null. */
    public static WeakResult solve(
            Marginals marginals, PairCost cost, double epsilon, @Nullable Support auxiliary, SolveContext context) {

        Support target = marginals.target().support();
        Support means = auxiliary == null ? target : auxiliary;
        if (cost.isMatrix()) {
            throw new BadInputException("weakTransport needs the cost at any mean, so it cannot be a matrix");
        }
        if (cost.isCosine()) {
            throw new BadInputException(
                    "weakTransport needs a cost that is convex in its second argument, and cosineDistance is not");
        }
        if (means.getDimension() != target.getDimension()) {
            throw new BadInputException("the auxiliary support has " + means.getDimension()
                    + " dimensions, but the target has " + target.getDimension());
        }
        for (Support support : List.of(marginals.source().support(), target, means)) {
            if (IntStream.range(0, support.getDimension()).anyMatch(axis -> support.period(axis) > 0)) {
                throw new BadInputException("weakTransport takes means, which a circle does not have; use a grid");
            }
        }
        int columns = target.getSize();
        Cells paid = cost.cells(marginals.source(), Marginal.free("auxiliary", means), 1, context);
        ModelBuilder builder = new ModelBuilder(marginals.mass(), true, context);
        CouplingBuilder plan = builder.add(new CouplingBuilder(marginals.source(), marginals.target(), (i, scratch) -> {
            System.arraycopy(paid.row(i, scratch), 0, scratch, columns, means.getSize());
            Arrays.fill(scratch, 0, columns, 0);
            return scratch;
        }));
        plan.extraColumns = means.getSize();
        double[] centres = new double[target.getDimension()];
        for (int axis = 0; axis < centres.length; axis++) {
            centres[axis] = link(builder, plan, means, axis, context);
        }
        WeakOutcome.Means reader = new WeakOutcome.Means(marginals, cost, centres);
        Solution solution = context.solve(builder.model(epsilon), audit -> reader.cost(audit.planSums(0)));
        return new WeakOutcome(context, builder, solution, means, reader);
    }

    /** Gives both parts of a row the same mean. The centre that it returns makes the steps of Algorithm 4 come out. */
    private static double link(
            ModelBuilder builder, CouplingBuilder plan, Support means, int axis, SolveContext context) {
        double[] y = plan.target.support().coordinates(axis);
        double[] m = means.coordinates(axis);
        var targets = Arrays.stream(y).summaryStatistics();
        var auxiliaries = Arrays.stream(m).summaryStatistics();
        double centre = (targets.getMin() + auxiliaries.getMax()) / 2;
        double[] function = new double[y.length + m.length];
        Arrays.setAll(function, j -> j < y.length ? y[j] - centre : centre - m[j - y.length]);
        var range = Arrays.stream(function).summaryStatistics();
        double unit = new ValueRange(range.getMin(), range.getMax()).unit();
        if (Math.max(auxiliaries.getMin() - targets.getMin(), targets.getMax() - auxiliaries.getMax()) > 1e-9 * unit) {
            context.note("The auxiliary support, from " + Text.number(auxiliaries.getMin()) + " to "
                    + Text.number(auxiliaries.getMax())
                    + ", does not span the target's, and the means must lie within it.");
        }
        StatedConstraint statement = new StatedConstraint(
                StatedConstraint.Kind.CONDITIONAL, means.getDimension() == 1 ? "means" : "means[" + axis + "]");
        statement.bound(0, 0);
        String description = "the rule that each mean lies within the auxiliary support";
        plan.conditionals.add(new Conditional(statement.name, description, (i, scratch) -> function, 0, 0, unit, 0));
        builder.report(solution -> ConstraintReport.conditional(statement, axis, plan.source, solution));
        return centre;
    }
}
