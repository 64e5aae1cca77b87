package otgis.pricing;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.formulation.GivenWords;
import otgis.measure.PairFunction;
import otgis.measure.PathFunction;
import otgis.measure.Statistic;
import otgis.measure.StepFunction;
import otgis.numeric.Text;
import otgis.pricing.internal.Black;
import otgis.pricing.trade.Shape;
import otgis.pricing.trade.Trade;

/** What a trade pays on the last of its dates, from the prices on all of them. It is immutable. */
public final class PathPayoff {
    /** A price under this share of its neighbour in time counts as that share, since grids reach 0. */
    private static final double LEAST_RATIO = 1e-3;

    final Trade trade;

    private PathPayoff(
            String name,
            @Nullable PathFunction atEnd,
            @Nullable StepFunction eachStep,
            Trade.@Nullable Quoting quoting) {
        this.trade = new Trade(name, atEnd, eachStep, quoting, null);
    }

    private PathPayoff(String name, PathFunction atEnd, Shape shape) {
        this.trade = new Trade(name, atEnd, null, null, shape);
    }

    /** A function of the path or of its statistics. */
    public static PathPayoff of(PathFunction function) {
        return new PathPayoff("a payoff", function, null, null);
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
        return new PathPayoff("a payoff", null, function, null);
    }

    /** The sum over the steps of a function of the two prices. */
    public static PathPayoff ofSteps(DoubleBinaryOperator function) {
        return ofSteps(summed(function));
    }

    /** A call on the last price, struck at this multiple of the first. */
    public static PathPayoff forwardStart(double multiple) {
        GivenWords.positive("the multiple of forwardStart", multiple);
        Statistic first = Statistic.running((double price) -> price, (date, value, before, after) -> value);
        Trade.Quoting black = (value, forwards, discount, years) -> {
            double forward = forwards.get(forwards.size() - 1);
            double strike = multiple * forwards.get(0) / forward;
            return Black.deviation(strike, value / (discount * forward) - Math.max(1 - strike, 0)) / Math.sqrt(years);
        };
        return new PathPayoff(
                called("forwardStart", multiple),
                ending(first, (start, last) -> Math.max(last - multiple * start, 0)),
                null,
                black);
    }

    /** A call on the mean of the prices on all the dates. */
    public static PathPayoff asian(double strike) {
        PathFunction call = ending(Statistic.RUNNING_AVERAGE, (mean, last) -> Math.max(mean - strike, 0));
        return new PathPayoff(called("asian", strike), call, null, null);
    }

    /** A call on the highest price on any of the dates. */
    public static PathPayoff lookback(double strike) {
        // Below the strike the maximum does not matter, which saves half of the states.
        Statistic top = Statistic.running(
                (double price) -> Math.max(price, strike), (date, value, before, after) -> Math.max(value, after));
        return new PathPayoff(called("lookback", strike), ending(top, (highest, last) -> highest - strike), null, null);
    }

    /**
     * A call that is void if the price on any date is at or beyond the level: down-and-out if the level is at most the strike,
     * and else up-and-out.
     */
    public static PathPayoff barrier(double strike, double level) {
        double side = level <= strike ? -1 : 1;
        Statistic out = Statistic.running(
                (double price) -> side * (price - level) >= 0 ? 1 : 0,
                (date, value, before, after) -> side * (after - level) >= 0 ? 1 : value);
        PathFunction call = ending(out, (knocked, last) -> (1 - knocked) * Math.max(last - strike, 0));
        return new PathPayoff(called("barrier", strike, level), call, new Shape(List.of(level), List.of(strike), true));
    }

    /** The sum of the steps' returns, each kept between the floor and the cap. */
    public static PathPayoff cliquet(double floor, double cap) {
        String name = called("cliquet", floor, cap);
        if (floor > cap) {
            throw new BadInputException(name + " needs the floor first, and then a cap that is not below it");
        }
        return new PathPayoff(
                name, null, summed((before, after) -> Math.max(floor, Math.min(ratio(before, after) - 1, cap))), null);
    }

    /** The sum of the steps' squared logarithmic returns. */
    public static PathPayoff varianceSwap() {
        return new PathPayoff(
                "varianceSwap()",
                null,
                summed((before, after) -> Math.pow(Math.log(ratio(before, after)), 2)),
                (value, forwards, discount, years) -> Math.sqrt(Math.max(value, 0) / discount / years));
    }

    /**
     * A note on a notional of 1. On the first date with a price at or above the trigger it is called, for 1 and a coupon for
     * each date so far. Otherwise it repays 1, or the last price over the trigger if that price is under the protection level.
     */
    public static PathPayoff autocallable(double trigger, double coupon, double protection) {
        GivenWords.positive("the trigger of autocallable", trigger);
        Statistic coupons = Statistic.running(
                (double price) -> price >= trigger ? 1 : 0,
                (date, value, before, after) -> value == 0 && after >= trigger ? date + 2 : value);
        DoubleUnaryOperator redemption = last -> last < protection ? last / trigger : 1;
        PathFunction note =
                ending(coupons, (count, last) -> count > 0 ? 1 + count * coupon : redemption.applyAsDouble(last));
        return new PathPayoff(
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
