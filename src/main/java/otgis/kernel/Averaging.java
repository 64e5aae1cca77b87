package otgis.kernel;

/**
 * The matrix U_ij = K_ij exp(logs_j) / sum_k K_ik exp(logs_k), whose rows have mass 1, or 0 where they are empty. Inputs
 * may have any sign. An output errs by no more than rounding would in the same product with the largest input's size in
 * every place (for {@link #means}), or with the inputs' absolute values (for {@link #spread}).
 */
public interface Averaging {
    /** The logarithms of the rows' sums before scaling: {@link Kernel#apply} of the same input. */
    double[] logSums();

    /** U values: each row's mean of a function on the columns. */
    double[] means(double[] values);

    /** U' (masses * values): what reaches each column. The masses are not negative, and the values are of like size. */
    double[] spread(double[] masses, double[] values);
}
