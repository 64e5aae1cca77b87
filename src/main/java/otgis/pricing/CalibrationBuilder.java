package otgis.pricing;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import otgis.SolvingWords;
import otgis.error.BadInputException;
import otgis.measure.Support;
import otgis.pricing.internal.Solving;
import otgis.pricing.market.TermStructure;
import otgis.pricing.model.Calibration;
import otgis.pricing.model.MarkovPaths;
import otgis.pricing.model.Model;
import otgis.pricing.trade.Instrument;
import otgis.result.PathResult;
import otgis.result.Progress;
import otgis.result.Result;
import otgis.result.SolveListener;

/** States a calibration: the quotes that one martingale must price within their bids and asks. A word may be given once. */
public final class CalibrationBuilder implements SolvingWords<CalibrationBuilder> {
    private final MarketWords words = new MarketWords("calibrate");
    private @Nullable MarketModel earlier;

    CalibrationBuilder() {}

    public CalibrationBuilder quotes(OptionChain quoted) {
        words.quotes(quoted);
        return this;
    }

    /** The market of an earlier result, with its dates, forwards and discounts. */
    public CalibrationBuilder quotes(Market market) {
        words.quotes(market);
        return this;
    }

    /** The expiries to use, written like 2030-03-15; by default all of them. */
    public CalibrationBuilder expiries(String... dates) {
        words.expiries(List.of(dates));
        return this;
    }

    public CalibrationBuilder expiries(List<LocalDate> dates) {
        words.expiries(dates);
        return this;
    }

    /** Further dates of the model, which have no quotes. */
    public CalibrationBuilder observing(String... dates) {
        words.observing(List.of(dates));
        return this;
    }

    /** Which series to use where an expiry has several. Without {@code expiries}, only those that have it count. */
    public CalibrationBuilder root(String root) {
        return roots(root);
    }

    /** One series for each expiry. */
    public CalibrationBuilder roots(String... names) {
        words.roots(List.of(names));
        return this;
    }

    /** The forward prices, one for each expiry or for each date; by default from put-call parity. */
    public CalibrationBuilder forwards(double... values) {
        words.forwards(values);
        return this;
    }

    /** Today's value of one unit paid on each expiry or on each date; by default from put-call parity. */
    public CalibrationBuilder discounts(double... values) {
        words.discounts(values);
        return this;
    }

    /** The only values that price over forward may take, on every date. By default it may take any. */
    public CalibrationBuilder moneyness(Support support) {
        words.moneyness(support);
        return this;
    }

    /** Today's price of the underlying; by default the chain's own, or what the first forward implies. */
    public CalibrationBuilder spot(double price) {
        words.spot(price);
        return this;
    }

    /** Says that the quotes are of American options. A tree takes off each one's premium for early exercise. */
    public CalibrationBuilder american() {
        words.given.once("american");
        return this;
    }

    /** One more quote, of any trade over all the dates. End it with {@code between(bid, ask)}. */
    public InstrumentQuote<CalibrationBuilder> instrument(PathPayoff trade) {
        return words.instrument(this, trade);
    }

    /** Widens bids and asks by the least total amount that lets a martingale on the grid meet them all. */
    public CalibrationBuilder widenQuotes() {
        words.given.once("widenQuotes");
        return this;
    }

    @Override
    public CalibrationBuilder method(String name) {
        return passOn("method", problem -> problem.method(name));
    }

    @Override
    public CalibrationBuilder kernel(String name) {
        return passOn("kernel", problem -> problem.kernel(name));
    }

    @Override
    public CalibrationBuilder tolerance(double residual) {
        return passOn("tolerance", problem -> problem.tolerance(residual));
    }

    @Override
    public CalibrationBuilder maxIterations(int count) {
        return passOn("maxIterations", problem -> problem.maxIterations(count));
    }

    /** The time for the widening and the calibration together. */
    @Override
    public CalibrationBuilder timeLimit(double seconds) {
        words.timeLimit(seconds);
        return this;
    }

    @Override
    public CalibrationBuilder stopWhen(Predicate<Progress> rule) {
        return passOn("stopWhen", problem -> problem.stopWhen(rule));
    }

    @Override
    public CalibrationBuilder threads(int count) {
        return passOn("threads", problem -> problem.threads(count));
    }

    @Override
    public CalibrationBuilder startFrom(Result result) {
        if (!(result instanceof MarketModel model)) {
            throw new BadInputException("calibrate cannot start from the result of " + result.getKind());
        }
        words.given.once("startFrom");
        earlier = model;
        return this;
    }

    @Override
    public CalibrationBuilder listener(SolveListener watcher) {
        words.listener = watcher;
        return this;
    }

    /**
     * Finds the model, and checks that it prices every quote.
     *
     * @throws BadInputException if the problem is incomplete or malformed
     * @throws otgis.error.InfeasibleException if the quotes hold an arbitrage, an instrument conflicts with them, or
     *     the grid given cannot price them
     * @throws otgis.result.NotConvergedException if a solve ends early
     */
    public MarketModel solve() {
        Solving solving = words.solving(0);
        TermStructure market = words.market(true, solving);
        List<Instrument> instruments = words.instruments(market);
        instruments.forEach(each -> each.contract().notes(market).forEach(solving::note));
        Model found = Calibration.solve(market, instruments, words.moneyness, solving, start(solving));
        MarketModel model = CalibratedModel.solved(found, instruments, solving);
        words.listener.finished(model);
        return model;
    }

    private @Nullable PathResult start(Solving solving) {
        PathResult start = earlier == null ? null : earlier.getPaths();
        if (start instanceof MarkovPaths) {
            solving.note("startFrom was not used: a saved model keeps its law, but not the state of its solver.");
            return null;
        }
        return start;
    }

    private CalibrationBuilder passOn(String word, Consumer<SolvingWords<?>> action) {
        words.passOn(word, action);
        return this;
    }
}
