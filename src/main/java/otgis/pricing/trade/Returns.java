package otgis.pricing.trade;

import java.util.List;

/**
 * A payoff of each step that depends on the later price over the earlier one alone.
 *
 * @param ratios between any two of these it is convex or concave in the later price
 * @param bends all the ways in which it bends as a function of the earlier price
 * @param plateaus the ratios from which it pays its most, unless their kinks are among the bends
 * @param least the least that a step pays
 * @param most the most
 * @param gainsNearZero whether prices that fall by orders of magnitude pay, so that a grid should hold some
 */
public record Returns(
        List<Double> ratios,
        List<Bend> bends,
        List<Double> plateaus,
        double least,
        double most,
        boolean gainsNearZero) {
    /**
     * A bend that the payoff has while the ratio lies between two values, as a function of the earlier price x.
     *
     * @param convex which way it bends
     * @param kink its slope jumps by at most this over x
     * @param curvature its second derivative is at most this over the square of x in size
     */
    public record Bend(double from, double to, boolean convex, double kink, double curvature) {}

    /** The return, kept between a floor and a cap. */
    public static Returns clipped(double floor, double cap, double leastRatio) {
        double low = Math.max(leastRatio, Math.min(1 + floor, 1 / leastRatio));
        double high = Math.max(leastRatio, Math.min(1 + cap, 1 / leastRatio));
        List<Bend> bends = List.of(
                new Bend(low, low, true, low, 0),
                new Bend(low, high, true, 0, 2 * high),
                new Bend(high, high, false, high, 0));
        return new Returns(
                List.of(low, high), bends, List.of(), Math.min(low - 1, cap), Math.max(high - 1, floor), false);
    }

    /** The squared logarithm of the ratio, whose second derivative in x is 2 (1 + log ratio) / x^2. */
    public static Returns squaredLogarithm(double leastRatio) {
        double reach = -Math.log(leastRatio);
        List<Bend> bends = List.of(
                new Bend(leastRatio, 1 / Math.E, false, 0, 2 * (reach - 1)),
                new Bend(1 / Math.E, Math.E, true, 0, 4),
                new Bend(Math.E, 1 / leastRatio, true, 0, 2 * (reach + 1)));
        return new Returns(
                List.of(leastRatio, 1.0, Math.E, 1 / leastRatio),
                bends,
                List.of(leastRatio, 1 / leastRatio),
                0,
                reach * reach,
                true);
    }
}
