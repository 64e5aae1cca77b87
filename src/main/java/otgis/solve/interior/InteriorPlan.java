package otgis.solve.interior;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Mehrotra;
import otgis.numeric.Workers;
import otgis.problem.Capacity;
import otgis.problem.Coupling;
import otgis.problem.KeptCells;
import otgis.solve.elimination.Elimination;
import otgis.solve.elimination.RowBasis;
import otgis.solve.plan.ColumnSums;
import otgis.solve.plan.PlanSums;
import otgis.solve.plan.SharedTerms;
import otgis.solve.plan.StoredPlan;

/**
 * One plan of the interior-point method: the masses p, the reduced costs s, and the rows' own constraints. The reduced
 * costs start feasible and stay so, but for cells that join a working set. A closed cell has p = 0 and s = infinity.
 */
final class InteriorPlan implements Mehrotra.Pairs {
    /** How many numbers the method keeps for each cell. */
    static final int ARRAYS = 7;

    /** About how many simple operations a pass spends on a cell of a short row. */
    private static final int KEPT_CELL_WORK = 4;

    private static final double INF = Double.POSITIVE_INFINITY;

    /** A cell joins the working set when its reduced cost is under this share of the least in its row. */
    private static final double ENTRY_SHARE = 0.5;

    private final Coupling coupling;
    private final Slacks own;
    private final Workers workers;
    private final RowConstraints constraints;
    private final int perRow;
    private final int columns;
    private final double[][] masses;
    private final double[][] reduced;
    private final double[][] weights;
    /** The direction: the masses after a full step, and the fall in the reduced costs. */
    private final double[][] flows;

    private final double[][] falls;
    /** The product p s that every open cell starts with. */
    private final double firstProduct;

    private final double[] rowWeights;
    private final double[] columnWeights;

    /** The plan on the cells that are worked on, and by how much their reduced costs exceed the true ones. */
    private Coupling active;

    private final double[][] excesses;
    private double cells;

    /** What each step pays for the square of its change in a mass. It keeps the weights under its inverse. */
    private final double proximal;

    private final @Nullable UpperSlacks upper;

    /** The plan's mass. */
    private final double mass;

    private double[] jointSquares = {};

    /** @param sparse whether to work on a {@link WorkingSet} of the cells */
    InteriorPlan(Coupling coupling, boolean sparse, Pace pace, double mass, double scale, Workers workers) {
        this.coupling = coupling;
        this.proximal = pace.proximal() * scale / mass;
        this.active = sparse ? coupling.keeping(WorkingSet.first(coupling, workers), workers) : coupling;
        this.cells = active.cells();
        this.workers = workers;
        this.columns = coupling.columns();
        int rows = coupling.rows();
        this.mass = mass;
        Capacity capacity = coupling.capacity();
        upper = capacity == null ? null : new UpperSlacks(capacity, rows, columns);
        masses = cellArrays();
        reduced = cellArrays();
        weights = cellArrays();
        flows = cellArrays();
        falls = cellArrays();
        rowWeights = new double[rows];
        columnWeights = new double[columns];
        excesses = sparse || proximal > 0 ? cellArrays() : new double[rows][0];
        constraints = new RowConstraints(coupling, mass, scale);
        own = constraints.slacks;
        perRow = constraints.perRow;
        firstProduct = mass * scale / cells;
    }

