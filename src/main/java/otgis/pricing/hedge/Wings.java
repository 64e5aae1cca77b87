package otgis.pricing.hedge;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import otgis.pricing.Hedge;
import otgis.pricing.OptionQuote;
import otgis.pricing.market.Slice;
import otgis.pricing.market.TermStructure;

/**
 * A few options of the last expiry, each far cheaper than the one before, with the same money in each. Together they cost 1, and
 * pay more the less likely a price is.
 *
 * <p>A solve holds only the options that its own grid needs, so whatever its hedge lacks far from the forward would have to be
 * held in cash, in full. Some wings pay for it at about its probability. They are convex, so they serve the earlier dates too.
 */
public final class Wings {
    /** Each option costs at most this share of the one nearer the money. */
    private static final double CHEAPER = 0.25;

    private final Slice slice;
    private final Map<OptionQuote, Double> quantities = new LinkedHashMap<>();

    /** Today's value of what they pay, by price over forward. */
    private final Profile paid;

    Wings(TermStructure market, double reach) {
        List<LocalDate> expiries = market.expiries();
        this.slice = market.slices().get(market.dates().indexOf(expiries.get(expiries.size() - 1)));
        List<OptionQuote> chosen = new ArrayList<>();
        for (boolean call : new boolean[] {false, true}) {
            List<OptionQuote> outwards = slice.quotes().stream()
                    .filter(quote -> quote.call() == call)
                    .sorted(Comparator.comparingDouble(quote -> Math.abs(slice.moneyness(quote) - 1)))
                    .toList();
            double dearest = Double.POSITIVE_INFINITY;
            for (OptionQuote quote : outwards) {
                if (quote.ask() <= dearest) {
                    chosen.add(quote);
                    dearest = CHEAPER * quote.ask();
                }
            }
        }
        chosen.forEach(quote -> quantities.put(quote, 1 / (chosen.size() * quote.ask())));
        double[] strikes = chosen.stream().mapToDouble(slice::moneyness).toArray();
        this.paid = Profile.through(
                Knots.within(reach, strikes),
                moneyness -> chosen.stream()
                        .mapToDouble(quote -> slice.value(quote, moneyness) / (chosen.size() * quote.ask()))
                        .sum());
    }

    /** What they secure on a date, by price over forward. After their expiry that is nothing. */
    Profile securedOn(LocalDate date) {
        return date.isAfter(slice.expiry()) ? paid.times(0) : paid;
    }

    /** A hedge's options with wings for this much money, largest first. Each trades at its bid or ask in this market. */
    public List<Hedge.Position> addedTo(
            List<Hedge.Position> positions, boolean above, double money, TermStructure market) {
        Portfolio held = new Portfolio(positions);
        quantities.forEach((quote, quantity) -> held.add(quote, (above ? money : -money) * quantity));
        return held.positions(above, market);
    }
}
