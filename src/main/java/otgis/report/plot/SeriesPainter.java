package otgis.report.plot;

import static otgis.numeric.Indices.pick;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import otgis.numeric.Doubles;
import otgis.report.text.VisibleText;

/** Puts series into a chart, thinned to what a picture can show. */
final class SeriesPainter {
    /** Okabe and Ito's colours, which readers with colour blindness can tell apart. */
    private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x444444};

    private static final int LINE_RUNS = 1000;
    private static final int DOT_CELLS = 150;
    private static final int DOT_SIZES = 5;
    private static final int LONGEST_LABEL = 32;

    /** A legend of more lines stands outside the axes. */
    private static final int MOST_LINES_INSIDE = 6;

    /** A legend of more lines would hide too much, so it stands inside only where a corner is empty. */
    private static final int MOST_LINES_OVER_POINTS = 3;

    /** Curves this near each other, as a share of the axes, look like one. */
    private static final double SAME_PLACE = 0.005;

    private static final float LINE_WIDTH = 1.6f;
    private static final float WIDEST_LINE = 10;

    private final XYChart chart;
    private final AxisScale across;
    private final AxisScale up;
    private final Map<LegendPosition, Double> crowding = new LinkedHashMap<>();
    private final List<Curve> curves = new ArrayList<>();
    private int colour;
    private int added;
    private int labelled;

    private record Curve(double[] x, double[] y, XYSeries trace) {}

    private static final class Dot extends Marker {
        private final double radius;

        Dot(double radius) {
            this.radius = radius;
        }

        @Override
        public void paint(Graphics2D graphics, double x, double y, int unusedSize) {
            graphics.fill(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
        }
    }

    SeriesPainter(XYChart chart, AxisScale across, AxisScale up, boolean overHeatMap) {
        this.chart = chart;
        this.across = across;
        this.up = up;
        // The first colour is the heat map's own.
        this.colour = overHeatMap ? 1 : 0;
        List.of(LegendPosition.InsideNE, LegendPosition.InsideNW, LegendPosition.InsideSE, LegendPosition.InsideSW)
                .forEach(corner -> crowding.put(corner, 0.0));
        // XChart needs a series, and puts its ticks on the data if that is evenly spaced; this unseen one is not.
        double[] x = {across.high(), (across.low() + across.high()) / 2};
        double[] y = {up.high(), (up.low() + up.high()) / 2};
        trace("", XYSeriesRenderStyle.Scatter, x, y);
    }

    void add(Series series) {
        double[] x = Doubles.mapped(series.x(), across::placeOfPoint);
        double[] y = Doubles.mapped(series.y(), up::placeOfPoint);
        for (int i = 0; i < x.length; i++) {
            if (Double.isNaN(x[i])) {
                x[i] = across.low();
                y[i] = Double.NaN;
            }
            crowd(x[i], y[i]);
        }
        if (x.length > 0) {
            switch (series.style()) {
                case LINE -> curve(series.label(), x, y);
                case STEPS -> curve(series.label(), x, y).setMarker(new Dot(2.2));
                case AREA -> area(series.label(), x, y);
                case STEMS -> stems(series.label(), x, y);
                case DOTS -> dots(series.label(), x, y, series.weights());
            }
        }
        colour++;
    }

    /** Puts the legend in the emptiest corner, or outside if it would hide too much. */
    void placeLegend() {
        LegendPosition corner = Collections.min(crowding.keySet(), Comparator.comparing(crowding::get));
        int most = Collections.min(crowding.values()) > 0 ? MOST_LINES_OVER_POINTS : MOST_LINES_INSIDE;
        chart.getStyler()
                .setLegendVisible(labelled > 0)
                .setLegendPosition(labelled > most ? LegendPosition.OutsideE : corner);
    }

    private void crowd(double x, double y) {
        double right = across.share(x);
        double high = up.share(y);
        // The deeper a point lies in a corner, the more surely the legend would hide it.
        double depth = Math.max(0, Math.abs(right - 0.5) - 0.18) * Math.max(0, Math.abs(high - 0.5) - 0.22);
        if (depth > 0 && Math.abs(right - 0.5) <= 0.5) {
            LegendPosition north = right > 0.5 ? LegendPosition.InsideNE : LegendPosition.InsideNW;
            LegendPosition south = right > 0.5 ? LegendPosition.InsideSE : LegendPosition.InsideSW;
            crowding.merge(high > 0.5 ? north : south, depth, Double::sum);
        }
    }

    /**
     * Earlier curves that this one would hide are widened, so that they show on both sides of it. Dashes would not do: XChart
     * starts their pattern again at every point.
     */
    private XYSeries curve(String label, double[] x, double[] y) {
        float width = LINE_WIDTH;
        for (int k = curves.size() - 1; k >= 0 && width < WIDEST_LINE; k--) {
            Curve earlier = curves.get(k);
            if (coincide(earlier.x, x, across) && coincide(earlier.y, y, up)) {
                width += 2 * LINE_WIDTH;
                earlier.trace.setLineStyle(stroke(width));
            }
        }
        XYSeries trace = line(label, XYSeriesRenderStyle.Line, x, y);
        curves.add(new Curve(x, y, trace));
        return trace;
    }

    private static BasicStroke stroke(float width) {
        return new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    }

    private static boolean coincide(double[] first, double[] second, AxisScale scale) {
        IntPredicate near = i -> Math.abs(scale.share(first[i]) - scale.share(second[i])) <= SAME_PLACE;
        IntPredicate bothGaps = i -> isGap(first, i) && isGap(second, i);
        return first.length == second.length && IntStream.range(0, first.length).allMatch(near.or(bothGaps));
    }

    /** A long line keeps the first, lowest and highest point of each run, so no peak is lost. */
    private XYSeries line(String label, XYSeriesRenderStyle style, double[] x, double[] y) {
        int run = x.length / LINE_RUNS;
        int[] kept = run < 4
                ? IntStream.range(0, x.length).toArray()
                : IntStream.iterate(0, start -> start < x.length, start -> start + run)
                        .flatMap(start -> extremes(y, start, Math.min(x.length, start + run)))
                        .toArray();
        int[] alone = IntStream.of(kept)
                .filter(i -> !isGap(y, i) && isGap(y, i - 1) && isGap(y, i + 1))
                .toArray();
        if (alone.length > 0) {
            trace("", XYSeriesRenderStyle.Scatter, pick(x, alone), pick(y, alone))
                    .setMarker(new Dot(2.2));
        }
        return trace(label, style, pick(x, kept), pick(y, kept));
    }

    private void area(String label, double[] x, double[] y) {
        // XChart fills towards its own zero, and only from left to right.
        boolean fills = up.place(0) == 0 && IntStream.range(1, x.length).allMatch(i -> x[i - 1] <= x[i]);
        if (fills) {
            line("", XYSeriesRenderStyle.Area, x, y).setLineColor(tint(0));
        }
        curve(label, x, y);
    }

    private void stems(String label, double[] x, double[] y) {
        double ground = Double.isNaN(up.place(0)) ? up.low() : up.place(0);
        Arrays.stream(x).forEach(foot -> crowd(foot, ground));
        double[] stalkX = Doubles.of(3 * x.length, k -> x[k / 3]);
        // Each stalk is three points of one line: its foot, its head, and a gap before the next.
        double[] stalkY = Doubles.of(stalkX.length, k -> new double[] {ground, y[k / 3], Double.NaN}[k % 3]);
        trace("", XYSeriesRenderStyle.Line, stalkX, stalkY).setLineColor(tint(150));
        trace(label, XYSeriesRenderStyle.Scatter, x, y).setMarker(new Dot(3.5));
    }

    /** Dots that would cover each other become one. A dot's area follows its mass, in a few sizes. */
    private void dots(String label, double[] x, double[] y, double[] weights) {
        Map<List<Long>, double[]> merged = new LinkedHashMap<>();
        for (int i = 0; i < x.length; i++) {
            double[] dot = {x[i], y[i], weights.length == 0 ? 0 : weights[i]};
            if (!Double.isNaN(y[i]) && (weights.length == 0 || weights[i] > 0)) {
                List<Long> cell =
                        List.of(Math.round(DOT_CELLS * across.share(x[i])), Math.round(DOT_CELLS * up.share(y[i])));
                merged.merge(cell, dot, (old, more) -> new double[] {old[0], old[1], old[2] + more[2]});
            }
        }
        double heaviest =
                merged.values().stream().mapToDouble(dot -> dot[2]).max().orElse(0);
        double radius = Math.max(1.5, Math.min(weights.length == 0 ? 3 : 5, 50 / Math.sqrt(merged.size())));
        Map<Long, List<double[]>> bySize = new TreeMap<>(Comparator.reverseOrder());
        for (double[] dot : merged.values()) {
            long size = heaviest == 0 ? DOT_SIZES : Math.max(1, Math.round(DOT_SIZES * Math.sqrt(dot[2] / heaviest)));
            bySize.computeIfAbsent(size, unused -> new ArrayList<>()).add(dot);
        }
        bySize.forEach((size, dots) -> {
            double[] dotX = dots.stream().mapToDouble(dot -> dot[0]).toArray();
            double[] dotY = dots.stream().mapToDouble(dot -> dot[1]).toArray();
            trace(size == DOT_SIZES ? label : "", XYSeriesRenderStyle.Scatter, dotX, dotY)
                    .setMarker(new Dot(Math.max(0.6, radius * size / DOT_SIZES)))
                    .setMarkerColor(tint(190));
        });
    }

    private XYSeries trace(String label, XYSeriesRenderStyle style, double[] x, double[] y) {
        XYSeries trace = chart.addSeries(Integer.toString(added++), x, y);
        trace.setXYSeriesRenderStyle(style);
        trace.setMarker(SeriesMarkers.NONE).setMarkerColor(tint(255));
        trace.setLineColor(tint(255)).setLineStyle(stroke(LINE_WIDTH));
        trace.setFillColor(tint(30));
        trace.setShowInLegend(!label.isBlank());
        if (!label.isBlank()) {
            trace.setLabel(VisibleText.shortened(VisibleText.line(label), LONGEST_LABEL));
            labelled++;
        }
        return trace;
    }

    /** The current series' colour. Each further round of the palette is darker. */
    private Color tint(int opacity) {
        Color base = new Color(COLOURS[colour % COLOURS.length]);
        double shade = Math.pow(0.6, colour / COLOURS.length % 3);
        return new Color(
                (int) (shade * base.getRed()),
                (int) (shade * base.getGreen()),
                (int) (shade * base.getBlue()),
                opacity);
    }

    private static boolean isGap(double[] y, int index) {
        return index < 0 || index == y.length || Double.isNaN(y[index]);
    }

    private static IntStream extremes(double[] y, int start, int end) {
        int lowest = start;
        int highest = start;
        for (int i = start; i < end; i++) {
            lowest = y[i] < y[lowest] || Double.isNaN(y[lowest]) ? i : lowest;
            highest = y[i] > y[highest] || Double.isNaN(y[highest]) ? i : highest;
        }
        return IntStream.of(start, lowest, highest, end == y.length ? end - 1 : start)
                .sorted()
                .distinct();
    }
}