    /**
     * Makes every reduced cost at least {@code scale}, through the rows' multipliers if their masses are held. If not, it
     * returns what the caller must add to the multiplier of the total mass, having allowed for that.
     *
     * @param firstTilts the conditional multipliers to start from
     */
    double start(double[] shared, double[][] firstTilts, double scale) {
        constraints.moveBy(firstTilts);
        SharedTerms terms = SharedTerms.potentials(coupling, shared);
        double[][] tilts = constraints.conditionalMultipliers();
        boolean held = coupling.rowLimits().isFixed();
        double least = INF;
        double[] gains = new double[columns];
        double[] scratch = new double[columns];
        for (int i = 0; i < masses.length; i++) {
            if (coupling.isClosedRow(i)) {
                continue;
            }
            workers.checkpoint(i, columns);
            constraints.gains(i, terms, tilts, gains, scratch);
            for (int part = 0; part < coupling.partCount(); part++) {
                int from = coupling.parts()[part];
                int to = coupling.parts()[part + 1];
                double lowest = -FAST.max(gains, from, to);
                double change = held ? lowest - scale : 0;
                own.multipliers[i * perRow + part] += change;
                least = Math.min(least, lowest - change);
                FAST.affine(-1, gains, -change, gains, from, to);
            }
            System.arraycopy(active.inRow(i, gains, scratch), 0, reduced[i], 0, reduced[i].length);
        }
        double lift = held ? 0 : least - scale;
        for (int i = 0; i < masses.length; i++) {
            for (int j = 0; j < reduced[i].length; j++) {
                reduced[i][j] = coupling.isClosedRow(i) ? INF : Math.max(reduced[i][j] - lift, scale);
                masses[i][j] = firstProduct / reduced[i][j];
            }
            if (upper != null) {
                upper.start(
                        i,
                        masses[i],
                        reduced[i],
                        firstProduct,
                        Math.min(mass, coupling.rowLimits().upper()[i]));
            }
        }
        return lift;
    }

    /** Notes the rows' first residuals, and adds the plan's share of the shared sums. */
    void addFirstSums(double[] out) {
        double[] scratch = new double[columns];
        for (int i = 0; i < masses.length; i++) {
            double[] sums = constraints.sums(active, i, masses[i], scratch);
            for (int k = 0; k < perRow; k++) {
                own.startAt(i * perRow + k, sums[k]);
            }
        }
        PlanSums sums = state(false).planSums(workers);
        ColumnSums.addShared(coupling, sums.rowMasses()[0], sums.columnMasses(), sums.jointSums(), 1, out);
    }

    /** The sum of the products p s at the level 1. */
    double firstGap() {
        return firstProduct * (upper == null ? cells : cells + upper.count());
    }

    /**
     * Prices all cells, and takes those that come near to gaining into the working set, with products at this level.
     *
     * @return by how much the cells left out could lower the objective, to first order
     */
    double price(double[] shared, double level) {
        KeptCells kept = active.kept();
        if (kept == null) {
            return 0;
        }
        SharedTerms terms = SharedTerms.potentials(coupling, shared);
        double[][] tilts = constraints.conditionalMultipliers();
        int[][] next = kept.columns().clone();
        double[] missed = new double[masses.length];
        workers.split(masses.length, columns, (piece, from, to) -> {
            WorkingSet chooser = new WorkingSet(columns);
            double[] gains = new double[columns];
            double[] scratch = new double[columns];
            for (int i = from; i < to; i++) {
                workers.checkpoint(i, columns);
                if (next[i].length > 0) {
                    constraints.gains(i, terms, tilts, gains, scratch);
                    double least = FAST.min(reduced[i], 0, reduced[i].length);
                    missed[i] = FAST.sum(masses[i], 0, masses[i].length) * Math.max(0, FAST.max(gains, 0, columns));
                    next[i] = admit(
                            i,
                            next[i],
                            chooser.entering(gains, ENTRY_SHARE * least, next[i]),
                            gains,
                            least,
                            level * firstProduct);
                }
            }
        });
        KeptCells grown = KeptCells.of(next, coupling.parts());
        if (grown.count() > cells) {
            active = coupling.keeping(grown, workers);
            cells = active.cells();
        }
        return FAST.sum(missed, 0, missed.length);
    }

