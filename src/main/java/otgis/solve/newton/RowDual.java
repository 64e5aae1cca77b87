package otgis.solve.newton;

import static otgis.numeric.Loops.FAST;

import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Doubles;
import otgis.numeric.Loops;
import otgis.numeric.Workers;
import otgis.problem.Cells;
import otgis.problem.Conditional;
import otgis.problem.Coupling;
import otgis.solve.elimination.Curvature;
import otgis.solve.elimination.Elimination;
import otgis.solve.elimination.RowBasis;
import otgis.solve.elimination.RowSolver;
import otgis.solve.plan.ColumnSums;
import otgis.solve.plan.Exponents;
import otgis.solve.plan.GibbsPlan;
import otgis.solve.plan.SharedTerms;

/** The dual of any plan, evaluated row by row. The plan itself is never stored. */
record RowDual(
        Coupling coupling, double epsilon, @Nullable ReducedCost reducedCost, boolean roomForSingles, Workers workers)
        implements PlanDual {

    @Override
    public State evaluate(SharedTerms terms, double[][] startTilts, double tolerance) {
        Cells cost = reducedCost == null ? coupling.cost() : reducedCost;
        int count = startTilts.length;
        double[][] tilts = new double[count][coupling.rows()];
        double[][] whole = new double[count][coupling.rows()];
        double[] misses = new double[coupling.rows()];
        RowMasses rows = new RowMasses(coupling, epsilon);
        ColumnSums totals = new ColumnSums(coupling);
        totals.overRows(workers, (piece, from, to) -> {
            RowSolver solver = new RowSolver(coupling.conditionals(), coupling.parts(), epsilon, tolerance);
            double[] scratch = new double[coupling.columns()];
            for (int i = from; i < to; i++) {
                workers.checkpoint(i, scratch.length);
                if (coupling.isClosedRow(i)) {
                    rows.setEmpty(i);
                    continue;
                }
                int[] parts = coupling.parts(i);
                solver.setParts(parts);
                terms.lessCost(i, cost.row(i, scratch), 1 / epsilon, solver.base, scratch);
                for (int l = 0; l < count; l++) {
                    solver.multipliers[l] = startTilts[l][i];
                    solver.origins[l] = reducedCost == null ? 0 : reducedCost.tilts[l][i];
                }
                double miss = solver.solve(i);
                if (!(solver.sums[0] > 0)) {
                    rows.setEmpty(i);
                    continue;
                }
                double offset = -terms.rows()[i];
                for (int l = 0; l < count; l++) {
                    tilts[l][i] = solver.multipliers[l];
                    whole[l][i] = solver.origins[l] + solver.multipliers[l];
                    offset += coupling.conditionals().get(l).dualChange(solver.origins[l], solver.multipliers[l]);
                }
                for (int part = 0; part < solver.sums.length; part++) {
                    double level = reducedCost == null ? 0 : reducedCost.levels[part][i];
                    rows.set(part, i, solver.logSums[part], level, offset);
                    double factor = rows.masses[i] / solver.sums[part];
                    totals.add(piece, i, solver.weights, factor, parts[part], parts[part + 1], scratch);
                }
                misses[i] = miss * rows.masses[i];
            }
        });
        Exponents exponents = new Exponents(cost, terms, tilts, rows.logScales, epsilon);
        double[] columns = totals.columns();
        Elimination.Loader loader = (i, basis) -> load(i, basis, exponents, rows, whole);
        double factor = 1 / coupling.weight();
        DoubleFunction<Curvature> curvature = residual -> new Elimination(
                coupling,
                count,
                loader,
                rows.masses,
                columns,
                factor,
                roomForSingles,
                scaling(exponents, rows),
                workers);
        GibbsPlan plan = new GibbsPlan(exponents, rows.multipliers, whole, null);
        return new State(rows, columns, totals.joints(), totals.jointSquares(), Doubles.sum(misses), plan, curvature);
    }

    private Elimination.@Nullable Scaling scaling(Exponents exponents, RowMasses rows) {
        if (!coupling.isScaledKernel() || !coupling.columnFeatures().singles().isEmpty()) {
            return null;
        }
        // A row's vector is its masses over the root of mass / (1 - freedom).
        double[] rowLogs = Doubles.of(
                coupling.rows(),
                i -> rows.masses[i] == 0
                        ? Double.NEGATIVE_INFINITY
                        : rows.logScales[0][i] + 0.5 * (Math.log1p(-rows.freedoms[i]) - Math.log(rows.masses[i])));
        return new Elimination.Scaling(this, rowLogs, exponents.columnLogs());
    }

    private void load(int row, RowBasis basis, Exponents exponents, RowMasses rows, double[][] multipliers) {
        int[] parts = coupling.parts(row);
        int width = coupling.width(row);
        double mass = rows.masses[row];
        double freedom = rows.freedoms[row];
        double logMass = Math.log(mass);
        exponents.unscaled(row, basis.spare, basis.scratch);
        basis.begin(parts);
        for (int part = 0; part < coupling.partCount(); part++) {
            double cutoff = Math.min(Loops.CUTOFF - logMass, 708);
            double sum = FAST.exp(
                    basis.spare, -rows.logScales[part][row], cutoff, basis.weights, parts[part], parts[part + 1]);
            basis.setPart(part, sum, freedom == 1 ? Double.POSITIVE_INFINITY : mass * freedom / (1 - freedom));
        }
        for (int l = 0; l < multipliers.length; l++) {
            Conditional conditional = coupling.conditionals().get(l);
            double multiplier = multipliers[l][row];
            if (conditional.binds(multiplier)) {
                double[] function = conditional.function().row(row, basis.scratch);
                // The row meets its limit only nearly. Were the miss larger than the spread, it would seem to hold the
                // mass.
                double mean = freedom == 0
                        ? 0
                        : FAST.dot(basis.weights, function, 0, width) / FAST.sum(basis.weights, 0, width);
                basis.setFunction(l, function, Double.isFinite(mean) ? mean : 0, conditional.unit(), 0);
            }
        }
    }
}
