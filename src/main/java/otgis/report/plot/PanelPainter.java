package otgis.report.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.AxesChartStyler.TextAlignment;
import org.knowm.xchart.style.XYStyler;
import otgis.report.raster.AxisRange;
import otgis.report.text.VisibleText;

/** Draws one panel with XChart, over its heat map if it has one. */
final class PanelPainter {
    static final Color INK = new Color(0x24292f);
    static final Color FRAME = new Color(0xb8bec6);
    static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 10);
    static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 13);

    private static final FontRenderContext SMOOTH = new FontRenderContext(null, true, true);
    private static final Color CLEAR = new Color(0, true);
    private static final Color GRID = new Color(0xeceef1);
    private static final int TITLE_ROOM = 22;

    /** The ticks and labels of dates lie as far under the frame as XChart's own do. */
    private static final int TICK_LENGTH = 3;

    private static final int DATE_BASE_LINE = 15;

    /** The last tick's label reaches beyond the frame. */
    private static final int RIGHT_ROOM = 12;

    /** A plane is drawn to scale unless that would make it thinner than this. */
    private static final double THINNEST = 0.25;

    private final Panel panel;
    private final XYChart chart = new XYChart(1, 1);
    private final AxisScale across;
    private final AxisScale up;

    PanelPainter(Panel panel) {
        this.panel = panel;
        List<Series> series = panel.allSeries();
        HeatMap map = panel.heatMap;
        if (map != null && map.kind() == HeatMap.Kind.MATRIX) {
            across = AxisScale.ofIndices(panel.x, map.across(), false);
            up = AxisScale.ofIndices(panel.y, map.up(), true);
        } else {
            // Only the points in view count, so that a narrow view gets its own vertical scale.
            List<double[]> heights =
                    series.stream().map(one -> one.within(panel.x.range).y()).toList();
            across = AxisScale.of(
                    panel.x, series.stream().map(Series::x).toList(), map == null ? null : map.across(), false);
            up = AxisScale.of(panel.y, heights, map == null ? null : map.up(), !panel.profiles.isEmpty());
        }
        style(chart.getStyler());
        SeriesPainter traces = new SeriesPainter(chart, across, up, map != null);
        series.forEach(traces::add);
        traces.placeLegend();
    }

    /** Text as a shape, which needs no font where it is shown. It starts at x, on the base line y. */
    static Shape outline(String text, Font font, double x, double y) {
        return new TextLayout(text, font, SMOOTH).getOutline(AffineTransform.getTranslateInstance(x, y));
    }

    /** Paints a line of text around a centre, cut to fit. */
    static void paintTitle(Graphics2D graphics, String text, Font font, double centre, double y, int room) {
        if (!text.isBlank()) {
            String shown = fitted(text, font, room);
            graphics.setColor(INK);
            graphics.fill(outline(shown, font, Math.max(4, centre - width(shown, font) / 2), y));
        }
    }

    void paint(Graphics2D target, int fullWidth, int fullHeight) {
        int top = panel.title.isBlank() ? 0 : TITLE_ROOM;
        int width = fullWidth - (panel.heatMap == null ? RIGHT_ROOM : HeatMapPainter.BAR_ROOM);
        int height = fullHeight - top;
        Font font = chart.getStyler().getAxisTitleFont();
        chart.setXAxisTitle(fitted(panel.x.shownLabel(), font, width - 60));
        chart.setYAxisTitle(fitted(panel.y.shownLabel(), font, height - 50));
        chart.getStyler().setXAxisTickMarkSpacingHint(across.tickSpacing(56, width - 60));
        chart.getStyler().setYAxisTickMarkSpacingHint(up.tickSpacing(44, height - 50));
        Graphics2D graphics = (Graphics2D) target.create();
        Rectangle2D frame = measure(width, height);
        double tall = up.span() / across.span() / (frame.getHeight() / frame.getWidth());
        if (panel.isPlane && tall > THINNEST && tall < 1 / THINNEST) {
            int spareWidth = (int) (frame.getWidth() * Math.max(0, 1 - 1 / tall));
            int spareHeight = (int) (frame.getHeight() * Math.max(0, 1 - tall));
            width -= spareWidth;
            height -= spareHeight;
            graphics.translate(spareWidth / 2, spareHeight / 2);
            frame = measure(width, height);
        }
        paintTitle(graphics, panel.title, TITLE, frame.getCenterX(), TITLE_ROOM - 2, width - 30);
        graphics.translate(0, top);
        paintHeat(graphics, panel.heatMap, frame);
        paintDates(graphics, frame);
        chart.paint(graphics, width, height);
        graphics.dispose();
    }

    /** A grid line at each date, with its label where there is room. XChart can put ticks only at even steps. */
    private void paintDates(Graphics2D graphics, Rectangle2D frame) {
        double free = Double.NEGATIVE_INFINITY;
        for (Map.Entry<Double, LocalDate> date : panel.x.dates.entrySet()) {
            double x = frame.getX() + frame.getWidth() * across.share(across.place(date.getKey()));
            if (x >= frame.getMinX() && x <= frame.getMaxX()) {
                graphics.setColor(GRID);
                graphics.draw(new Line2D.Double(x, frame.getMinY(), x, frame.getMaxY()));
                String label = date.getValue().toString();
                double half = width(label, SMALL) / 2;
                if (x - half >= free) {
                    graphics.setColor(FRAME);
                    graphics.draw(new Line2D.Double(x, frame.getMaxY(), x, frame.getMaxY() + TICK_LENGTH));
                    graphics.setColor(INK);
                    graphics.fill(outline(label, SMALL, x - half, frame.getMaxY() + DATE_BASE_LINE));
                    free = x + half + SMALL.getSize();
                }
            }
        }
    }

    private void paintHeat(Graphics2D graphics, @Nullable HeatMap map, Rectangle2D frame) {
        if (map != null) {
            HeatMapPainter painter = new HeatMapPainter(map);
            AxisRange x = map.across();
            AxisRange y = map.up();
            Rectangle2D place =
                    onScreen(across.place(x.low()), across.place(x.high()), up.place(y.low()), up.place(y.high()));
            painter.paintMap(graphics, place, frame);
            painter.paintBar(graphics, frame);
        }
    }

    /** Where the axes' frame would be. XChart lays a chart out only while it paints. */
    private Rectangle2D measure(int width, int height) {
        Graphics2D nowhere = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        chart.paint(nowhere, width, height);
        nowhere.dispose();
        return onScreen(across.low(), across.high(), up.low(), up.high());
    }

    private Rectangle2D onScreen(double left, double right, double bottom, double top) {
        Rectangle2D place = new Rectangle2D.Double();
        place.setFrameFromDiagonal(
                chart.getScreenXFromChart(left),
                chart.getScreenYFromChart(top),
                chart.getScreenXFromChart(right),
                chart.getScreenYFromChart(bottom));
        return place;
    }

    private void style(XYStyler styler) {
        Font plain = SMALL.deriveFont(11f);
        styler.setLocale(Locale.ROOT);
        styler.setChartBackgroundColor(CLEAR).setPlotBackgroundColor(CLEAR).setPlotBorderColor(FRAME);
        styler.setChartFontColor(INK)
                .setChartTitleVisible(false)
                .setChartPadding(10)
                .setPlotContentSize(1);
        styler.setLegendFont(plain).setLegendPadding(6).setLegendSeriesLineLength(16);
        styler.setLegendBorderColor(CLEAR).setLegendBackgroundColor(new Color(255, 255, 255, 200));
        styler.setAxisTitleFont(plain).setAxisTitlePadding(8).setPlotMargin(0);
        styler.setAxisTickLabelsFont(SMALL).setAxisTickLabelsColor(INK).setAxisTickMarksColor(FRAME);
        styler.setAxisTicksLineVisible(false).setPlotTicksMarksVisible(false).setAxisTickPadding(5);
        styler.setPlotGridLinesVisible(panel.heatMap == null).setPlotGridLinesColor(GRID);
        styler.setPlotGridLinesStroke(new BasicStroke(1));
        if (!panel.x.dates.isEmpty()) {
            // The numbers are unseen, but keep the room in which the dates are painted.
            styler.setXAxisTickLabelsColor(CLEAR).setXAxisTickMarksColor(CLEAR).setPlotGridVerticalLinesVisible(false);
        }
        styler.setYAxisLabelAlignment(TextAlignment.Right);
        styler.setXAxisMin(across.low())
                .setXAxisMax(across.high())
                .setYAxisMin(up.low())
                .setYAxisMax(up.high());
        chart.setCustomXAxisTickLabelsFormatter(across::label);
        chart.setCustomYAxisTickLabelsFormatter(up::label);
    }

    private static String fitted(String text, Font font, int room) {
        String line = VisibleText.shortened(VisibleText.line(text), 400);
        String shown = line;
        for (int most = line.length(); most > 6 && width(shown, font) > room; most--) {
            shown = VisibleText.shortened(line, most);
        }
        return shown;
    }

    private static double width(String text, Font font) {
        return font.getStringBounds(text, SMOOTH).getWidth();
    }
}
