package otgis.solve.newton;

import java.util.function.DoubleFunction;
import otgis.solve.elimination.Curvature;
import otgis.solve.plan.GibbsPlan;
import otgis.solve.plan.SharedTerms;

/** One plan's part of the regularised dual, at one epsilon, with each row's own multipliers at their best. */
interface PlanDual {
    /**
     * Solves every row.
     *
     * @param terms of the shared multipliers, less the reduced cost's
     * @param tilts where the conditional multipliers start from, less the reduced cost's
     * @param tolerance for the conditional constraints
     */
    State evaluate(SharedTerms terms, double[][] tilts, double tolerance);

    /**
     * The plan for some shared multipliers.
     *
     * @param miss the conditional constraints' violations, each relative to its range, weighted by mass
     * @param curvature for a step from a point with a given residual
     */
    record State(
            RowMasses rows,
            double[] columnMasses,
            double[] jointSums,
            double[] jointSquares,
            double miss,
            GibbsPlan plan,
            DoubleFunction<Curvature> curvature) {}
}
