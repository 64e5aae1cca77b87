package otgis.solve;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import otgis.problem.Coupling;

/** What the shared multipliers add to one plan's cells: a term for each row, one for each column, and joint functions. */
record Pull(Coupling coupling, double[] rows, double[] columns, double[] joints) {
    static Pull of(Coupling coupling, double[] multipliers, double factor) {
        double[] joints = new double[coupling.joints().size()];
        Arrays.setAll(joints, k -> factor * multipliers[coupling.joints().get(k).constraint()]);
        return new Pull(
                coupling,
                coupling.rowFeatures().spread(multipliers, factor),
                coupling.columnFeatures().spread(multipliers, factor),
                joints);
    }

    /** The potentials of a plan, per unit of its weight; minus infinity in its closed columns. */
    static Pull potentials(Coupling coupling, double[] multipliers) {
        Pull pull = of(coupling, multipliers, 1 / coupling.weight());
        boolean[] closed = coupling.closedColumns();
        for (int j = 0; j < closed.length; j++) {
            if (closed[j]) {
                pull.columns[j] = Double.NEGATIVE_INFINITY;
            }
        }
        return pull;
    }

    /** out = factor (column terms + joint terms - cost), for one row. */
    void lessCost(int row, double[] cost, double factor, double[] out, double[] scratch) {
        FAST.difference(factor, columns, cost, out, 0, columns.length);
        addJoints(row, factor, out, scratch);
    }

    void addJoints(int row, double factor, double[] out, double[] scratch) {
        for (int k = 0; k < joints.length; k++) {
            if (joints[k] != 0) {
                FAST.addScaled(
                        factor * joints[k],
                        coupling.joints().get(k).function().row(row, scratch),
                        out,
                        0,
                        columns.length);
            }
        }
    }

    /** Adds factor times each conditional constraint's multiplier times its function. */
    void addConditionals(int row, double[][] multipliers, double factor, double[] out, double[] scratch) {
        for (int l = 0; l < multipliers.length; l++) {
            if (multipliers[l][row] != 0) {
                double[] function = coupling.conditionals().get(l).function().row(row, scratch);
                FAST.addScaled(factor * multipliers[l][row], function, out, 0, columns.length);
            }
        }
    }

    /** The sum of each conditional multiplier times the limit that it pushes against. */
    static double atLimits(Coupling coupling, double[][] multipliers, int row) {
        double sum = 0;
        for (int l = 0; l < multipliers.length; l++) {
            sum += multipliers[l][row] * coupling.conditionals().get(l).limit(multipliers[l][row]);
        }
        return sum;
    }
}
