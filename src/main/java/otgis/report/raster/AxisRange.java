package otgis.report.raster;

import otgis.measure.Measure;

/** The stretch of an axis that a picture shows. */
public record AxisRange(double low, double high) {
    public static final AxisRange ALL = new AxisRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The stretch of the first axis that leaves out at most this share of the mass at each end. */
    static AxisRange around(Measure measure, double tail) {
        double[] points = measure.getSupport().coordinates(0);
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        double below = 0;
        for (int i : Bins.order(points)) {
            low = below <= tail * measure.getMass() ? points[i] : low;
            high = below < (1 - tail) * measure.getMass() ? points[i] : high;
            below += measure.weight(i);
        }
        return low < high ? new AxisRange(low, high) : ALL;
    }

    public boolean holds(double x) {
        return x >= low && x <= high;
    }

    /** The smallest window that holds both. */
    AxisRange joined(AxisRange other) {
        return new AxisRange(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** This window if it holds any of the values, else the whole axis. */
    public AxisRange orAll(double[] values) {
        for (double value : values) {
            if (holds(value)) {
                return this;
            }
        }
        return ALL;
    }
}
