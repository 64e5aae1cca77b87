package otgis.pricing;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import otgis.Otgis;
import otgis.SolvingWords;
import otgis.error.BadInputException;
import otgis.formulation.GivenWords;
import otgis.measure.Measure;
import otgis.measure.StepFunction;
import otgis.measure.Support;
import otgis.pricing.bounds.LawBounds;
import otgis.pricing.bounds.QuoteBounds;
import otgis.pricing.internal.Solving;
import otgis.pricing.market.TermStructure;
import otgis.pricing.trade.Instrument;
import otgis.pricing.trade.Trade;
import otgis.result.Progress;
import otgis.result.Result;
import otgis.result.SolveListener;

/**
 * States a price-bounds problem: a payoff, and either quotes at any number of expiries or the laws at two dates. A word may be
 * given once. The solving words apply to each bound's solve.
 */
public final class PriceBoundsBuilder implements SolvingWords<PriceBoundsBuilder> {
    private final MarketWords words = new MarketWords("priceBounds");
    private final GivenWords given = words.given;
    private @Nullable PathPayoff payoff;
    private @Nullable StepFunction stepPayoff;
    private @Nullable Measure source;
    private @Nullable Measure target;
    private @Nullable PriceBounds earlier;
    private double epsilon;

    PriceBoundsBuilder() {}

    public PriceBoundsBuilder quotes(OptionChain quoted) {
        words.quotes(quoted);
        return this;
    }

    /** The market of an earlier result, with its dates, forwards and discounts. */
    public PriceBoundsBuilder quotes(Market market) {
        words.quotes(market);
        return this;
    }

    /** The two dates of the payoff, written like 2030-03-15. */
    public PriceBoundsBuilder expiries(String first, String second) {
        return expiries(new String[] {first, second});
    }

    public PriceBoundsBuilder expiries(LocalDate first, LocalDate second) {
        return expiries(List.of(first, second));
    }

    /** One expiry or more, in order. */
    public PriceBoundsBuilder expiries(String... dates) {
        words.expiries(List.of(dates));
        return this;
    }

    public PriceBoundsBuilder expiries(List<LocalDate> dates) {
        words.expiries(dates);
        return this;
    }

    /** Further dates that the payoff sees, and that have no quotes. */
    public PriceBoundsBuilder observing(String... dates) {
        words.observing(List.of(dates));
        return this;
    }

    /** Which series to use where an expiry has several, such as SPX and SPXW. */
    public PriceBoundsBuilder root(String root) {
        return roots(root);
    }

    public PriceBoundsBuilder roots(String first, String second) {
        return roots(new String[] {first, second});
    }

    /** One series for each expiry. */
    public PriceBoundsBuilder roots(String... names) {
        words.roots(List.of(names));
        return this;
    }

    /** What is paid on the second of two dates, from the prices on both. */
    public PriceBoundsBuilder payoff(DoubleBinaryOperator function) {
        return payoff(PathPayoff.ofPrices(prices -> {
            if (prices.length != 2) {
                throw new BadInputException("the payoff takes two prices, but there are " + prices.length
                        + " dates; give it one parameter for each, or write stepPayoff for a sum over the steps");
            }
            return function.applyAsDouble(prices[0], prices[1]);
        }));
    }

    /** What is paid on the last date, from the prices on any number of dates. */
    public PriceBoundsBuilder payoff(PathPayoff paid) {
        payoff = paid;
        return once("payoff");
    }

    /** A function of each step's two prices. Its sum is paid on the last date, beside any {@code payoff}. */
    public PriceBoundsBuilder stepPayoff(DoubleBinaryOperator function) {
        return stepPayoff((date, before, after) -> function.applyAsDouble(before[0], after[0]));
    }

    /** The same for a function that also depends on the number of the step's first date. */
    public PriceBoundsBuilder stepPayoff(StepFunction function) {
        stepPayoff = function;
        return once("stepPayoff");
    }

    /** The forward prices; by default from put-call parity. */
    public PriceBoundsBuilder forwards(double first, double second) {
        return forwards(new double[] {first, second});
    }

