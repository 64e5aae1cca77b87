package otgis.pricing.market;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Text;
import otgis.pricing.OptionQuote;
import otgis.pricing.PriceBounds.Widening;
import otgis.pricing.internal.Black;

/**
 * The market on each of any number of dates, in order. A date that is only observed has no quotes. It is immutable.
 *
 * @param today the chain's quote date, if it has one
 * @param spot the price of the underlying on that date
 * @param widenings how the quotes differ from the chain's
 * @param notes what was assumed or changed to make it
 */
public record TermStructure(
        List<Slice> slices, @Nullable LocalDate today, double spot, List<Widening> widenings, List<String> notes) {
    static final double DAYS_A_YEAR = 365;
    /** A step gets at least this share of the variance that the mean rate gives it, however flat the market is. */
    private static final double LEAST_VARIANCE = 0.05;
    /** Under this deviation a grid around the forward would leave nothing for the rest. */
    private static final double LEAST_DEVIATION = 2e-3;

    /** The deviation of a price whose quotes imply none. */
    private static final double USUAL_DEVIATION = 0.2;

    /** A market whose spot is what its forwards imply. */
    public TermStructure(List<Slice> slices, @Nullable LocalDate today, List<Widening> widenings, List<String> notes) {
        this(slices, today, Spot.implied(slices, today), widenings, notes);
    }

    /** The same market with other quotes on each date. */
    public TermStructure withQuotes(Function<Slice, List<OptionQuote>> quotes) {
        List<Slice> others = slices.stream()
                .map(slice -> new Slice(slice.expiry(), slice.forward(), slice.discount(), quotes.apply(slice)))
                .toList();
        return new TermStructure(others, today, spot, widenings, notes);
    }

    /** The same market, with more changes to its quotes and more caveats on record. */
    public TermStructure noting(List<Widening> changes, List<String> caveats) {
        Map<String, Widening> all = new LinkedHashMap<>();
        // A quote that is widened again stays one entry, with what was first quoted.
        Stream.concat(widenings.stream(), changes.stream())
                .forEach(change -> all.merge(
                        change.quote().getName(),
                        change,
                        (first, last) -> new Widening(first.quote(), last.bid(), last.ask())));
        return new TermStructure(
                slices,
                today,
                spot,
                List.copyOf(all.values()),
                Stream.concat(notes.stream(), caveats.stream()).toList());
    }

    /**
     * A date without quotes. Its forward and its discount grow at a constant rate between those of today and of the market's dates,
     * and on after them.
     */
    public Slice between(LocalDate date) {
        double forward = Math.exp(line(date, slices, slice -> Math.log(slice.forward()), Math.log(spot)));
        double discount = Math.exp(line(date, slices, slice -> Math.log(slice.discount()), 0));
        return new Slice(date, forward, discount, List.of());
    }

    /** A note if the forward of this date rests on a spot that leaves no room for dividends, as a guess from one expiry does. */
    public Optional<String> noteOnSpot(LocalDate date) {
        Slice first = slices.get(0);
        if (today == null || !date.isBefore(first.expiry()) || spot != first.forward() * first.discount()) {
            return Optional.empty();
        }
        return Optional.of("The forwards before " + first.expiry() + " follow the spot " + Text.number(spot, 6)
                + ", which is right only if the underlying pays nothing until then. If it does, give spot.");
    }

    /** A value on the line through the two nearest known ones: those of these dates, and that of the quote date if there is one. */
    private double line(LocalDate date, List<Slice> given, ToDoubleFunction<Slice> value, double valueToday) {
        TreeMap<Long, Double> known = new TreeMap<>();
        if (today != null) {
            known.put(today.toEpochDay(), valueToday);
        }
        given.forEach(slice -> known.put(slice.expiry().toEpochDay(), value.applyAsDouble(slice)));
        List<Long> days = List.copyOf(known.keySet());
        List<Double> values = List.copyOf(known.values());
        if (days.size() == 1) {
            return values.get(0);
        }
        int right = Math.max(1, Math.min(known.headMap(date.toEpochDay()).size(), days.size() - 1));
        double share = (double) (date.toEpochDay() - days.get(right - 1)) / (days.get(right) - days.get(right - 1));
        return (1 - share) * values.get(right - 1) + share * values.get(right);
    }

    public List<LocalDate> dates() {
        return slices.stream().map(Slice::expiry).toList();
    }

    public List<LocalDate> expiries() {
        return quoted().stream().map(Slice::expiry).toList();
    }

    private List<Slice> quoted() {
        return slices.stream().filter(slice -> !slice.quotes().isEmpty()).toList();
    }

    public List<OptionQuote> quotes() {
        return slices.stream().flatMap(slice -> slice.quotes().stream()).toList();
    }

    public List<Double> forwards() {
        return slices.stream().map(Slice::forward).toList();
    }

    public List<Double> discounts() {
        return slices.stream().map(Slice::discount).toList();
    }

    /** Whether the dates are exactly two expiries, so that a law of their prices is a transport plan. */
    public boolean isTwoExpiries() {
        return slices.size() == 2 && expiries().size() == 2;
    }

    public Slice last() {
        return slices.get(slices.size() - 1);
    }

    public static double years(LocalDate from, LocalDate to) {
        return ChronoUnit.DAYS.between(from, to) / DAYS_A_YEAR;
    }

    /** For each date, the variance of the logarithm in the step into it, at the volatility of the quotes nearest the money. */
    public double[] stepVariances() {
        double[] totals = slices.stream()
                .mapToDouble(slice -> slice.quotes().isEmpty()
                        ? line(slice.expiry(), quoted(), TermStructure::variance, 0)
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
            LocalDate before = t == 0 ? start : slices.get(t - 1).expiry();
            double least = LEAST_VARIANCE * rate * years(before, slices.get(t).expiry());
            steps[t] = Math.max(totals[t] - reached, least);
            reached += steps[t];
        }
        return steps;
    }

    /** For each date, the deviation of the logarithm of its price. */
    public double[] deviations() {
        double[] deviations = stepVariances();
        Arrays.parallelPrefix(deviations, Double::sum);
        Arrays.setAll(deviations, t -> Math.max(Math.sqrt(deviations[t]), LEAST_DEVIATION));
        return deviations;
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
