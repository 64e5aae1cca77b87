package otgis.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.pricing.Hedge;
import otgis.pricing.MarketModel;
import otgis.pricing.PathBounds;
import otgis.pricing.Strategy;
import otgis.report.raster.AxisRange;
import otgis.report.raster.Bins;
import otgis.report.raster.Raster;
import otgis.report.raster.ResultScene;
import otgis.report.text.ResultSummary;
import otgis.result.PathResult;
import otgis.result.Plan;
import otgis.result.Result;
import otgis.result.Step;
import otgis.result.WeakResult;

/** Turns measures, plans and results into panels. What cannot share the last panel's axes opens a new one. */
public final class PanelBuilder {
    private static final int MOST_PIXELS = 256;
    private static final int UNEVEN_PIXELS = 96;
    private static final int FEWEST_GRID_POINTS = 64;
    private static final double CELL_BUDGET = 3e7;
    private static final int MOST_MARKED_STEPS = 60;
    private static final String STEPS = "step";
    private static final String STAGED_STEPS = STEPS + " (epsilon changes at each break)";

    /** A residual of exactly 0 has no place on a logarithmic axis; it is drawn at the level of rounding. */
    private static final double SMALLEST_RESIDUAL = 1e-17;

    public final List<Panel> all = new ArrayList<>(List.of(new Panel()));

    public Panel last() {
        return all.get(all.size() - 1);
    }

    public void addMeasure(String label, Measure measure, AxisRange window) {
        Support support = measure.getSupport();
        if (support.getDimension() == 1) {
            Panel panel = panelThat(last -> last.heatMap == null && !last.isPlane && !showsSteps(last));
            panel.profiles.add(LineMeasure.of(label, measure, window));
            panel.y.suggestedLabel = LineMeasure.unit(panel.profiles);
            return;
        }
        double[] x = support.coordinates(0);
        double[] y = support.coordinates(1);
        Panel panel;
        if (isGrid(x, y)) {
            panel = panelThat(Panel::isEmpty);
            panel.title = label;
            Bins across = Bins.atMost(2 * MOST_PIXELS, x, AxisRange.ALL);
            Bins up = Bins.atMost(2 * MOST_PIXELS, y, AxisRange.ALL);
            panel.heatMap = HeatMap.of(HeatMap.Kind.MEASURE, Raster.of(measure, across, up));
        } else {
            panel = panelThat(last -> last.isPlane);
            panel.series.add(new Series(label, Series.Style.DOTS, x, y, measure.getWeights()));
        }
        panel.isPlane = true;
        if (support.getDimension() > 2) {
            panel.suggestLabels("first coordinate", "second coordinate");
        }
    }

    /** The source runs upwards and the target across, as the rows and columns of the plan do. */
    public void addPlan(ResultScene.NamedPlan named, AxisRange window) {
        Plan plan = named.plan();
        Bins across = bins(plan.getTargetSupport(), window);
        Raster raster = Raster.of(plan, named.source(), across, bins(plan.getSourceSupport(), window), CELL_BUDGET);
        Panel panel = panelThat(Panel::isEmpty);
        panel.title = named.name();
        panel.heatMap = HeatMap.of(HeatMap.Kind.PLAN, raster);
        panel.suggestLabels(
                side(named.to(), plan.getTargetSupport()),
                side(named.from(), plan.getSourceSupport()) + (raster.isSampled() ? " (rows sampled)" : ""));
    }

    public void addMatrix(String label, DMatrixRMaj matrix) {
        Panel panel = panelThat(Panel::isEmpty);
        panel.title = label;
        panel.heatMap = HeatMap.of(matrix);
        panel.suggestLabels("column", "row");
    }

    public void addConvergence(String label, Result result) {
        List<Step> history = result.getHistory();
        DoubleStream.Builder steps = DoubleStream.builder();
        DoubleStream.Builder residuals = DoubleStream.builder();
        Panel panel = panelThat(last -> last.heatMap == null && last.profiles.isEmpty() && !last.isPlane);
        boolean staged = panel.x.suggestedLabel.equals(STAGED_STEPS);
        for (int k = 0; k < history.size(); k++) {
            Step step = history.get(k);
            // A new epsilon is a new problem, so the residual's jump is no setback and gets no line.
            if (k > 0 && step.getEpsilon() != history.get(k - 1).getEpsilon()) {
                steps.add(step.getIteration());
                residuals.add(Double.NaN);
                staged = true;
            }
            steps.add(step.getIteration());
            residuals.add(Math.max(step.getResidual(), SMALLEST_RESIDUAL));
        }
        Series.Style style = history.size() > MOST_MARKED_STEPS ? Series.Style.LINE : Series.Style.STEPS;
        panel.series.add(new Series(
                label, style, steps.build().toArray(), residuals.build().toArray()));
        panel.suggestLabels(staged ? STAGED_STEPS : STEPS, "residual");
        panel.y.logarithmic = true;
    }

