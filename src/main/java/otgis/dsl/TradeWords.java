package otgis.dsl;

import groovy.lang.Closure;
import otgis.dsl.internal.Callback;
import otgis.dsl.internal.MarketValues;
import otgis.dsl.internal.Numbers;
import otgis.dsl.internal.PathClosures;
import otgis.pricing.PathPayoff;

/** The part of {@link Words} that makes trades. Import that class, not this one. */
public abstract sealed class TradeWords extends FileWords permits Words {
    TradeWords() {}

    /** A trade of your own: a closure of the prices, or statistics and a closure of their last values and the last price. */
    public static PathPayoff payoffOf(Object... statisticsAndClosure) {
        return MarketValues.payoff(statisticsAndClosure, "payoffOf");
    }

    /** A trade of your own that sums a closure of each step's two prices. */
    public static PathPayoff payoffOfSteps(Closure<?> function) {
        return PathPayoff.ofSteps(PathClosures.step(function, "payoffOfSteps", "s1, s2"));
    }

    /** A trade of your own that pays a closure of the last price. */
    public static PathPayoff european(Closure<?> function) {
        Callback callback = new Callback(function, "european", "last");
        return PathPayoff.european(last -> callback.call(last));
    }

    /** A call on the last price. */
    public static PathPayoff europeanCall(Object strike) {
        return PathPayoff.europeanCall(Numbers.number(strike, "the strike of europeanCall"));
    }

    /** A put on the last price. */
    public static PathPayoff europeanPut(Object strike) {
        return PathPayoff.europeanPut(Numbers.number(strike, "the strike of europeanPut"));
    }

    /** One unit of money if the last price is at or above the strike. */
    public static PathPayoff digital(Object strike) {
        return PathPayoff.digital(Numbers.number(strike, "the strike of digital"));
    }

    /** A fixed amount of money. */
    public static PathPayoff cash(Object amount) {
        return PathPayoff.cash(Numbers.number(amount, "the amount of cash"));
    }

    /** A call on the last price, struck at this multiple of the first. */
    public static PathPayoff forwardStart(Object multiple) {
        return PathPayoff.forwardStart(Numbers.number(multiple, "the multiple of forwardStart"));
    }

    /** A call on the mean of the prices. */
    public static PathPayoff asian(Object strike) {
        return PathPayoff.asian(Numbers.number(strike, "the strike of asian"));
    }

    /** A call on the highest price. */
    public static PathPayoff lookback(Object strike) {
        return PathPayoff.lookback(Numbers.number(strike, "the strike of lookback"));
    }

    /** A call that is void once the price has reached the level. */
    public static PathPayoff barrier(Object strike, Object level) {
        return PathPayoff.barrier(
                Numbers.number(strike, "the strike of barrier"), Numbers.number(level, "the level of barrier"));
    }

    /** The sum of the steps' returns, each kept between the floor and the cap. */
    public static PathPayoff cliquet(Object floor, Object cap) {
        return PathPayoff.cliquet(
                Numbers.number(floor, "the floor of cliquet"), Numbers.number(cap, "the cap of cliquet"));
    }

    /** The sum of the steps' squared logarithmic returns. */
    public static PathPayoff varianceSwap() {
        return PathPayoff.varianceSwap();
    }

    /** A note on a notional of 1, which is called with its coupons once the price has reached the trigger. */
    public static PathPayoff autocallable(Object trigger, Object coupon, Object protection) {
        return PathPayoff.autocallable(
                Numbers.number(trigger, "the trigger of autocallable"),
                Numbers.number(coupon, "the coupon of autocallable"),
                Numbers.number(protection, "the protection of autocallable"));
    }
}
