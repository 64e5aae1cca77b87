package otgis.pricing;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import otgis.error.BadInputException;
import otgis.formulation.GivenWords;
import otgis.measure.PairFunction;
import otgis.measure.PathFunction;
import otgis.measure.Statistic;
import otgis.measure.StepFunction;
import otgis.numeric.Text;
import otgis.pricing.internal.Black;
import otgis.pricing.trade.ReadyStatistics;
import otgis.pricing.trade.Returns;
import otgis.pricing.trade.RunningCall;
import otgis.pricing.trade.Shape;
import otgis.pricing.trade.Trade;

/** What a trade pays on the last of its dates, from the prices on all of them. It is immutable. */
public final class PathPayoff {
    /** A price under this share of its neighbour in time counts as that share, since grids reach 0. */
    private static final double LEAST_RATIO = 1e-3;

    final Trade trade;

    private PathPayoff(Trade trade) {
        this.trade = trade;
    }

    /** A function of the path or of its statistics. */
    public static PathPayoff of(PathFunction function) {
        return new PathPayoff(new Trade("a payoff", function, null, null, null));
    }

    /** A function of the prices on all the dates. The paths are listed, so it suits few dates. */
    public static PathPayoff ofPrices(ToDoubleFunction<double[]> function) {
        return of(PathFunction.onLine(function));
    }

    /** A function of one statistic's last value and of the last price. */
    public static PathPayoff of(Statistic statistic, DoubleBinaryOperator function) {
        return of(ending(statistic, function));
    }

    /** The sum over the steps of a function of the date's number and the two prices. */
    public static PathPayoff ofSteps(StepFunction function) {
        return new PathPayoff(new Trade("a payoff", null, function, null, null));
    }

    /** The sum over the steps of a function of the two prices. */
    public static PathPayoff ofSteps(DoubleBinaryOperator function) {
        return ofSteps(summed(function));
    }

    /** A call on the last price, struck at this multiple of the first. */
    public static PathPayoff forwardStart(double multiple) {
        GivenWords.positive("the multiple of forwardStart", multiple);
        Trade.Quoting black = (value, forwards, discount, years) -> {
            double forward = forwards.get(forwards.size() - 1);
            double strike = multiple * forwards.get(0) / forward;
            return Black.deviation(strike, value / (discount * forward) - Math.max(1 - strike, 0)) / Math.sqrt(years);
        };
        PathFunction call = ending(ReadyStatistics.FIRST, (start, last) -> Math.max(last - multiple * start, 0));
        Shape shape =
                new Shape(List.of(), List.of(), false, new RunningCall(RunningCall.Kind.FIRST, multiple), null, true);
        return new PathPayoff(new Trade(called("forwardStart", multiple), call, null, black, shape));
    }

    /** A call on the mean of the prices on all the dates. */
    public static PathPayoff asian(double strike) {
        PathFunction call = ending(Statistic.RUNNING_AVERAGE, (mean, last) -> Math.max(mean - strike, 0));
        return ready(called("asian", strike), call, onRunning(RunningCall.Kind.MEAN, strike));
    }

    /** A call on the highest price on any of the dates. */
    public static PathPayoff lookback(double strike) {
        // Below the strike the maximum does not matter, which saves half of the states.
        PathFunction call = ending(ReadyStatistics.highestFrom(strike), (highest, last) -> highest - strike);
        return ready(called("lookback", strike), call, onRunning(RunningCall.Kind.HIGHEST, strike));
    }

    /**
     * A call that is void if the price on any date is at or beyond the level: down-and-out if the level is at most the strike,
     * and else up-and-out.
     */
    public static PathPayoff barrier(double strike, double level) {
        Statistic out = ReadyStatistics.touched(level, level > strike);
        PathFunction call = ending(out, (knocked, last) -> (1 - knocked) * Math.max(last - strike, 0));
        return ready(
                called("barrier", strike, level),
                call,
                new Shape(List.of(level), List.of(strike), true, null, null, true));
    }

    /** The sum of the steps' returns, each kept between the floor and the cap. */
    public static PathPayoff cliquet(double floor, double cap) {
        String name = called("cliquet", floor, cap);
        if (floor > cap) {
            throw new BadInputException(name + " needs the floor first, and then a cap that is not below it");
        }
        StepFunction clipped = summed((before, after) -> Math.max(floor, Math.min(ratio(before, after) - 1, cap)));
        return new PathPayoff(
                new Trade(name, null, clipped, null, onReturns(Returns.clipped(floor, cap, LEAST_RATIO))));
    }

    /** The sum of the steps' squared logarithmic returns. */
    public static PathPayoff varianceSwap() {
        StepFunction squared = summed((before, after) -> Math.pow(Math.log(ratio(before, after)), 2));
        Trade.Quoting root = (value, forwards, discount, years) -> Math.sqrt(Math.max(value, 0) / discount / years);
        return new PathPayoff(
                new Trade("varianceSwap()", null, squared, root, onReturns(Returns.squaredLogarithm(LEAST_RATIO))));
    }

    /**
     * A note on a notional of 1. On the first date with a price at or above the trigger it is called, for 1 and a coupon for
     * each date so far. Otherwise it repays 1, or the last price over the trigger if that price is under the protection level.
     */
    public static PathPayoff autocallable(double trigger, double coupon, double protection) {
        GivenWords.positive("the trigger of autocallable", trigger);
        Statistic coupons = ReadyStatistics.datesUntilAbove(trigger);
        DoubleUnaryOperator redemption = last -> last < protection ? last / trigger : 1;
        PathFunction note =
                ending(coupons, (count, last) -> count > 0 ? 1 + count * coupon : redemption.applyAsDouble(last));
        return ready(
                called("autocallable", trigger, coupon, protection),
                note,
                new Shape(List.of(trigger, protection), List.of(), true));
    }

    /** What it pays on these prices, one for each date. */
    public double at(double... prices) {
        if (prices.length == 0) {
            throw new BadInputException("a payoff needs the price on one date or more");
        }
        return trade.at(prices);
    }

    @Override
    public String toString() {
        return trade.name();
    }

    private static PathPayoff ready(String name, PathFunction atEnd, Shape shape) {
        return new PathPayoff(new Trade(name, atEnd, null, null, shape));
    }

    private static Shape onRunning(RunningCall.Kind kind, double strike) {
        return new Shape(List.of(), List.of(strike), false, new RunningCall(kind, strike), null, true);
    }

    private static Shape onReturns(Returns returns) {
        return new Shape(List.of(), List.of(), false, null, returns, returns.least() >= 0);
    }

    private static PathFunction ending(Statistic statistic, DoubleBinaryOperator function) {
        return PathFunction.of(List.of(statistic), PairFunction.onLine(function)::apply);
    }

    private static StepFunction summed(DoubleBinaryOperator function) {
        return (date, before, after) -> function.applyAsDouble(before[0], after[0]);
    }

    private static double ratio(double before, double after) {
        return before == after ? 1 : Math.max(LEAST_RATIO, Math.min(after / before, 1 / LEAST_RATIO));
    }

    private static String called(String word, double... terms) {
        StringBuilder text = new StringBuilder(word).append('(');
        for (int k = 0; k < terms.length; k++) {
            text.append(k == 0 ? "" : ", ")
                    .append(Text.number(GivenWords.finite("each argument of " + word, terms[k])));
        }
        return text.append(')').toString();
    }
}
