package otgis.formulation.distortion;

import static otgis.numeric.Loops.FAST;

import org.jspecify.annotations.Nullable;
import otgis.numeric.Workers;
import otgis.problem.Cells;
import otgis.problem.Coupling;
import otgis.problem.GroundCost;
import otgis.problem.Model;

/**
 * A transport model whose objective also has a distortion, and the linear models that touch it.
 *
 * @param linear the model without the distortion
 * @param ownCost the linear model's cost without a prior's term, or null if the user gave no cost
 * @param hasLinearCost whether the linear model's cost is other than 0
 * @param factor the distortion's weight, negated if it is maximised
 */
record QuadraticModel(
        Model linear,
        @Nullable Cells ownCost,
        boolean hasLinearCost,
        Distortion distortion,
        double factor,
        Workers workers) {
    Coupling coupling() {
        return linear.couplings().get(0);
    }

    int rows() {
        return coupling().rows();
    }

    int columns() {
        return coupling().columns();
    }

    /** Whether both marginals are held. */
    boolean hasFixedMarginals() {
        return distortion.source().limits.isFixed()
                && distortion.target().limits.isFixed();
    }

    /** Whether the linear models are those of the network simplex. */
    boolean isPlain() {
        return linear.epsilon() == 0 && linear.hasOnlyMarginals() && linear.isHard();
    }

    /**
     * The linear model with this slope of the distortion. Where it can, it has a squared distance as its cost, which differs from
     * the slope's by constants that fixed marginals make harmless. The network simplex then visits few of the cells.
     */
    Model linearised(double[] slope) {
        if (distortion instanceof CloudDistortion clouds && isPlain() && hasFixedMarginals()) {
            ProductCells products = clouds.products(slope, factor);
            GroundCost squared = squaredDistance(coupling().cost());
            if (squared != null) {
                products = products.plus(ProductCells.squaredDistances(squared.sourceAxes(), squared.targetAxes()));
            }
            GroundCost distance = squared != null || !hasLinearCost ? products.asDistance() : null;
            if (distance != null) {
                return withCost(linear, distance);
            }
        }
        return withCost(linear, stored(cost(slope)));
    }

    /** The linear cost plus this slope of the distortion. */
    Cells cost(double[] slope) {
        return plus(distortion.cells(slope, factor), hasLinearCost ? coupling().cost() : null);
    }

    /** What a plan pays of the linear model's cost. */
    double linearCost(Masses plan) {
        return hasLinearCost ? plan.cost(coupling().cost(), workers) : 0;
    }

    /** What a plan pays of the user's own cost, which is negated if it is maximised. */
    double ownCost(Masses plan) {
        return ownCost == null ? 0 : plan.cost(ownCost, workers);
    }

    /** The sum of two costs, of which the first writes its rows into the caller's array. */
    Cells plus(Cells first, @Nullable Cells second) {
        int columns = columns();
        if (second == null) {
            return first;
        }
        return new Cells() {
            @Override
            public double[] row(int i, double[] scratch) {
                double[] other = second.row(i, new double[second.isStored() ? 0 : columns]);
                FAST.addScaled(1, other, first.row(i, scratch), 0, columns);
                return scratch;
            }

            @Override
            public double at(int i, int j, int width) {
                return first.at(i, j, width) + second.at(i, j, width);
            }
        };
    }

    static Model withCost(Model model, Cells cost) {
        return model.withCouplings(plan -> plan.withCost(cost));
    }

    /** The cost, if it is a squared distance that does not wrap around. */
    static @Nullable GroundCost squaredDistance(@Nullable Cells cost) {
        return cost instanceof GroundCost named && named.isSquared() && !named.isPeriodic() ? named : null;
    }

    /** The same cost, as a table if the distortion keeps tables. */
    Cells stored(Cells cost) {
        return distortion.storesTables() ? table(cost) : cost;
    }

    Cells table(Cells cost) {
        double[][] table = new double[rows()][];
        workers.eachRow(rows(), columns(), i -> table[i] = cost.row(i, new double[columns()]));
        return Cells.stored(table);
    }
}
