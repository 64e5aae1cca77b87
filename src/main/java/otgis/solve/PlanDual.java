package otgis.solve;

import java.util.function.Supplier;

/** One plan's part of the regularised dual, at one epsilon, with each row's own multipliers at their best. */
interface PlanDual {
    /**
     * Solves every row.
     *
     * @param pull of the shared multipliers, less the anchor's
     * @param tilts where the conditional multipliers start from, less the anchor's
     * @param tolerance for the conditional constraints
     */
    State evaluate(Pull pull, double[][] tilts, double tolerance);

    /**
     * The plan for some shared multipliers.
     *
     * @param miss the conditional constraints' violations, each relative to its range, weighted by mass
     */
    record State(
            RowMasses rows,
            double[] columnMasses,
            double[] jointSums,
            double[] jointSquares,
            double miss,
            GibbsPlan plan,
            Supplier<Curvature> curvature) {}
}
