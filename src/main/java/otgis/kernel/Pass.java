package otgis.kernel;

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

    /** The weights K_ij exp(logs_j). A row without any has means of 0. */
    interface Weights {
        double[] logSums();

        /** The values are finite, and the largest is within twenty decades of 1. */
        double[] means(double[] values);

        /** Each row's mean of cost / epsilon. */
        double[] meanExponents();
    }
}
