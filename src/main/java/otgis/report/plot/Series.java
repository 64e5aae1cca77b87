package otgis.report.plot;

import java.util.stream.IntStream;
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
        int[] kept = IntStream.range(0, x.length).filter(i -> shown.holds(x[i])).toArray();
        return new Series(label, style, picked(x, kept), picked(y, kept));
    }

    static double[] picked(double[] values, int[] indices) {
        return IntStream.of(indices).mapToDouble(i -> values[i]).toArray();
    }
}
