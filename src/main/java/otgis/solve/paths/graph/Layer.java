package otgis.solve.paths.graph;

import java.util.Arrays;
import otgis.numeric.Indices;
import otgis.problem.Features;

/**
 * The states of one date. A state is a point together with whatever the cost must remember of the past.
 *
 * @param points each state's point
 * @param positions for each axis, each state's value of the process whose drift is constrained
 * @param features the shared constraints' functions of this date's point, counted from {@code first}
 * @param first the index of the first multiplier of this date
 * @param end the index after its last one
 */
public record Layer(int[] points, double[][] positions, Features features, int first, int end) {
    public int size() {
        return points.length;
    }

    public int constraints() {
        return end - first;
    }

    /** The same states, with their multipliers so much further on. */
    public Layer movedBy(int shift) {
        return new Layer(points, positions, features, first + shift, end + shift);
    }

    /** What these multipliers pay in each state. */
    public double[] spread(double[] multipliers) {
        return Indices.pick(features.spread(Arrays.copyOfRange(multipliers, first, end), 1), points);
    }

    /** Sums a number for each state over the states of each point. */
    public double[] byPoint(double[] masses) {
        double[] sums = new double[features.points()];
        for (int s = 0; s < points.length; s++) {
            sums[points[s]] += masses[s];
        }
        return sums;
    }

    /** Adds this date's constraints' sums under these masses to {@code out}. */
    public void gather(double[] masses, double[] out) {
        features.gather(byPoint(masses), 1, out, first);
    }

    public void gatherSquares(double[] masses, double[] out) {
        double[] own = new double[constraints()];
        features.gatherSquares(byPoint(masses), 1, own);
        System.arraycopy(own, 0, out, first, own.length);
    }
}
