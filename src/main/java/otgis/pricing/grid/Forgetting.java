package otgis.pricing.grid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import otgis.measure.Statistic;
import otgis.measure.Support;
import otgis.pricing.trade.Claim;
import otgis.pricing.trade.Corridor;
import otgis.pricing.trade.Leg;
import otgis.pricing.trade.Terms;
import otgis.pricing.trade.Trade;

/** Lets a solve forget a running statistic once every call on it is knocked out. Most states of such a trade are of that kind. */
final class Forgetting {
    /** The value of a statistic that is forgotten. No price is negative, so no other value is rounded to it. */
    private static final double FORGOTTEN = -1;

    private Forgetting() {}

    /**
     * A ready trade's running statistic on a grid.
     *
     * @param values the grid, which starts at or below the statistic's least value
     */
    static Statistic onGrid(Statistic statistic, double[] values, Trade trade) {
        Corridor alive = alive(trade);
        if (alive.equals(Corridor.ALL)) {
            return statistic.on(Support.points(values));
        }
        Statistic forgetful = Statistic.running(
                (double price) -> alive.holds(price) ? statistic.start(new double[] {price}) : FORGOTTEN,
                (date, value, before, after) -> value >= 0 && alive.holds(after)
                        ? statistic.update(date, value, new double[] {before}, new double[] {after})
                        : FORGOTTEN);
        return forgetful.on(Support.points(DoubleStream.concat(DoubleStream.of(FORGOTTEN), Arrays.stream(values))
                .toArray()));
    }

    /** A price outside this corridor knocks out all the calls. */
    private static Corridor alive(Trade trade) {
        Terms terms = trade.terms();
        List<Leg> legs = terms == null ? List.of() : terms.legs();
        return legs.stream()
                .filter(leg -> isRunningCall(leg.claim()))
                .map(leg -> leg.barriers().knockOut())
                .reduce((one, other) ->
                        new Corridor(Math.min(one.below(), other.below()), Math.max(one.above(), other.above())))
                .orElse(Corridor.ALL);
    }

    private static boolean isRunningCall(Claim claim) {
        return claim instanceof Claim.Asian || claim instanceof Claim.Lookback || claim instanceof Claim.ForwardStart;
    }
}
