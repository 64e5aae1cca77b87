package otgis.pricing;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;

/** Picks one expiry's quotes out of a chain. */
final class Expiries {
    private Expiries() {}

    static LocalDate find(OptionChain chain, String text) {
        LocalDate expiry;
        try {
            expiry = LocalDate.parse(text.strip());
        } catch (DateTimeParseException e) {
            throw new BadInputException(
                    "the expiry '" + text + "' is not a date like '2030-03-15'. " + known(chain), e);
        }
        if (chain.getExpiries().contains(expiry)) {
            return expiry;
        }
        OptionChain there = chain.filter(quote -> quote.expiry().equals(expiry));
        String why = "unknown expiry " + expiry;
        if (!there.getExpired().isEmpty()) {
            why = "the options of " + expiry + " had expired by the quote date, " + chain.getQuoteDate();
        } else if (!there.getEmpty().isEmpty() || !there.getCrossed().isEmpty()) {
            why = "no quote of " + expiry + " is usable: " + there.unusable();
        }
        throw new BadInputException(why + ". " + known(chain));
    }

    /** The part of the chain that has this expiry and a single root. */
    static OptionChain select(OptionChain chain, LocalDate expiry, @Nullable String root) {
        OptionChain there = chain.filter(quote -> quote.expiry().equals(expiry));
        List<String> roots = there.getRoots();
        String listed = roots.stream().map(name -> "'" + name + "'").collect(Collectors.joining(" and "));
        if (root == null && roots.size() > 1) {
            throw new BadInputException(expiry + " has quotes of the roots " + listed + ", which are different"
                    + " contracts. Choose one with root '" + roots.get(0) + "', or one for each expiry with roots.");
        }
        String chosen = roots.stream()
                .filter(name -> root == null || name.equalsIgnoreCase(root))
                .findFirst()
                .orElseThrow(() -> new BadInputException(expiry + " has no quotes of the root '" + root + "', only of "
                        + listed + ". The word roots takes one for each expiry."));
        return there.filter(quote -> quote.root().equals(chosen));
    }

    static String known(OptionChain chain) {
        List<LocalDate> expiries = chain.getExpiries();
        return expiries.isEmpty()
                ? "The chain has no usable quote: " + chain.unusable() + "."
                : "The chain's expiries are "
                        + expiries.stream().map(String::valueOf).collect(Collectors.joining(", ")) + ".";
    }
}
