package otgis.problem;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;

/** The named costs. Each is a convex function of the move y - x. */
public enum Metric {
    SQUARED,
    EUCLIDEAN,
    MANHATTAN;

    /** What one coordinate of a move adds to the sum that {@link #ofSum} takes. */
    public double term(double offset) {
        return this == MANHATTAN ? Math.abs(offset) : offset * offset;
    }

    public double ofSum(double sum) {
        return this == EUCLIDEAN ? Math.sqrt(sum) : sum;
    }

    /** The derivative along one coordinate of a move that has this cost. At a kink it is 0. */
    public double slope(double offset, double cost) {
        if (this == EUCLIDEAN) {
            return cost > 0 ? offset / cost : 0;
        }
        return this == SQUARED ? 2 * offset : Math.signum(offset);
    }

    /** The cost between point i of one list of points and point j of another, both given axis by axis. */
    public double between(double[][] from, int i, double[][] to, int j) {
        double sum = 0;
        for (int axis = 0; axis < from.length; axis++) {
            sum += term(to[axis][j] - from[axis][i]);
        }
        return ofSum(sum);
    }

    /** The costs from point i to the first {@code count} points of {@code to}. */
    public void row(double[][] from, int i, double[][] to, int count, double[] out) {
        if (this == MANHATTAN) {
            Arrays.fill(out, 0, count, 0);
            for (int axis = 0; axis < from.length; axis++) {
                addDistances(to[axis], from[axis][i], out, count);
            }
            return;
        }
        boolean plane = from.length > 1;
        if (plane) {
            FAST.squaredOffsets(to[0], from[0][i], to[1], from[1][i], out, 0, count);
        }
        for (int axis = plane ? 2 : 0; axis < from.length; axis++) {
            FAST.squaredOffsets(to[axis], from[axis][i], axis > 0, out, 0, count);
        }
        if (this == EUCLIDEAN) {
            FAST.squareRoots(out, 0, count);
        }
    }

    private static void addDistances(double[] values, double centre, double[] out, int count) {
        for (int j = 0; j < count; j++) {
            out[j] += Math.abs(values[j] - centre);
        }
    }
}
