package otgis.report.kind;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import otgis.measure.Measure;
import otgis.pricing.MarketModel;
import otgis.pricing.OptionQuote;
import otgis.report.plot.PricingPanels;

/** How a model prices the quotes of some of its dates. A quote counts as the market gave it, not as it was widened. */
final class QuoteFit {
    /** A miss under this share of the forward is what the solver's tolerance leaves, and no misfit. */
    private static final double NOISE = 1e-8;

    private int quotes;
    private int met;

    /** The most money by which a price lies outside its bid and ask; 0 if all quotes are met. */
    double worstMiss;

    /** Where that is, such as "above the ask of 2030-03-15 110 call"; null if all quotes are met. */
    @Nullable
    String worstPlace;

    QuoteFit(MarketModel model, List<LocalDate> dates) {
        Map<String, OptionQuote> unwidened = new HashMap<>();
        model.getWidenings().forEach(change -> unwidened.put(change.quote().getName(), change.quote()));
        for (LocalDate date : dates) {
            int t = model.getDates().indexOf(date);
            double noise = NOISE * model.getForwards().get(t);
            Measure law = model.law(date);
            for (OptionQuote used : PricingPanels.quotes(model, date)) {
                double price = model.getDiscounts().get(t) * law.expectation(used::payoff);
                add(unwidened.getOrDefault(used.getName(), used), price, noise);
            }
        }
    }

    /** Such as "40 of 42". */
    String count() {
        return met + " of " + quotes;
    }

    private void add(OptionQuote quote, double price, double noise) {
        double miss = Math.max(quote.bid() - price, price - quote.ask());
        quotes++;
        if (miss <= noise) {
            met++;
        } else if (miss > worstMiss) {
            worstMiss = miss;
            worstPlace = (price > quote.ask() ? "above the ask of " : "below the bid of ") + quote.getName();
        }
    }
}
