package otgis.kernel;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A grid kernel in one direction, or its part along one axis. */
interface Pass {
    /**
     * The most that a factor of a plain product may span, in the logarithm. With {@link #NEGLIGIBLE} added it stays
     * clear of overflow and of subnormal numbers.
     */
    double WIDEST_SPAN = 560;

    /** Terms this far under a sum, in the logarithm, are left out: a million of them add 3e-14 of it. */
    double NEGLIGIBLE = 45;

    Weights weigh(double[] logs);

    /**
     * The weights K_ij exp(logs_j). A row without any has means of 0.
     *
     * @param means of values that are finite, and of which the largest is within twenty decades of 1
     * @param meanExponents each row's mean of cost / epsilon
     */
    record Weights(double[] logSums, UnaryOperator<double[]> means, Supplier<double[]> meanExponents) {}
}
