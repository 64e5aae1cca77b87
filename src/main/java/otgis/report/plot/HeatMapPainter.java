package otgis.report.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import otgis.numeric.Text;

/**
 * Paints a heat map as one image, and its colour bar. XChart's own heat map has categories for axes and a shape for each
 * cell, so it can neither place points by their coordinates nor carry a curve.
 */
final class HeatMapPainter {
    /** The room that the bar and its labels take. */
    static final int BAR_ROOM = 66;

    private static final int[] RISING = {0xffffff, 0xd5ecea, 0x8fd0cd, 0x41a6c4, 0x1f72b0, 0x23419a, 0x0b1d58};
    private static final int[] SIGNED = {0x7f1d0f, 0xd55e00, 0xf6c49a, 0xffffff, 0xa9d0e6, 0x1f72b0, 0x0b1d58};
    private static final int NOT_FINITE = 0xb0b0b0;
    private static final int BAR_STEPS = 64;

    private final HeatMap map;
    private final int[] colours;
    private final double low;
    private final double high;

    HeatMapPainter(HeatMap map) {
        DoubleSummaryStatistics range = Arrays.stream(map.values())
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        boolean signed = range.getMin() < 0 && range.getMax() > 0;
        this.map = map;
        this.colours = signed ? SIGNED : RISING;
        if (signed) {
            // White stands for 0, in the middle of the bar.
            high = Math.max(-range.getMin(), range.getMax());
            low = -high;
        } else if (range.getMin() < range.getMax()) {
            low = map.kind() == HeatMap.Kind.MATRIX ? range.getMin() : Math.min(0, range.getMin());
            high = range.getMax();
        } else {
            // One value or none: the bar runs between it and 0, or from 0 to 1 if that is no range.
            double only = range.getCount() == 0 || range.getMax() == 0 ? 1 : range.getMax();
            low = Math.min(0, only);
            high = Math.max(0, only);
        }
    }

    /** Paints the map over its place, of which only the part inside the frame shows. */
    void paintMap(Graphics2D graphics, Rectangle2D place, Rectangle2D frame) {
        double[][] values = map.values();
        BufferedImage image = new BufferedImage(values[0].length, values.length, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < values.length; y++) {
            for (int x = 0; x < values[y].length; x++) {
                // Halves, so that the widest range of doubles does not overflow.
                double share = (values[y][x] / 2 - low / 2) / (high / 2 - low / 2);
                double shade = map.kind() == HeatMap.Kind.PLAN ? Math.sqrt(share) : share;
                image.setRGB(x, values.length - 1 - y, Double.isFinite(shade) ? colour(shade) : NOT_FINITE);
            }
        }
        Graphics2D clipped = (Graphics2D) graphics.create();
        clipped.clip(frame);
        stretch(clipped, image, place);
        clipped.dispose();
    }

    /** Paints the bar to the right of the frame. */
    void paintBar(Graphics2D graphics, Rectangle2D frame) {
        BufferedImage image = new BufferedImage(1, BAR_STEPS, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < BAR_STEPS; y++) {
            image.setRGB(0, y, colour(1 - y / (BAR_STEPS - 1.0)));
        }
        Rectangle2D bar = new Rectangle2D.Double(frame.getMaxX() + 10, frame.getY(), 9, frame.getHeight());
        stretch(graphics, image, bar);
        graphics.setColor(PanelPainter.FRAME);
        graphics.draw(bar);
        graphics.setColor(PanelPainter.INK);
        for (int k = 0; k <= 2; k++) {
            double share = map.kind() == HeatMap.Kind.PLAN ? k * k / 4.0 : k / 2.0;
            String label = Text.rough((1 - share) * low + share * high);
            double y = bar.getMaxY() - k / 2.0 * (bar.getHeight() - 8);
            graphics.fill(PanelPainter.outline(label, PanelPainter.SMALL, bar.getMaxX() + 4, y));
        }
    }

    private int colour(double shade) {
        double position = Math.max(0, Math.min(1, shade)) * (colours.length - 1);
        int step = Math.min(colours.length - 2, (int) position);
        float[] from = new Color(colours[step]).getRGBColorComponents(null);
        float[] to = new Color(colours[step + 1]).getRGBColorComponents(null);
        for (int channel = 0; channel < 3; channel++) {
            from[channel] = (float) (from[channel] + (position - step) * (to[channel] - from[channel]));
        }
        return new Color(from[0], from[1], from[2]).getRGB();
    }

    private static void stretch(Graphics2D graphics, BufferedImage image, Rectangle2D place) {
        AffineTransform onto = AffineTransform.getTranslateInstance(place.getX(), place.getY());
        onto.scale(place.getWidth() / image.getWidth(), place.getHeight() / image.getHeight());
        graphics.setRenderingHint(
                RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
        graphics.drawImage(image, onto, null);
    }
}
