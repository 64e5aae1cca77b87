package otgis.pricing.market;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.Text;
import otgis.pricing.OptionChain;
import otgis.pricing.OptionQuote;

/** Picks one expiry's quotes out of a chain. */
public final class Expiries {
    /** The American exchanges had merged each underlying's roots into one by this day. */
    private static final LocalDate END_OF_LEGACY_ROOTS = LocalDate.of(2010, 6, 1);

    /** More than other lists show, since the user must choose from it: an index has about this many. */
    private static final int MOST_EXPIRIES_SHOWN = 60;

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
        String why = "unknown expiry " + expiry
                + chain.getExpiries().stream()
                        .min(Comparator.comparingLong(other -> Math.abs(ChronoUnit.DAYS.between(expiry, other))))
                        .map(nearest -> "; the nearest is " + nearest)
                        .orElse("");
        if (!there.getExpired().isEmpty()) {
            why = "the options of " + expiry + " had expired by the quote date, " + chain.getQuoteDate();
        } else if (!there.getEmpty().isEmpty() || !there.getCrossed().isEmpty()) {
            why = "no quote of " + expiry + " is usable: " + unusable(there);
        }
        throw new BadInputException(why + ". " + known(chain));
    }

    /**
     * The part of the chain that has this expiry and one series.
     *
     * @param root one root, several joined by +, or * for all
     */
    static OptionChain select(OptionChain chain, LocalDate expiry, @Nullable String root) {
        OptionChain there = chain.filter(quote -> quote.expiry().equals(expiry));
        List<String> roots = there.getRoots();
        if (root == null) {
            if (roots.size() > 1 && !(hasLegacyRoots(there, expiry) && sharedContract(there) == null)) {
                throw new BadInputException(expiry + " has quotes of the roots " + listed(roots)
                        + ", which are different"
                        + " contracts. Choose one with root '" + roots.get(0) + "', or one for each expiry with roots."
                        + (sharedContract(there) == null ? " If they are one series, join them with root '*'." : ""));
            }
            return there.filter(quote -> roots.contains(quote.root()));
        }
        List<String> wanted = Stream.concat(
                        Stream.of(root), Stream.of(root.split("\\+", -1)).map(String::strip))
                .toList();
        List<String> chosen = roots.stream()
                .filter(name -> root.equals("*") || wanted.stream().anyMatch(name::equalsIgnoreCase))
                .toList();
        if (chosen.isEmpty()) {
            throw new BadInputException(expiry + " has no quotes of the root '" + root + "', only of " + listed(roots)
                    + ". The word roots takes one for each expiry.");
        }
        for (String part : wanted.subList(1, wanted.size())) {
            if (wanted.size() > 2
                    && chain.getRoots().stream()
                            .noneMatch(name -> name.equalsIgnoreCase(part) || name.equalsIgnoreCase(root))) {
                throw new BadInputException("the chain has no root '" + part + "', only " + listed(chain.getRoots()));
            }
        }
        OptionChain joined = there.filter(quote -> chosen.contains(quote.root()));
        OptionQuote shared = sharedContract(joined);
        if (shared != null) {
            throw new BadInputException("the roots " + listed(chosen) + " cannot be joined: " + shared.getName()
                    + " is quoted under another of them too. Choose one, or drop quotes with chain.filter.");
        }
        return joined;
    }

    /** The counts of a chain's unusable quotes, such as "2 crossed, 5 empty and 0 expired". */
    public static String unusable(OptionChain chain) {
        return chain.getCrossed().size() + " crossed, " + chain.getEmpty().size() + " empty and "
                + chain.getExpired().size() + " expired";
    }

    public static String known(OptionChain chain) {
        List<LocalDate> expiries = chain.getExpiries();
        if (expiries.isEmpty()) {
            return "The chain has no usable quote: " + unusable(chain) + ".";
        }
        int shown = Math.min(expiries.size(), MOST_EXPIRIES_SHOWN);
        return "The chain's expiries are "
                + expiries.stream().limit(shown).map(String::valueOf).collect(Collectors.joining(", "))
                + (shown < expiries.size() ? " and " + (expiries.size() - shown) + " more." : ".");
    }

    /** A symbol then had one letter for the strike, so one expiry's strikes were spread over many short roots. */
    private static boolean hasLegacyRoots(OptionChain there, LocalDate expiry) {
        LocalDate day = Objects.requireNonNullElse(there.getQuoteDate(), expiry);
        return day.isBefore(END_OF_LEGACY_ROOTS)
                && there.getRoots().stream().allMatch(root -> root.matches("[A-Z]{1,3}"));
    }

    /** A quote whose strike and type another root has too, or null. */
    private static @Nullable OptionQuote sharedContract(OptionChain there) {
        Set<List<Object>> seen = new HashSet<>();
        for (OptionQuote quote : there.getQuotes()) {
            if (!seen.add(List.of(quote.strike(), quote.call()))) {
                return quote;
            }
        }
        return null;
    }

    static String listed(List<String> roots) {
        return Text.list(roots.stream().map(name -> "'" + name + "'").toList());
    }
}
