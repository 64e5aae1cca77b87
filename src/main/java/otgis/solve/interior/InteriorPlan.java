package otgis.solve.interior;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import otgis.numeric.Workers;
import otgis.problem.Conditional;
import otgis.problem.Coupling;
import otgis.problem.Limits;
import otgis.solve.elimination.Curvature;
import otgis.solve.elimination.Elimination;
import otgis.solve.elimination.RowBasis;
import otgis.solve.plan.ColumnSums;
import otgis.solve.plan.SharedTerms;
import otgis.solve.plan.StoredPlan;

/**
 * One plan of the interior-point method: the masses p, the reduced costs s, and the rows' own constraints. The reduced
 * costs start feasible and stay so. A closed cell has p = 0 and s = infinity.
 */
final class InteriorPlan {
    /** How many numbers the method keeps for each cell. */
    static final int ARRAYS = 7;

    private static final double INF = Double.POSITIVE_INFINITY;
    /** The barrier on a row's inequality, as a share of that on its cells. */
    private static final double BARRIER_SHARE = 0.01;

    /** A conditional constraint's function less one of its limits, whose sum over a row has limits of 0. */
    private record Side(int conditional, double limit, double lower, double upper) {}

    final Coupling coupling;
    final Slacks own;
    private final Workers workers;
    private final List<Side> sides = new ArrayList<>();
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
    private final Elimination elimination;
    private double[] jointSquares = {};

    InteriorPlan(Coupling coupling, double mass, double scale, Workers workers) {
        this.coupling = coupling;
        this.workers = workers;
        this.columns = coupling.columns();
        int rows = coupling.rows();
        for (int l = 0; l < coupling.conditionals().size(); l++) {
            Conditional conditional = coupling.conditionals().get(l);
            if (conditional.lower() > -INF) {
                sides.add(new Side(l, conditional.lower(), 0, conditional.isEquation() ? 0 : INF));
            }
            if (conditional.upper() < INF && !conditional.isEquation()) {
                sides.add(new Side(l, conditional.upper(), -INF, 0));
            }
        }
        perRow = coupling.partCount() + sides.size();
        masses = new double[rows][columns];
        reduced = new double[rows][columns];
        weights = new double[rows][columns];
        flows = new double[rows][columns];
        falls = new double[rows][columns];
        rowWeights = new double[rows];
        columnWeights = new double[columns];
        elimination =
                new Elimination(coupling, sides.size(), this::load, rowWeights, columnWeights, 1, false, null, workers);
        Limits limits = coupling.rowLimits();
        own = new Slacks(rows * perRow);
        firstProduct = mass * scale / coupling.cells();
        double size = mass / rows;
        double product = BARRIER_SHARE * size * scale;
        for (int i = 0; i < rows; i++) {
            for (int part = 0; part < coupling.partCount() && !coupling.isClosedRow(i); part++) {
                own.set(i * perRow + part, limits.lower()[i], limits.upper()[i], INF, size, product);
            }
            for (int k = 0; k < sides.size() && !coupling.isClosedRow(i); k++) {
                Side side = sides.get(k);
                own.set(i * perRow + coupling.partCount() + k, side.lower, side.upper, INF, size * unit(side), product);
                own.loosen(i * perRow + coupling.partCount() + k, size * unit(side), scale / unit(side));
            }
        }
    }

