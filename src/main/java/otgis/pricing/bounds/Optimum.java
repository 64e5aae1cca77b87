package otgis.pricing.bounds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import otgis.pricing.Hedge;
import otgis.pricing.OptionQuote;
import otgis.pricing.hedge.Portfolio;
import otgis.pricing.market.Slice;
import otgis.result.Result;

/**
 * One bound's solve. A hedge takes only its options from the solve, whose multipliers they are. The cash and the forwards come from
 * a backward pass, so the hedge holds whatever the solver's accuracy.
 */
interface Optimum {
    /** Positions are dropped below a share of the largest: first 1, then each tenth of that down to this. */
    double FINEST_DUST = 1e-11;

    /** The share of its price that dropping positions may cost a hedge. */
    double TIDINESS = 3e-8;

    Result solve();

    /** The payoff's size, against which errors are judged. */
    double scale();

    /** The solve's price of what the hedge's options must cover. */
    default double cost() {
        return solve().getCost();
    }

    /** The trade's price under the solve's law, with no statistic rounded to a grid. */
    default double attained() {
        return solve().getCost();
    }

    /** The derivative of the minimised cost in the price of a quote. */
    double multiplier(OptionQuote quote);

    /** The cash that completes these options to a hedge, on the prices that the solve knew. */
    double cash(List<Hedge.Position> positions);

    /**
     * The options to hold, largest first. A solve leaves a speck of every one; as many are dropped as can be for free.
     *
     * @param spare what dropping them may cost all the same
     */
    default List<Hedge.Position> positions(List<OptionQuote> quotes, Side side, double spare) {
        double sign = side.sign();
        List<Hedge.Position> all = new ArrayList<>();
        for (OptionQuote quote : quotes) {
            double multiplier = multiplier(quote);
            if (multiplier < 0 || (multiplier > 0 && quote.bid() > 0)) {
                all.add(new Hedge.Position(quote, sign * multiplier, multiplier > 0 ? quote.bid() : quote.ask()));
            }
        }
        all.sort(Comparator.comparingDouble(position -> -Math.abs(position.quantity())));
        double full = cash(all) + Portfolio.outlay(all);
        double allowed = spare + TIDINESS * Math.min(Math.abs(full), scale());
        for (double dust = 1; !all.isEmpty() && dust > FINEST_DUST; dust /= 10) {
            double least = dust * Math.abs(all.get(0).quantity());
            List<Hedge.Position> kept = all.stream()
                    .filter(held -> Math.abs(held.quantity()) > least)
                    .toList();
            if (sign * (full - cash(kept) - Portfolio.outlay(kept)) <= allowed) {
                return kept;
            }
        }
        return all;
    }

    /** What the options of one date pay at each of its prices. */
    static double[] paid(Slice slice, List<Hedge.Position> positions, double[] grid) {
        double[] sums = new double[grid.length];
        for (Hedge.Position held : positions) {
            for (int i = 0; i < sums.length && held.quote().expiry().equals(slice.expiry()); i++) {
                sums[i] += held.quantity() * slice.value(held.quote(), grid[i]);
            }
        }
        return sums;
    }
}
