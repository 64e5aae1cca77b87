package otgis.solve.plan;

import static otgis.numeric.Loops.FAST;

import otgis.numeric.Doubles;
import otgis.problem.Capacity;
import otgis.problem.Cells;
import otgis.problem.Coupling;
import otgis.solve.newton.ReducedCost;

/**
 * The logarithms of a regularised plan: a scale for each part of each row, plus (pull + conditional terms - cost) /
 * epsilon.
 *
 * @param cost the plan's cost, or a {@link ReducedCost} in its place
 * @param tilts the conditional multipliers, less the reduced cost's
 */
public record Exponents(Cells cost, SharedTerms terms, double[][] tilts, double[][] logScales, double epsilon) {
    public Coupling coupling() {
        return terms.coupling();
    }

    /** One row without its scales. */
    public void unscaled(int row, double[] out, double[] scratch) {
        terms.lessCost(row, cost.row(row, scratch), 1 / epsilon, out, scratch);
        terms.addConditionals(row, tilts, 1 / epsilon, out, scratch);
    }

    /** One row's logarithms, none above its capacity's. */
    public void scaled(int row, double[] out, double[] scratch) {
        unscaled(row, out, scratch);
        int[] parts = coupling().parts(row);
        for (int part = 0; part < logScales.length; part++) {
            FAST.affine(1, out, logScales[part][row], out, parts[part], parts[part + 1]);
        }
        Capacity capacity = coupling().capacity();
        if (capacity != null) {
            double[] most = capacity.logs().row(row, scratch);
            for (int j = 0; j < coupling().columns(); j++) {
                out[j] = Math.min(out[j], most[j]);
            }
        }
    }

    /** The column potentials over epsilon, as a kernel takes them. */
    public double[] columnLogs() {
        return Doubles.scaled(1 / epsilon, terms.columns());
    }
}
