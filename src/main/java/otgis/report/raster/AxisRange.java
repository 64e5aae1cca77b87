package otgis.report.raster;

import java.util.Arrays;
import otgis.measure.Measure;
import otgis.numeric.Order;

/** The stretch of an axis that a picture shows. */
public record AxisRange(double low, double high) {
    public static final AxisRange ALL = new AxisRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The stretch of the first axis that leaves out at most this share of each measure's mass at each end. */
    public static AxisRange around(double tail, Measure... measures) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (Measure measure : measures) {
            low = Math.min(low, quantile(measure, tail));
            high = Math.max(high, quantile(measure, 1 - tail));
        }
        return low < high ? new AxisRange(low, high) : ALL;
    }

    /** The least first coordinate up to which a measure has this share of its mass. */
    public static double quantile(Measure measure, double share) {
        double[] points = measure.getSupport().coordinates(0);
        double left = share * measure.getMass();
        double point = Double.NaN;
        for (int i : Order.rising(points)) {
            point = left > 0 ? points[i] : point;
            left -= measure.weight(i);
        }
        return point;
    }

    public boolean holds(double x) {
        return x >= low && x <= high;
    }

    /** This window if it holds any of the values, else the whole axis. */
    public AxisRange orAll(double[] values) {
        return Arrays.stream(values).anyMatch(this::holds) ? this : ALL;
    }
}
