package otgis.pricing.states;

import java.util.List;
import otgis.pricing.OptionQuote;
import otgis.pricing.market.Slice;
import otgis.pricing.market.TermStructure;

/**
 * One iterate as an answer: a law and a hedge, and how far they are from proving each other the best.
 *
 * @param price the trade's value under the law
 * @param proven the price of the hedge that the multipliers describe, which no law that meets the quotes can pass
 * @param size the price's size, against which the gap between the two is judged
 * @param miss the most by which the law misses a quote, as a share of the forward
 */
record Candidate(StateLaw law, double[] multipliers, double price, double proven, double size, double miss) {
    /** The relative gap counts by this much in the residual: prices are wanted to fewer digits than quotes are met. */
    static final double GAP_WEIGHT = 0.01;

    /** A price near 0 is judged as if it were this share of the payoff's size. */
    private static final double SMALL_PRICE = 1e-2;

    static Candidate of(Programme programme, InteriorPoint iterate, TermStructure market, int sign) {
        StateLaw law = new StateLaw(programme, iterate.masses(), iterate.slacks());
        double price = law.price();
        double proven = programme.machine.constant + sign * programme.scale * iterate.provenCost();
        double miss = 0;
        for (int t = 0; t < law.dates(); t++) {
            Slice slice = market.slices().get(t);
            List<OptionQuote> quotes = slice.quotes();
            double[] payoffs = law.payoffs(t, quotes);
            for (int q = 0; q < payoffs.length; q++) {
                double violation = violation(quotes.get(q), slice.discount() * payoffs[q]);
                miss = Math.max(miss, violation / (slice.discount() * slice.forward()));
            }
        }
        double size = Math.min(Math.max(Math.abs(price), SMALL_PRICE * programme.scale), programme.scale);
        return new Candidate(law, iterate.multipliers().clone(), price, proven, size, miss);
    }

    /** How far a value lies outside a quote's band. */
    static double violation(OptionQuote quote, double value) {
        return Math.max(0, Math.max(quote.bid() - value, value - quote.ask()));
    }

    double gap() {
        return Math.abs(price - proven);
    }

    double residual() {
        return Math.max(miss, GAP_WEIGHT * gap() / size);
    }
}
