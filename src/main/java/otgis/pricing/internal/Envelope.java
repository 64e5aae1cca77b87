package otgis.pricing.internal;

import java.util.Arrays;

/** The greatest convex function under a set of points, by Andrew's monotone chain. */
public final class Envelope {
    private final double[] x;
    private final double[] y;
    private final int[] corners;

    /** The abscissae must not decrease. */
    public Envelope(double[] x, double[] y) {
        this.x = x;
        this.y = y;
        int[] stack = new int[x.length];
        int size = 0;
        for (int i = 0; i < x.length; i++) {
            if (size > 0 && x[i] == x[stack[size - 1]]) {
                if (y[i] >= y[stack[size - 1]]) {
                    continue;
                }
                size--;
            }
            while (size > 1 && slope(stack[size - 2], stack[size - 1]) >= slope(stack[size - 1], i)) {
                size--;
            }
            stack[size++] = i;
        }
        corners = Arrays.copyOf(stack, size);
    }

    /** The indices of the points that it touches, from left to right. */
    public int[] corners() {
        return corners;
    }

    /** The index of the last corner at or before a point, or of the first corner. */
    public int left(double at) {
        return corners[lastAtOrBefore(at)];
    }

    /** The index of the first corner at or after a point, or of the last corner. */
    public int right(double at) {
        int corner = lastAtOrBefore(at);
        return corners[x[corners[corner]] >= at ? corner : Math.min(corner + 1, corners.length - 1)];
    }

    public double valueAt(double at) {
        int left = left(at);
        return y[left] + slopeAt(at) * (at - x[left]);
    }

    /** The slope of a line that touches the envelope at a point; at a corner, the flattest such line. */
    public double slopeAt(double at) {
        int corner = lastAtOrBefore(at);
        double before = corner > 0 ? slope(corners[corner - 1], corners[corner]) : Double.NEGATIVE_INFINITY;
        double after =
                corner + 1 < corners.length ? slope(corners[corner], corners[corner + 1]) : Double.POSITIVE_INFINITY;
        if (x[corners[corner]] != at && corners.length > 1) {
            return Double.isFinite(after) ? after : before;
        }
        return Math.max(before, Math.min(after, 0));
    }

    private int lastAtOrBefore(double at) {
        int low = 0;
        int high = corners.length - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (x[corners[middle]] <= at) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    private double slope(int from, int to) {
        return (y[to] - y[from]) / (x[to] - x[from]);
    }
}
