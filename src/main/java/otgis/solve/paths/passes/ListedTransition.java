package otgis.solve.paths.passes;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import otgis.numeric.Workers;
import otgis.problem.Conditional;
import otgis.solve.elimination.RowSolver;
import otgis.solve.paths.graph.Displacements;
import otgis.solve.paths.graph.Moves;
import otgis.solve.paths.graph.PathModel;

/**
 * A step whose cells lie in memory. Each state is one row problem of {@code transport}, with the later states' values added
 * to the cost.
 *
 * <p>Multipliers count from an anchor: what they paid when it was set has been moved into the cells' gains, so that their
 * last bits do not move the plan at a small epsilon.
 */
public final class ListedTransition implements Transition {
    private static final double INF = Double.POSITIVE_INFINITY;
    /** For a state's mean move, as a share of the points' range. Its error is part of every later date's. */
    private static final double ROW_TOLERANCE = 2e-14;
    /** Roughly how many simple operations a row solve takes for each cell. */
    private static final double SOLVE_WORK = 8;

    public final Moves.Listed moves;
    public final Displacements displacements;
    public final int longestRow;
    public final double[] probabilities;
    /** For each axis, each state's multiplier of the drift, less the anchor's. */
    final double[][] tilts;

    private final double[][] anchoredTilts;
    /** Minus the cost, plus what the anchor pays; minus infinity in a closed cell. */
    private final double[] gains;

    private final int laterStates;
    private final int firstFeature;
    private final Workers workers;

    ListedTransition(PathModel model, int date, Workers workers) {
        this.displacements = new Displacements(model, date);
        this.moves = displacements.moves;
        this.longestRow = moves.longestRow();
        this.probabilities = new double[moves.cells()];
        this.gains = new double[moves.cells()];
        this.tilts = new double[displacements.axes()][moves.states()];
        this.anchoredTilts = new double[displacements.axes()][moves.states()];
        this.laterStates = model.layers().get(date).size();
        this.firstFeature = model.onPoints();
        this.workers = workers;
    }

    /**
     * Drops the anchor, and closes the cells that the drift rules out or that lead to a dead end.
     *
     * @param ahead 0 for a later state that can go on, else minus infinity
     * @return the same for the earlier states
     */
    double[] reset(double[] ahead) {
        double[] alive = new double[moves.states()];
        workers.split(alive.length, moves.meanRow(), (piece, from, to) -> {
            double[] row = new double[longestRow];
            double[] scratch = new double[longestRow];
            for (int s = from; s < to; s++) {
                moves.read(s, ahead, row);
                FAST.addScaled(-1, moves.costs(), moves.start(s), row, 0, moves.length(s));
                alive[s] = displacements.closeOneSided(s, row, scratch) ? 0 : -INF;
                System.arraycopy(row, 0, gains, moves.start(s), moves.length(s));
            }
        });
        for (int axis = 0; axis < tilts.length; axis++) {
            Arrays.fill(tilts[axis], 0);
            Arrays.fill(anchoredTilts[axis], 0);
        }
        return alive;
    }

    public boolean isOpen(int cell) {
        return gains[cell] > -INF;
    }

    /** A positive number for each later state to which open cells lead from the earlier ones that have one. */
    public double[] reach(double[] reached) {
        double[] later = new double[laterStates];
        double[] open = new double[longestRow];
        for (int s = 0; s < reached.length; s++) {
            int start = moves.start(s);
            Arrays.setAll(open, c -> start + c < gains.length && isOpen(start + c) ? 1 : 0);
            moves.spread(s, Math.signum(reached[s]), open, 0, later);
        }
        return later;
    }

    boolean binds(int state, int axis) {
        return displacements.conditionals.get(axis).binds(tilt(state, axis));
    }

    public double tilt(int state, int axis) {
        return anchoredTilts[axis][state] + tilts[axis][state];
    }

