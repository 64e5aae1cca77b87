package otgis.solve.plan;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import otgis.problem.Coupling;
import otgis.problem.Joints;

/** What the shared multipliers add to one plan's cells: a term for each row, one for each column, and joint functions. */
public record SharedTerms(Coupling coupling, double[] rows, double[] columns, double[] joints) {
    public static SharedTerms of(Coupling coupling, double[] multipliers, double factor) {
        double[] joints = new double[coupling.joints().size()];
        Arrays.setAll(joints, k -> factor * multipliers[coupling.joints().get(k).constraint()]);
        return new SharedTerms(
                coupling,
                coupling.rowFeatures().spread(multipliers, factor),
                coupling.columnFeatures().spread(multipliers, factor),
                joints);
    }

    /** The potentials of a plan, per unit of its weight; minus infinity in its closed columns. */
    public static SharedTerms potentials(Coupling coupling, double[] multipliers) {
        SharedTerms terms = of(coupling, multipliers, 1 / coupling.weight());
        boolean[] closed = coupling.closedColumns();
        for (int j = 0; j < closed.length; j++) {
            if (closed[j]) {
                terms.columns[j] = Double.NEGATIVE_INFINITY;
            }
        }
        return terms;
    }

    /** out = factor (column terms + joint terms - cost), for one row. */
    public void lessCost(int row, double[] cost, double factor, double[] out, double[] scratch) {
        FAST.difference(factor, coupling.inRow(row, columns, out), cost, out, 0, coupling.width(row));
        addJoints(row, factor, out, scratch);
    }

    /** One row's costs, less all that the multipliers give but for that of the row's own mass. */
    public void reducedCosts(int row, double[][] tilts, double[] out, double[] scratch) {
        lessCost(row, coupling.cost().row(row, scratch), -1, out, scratch);
        addConditionals(row, tilts, -1, out, scratch);
        FAST.affine(1, out, atLimits(coupling, tilts, row) - rows[row], out, 0, coupling.width(row));
    }

    public void addJoints(int row, double factor, double[] out, double[] scratch) {
        for (int k : coupling.joints().dense()) {
            if (joints[k] != 0) {
                double[] function = coupling.joints().get(k).function().row(row, scratch);
                FAST.addScaled(factor * joints[k], function, out, 0, coupling.width(row));
            }
        }
        Joints.Touched touched = coupling.joints().touched(row);
        for (int e = 0; e < touched.cells().length; e++) {
            out[touched.cells()[e]] += factor * joints[touched.joints()[e]] * touched.values()[e];
        }
    }

    /** Adds factor times each conditional constraint's multiplier times its function. */
    public void addConditionals(int row, double[][] multipliers, double factor, double[] out, double[] scratch) {
        for (int l = 0; l < multipliers.length; l++) {
            if (multipliers[l][row] != 0) {
                double[] function = coupling.conditionals().get(l).function().row(row, scratch);
                FAST.addScaled(factor * multipliers[l][row], function, out, 0, coupling.width(row));
            }
        }
    }

    /** The sum of each conditional multiplier times the limit that it pushes against. */
    public static double atLimits(Coupling coupling, double[][] multipliers, int row) {
        double sum = 0;
        for (int l = 0; l < multipliers.length; l++) {
            sum += multipliers[l][row] * coupling.conditionals().get(l).limit(multipliers[l][row]);
        }
        return sum;
    }
}
