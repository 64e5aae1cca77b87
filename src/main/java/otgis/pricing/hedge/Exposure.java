package otgis.pricing.hedge;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import otgis.measure.StepFunction;
import otgis.pricing.OptionQuote;
import otgis.pricing.grid.Grids;
import otgis.pricing.trade.EarlyPayments;
import otgis.pricing.trade.Parts;
import otgis.pricing.trade.RunningCall;
import otgis.pricing.trade.Shape;
import otgis.pricing.trade.Trade;

/** A trade on the real prices of a market: what it remembers and where it is not smooth. Both hedges are built on it. */
public final class Exposure {
    /** More places than this would make a lattice too large, so they are left to the search. */
    private static final int MOST_PLACES_IN_LATTICE = 12;

    /** Two nodes of a call's statistic lie at least this share of their value apart, so that a slope between them is no rounding. */
    private static final double LEAST_GAP = 1e-7;

    private static final int TRIAL_PATHS = 200;

    final Trade trade;
    final Prices prices;
    final Shape shape;
    final Recollection memory;

    /** Whether some of its bends are not known, as those of a function that the user wrote. */
    final boolean searched;

    /** Whether such a function was seen to jump. */
    final boolean jumps;

    /** The kinks, and both sides of each level. */
    final double[] places;

    /** Its parts, unless it is searched. */
    private final @Nullable Parts parts;

    private final Map<Double, Profile> profilesAbove = new HashMap<>();
    private final Map<Double, Profile> profilesBelow = new HashMap<>();

    /** @param stated a trade that {@link Parts#shaped} has given its shape */
    public Exposure(Trade stated, Prices prices, Runnable checkpoint) {
        Parts known = Parts.of(stated);
        this.parts = known;
        this.searched = known == null;
        this.prices = prices;
        Survey survey = known == null ? new Survey(stated, prices, checkpoint) : null;
        Shape found = survey == null ? stated.told() : survey.shape();
        this.jumps = survey != null && survey.sawJumps();
        this.places = Knots.of(found);
        Recollection recollection = new Recollection(known == null ? stated.atEnd() : known.atEnd(), prices, places);
        boolean fewStates =
                stated.eachStep() == null && !recollection.usesEarlierPrice() && recollection.filled(0) == 0;
        // Over one date or two, any other function is simplest as one of the prices themselves.
        boolean ofPrices = searched && prices.dates() <= 2 && !fewStates;
        this.trade = ofPrices ? stated.ofPrices() : stated;
        this.memory = ofPrices ? new Recollection(trade.atEnd(), prices, places) : recollection;
        this.shape = searched ? new Shape(found.levels(), found.kinks(), fewStates) : found;
    }

    public Prices prices() {
        return prices;
    }

    public Shape shape() {
        return shape;
    }

    /** Whether the backward pass loses nothing, as for a ready payoff that is linear between its levels and kinks. */
    public boolean isExact() {
        return !searched
                && (shape.fewStates() || (prices.dates() == 1 && firstReturns().isEmpty()));
    }

    /** The payoff's size on some trial paths. */
    public double size() {
        SplittableRandom random = new SplittableRandom(0);
        return DoubleStream.generate(() -> Math.abs(trade.finiteAt(prices.trialPath(random))))
                .limit(TRIAL_PATHS)
                .max()
                .orElseThrow();
    }

    /** Whether a backward pass takes about as long as a solve, as it does with a memory that fills a range. */
    public boolean isDear() {
        return prices.dates() > 2 && memory.filled(1) > 0;
    }

    public boolean isSearched() {
        return searched;
    }

    /**
     * Over two dates, the values of price over forward at which the payoff bends or jumps while the other price is at a strike, a level or a kink. An
     * optimal law tends to use them.
     */
    public double[] oppositeStrikes(double scale) {
        DoubleStream.Builder found = DoubleStream.builder();
        for (int date = 0; date < 2; date++) {
            int other = 1 - date;
            DoubleStream strikes =
                    prices.market().slices().get(date).quotes().stream().mapToDouble(OptionQuote::strike);
            DoubleStream own = DoubleStream.of(Grids.beside(shape.levels(), shape.kinks(), 1));
            for (double fixed : DoubleStream.concat(strikes, own).toArray()) {
                Majorant line = Survey.line(
                        prices,
                        other,
                        scale,
                        price -> other == 0 ? trade.finiteAt(price, fixed) : trade.finiteAt(fixed, price));
                DoubleStream.of(Grids.beside(line.jumps, line.kinks, prices.forward(other)))
                        .forEach(found::add);
            }
        }
        return found.build().toArray();
    }

