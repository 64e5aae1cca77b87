package otgis.report;

import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.pricing.Hedge;
import otgis.pricing.MarketModel;
import otgis.pricing.OptionQuote;
import otgis.pricing.PathBounds;
import otgis.pricing.PriceBounds;
import otgis.result.BarycenterResult;
import otgis.result.ConstraintResult;
import otgis.result.DivergenceResult;
import otgis.result.PathResult;
import otgis.result.ProjectionResult;
import otgis.result.Result;
import otgis.result.Step;
import otgis.result.TransportResult;
import otgis.result.WeakResult;

/** The fields of the format {@code otgis-run}. Adding a field keeps the version; changing or removing one raises it. */
final class JsonFormat {
    private static final int VERSION = 1;

    /** An object under construction, with its fields in order. */
    private static final class Fields {
        final Map<String, @Nullable Object> map = new LinkedHashMap<>();

        Fields with(String name, @Nullable Object value) {
            map.put(name, value instanceof Fields inner ? inner.map : value);
            return this;
        }
    }

    private JsonFormat() {}

    static Map<String, @Nullable Object> of(RunRecord run) {
        RunRecord.Failure failure = run.failure();
        Fields error = failure == null
                ? null
                : new Fields().with("message", failure.message()).with("conflicts", failure.conflicts());
        return new Fields()
                .with("format", "otgis-run")
                .with("version", VERSION)
                .with("otgis", run.version())
                .with("loops", run.loops())
                .with("title", run.title())
                .with("status", run.status())
                .with("exitCode", run.exitCode())
                .with("error", error)
                .with("parameters", run.parameters())
                .with(
                        "solves",
                        lazily(run.results().size(), k -> solve(run.results().get(k)).map))
                .with("script", run.script())
                .map;
    }

    private static Fields solve(Result result) {
        Fields fields = new Fields()
                .with("kind", result.getKind())
                .with("status", result.getStatus().name().toLowerCase(Locale.ROOT))
                .with("solved", result.getStatus().isSolved())
                .with("method", result.getMethod())
                .with("kernel", result.getKernel())
                .with("size", result.getSize())
                .with("epsilon", result.getEpsilon())
                .with("cost", result.getCost())
                .with("objective", result.getObjective())
                .with("lowerBound", result.getLowerBound())
                .with("upperBound", result.getUpperBound())
                .with("residual", result.getResidual())
                .with("iterations", result.getIterations())
                .with("seconds", result.getSeconds())
                .with("notes", result.getNotes());
        if (Double.isFinite(result.getResidual())) {
            addAnswer(fields, result);
        }
        List<Step> history = result.getHistory();
        return fields.with(
                        "constraints",
                        result.getConstraints().stream()
                                .map(one -> constraint(one).map)
                                .toList())
                .with(
                        "history",
                        new Fields()
                                .with(
                                        "iteration",
                                        history.stream()
                                                .mapToInt(Step::getIteration)
                                                .toArray())
                                .with(
                                        "residual",
                                        history.stream()
                                                .mapToDouble(Step::getResidual)
                                                .toArray())
                                .with(
                                        "epsilon",
                                        history.stream()
                                                .mapToDouble(Step::getEpsilon)
                                                .toArray())
                                .with(
                                        "seconds",
                                        history.stream()
                                                .mapToDouble(Step::getSeconds)
                                                .toArray()));
    }

