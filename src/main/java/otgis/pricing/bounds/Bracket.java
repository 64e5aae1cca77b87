package otgis.pricing.bounds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Text;
import otgis.pricing.Hedge;
import otgis.pricing.grid.GridMarket;
import otgis.pricing.hedge.BetweenPoints;
import otgis.pricing.hedge.CashHedge;
import otgis.pricing.hedge.Exposure;
import otgis.pricing.hedge.Prices;
import otgis.pricing.hedge.SafeHedge;
import otgis.pricing.internal.Solving;

/** For each side, the price that a law attains and the cheapest safe hedge so far. The true bound lies between them. */
final class Bracket {
    /** The share of the width to which each side's two figures should agree: for two dates or few states, and otherwise. */
    private static final double CLOSE = 0.01;

    private static final double FAIRLY_CLOSE = 0.05;

    /** The shares of that aim which the backward pass may lose at the forward, and which dropping small positions may. */
    private static final double PASS_SHARE = 0.04;

    private static final double TIDYING_SHARE = 0.002;

    /** A range under this share of the payoff's size is one price. */
    private static final double NO_WIDTH = 1e-7;

    /** Where a hedge costs too much, up to so many other sums are tried in wings, while those left differ by this factor. */
    private static final int MOST_WINGS = 3;

    private static final double WORTH_TRYING = 3;

    /** A hedge that exceeds its solve by this share of the width may dip between the grid's points. */
    private static final double DIPPING = 0.5;

    private final Exposure exposure;
    private final Prices prices;
    private final Solving solving;
    private final double aim;
    private final @Nullable SafeHedge[] hedges = new SafeHedge[2];
    private final double[] attained = new double[2];
    private double scale;
    private double width;

    Bracket(Exposure exposure, Prices prices, Solving solving) {
        this.exposure = exposure;
        this.prices = prices;
        this.solving = solving;
        this.aim = prices.market().slices().size() <= 2 || exposure.shape().fewStates() ? CLOSE : FAIRLY_CLOSE;
    }

    /** Takes in the two solves on a grid. */
    void narrow(GridMarket market, List<? extends Optimum> optima) {
        scale = Math.max(optima.get(0).scale(), optima.get(1).scale());
        width = Math.max(
                Math.abs(optima.get(1).solve().getCost() - optima.get(0).solve().getCost()), NO_WIDTH * scale);
        Side.both(!exposure.isSearched(), solving, (side, own) -> {
            Optimum optimum = optima.get(side.number());
            attained[side.number()] = optimum.attained();
            double spare = exposure.isExact() ? 0 : TIDYING_SHARE * aim * width;
            List<Hedge.Position> positions = optimum.positions(market.market().quotes(), side, spare);
            SafeHedge found = exposure.isExact()
                    ? withWings(positions, side, 0)
                    : cheapest(positions, side, optimum.solve().getCost(), market);
            SafeHedge known = hedges[side.number()];
            if (known == null || side.outwards() * (found.price() - known.price()) < 0) {
                hedges[side.number()] = found;
            }
            return found;
        });
    }

    boolean isClose() {
        return gap(hedge(Side.LOWER).price(), hedge(Side.UPPER).price()) <= aim;
    }

    /** The two bounds, with their finished hedges. It notes what they rest on. */
    List<Bound> bounds(GridMarket market, List<? extends Optimum> optima) {
        List<Hedge> safe = Side.both(
                !exposure.isSearched(),
                solving,
                (side, own) -> CashHedge.orCheaper(hedge(side).hedge(market.grid()), exposure));
        double lower = safe.get(0).price();
        double upper = safe.get(1).price();
        String proof = exposure.isSearched()
                ? ", as far as a search of the payoff's function shows: they are searched, and not proved."
                : ".";
        solving.note("The hedges hold for all prices from 0 to " + Text.rough(prices.reach()) + " times the forward"
                + proof);
        int all = prices.market().quotes().size();
        int used = market.market().quotes().size();
        if (used < all) {
            solving.note("Of " + all + " quotes, the " + used
                    + " nearest to the grid's points are used. The others could only narrow"
                    + " the bounds, and the attained prices need not meet them.");
        }
        if (!market.market().widenings().equals(prices.market().widenings())) {
            solving.note(
                    "The attained prices rest on the quotes as they were widened for the grid. The hedges do not.");
        }
        if (solving.epsilon() == 0 && gap(lower, upper) > aim) {
            solving.note("A hedge's price differs from the bound that a model attains by "
                    + Text.rough(100 * gap(lower, upper))
                    + "% of the range. The hedges' prices are safe, and each true bound lies between the two.");
        }
        List<Bound> bounds = new ArrayList<>();
        for (int k = 0; k < 2; k++) {
            // Only the solve's tolerance, or a quote that was widened for the grid, can take a law beyond a hedge.
            double inside = Math.max(lower, Math.min(attained[k], upper));
            bounds.add(new Bound(
                    optima.get(k).solve(),
                    safe.get(k),
                    solving.epsilon() > 0 ? inside : safe.get(k).price(),
                    inside));
        }
        return bounds;
    }

