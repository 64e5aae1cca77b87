package otgis.report.text;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import otgis.numeric.Text;
import otgis.pricing.Hedge;
import otgis.pricing.MarketModel;
import otgis.pricing.PathBounds;
import otgis.pricing.PriceBounds;
import otgis.result.BarycenterResult;
import otgis.result.ConstraintResult;
import otgis.result.DivergenceResult;
import otgis.result.ProjectionResult;
import otgis.result.Result;
import otgis.result.WeakResult;

/** Chooses what is said of a result, for the terminal and the web page alike. */
public final class ResultSummary {
    /** A model's skew is shown this share of the forward to either side. */
    private static final double WING = 0.1;

    private ResultSummary() {}

    /** Labels and values, in the order in which they are shown. */
    public static Map<String, String> facts(Result result, String loops) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("status", result.getStatus() + ", residual " + Text.rough(result.getResidual()));
        facts.put(
                "method",
                result.getMethod() + ", " + result.getKernel() + " kernel"
                        + (loops.isEmpty() ? "" : "; loops: " + loops));
        if (result instanceof ProjectionResult) {
            facts.put("size", result.getSize());
            facts.put("cost", Text.number(result.getCost()) + " (KL from the prior)");
        } else {
            facts.put("size", result.getSize() + ", epsilon " + Text.number(result.getEpsilon()));
            if (result instanceof PriceBounds bounds) {
                addPrices(facts, bounds);
            } else {
                addCosts(facts, result);
            }
        }
        facts.put("steps", Integer.toString(result.getIterations()));
        facts.put("time", seconds(result.getSeconds()));
        return facts;
    }

    /** What a trader reads of price bounds or a model, prices first; nothing for any other result. */
    public static Map<String, String> forTrader(Result result) {
        Map<String, String> facts = new LinkedHashMap<>();
        if (result instanceof PriceBounds bounds) {
            addPrices(facts, bounds);
        } else if (!(result instanceof MarketModel)) {
            return facts;
        }
        facts.put(
                "size",
                result.getSize()
                        + (result instanceof PriceBounds && result.getEpsilon() > 0
                                ? ", epsilon " + Text.number(result.getEpsilon())
                                : ""));
        facts.put("status", result.getStatus() + " in " + seconds(result.getSeconds()));
        return facts;
    }

    /** A model's dates with their forwards and discounts, and its volatilities in per cent at three strikes. */
    public static TextTable expiries(MarketModel model) {
        TextTable table =
                new TextTable(1, "date", "forward", "discount", "quotes", "vol at 90%", "at the forward", "at 110%");
        for (int t = 0; t < model.getDates().size(); t++) {
            LocalDate date = model.getDates().get(t);
            double forward = model.getForwards().get(t);
            DoubleFunction<String> volatility =
                    share -> hasVolatilities(model) ? percent(model.impliedVolatility(date, share * forward)) : "";
            table.add(
                    date.toString(),
                    brief(forward),
                    brief(model.getDiscounts().get(t)),
                    Long.toString(model.getQuotes().stream()
                            .filter(quote -> quote.expiry().equals(date))
                            .count()),
                    volatility.apply(1 - WING),
                    volatility.apply(1),
                    volatility.apply(1 + WING));
        }
        return table;
    }

    /** Whether every date of a model lies after a known quote date. */
    public static boolean hasVolatilities(MarketModel model) {
        LocalDate today = model.getQuoteDate();
        return today != null && today.isBefore(model.getDates().get(0));
    }

    private static String percent(double share) {
        return Double.isNaN(share) ? "none" : String.format(Locale.ROOT, "%.2f%%", 100 * share);
    }

    /** The one number that a result is solved for. */
    public static String headline(Result result) {
        if (result instanceof PriceBounds bounds) {
            return brief(bounds.getLower()) + " to " + brief(bounds.getUpper());
        }
        return Text.number(result instanceof DivergenceResult divergence ? divergence.getValue() : result.getCost());
    }

    /**
     * At most this many constraints, in their own order. Of too many, those with the largest multipliers and the one
     * with the largest violation are kept.
     */
    public static TextTable constraints(List<ConstraintResult> all, int most) {
        int worst = 0;
        double[] importance = new double[all.size()];
        for (int k = 0; k < importance.length; k++) {
            ConstraintResult constraint = all.get(k);
            worst = constraint.getViolation() > all.get(worst).getViolation() ? k : worst;
            importance[k] = isGroup(constraint) ? Double.MAX_VALUE : Math.abs(constraint.getMultiplier());
        }
        if (!all.isEmpty()) {
            importance[worst] = Double.POSITIVE_INFINITY;
        }
        boolean[] kept = largest(importance, all.size() <= most ? most : most - 1);
        TextTable table = new TextTable(2, "constraint", "requirement", "value", "violation", "multiplier");
        double hiddenViolation = 0;
        for (int k = 0; k < kept.length; k++) {
            ConstraintResult constraint = all.get(k);
            if (kept[k]) {
                table.add(
                        constraint.getName(),
                        constraint.getRequirement(),
                        Text.number(constraint.getValue(), isNoise(constraint) ? 3 : 6),
                        Text.rough(constraint.getViolation()),
                        isGroup(constraint) ? "" : brief(constraint.getMultiplier()));
            } else {
                hiddenViolation = Math.max(hiddenViolation, constraint.getViolation());
            }
        }
        if (table.rows.size() < all.size()) {
            table.footer = "and " + (all.size() - table.rows.size()) + " more, "
                    + (hiddenViolation == 0
                            ? "none violated"
                            : "each violated by at most " + Text.rough(hiddenViolation));
        }
        table.dropLastColumnIfEmpty();
        return table;
    }

    public static String name(Hedge hedge) {
        return hedge.above() ? "super-hedge" : "sub-hedge";
    }

    /** A hedge's price and its linear part. */
    public static String terms(Hedge hedge) {
        int options = hedge.positions().size();
        return "price " + brief(hedge.price()) + ", cash " + brief(hedge.cash()) + ", forward " + brief(hedge.forward())
                + (options == 0 ? "" : ", " + options + (options == 1 ? " option" : " options"));
    }

    /** At most this many of a hedge's options, largest first. */
    public static TextTable positions(Hedge hedge, int most) {
        List<Hedge.Position> all = hedge.positions();
        TextTable table = new TextTable(1, "option", "quantity", "price");
        for (Hedge.Position position : all.subList(0, all.size() <= most ? all.size() : most - 1)) {
            table.add(position.quote().getName(), brief(position.quantity()), brief(position.price()));
        }
        if (table.rows.size() < all.size()) {
            table.footer = "and " + (all.size() - table.rows.size()) + " smaller positions";
        }
        return table;
    }

    /** Up to six significant digits. */
    public static String brief(double value) {
        return Text.number(value, 6);
    }

    public static String seconds(double seconds) {
        return (seconds < 100 ? Text.rough(Math.rint(seconds * 1e4) / 1e4) : Long.toString(Math.round(seconds))) + " s";
    }

    private static void addCosts(Map<String, String> facts, Result result) {
        if (result instanceof DivergenceResult divergence) {
            facts.put("value", Text.number(divergence.getValue()));
        }
        facts.put("cost", Text.number(result.getCost()));
        if (result instanceof WeakResult weak) {
            facts.put("relaxed cost", Text.number(weak.getRelaxedCost()));
        }
        facts.put("objective", Text.number(result.getObjective()));
        String optimum = result instanceof WeakResult ? "relaxed optimum" : "optimum";
        facts.put(
                "bounds",
                "[" + Text.number(result.getLowerBound()) + ", " + Text.number(result.getUpperBound()) + "] "
                        + (result.getStatus().isSolved()
                                ? "on the " + optimum + " at epsilon 0"
                                : "but only up to the residual"));
        if (result instanceof BarycenterResult barycenter
                && result.getStatus().isSolved()
                && barycenter.getMeasure().getSupport().getDimension() <= 3) {
            List<String> mean = new ArrayList<>();
            for (int axis = 0; axis < barycenter.getMeasure().getSupport().getDimension(); axis++) {
                mean.add(brief(barycenter.getMeasure().mean(axis)));
            }
            facts.put("mean", String.join(", ", mean));
        }
    }

    private static void addPrices(Map<String, String> facts, PriceBounds bounds) {
        facts.put("lower", Text.number(bounds.getLower()));
        facts.put("upper", Text.number(bounds.getUpper()));
        List<Double> volatilities = bounds.getImpliedVolatilities();
        if (!volatilities.isEmpty()) {
            facts.put("volatility", percent(volatilities.get(0)) + " to " + percent(volatilities.get(1)));
        }
        PriceBounds.GridCheck check = bounds.getGridCheck();
        if (check != null) {
            facts.put(
                    "grid check",
                    brief(check.lower()) + " and " + brief(check.upper()) + " on " + check.points() + " points");
        }
        if (!bounds.getExpiries().isEmpty()) {
            facts.put("expiries", Text.list(bounds.getExpiries()));
        }
        if (bounds instanceof PathBounds paths && !paths.getDates().equals(paths.getExpiries())) {
            facts.put("dates", Text.list(paths.getDates()));
        }
        facts.put("forwards", listed(bounds.getForwards()));
        facts.put("discounts", listed(bounds.getDiscounts()));
    }

    private static String listed(List<Double> values) {
        return Text.list(values.stream().map(ResultSummary::brief).toList());
    }

    /** A group's multipliers are a function, which one number would not describe. */
    private static boolean isGroup(ConstraintResult constraint) {
        return constraint.getMultipliers().length > 1;
    }

    /** A value that should be 0 has no digits worth reading. */
    private static boolean isNoise(ConstraintResult constraint) {
        return Math.abs(constraint.getValue()) <= 2 * constraint.getViolation() && constraint.getViolation() < 1e-6;
    }

    /** Marks the largest values; among equals, the first. */
    private static boolean[] largest(double[] values, int count) {
        boolean[] marked = new boolean[values.length];
        if (count >= values.length) {
            Arrays.fill(marked, true);
            return marked;
        }
        for (int round = 0; round < count; round++) {
            int best = -1;
            for (int k = 0; k < values.length; k++) {
                best = !marked[k] && (best < 0 || values[k] > values[best]) ? k : best;
            }
            marked[best] = true;
        }
        return marked;
    }
}
