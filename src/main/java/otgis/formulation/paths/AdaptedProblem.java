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
import otgis.result.NotConvergedException;
import otgis.result.TransportResult;

/**
 * Bicausal transport by backward induction. Each pair of pasts couples its two next values by ordinary transport, with the
 * value of the pair of pasts that follows added to the cost.
 */
public final class AdaptedProblem {
    private static final double INF = Double.POSITIVE_INFINITY;
    /** Four numbers for each pair of nodes, on two levels at once. */
    private static final int BYTES_PER_PAIR = 64;
    /** Roughly how many simple operations one small problem takes. */
    private static final double WORK_PER_PAIR = 1e4;

    /** Solves ordinary transport at the problem's epsilon. */
    @FunctionalInterface
    public interface Coupler {
        TransportResult couple(Measure from, Measure to, double[][] costs, double tolerance);
    }

    /** For each pair of nodes of one level: the objective, the expected cost and a lower bound, from its date on. */
    private record Values(double[][] objective, double[][] cost, double[][] bound) {
        Values(int rows, int columns) {
            this(new double[rows][columns], new double[rows][columns], new double[rows][columns]);
        }
    }

    private final PathTree source;
    private final PathTree target;
    private final StepFunction stepCost;
    private final double epsilon;
    private final Coupler coupler;
    private final SolveContext context;
    private final int dates;
    /** For each level and pair of its nodes, their probability given the pair of their parents. */
    private final double[][][] conditionals;

    public AdaptedProblem(
            Measure from, Measure to, StepFunction stepCost, double epsilon, Coupler coupler, SolveContext context) {
        dates = from.getSupport().getDimension();
        if (dates != to.getSupport().getDimension()) {
            throw new BadInputException("adaptedTransport needs paths over the same dates, but the source's have "
                    + dates + " coordinates and the target's " + to.getSupport().getDimension());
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
        this.coupler = coupler;
        this.context = context;
        this.conditionals = new double[dates + 1][][];
        double pairs = 0;
        for (int level = 0; level < dates; level++) {
            pairs += (double) source.levels.get(level).size()
                    * target.levels.get(level).size();
        }
        double leaves = (double) source.levels.get(dates).size()
                * target.levels.get(dates).size();
        Memory.require(
                8 * pairs + BYTES_PER_PAIR * leaves,
                "adaptedTransport of " + Text.rough(leaves) + " pairs of paths",
                "Use fewer paths");
    }

    public AdaptedResult solve() {
        context.monitor.begin(dates);
        Values later = new Values(
                source.levels.get(dates).size(), target.levels.get(dates).size());
        for (int date = dates - 1; date >= 0; date--) {
            addCosts(date, later);
            later = induce(date, later);
        }
        if (later.objective[0][0] == INF) {
            throw new InfeasibleException(
                    "the problem is infeasible: every bicausal plan joins a pair that stepCost forbids",
                    List.of("source", "target"));
        }
        double mass = source.measure.getMass();
        return new AdaptedOutcome(
                context,
                source,
                target,
                conditionals,
                new AdaptedOutcome.Figures(
                        epsilon,
                        mass * later.cost[0][0],
                        mass * (later.objective[0][0] + epsilon * (Math.log(mass) - 1)),
                        mass * later.bound[0][0]));
    }

    private void addCosts(int date, Values values) {
        for (Node a : source.levels.get(date + 1)) {
            context.monitor.checkpoint();
            for (Node b : target.levels.get(date + 1)) {
                double cost = stepCost.apply(date, new double[] {a.value}, new double[] {b.value});
                if (Double.isNaN(cost) || cost == -INF) {
                    throw new BadInputException("stepCost is " + Text.fault(cost) + " between " + Text.number(a.value)
                            + " and " + Text.number(b.value) + " on date " + date + "; INF forbids a pair");
                }
                values.objective[a.index][b.index] += cost;
                values.cost[a.index][b.index] += cost;
                values.bound[a.index][b.index] += cost;
            }
        }
    }

    private Values induce(int date, Values later) {
        List<Node> rows = source.levels.get(date);
        List<Node> columns = target.levels.get(date);
        conditionals[date + 1] = new double[later.cost.length][later.cost[0].length];
        Values values = new Values(rows.size(), columns.size());
        double[] residuals = new double[rows.size()];
        context.monitor.workers().split(rows.size(), WORK_PER_PAIR * columns.size(), (piece, from, to) -> {
            for (int i = from; i < to; i++) {
                for (Node b : columns) {
                    context.monitor.checkpoint();
                    residuals[i] = Math.max(residuals[i], couple(date, rows.get(i), b, later, values));
                }
            }
        });
        context.monitor.afterStep(Arrays.stream(residuals).max().orElse(0), epsilon);
        return values;
    }

    /** Couples the next values of two pasts, and returns the residual. */
    private double couple(int date, Node a, Node b, Values later, Values values) {
        Node[] rows = a.children.values().toArray(Node[]::new);
        Node[] columns = b.children.values().toArray(Node[]::new);
        TransportResult solved = null;
        if (rows.length > 1 && columns.length > 1) {
            double[][] costs = new double[rows.length][columns.length];
            for (int i = 0; i < rows.length; i++) {
                double[] row = later.objective[rows[i].index];
                Arrays.setAll(costs[i], j -> row[columns[j].index]);
            }
            try {
                solved = coupler.couple(
                        a.next(), b.next(), costs, context.monitor.settings().tolerance() / dates);
            } catch (InfeasibleException forbidden) {
                values.objective[a.index][b.index] = INF;
                values.bound[a.index][b.index] = INF;
                return 0;
            } catch (NotConvergedException failure) {
                throw new NotConvergedException(
                        "adaptedTransport did not converge on date " + date + ": " + failure.getMessage(),
                        failure.getStatus(),
                        null);
            }
        }
        double[] potentials = solved == null
                ? new double[columns.length]
                : solved.getPotentials().getTarget();
        for (Node row : rows) {
            double[] masses = solved == null ? null : solved.getPlan().row(row.place);
            double least = INF;
            for (Node column : columns) {
                double share = column.mass / b.mass;
                double mass = masses == null ? row.mass / a.mass * share : masses[column.place];
                double bound = later.bound[row.index][column.index];
                conditionals[date + 1][row.index][column.index] = mass;
                if (mass > 0) {
                    values.objective[a.index][b.index] +=
                            mass * (later.objective[row.index][column.index] + epsilon * Math.log(mass));
                    values.cost[a.index][b.index] += mass * later.cost[row.index][column.index];
                }
                // Without a choice the bound is the mean. Otherwise it is the dual at the target's potentials.
                double potential = Double.isFinite(potentials[column.place]) ? potentials[column.place] : 0;
                values.bound[a.index][b.index] += row.mass / a.mass * share * (masses == null ? bound : potential);
                least = Math.min(least, bound - potential);
            }
            values.bound[a.index][b.index] += masses == null ? 0 : row.mass / a.mass * least;
        }
        return solved == null ? 0 : solved.getResidual();
    }
}
