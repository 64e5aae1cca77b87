package otgis.report.raster;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.pricing.MarketModel;
import otgis.pricing.PathBounds;
import otgis.pricing.PriceBounds;
import otgis.result.AdaptedResult;
import otgis.result.BarycenterResult;
import otgis.result.ConstraintResult;
import otgis.result.PathResult;
import otgis.result.Plan;
import otgis.result.ProjectionResult;
import otgis.result.Result;
import otgis.result.Status;
import otgis.result.TransportResult;

/** The measures and plans that pictures of a result show, whatever its kind. */
public final class ResultScene {
    private static final int MOST_GIVEN_MEASURES = 4;
    private static final int MOST_DATES = 6;

    /** A grid of prices reaches far into the tails, where there is nothing to see. */
    private static final double PRICE_TAIL = 0.005;

    public final Map<String, Measure> measures = new LinkedHashMap<>();
    public final List<NamedPlan> plans = new ArrayList<>();
    public final AxisRange window;

    /** What the measures are together, and what their points are. */
    public String title = "marginals";

    public String axis = "";

    /** A plan, with its first marginal if that is known, and the names of its two sides. */
    public record NamedPlan(
            String name, Plan plan, @Nullable Measure source, String from, String to) {}

    public ResultScene(Result result) {
        window = window(result);
        if (result instanceof TransportResult transport) {
            Measure source = transport.getSource();
            measures.put("source", source);
            measures.put("target", transport.getTarget());
            plans.add(new NamedPlan("plan", transport.getPlan(), source, "source", "target"));
        } else if (result instanceof BarycenterResult barycenter) {
            title = "measures";
            addBarycenter(barycenter);
        } else if (result instanceof ProjectionResult projection) {
            title = "weights";
            axis = "index";
            measures.put("weights", indexed(projection.getWeights()));
        } else if (result instanceof AdaptedResult adapted) {
            plans.add(new NamedPlan("plan", adapted.getPlan(), null, "source", "target"));
        } else if (result instanceof PathResult paths) {
            title = "laws";
            addLaws(paths, date -> "date " + date);
        } else if (result instanceof MarketModel model) {
            title = "laws";
            axis = "price";
            addLaws(model.getPaths(), date -> model.getDates().get(date).toString());
        } else if (result instanceof PathBounds bounds) {
            title = "laws of the lower bound";
            axis = "price";
            addLaws(bounds.getLowerPaths(), date -> bounds.getDates().get(date).toString());
        } else if (result instanceof PriceBounds bounds) {
            title = "marginals of the lower plan";
            axis = bounds.getExpiries().isEmpty() ? "price" : "price over forward";
            measures.put("first date", bounds.getLowerSolve().getSource());
            measures.put("second date", bounds.getLowerSolve().getTarget());
            addExtreme("lower plan", bounds.getLowerSolve());
            addExtreme("upper plan", bounds.getUpperSolve());
        }
    }

    /** Whoever cut a solve short is not kept waiting for its pictures, and a broken iterate has none. */
    public static boolean suits(Result result) {
        return result.getStatus() != Status.INTERRUPTED
                && result.getStatus() != Status.TIME_LIMIT
                && Double.isFinite(result.getResidual());
    }

    private void addBarycenter(BarycenterResult barycenter) {
        List<Plan> all = barycenter.getPlans();
        List<ConstraintResult> constraints = barycenter.getConstraints();
        for (int k = 0; k < Math.min(all.size(), MOST_GIVEN_MEASURES); k++) {
            String name = "measure " + (k + 1);
            Support points = all.get(k).getSourceSupport();
            for (ConstraintResult constraint : constraints) {
                if (constraint.getName().equals(name) && constraint.getValues().length == points.getSize()) {
                    measures.put(name, Measure.of(points, constraint.getValues()));
                }
            }
            if (points.getDimension() == 1) {
                plans.add(new NamedPlan("plan " + (k + 1), all.get(k), measures.get(name), name, "barycenter"));
            }
        }
        measures.put("barycenter", barycenter.getMeasure());
    }

    private void addExtreme(String name, TransportResult solve) {
        plans.add(new NamedPlan(name, solve.getPlan(), solve.getSource(), "first date", "second date"));
    }

    private void addLaws(PathResult paths, IntFunction<String> names) {
        for (int date : spread(paths.getDates(), MOST_DATES)) {
            measures.put(names.apply(date), paths.law(date));
        }
    }

    /** At most so many of the numbers under {@code count}, evenly spread, with the first and the last. */
    public static int[] spread(int count, int most) {
        int shown = Math.min(count, most);
        return IntStream.range(0, shown)
                .map(k -> k * (count - 1) / Math.max(1, shown - 1))
                .toArray();
    }

    private static AxisRange window(Result result) {
        PathResult prices = result instanceof MarketModel model
                ? model.getPaths()
                : result instanceof PathBounds paths ? paths.getLowerPaths() : null;
        if (prices != null) {
            return AxisRange.around(prices.law(prices.getDates() - 1), PRICE_TAIL);
        }
        if (!(result instanceof PriceBounds bounds)) {
            return AxisRange.ALL;
        }
        return AxisRange.around(bounds.getLowerSolve().getTarget(), PRICE_TAIL)
                .joined(AxisRange.around(bounds.getUpperSolve().getTarget(), PRICE_TAIL));
    }

    private static Measure indexed(double[] weights) {
        return Measure.of(Support.grid(0, weights.length - 1, weights.length), weights);
    }
}
