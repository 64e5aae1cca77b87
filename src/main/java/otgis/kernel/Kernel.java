package otgis.kernel;

/**
 * Applies K = exp(-cost / epsilon), for one epsilon, without saying whether a matrix exists. Vectors go in and out as
 * logarithms, which may be minus infinity and may span millions. Every output has relative accuracy, however small it is
 * beside the others. One thread at a time may use a kernel.
 */
public interface Kernel {
    /** log sum_j K_ij exp(logs_j), for each row i. */
    double[] apply(double[] logs);

    /** log sum_i K_ij exp(logs_i), for each column j. */
    double[] applyTransposed(double[] logs);

    /** For each row i, the mean of cost_ij under the weights K_ij exp(logs_j); 0 if they all vanish. */
    double[] meanCost(double[] logs);

    /** min_j (cost_ij - potential_j), for each row i. It does not depend on epsilon. */
    double[] cheapest(double[] potential);

    /** The plan of {@code logs} with each row scaled to mass 1, for the many products of a Newton step. */
    default Averaging averaging(double[] logs) {
        return new ShiftedAveraging(this, logs);
    }
}
