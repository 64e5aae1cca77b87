package otgis.solve.paths.graph;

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

    /** What these multipliers pay in each state. */
    public double[] spread(double[] multipliers) {
        double[] own = new double[constraints()];
        System.arraycopy(multipliers, first, own, 0, own.length);
        double[] atPoints = features.spread(own, 1);
        double[] atStates = new double[points.length];
        for (int s = 0; s < points.length; s++) {
            atStates[s] = atPoints[points[s]];
        }
        return atStates;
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
