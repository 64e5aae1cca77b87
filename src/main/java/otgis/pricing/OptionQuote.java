package otgis.pricing;

import java.time.LocalDate;
import otgis.error.BadInputException;
import otgis.numeric.Text;

/**
 * The bid and ask of one European option, for one unit of the underlying.
 *
 * @param root the exchange's name for the series, such as SPX or SPXW, or empty
 * @param call true for a call, false for a put
 * @param ask zero if nobody offers the option; such a quote is empty
 */
public record OptionQuote(String root, LocalDate expiry, double strike, boolean call, double bid, double ask) {
    public OptionQuote {
        if (!(strike > 0 && bid >= 0 && ask >= 0 && Double.isFinite(strike + bid + ask))) {
            throw new BadInputException("a quote needs a positive strike, and a bid and an ask of zero or more;"
                    + " this one has strike " + strike + ", bid " + bid + " and ask " + ask);
        }
    }

    /** A call without a root. */
    public static OptionQuote call(LocalDate expiry, double strike, double bid, double ask) {
        return new OptionQuote("", expiry, strike, true, bid, ask);
    }

    /** A put without a root. */
    public static OptionQuote put(LocalDate expiry, double strike, double bid, double ask) {
        return new OptionQuote("", expiry, strike, false, bid, ask);
    }

    /** The contract's name, such as "SPX 2030-03-15 110 call". */
    public String getName() {
        return (root + " " + expiry + " " + Text.number(strike) + (call ? " call" : " put")).strip();
    }

    /** What the option pays when the underlying ends at this price. */
    public double payoff(double price) {
        return Math.max(call ? price - strike : strike - price, 0);
    }

    /** The same contract at another bid and ask. */
    public OptionQuote withBand(double newBid, double newAsk) {
        return new OptionQuote(root, expiry, strike, call, newBid, newAsk);
    }

    @Override
    public String toString() {
        return getName() + " " + Text.number(bid) + "/" + Text.number(ask);
    }
}
