package otgis.report.plot;

import otgis.numeric.Indices;
import otgis.report.raster.AxisRange;

/**
 * Points to draw on a panel. One that is not finite leaves a gap.
 *
 * @param weights for dots, masses that set their sizes; else empty
 */
public record Series(String label, Style style, double[] x, double[] y, double[] weights) {
    public enum Style {
        LINE,
        /** A line with a tint beneath it; x ascends. */
        AREA,
        /** A line with a dot at each point. */
        STEPS,
        DOTS,
        /** A dot on a stalk from zero. */
        STEMS
    }

    public Series(String label, Style style, double[] x, double[] y) {
        this(label, style, x, y, new double[0]);
    }

    /** The points whose x lies in a window, or all if none does, without their weights. */
    Series within(AxisRange window) {
        AxisRange shown = window.orAll(x);
        int[] kept = Indices.where(x.length, i -> shown.holds(x[i]));
        return new Series(label, style, Indices.pick(x, kept), Indices.pick(y, kept));
    }
}
