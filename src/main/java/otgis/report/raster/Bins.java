package otgis.report.raster;

import java.util.Arrays;
import otgis.numeric.Zeros;

/**
 * Even bins along one coordinate of some points, which may be unsorted or repeated. Each point owns the stretch up to
 * half way to its neighbours and spreads its mass over it, so that a grid shows no stripes whatever the number of bins.
 */
public final class Bins {
    /** Among uneven points, none spreads further than this share of the range: an outlier stays a spot. */
    private static final double FURTHEST_REACH = 0.02;

    public final int count;
    /** The outer edges. */
    public final AxisRange edges;
    /** The smallest and largest coordinate in view. */
    public final double first;

    public final double last;

    // Each point's stretch, in units of bins. A point out of view starts at NaN.
    private final double[] from;
    private final double[] to;

    private Bins(double[] coordinates, AxisRange window, int wanted, boolean followsGrid) {
        double[] distinct = distinct(coordinates, window);
        int end = distinct.length - 1;
        boolean even = isEven(distinct);
        double reach = even ? Double.POSITIVE_INFINITY : FURTHEST_REACH * (distinct[end] - distinct[0]);
        double alone = Math.max(0.5, Math.abs(distinct[0]) / 8);
        this.count = even && followsGrid ? Math.min(wanted, distinct.length) : wanted;
        this.first = distinct[0];
        this.last = distinct[end];
        double low = first - (end == 0 ? alone : Math.min(reach, (distinct[1] - first) / 2));
        double high = last + (end == 0 ? alone : Math.min(reach, (last - distinct[end - 1]) / 2));
        this.edges = new AxisRange(low, high);
        this.from = new double[coordinates.length];
        this.to = new double[coordinates.length];
        for (int i = 0; i < coordinates.length; i++) {
            double x = coordinates[i];
            int k = i <= end && distinct[i] == x ? i : indexOf(x, distinct);
            if (k < 0) {
                from[i] = Double.NaN;
                continue;
            }
            from[i] = place(k == 0 ? low : x - Math.min(reach, (x - distinct[k - 1]) / 2));
            to[i] = place(k == end ? high : x + Math.min(reach, (distinct[k + 1] - x) / 2));
        }
    }

    /** Exactly this many bins over the points in a window, which must hold at least one. */
    public static Bins exactly(int count, double[] coordinates, AxisRange window) {
        return new Bins(coordinates, window, count, false);
    }

    /** One bin for each point of an even grid that is small enough, else this many. */
    public static Bins atMost(int count, double[] coordinates, AxisRange window) {
        return new Bins(coordinates, window, count, true);
    }

    /** The different values in a window, ascending. */
    public static double[] distinct(double[] coordinates, AxisRange window) {
        double[] sorted = coordinates.clone();
        Arrays.sort(sorted);
        int size = 0;
        for (int i = 0; i < sorted.length; i++) {
            if (window.holds(sorted[i]) && (size == 0 || sorted[i] != sorted[size - 1])) {
                sorted[size++] = Zeros.unsigned(sorted[i]);
            }
        }
        return Arrays.copyOf(sorted, size);
    }

    /** The place of a value among those of {@link #distinct}; negative if it is not there. */
    public static int indexOf(double value, double[] distinct) {
        return Arrays.binarySearch(distinct, Zeros.unsigned(value));
    }

    /** Whether ascending values are evenly spaced, as far as the eye can tell. */
    public static boolean isEven(double[] ascending) {
        int end = ascending.length - 1;
        double step = (ascending[end] - ascending[0]) / end;
        for (int k = 1; k < end; k++) {
            if (Math.abs(ascending[k] - ascending[0] - k * step) > step / 20) {
                return false;
            }
        }
        return true;
    }

    boolean shows(int point) {
        return !Double.isNaN(from[point]);
    }

    /** The mass in each bin, given one mass for each point. */
    public double[] gather(double[] masses) {
        double[] sums = new double[count];
        for (int i = 0; i < masses.length; i++) {
            if (masses[i] > 0 && shows(i)) {
                int end = lastBin(i);
                for (int bin = firstBin(i); bin <= end; bin++) {
                    sums[bin] += masses[i] * share(i, i, bin);
                }
            }
        }
        return sums;
    }

    int firstBin(int point) {
        return Math.min(count - 1, (int) from[point]);
    }

    int lastBin(int point) {
        return Math.min(count - 1, (int) to[point]);
    }

    /** The share that one of its bins has of the stretch from one point to a later one. */
    double share(int firstPoint, int lastPoint, int bin) {
        double start = from[firstPoint];
        double end = to[lastPoint];
        return end > start ? (Math.min(end, bin + 1.0) - Math.max(start, bin)) / (end - start) : 1;
    }

    private double place(double x) {
        return Math.max(0, Math.min(count, (x - edges.low()) / (edges.high() - edges.low()) * count));
    }
}