    /** Two panels: what the static part pays at each date, and the position held between the dates. */
    public void addHedge(Hedge hedge) {
        AxisRange strikes = strikes(hedge);
        Strategy strategy = hedge.strategy();
        if (strategy != null) {
            new PathPanels(this).addHedge(hedge, strategy, strikes);
            return;
        }
        Panel pays = panelThat(Panel::isEmpty);
        pays.title = ResultSummary.name(hedge) + ": held to expiry";
        pays.series.add(
                curve("first date", hedge.first().prices(), hedge.first().payoffs(), strikes));
        pays.series.add(
                curve("second date", hedge.second().prices(), hedge.second().payoffs(), strikes));
        pays.suggestLabels("price", "payment");
        Panel held = panelThat(Panel::isEmpty);
        held.title = ResultSummary.name(hedge) + ": held between the dates";
        held.series.add(curve("", hedge.first().prices(), hedge.deltas(), strikes));
        held.suggestLabels("price on the first date", "forward contracts");
    }

    /** A result's measures and plans. */
    public void addResult(Result result) {
        ResultScene scene = new ResultScene(result);
        panelThat(Panel::isEmpty);
        boolean alone = scene.measures.size() == 1;
        scene.measures.forEach((name, measure) -> addMeasure(alone ? "" : name, measure, scene.window));
        if (last().title.isEmpty()) {
            last().title = scene.title;
            last().x.suggestedLabel = last().isPlane ? last().x.suggestedLabel : scene.axis;
        }
        scene.plans.forEach(plan -> addPlan(plan, scene.window));
        if (result instanceof WeakResult weak) {
            addMeans(weak);
        }
        PathPanels overDates = new PathPanels(this);
        if (result instanceof PathResult paths) {
            overDates.addPaths("", paths, "point");
        } else if (result instanceof PathBounds bounds) {
            overDates.addPaths("lower bound: ", bounds.getLowerPaths(), "price");
            overDates.addPaths("upper bound: ", bounds.getUpperPaths(), "price");
        } else if (result instanceof MarketModel model) {
            overDates.addPaths("", model.getPaths(), "price");
            overDates.addSmiles(model);
        }
    }

    private void addMeans(WeakResult weak) {
        Support source = weak.getPlan().getSourceSupport();
        if (source.getDimension() == 1 && weak.getPlan().getTargetSupport().getDimension() == 1) {
            double[] means = weak.getMeans();
            double[] points = source.getPoints();
            Measure masses = weak.getSource();
            int[] order = IntStream.of(Bins.order(points))
                    .filter(i -> masses.weight(i) > 0)
                    .toArray();
            last().series
                    .add(new Series(
                            "mean of each row",
                            Series.Style.LINE,
                            IntStream.of(order).mapToDouble(i -> means[i]).toArray(),
                            IntStream.of(order).mapToDouble(i -> points[i]).toArray()));
        }
    }

    Panel panelThat(Predicate<Panel> suits) {
        if (!last().isEmpty() && !suits.test(last())) {
            all.add(last().sibling());
        }
        return last();
    }

    private static boolean showsSteps(Panel panel) {
        return panel.x.suggestedLabel.startsWith(STEPS);
    }

    /** Whether points fill most of a lattice, as a product's do, and those of a grid read from a table. */
    private static boolean isGrid(double[] x, double[] y) {
        double[] across = Bins.distinct(x, AxisRange.ALL);
        double[] up = Bins.distinct(y, AxisRange.ALL);
        return x.length >= FEWEST_GRID_POINTS
                && Math.min(across.length, up.length) > 2
                && (double) across.length * up.length <= 2.0 * x.length
                && (x.length > 2500 || (Bins.isEven(across) && Bins.isEven(up)));
    }

    private static Bins bins(Support support, AxisRange window) {
        double[] coordinates = support.coordinates(0);
        AxisRange shown = window.orAll(coordinates);
        boolean even = Bins.isEven(Bins.distinct(coordinates, shown));
        return Bins.atMost(even ? MOST_PIXELS : UNEVEN_PIXELS, coordinates, shown);
    }

    private static String side(String name, Support support) {
        return support.getDimension() == 1 ? name : name + ", first coordinate";
    }

    /** Beyond its strikes a hedge is straight, and the grid's far tails would dwarf the rest. */
    private static AxisRange strikes(Hedge hedge) {
        DoubleSummaryStatistics strikes = hedge.positions().stream()
                .mapToDouble(position -> position.quote().strike())
                .summaryStatistics();
        double margin = (strikes.getMax() - strikes.getMin()) / 10;
        return margin > 0 ? new AxisRange(strikes.getMin() - margin, strikes.getMax() + margin) : AxisRange.ALL;
    }

    static Series curve(String label, List<Double> prices, List<Double> values, AxisRange window) {
        double[] x = prices.stream().mapToDouble(Double::doubleValue).toArray();
        AxisRange shown = window.orAll(x);
        double[] y = IntStream.range(0, x.length)
                .filter(i -> shown.holds(x[i]))
                .mapToDouble(values::get)
                .toArray();
        return new Series(
                label, Series.Style.LINE, Arrays.stream(x).filter(shown::holds).toArray(), y);
    }
}