    /** Gives new cells a reduced cost no smaller than their violation, so that the next steps can remove it. */
    private int[] admit(int row, int[] kept, int[] entering, double[] gains, double least, double product) {
        if (entering.length == 0) {
            return kept;
        }
        int[] all = WorkingSet.merged(kept, entering);
        double[][] before = {masses[row], reduced[row], excesses[row]};
        for (double[][] array : List.of(masses, reduced, excesses, weights, flows, falls)) {
            array[row] = new double[all.length];
        }
        for (int cell = 0, old = 0; cell < all.length; cell++) {
            if (old < kept.length && kept[old] == all[cell]) {
                masses[row][cell] = before[0][old];
                reduced[row][cell] = before[1][old];
                excesses[row][cell] = before[2][old++];
            } else {
                reduced[row][cell] = Math.max(gains[all[cell]], least);
                excesses[row][cell] = reduced[row][cell] + gains[all[cell]];
                masses[row][cell] = product / reduced[row][cell];
            }
        }
        return all;
    }

    private double[][] cellArrays() {
        double[][] arrays = new double[coupling.rows()][];
        Arrays.setAll(arrays, i -> new double[active.width(i)]);
        return arrays;
    }

    @Override
    public void advance(double primal, double dual) {
        own.advance(primal, dual);
        workers.split(masses.length, rowWork(), (piece, from, to) -> {
            for (int i = from; i < to; i++) {
                int width = masses[i].length;
                for (int j = 0; j < excesses[i].length; j++) {
                    excesses[i][j] += dual * (proximal * (flows[i][j] - masses[i][j]) - excesses[i][j]);
                }
                FAST.affine(1 - primal, masses[i], 0, masses[i], 0, width);
                FAST.addScaled(primal, flows[i], masses[i], 0, width);
                FAST.addScaled(-dual, falls[i], reduced[i], 0, width);
                if (upper != null) {
                    upper.advance(i, primal, dual);
                }
            }
        });
    }

    /** Finds the weights p / s for the next step. */
    void weigh() {
        ColumnSums totals = new ColumnSums(active);
        totals.overRows(workers, (piece, from, to) -> {
            double[] scratch = new double[columns];
            for (int i = from; i < to; i++) {
                divide(masses[i], i, weights[i]);
                rowWeights[i] = FAST.sum(weights[i], 0, weights[i].length);
                totals.add(piece, i, weights[i], scratch);
            }
        });
        System.arraycopy(totals.columns(), 0, columnWeights, 0, columns);
        jointSquares = totals.jointSquares();
    }

    private double rowWork() {
        return (active.kept() == null ? 2 : KEPT_CELL_WORK) * cells / masses.length;
    }

    void addSecondMoments(double[] out) {
        ColumnSums.addSharedSquares(coupling, rowWeights, columnWeights, jointSquares, 1, out);
    }

    Elimination curvature() {
        return new Elimination(
                active, perRow - coupling.partCount(), this::load, rowWeights, columnWeights, 1, false, null, workers);
    }

    /** Starts a direction that aims each product p s at {@code level} times its first value. */
    void aim(double level, double trust, double residual) {
        own.aim(level, trust, residual);
        workers.split(masses.length, rowWork(), (piece, from, to) -> {
            for (int i = from; i < to; i++) {
                if (trust > 0) {
                    // Mehrotra's second-order term, from the direction before.
                    FAST.addScaled(-1, masses[i], flows[i], 0, masses[i].length);
                    FAST.product(trust, flows[i], falls[i], flows[i], 0, masses[i].length);
                } else {
                    Arrays.fill(flows[i], 0);
                }
                FAST.affine(1, flows[i], level * firstProduct, flows[i], 0, masses[i].length);
                if (upper != null) {
                    upper.aim(i, level * firstProduct, trust, masses[i], flows[i]);
                }
                for (int j = 0; j < flows[i].length && proximal > 0; j++) {
                    flows[i][j] += proximal * masses[i][j] * masses[i][j];
                }
                divide(flows[i], i, flows[i]);
                Arrays.fill(falls[i], 0);
                for (int j = 0; j < excesses[i].length; j++) {
                    falls[i][j] = excesses[i][j];
                    flows[i][j] += weights[i][j] * excesses[i][j];
                }
            }
        });
    }

