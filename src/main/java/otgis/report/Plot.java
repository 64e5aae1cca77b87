package otgis.report;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.io.OutputFiles;
import otgis.measure.Measure;
import otgis.numeric.Doubles;
import otgis.numeric.Text;
import otgis.pricing.Hedge;
import otgis.report.kind.Description;
import otgis.report.plot.Figure;
import otgis.report.plot.Fonts;
import otgis.report.plot.Panel;
import otgis.report.plot.PanelBuilder;
import otgis.report.plot.PricingPanels;
import otgis.report.plot.Series;
import otgis.report.raster.AxisRange;
import otgis.report.raster.ResultScene;
import otgis.report.text.VisibleText;
import otgis.result.Plan;
import otgis.result.Result;

/**
 * A picture to save as PNG or SVG. It needs no display.
 *
 * <pre>{@code
 * new Plot().measure("source", mu).measure("target", nu).title("Marginals").save("marginals.png");
 * }</pre>
 *
 * <p>Curves and dots share one pair of axes. What cannot share them, such as a second heat map, opens a panel beside
 * the first. Labels, ranges and logarithmic axes apply to every panel so far. A plot is for one thread at a time.
 */
public final class Plot {
    private static final int SMALLEST_SIDE = 200;
    private static final int LARGEST_SIDE = 8000;

    private final PanelBuilder panels = new PanelBuilder();
    private String title = "";
    private int width;
    private int height;

    /** An empty plot. */
    public Plot() {}

    /**
     * The usual picture of a measure, plan, matrix, array, hedge or result; or of a list of them; or of a map from labels
     * to them.
     */
    public static Plot of(Object content) {
        Plot plot = new Plot();
        plot.add("", content);
        return plot;
    }

    public Plot measure(Measure measure) {
        return measure("", measure);
    }

    /** On the line a curve, or stems for a few points; in the plane a heat map for a grid, and dots for a cloud. */
    public Plot measure(String label, Measure measure) {
        panels.addMeasure(label, measure, AxisRange.ALL);
        return this;
    }

    /** Points joined in order. One that is not finite, or not positive on a logarithmic axis, leaves a gap. */
    public Plot line(String label, double[] x, double[] y) {
        return series(label, Series.Style.LINE, x, y);
    }

    /** Points that are not joined. */
    public Plot points(String label, double[] x, double[] y) {
        return series(label, Series.Style.DOTS, x, y);
    }

    /** A heat map with the target across and the source upwards. Of a very large plan it reads a sample of the rows. */
    public Plot plan(Plan plan) {
        return add("", plan);
    }

    /** A heat map with the first row on top. */
    public Plot matrix(DMatrixRMaj matrix) {
        return add("", matrix);
    }

    public Plot convergence(Result result) {
        return convergence("", result);
    }

    /** The residual after each step, on a logarithmic axis. */
    public Plot convergence(String label, Result result) {
        panels.addConvergence(label, result);
        return this;
    }

    /** Two panels: what the hedge's options pay on each date, and the position held between the dates. */
    public Plot hedge(Hedge hedge) {
        // A hedge knows its dates only through the options that it holds.
        Stream<LocalDate> expiries =
                hedge.positions().stream().map(held -> held.quote().expiry());
        PricingPanels.addHedge(panels, hedge, expiries.distinct().sorted().toList());
        return this;
    }

    /** Adds other plots, as they are now, as further panels. Each plot of one panel keeps its title. */
    public Plot beside(Plot... others) {
        List<Panel> added = Arrays.stream(others)
                .flatMap(other -> other.titledPanels().stream())
                .toList();
        if (panels.all.size() == 1 && !panels.last().isEmpty()) {
            panels.all.set(0, titledPanels().get(0));
            title = "";
        }
        panels.all.addAll(added);
        return this;
    }

    public Plot title(String text) {
        title = text;
        return this;
    }

    public Plot xLabel(String text) {
        return each(panel -> panel.x.label = text);
    }

    public Plot yLabel(String text) {
        return each(panel -> panel.y.label = text);
    }

    public Plot logX() {
        return each(panel -> panel.x.logarithmic = true);
    }

    public Plot logY() {
        return each(panel -> panel.y.logarithmic = true);
    }

    public Plot xRange(double low, double high) {
        AxisRange range = range("xRange", low, high);
        return each(panel -> panel.x.range = range);
    }

    public Plot yRange(double low, double high) {
        AxisRange range = range("yRange", low, high);
        return each(panel -> panel.y.range = range);
    }

