package otgis.formulation.points;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import otgis.kernel.Averaging;
import otgis.kernel.Kernel;
import otgis.kernel.KernelKind;
import otgis.numeric.Doubles;
import otgis.numeric.Workers;
import otgis.problem.GroundCost;
import otgis.solve.plan.Route;

/**
 * The derivatives of a named cost under a plan on grids, from a few products with its kernel. Such a plan can have far too
 * many cells to visit.
 */
public record KernelSlopes(KernelKind kind, double epsilon, Workers workers) {
    /** The grid is shifted by this share of the length over which the kernel changes, which leaves about eight digits. */
    private static final double SHIFT = 1e-4;

    /**
     * The derivatives in the points of the cost's source, by axis.
     *
     * @param masses of the plan's rows
     * @param potential of its columns
     */
    public double[][] of(GroundCost cost, double[] masses, double[] potential) {
        double[] logs = Doubles.scaled(1 / epsilon, potential);
        double[][] slopes = cost.isSquared() && !cost.isPeriodic() ? fromMeans(cost, logs) : fromShifts(cost, logs);
        for (double[] axis : slopes) {
            Arrays.setAll(axis, i -> masses[i] > 0 ? masses[i] * axis[i] : 0);
        }
        return slopes;
    }

    /** The squared distance's slope is twice the way from a row's mean destination to its point. */
    private double[][] fromMeans(GroundCost cost, double[] logs) {
        double[][] moves = meanMoves(cost, logs);
        Arrays.setAll(moves, axis -> Doubles.scaled(-2, moves[axis]));
        return moves;
    }

    /**
     * The way from each source point to its mean destination, by axis, on grids that do not wrap around.
     *
     * @param logs the potential of the plan's columns, over epsilon
     */
    public double[][] meanMoves(GroundCost cost, double[] logs) {
        Averaging rows = kernel(cost).averaging(logs);
        double[][] moves = new double[cost.source().getDimension()][];
        for (int axis = 0; axis < moves.length; axis++) {
            double[] x = cost.sourceAxes()[axis];
            double origin = cost.targetAxes()[axis][0];
            double[] means = rows.means(Doubles.mapped(cost.targetAxes()[axis], y -> y - origin));
            moves[axis] = Doubles.of(x.length, i -> means[i] - (x[i] - origin));
        }
        return moves;
    }

    /** A row's mean slope is the derivative of -epsilon times the logarithm of its sum, and a shifted grid is still a grid. */
    private double[][] fromShifts(GroundCost cost, double[] logs) {
        double[][] slopes = new double[cost.source().getDimension()][];
        double reach = cost.isSquared() ? Math.sqrt(epsilon) : epsilon;
        for (int axis = 0; axis < slopes.length; axis++) {
            double spacing = cost.target().getFactors().get(axis).getSpacing().orElse(reach);
            double step = SHIFT * Math.min(reach, spacing);
            // A cell on the cost's kink errs in proportion to the step, which a second step cancels.
            slopes[axis] = Doubles.scaled(2, difference(cost, logs, axis, step));
            FAST.addScaled(-1, difference(cost, logs, axis, 2 * step), slopes[axis], 0, slopes[axis].length);
        }
        return slopes;
    }

    private double[] difference(GroundCost cost, double[] logs, int axis, double step) {
        double[] ahead = shifted(cost, axis, step).apply(logs);
        double[] behind = shifted(cost, axis, -step).apply(logs);
        return Doubles.of(ahead.length, i -> epsilon * (behind[i] - ahead[i]) / (2 * step));
    }

    private Kernel shifted(GroundCost cost, int axis, double step) {
        double[] offset = Doubles.of(cost.source().getDimension(), each -> each == axis ? step : 0);
        return kernel(new GroundCost(cost.source().shift(offset), cost.target(), cost.metric()));
    }

    private Kernel kernel(GroundCost cost) {
        return new Route(kind, false)
                .kernel(cost, cost.source().getSize(), cost.target().getSize(), epsilon, workers);
    }
}
