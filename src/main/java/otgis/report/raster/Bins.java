package otgis.report.raster;

import java.util.Arrays;

/**
 * Even bins along one coordinate of some points, which may be unsorted or repeated. Each point owns the stretch up to
 * half way to its neighbours and spreads its mass over it, so that a grid shows no stripes whatever the number of bins.
 */
public final class Bins {
    /** Among uneven points, none spreads further than this share of the range: an outlier stays a spot. */
    private static final double FURTHEST_REACH = 0.02;

    public final int count;
    /** The outer edges. */
    public final double low;

    public final double high;
    /** The smallest and largest coordinate in view. */
    public final double first;

    public final double last;

    // Each point's stretch, in units of bins.
    private final double[] from;
    private final double[] to;

    private Bins(double[] coordinates, double[] distinct, int count, double reach) {
        int end = distinct.length - 1;
        double alone = Math.max(0.5, Math.abs(distinct[0]) / 8);
        this.count = count;
        this.first = distinct[0];
        this.last = distinct[end];
        this.low = first - (end == 0 ? alone : Math.min(reach, (distinct[1] - first) / 2));
        this.high = last + (end == 0 ? alone : Math.min(reach, (last - distinct[end - 1]) / 2));
        this.from = new double[coordinates.length];
        this.to = new double[coordinates.length];
        for (int i = 0; i < coordinates.length; i++) {
            double x = coordinates[i];
            int k = i <= end && distinct[i] == x ? i : Arrays.binarySearch(distinct, x + 0.0);
            from[i] = k < 0 ? Double.NaN : place(k == 0 ? low : x - Math.min(reach, (x - distinct[k - 1]) / 2));
            to[i] = k < 0 ? Double.NaN : place(k == end ? high : x + Math.min(reach, (distinct[k + 1] - x) / 2));
        }
    }

    /** Exactly this many bins over the points in a window, which must hold at least one. */
    public static Bins exactly(int count, double[] coordinates, AxisRange window) {
        double[] distinct = distinct(coordinates, window);
        return new Bins(coordinates, distinct, count, reach(distinct));
    }

    /** One bin for each point of an even grid that is small enough, else this many. */
    public static Bins atMost(int count, double[] coordinates, AxisRange window) {
        double[] distinct = distinct(coordinates, window);
        double reach = reach(distinct);
        return new Bins(
                coordinates, distinct, Double.isInfinite(reach) ? Math.min(count, distinct.length) : count, reach);
    }

    /** The different values in a window, ascending. */
    public static double[] distinct(double[] coordinates, AxisRange window) {
        double[] sorted = coordinates.clone();
        Arrays.sort(sorted);
        int size = 0;
        for (int i = 0; i < sorted.length; i++) {
            if (window.holds(sorted[i]) && (size == 0 || sorted[i] != sorted[size - 1])) {
                sorted[size++] = sorted[i] + 0.0;
            }
        }
        return Arrays.copyOf(sorted, size);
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

    /** The indices of values in ascending order. */
    public static int[] order(double[] values) {
        double[] distinct = distinct(values, AxisRange.ALL);
        int[] ranks = new int[values.length];
        int[] starts = new int[distinct.length + 1];
        for (int i = 0; i < values.length; i++) {
            ranks[i] = Arrays.binarySearch(distinct, values[i] + 0.0);
            starts[ranks[i] + 1]++;
        }
        for (int k = 1; k < starts.length; k++) {
            starts[k] += starts[k - 1];
        }
        int[] order = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            order[starts[ranks[i]]++] = i;
        }
        return order;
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
        return Math.max(0, Math.min(count, (x - low) / (high - low) * count));
    }

    private static double reach(double[] distinct) {
        return isEven(distinct)
                ? Double.POSITIVE_INFINITY
                : FURTHEST_REACH * (distinct[distinct.length - 1] - distinct[0]);
    }
}
