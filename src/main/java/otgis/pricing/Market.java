package otgis.pricing;

import otgis.numeric.Text;
import otgis.pricing.market.TermStructure;

/**
 * The dates, forwards, discounts and quotes that a result was found on, free of arbitrage. It is immutable, so a book of trades
 * and a model can share it: give it to {@code quotes} in place of a chain.
 */
public final class Market {
    final TermStructure terms;

    Market(TermStructure terms) {
        this.terms = terms;
    }

    @Override
    public String toString() {
        return "a market of " + terms.quotes().size() + " quotes on " + Text.list(terms.dates());
    }
}
