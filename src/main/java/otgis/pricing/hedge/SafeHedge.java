package otgis.pricing.hedge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Zeros;
import otgis.pricing.Hedge;
import otgis.pricing.Strategy;
import otgis.pricing.internal.Envelope;
import otgis.pricing.market.TermStructure;
import otgis.pricing.states.CheapestCover;

/** Completes options to a hedge that holds on every path of real prices, with the positions that it lists. */
public final class SafeHedge {
    /** Differences under this share of the sums that are added up are rounding. */
    private static final double ROUNDING = 1e-14;

    /** The cash covers so many of those for each date. */
    private static final double ROUNDINGS = 16;

    /** The finished hedge is valued on about so many prices: to check a proof, and to search a function. */
    private static final int CHECKED_PRICES = 8000;

    private static final int SEARCHED_PRICES = 120_000;
    private static final int FEWEST_PATHS = 500;

    private final Exposure exposure;
    private final Prices prices;
    private final List<Hedge.Position> positions;
    private final boolean above;
    private final double sign;
    private final double rounding;
    private final BackwardPass pass;
    private final Envelope start;

    /**
     * @param allowed how much the cash may exceed the least that would do, about
     * @param scale the payoff's size
     */
    public SafeHedge(
            Exposure exposure,
            List<Hedge.Position> positions,
            boolean above,
            double allowed,
            double scale,
            Runnable checkpoint) {
        this(exposure, positions, above, allowed, scale, null, checkpoint);
    }

    private SafeHedge(
            Exposure exposure,
            List<Hedge.Position> positions,
            boolean above,
            double allowed,
            double scale,
            double @Nullable [] solved,
            Runnable checkpoint) {
        this.exposure = exposure;
        this.prices = exposure.prices;
        this.positions = positions;
        this.above = above;
        this.sign = above ? 1 : -1;
        List<Profile> options = IntStream.range(0, prices.dates())
                .mapToObj(date -> paid(date).times(sign * prices.discount(date)))
                .toList();
        this.rounding = ROUNDING
                * (scale + options.stream().mapToDouble(SafeHedge::size).sum());
        this.pass = new BackwardPass(
                exposure,
                options,
                sign * prices.discount(prices.dates() - 1),
                allowed / prices.dates(),
                rounding,
                solved,
                checkpoint);
        this.start = pass.owedAtStart().negativeEnvelope();
    }

    /**
     * The cheapest options that pay what a solve's options do, and their {@link Leaks} too. There are none if that would take too
     * long. The payoff must be a ready one.
     *
     * @param grid the solve's values of price over forward
     * @param allowed what the backward pass may lose, as for a hedge
     */
    public static Optional<List<Hedge.Position>> plugged(
            Exposure exposure,
            List<Hedge.Position> solved,
            double[] grid,
            boolean above,
            double allowed,
            double scale,
            Runnable checkpoint) {
        TermStructure market = exposure.prices.market();
        double sign = above ? 1 : -1;
        List<DoubleUnaryOperator> claims = new SafeHedge(exposure, solved, above, allowed, scale, grid, checkpoint)
                .pass.options.stream()
                        .<DoubleUnaryOperator>map(claim -> claim::at)
                        .toList();
        return CheapestCover.quantities(market, claims, Leaks.bends(grid), checkpoint)
                .map(quantities -> {
                    Portfolio held = new Portfolio(List.of());
                    market.quotes()
                            .forEach(quote -> held.add(quote, sign * quantities.getOrDefault(quote.getName(), 0.0)));
                    return held.positions(above, market);
                });
    }

    /** The money to put aside today. */
    public double cash() {
        return Zeros.unsigned(sign * (ROUNDINGS * prices.dates() * rounding - start.valueAt(prices.forward(0))));
    }

    /** What the whole hedge trades for. */
    public double price() {
        return cash() + Portfolio.outlay(positions);
    }

    /**
     * The hedge. It is valued on many paths as its holder would value it, and its cash covers whatever that finds.
     *
     * @param grid values of price over forward at which its legs are to be listed, beside those that it needs
     */
    public Hedge hedge(double[] grid) {
        Hedge found = withCash(cash(), grid);
        int tries = Math.max(FEWEST_PATHS, (exposure.searched ? SEARCHED_PRICES : CHECKED_PRICES) / prices.dates());
        double shortfall = Shortfall.of(found, exposure.trade, exposure.shape, prices, 0, tries)
                .amount();
        // The search seldom ends at the very worst path, so it is trusted to find half.
        return shortfall > 0 ? withCash(cash() + sign * 2 * shortfall, grid) : found;
    }

    private Hedge withCash(double cash, double[] grid) {
        double price = cash + Portfolio.outlay(positions);
        double forward = Zeros.unsigned(-sign * start.slopeAt(prices.forward(0)) / prices.discount(0));
        Profile first = prices.dates() == 1 ? Profile.box(0, 0, 0, prices.top(0)) : pass.firstSlope();
        List<Hedge.Leg> legs = new ArrayList<>();
        for (int date = 0; date < prices.dates(); date++) {
            double unit = prices.forward(date);
            double[] listed =
                    Arrays.stream(grid).map(moneyness -> unit * moneyness).toArray();
            Profile paid = paid(date);
            double[] knots = Knots.within(
                    prices.top(date), listed, paid.prices(), date == 0 && prices.dates() > 1 ? first.prices() : listed);
            legs.add(new Hedge.Leg(
                    unit,
                    prices.discount(date),
                    boxed(knots),
                    boxed(Profile.through(knots, paid::at).values())));
        }
        if (prices.market().isTwoExpiries()) {
            List<Double> deltas = legs.get(0).prices().stream()
                    .map(each -> forwards(0, first.at(each)))
                    .toList();
            return new Hedge(above, price, cash, forward, positions, legs.get(0), legs.get(1), deltas);
        }
        return Hedge.over(
                above,
                price,
                cash,
                forward,
                positions,
                Strategy.interpolated(
                        legs, holdings(first), exposure.memory.statistics.size(), exposure.memory.statistics));
    }

    private List<Strategy.Holding> holdings(Profile first) {
        List<Strategy.Holding> holdings = new ArrayList<>();
        for (int k = 0; k < first.size() && prices.dates() > 1; k++) {
            double price = first.prices()[k];
            holdings.add(new Strategy.Holding(
                    0, price, boxed(exposure.memory.start(price)), forwards(0, first.values()[k])));
        }
        for (int date = 1; date < pass.stages.length; date++) {
            Stage stage = pass.stages[date];
            for (int node = 0; node < stage.needs().size(); node++) {
                List<Double> memory = boxed(stage.lattice().memory(node));
                Profile slope = stage.needs().get(node).slope();
                for (int k = 0; k < slope.size(); k++) {
                    holdings.add(
                            new Strategy.Holding(date, slope.prices()[k], memory, forwards(date, slope.values()[k])));
                }
            }
        }
        return holdings;
    }

    /** How many forward contracts, entered on a date, have this slope. */
    private double forwards(int date, double slope) {
        return Zeros.unsigned(sign * slope / prices.discount(date + 1));
    }

    /** What the options of a date pay on it. */
    private Profile paid(int date) {
        return Portfolio.paid(positions, prices.market().slices().get(date).expiry(), prices.top(date));
    }

    private static double size(Profile profile) {
        return Arrays.stream(profile.values()).map(Math::abs).max().orElseThrow();
    }

    private static List<Double> boxed(double[] values) {
        return List.copyOf(Arrays.stream(values).map(Zeros::unsigned).boxed().toList());
    }
}