    /**
     * Makes every reduced cost at least {@code scale}, through the rows' multipliers if their masses are held. If not, it
     * returns what the caller must add to the multiplier of the total mass, having allowed for that.
     */
    double start(double[] shared, double scale) {
        SharedTerms terms = SharedTerms.potentials(coupling, shared);
        double[][] tilts = conditionalMultipliers();
        boolean held = coupling.rowLimits().isFixed();
        double weight = coupling.weight();
        double least = INF;
        double[] scratch = new double[columns];
        for (int i = 0; i < masses.length; i++) {
            terms.lessCost(i, coupling.cost().row(i, scratch), -weight, reduced[i], scratch);
            terms.addConditionals(i, tilts, -weight, reduced[i], scratch);
            double offset = -weight * terms.rows()[i];
            for (int k = 0; k < sides.size(); k++) {
                offset += own.multipliers[i * perRow + coupling.partCount() + k] * sides.get(k).limit;
            }
            for (int part = 0; part < coupling.partCount() && !coupling.isClosedRow(i); part++) {
                int from = coupling.parts()[part];
                int to = coupling.parts()[part + 1];
                double lowest = Arrays.stream(reduced[i], from, to).min().orElseThrow() + offset;
                if (held) {
                    own.multipliers[i * perRow + part] = lowest - scale;
                }
                least = Math.min(least, lowest - own.multipliers[i * perRow + part]);
                FAST.affine(1, reduced[i], offset - own.multipliers[i * perRow + part], reduced[i], from, to);
            }
        }
        double lift = held ? 0 : least - scale;
        for (int i = 0; i < masses.length; i++) {
            for (int j = 0; j < columns; j++) {
                boolean open = !coupling.isClosedRow(i) && reduced[i][j] < INF;
                reduced[i][j] = open ? Math.max(reduced[i][j] - lift, scale) : INF;
                masses[i][j] = firstProduct / reduced[i][j];
            }
        }
        return lift;
    }

    /** Takes a step, and finds the weights p / s for the next. */
    void advance(double primal, double dual) {
        own.advance(primal, dual);
        ColumnSums totals = new ColumnSums(coupling);
        totals.overRows(workers, (piece, from, to) -> {
            double[] scratch = new double[columns];
            for (int i = from; i < to; i++) {
                FAST.affine(1 - primal, masses[i], 0, masses[i], 0, columns);
                FAST.addScaled(primal, flows[i], masses[i], 0, columns);
                FAST.addScaled(-dual, falls[i], reduced[i], 0, columns);
                divide(masses[i], reduced[i], weights[i]);
                rowWeights[i] = FAST.sum(weights[i], 0, columns);
                totals.add(piece, i, weights[i], scratch);
            }
        });
        System.arraycopy(totals.columns(), 0, columnWeights, 0, columns);
        jointSquares = totals.jointSquares();
    }

    void addSecondMoments(double[] out) {
        ColumnSums.addSharedSquares(coupling, rowWeights, columnWeights, jointSquares, 1, out);
    }

    Curvature curvature() {
        return elimination;
    }

    /** Starts a direction that aims each product p s at {@code level} times its first value. */
    void aim(double level, double trust) {
        own.aim(level, trust);
        workers.split(masses.length, columns, (piece, from, to) -> {
            for (int i = from; i < to; i++) {
                if (trust > 0) {
                    // Mehrotra's second-order term, from the direction before.
                    FAST.addScaled(-1, masses[i], flows[i], 0, columns);
                    FAST.product(trust, flows[i], falls[i], flows[i], 0, columns);
                } else {
                    Arrays.fill(flows[i], 0);
                }
                FAST.affine(1, flows[i], level * firstProduct, flows[i], 0, columns);
                divide(flows[i], reduced[i], flows[i]);
                Arrays.fill(falls[i], 0);
            }
        });
    }

    /** Adds a step of the shared multipliers to the direction, restores the rows, and adds the flows' sums to {@code out}. */
    void correct(double[] step, double[] out) {
        int partCount = coupling.partCount();
        Elimination.Response response = (i, basis, change) -> {
            double[] lacks = new double[perRow];
            double[] steps = new double[perRow];
            double total = 0;
            for (int part = 0; part < partCount; part++) {
                double sum = FAST.sum(flows[i], coupling.parts()[part], coupling.parts()[part + 1]);
                lacks[part] = own.isFree(i * perRow + part) ? 0 : own.wanted(i * perRow + part) - sum;
                total += sum;
            }
            for (int k = 0; k < sides.size(); k++) {
                double sum = FAST.dot(flows[i], function(k, i, basis.scratch), 0, columns) - sides.get(k).limit * total;
                lacks[partCount + k] = own.wanted(i * perRow + partCount + k) - sum;
            }
            basis.solve(change, lacks, steps);
            FAST.addScaled(1, steps, 0, own.steps, i * perRow, perRow);
            FAST.addScaled(1, change, falls[i], 0, columns);
            FAST.product(1, weights[i], change, change, 0, columns);
            FAST.addScaled(1, change, flows[i], 0, columns);
            return flows[i];
        };
        elimination.respond(step, response, out);
    }

