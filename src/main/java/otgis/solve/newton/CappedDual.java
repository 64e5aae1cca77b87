package otgis.solve.newton;

import static otgis.numeric.Loops.FAST;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Doubles;
import otgis.numeric.Loops;
import otgis.numeric.Workers;
import otgis.problem.Capacity;
import otgis.problem.Conditional;
import otgis.problem.Coupling;
import otgis.solve.elimination.Curvature;
import otgis.solve.elimination.Elimination;
import otgis.solve.elimination.RowBasis;
import otgis.solve.plan.ColumnSums;
import otgis.solve.plan.Exponents;
import otgis.solve.plan.GibbsPlan;
import otgis.solve.plan.SharedTerms;

/** The dual of a plan whose cells have capacities. A full cell does not follow its potentials, so near the solution it has no weight in the curvature. */
final class CappedDual implements PlanDual {
    /** Free cells with this share of a row's mass are all of it, up to rounding. */
    private static final double NEARLY_ALL = 1 - 1e-12;

    /**
     * A cell whose exponent is within so many residuals of its brim keeps half its weight, since the step may well empty it a little. That
     * saves up to half the steps where whole numbers of cells fill the rows, and ten times as much slows the others.
     */
    private static final double BRIM_REACH = 10;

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
        private final double[] compliances = new double[coupling.rows()];
        private final double[] misses = new double[coupling.rows()];
        private final Exponents exponents;

        /** The conditional multipliers, with the reduced cost's. */
        private final double[][] whole;

        Evaluation(SharedTerms terms, double[][] startTilts) {
            double[][] tilts = Doubles.copy(startTilts);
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
            compliances[i] = scale.compliance();
            misses[i] = solver.miss() * scale.mass();
        }

        State state() {
            GibbsPlan plan = new GibbsPlan(exponents, rows.multipliers, whole, null);
            double miss = Doubles.sum(misses);
            return new State(
                    rows, totals.columns(), totals.joints(), totals.jointSquares(), miss, plan, this::curvature);
        }

        private Curvature curvature(double residual) {
            double reach = BRIM_REACH * residual + Double.MIN_NORMAL;
            double[] rowWeights = new double[coupling.rows()];
            ColumnSums columnWeights = new ColumnSums(coupling);
            columnWeights.overRows(workers, (piece, from, to) -> {
                double[] weights = new double[coupling.columns()];
                double[] logs = new double[weights.length];
                double[] scratch = new double[weights.length];
                for (int i = from; i < to; i++) {
                    workers.checkpoint(i, weights.length);
                    if (rows.masses[i] > 0) {
                        rowWeights[i] = weigh(i, reach, weights, logs, scratch);
                        columnWeights.add(piece, i, weights, scratch);
                    }
                }
            });
            Elimination.Loader loader = (row, basis) -> load(row, reach, basis);
            double[] columns = columnWeights.columns();
            double factor = 1 / coupling.weight();
            return new Elimination(
                    coupling, whole.length, loader, rowWeights, columns, factor, roomForSingles, null, workers);
        }

        /** Writes a row's weights in the curvature, and returns their sum. */
        private double weigh(int row, double reach, double[] weights, double[] logs, double[] scratch) {
            exponents.unscaled(row, weights, scratch);
            double[] most = capacity.logs().row(row, scratch);
            for (int j = 0; j < logs.length; j++) {
                double log = weights[j] + rows.logScales[0][row];
                logs[j] = Math.min(log, Math.min(most[j], CappedScale.LARGEST_LOG));
                scratch[j] = log > logs[j] ? reach / (reach + (log - logs[j])) : 1;
            }
            double cutoff = Math.min(Loops.CUTOFF - Math.log(rows.masses[row]), CappedScale.LARGEST_LOG);
            FAST.exp(logs, 0, cutoff, weights, 0, logs.length);
            FAST.product(1, scratch, weights, weights, 0, logs.length);

            return FAST.sum(weights, 0, logs.length);
        }

        private void load(int row, double reach, RowBasis basis) {
            double sum = weigh(row, reach, basis.weights, basis.spare, basis.scratch);
            basis.begin(coupling.parts());
            basis.setPart(0, sum, compliances[row] * rows.masses[row]);
            for (int l = 0; l < whole.length; l++) {
                Conditional conditional = coupling.conditionals().get(l);
                if (conditional.binds(whole[l][row])) {
                    double[] function = conditional.function().row(row, basis.scratch);
                    // With no cell full, the row meets its limit only nearly, and the miss must not seem to hold its
                    // mass.
                    double centre = sum < rows.masses[row] * NEARLY_ALL
                            ? conditional.limit(whole[l][row])
                            : FAST.dot(basis.weights, function, 0, coupling.columns()) / sum;
                    basis.setFunction(l, function, centre, conditional.unit(), 0);
                }
            }
        }
    }
}
