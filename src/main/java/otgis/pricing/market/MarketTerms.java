package otgis.pricing.market;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.Text;
import otgis.pricing.OptionChain;
import otgis.pricing.OptionQuote;

/**
 * What the user said of the market. An empty list leaves that to the chain.
 *
 * @param roots one for all expiries, or one for each
 * @param forwards one for each expiry, or for each date with the observed ones; so too the discounts
 * @param spot today's price, or null
 * @param american whether the options may be exercised early
 */
public record MarketTerms(
        OptionChain chain,
        List<String> expiries,
        List<String> observing,
        List<String> roots,
        List<Double> forwards,
        List<Double> discounts,
        @Nullable Double spot,
        boolean american) {
    /**
     * The market, for the block that this word opens.
     *
     * @param checkpoint is called now and then, and may throw to end the work
     */
    public TermStructure market(String kind, Runnable checkpoint) {
        List<LocalDate> quoted = expiries.isEmpty() ? allExpiries(kind) : namedExpiries();
        List<LocalDate> all = Stream.concat(quoted.stream(), observing.stream().map(MarketTerms::parse))
                .distinct()
                .sorted()
                .toList();
        requireEach("roots", roots.size() == 1 ? List.of() : roots, "expiry", quoted.size());
        Function<LocalDate, @Nullable Double> forward = stated("forwards", forwards, quoted, all);
        Function<LocalDate, @Nullable Double> discount = stated("discounts", discounts, quoted, all);
        List<String> notes = new ArrayList<>();
        List<Series> series = new ArrayList<>();
        for (LocalDate expiry : quoted) {
            String root = roots.isEmpty() ? null : roots.get(Math.min(series.size(), roots.size() - 1));
            series.add(new Series(expiry, select(expiry, root, notes), forward.apply(expiry), discount.apply(expiry)));
        }
        TermStructure ofExpiries = fitted(series, notes, checkpoint);
        List<Slice> slices = new ArrayList<>(ofExpiries.slices());
        List<Slice> interpolated = new ArrayList<>();
        for (LocalDate date : all) {
            if (!quoted.contains(date)) {
                Slice slice = observed(ofExpiries, date, forward.apply(date), discount.apply(date));
                slices.add(all.indexOf(date), slice);
                if (forward.apply(date) == null || discount.apply(date) == null) {
                    interpolated.add(slice);
                }
            }
        }
        noteInterpolated(interpolated, notes);
        if (forward.apply(all.get(0)) == null) {
            ofExpiries.noteOnSpot(all.get(0)).ifPresent(notes::add);
        }
        List<String> used =
                ofExpiries.quotes().stream().map(OptionQuote::root).distinct().toList();
        if (used.size() > 1) {
            notes.add("The roots " + Expiries.listed(used) + " are taken as options on one underlying.");
        }
        return new TermStructure(
                List.copyOf(slices), ofExpiries.today(), ofExpiries.spot(), List.of(), List.copyOf(notes));
    }

    /** The market on the expiries alone: their forwards and discounts, their quotes as European ones, and the spot. */
    private TermStructure fitted(List<Series> series, List<String> notes, Runnable checkpoint) {
        LocalDate today = chain.getQuoteDate();
        List<Parity> fits =
                series.stream().map(each -> each.fit(today, american)).toList();
        fits.forEach(MarketTerms::requireQuotes);
        List<Slice> rough = fits.stream().map(fit -> fit.slice(fit.line())).toList();
        Double known =
                Spot.checked(spot, chain.getSpot(), new TermStructure(rough, today, List.of(), List.of()), notes::add);
        if (american) {
            EarlyExercise exercise = new EarlyExercise(chain, series, known, spot != null, checkpoint);
            fits = series.stream().map(exercise::european).toList();
            fits.forEach(MarketTerms::requireQuotes);
            exercise.report(notes::add);
            known = known != null ? known : exercise.spot();
        }
        List<Slice> slices = JointParity.slices(fits, today, notes::add);
        if (!american) {
            ExerciseSigns.report(fits, notes::add);
        }
        double price = known != null ? known : Spot.implied(slices, today);
        return new TermStructure(List.copyOf(slices), today, price, List.of(), List.of());
    }

    /** Refuses a list that was given with another length than this. */
    public static void requireEach(String word, List<?> values, String each, int count) {
        if (!values.isEmpty() && values.size() != count) {
            throw new BadInputException(word + " takes " + count + (count == 1 ? " value" : " values")
                    + ", one for each " + each + ", but got " + values.size());
        }
    }

    /** With one root given, only the expiries that have it count. */
    private List<LocalDate> allExpiries(String kind) {
        if (chain.getExpiries().isEmpty()) {
            throw new BadInputException(kind + " needs quotes. " + Expiries.known(chain));
        }
        String root = roots.size() == 1 ? roots.get(0) : "";
        List<LocalDate> own =
                chain.filter(quote -> Expiries.isAmong(quote.root(), root)).getExpiries();
        return root.isEmpty() || own.isEmpty() ? chain.getExpiries() : own;
    }

    private List<LocalDate> namedExpiries() {
        List<LocalDate> dates =
                expiries.stream().map(text -> Expiries.find(chain, text)).toList();
        String rule = dates.size() == 2
                ? "the first expiry must come before the second"
                : "each expiry must come before the next";
        for (int k = 1; k < dates.size(); k++) {
            if (!dates.get(k - 1).isBefore(dates.get(k))) {
                throw new BadInputException(rule + ", but " + dates.get(k - 1) + " is followed by " + dates.get(k)
                        + ". " + Expiries.known(chain));
            }
        }
        return dates;
    }

    private List<OptionQuote> select(LocalDate expiry, @Nullable String root, List<String> notes) {
        OptionChain there = Expiries.select(chain, expiry, root);
        if (!there.getCrossed().isEmpty() || !there.getEmpty().isEmpty()) {
            notes.add(expiry + ": " + Expiries.unusable(there) + " quotes are left out.");
        }
        return there.getQuotes();
    }

    private static void requireQuotes(Parity fit) {
        Slice slice = fit.slice(fit.line());
        if (slice.quotes().isEmpty()) {
            throw new BadInputException("no quote of " + fit.expiry() + " counts: it has no put below the forward "
                    + Text.number(slice.forward(), 6) + " and no call from there up");
        }
    }

    private static Slice observed(
            TermStructure quoted, LocalDate date, @Nullable Double forward, @Nullable Double discount) {
        LocalDate today = quoted.today();
        if (today != null && !date.isAfter(today)) {
            throw new BadInputException("observing " + date + " needs a date after the quote date, " + today);
        }
        Slice between = quoted.between(date);
        return new Slice(
                date,
                Objects.requireNonNullElse(forward, between.forward()),
                Objects.requireNonNullElse(discount, between.discount()),
                List.of());
    }

    private static void noteInterpolated(List<Slice> slices, List<String> notes) {
        String rule = " follow the nearest expiries' at a constant rate.";
        if (slices.size() == 1) {
            Slice only = slices.get(0);
            notes.add(only.expiry() + " has no quotes. Its forward " + Text.number(only.forward(), 6) + " and discount "
                    + Text.number(only.discount(), 6) + rule);
        } else if (slices.size() > 1) {
            notes.add(slices.size() + " dates from " + slices.get(0).expiry() + " to "
                    + slices.get(slices.size() - 1).expiry() + " have no quotes. Their forwards and discounts" + rule);
        }
    }

    private static Function<LocalDate, @Nullable Double> stated(
            String word, List<Double> values, List<LocalDate> expiries, List<LocalDate> all) {
        List<LocalDate> dates = values.size() == all.size() ? all : expiries;
        requireEach(word, values, "expiry", dates.size());
        return date -> values.isEmpty() || !dates.contains(date) ? null : values.get(dates.indexOf(date));
    }

    /** A date of {@code observing}. */
    public static LocalDate parse(String text) {
        try {
            return LocalDate.parse(text.strip());
        } catch (DateTimeParseException e) {
            throw new BadInputException("observing takes dates like '2030-03-15', but got '" + text + "'", e);
        }
    }
}
