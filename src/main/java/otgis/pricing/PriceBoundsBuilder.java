package otgis.pricing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import otgis.Otgis;
import otgis.SolvingWords;
import otgis.TransportBuilder;
import otgis.error.BadInputException;
import otgis.formulation.GivenWords;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.result.Progress;
import otgis.result.Result;
import otgis.result.SolveListener;

/**
 * States a price-bounds problem: a payoff, and either quotes at two expiries or the laws at two dates. A word may be
 * given once. The solving words apply to each bound's solve.
 */
public final class PriceBoundsBuilder implements SolvingWords<PriceBoundsBuilder> {
    private static final List<String> FOR_QUOTES =
            List.of("quotes", "expiries", "roots", "moneyness", "widenQuotes", "checkGrid");

    private final GivenWords given = new GivenWords("priceBounds");
    private final List<Consumer<TransportBuilder>> solvingWords = new ArrayList<>();
    private @Nullable OptionChain chain;
    private @Nullable List<String> expiries;
    private @Nullable List<String> roots;
    private @Nullable List<Double> forwards;
    private @Nullable List<Double> discounts;
    private double @Nullable [] moneyness;
    private @Nullable DoubleBinaryOperator payoff;
    private @Nullable Measure source;
    private @Nullable Measure target;
    private @Nullable PriceBounds earlier;
    private double epsilon;
    private double timeLimit = Double.POSITIVE_INFINITY;
    private SolveListener listener = new SolveListener() {};

    PriceBoundsBuilder() {}

    public PriceBoundsBuilder quotes(OptionChain quoted) {
        chain = quoted;
        return once("quotes");
    }

    /** The two dates of the payoff, written like 2030-03-15. */
    public PriceBoundsBuilder expiries(String first, String second) {
        expiries = List.of(first, second);
        return once("expiries");
    }

    public PriceBoundsBuilder expiries(LocalDate first, LocalDate second) {
        return expiries(first.toString(), second.toString());
    }

    /** Which series to use where an expiry has several, such as SPX and SPXW. */
    public PriceBoundsBuilder root(String root) {
        return roots(root, root);
    }

    public PriceBoundsBuilder roots(String first, String second) {
        roots = List.of(first, second);
        return once("roots");
    }

    /** What is paid on the second date, from the prices on both dates. */
    public PriceBoundsBuilder payoff(DoubleBinaryOperator function) {
        payoff = function;
        return once("payoff");
    }

    /** The forward prices; by default from put-call parity. */
    public PriceBoundsBuilder forwards(double first, double second) {
        forwards = positive("forwards", first, second);
        return once("forwards");
    }

    /** Today's value of one unit paid on each date; by default from put-call parity, or 1 for two laws. */
    public PriceBoundsBuilder discounts(double first, double second) {
        discounts = positive("discounts", first, second);
        return once("discounts");
    }

    /** The values that price over forward may take on both dates; by default a grid that holds every strike. */
    public PriceBoundsBuilder moneyness(Support support) {
        if (support.getDimension() != 1) {
            throw new BadInputException("moneyness needs points on the line, but got " + support);
        }
        double[] points = Arrays.stream(support.getPoints())
                .map(x -> x + 0.0)
                .sorted()
                .distinct()
                .toArray();
        if (points[0] < 0 || points[0] >= 1 || points[points.length - 1] <= 1) {
            throw new BadInputException("moneyness is price over forward, so its points lie on both sides of 1 and none"
                    + " below 0, as in grid(0, 2.5, 201); these run from " + Text.number(points[0]) + " to "
                    + Text.number(points[points.length - 1]));
        }
        moneyness = points;
        return once("moneyness");
    }

    /** Widens bids and asks by the least total amount that lets a martingale on the grid meet them all. */
    public PriceBoundsBuilder widenQuotes() {
        return once("widenQuotes");
    }

    /** Solves again on a grid twice as fine and twice as wide, to show how far the bounds move. */
    public PriceBoundsBuilder checkGrid() {
        return once("checkGrid");
    }

    /** The law of the first price, in place of quotes. */
    public PriceBoundsBuilder from(Measure law) {
        source = law;
        return once("from");
    }

    /** The law of the second price. */
    public PriceBoundsBuilder to(Measure law) {
        target = law;
        return once("to");
    }

    /** The weight of the entropy, in units of money; 0 by default. */
    public PriceBoundsBuilder epsilon(double weight) {
        Otgis.transport().epsilon(weight);
        epsilon = weight;
        return once("epsilon");
    }

    @Override
    public PriceBoundsBuilder method(String name) {
        return passOn("method", problem -> problem.method(name));
    }

