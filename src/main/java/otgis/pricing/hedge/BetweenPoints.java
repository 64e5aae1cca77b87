package otgis.pricing.hedge;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import otgis.pricing.Hedge;
import otgis.pricing.OptionQuote;
import otgis.pricing.grid.GridMarket;
import otgis.pricing.market.Slice;

/**
 * A solve sees what its options pay at the grid's points alone. Where their strikes lie between the points of a coarse grid, it may
 * hold large offsetting positions that lose much between two points. This adds the butterflies that fill each such dip.
 */
public final class BetweenPoints {
    /** A dip under this share of the greatest position times the forward is rounding. */
    private static final double ROUNDING = 1e-10;

    private BetweenPoints() {}

    /** The options, with their dips filled up to the lines between the points. The whole market's strikes keep the butterflies narrow. */
    public static List<Hedge.Position> filled(List<Hedge.Position> positions, boolean above, GridMarket market) {
        double sign = above ? 1 : -1;
        Portfolio held = new Portfolio(positions);
        for (Slice slice : market.whole().slices()) {
            List<OptionQuote> quotes = slice.quotes().stream()
                    .sorted(Comparator.comparingDouble(OptionQuote::strike))
                    .toList();
            double[] points =
                    Arrays.stream(market.grid()).map(x -> x * slice.forward()).toArray();
            Profile paid = Portfolio.paid(positions, slice.expiry(), points[points.length - 1])
                    .times(sign);
            Profile seen = Profile.through(points, paid::at);
            double noise = positions.isEmpty()
                    ? 0
                    : ROUNDING * Math.abs(positions.get(0).quantity()) * slice.forward();
            double[] dips = quotes.stream()
                    .mapToDouble(quote -> seen.at(quote.strike()) - paid.at(quote.strike()))
                    .map(dip -> dip > noise ? dip : 0)
                    .toArray();
            // Beyond the first and the last strike the filling stays level. Puts and calls differ by cash and forwards
            // alone.
            double slope = 0;
            for (int k = 0; k < dips.length; k++) {
                double next = k + 1 < dips.length
                        ? (dips[k + 1] - dips[k])
                                / (quotes.get(k + 1).strike() - quotes.get(k).strike())
                        : 0;
                held.add(quotes.get(k), sign * (next - slope));
                slope = next;
            }
        }
        return held.positions(above, market.whole());
    }
}
