package otgis.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import otgis.Otgis;
import otgis.SolvingWords;
import otgis.error.BadInputException;
import otgis.formulation.GivenWords;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.numeric.Zeros;
import otgis.pricing.bounds.LawBounds;
import otgis.pricing.grid.Repair;
import otgis.pricing.internal.Solving;
import otgis.pricing.market.Expiries;
import otgis.pricing.market.MarketTerms;
import otgis.pricing.market.TermStructure;
import otgis.pricing.trade.Instrument;
import otgis.pricing.trade.Schedule;
import otgis.result.SolveListener;

/** What {@code priceBounds} and {@code calibrate} are told of the market and of solving. */
final class MarketWords {
    private static final List<String> FOR_CHAINS =
            List.of("expiries", "observing", "roots", "forwards", "discounts", "spot", "american");
    private static final List<String> FOR_QUOTES = List.of(
            "quotes", "expiries", "observing", "roots", "moneyness", "widenQuotes", "checkGrid", "spot", "american");

    final String kind;
    final GivenWords given;
    double @Nullable [] moneyness;
    SolveListener listener = new SolveListener() {};

    private final Map<String, Consumer<SolvingWords<?>>> solvingWords = new LinkedHashMap<>();
    private final Map<String, Double> values = new HashMap<>();
    private @Nullable OptionChain chain;
    private @Nullable Market shared;
    private List<String> expiries = List.of();
    private List<String> observing = List.of();
    private List<String> roots = List.of();
    private List<Double> forwards = List.of();
    private List<Double> discounts = List.of();
    private @Nullable Double spot;
    private final List<InstrumentQuote<?>> instruments = new ArrayList<>();
    private double timeLimit = Double.POSITIVE_INFINITY;

    MarketWords(String kind) {
        this.kind = kind;
        this.given = new GivenWords(kind);
    }

    void quotes(OptionChain quoted) {
        given.once("quotes");
        chain = quoted;
    }

    void quotes(Market market) {
        given.once("quotes");
        shared = market;
    }

    void expiries(List<?> dates) {
        expiries = texts("expiries", dates);
    }

    void observing(List<?> dates) {
        observing = texts("observing", dates);
    }

    void roots(List<String> names) {
        roots = texts("roots", names);
    }

    void forwards(double... values) {
        forwards = positive("forwards", values);
    }

    void discounts(double... values) {
        discounts = positive("discounts", values);
    }

    void spot(double price) {
        GivenWords.positive("spot", price);
        given.once("spot");
        spot = price;
    }

    <B> InstrumentQuote<B> instrument(B builder, PathPayoff trade) {
        InstrumentQuote<B> quote = new InstrumentQuote<>(builder, trade);
        instruments.add(quote);
        return quote;
    }

    /** The quoted trades: those of a shared market, and then those given here. */
    List<Instrument> instruments(TermStructure market) {
        List<Instrument> all = new ArrayList<>(shared == null ? List.of() : shared.instruments);
        instruments.forEach(quote -> all.add(quote.finished(market)));
        return List.copyOf(all);
    }

    void moneyness(Support support) {
        if (support.getDimension() != 1) {
            throw new BadInputException("moneyness needs points on the line, but got " + support);
        }
        double[] points = Arrays.stream(support.getPoints())
                .map(Zeros::unsigned)
                .sorted()
                .distinct()
                .toArray();
        if (points[0] < 0 || points[0] >= 1 || points[points.length - 1] <= 1) {
            throw new BadInputException("moneyness is price over forward, so its points lie on both sides of 1 and none"
                    + " below 0, as in grid(0, 2.5, 201); these run from " + Text.number(points[0]) + " to "
                    + Text.number(points[points.length - 1]));
        }
        given.once("moneyness");
        moneyness = points;
    }

    void timeLimit(double seconds) {
        Otgis.transport().timeLimit(seconds);
        given.once("timeLimit");
        timeLimit = seconds;
    }

    /** Trying the word on a spare problem reports a bad value where the user wrote it. */
    void passOn(String word, Consumer<SolvingWords<?>> action) {
        action.accept(Otgis.transport());
        given.once(word);
        solvingWords.put(word, action);
    }

    /** The same for a word with a number, which solvers other than the builders read. */
    void passOn(String word, double value, Consumer<SolvingWords<?>> action) {
        passOn(word, action);
        values.put(word, value);
    }

    /** Starts the clock. */
    Solving solving(double epsilon) {
        return new Solving(kind, new Solving.Words(solvingWords, values, timeLimit, listener), epsilon);
    }

    /**
     * The market, free of arbitrage.
     *
     * @param allExpiries whether a missing {@code expiries} stands for all of them
     */
    TermStructure market(boolean allExpiries, Solving solving) {
        TermStructure market;
        if (shared != null) {
            refuse(FOR_CHAINS, "a market, which has its own");
            market = shared.terms;
        } else {
            OptionChain quoted = required(
                    chain,
                    "'quotes', as in: quotes readOptionChain('chain.csv')" + (allExpiries ? "" : "; or from mu to nu"));
            if (expiries.isEmpty() && !allExpiries) {
                throw new BadInputException(
                        kind + " needs 'expiries', one date of the chain or more. " + Expiries.known(quoted));
            }
            market = new MarketTerms(
                            quoted, expiries, observing, roots, forwards, discounts, spot, given.has("american"))
                    .market(kind, solving::checkpoint);
        }
        return Repair.sound(market, given.has("widenQuotes"), moneyness, solving);
    }

    /** The bounds between two laws, which take no word for quotes. */
    LawBounds between(@Nullable Measure first, @Nullable Measure second) {
        refuse(FOR_QUOTES, "the two laws of 'from' and 'to'");
        if (!instruments.isEmpty()) {
            throw new BadInputException(
                    "'instrument' does not go with the two laws of 'from' and 'to'; it needs quotes");
        }
        MarketTerms.requireEach("forwards", forwards, "date", 2);
        MarketTerms.requireEach("discounts", discounts, "date", 2);
        return new LawBounds(
                required(first, "'from', as in: from mu to nu"),
                required(second, "'to', as in: from mu to nu"),
                forwards.isEmpty() ? null : forwards,
                discounts.isEmpty() ? List.of(1.0, 1.0) : discounts);
    }

    /** The two dates of such laws, which have no days in the calendar. */
    Schedule scheduleOfLaws() {
        return discounts.isEmpty() ? Schedule.bare(2) : new Schedule(List.of(), discounts);
    }

    private void refuse(List<String> words, String other) {
        for (String word : words) {
            if (given.has(word)) {
                throw new BadInputException("'" + word + "' does not go with " + other + "; keep one");
            }
        }
    }

    <T> T required(@Nullable T value, String what) {
        if (value == null) {
            throw new BadInputException(kind + " needs " + what);
        }
        return value;
    }

    private List<String> texts(String word, List<?> values) {
        if (values.isEmpty()) {
            throw new BadInputException(word + " needs one value or more");
        }
        given.once(word);
        return values.stream().map(String::valueOf).toList();
    }

    private List<Double> positive(String word, double[] values) {
        if (values.length == 0 || !Arrays.stream(values).allMatch(value -> value > 0 && Double.isFinite(value))) {
            List<String> faults = Arrays.stream(values).mapToObj(Text::fault).toList();
            throw new BadInputException(
                    word + " must be positive and finite, but are " + (faults.isEmpty() ? "none" : Text.list(faults)));
        }
        given.once(word);
        return Arrays.stream(values).boxed().toList();
    }
}