    /** The whole picture's size in pixels; text and lines grow with it. The default is 720 by 540 for each panel. */
    public Plot size(int pixelsAcross, int pixelsDown) {
        if (Math.min(pixelsAcross, pixelsDown) < SMALLEST_SIDE || Math.max(pixelsAcross, pixelsDown) > LARGEST_SIDE) {
            throw new BadInputException("a plot's size is in pixels, from " + SMALLEST_SIDE + " to " + LARGEST_SIDE
                    + " each way, but got " + pixelsAcross + " x " + pixelsDown);
        }
        width = pixelsAcross;
        height = pixelsDown;
        return this;
    }

    /** Writes PNG or SVG, as the name ends. The file is replaced whole or not at all. */
    public Plot save(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".svg")) {
            OutputFiles.write(file, toSvg());
        } else if (name.endsWith(".png")) {
            byte[] png = figure().toPng();
            OutputFiles.write(file, out -> out.write(png));
        } else {
            throw new BadInputException("cannot save a plot as " + file + ": the name must end in .png or .svg");
        }
        return this;
    }

    public Plot save(String file) {
        try {
            return save(Path.of(file));
        } catch (InvalidPathException invalid) {
            throw new BadInputException(
                    "cannot save a plot as " + VisibleText.line(file) + ": " + invalid.getReason(), invalid);
        }
    }

    /** An SVG document. Its letters are outlines, so it looks the same everywhere. */
    public String toSvg() {
        return figure().toSvg();
    }

    @Override
    public String toString() {
        return "a plot" + (title.isEmpty() ? "" : " of '" + VisibleText.line(title) + "'");
    }

    private Plot add(String label, @Nullable Object content) {
        if (content instanceof Measure measure) {
            measure(label, measure);
        } else if (content instanceof Plan plan) {
            panels.addPlan(new ResultScene.NamedPlan(label, plan, null, "source", "target"), AxisRange.ALL);
        } else if (content instanceof DMatrixRMaj matrix && matrix.getNumElements() > 0) {
            panels.addMatrix(label, matrix);
        } else if (content instanceof double[] values) {
            line(label, IntStream.range(0, values.length).asDoubleStream().toArray(), values);
        } else if (content instanceof Hedge hedge) {
            hedge(hedge);
        } else if (content instanceof Result result) {
            new Description(result).draw(panels);
        } else if (content instanceof Map<?, ?> labelled) {
            labelled.forEach((key, value) -> add(String.valueOf(key), value));
        } else if (content instanceof List<?> list) {
            addAll(label, list);
        } else {
            throw new BadInputException("cannot plot " + describe(content)
                    + "; give a measure, a plan, a matrix, a list of numbers, a hedge or a result");
        }
        return this;
    }

    private void addAll(String label, List<?> list) {
        if (list.stream().allMatch(Number.class::isInstance)) {
            add(label, Doubles.of(list.size(), k -> ((Number) list.get(k)).doubleValue()));
        } else {
            for (int k = 0; k < list.size(); k++) {
                add(list.size() == 1 ? label : (label + " " + (k + 1)).strip(), list.get(k));
            }
        }
    }

    private Plot series(String label, Series.Style style, double[] x, double[] y) {
        if (x.length != y.length || x.length == 0) {
            throw new BadInputException("a series needs as many y values as x values, and at least one, but got "
                    + x.length + " x values and " + y.length + " y values");
        }
        panels.last().series.add(new Series(label, style, x.clone(), y.clone()));
        return this;
    }

    private Plot each(Consumer<Panel> change) {
        panels.all.forEach(change);
        return this;
    }

    /** Copies of the panels that show something; a single one takes the plot's title. */
    private List<Panel> titledPanels() {
        List<Panel> shown = panels.all.stream()
                .filter(panel -> !panel.isEmpty())
                .map(Panel::copy)
                .toList();
        if (shown.isEmpty()) {
            throw new BadInputException("the plot is empty; add a measure, a line or a plan first");
        }
        if (shown.size() == 1 && !title.isEmpty()) {
            shown.get(0).title = title;
        }
        return shown;
    }

    private Figure figure() {
        Fonts.require();
        List<Panel> shown = titledPanels();
        return new Figure(shown.size() == 1 ? "" : title, shown, width, height);
    }

    private static String describe(@Nullable Object content) {
        if (content == null) {
            return "null";
        }
        return content instanceof DMatrixRMaj
                ? "an empty matrix"
                : "a " + content.getClass().getSimpleName();
    }

    private static AxisRange range(String word, double low, double high) {
        if (!(low < high && Double.isFinite(high - low))) {
            throw new BadInputException(word + " needs finite ends, the lower one first, but got " + Text.number(low)
                    + " and " + Text.number(high));
        }
        return new AxisRange(low, high);
    }
}
