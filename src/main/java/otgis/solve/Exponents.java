package otgis.solve;

import static otgis.numeric.Loops.FAST;

import otgis.problem.Cells;
import otgis.problem.Coupling;

/**
 * The logarithms of a regularised plan: a scale for each part of each row, plus (pull + conditional terms - cost) /
 * epsilon.
 *
 * @param cost the plan's cost, or an {@link Anchor} in its place
 * @param tilts the conditional multipliers, less the anchor's
 */
record Exponents(Cells cost, Pull pull, double[][] tilts, double[][] logScales, double epsilon) {
    Coupling coupling() {
        return pull.coupling();
    }

    /** One row without its scales. */
    void unscaled(int row, double[] out, double[] scratch) {
        pull.lessCost(row, cost.row(row, scratch), 1 / epsilon, out, scratch);
        pull.addConditionals(row, tilts, 1 / epsilon, out, scratch);
    }

    void scaled(int row, double[] out, double[] scratch) {
        unscaled(row, out, scratch);
        int[] parts = coupling().parts();
        for (int part = 0; part < logScales.length; part++) {
            FAST.affine(1, out, logScales[part][row], out, parts[part], parts[part + 1]);
        }
    }

    /** The column potentials over epsilon, as a kernel takes them. */
    double[] columnLogs() {
        double[] logs = new double[coupling().columns()];
        FAST.affine(1 / epsilon, pull.columns(), 0, logs, 0, logs.length);
        return logs;
    }
}
