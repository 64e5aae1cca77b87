package otgis.dsl.internal;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.pricing.PathPayoff;

/** Takes dates, roots and payoffs in whatever form a script has them. */
public final class MarketValues {
    private MarketValues() {}

    /** Dates as text, from text or {@code LocalDate}s, or from one list of them. */
    public static String[] dates(Object @Nullable [] arguments, String word) {
        String what = word.equals("expiries") ? "each expiry" : "each date of " + word;
        return Values.several(arguments, word).stream()
                .map(date -> date instanceof LocalDate ? date.toString() : Values.text(date, what))
                .toArray(String[]::new);
    }

    public static LocalDate date(@Nullable Object value, String word) {
        try {
            return value instanceof LocalDate date
                    ? date
                    : LocalDate.parse(Values.text(value, "the date of " + word).strip());
        } catch (DateTimeParseException e) {
            throw new BadInputException(word + " takes a date like '2030-03-15', but got '" + value + "'", e);
        }
    }

    public static String[] roots(Object @Nullable [] arguments) {
        return Values.several(arguments, "roots").stream()
                .map(name -> Values.text(name, "each root"))
                .toArray(String[]::new);
    }

    /** A ready payoff, a closure of the prices, or statistics and a closure. */
    public static PathPayoff payoff(Object @Nullable [] arguments, String word) {
        if (arguments != null && arguments.length == 1 && arguments[0] instanceof PathPayoff ready) {
            return ready;
        }
        if (arguments != null && Values.several(arguments, word).stream().anyMatch(PathPayoff.class::isInstance)) {
            throw new BadInputException(word + " takes one trade. Add several up, as in a + b or trades.sum()"
                    + (word.equals("payoff") ? "" : ", and give dates as in " + word + "(trade, dates: [d1, d2])"));
        }
        return PathPayoff.of(PathClosures.function(arguments, word, true));
    }
}
