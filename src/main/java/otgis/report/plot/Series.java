package otgis.report.plot;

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
}