    /** Adds a step of the shared multipliers to the direction, restores the rows, and adds the flows' sums to {@code out}. */
    void correct(double[] step, double[] out) {
        Elimination.Response response = (i, basis, change) -> {
            double[] lacks = constraints.sums(active, i, flows[i], basis.scratch);
            double[] steps = new double[perRow];
            for (int k = 0; k < perRow; k++) {
                lacks[k] = own.isFree(i * perRow + k) ? 0 : own.wanted(i * perRow + k) - lacks[k];
            }
            basis.solve(change, lacks, steps);
            FAST.addScaled(1, steps, 0, own.steps, i * perRow, perRow);
            FAST.addScaled(1, change, falls[i], 0, masses[i].length);
            FAST.product(1, weights[i], change, change, 0, masses[i].length);
            FAST.addScaled(1, change, flows[i], 0, masses[i].length);
            return flows[i];
        };
        curvature().respond(step, response, out);
    }

    @Override
    public void finish(double[] steepest) {
        own.finish(steepest);
        double[] primal = new double[masses.length];
        double[] dual = new double[masses.length];
        workers.split(masses.length, rowWork(), (piece, from, to) -> {
            double[] change = new double[columns];
            for (int i = from; i < to; i++) {
                FAST.difference(1, flows[i], masses[i], change, 0, masses[i].length);
                if (proximal > 0) {
                    FAST.addScaled(-proximal, change, falls[i], 0, masses[i].length);
                }
                if (upper != null) {
                    upper.finish(i, masses[i], change, reduced[i], falls[i]);
                }
                primal[i] = FAST.steepestFall(masses[i], change, 0, masses[i].length);
                FAST.affine(-1, falls[i], 0, change, 0, masses[i].length);
                dual[i] = FAST.steepestFall(reduced[i], change, 0, masses[i].length);
                if (upper != null) {
                    primal[i] = Math.max(primal[i], upper.steepestRoomFall(i));
                    dual[i] = Math.max(dual[i], upper.steepestPriceFall(i));
                }
            }
        });
        steepest[0] = Math.max(steepest[0], FAST.max(primal, 0, primal.length));
        steepest[1] = Math.max(steepest[1], FAST.max(dual, 0, dual.length));
    }

    @Override
    public double gap(double primal, double dual) {
        double[] gaps = new double[masses.length];
        workers.split(masses.length, rowWork(), (piece, from, to) -> {
            double[] next = new double[columns];
            for (int i = from; i < to; i++) {
                FAST.affine(1 - primal, masses[i], 0, next, 0, masses[i].length);
                FAST.addScaled(primal, flows[i], next, 0, masses[i].length);
                gaps[i] = FAST.weightedSum(next, reduced[i], 0, masses[i].length)
                        - dual * FAST.dot(next, falls[i], 0, masses[i].length);
                gaps[i] += upper == null ? 0 : upper.gap(i, primal, dual);
            }
        });
        return FAST.sum(gaps, 0, gaps.length) + own.gap(primal, dual);
    }

    /** The plan as it stands. Unless {@code copied}, it changes with the next step. */
    StoredPlan state(boolean copied) {
        return constraints.plan(
                active, copied ? Arrays.stream(masses).map(double[]::clone).toArray(double[][]::new) : masses);
    }

    private void load(int row, RowBasis basis) {
        System.arraycopy(weights[row], 0, basis.weights, 0, weights[row].length);
        constraints.load(active, row, rowWeights[row], basis);
    }

    /** Divides by a row's reduced costs, with their proximal terms. */
    private void divide(double[] above, int row, double[] out) {
        double[] costs = reduced[row];
        double[] cellMasses = masses[row];
        if (upper != null) {
            for (int j = 0; j < out.length; j++) {
                out[j] = above[j] / (costs[j] + (proximal + upper.stiffness(row, j)) * cellMasses[j]);
            }
            return;
        }
        for (int j = 0; j < out.length; j++) {
            out[j] = above[j] / (costs[j] + proximal * cellMasses[j]);
        }
    }
}
