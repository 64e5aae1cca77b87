package otgis.testing;

import java.util.function.DoubleBinaryOperator;
import otgis.measure.Statistic;
import otgis.pricing.PathPayoff;

/** Functions as a user writes them. A search calls each millions of times, which a specification's closures are slow to answer. */
public final class OwnPayoffs {
    public static final DoubleBinaryOperator STRADDLE = (first, second) -> Math.abs(second - first);

    /** It pays 1 if the second price is above the first. */
    public static final PathPayoff RISE = PathPayoff.ofPrices(prices -> prices[1] > prices[0] ? 1 : 0);

    private OwnPayoffs() {}

    /** The sum of the steps' lengths, each up to a cap. */
    public static PathPayoff cappedSteps(double cap) {
        return PathPayoff.ofSteps((before, after) -> Math.min(Math.abs(after - before), cap));
    }

    /** The last price, unless the highest has passed the level. */
    public static PathPayoff lastUnlessAbove(double level) {
        return PathPayoff.of(Statistic.RUNNING_MAX, (top, last) -> top > level ? 0 : last);
    }
}
