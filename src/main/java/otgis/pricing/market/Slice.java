package otgis.pricing.market;

import java.time.LocalDate;
import java.util.List;
import otgis.pricing.OptionQuote;

/**
 * One expiry's market.
 *
 * @param quotes the quotes that count, by strike: puts below the forward and calls from it up
 * @param doubtful whether the forward or the discount was fitted to quotes that do not bear it out
 */
public record Slice(LocalDate expiry, double forward, double discount, List<OptionQuote> quotes, boolean doubtful) {
    public Slice(LocalDate expiry, double forward, double discount, List<OptionQuote> quotes) {
        this(expiry, forward, discount, quotes, false);
    }

    static Slice outOfTheMoney(LocalDate expiry, double forward, double discount, List<OptionQuote> all) {
        List<OptionQuote> counted = all.stream()
                .filter(quote -> quote.call() == (quote.strike() >= forward))
                .toList();
        return new Slice(expiry, forward, discount, counted);
    }

    Slice inDoubt() {
        return new Slice(expiry, forward, discount, quotes, true);
    }

    public double moneyness(OptionQuote quote) {
        return quote.strike() / forward;
    }

    /** Today's value of what the option pays when price over forward ends at the given point. */
    public double value(OptionQuote quote, double moneyness) {
        return discount * quote.payoff(forward * moneyness);
    }

    /** A price of the option as E[(X - k)+], with X the price over the forward. A put goes through parity. */
    public double asCall(OptionQuote quote, double price) {
        return price / (discount * forward) + (quote.call() ? 0 : 1 - moneyness(quote));
    }
}
