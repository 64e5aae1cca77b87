package otgis.solve.simplex;

import otgis.numeric.Indices;
import otgis.numeric.Order;
import otgis.problem.Metric;

/** Runs of neighbouring points, each joined into one at its centre of mass; and the way back for a basis. */
final class Clusters {
    final int width;
    final long[] totals;
    final double[][] centres;
    private final double[][] axes;
    private final long[] masses;

    /** Joins each {@code width} points, whose masses are all positive. */
    Clusters(double[][] axes, long[] masses, int width) {
        this.axes = axes;
        this.masses = masses;
        this.width = width;
        totals = new long[(masses.length + width - 1) / width];
        centres = new double[axes.length][totals.length];
        for (int i = 0; i < masses.length; i++) {
            totals[i / width] += masses[i];
        }
        for (int axis = 0; axis < axes.length; axis++) {
            for (int i = 0; i < masses.length; i++) {
                centres[axis][i / width] += (double) masses[i] / totals[i / width] * axes[axis][i];
            }
        }
    }

    /**
     * Turns a basis whose rows are the clusters into one whose rows are their points. Within a cluster, the points and the
     * arcs are paired in their order along the direction in which the arcs fan out.
     *
     * @param others the columns' points
     */
    Flows split(Flows coarse, double[][] others) {
        Flows fine = new Flows(masses.length, others[0].length);
        Indices.Groups byRow = Indices.grouped(coarse.rows, coarse.size, totals.length);
        double[] direction = new double[axes.length];
        for (int cluster = 0; cluster < totals.length; cluster++) {
            int[] arcs = byRow.of(cluster);
            int[] points = new int[Math.min(width, masses.length - cluster * width)];
            for (int k = 0; k < points.length; k++) {
                points[k] = cluster * width + k;
            }
            if (arcs.length > 1 && points.length > 1) {
                int[] ends = Indices.pick(coarse.columns, arcs);
                fanDirection(others, ends, direction);
                Order.sort(along(direction, others, ends), arcs);
                Order.sort(along(direction, axes, points), points);
            }
            fine.addStaircase(
                    points,
                    Indices.pick(masses, points),
                    points.length,
                    Indices.pick(coarse.columns, arcs),
                    Indices.pick(coarse.amounts, arcs),
                    arcs.length);
        }
        return fine;
    }

    /** From the first end to the one farthest from it. */
    private static void fanDirection(double[][] others, int[] ends, double[] direction) {
        int farthest = ends[1];
        for (int k = 2; k < ends.length; k++) {
            if (Metric.SQUARED.between(others, ends[0], others, ends[k])
                    > Metric.SQUARED.between(others, ends[0], others, farthest)) {
                farthest = ends[k];
            }
        }
        for (int axis = 0; axis < others.length; axis++) {
            direction[axis] = others[axis][farthest] - others[axis][ends[0]];
        }
    }

    private static double[] along(double[] direction, double[][] axes, int[] points) {
        double[] keys = new double[points.length];
        for (int axis = 0; axis < axes.length; axis++) {
            for (int k = 0; k < keys.length; k++) {
                keys[k] += direction[axis] * axes[axis][points[k]];
            }
        }
        return keys;
    }
}
