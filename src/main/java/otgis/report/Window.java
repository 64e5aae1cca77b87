package otgis.report;

import otgis.measure.Measure;

/** The stretch of an axis that a picture shows. */
record Window(double low, double high) {
    static final Window ALL = new Window(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The stretch of the first axis that leaves out at most this share of the mass at each end. */
    static Window around(Measure measure, double tail) {
        double[] points = measure.getSupport().coordinates(0);
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        double below = 0;
        for (int i : Bins.order(points)) {
            low = below <= tail * measure.getMass() ? points[i] : low;
            high = below < (1 - tail) * measure.getMass() ? points[i] : high;
            below += measure.weight(i);
        }
        return low < high ? new Window(low, high) : ALL;
    }

    boolean holds(double x) {
        return x >= low && x <= high;
    }

    /** The smallest window that holds both. */
    Window joined(Window other) {
        return new Window(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** This window if it holds any of the values, else the whole axis. */
    Window orAll(double[] values) {
        for (double value : values) {
            if (holds(value)) {
                return this;
            }
        }
        return ALL;
    }
}
