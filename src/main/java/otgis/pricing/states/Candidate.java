package otgis.pricing.states;

import otgis.pricing.OptionQuote;
import otgis.pricing.market.Slice;
import otgis.pricing.states.Programme.Band;

/**
 * One iterate as an answer: a law and a hedge, and how far they are from proving each other the best.
 *
 * @param values for each date, today's value of each quoted option under the law
 * @param price the trade's value under the law, or for a fit the money by which it misses the quotes
 * @param proven the price of the hedge that the multipliers describe, which no law that meets the quotes can pass
 * @param size the price's size, against which the gap between the two is judged
 * @param miss the most by which the law misses a quote, as a share of the forward; 0 for a fit, which may miss
 */
record Candidate(
        StateLaw law, double[][] values, double[] multipliers, double price, double proven, double size, double miss) {
    /** The relative gap counts by this much in the residual: prices are wanted to fewer digits than quotes are met. */
    static final double GAP_WEIGHT = 0.01;

    /** A price near 0 is judged as if it were this share of the payoff's size. */
    private static final double SMALL_PRICE = 1e-2;

    static Candidate of(Programme programme, InteriorPoint iterate) {
        StateLaw law = new StateLaw(programme, iterate.masses(), iterate.slacks());
        double[][] values = law.values(programme.market);
        boolean fit = programme.goal == Goal.FIT;
        double price = fit ? totalMiss(programme, values) : law.price();
        double hedge = programme.machine.constant + programme.goal.sign * programme.scale * iterate.provenCost();
        return new Candidate(
                law,
                values,
                iterate.multipliers().clone(),
                price,
                fit ? Math.max(hedge, 0) : hedge,
                Math.min(Math.max(Math.abs(price), SMALL_PRICE * programme.scale), programme.scale),
                fit ? 0 : worstMiss(programme, values));
    }

    private static double totalMiss(Programme programme, double[][] values) {
        double total = 0;
        for (Band band : programme.bands) {
            Slice slice = programme.market.slices().get(band.date());
            total += violation(slice.quotes().get(band.place()), values[band.date()][band.place()]);
        }
        return total;
    }

    private static double worstMiss(Programme programme, double[][] values) {
        double worst = 0;
        for (int t = 0; t < values.length; t++) {
            Slice slice = programme.market.slices().get(t);
            for (int q = 0; q < values[t].length; q++) {
                double violation = violation(slice.quotes().get(q), values[t][q]);
                worst = Math.max(worst, violation / (slice.discount() * slice.forward()));
            }
        }
        return worst;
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
