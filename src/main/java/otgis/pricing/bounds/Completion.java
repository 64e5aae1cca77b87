package otgis.pricing.bounds;

import java.util.List;
import java.util.Optional;
import otgis.pricing.Hedge;
import otgis.pricing.grid.GridMarket;
import otgis.pricing.grid.Grids;
import otgis.pricing.hedge.BetweenPoints;
import otgis.pricing.hedge.Exposure;
import otgis.pricing.hedge.Portfolio;
import otgis.pricing.hedge.Prices;
import otgis.pricing.hedge.SafeHedge;
import otgis.pricing.trade.RunningCall;

/**
 * Completes one solve's options to a safe hedge, with the further options that make it cheapest.
 *
 * @param cost the solve's price of the exposure, which no safe hedge can beat
 * @param width of the range between the two solves
 * @param aim the money by which the hedge's price may be worse than the cost
 * @param scale the payoff's size
 */
record Completion(
        Exposure exposure, Side side, double cost, double width, double aim, double scale, Runnable checkpoint) {
    /** The shares of the aim which the backward pass may lose at the forward, and which dropping small positions may. */
    private static final double PASS_SHARE = 0.04;

    private static final double TIDYING_SHARE = 0.002;

    /** The same for a hedge that loses nothing else. An interior-point method leaves specks that cost about half of this to drop. */
    private static final double EXACT_TIDYING_SHARE = 8e-4;

    /** A dear pass has a coarse lattice and loses more far from the forward, so it starts with so many times the wings. */
    private static final double DEAR_WINGS = 3;

    /** Other wings are tried where the excess is over this share of the aim; or the next, where each try is a dear search. */
    private static final double TOLERABLE_SHARE = 0.5;

    private static final double TOLERABLE_SEARCHED_SHARE = 2;

    /** A hedge that exceeds its solve by this share of the width may dip between the grid's points. */
    private static final double DIPPING = 0.5;

    /** Beside a barrier, a hedge that exceeds its solve by this share of the width is taken to leak there. */
    private static final double LEAKING = 0.1;

    /** The same for a running mean, whose hedge loses up to this near the strike even without a barrier. */
    private static final double MEAN_LEAKING = 0.3;

    /** The cheapest safe hedge that is found from a solve on this market. */
    SafeHedge of(Optimum optimum, GridMarket market) {
        List<Hedge.Position> solved = optimum.positions(market.market().quotes(), side, spare());
        if (exposure.isExact()) {
            return withWings(solved, 0);
        }
        if (exposure.isSearched() || market.whole().isTwoExpiries()) {
            return improved(solved, withWings(solved, firstWings()), market);
        }
        if (exposure.shape().returns() != null && Grids.hasManyDates(market.whole())) {
            // A sum of returns leaks on every date, which wings of the last expiry pay for badly.
            Optional<SafeHedge> plugged = plugged(solved, market);
            if (plugged.isPresent() && (exposure.isDear() || excess(plugged.get()) < DIPPING * width)) {
                return plugged.get();
            }
            return cheaper(improved(solved, withWings(solved, firstWings()), market), plugged);
        }
        SafeHedge plain = withWings(solved, firstWings());
        if (exposure.isDear() && Grids.hasManyDates(market.whole())) {
            return excess(plain) > leaking() * width ? cheaper(plain, plugged(solved, market)) : plain;
        }
        SafeHedge best = improved(solved, plain, market);
        return excess(best) > DIPPING * width ? cheaper(best, plugged(solved, market)) : best;
    }

    /** The hedge whose options pay, date by date, for what the grid has missed. There is none if that would take too long. */
    private Optional<SafeHedge> plugged(List<Hedge.Position> solved, GridMarket market) {
        Prices prices = exposure.prices();
        double top = prices.reach() * prices.market().last().forward();
        return SafeHedge.plugged(exposure, solved, market.grid(), side == Side.UPPER, allowed(), scale, checkpoint)
                .map(all -> withWings(Portfolio.withoutDust(all, spare(), top), firstWings()));
    }

    /** Without a barrier, the pass of a running statistic loses near the strike, where other options do not help. */
    private double leaking() {
        if (exposure.shape().levels().isEmpty()) {
            return 1;
        }
        RunningCall call = exposure.shape().running();
        return call != null && call.kind() == RunningCall.Kind.MEAN ? MEAN_LEAKING : LEAKING;
    }

    private SafeHedge cheaper(SafeHedge hedge, Optional<SafeHedge> other) {
        return other.filter(found -> excess(found) < excess(hedge)).orElse(hedge);
    }

    /** @param plain the hedge of the solve's options with the first wings */
    private SafeHedge improved(List<Hedge.Position> solved, SafeHedge plain, GridMarket market) {
        if (excess(plain) > DIPPING * width && !market.whole().isTwoExpiries()) {
            List<Hedge.Position> filled = BetweenPoints.filled(solved, side == Side.UPPER, market);
            SafeHedge withButterflies = withWings(filled, firstWings());
            if (excess(withButterflies) < excess(plain)) {
                return withBestWings(filled, withButterflies);
            }
        }
        return withBestWings(solved, plain);
    }

    /** @param first the hedge of these options with the first wings */
    private SafeHedge withBestWings(List<Hedge.Position> positions, SafeHedge first) {
        if (WingSearch.isMostlyWings(excess(first), firstWings()) && !exposure.isDear()) {
            // The solve's options may be exact as they are.
            SafeHedge bare = withWings(positions, 0);
            return excess(bare) <= excess(first) ? bare : first;
        }
        double share = exposure.isDear() && exposure.isSearched() ? TOLERABLE_SEARCHED_SHARE : TOLERABLE_SHARE;
        return new WingSearch(money -> withWings(positions, money), this::excess, share * aim)
                .from(first, firstWings());
    }

    /** What dropping small positions may cost. */
    private double spare() {
        return (exposure.isExact() ? EXACT_TIDYING_SHARE : TIDYING_SHARE) * aim;
    }

    /** What the backward pass may lose at the forward. */
    private double allowed() {
        return exposure.isExact() ? 0 : PASS_SHARE * aim;
    }

    private double firstWings() {
        return (exposure.isDear() ? DEAR_WINGS : 1) * PASS_SHARE * aim;
    }

    private double excess(SafeHedge hedge) {
        return side.beyond(hedge.price(), cost);
    }

    /** Quotes may have been widened for the grid's sake, but the hedge trades at the market's. */
    private SafeHedge withWings(List<Hedge.Position> positions, double money) {
        Prices prices = exposure.prices();
        boolean above = side == Side.UPPER;
        return new SafeHedge(
                exposure,
                prices.wings().addedTo(positions, above, money, prices.market()),
                above,
                allowed(),
                scale,
                checkpoint);
    }
}
