package otgis.pricing.internal;

/** Black's formula for a forward of 1 and no discounting. A deviation is the volatility times the root of the time. */
public final class Black {
    /** At this deviation an option is worth all that it can be, to rounding. */
    private static final double GREATEST_DEVIATION = 20;
    /** So many halvings reach the last bit of any deviation that counts. */
    private static final int HALVINGS = 64;
    /** Under this the normal distribution's series keeps its digits, and above it the continued fraction converges. */
    private static final double SERIES_LIMIT = 2.5;

    private static final int TERMS = 120;

    private Black() {}

    /** The value of the put if the strike is under 1, and else of the call. */
    public static double outOfTheMoney(double strike, double deviation) {
        double distance = Math.abs(Math.log(strike)) / deviation;
        return Math.min(strike, 1) * upperTail(distance - deviation / 2)
                - Math.max(strike, 1) * upperTail(distance + deviation / 2);
    }

    /** The deviation at which that option has this value: 0 for no value, and NaN for more than it can have. */
    public static double deviation(double strike, double value) {
        if (!(value < Math.min(strike, 1))) {
            return Double.NaN;
        }
        double low = 0;
        double high = GREATEST_DEVIATION;
        for (int k = 0; k < HALVINGS && value > 0; k++) {
            double middle = (low + high) / 2;
            if (outOfTheMoney(strike, middle) < value) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The probability that a standard normal variable exceeds x, with relative accuracy in the tail. */
    private static double upperTail(double x) {
        if (x < 0) {
            return 1 - upperTail(-x);
        }
        double density = Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
        double nested = 0;
        for (int k = TERMS; k > 0; k--) {
            // x + x^3 / 3 + x^5 / (3 5) + ..., or Laplace's 1 / (x + 1 / (x + 2 / (x + ...))).
            nested = x < SERIES_LIMIT ? x * x / (2 * k + 1) * (1 + nested) : k / (x + nested);
        }
        return x < SERIES_LIMIT ? 0.5 - density * x * (1 + nested) : density / (x + nested);
    }
}
