package otgis.pricing;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.Text;
import otgis.pricing.internal.Black;

/**
 * The market on each of any number of dates, in order. A date that is only observed has no quotes.
 *
 * @param today the chain's quote date, if it has one
 */
record TermStructure(List<Slice> slices, @Nullable LocalDate today) {
    private static final double DAYS_A_YEAR = 365;
    /** A step gets at least this share of the variance that the mean rate gives it, however flat the market is. */
    private static final double LEAST_VARIANCE = 0.05;
    /** The deviation of a price whose quotes imply none. */
    private static final double USUAL_DEVIATION = 0.2;

    static TermStructure of(MarketWords words, OptionChain chain, Solving solving) {
        List<LocalDate> expiries = expiries(words, chain);
        TreeMap<LocalDate, Slice> slices = new TreeMap<>();
        List<LocalDate> observed = words.observing.stream()
                .map(TermStructure::parse)
                .filter(date -> !expiries.contains(date))
                .distinct()
                .toList();
        List<LocalDate> all = new ArrayList<>(expiries);
        all.addAll(observed);
        all.sort(null);
        if (words.roots.size() > 1) {
            MarketWords.requireEach("roots", words.roots, "expiry", expiries.size());
        }
        Function<LocalDate, @Nullable Double> forwards = stated("forwards", words.forwards, expiries, all);
        Function<LocalDate, @Nullable Double> discounts = stated("discounts", words.discounts, expiries, all);
        for (int k = 0; k < expiries.size(); k++) {
            LocalDate expiry = expiries.get(k);
            String root = words.roots.isEmpty() ? null : words.roots.get(Math.min(k, words.roots.size() - 1));
            QuoteBounds.Terms terms =
                    new QuoteBounds.Terms(expiry, root, forwards.apply(expiry), discounts.apply(expiry));
            slices.put(expiry, QuoteBounds.slice(chain, terms, solving));
        }
        TermStructure quoted = new TermStructure(List.copyOf(slices.values()), chain.getQuoteDate());
        for (LocalDate date : observed) {
            slices.put(date, quoted.observed(date, forwards.apply(date), discounts.apply(date), solving));
        }
        List<String> roots =
                quoted.quotes().stream().map(OptionQuote::root).distinct().toList();
        if (roots.size() > 1) {
            solving.note("The roots " + Expiries.listed(roots) + " are taken as options on one underlying.");
        }
        return new TermStructure(List.copyOf(slices.values()), chain.getQuoteDate());
    }

    private static List<LocalDate> expiries(MarketWords words, OptionChain chain) {
        if (words.expiries.isEmpty()) {
            String root = words.roots.size() == 1 ? words.roots.get(0) : "";
            List<LocalDate> own =
                    chain.filter(quote -> quote.root().equalsIgnoreCase(root)).getExpiries();
            if (chain.getExpiries().isEmpty()) {
                throw new BadInputException(words.kind + " needs quotes. " + Expiries.known(chain));
            }
            return root.isEmpty() || own.isEmpty() ? chain.getExpiries() : own;
        }
        List<LocalDate> expiries =
                words.expiries.stream().map(text -> Expiries.find(chain, text)).toList();
        for (int k = 1; k < expiries.size(); k++) {
            if (!expiries.get(k - 1).isBefore(expiries.get(k))) {
                throw new BadInputException("each expiry must come before the next, but " + expiries.get(k - 1)
                        + " is followed by " + expiries.get(k) + ". " + Expiries.known(chain));
            }
        }
        return expiries;
    }

    private static Function<LocalDate, @Nullable Double> stated(
            String word, List<Double> values, List<LocalDate> expiries, List<LocalDate> all) {
        List<LocalDate> dates = values.size() == all.size() ? all : expiries;
        MarketWords.requireEach(word, values, "expiry", dates.size());
        return date -> values.isEmpty() || !dates.contains(date) ? null : values.get(dates.indexOf(date));
    }

    private static LocalDate parse(String text) {
        try {
            return LocalDate.parse(text.strip());
        } catch (DateTimeParseException e) {
            throw new BadInputException("observing takes dates like '2030-03-15', but got '" + text + "'", e);
        }
    }