    /**
     * Over two dates, a searched payoff's profile from one first price. It does not depend on the options, so every pass of a side
     * shares it. Searches run on one thread.
     */
    Profile remembered(boolean above, double price, DoubleFunction<Profile> search) {
        return (above ? profilesAbove : profilesBelow).computeIfAbsent(price, search::apply);
    }

    /** What the step from a date pays, if the payoff is searched. */
    double step(int date, double before, double after) {
        StepFunction eachStep = trade.eachStep();
        if (eachStep == null) {
            return 0;
        }
        double paid = eachStep.apply(date, new double[] {before}, new double[] {after});
        return Double.isFinite(paid) ? paid : Trade.finite(paid, new double[] {before}, new double[] {after});
    }

    /**
     * What a hedge owes once a date's price is known: what is paid on that date, and what it then needs.
     *
     * @param needs those of that date; null if it is the last
     * @param worth today's value of one unit of the payoff: negative for a sub-hedge
     * @param values the memory, once it has seen the price
     */
    double owed(int date, @Nullable Stage needs, double worth, double[] values, double price) {
        if (needs == null) {
            return worth * memory.pays(values, price);
        }
        return needs.money(values, price) + worth * early().paidOn(date, values, price);
    }

    /** The places that a fixed axis should hold. */
    double[] fewPlaces() {
        return places.length <= MOST_PLACES_IN_LATTICE ? places : new double[0];
    }

    /** The calls on a running statistic, which is the memory's last. */
    List<Parts.Call> calls() {
        return parts == null ? List.of() : parts.calls();
    }

    /** The ready sums of returns that hold the step from a date. */
    List<Parts.Steps> stepsFrom(int date) {
        return parts == null ? List.of() : parts.stepsFrom(date);
    }

    /** What each ready return from a fixing to the first date pays. */
    List<DoubleUnaryOperator> firstReturns() {
        return parts == null ? List.of() : parts.firstReturns();
    }

    EarlyPayments early() {
        return parts == null ? EarlyPayments.NONE : parts;
    }

    /** Whether an axis of the memory is the statistic of ready calls. */
    boolean isRunning(int axis) {
        return shape.running() != null && axis == memory.statistics.size() - 1;
    }

    /** @param above whether it is for the super-hedge */
    Resolution resolution(boolean above) {
        int last = Math.max(prices.dates() - 2, 0);
        double states = 1;
        for (int k = 0; k < memory.statistics.size(); k++) {
            states *= memory.fills(k) || isRunning(k) ? 1 : memory.values(k, last).length;
        }
        if (shape.running() == null) {
            boolean priced = memory.usesEarlierPrice() || trade.eachStep() != null;
            return Resolution.searched(
                    memory.filled(last) + (priced ? 1 : 0), states * (memory.listsPrices ? 1 : last + 1));
        }
        double copies = states * Math.max(last, 1);
        boolean convex = calls().stream().allMatch(call -> above ? call.weight() >= 0 : call.weight() <= 0);
        return stepsFrom(0).isEmpty() ? Resolution.ready(copies, convex) : Resolution.readyWithReturns(copies, convex);
    }

    /** For each statistic that fills a range, its grid of so many nodes. All dates share it, so that a value that stays is exact. */
    double[][] grids(int nodes) {
        RunningCall call = shape.running();
        double[][] grids = new double[memory.statistics.size()][0];
        for (int k = 0; k < grids.length; k++) {
            if (call != null && isRunning(k)) {
                grids[k] = withStrikes(Grids.ofRunning(call, prices.market(), prices.reach(), nodes));
            } else if (memory.fills(k) && prices.dates() > 1) {
                grids[k] = withPlaces(memory.grid(k, nodes));
            }
        }
        return grids;
    }

    /**
     * Calls are continuous in their statistic, so a barrier's level is no node of it. Their lifts divide by the gaps between
     * nodes, so a strike that all but meets a node is left out too.
     */
    private double[] withStrikes(double[] grid) {
        TreeSet<Double> nodes = new TreeSet<>(DoubleStream.of(grid).boxed().toList());
        for (Parts.Call held : calls()) {
            double strike = held.call().strike();
            double margin = LEAST_GAP * Math.abs(strike);
            boolean isPrice = held.call().kind() != RunningCall.Kind.FIRST;
            boolean inside = strike > grid[0] && strike < grid[grid.length - 1];
            if (isPrice
                    && inside
                    && nodes.subSet(strike - margin, strike + margin).isEmpty()) {
                nodes.add(strike);
            }
        }
        return nodes.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** A statistic such as the highest price meets the payoff's levels itself. */
    private double[] withPlaces(double[] grid) {
        DoubleStream inside =
                DoubleStream.of(fewPlaces()).filter(place -> place > grid[0] && place < grid[grid.length - 1]);
        return DoubleStream.concat(DoubleStream.of(grid), inside)
                .sorted()
                .distinct()
                .toArray();
    }
}
