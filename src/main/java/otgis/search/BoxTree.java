package otgis.search;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import otgis.problem.Metric;

/** Bounding boxes of points that are in {@link KdOrder}. Level 0 has the leaves, and each further level joins pairs. */
public final class BoxTree {
    /** The points in a leaf: one vector's worth. */
    static final int LEAF = 8;

    final double[][] axes;
    final int dimension;
    final int size;

    /** By level, and then by box and axis. */
    final double[][] centres;

    final double[][] radii;

    /** For each box, a plane that lies above a potential: its height at the centre, and its slope along each axis. */
    record Planes(double[][] heights, double[][] slopes) {}

    /** A tree over points given axis by axis. */
    public BoxTree(double[][] axes) {
        this.axes = axes;
        this.dimension = axes.length;
        this.size = axes[0].length;
        int levels = Math.max(2, 1 + Integer.SIZE - Integer.numberOfLeadingZeros((size - 1) / LEAF));
        centres = new double[levels][];
        radii = new double[levels][];
        Arrays.setAll(centres, level -> new double[boxes(level) * dimension]);
        Arrays.setAll(radii, level -> new double[boxes(level) * dimension]);
        for (int axis = 0; axis < dimension; axis++) {
            enclose(axis);
        }
    }

    public double[][] axes() {
        return axes;
    }

    int levels() {
        return centres.length;
    }

    int boxes(int level) {
        return (((size - 1) / LEAF) >> level) + 1;
    }

    /**
     * Planes above a potential. Any slopes would be valid; those of the cost towards each point's partner lie close.
     *
     * @param partners for each point, one of {@code others} to which its reduced cost is about 0
     */
    Planes planes(double[] potential, int[] partners, double[][] others, Metric metric) {
        double[][] heights = new double[levels()][];
        double[][] slopes = new double[levels()][];
        Arrays.setAll(heights, level -> new double[boxes(level)]);
        Arrays.setAll(slopes, level -> new double[boxes(level) * dimension]);
        for (int leaf = 0; leaf < boxes(0); leaf++) {
            int from = leaf * LEAF;
            int to = Math.min(size, from + LEAF);
            for (int i = from; i < to; i++) {
                double cost = metric == Metric.EUCLIDEAN ? metric.between(axes, i, others, partners[i]) : 0;
                for (int axis = 0; axis < dimension; axis++) {
                    slopes[0][leaf * dimension + axis] += metric.slope(axes[axis][i] - others[axis][partners[i]], cost);
                }
            }
            for (int axis = 0; axis < dimension; axis++) {
                slopes[0][leaf * dimension + axis] /= to - from;
            }
            heights[0][leaf] = height(potential, slopes[0], leaf, from, to);
        }
        for (int level = 1; level < levels(); level++) {
            for (int box = 0; box < boxes(level); box++) {
                join(level, box, heights, slopes);
            }
        }
        return new Planes(heights, slopes);
    }

    private double height(double[] potential, double[] slopes, int leaf, int from, int to) {
        double height = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            double value = potential[i];
            for (int axis = 0; axis < dimension; axis++) {
                value -= slopes[leaf * dimension + axis] * (axes[axis][i] - centres[0][leaf * dimension + axis]);
            }
            height = Math.max(height, value);
        }
        return height;
    }

    /** A plane above those of a box's two halves, within each half. */
    private void join(int level, int box, double[][] heights, double[][] slopes) {
        int left = 2 * box;
        int right = Math.min(left + 1, boxes(level - 1) - 1);
        double[] below = slopes[level - 1];
        double leftHeight = heights[level - 1][left];
        double rightHeight = heights[level - 1][right];
        for (int axis = 0; axis < dimension; axis++) {
            int a = left * dimension + axis;
            int b = right * dimension + axis;
            double slope = (below[a] + below[b]) / 2;
            double centre = centres[level][box * dimension + axis];
            slopes[level][box * dimension + axis] = slope;
            leftHeight += Math.abs(below[a] - slope) * radii[level - 1][a] - slope * (centres[level - 1][a] - centre);
            rightHeight += Math.abs(below[b] - slope) * radii[level - 1][b] - slope * (centres[level - 1][b] - centre);
        }
        heights[level][box] = Math.max(leftHeight, rightHeight);
    }

    private void enclose(int axis) {
        double[] lows = new double[boxes(0)];
        double[] highs = new double[boxes(0)];
        Arrays.setAll(lows, leaf -> FAST.min(axes[axis], leaf * LEAF, Math.min(size, (leaf + 1) * LEAF)));
        Arrays.setAll(highs, leaf -> FAST.max(axes[axis], leaf * LEAF, Math.min(size, (leaf + 1) * LEAF)));
        for (int level = 0; level < levels(); level++) {
            for (int box = 0; box < boxes(level); box++) {
                if (level > 0) {
                    int right = Math.min(2 * box + 1, boxes(level - 1) - 1);
                    lows[box] = Math.min(lows[2 * box], lows[right]);
                    highs[box] = Math.max(highs[2 * box], highs[right]);
                }
                double centre = lows[box] + (highs[box] - lows[box]) / 2;
                centres[level][box * dimension + axis] = centre;
                radii[level][box * dimension + axis] = Math.max(highs[box] - centre, centre - lows[box]);
            }
        }
    }
}