    private static void addAnswer(Fields fields, Result result) {
        if (result instanceof DivergenceResult divergence) {
            fields.with("value", divergence.getValue());
        } else if (result instanceof WeakResult weak) {
            int dimension = weak.getTarget().getSupport().getDimension();
            double[][] means =
                    IntStream.range(0, dimension).mapToObj(weak::means).toArray(double[][]::new);
            fields.with("relaxedCost", weak.getRelaxedCost()).with("means", means);
        } else if (result instanceof ProjectionResult projection) {
            fields.with("weights", projection.getWeights());
        } else if (result instanceof BarycenterResult barycenter) {
            fields.with("measure", measure(barycenter.getMeasure()));
        } else if (result instanceof PriceBounds bounds) {
            addPrices(fields, bounds);
        } else if (result instanceof PathResult paths) {
            fields.with("laws", laws(paths));
        } else if (result instanceof MarketModel model) {
            fields.with("dates", model.getDates())
                    .with("expiries", model.getExpiries())
                    .with("forwards", model.getForwards())
                    .with("discounts", model.getDiscounts())
                    .with("widenings", widenings(model.getWidenings()))
                    .with("laws", laws(model.getPaths()));
        }
        if (result instanceof PathBounds bounds) {
            fields.with("dates", bounds.getDates())
                    .with("lowerLaws", laws(bounds.getLowerPaths()))
                    .with("upperLaws", laws(bounds.getUpperPaths()));
        }
        if (result instanceof TransportResult transport) {
            fields.with("source", measure(transport.getSource())).with("target", measure(transport.getTarget()));
            fields.with(
                    "potentials",
                    new Fields()
                            .with("source", transport.getPotentials().getSource())
                            .with("target", transport.getPotentials().getTarget()));
        }
    }

    private static void addPrices(Fields fields, PriceBounds bounds) {
        PriceBounds.GridCheck check = bounds.getGridCheck();
        fields.with("lower", bounds.getLower())
                .with("upper", bounds.getUpper())
                .with("expiries", bounds.getExpiries())
                .with("forwards", bounds.getForwards())
                .with("discounts", bounds.getDiscounts())
                .with(
                        "gridCheck",
                        check == null
                                ? null
                                : new Fields()
                                        .with("points", check.points())
                                        .with("lower", check.lower())
                                        .with("upper", check.upper()))
                .with("widenings", widenings(bounds.getWidenings()))
                .with("subHedge", hedge(bounds.getSubHedge()))
                .with("superHedge", hedge(bounds.getSuperHedge()))
                .with("impliedVolatilities", bounds.getImpliedVolatilities());
    }

    private static List<?> widenings(List<PriceBounds.Widening> all) {
        return all.stream()
                .map(change ->
                        quote(change.quote()).with("widenedBid", change.bid()).with("widenedAsk", change.ask()).map)
                .toList();
    }

    private static List<Object> laws(PathResult paths) {
        return lazily(paths.getDates(), date -> measure(paths.law(date)).map);
    }

    private static Fields hedge(Hedge hedge) {
        return new Fields()
                .with("price", hedge.price())
                .with("cash", hedge.cash())
                .with("forward", hedge.forward())
                .with(
                        "positions",
                        hedge.positions().stream()
                                .map(held -> quote(held.quote())
                                        .with("quantity", held.quantity())
                                        .with("price", held.price())
                                        .map)
                                .toList())
                .with("first", leg(hedge.first()))
                .with("second", leg(hedge.second()))
                .with("deltas", hedge.deltas())
                .with(
                        "legs",
                        hedge.strategy() == null
                                ? null
                                : hedge.legs().stream()
                                        .map(each -> leg(each).map)
                                        .toList());
    }

    private static Fields leg(Hedge.Leg leg) {
        return new Fields().with("prices", leg.prices()).with("payoffs", leg.payoffs());
    }

    private static Fields quote(OptionQuote quote) {
        return new Fields()
                .with("root", quote.root())
                .with("expiry", quote.expiry())
                .with("strike", quote.strike())
                .with("type", quote.call() ? "call" : "put")
                .with("bid", quote.bid())
                .with("ask", quote.ask());
    }

    private static Fields constraint(ConstraintResult constraint) {
        return new Fields()
                .with("name", constraint.getName())
                .with("requirement", constraint.getRequirement())
                .with("value", constraint.getValue())
                .with("violation", constraint.getViolation())
                .with("multiplier", constraint.getMultiplier())
                .with("values", constraint.getValues())
                .with("multipliers", constraint.getMultipliers());
    }

    private static Fields measure(Measure measure) {
        Support support = measure.getSupport();
        return new Fields()
                .with("mass", measure.getMass())
                .with("coordinates", lazily(support.getDimension(), support::coordinates))
                .with("weights", measure.getWeights());
    }

    /** A list that makes each item when it is read, so that only one solve's arrays are in memory at a time. */
    private static List<Object> lazily(int size, IntFunction<Object> item) {
        return new AbstractList<>() {
            @Override
            public Object get(int index) {
                return item.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }
}