    private Slice observed(LocalDate date, @Nullable Double forward, @Nullable Double discount, Solving solving) {
        if (today != null && !date.isAfter(today)) {
            throw new BadInputException("observing " + date + " needs a date after the quote date, " + today);
        }
        Slice slice = new Slice(
                date,
                forward != null ? forward : Math.exp(line(date, each -> Math.log(each.forward()), false)),
                discount != null ? discount : Math.exp(line(date, each -> Math.log(each.discount()), true)),
                List.of());
        if (forward == null || discount == null) {
            solving.note(date + " has no quotes. Its forward " + Text.number(slice.forward(), 6) + " and discount "
                    + Text.number(slice.discount(), 6) + " follow the nearest expiries' at a constant rate.");
        }
        return slice;
    }

    /** A value on the line through the two nearest expiries' values, or through 0 on the quote date if it starts there. */
    private double line(LocalDate date, ToDoubleFunction<Slice> value, boolean startsAtZero) {
        TreeMap<Long, Double> known = new TreeMap<>();
        if (startsAtZero && today != null) {
            known.put(today.toEpochDay(), 0.0);
        }
        slices.stream()
                .filter(slice -> !slice.quotes().isEmpty())
                .forEach(slice -> known.put(slice.expiry().toEpochDay(), value.applyAsDouble(slice)));
        List<Long> days = List.copyOf(known.keySet());
        List<Double> values = List.copyOf(known.values());
        if (days.size() == 1) {
            return values.get(0);
        }
        int right = Math.max(1, Math.min(known.headMap(date.toEpochDay()).size(), days.size() - 1));
        double share = (double) (date.toEpochDay() - days.get(right - 1)) / (days.get(right) - days.get(right - 1));
        return (1 - share) * values.get(right - 1) + share * values.get(right);
    }

    List<LocalDate> dates() {
        return slices.stream().map(Slice::expiry).toList();
    }

    List<LocalDate> expiries() {
        return slices.stream()
                .filter(slice -> !slice.quotes().isEmpty())
                .map(Slice::expiry)
                .toList();
    }

    List<OptionQuote> quotes() {
        return slices.stream().flatMap(slice -> slice.quotes().stream()).toList();
    }

    List<Double> forwards() {
        return slices.stream().map(Slice::forward).toList();
    }

    List<Double> discounts() {
        return slices.stream().map(Slice::discount).toList();
    }

    Slice last() {
        return slices.get(slices.size() - 1);
    }

    /** The same dates with other quotes. */
    TermStructure withQuotes(Function<Slice, List<OptionQuote>> quotes) {
        return new TermStructure(
                slices.stream()
                        .map(slice -> new Slice(slice.expiry(), slice.forward(), slice.discount(), quotes.apply(slice)))
                        .toList(),
                today);
    }

    static double years(LocalDate from, LocalDate to) {
        return ChronoUnit.DAYS.between(from, to) / DAYS_A_YEAR;
    }

    /** For each date, the variance of the logarithm in the step into it, at the volatility of the quotes nearest the money. */
    double[] stepVariances() {
        double[] totals = slices.stream()
                .mapToDouble(slice -> slice.quotes().isEmpty()
                        ? line(slice.expiry(), TermStructure::variance, true)
                        : variance(slice))
                .toArray();
        double largest = Arrays.stream(totals).max().orElseThrow();
        LocalDate start = today != null && today.isBefore(dates().get(0))
                ? today
                : dates().get(0).minusDays(1);
        double rate = largest / years(start, last().expiry());
        double[] steps = new double[totals.length];
        double reached = 0;
        for (int t = 0; t < steps.length; t++) {
            double least = LEAST_VARIANCE
                    * rate
                    * years(
                            t == 0 ? start : slices.get(t - 1).expiry(),
                            slices.get(t).expiry());
            steps[t] = Math.max(totals[t] - reached, least);
            reached += steps[t];
        }
        return steps;
    }

    private static double variance(Slice slice) {
        OptionQuote nearest = slice.quotes().stream()
                .min(Comparator.comparingDouble(quote -> Math.abs(slice.moneyness(quote) - 1)))
                .orElseThrow();
        double deviation = Black.deviation(
                slice.moneyness(nearest), (nearest.bid() + nearest.ask()) / 2 / (slice.discount() * slice.forward()));
        return Math.pow(deviation > 0 ? deviation : USUAL_DEVIATION, 2);
    }
}
