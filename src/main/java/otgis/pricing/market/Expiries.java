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
            requireOneSeries(there, expiry);
            // Unusable quotes of other roots are not this series', and must not be counted with it.
            return there.filter(quote -> roots.contains(quote.root()));
        }
        List<String> chosen = roots.stream().filter(name -> isAmong(name, root)).toList();
        if (chosen.isEmpty()) {
            throw new BadInputException(expiry + " has no quotes of the root '" + root + "', only of " + listed(roots)
                    + ". The word roots takes one for each expiry.");
        }
        requireEachPart(chain, root);
        OptionChain joined = there.filter(quote -> chosen.contains(quote.root()));
        OptionQuote shared = sharedContract(joined);
        if (shared != null) {
            throw new BadInputException("the roots " + listed(chosen) + " cannot be joined: " + shared.getName()
                    + " is quoted under another of them too. Choose one, or drop quotes with chain.filter.");
        }
        return joined;
    }

    /** Whether the user's root, which may join several or be *, takes in the root of this name. */
    static boolean isAmong(String name, String root) {
        return root.equals("*")
                || name.equalsIgnoreCase(root)
                || parts(root).stream().anyMatch(name::equalsIgnoreCase);
    }

    private static List<String> parts(String root) {
        return Stream.of(root.split("\\+", -1)).map(String::strip).toList();
    }

    /** Refuses a misspelt part of a joined root, whose quotes would be missing without a word. A root's own name may hold a +. */
    private static void requireEachPart(OptionChain chain, String root) {
        List<String> known = chain.getRoots();
        if (parts(root).size() == 1 || known.stream().anyMatch(root::equalsIgnoreCase)) {
            return;
        }
        for (String part : parts(root)) {
            if (known.stream().noneMatch(part::equalsIgnoreCase)) {
                throw new BadInputException("the chain has no root '" + part + "', only " + listed(known));
            }
        }
    }

    /** Refuses an expiry with several roots, unless they are the old roots of one series. */
    private static void requireOneSeries(OptionChain there, LocalDate expiry) {
        List<String> roots = there.getRoots();
        boolean joinable = sharedContract(there) == null;
        if (roots.size() <= 1 || (joinable && hasLegacyRoots(there, expiry))) {
            return;
        }
        throw new BadInputException(expiry + " has quotes of the roots " + listed(roots) + ", which are different"
                + " contracts. Choose one with root '" + roots.get(0) + "', or one for each expiry with roots."
                + (joinable ? " If they are one series, join them with root '*'." : ""));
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
