package otgis.kernel;

/** What a pass sums under its weights. */
sealed interface Terms {
    /** Terms that need no data: 1 in every cell, or cost / epsilon. */
    enum Fixed implements Terms {
        ONES,
        EXPONENTS
    }

    /** One number for each column. */
    record Values(double[] values) implements Terms {}
}