    /** Raises {@code steepest} to the direction's steepest relative falls, primal and dual. */
    void finish(double[] steepest) {
        own.finish(steepest);
        double[] primal = new double[masses.length];
        double[] dual = new double[masses.length];
        workers.split(masses.length, 2 * columns, (piece, from, to) -> {
            double[] change = new double[columns];
            for (int i = from; i < to; i++) {
                FAST.difference(1, flows[i], masses[i], change, 0, columns);
                primal[i] = FAST.steepestFall(masses[i], change, 0, columns);
                FAST.affine(-1, falls[i], 0, change, 0, columns);
                dual[i] = FAST.steepestFall(reduced[i], change, 0, columns);
            }
        });
        steepest[0] = Math.max(steepest[0], FAST.max(primal, 0, primal.length));
        steepest[1] = Math.max(steepest[1], FAST.max(dual, 0, dual.length));
    }

    /** The sum of the products after steps of these lengths. */
    double gap(double primal, double dual) {
        double[] gaps = new double[masses.length];
        workers.split(masses.length, 2 * columns, (piece, from, to) -> {
            double[] mass = new double[columns];
            for (int i = from; i < to; i++) {
                FAST.affine(1 - primal, masses[i], 0, mass, 0, columns);
                FAST.addScaled(primal, flows[i], mass, 0, columns);
                gaps[i] = FAST.weightedSum(mass, reduced[i], 0, columns) - dual * FAST.dot(mass, falls[i], 0, columns);
            }
        });
        return FAST.sum(gaps, 0, gaps.length) + own.gap(primal, dual);
    }

    /** The plan as it stands. Unless {@code copied}, it changes with the next step. */
    StoredPlan state(boolean copied) {
        double[] rowMultipliers = new double[masses.length];
        Arrays.setAll(rowMultipliers, i -> own.multipliers[i * perRow] / coupling.weight());
        double[][] kept = copied ? Arrays.stream(masses).map(double[]::clone).toArray(double[][]::new) : masses;
        return new StoredPlan(coupling, kept, rowMultipliers, conditionalMultipliers());
    }

    private double[][] conditionalMultipliers() {
        double[][] tilts = new double[coupling.conditionals().size()][masses.length];
        for (int k = 0; k < sides.size(); k++) {
            for (int i = 0; i < masses.length; i++) {
                tilts[sides.get(k).conditional][i] +=
                        own.multipliers[i * perRow + coupling.partCount() + k] / coupling.weight();
            }
        }
        return tilts;
    }

    private void load(int row, RowBasis basis) {
        System.arraycopy(weights[row], 0, basis.weights, 0, columns);
        basis.begin();
        int partCount = coupling.partCount();
        for (int part = 0; part < partCount; part++) {
            double sum = partCount == 1
                    ? rowWeights[row]
                    : FAST.sum(weights[row], coupling.parts()[part], coupling.parts()[part + 1]);
            basis.setPart(part, sum, own.compliance(row * perRow + part));
        }
        for (int k = 0; k < sides.size(); k++) {
            Side side = sides.get(k);
            basis.setFunction(
                    k,
                    function(k, row, basis.scratch),
                    side.limit,
                    unit(side),
                    own.compliance(row * perRow + partCount + k));
        }
    }

    private double[] function(int side, int row, double[] scratch) {
        return coupling.conditionals()
                .get(sides.get(side).conditional)
                .function()
                .row(row, scratch);
    }

    private double unit(Side side) {
        return coupling.conditionals().get(side.conditional).unit();
    }

    private static void divide(double[] above, double[] below, double[] out) {
        for (int j = 0; j < out.length; j++) {
            out[j] = above[j] / below[j];
        }
    }
}
