package otgis.pricing.trade;

/**
 * A call that looks at one running statistic of the prices. The payoff is convex in the statistic, with one kink.
 *
 * @param strike of the call; for a forward start, as a multiple of the first price
 */
public record RunningCall(Kind kind, double strike) {
    /** The statistic. */
    public enum Kind {
        MEAN,
        HIGHEST,
        FIRST
    }

    /** The share of the statistic on a date that goes into its value on the next. */
    public double carried(int date) {
        return kind == Kind.MEAN ? (date + 1.0) / (date + 2) : 1;
    }

    /** The next price that takes the statistic from one value on a date to another, or NaN if none does. */
    public double priceLeading(int date, double from, double to) {
        return switch (kind) {
            case MEAN -> (to - carried(date) * from) / (1 - carried(date));
            case HIGHEST -> to >= from ? to : Double.NaN;
            case FIRST -> Double.NaN;
        };
    }

    /** The last price at which the payoff bends, given the statistic on the date before. */
    public double lastKink(int date, double value) {
        return switch (kind) {
            case MEAN -> priceLeading(date, value, strike);
            case HIGHEST -> value;
            case FIRST -> strike * value;
        };
    }

    /** By how much the payoff's slope in that statistic rises at the kink. */
    public double lastBend(int date) {
        return kind == Kind.FIRST ? strike : carried(date);
    }
}
