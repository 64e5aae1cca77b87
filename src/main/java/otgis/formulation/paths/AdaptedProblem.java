package otgis.formulation.paths;

import java.util.Arrays;
import java.util.List;
import otgis.error.BadInputException;
import otgis.error.InfeasibleException;
import otgis.formulation.Marginals;
import otgis.formulation.SolveContext;
import otgis.formulation.paths.PathTree.Node;
import otgis.measure.Measure;
import otgis.measure.StepFunction;
import otgis.numeric.Memory;
import otgis.numeric.Text;
import otgis.result.AdaptedResult;
import otgis.result.Status;
import otgis.solve.check.Accuracy;

/**
 * Bicausal transport by backward induction. Each pair of pasts couples its two next values by ordinary transport, with the
 * value of the pair of pasts that follows added to the cost.
 */
public final class AdaptedProblem {
    private static final double INF = Double.POSITIVE_INFINITY;

    /** A pair of pasts has two values; and where small plans are stored, a pair of next values takes about as much. */
    private static final int BYTES_PER_PAIR = 24;

    /** Roughly how many simple operations one small problem takes. */
    private static final double WORK_PER_PAIR = 1e3;

    private final PathTree source;
    private final PathTree target;
    private final StepFunction stepCost;
    private final double epsilon;
    private final SolveContext context;
    private final int dates;

    public AdaptedProblem(Measure from, Measure to, StepFunction stepCost, double epsilon, SolveContext context) {
        dates = from.getSupport().getDimension();
        if (dates != to.getSupport().getDimension()) {
            throw new BadInputException("adaptedTransport needs paths over the same dates, but the source's have "
                    + Text.count(dates, "coordinate") + " and the target's "
                    + to.getSupport().getDimension());
        }
        if (from.getMass() == 0 || to.getMass() == 0) {
            throw new BadInputException("every weight of the " + (from.getMass() == 0 ? "source" : "target") + " is 0");
        }
        if (Math.abs(from.getMass() - to.getMass()) > Marginals.SAME_MASS * Math.max(from.getMass(), to.getMass())) {
            throw new InfeasibleException(
                    "the source has mass " + Text.number(from.getMass()) + " and the target has mass "
                            + Text.number(to.getMass()) + ", but they must be equal. Use normalized().",
                    List.of("source", "target"));
        }
        this.source = new PathTree(from);
        this.target = new PathTree(to);
        this.stepCost = stepCost;
        this.epsilon = epsilon;
        this.context = context;
        requireMemory();
    }

    public AdaptedResult solve() {
        context.monitor.begin(dates);
        AdaptedStep[] steps = new AdaptedStep[dates];
        for (int date = dates - 1; date >= 0; date--) {
            AdaptedStep later = date + 1 < dates ? steps[date + 1] : null;
            steps[date] = new AdaptedStep(source, target, date, stepCosts(date), later, epsilon);
            induce(date, steps[date]);
        }
        if (steps[0].objectives[0][0] == INF) {
            throw new InfeasibleException(
                    "the problem is infeasible: every bicausal plan joins a pair that stepCost forbids",
                    List.of("source", "target"));
        }
        return new AdaptedOutcome(context, source, target, steps, epsilon > 0 ? Status.CONVERGED : judge(steps));
    }

    /** At epsilon 0, the bounds must be near beside the answer. */
    private Status judge(AdaptedStep[] steps) {
        double mass = source.measure.getMass();
        Accuracy accuracy = new Accuracy(
                context.monitor.settings().tolerance(),
                mass,
                () -> Arrays.stream(steps)
                        .flatMap(step -> step.sampledCosts().stream())
                        .toList());
        double answer = mass * steps[0].objectives[0][0];

        return accuracy.judge(
                mass * steps[0].bounds[0][0], answer, answer, context::note, context.monitor::blameStallOn);
    }

    private void requireMemory() {
        double bytes = 0;
        for (int date = 0; date < dates; date++) {
            bytes += BYTES_PER_PAIR * pairs(date) + 8.0 * source.values[date].length * target.values[date].length;
            // The first date's plan is one table, and at a positive epsilon every small plan is kept.
            bytes += epsilon > 0 || date == 0 ? BYTES_PER_PAIR * pairs(date + 1) : 0;
        }
        Memory.require(bytes, "adaptedTransport of " + Text.rough(pairs(dates)) + " pairs of paths", "Use fewer paths");
    }

    private double pairs(int level) {
        return (double) source.levels.get(level).size()
                * target.levels.get(level).size();
    }

    /** Calls the user's function once for each pair of distinct values of a date. */
    private double[][] stepCosts(int date) {
        double[] from = source.values[date];
        double[] to = target.values[date];
        double[][] costs = new double[from.length][to.length];
        for (int i = 0; i < from.length; i++) {
            context.monitor.checkpoint();
            for (int j = 0; j < to.length; j++) {
                costs[i][j] = stepCost.apply(date, new double[] {from[i]}, new double[] {to[j]});
                if (Double.isNaN(costs[i][j]) || costs[i][j] == -INF) {
                    throw new BadInputException("stepCost is " + Text.fault(costs[i][j]) + " between "
                            + Text.number(from[i]) + " and " + Text.number(to[j]) + " on date " + date
                            + "; INF forbids a pair");
                }
            }
        }
        return costs;
    }

    /** Values every pair of pasts before a date. */
    private void induce(int date, AdaptedStep step) {
        List<Node> rows = source.levels.get(date);
        List<Node> columns = target.levels.get(date);
        double[] residuals = new double[rows.size()];
        context.monitor.workers().split(rows.size(), WORK_PER_PAIR * columns.size(), (piece, from, to) -> {
            AdaptedCoupler coupler = new AdaptedCoupler(context.monitor, dates, true);
            for (int i = from; i < to; i++) {
                context.monitor.checkpoint();
                for (Node column : columns) {
                    residuals[i] = Math.max(residuals[i], step.value(rows.get(i), column, coupler));
                }
            }
        });
        context.monitor.afterStep(Arrays.stream(residuals).max().orElse(0), epsilon);
    }
}