    /** The safe hedge of a solve's options, with the wings that suit it. */
    private SafeHedge cheapest(List<Hedge.Position> solved, Side side, double cost, GridMarket market) {
        ToDoubleFunction<SafeHedge> excess = hedge -> side.outwards() * (hedge.price() - cost);
        double first = (exposure.isDear() ? 3 : 1) * PASS_SHARE * aim * width;
        List<Hedge.Position> positions = solved;
        SafeHedge best = withWings(positions, side, first);
        if (exposure.isDear()
                && !exposure.isSearched()
                && prices.market().slices().size() > RealPriceBounds.MOST_REFINED_DATES
                && excess.applyAsDouble(best) < width) {
            // Over many dates, what the pass loses on a ready statistic lies near the strike. Other options do not help
            // there.
            return best;
        }
        if (excess.applyAsDouble(best) > DIPPING * width && !prices.market().isTwoExpiries()) {
            List<Hedge.Position> filled = BetweenPoints.filled(solved, side == Side.UPPER, market);
            SafeHedge tried = withWings(filled, side, first);
            if (excess.applyAsDouble(tried) < excess.applyAsDouble(best)) {
                positions = filled;
                best = tried;
            }
        }
        if (excess.applyAsDouble(best) <= 2 * first && !exposure.isDear()) {
            // The solve's options may be exact as they are.
            return BinaryOperator.minBy(Comparator.comparingDouble(excess)).apply(withWings(positions, side, 0), best);
        }
        // The excess is convex in the money for wings, and at least that money, so the best sum lies between these two.
        double tooLittle = first;
        double enough = excess.applyAsDouble(best);
        double bestMoney = first;
        double tolerable = (exposure.isDear() && exposure.isSearched() ? 2 : 0.5) * aim * width;
        for (int k = 0;
                k < MOST_WINGS && excess.applyAsDouble(best) > tolerable && enough > WORTH_TRYING * tooLittle;
                k++) {
            double money = Math.sqrt(tooLittle * enough);
            SafeHedge tried = withWings(positions, side, money);
            boolean better = excess.applyAsDouble(tried) < excess.applyAsDouble(best);
            if (!better && bestMoney == first) {
                break;
            }
            boolean wantsMore = better ? excess.applyAsDouble(tried) > 2 * money : money < bestMoney;
            best = better ? tried : best;
            bestMoney = better ? money : bestMoney;
            tooLittle = wantsMore ? money : tooLittle;
            enough = Math.min(wantsMore ? enough : money, excess.applyAsDouble(best));
        }
        return best;
    }

    /** Quotes may have been widened for the grid's sake, but the hedge trades at the market's. */
    private SafeHedge withWings(List<Hedge.Position> positions, Side side, double money) {
        boolean above = side == Side.UPPER;
        double allowed = exposure.isExact() ? 0 : PASS_SHARE * aim * width;
        return new SafeHedge(
                exposure,
                prices.wings().addedTo(positions, above, money, prices.market()),
                above,
                allowed,
                scale,
                solving::checkpoint);
    }

    private SafeHedge hedge(Side side) {
        return Objects.requireNonNull(hedges[side.number()]);
    }

    /** The greater distance between a hedge's price and the attained one, as a share of the safe range. */
    private double gap(double lower, double upper) {
        double distance = Math.max(attained[0] - lower, upper - attained[1]);
        return distance <= NO_WIDTH * scale ? 0 : distance / (upper - lower);
    }
}
