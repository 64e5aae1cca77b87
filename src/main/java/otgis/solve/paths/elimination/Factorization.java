package otgis.solve.paths.elimination;

/** Solves Newton's equations in the multipliers of the constraints on points. */
public interface Factorization {
    /** A scaled pivot under this is rounding. */
    double SMALLEST_PIVOT = 1e-15;

    /** A multiplication outside a matrix product takes about as long as this many inside one. */
    double SCALAR_WORK = 4;

    /**
     * Prepares for the dual's curvature as it stands, plus a diagonal.
     *
     * @param scales make the diagonal about 1; 0 for a multiplier that stays
     */
    void factor(double[] scales, double[] diagonal);

    /** The step, which is 0 for the constraints on moves. */
    double[] solve(double[] rightSide);
}