    @Override
    public PriceBoundsBuilder kernel(String name) {
        return passOn("kernel", problem -> problem.kernel(name));
    }

    @Override
    public PriceBoundsBuilder tolerance(double residual) {
        return passOn("tolerance", problem -> problem.tolerance(residual));
    }

    @Override
    public PriceBoundsBuilder maxIterations(int count) {
        return passOn("maxIterations", problem -> problem.maxIterations(count));
    }

    @Override
    public PriceBoundsBuilder stopWhen(Predicate<Progress> rule) {
        return passOn("stopWhen", problem -> problem.stopWhen(rule));
    }

    @Override
    public PriceBoundsBuilder threads(int count) {
        return passOn("threads", problem -> problem.threads(count));
    }

    /** The time for all the solves together. */
    @Override
    public PriceBoundsBuilder timeLimit(double seconds) {
        Otgis.transport().timeLimit(seconds);
        timeLimit = seconds;
        return once("timeLimit");
    }

    @Override
    public PriceBoundsBuilder startFrom(Result result) {
        if (!(result instanceof PriceBounds bounds)) {
            throw new BadInputException("priceBounds cannot start from the result of " + result.getKind());
        }
        earlier = bounds;
        return once("startFrom");
    }

    @Override
    public PriceBoundsBuilder listener(SolveListener watcher) {
        listener = watcher;
        return this;
    }

    /**
     * Finds both bounds and checks their hedges.
     *
     * @throws BadInputException if the problem is incomplete or malformed
     * @throws otgis.error.InfeasibleException if the quotes hold an arbitrage, the grid cannot price them, or the laws
     *     are not in convex order
     * @throws otgis.result.NotConvergedException if a solve ends early
     */
    public PriceBounds solve() {
        Solving solving = new Solving(solvingWords, epsilon, timeLimit, listener);
        PriceBounds result = source == null && target == null ? fromQuotes(solving) : fromLaws(solving);
        listener.finished(result);
        return result;
    }

    private PriceBounds fromQuotes(Solving solving) {
        OptionChain quoted = required(chain, "'quotes', as in: quotes readOptionChain('chain.csv'); or from mu to nu");
        List<String> dates = required(expiries, "'expiries', two dates of the chain. " + Expiries.known(quoted));
        QuoteBounds.Terms first = terms(Expiries.find(quoted, dates.get(0)), 0);
        QuoteBounds.Terms second = terms(Expiries.find(quoted, dates.get(1)), 1);
        if (!first.expiry().isBefore(second.expiry())) {
            throw new BadInputException("the first expiry must come before the second, but they are " + first.expiry()
                    + " and " + second.expiry() + ". " + Expiries.known(quoted));
        }
        DoubleBinaryOperator function = chosenPayoff();
        return new QuoteBounds(quoted, first, second, solving)
                .solve(function, moneyness, given.has("widenQuotes"), given.has("checkGrid"), earlier);
    }

    private QuoteBounds.Terms terms(LocalDate expiry, int date) {
        return new QuoteBounds.Terms(
                expiry,
                roots == null ? null : roots.get(date),
                forwards == null ? null : forwards.get(date),
                discounts == null ? null : discounts.get(date));
    }

    private PriceBounds fromLaws(Solving solving) {
        for (String word : FOR_QUOTES) {
            if (given.has(word)) {
                throw new BadInputException(
                        "'" + word + "' does not go with the two laws of 'from' and 'to'; keep one");
            }
        }
        Measure first = required(source, "'from', as in: from mu to nu");
        Measure second = required(target, "'to', as in: from mu to nu");
        return new LawBounds(first, second, forwards, discounts == null ? List.of(1.0, 1.0) : discounts)
                .solve(chosenPayoff(), solving, earlier);
    }

    private DoubleBinaryOperator chosenPayoff() {
        return required(payoff, "'payoff', as in: payoff { s1, s2 -> abs(s2 - s1) }");
    }

    /** Trying the word on a spare problem reports a bad value where the user wrote it. */
    private PriceBoundsBuilder passOn(String word, Consumer<TransportBuilder> action) {
        action.accept(Otgis.transport());
        solvingWords.add(action);
        return once(word);
    }

    private PriceBoundsBuilder once(String word) {
        given.once(word);
        return this;
    }

    private static List<Double> positive(String word, double first, double second) {
        if (!(first > 0 && second > 0 && Double.isFinite(first + second))) {
            throw new BadInputException(
                    word + " must be positive and finite, but are " + Text.fault(first) + " and " + Text.fault(second));
        }
        return List.of(first, second);
    }

    private static <T> T required(@Nullable T value, String what) {
        if (value == null) {
            throw new BadInputException("priceBounds needs " + what);
        }
        return value;
    }
}
