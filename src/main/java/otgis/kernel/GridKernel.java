package otgis.kernel;

import java.util.Arrays;
import otgis.numeric.Workers;
import otgis.problem.GroundCost;

/** The kernel of a distance between product supports, from one pass in each direction. */
record GridKernel(GroundCost cost, double epsilon, Pass forward, Pass backward, Workers workers) implements Kernel {
    @Override
    public double[] apply(double[] logs) {
        return forward.weigh(logs).logSums();
    }

    @Override
    public double[] applyTransposed(double[] logs) {
        return backward.weigh(logs).logSums();
    }

    @Override
    public double[] meanCost(double[] logs) {
        double[] means = forward.weigh(logs).meanExponents().get();
        Arrays.setAll(means, i -> Math.max(0, epsilon * means[i]));
        return means;
    }

    @Override
    public double[] cheapest(double[] potential) {
        return MinPlus.cheapest(cost, potential, workers);
    }

    @Override
    public Averaging averaging(double[] logs) {
        return new GridAveraging(logs, forward, backward, workers);
    }
}
