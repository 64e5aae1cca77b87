package otgis.solve.newton;

import otgis.kernel.Averaging;
import otgis.kernel.Kernel;
import otgis.numeric.Doubles;
import otgis.numeric.Loops;
import otgis.numeric.SymmetricMatrix;
import otgis.problem.Coupling;
import otgis.solve.elimination.Curvature;
import otgis.solve.plan.ColumnSums;
import otgis.solve.plan.Exponents;
import otgis.solve.plan.GibbsPlan;
import otgis.solve.plan.SharedTerms;

/** The dual of a plan that is a scaled kernel, evaluated by products with that kernel alone. */
record KernelDual(Coupling coupling, double epsilon, Kernel kernel) implements PlanDual {
    private static final double NANOSECONDS_PER_POINT = 50;

    @Override
    public State evaluate(SharedTerms terms, double[][] tilts, double tolerance) {
        RowMasses rows = new RowMasses(coupling, epsilon);
        Exponents exponents = new Exponents(coupling.cost(), terms, tilts, rows.logScales, epsilon);
        Averaging averaging = kernel.averaging(exponents.columnLogs());
        double[] logSums = averaging.logSums();
        for (int i = 0; i < logSums.length; i++) {
            if (coupling.isClosedRow(i) || logSums[i] == Double.NEGATIVE_INFINITY) {
                rows.setEmpty(i);
            } else {
                rows.set(0, i, logSums[i], 0, -terms.rows()[i]);
            }
        }
        double[] columns = averaging.spread(rows.masses, Doubles.filled(logSums.length, 1));
        Curvature curvature = new Linearised(coupling, averaging, rows, columns);
        GibbsPlan plan = new GibbsPlan(exponents, rows.multipliers, tilts, kernel);
        return new State(rows, columns, new double[0], new double[0], 0, plan, residual -> curvature);
    }

    private record Linearised(Coupling coupling, Averaging averaging, RowMasses rows, double[] columns)
            implements Curvature {
        @Override
        public void multiply(double[] step, double[] out) {
            SharedTerms terms = SharedTerms.of(coupling, step, 1);
            double[] means = averaging.means(terms.columns());
            double[] rowFlows = terms.rows();
            for (int i = 0; i < means.length; i++) {
                // The row's mass grows by this share; its scale must also undo the mean change of its columns.
                double growth = rows.freedoms[i] * (means[i] + rowFlows[i]);
                rowFlows[i] = rows.masses[i] * growth;
                means[i] = growth - means[i];
            }
            double[] columnFlows = averaging.spread(rows.masses, means);
            Loops.FAST.product(1, columns, terms.columns(), terms.columns(), 0, columns.length);
            Loops.FAST.addScaled(1, terms.columns(), columnFlows, 0, columns.length);
            ColumnSums.addShared(coupling, rowFlows, columnFlows, new double[0], 1 / coupling.weight(), out);
        }

        @Override
        public void addTo(SymmetricMatrix matrix, double[] scale) {
            boolean[] done = new boolean[scale.length];
            for (int t = 0; t < scale.length; t++) {
                if (scale[t] > 0) {
                    addLine(matrix, scale, t, done);
                }
            }
        }

        @Override
        public Curvature onColumns() {
            return new Linearised(coupling.onColumns(), averaging, rows, columns);
        }

        @Override
        public double productTime() {
            return NANOSECONDS_PER_POINT * ((double) coupling.rows() + coupling.columns());
        }

        @Override
        public double matrixTime(int shared) {
            return shared * productTime();
        }
    }
}
