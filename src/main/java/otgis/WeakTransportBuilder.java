package otgis;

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

/**
 * Barycentric weak transport, for a cost that is convex in its second argument. Each row of the plan has a second part,
 * on the auxiliary support, with the same mass and mean; that part alone pays.
 */
public final class WeakTransportBuilder extends PairBuilder<WeakTransportBuilder, WeakResult> {
    private @Nullable Support auxiliary;

    WeakTransportBuilder() {
        super("weakTransport");
    }

    /** The points among which the means are interpolated; by default the target's. Finer is nearer the true value. */
    public WeakTransportBuilder auxiliary(Support support) {
        auxiliary = support;
        return once("auxiliary");
    }

    @Override
    WeakResult solve(Attempt attempt) {
        Ends ends = ends(attempt);
        Cost cost = chosenCost();
        double epsilon = chosenEpsilon();
        Support target = ends.target().support();
        Support means = auxiliary == null ? target : auxiliary;
        if (cost.isMatrix()) {
            throw new BadInputException("weakTransport needs the cost at any mean, so it cannot be a matrix");
        }
        if (means.getDimension() != target.getDimension()) {
            throw new BadInputException("the auxiliary support has " + means.getDimension()
                    + " dimensions, but the target has " + target.getDimension());
        }
        for (Support support : List.of(ends.source().support(), target, means)) {
            if (IntStream.range(0, support.getDimension()).anyMatch(axis -> support.period(axis) > 0)) {
                throw new BadInputException("weakTransport takes means, which a circle does not have; use a grid");
            }
        }
        int columns = target.getSize();
        Cells paid = cost.cells(ends.source(), End.free("auxiliary", means), 1, attempt);
        Assembly assembly = new Assembly(ends.mass(), true, attempt);
        Sheet sheet = assembly.add(new Sheet(ends.source(), ends.target(), (i, scratch) -> {
            System.arraycopy(paid.row(i, scratch), 0, scratch, columns, means.getSize());
            Arrays.fill(scratch, 0, columns, 0);
            return scratch;
        }));
        sheet.extraColumns = means.getSize();
        double[] centres = new double[target.getDimension()];
        for (int axis = 0; axis < centres.length; axis++) {
            centres[axis] = link(assembly, sheet, means, axis, attempt);
        }
        WeakOutcome.Means reader = new WeakOutcome.Means(ends, cost, centres);
        return new WeakOutcome(
                attempt,
                assembly,
                attempt.solve(assembly.model(epsilon), audit -> reader.cost(audit.tally(0))),
                means,
                reader);
    }

    /** Gives both parts of a row the same mean. The centre that it returns makes the steps of Algorithm 4 come out. */
    private static double link(Assembly assembly, Sheet sheet, Support means, int axis, Attempt attempt) {
        double[] y = sheet.target.support().coordinates(axis);
        double[] m = means.coordinates(axis);
        var targets = Arrays.stream(y).summaryStatistics();
        var auxiliaries = Arrays.stream(m).summaryStatistics();
        double centre = (targets.getMin() + auxiliaries.getMax()) / 2;
        double[] function = new double[y.length + m.length];
        Arrays.setAll(function, j -> j < y.length ? y[j] - centre : centre - m[j - y.length]);
        var range = Arrays.stream(function).summaryStatistics();
        double unit = new Span(range.getMin(), range.getMax()).unit();
        if (Math.max(auxiliaries.getMin() - targets.getMin(), targets.getMax() - auxiliaries.getMax()) > 1e-9 * unit) {
            attempt.note("The auxiliary support, from " + Text.number(auxiliaries.getMin()) + " to "
                    + Text.number(auxiliaries.getMax())
                    + ", does not span the target's, and the means must lie within it.");
        }
        Statement statement =
                new Statement(Statement.Kind.CONDITIONAL, means.getDimension() == 1 ? "means" : "means[" + axis + "]");
        statement.bound(0, 0);
        sheet.conditionals.add(new Conditional(
                statement.name,
                "the rule that each mean lies within the auxiliary support",
                (i, scratch) -> function,
                0,
                0,
                unit,
                0));
        assembly.report(solution -> Reading.conditional(statement, axis, solution));
        return centre;
    }
}
