package otgis.formulation.paths;

import java.util.List;
import org.jspecify.annotations.Nullable;
import otgis.formulation.paths.PathTree.Node;
import otgis.solve.check.Accuracy;

/** One date of adapted transport: for each pair of pasts before it, what is left to pay from this date on. */
final class AdaptedStep {
    private static final double INF = Double.POSITIVE_INFINITY;

    /**
     * A coupling of the next values of two pasts.
     *
     * @param masses row after row
     * @param potentials of the target's next values; none if either past has only one
     */
    record Coupled(double[] masses, double[] potentials, double residual) {}

    final int date;
    final double epsilon;

    /** By the numbers of the two pasts: the least objective, and a lower bound on the cost. */
    final double[][] objectives;

    final double[][] bounds;

    /** At a positive epsilon every pair of pasts gets mass, so their couplings are kept. */
    private final double[][][] plans;

    private final double[][] stepCosts;
    private final @Nullable AdaptedStep later;

    /** @param stepCosts between the distinct values of this date */
    AdaptedStep(
            PathTree source,
            PathTree target,
            int date,
            double[][] stepCosts,
            @Nullable AdaptedStep later,
            double epsilon) {
        this.date = date;
        this.stepCosts = stepCosts;
        this.later = later;
        this.epsilon = epsilon;
        int rows = source.levels.get(date).size();
        int columns = target.levels.get(date).size();
        objectives = new double[rows][columns];
        bounds = new double[rows][columns];
        plans = new double[epsilon > 0 ? rows : 0][columns][];
    }

    List<double[]> sampledCosts() {
        return Accuracy.sample(stepCosts.length, i -> stepCosts[i]);
    }

    double stepCost(Node from, Node to) {
        return stepCosts[from.value][to.value];
    }

    /** The cost of joining two next values: this date's, and the objective of all that follows. */
    double cost(Node from, Node to) {
        return stepCost(from, to) + (later == null ? 0 : later.objectives[from.index][to.index]);
    }

    /** Finds the objective and the bound of two pasts, and returns the residual of their coupling. */
    double value(Node a, Node b, AdaptedCoupler coupler) {
        Coupled coupled = coupler.couple(this, a, b);
        if (coupled == null) {
            objectives[a.index][b.index] = INF;
            bounds[a.index][b.index] = INF;
            return 0;
        }
        double objective = 0;
        for (int i = 0, cell = 0; i < a.children.length; i++) {
            for (Node to : b.children) {
                double mass = coupled.masses[cell++];
                if (mass > 0) {
                    objective += mass * (cost(a.children[i], to) + (epsilon > 0 ? epsilon * Math.log(mass) : 0));
                }
            }
        }
        objectives[a.index][b.index] = objective;
        bounds[a.index][b.index] = bound(a, b, coupled.potentials);
        if (epsilon > 0) {
            plans[a.index][b.index] = coupled.masses;
        }
        return coupled.residual;
    }

    /** The masses that couple two pasts at a positive epsilon. */
    double[] kept(Node a, Node b) {
        return plans[a.index][b.index];
    }

    /** The dual at the target's potentials, with later dates' bounds as costs. Without a choice it is the mean. */
    private double bound(Node a, Node b, double[] potentials) {
        boolean forced = potentials.length == 0;
        double bound = 0;
        for (int j = 0; j < potentials.length; j++) {
            bound += b.shares[j] * potentials[j];
        }
        for (int i = 0; i < a.children.length; i++) {
            Node from = a.children[i];
            double price = forced ? 0 : INF;
            for (int j = 0; j < b.children.length; j++) {
                Node to = b.children[j];
                double cost = stepCost(from, to) + (later == null ? 0 : later.bounds[from.index][to.index]);
                price = forced ? price + b.shares[j] * cost : Math.min(price, cost - potentials[j]);
            }
            bound += a.shares[i] * price;
        }
        return bound;
    }
}