    /** One forward price for each expiry, or for each date with those of {@code observing}. */
    public PriceBoundsBuilder forwards(double... values) {
        words.forwards(values);
        return this;
    }

    /** Today's value of one unit paid on each date; by default from put-call parity, or 1 for two laws. */
    public PriceBoundsBuilder discounts(double first, double second) {
        return discounts(new double[] {first, second});
    }

    /** One discount for each expiry, or for each date with those of {@code observing}. */
    public PriceBoundsBuilder discounts(double... values) {
        words.discounts(values);
        return this;
    }

    /** The values that price over forward may take on every date; by default a grid that suits the quotes and the payoff. */
    public PriceBoundsBuilder moneyness(Support support) {
        words.moneyness(support);
        return this;
    }

    /** Today's price of the underlying; by default the chain's own, or what the first forward implies. */
    public PriceBoundsBuilder spot(double price) {
        words.spot(price);
        return this;
    }

    /** Says that the quotes are of American options. A tree takes off each one's premium for early exercise. */
    public PriceBoundsBuilder american() {
        words.given.once("american");
        return this;
    }

    /** One more quote, of any trade over all the dates. End it with {@code between(bid, ask)}. */
    public InstrumentQuote<PriceBoundsBuilder> instrument(PathPayoff trade) {
        return words.instrument(this, trade);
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
        words.passOn("tolerance", residual, problem -> problem.tolerance(residual));
        return this;
    }

    @Override
    public PriceBoundsBuilder maxIterations(int count) {
        words.passOn("maxIterations", count, problem -> problem.maxIterations(count));
        return this;
    }

    @Override
    public PriceBoundsBuilder stopWhen(Predicate<Progress> rule) {
        return passOn("stopWhen", problem -> problem.stopWhen(rule));
    }

    @Override
    public PriceBoundsBuilder threads(int count) {
        words.passOn("threads", count, problem -> problem.threads(count));
        return this;
    }

    /** The time for all the solves together. */
    @Override
    public PriceBoundsBuilder timeLimit(double seconds) {
        words.timeLimit(seconds);
        return this;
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
        words.listener = watcher;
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
        Solving solving = words.solving(epsilon);
        SolvedBounds result = source == null && target == null ? fromQuotes(solving) : fromLaws(solving);
        words.listener.finished(result);
        return result;
    }

    private SolvedBounds fromQuotes(Solving solving) {
        TermStructure market = words.market(false, solving);
        List<Instrument> instruments = words.instruments(market);
        Trade trade = payoff().on(market);
        payoff().contract.notes(market).forEach(solving::note);
        instruments.forEach(each -> each.contract().notes(market).forEach(solving::note));
        QuoteBounds.Found found = new QuoteBounds(market, instruments, trade, solving)
                .solve(words.moneyness, given.has("checkGrid"), earlier);
        return market.isTwoExpiries()
                ? new SolvedBounds(found.bounds(), found.market(), found.gridCheck(), trade, instruments, solving)
                : new SolvedBounds.OverPaths(found, trade, instruments, solving);
    }

    private SolvedBounds fromLaws(Solving solving) {
        LawBounds laws = words.between(source, target);
        Trade trade = payoff().contract.on(words.scheduleOfLaws());
        payoff().contract.notes(Double.NaN).forEach(solving::note);
        return new SolvedBounds(laws.solve(trade, solving, earlier), null, null, trade, List.of(), solving);
    }

    /** What {@code payoff} and {@code stepPayoff} pay together. */
    private PathPayoff payoff() {
        if (stepPayoff != null) {
            return payoff == null ? PathPayoff.ofSteps(stepPayoff) : payoff.plus(PathPayoff.ofSteps(stepPayoff));
        }
        return words.required(payoff, "'payoff', as in: payoff { s1, s2 -> abs(s2 - s1) }");
    }

    private PriceBoundsBuilder passOn(String word, Consumer<SolvingWords<?>> action) {
        words.passOn(word, action);
        return this;
    }

    private PriceBoundsBuilder once(String word) {
        given.once(word);
        return this;
    }
}