    @Override
    public double[] relax(double[] ahead, double[] multipliers, double epsilon) {
        double[] values = new double[moves.states()];
        workers.split(values.length, SOLVE_WORK * moves.meanRow(), (piece, from, to) -> {
            int[] parts = {0, longestRow};
            RowSolver solver = new RowSolver(displacements.conditionals, parts, epsilon, ROW_TOLERANCE);
            for (int s = from; s < to; s++) {
                workers.checkpoint(s, longestRow);
                int length = moves.length(s);
                read(s, ahead, multipliers, solver.base);
                FAST.addScaled(1, gains, moves.start(s), solver.base, 0, length);
                if (length == 0 || FAST.max(solver.base, 0, length) == -INF) {
                    // No open cell leads to this dead end, so it needs no value.
                    continue;
                }
                FAST.affine(1 / epsilon, solver.base, 0, solver.base, 0, length);
                parts[1] = length;
                solver.setParts(parts);
                for (int axis = 0; axis < tilts.length; axis++) {
                    solver.origins[axis] = anchoredTilts[axis][s];
                    solver.multipliers[axis] = tilts[axis][s];
                }
                solver.solve(s);
                for (int axis = 0; axis < tilts.length; axis++) {
                    tilts[axis][s] = solver.multipliers[axis];
                }
                values[s] = epsilon * solver.logSums[0];
                FAST.affine(1 / solver.sums[0], solver.weights, 0, solver.weights, 0, length);
                System.arraycopy(solver.weights, 0, probabilities, moves.start(s), length);
            }
        });
        return values;
    }

    /** Moves the anchor to the latest {@link #relax}, and goes on from there by this share of the way that it moved. */
    void anchor(double[] ahead, double[] multipliers, double[] values, double onward) {
        workers.split(values.length, moves.meanRow(), (piece, from, to) -> {
            double[] row = new double[longestRow];
            double[] scratch = new double[longestRow];
            for (int s = from; s < to; s++) {
                read(s, ahead, multipliers, row);
                FAST.affine(1, row, -values[s], row, 0, moves.length(s));
                for (int axis = 0; axis < tilts.length; axis++) {
                    FAST.addScaled(tilts[axis][s], displacements.read(s, axis, scratch), row, 0, moves.length(s));
                    anchoredTilts[axis][s] += tilts[axis][s];
                    Conditional limits = displacements.conditionals.get(axis);
                    tilts[axis][s] = limits.withinPrice(anchoredTilts[axis][s], onward * tilts[axis][s]);
                }
                FAST.addScaled(1, row, 0, gains, moves.start(s), moves.length(s));
            }
        });
    }

    @Override
    public double[] push(double[] masses) {
        double[] later = new double[laterStates];
        for (int s = 0; s < masses.length; s++) {
            if (masses[s] != 0) {
                moves.spread(s, masses[s], probabilities, moves.start(s), later);
            }
        }
        return later;
    }

    /** Adds the sums of the constraints on moves, and of their squares. */
    void gather(double[] masses, double[] sums, double[] squares) {
        for (int k = 0; k < moves.features().length; k++) {
            double[] feature = moves.features()[k];
            for (int s = 0; s < masses.length && feature.length > 0; s++) {
                sums[firstFeature + k] +=
                        masses[s] * FAST.dot(probabilities, feature, moves.start(s), moves.start(s + 1));
                squares[firstFeature + k] +=
                        masses[s] * FAST.dot(probabilities, feature, feature, moves.start(s), moves.start(s + 1));
            }
        }
    }

    @Override
    public double[] average(double[] ahead, double[] multipliers) {
        double[] means = new double[moves.states()];
        workers.split(means.length, moves.meanRow(), (piece, from, to) -> {
            double[] row = new double[longestRow];
            for (int s = from; s < to; s++) {
                read(s, ahead, multipliers, row);
                means[s] = FAST.dot(probabilities, moves.start(s), row, 0, moves.length(s));
            }
        });
        return means;
    }

