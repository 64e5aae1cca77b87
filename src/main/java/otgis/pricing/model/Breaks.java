package otgis.pricing.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Finds where a function of one price jumps or bends, from its values at the middles of some intervals. An interval is searched
 * if the slope changes far more there than nearby. The search halves it, and drops each half in which the function is smooth.
 */
final class Breaks {
    private static final double[] NONE = {};
    /** An interval is searched if its change of slope is this many times that of an interval two places away. */
    private static final double STANDS_OUT = 4;
    /** Halving quarters the second difference of a smooth function, up to this share of it. */
    private static final double SMOOTH = 0.1;
    /** A difference under this share of the values is rounding. */
    private static final double ROUNDING = 1e-12;

    private final DoubleUnaryOperator function;
    private final double[] middles;
    private final double[] values;
    private final int from;
    private final int to;
    private final double precision;
    private double noise;
    private double shortest;
    private int halvingsLeft;

    /**
     * Evaluates the function at the middles from {@code from} up to {@code to}, which is left out.
     *
     * @param precision to what share of its interval's width a break is found
     * @param mostBreaks the search ends after about so many, so that a function that is rough all over costs little
     */
    Breaks(DoubleUnaryOperator function, double[] middles, int from, int to, double precision, int mostBreaks) {
        this.function = function;
        this.middles = middles;
        this.from = from;
        this.to = to;
        this.precision = precision;
        // Each halving on the way to a break may be joined by one of the smooth half beside it.
        halvingsLeft = (int) (2 * mostBreaks * -Math.log(precision) / Math.log(2));
        values = new double[middles.length];
        for (int j = from; j < to; j++) {
            values[j] = function.applyAsDouble(middles[j]);
        }
    }

    double atMiddle(int interval) {
        return values[interval];
    }

    /** The breaks inside one interval, which has these ends, rising. */
    double[] within(int interval, double low, double high) {
        if (interval <= from || interval >= to - 1 || halvingsLeft <= 0) {
            return NONE;
        }
        double value = values[interval];
        double variation = Math.abs(values[interval + 1] - value) + Math.abs(value - values[interval - 1]);
        noise = precision * variation + ROUNDING * Math.abs(value);
        double turn = turn(interval);
        if (!(turn * (high - low) > noise && turn > STANDS_OUT * Math.min(turn(interval - 2), turn(interval + 2)))) {
            return NONE;
        }
        shortest = precision * (high - low);
        // The function may jump on the ends themselves, so it is read just inside them.
        double start = low + shortest;
        double end = high - shortest;
        double atStart = function.applyAsDouble(start);
        double atEnd = function.applyAsDouble(end);
        if (!isBent(atStart, value, atEnd)) {
            return NONE;
        }
        DoubleStream.Builder found = DoubleStream.builder();
        search(start, end, atStart, value, atEnd, found);
        double[] breaks = found.build().toArray();
        Arrays.sort(breaks);
        return breaks;
    }

    /** The size of the change in slope at a middle, or 0 where a neighbour is missing. */
    private double turn(int j) {
        if (j <= from || j >= to - 1) {
            return 0;
        }
        double before = (values[j] - values[j - 1]) / (middles[j] - middles[j - 1]);
        double after = (values[j + 1] - values[j]) / (middles[j + 1] - middles[j]);
        return Math.abs(after - before);
    }

    private void search(
            double low, double high, double atLow, double atMiddle, double atHigh, DoubleStream.Builder found) {
        double middle = (low + high) / 2;
        if (high - low < shortest || halvingsLeft-- <= 0) {
            found.add(middle);
            return;
        }
        double atLeft = function.applyAsDouble((low + middle) / 2);
        double atRight = function.applyAsDouble((middle + high) / 2);
        double whole = atLow - 2 * atMiddle + atHigh;
        double left = atLow - 2 * atLeft + atMiddle;
        double right = atMiddle - 2 * atRight + atHigh;
        if (Math.abs(left - whole / 4) + Math.abs(right - whole / 4) < SMOOTH * Math.abs(whole)) {
            return;
        }
        boolean inLeft = isBent(atLow, atLeft, atMiddle);
        boolean inRight = isBent(atMiddle, atRight, atHigh);
        if (inLeft) {
            search(low, middle, atLow, atLeft, atMiddle, found);
        }
        if (inRight) {
            search(middle, high, atMiddle, atRight, atHigh, found);
        }
        if (!inLeft && !inRight) {
            found.add(middle);
        }
    }

    private boolean isBent(double atLow, double atMiddle, double atHigh) {
        return Math.abs(atLow - 2 * atMiddle + atHigh) > noise;
    }
}
