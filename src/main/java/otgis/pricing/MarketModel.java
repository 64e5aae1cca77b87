package otgis.pricing;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.pricing.model.Model;
import otgis.result.PathResult;
import otgis.result.Result;

/**
 * One martingale that prices every quote within its bid and ask: the nearest in entropy to a diffusion that is fitted to
 * the smiles, or on a grid of your own to a lognormal one. Many others price them too.
 * As a {@link Result} its objective is that relative entropy, less 1. To reach an instrument's quote that lies far away
 * the diffusion is first tilted towards it, and the objective includes that tilt.
 */
public interface MarketModel extends Result {
    /**
     * A quoted trade that the model was calibrated to, and the model's price of it.
     *
     * @param trade its name
     */
    record PricedInstrument(String trade, double bid, double ask, double price) {
        @Override
        public String toString() {
            return trade + " " + Text.number(bid) + "/" + Text.number(ask);
        }
    }

    /** The chain's quote date, or null if it has none. */
    @Nullable
    LocalDate getQuoteDate();

    /** The dates that have quotes. */
    List<LocalDate> getExpiries();

    /** All the model's dates: the expiries and those of {@code observing}. Forwards and discounts are for these. */
    List<LocalDate> getDates();

    List<Double> getForwards();

    List<Double> getDiscounts();

    /** The grid of price over forward. On the default grid each point is the middle of a cell, over which its mass is spread. */
    Support getMoneyness();

    /** The quotes that count, as they were used. */
    List<OptionQuote> getQuotes();

    /** The trades that were quoted with {@code instrument}. They see the dates of the calibration. */
    default List<PricedInstrument> getInstruments() {
        return List.of();
    }

    /** What {@code widenQuotes()} changed. */
    List<PriceBounds.Widening> getWidenings();

    /** The market, for the bounds of trades or for another model. */
    default Market getMarket() {
        throw new BadInputException("this model was not calibrated to quotes, so it has no market");
    }

    /** Today's price of the underlying: the one given, or the chain's own, or else what the first forward implies. */
    default double getSpot() {
        return getMarket().getSpot();
    }

    /** The solve, whose points are the prices at the grid's points. */
    PathResult getPaths();

    /**
     * The same model with further dates, such as {@code "2030-03-15"}, between today and its last. Nothing is calibrated again, and
     * the law on each of its own dates stays as it is. Its other methods take such dates too.
     */
    default MarketModel observing(String... dates) {
        throw new BadInputException("this model was not calibrated to quotes, so it has no further dates");
    }

    /** The law of the price on a date up to the model's last. A cell of the default grid counts by its middle, and is cut at a strike. */
    Measure law(LocalDate date);

    /** Today's value of a payoff of all the model's dates. */
    default double price(PathPayoff payoff) {
        return price(payoff, getDates(), Model.NO_NOTES);
    }

    /**
     * Today's value of a payoff of these dates, which may lie between the model's own.
     *
     * @param notes receives what was approximated, such as a statistic that is kept on a grid, and a warning if over a tenth of
     *     the price comes from beyond the quoted strikes
     */
    double price(PathPayoff payoff, List<LocalDate> dates, Consumer<String> notes);

    /** The delta, gamma and vegas of a payoff of all the model's dates. */
    default Risk risk(PathPayoff payoff) {
        return risk(payoff, getDates(), Model.NO_NOTES);
    }

    /**
     * The same for a payoff of these dates. The first call differentiates the calibration, and later ones, from any
     * thread, share that work.
     *
     * @param notes receives those of {@link #price(PathPayoff, List, Consumer)}, and what limits the derivatives
     * @throws BadInputException if the chain has no quote date before its first expiry, so that it has no volatilities
     */
    default Risk risk(PathPayoff payoff, List<LocalDate> dates, Consumer<String> notes) {
        throw new BadInputException("this model was not calibrated to quotes, so it has no risk");
    }

    /**
     * Black's volatility of the model's option price, with a year of 365 days from the chain's quote date. It is NaN for a strike so
     * far out that this price is lost in rounding.
     */
    double impliedVolatility(LocalDate date, double strike);

    /** The same for a price of an option, such as its bid; NaN if no volatility gives it. */
    double impliedVolatility(OptionQuote option, double price);

    /** Paths of prices, with one for each date. The same seed gives the same paths. */
    List<double[]> sample(int count, long seed);
}