    @Override
    public double[] pushChange(double[] masses, double[] changes, double[] ahead, double[] multipliers, double[] sums) {
        double[] later = new double[laterStates];
        RowDirections basis = new RowDirections(this);
        double[] row = new double[longestRow];
        for (int s = 0; s < masses.length; s++) {
            if (masses[s] == 0) {
                continue;
            }
            workers.checkpoint(s, longestRow);
            basis.load(s);
            read(s, ahead, multipliers, row);
            basis.removeExplained(row);
            FAST.affine(masses[s], row, changes[s], row, 0, basis.length);
            FAST.product(1, basis.weights, row, row, 0, basis.length);
            moves.spread(s, 1, row, 0, later);
            for (int k = 0; k < moves.features().length; k++) {
                double[] feature = moves.features()[k];
                sums[firstFeature + k] +=
                        feature.length == 0 ? 0 : FAST.dot(feature, moves.start(s), row, 0, basis.length);
            }
        }
        return later;
    }

    @Override
    public double[] best(double[] ahead, double[] multipliers, boolean costs) {
        return best(ahead, multipliers, costs, new double[moves.states()]);
    }

    /**
     * On the line each state's multiplier is the best one, and every cell counts, closed or not, so that it is a hedge.
     *
     * @param slopes receives those multipliers
     */
    public double[] best(double[] ahead, double[] multipliers, boolean costs, double[] slopes) {
        double[] values = new double[moves.states()];
        workers.split(values.length, SOLVE_WORK * moves.meanRow(), (piece, from, to) -> {
            double[] row = new double[longestRow];
            double[] scratch = new double[longestRow];
            for (int s = from; s < to; s++) {
                int length = moves.length(s);
                read(s, ahead, multipliers, row);
                FAST.addScaled(costs ? -1 : 0, moves.costs(), moves.start(s), row, 0, length);
                if (!costs && !displacements.drift.isHard()) {
                    // Without costs this is a test of feasibility, and a soft drift makes no law infeasible.
                    values[s] = largestOpen(s, row);
                    continue;
                }
                if (tilts.length == 1) {
                    displacements.read(s, 0, scratch);
                    slopes[s] = ConcaveEnvelope.slope(row, scratch, length, tilt(s, 0), displacements.drift);
                    values[s] = length == 0 || Double.isNaN(slopes[s])
                            ? -INF
                            : FAST.max(row, slopes[s], scratch, 0, length);
                    continue;
                }
                for (int axis = 0; axis < tilts.length; axis++) {
                    FAST.addScaled(tilt(s, axis), displacements.read(s, axis, scratch), row, 0, length);
                }
                values[s] = largestOpen(s, row);
            }
        });
        return values;
    }

    /** For each state, the largest of {@code sign} times the cost, plus what lies ahead, whatever the drift. */
    public double[] extreme(double[] ahead, int sign) {
        double[] values = new double[moves.states()];
        double[] row = new double[longestRow];
        for (int s = 0; s < values.length; s++) {
            moves.read(s, ahead, row);
            FAST.addScaled(sign, moves.costs(), moves.start(s), row, 0, moves.length(s));
            values[s] = largestOpen(s, row);
        }
        return values;
    }

    @Override
    public double[] row(int state) {
        double[] later = new double[laterStates];
        moves.spread(state, 1, probabilities, moves.start(state), later);
        return later;
    }

    private double largestOpen(int state, double[] row) {
        double largest = -INF;
        for (int c = 0, start = moves.start(state), length = moves.length(state); c < length; c++) {
            largest = isOpen(start + c) && row[c] > largest ? row[c] : largest;
        }
        return largest;
    }

    private void read(int state, double[] ahead, double[] multipliers, double[] out) {
        moves.read(state, ahead, out);
        for (int k = 0; k < moves.features().length; k++) {
            double[] feature = moves.features()[k];
            if (feature.length > 0 && multipliers[firstFeature + k] != 0) {
                FAST.addScaled(multipliers[firstFeature + k], feature, moves.start(state), out, 0, moves.length(state));
            }
        }
    }
}
