package otgis.solve.newton;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Loops;
import otgis.numeric.Workers;
import otgis.problem.Capacity;
import otgis.problem.Conditional;
import otgis.problem.Coupling;
import otgis.solve.elimination.Elimination;
import otgis.solve.elimination.RowBasis;
import otgis.solve.plan.ColumnSums;
import otgis.solve.plan.Exponents;
import otgis.solve.plan.GibbsPlan;
import otgis.solve.plan.SharedTerms;

/** The dual of a plan whose cells have capacities. A full cell does not follow its potentials, so it has no weight in the curvature. */
final class CappedDual implements PlanDual {
    /** Free cells with this share of a row's mass are all of it, up to rounding. */
    private static final double NEARLY_ALL = 1 - 1e-12;

    private final Coupling coupling;
    private final Capacity capacity;
    private final double epsilon;
    private final @Nullable ReducedCost reducedCost;
    private final boolean roomForSingles;
    private final Workers workers;

    /** Each row's scale at the evaluation before, from which the next one starts. */
    private final double[] guesses;

    CappedDual(
            Coupling coupling,
            double epsilon,
            @Nullable ReducedCost reducedCost,
            boolean roomForSingles,
            Workers workers) {
        this.coupling = coupling;
        this.capacity = Objects.requireNonNull(coupling.capacity());
        this.epsilon = epsilon;
        this.reducedCost = reducedCost;
        this.roomForSingles = roomForSingles;
        this.workers = workers;
        this.guesses = new double[coupling.rows()];
    }

    @Override
    public State evaluate(SharedTerms terms, double[][] startTilts, double tolerance) {
        Evaluation rows = new Evaluation(terms, startTilts);
        rows.totals.overRows(workers, (piece, from, to) -> {
            CappedRowSolver solver = new CappedRowSolver(coupling, epsilon, tolerance);
            double[] scratch = new double[coupling.columns()];
            double[] logCapacities = new double[coupling.columns()];
            for (int i = from; i < to; i++) {
                workers.checkpoint(i, scratch.length);
                solver.scale.begin(i, capacity.logs().row(i, logCapacities), guesses[i]);
                rows.solve(piece, i, solver, scratch);
            }
        });
        return rows.state();
    }

    /** The rows at one choice of the shared multipliers. */
    private final class Evaluation {
        private final RowMasses rows = new RowMasses(coupling, epsilon);
        private final ColumnSums totals = new ColumnSums(coupling);
        private final ColumnSums freeTotals = new ColumnSums(coupling);
        private final double[] freeMasses = new double[coupling.rows()];
        private final double[] compliances = new double[coupling.rows()];
        private final double[] misses = new double[coupling.rows()];
        private final Exponents exponents;

        /** The conditional multipliers, with the reduced cost's. */
        private final double[][] whole;

        Evaluation(SharedTerms terms, double[][] startTilts) {
            double[][] tilts = Arrays.stream(startTilts).map(double[]::clone).toArray(double[][]::new);
            exponents = new Exponents(
                    reducedCost == null ? coupling.cost() : reducedCost, terms, tilts, rows.logScales, epsilon);
            whole = new double[tilts.length][coupling.rows()];
        }

        void solve(int piece, int i, CappedRowSolver solver, double[] scratch) {
            SharedTerms terms = exponents.terms();
            terms.lessCost(i, exponents.cost().row(i, scratch), 1 / epsilon, solver.base, scratch);
            for (int l = 0; l < whole.length; l++) {
                solver.multipliers[l] = exponents.tilts()[l][i];
                solver.origins[l] = reducedCost == null ? 0 : reducedCost.tilts[l][i];
            }
            if (coupling.isClosedRow(i)
                    || !solver.solve(i, reducedCost == null ? 0 : reducedCost.levels[0][i], -terms.rows()[i])) {
                rows.setEmpty(i);
                return;
            }
            for (int l = 0; l < whole.length; l++) {
                exponents.tilts()[l][i] = solver.multipliers[l];
                whole[l][i] = solver.origins[l] + solver.multipliers[l];
            }
            CappedScale scale = solver.scale;
            rows.set(i, scale);
            guesses[i] = scale.logScale();
            double factor = scale.mass() / scale.sum;
            totals.add(piece, i, scale.weights, factor, 0, scratch.length, scratch);
            freeTotals.add(piece, i, scale.freeWeights, factor, 0, scratch.length, scratch);
            freeMasses[i] = factor * scale.freeSum;
            compliances[i] = scale.compliance();
            misses[i] = solver.miss() * scale.mass();
        }

        State state() {
            return new State(
                    rows,
                    totals.columns(),
                    totals.joints(),
                    totals.jointSquares(),
                    Arrays.stream(misses).sum(),
                    new GibbsPlan(exponents, rows.multipliers, whole, null),
                    () -> new Elimination(
                            coupling,
                            whole.length,
                            this::load,
                            freeMasses,
                            freeTotals.columns(),
                            1 / coupling.weight(),
                            roomForSingles,
                            null,
                            workers));
        }

        private void load(int row, RowBasis basis) {
            int columns = coupling.columns();
            double[] logs = basis.spare;
            exponents.unscaled(row, logs, basis.scratch);
            double[] most = capacity.logs().row(row, basis.scratch);
            for (int j = 0; j < columns; j++) {
                double log = logs[j] + rows.logScales[0][row];
                logs[j] = log > Math.min(most[j], CappedScale.LARGEST_LOG) ? Double.NEGATIVE_INFINITY : log;
            }
            basis.begin(coupling.parts());
            double cutoff = Math.min(Loops.CUTOFF - Math.log(rows.masses[row]), CappedScale.LARGEST_LOG);
            basis.setPart(0, FAST.exp(logs, 0, cutoff, basis.weights, 0, columns), compliances[row] * rows.masses[row]);
            for (int l = 0; l < whole.length; l++) {
                Conditional conditional = coupling.conditionals().get(l);
                if (conditional.binds(whole[l][row])) {
                    double[] function = conditional.function().row(row, basis.scratch);
                    // With no cell full, the row meets its limit only nearly, and the miss must not seem to hold its
                    // mass.
                    double centre = freeMasses[row] < rows.masses[row] * NEARLY_ALL
                            ? conditional.limit(whole[l][row])
                            : FAST.dot(basis.weights, function, 0, columns) / freeMasses[row];
                    basis.setFunction(l, function, centre, conditional.unit(), 0);
                }
            }
        }
    }
}
