package otgis.solve.paths.interior;

import static otgis.numeric.Loops.FAST;

import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.Mehrotra;
import otgis.solve.paths.graph.Moves;
import otgis.solve.paths.passes.ListedTransition;

/**
 * One step of the linear programme over flows: each open cell's mass p and reduced cost r, both positive. The reduced costs
 * start feasible and stay so. A direction is the masses after a full step, which are aim / r + (p / r) fall, with the fall in
 * the reduced costs, which is ahead - value + tilt move.
 */
final class FlowStep implements Mehrotra.Pairs {
    /** How many numbers it keeps for each cell. */
    static final int ARRAYS = 9;

    final Moves.Listed moves;
    /** The ratios p / r. A closed cell has 0. */
    final double[] weights;
    /** Each cell's move over the root of its state's weighted sum of squared moves. */
    final double[] directions;

    private final ListedTransition transition;
    private final double[] masses;
    private final double[] reduced;
    private final double[] flows;
    private final double[] falls;
    private final double[] keptFlows;
    private final double[] keptFalls;
    private final double[] row;
    private final int laterStates;
    private final double firstProduct;

    /** @param scale the size of the differences in the cost */
    FlowStep(ListedTransition transition, int laterStates, double scale) {
        this.transition = transition;
        this.laterStates = laterStates;
        moves = transition.moves;
        masses = new double[moves.cells()];
        reduced = new double[masses.length];
        weights = new double[masses.length];
        directions = new double[masses.length];
        flows = new double[masses.length];
        falls = new double[masses.length];
        keptFlows = new double[masses.length];
        keptFalls = new double[masses.length];
        row = new double[transition.longestRow];
        firstProduct = scale / masses.length;
    }

    /**
     * Gives each state a value that puts all its reduced costs at or above the scale, and returns those values.
     *
     * @param reached positive for the earlier states to which open cells lead
     */
    double[] start(double[] ahead, double[] reached, double scale) {
        double[] values = transition.extreme(ahead, -1);
        for (int s = 0; s < values.length; s++) {
            values[s] = reached[s] > 0 ? values[s] + scale : 0;
            moves.read(s, ahead, row);
            for (int c = moves.start(s); c < moves.start(s + 1); c++) {
                boolean open = reached[s] > 0 && transition.isOpen(c);
                reduced[c] = open ? moves.costs()[c] + values[s] - row[c - moves.start(s)] : 1;
                masses[c] = open ? firstProduct / reduced[c] : 0;
            }
        }
        advance(0, 0);
        return values;
    }

    /** Takes a step, and finds the weights for the next. */
    @Override
    public void advance(double primal, double dual) {
        for (int c = 0; c < masses.length; c++) {
            masses[c] += primal * (flows[c] - masses[c]);
            reduced[c] -= masses[c] > 0 ? dual * falls[c] : 0;
            weights[c] = masses[c] / reduced[c];
        }
        for (int s = 0; s < moves.states() && transition.displacements.axes() > 0; s++) {
            int from = moves.start(s);
            int to = moves.start(s + 1);
            System.arraycopy(transition.displacements.read(s, 0, row), 0, directions, from, to - from);
            double squares = FAST.dot(weights, directions, directions, from, to);
            FAST.affine(squares > 0 ? 1 / Math.sqrt(squares) : 0, directions, 0, directions, from, to);
        }
    }

    /** Starts a direction that aims each product p r at {@code level} times its first value. */
    void aim(double level, double trust) {
        for (int c = 0; c < masses.length; c++) {
            // Mehrotra's second-order term, from the direction before.
            double product = level * firstProduct + trust * (flows[c] - masses[c]) * falls[c];
            flows[c] = masses[c] > 0 ? product / reduced[c] : 0;
            falls[c] = 0;
        }
    }

    /** Keeps the direction, and aims again at the products that steps of these lengths would leave far from the level. */
    void recentre(double level, double primal, double dual) {
        System.arraycopy(flows, 0, keptFlows, 0, flows.length);
        System.arraycopy(falls, 0, keptFalls, 0, falls.length);
        for (int c = 0; c < masses.length; c++) {
            double product = (masses[c] + primal * (flows[c] - masses[c])) * (reduced[c] - dual * falls[c]);
            flows[c] += masses[c] > 0 ? FlowLimits.towards(level * firstProduct, product) / reduced[c] : 0;
        }
    }

    /** Goes back to the direction before {@link #recentre}. */
    void restore() {
        System.arraycopy(keptFlows, 0, flows, 0, flows.length);
        System.arraycopy(keptFalls, 0, falls, 0, falls.length);
    }

    /**
     * Adds changes of what lies ahead and of the states' values to the direction, with the tilts that give each state's flows
     * the mean move 0.
     *
     * @param onMoves the changes of the multipliers of the constraints on moves
     * @param sums receives what the flows add to those constraints
     * @param leaving receives the flow out of each earlier state
     * @param kept if false, the direction is neither used nor changed, which makes this a product with Newton's matrix
     * @return the flow into each later state
     */
    double[] respond(double[] ahead, double[] values, double[] onMoves, double[] sums, double[] leaving, boolean kept) {
        double[] arriving = new double[laterStates];
        double[][] features = moves.features();
        int[] present = Indices.where(features.length, k -> features[k].length > 0);
        for (int s = 0; s < values.length; s++) {
            int start = moves.start(s);
            int length = moves.length(s);
            moves.read(s, ahead, row);
            for (int k : present) {
                FAST.addScaled(onMoves[k], features[k], start, row, 0, length);
            }
            double drift = kept ? FAST.dot(flows, directions, start, start + length) : 0;
            for (int c = 0; c < length; c++) {
                row[c] -= values[s];
                drift += weights[start + c] * directions[start + c] * row[c];
            }
            FAST.addScaled(-drift, directions, start, row, 0, length);
            if (kept) {
                FAST.addScaled(1, row, 0, falls, start, length);
            }
            for (int c = 0; c < length; c++) {
                row[c] *= weights[start + c];
            }
            if (kept) {
                FAST.addScaled(1, flows, start, row, 0, length);
                System.arraycopy(row, 0, flows, start, length);
            }
            for (int k : present) {
                sums[k] += FAST.dot(features[k], start, row, 0, length);
            }
            leaving[s] = FAST.sum(row, 0, length);
            moves.spread(s, 1, row, 0, arriving);
        }
        return arriving;
    }

    @Override
    public void finish(double[] steepest) {
        double primal = steepest[0];
        double dual = steepest[1];
        for (int c = 0; c < masses.length; c++) {
            if (masses[c] > 0) {
                primal = masses[c] - flows[c] > primal * masses[c] ? 1 - flows[c] / masses[c] : primal;
                dual = falls[c] > dual * reduced[c] ? falls[c] / reduced[c] : dual;
            }
        }
        steepest[0] = primal;
        steepest[1] = dual;
    }

    @Override
    public double gap(double primal, double dual) {
        double gap = 0;
        for (int c = 0; c < masses.length; c++) {
            gap += (masses[c] + primal * (flows[c] - masses[c])) * (reduced[c] - dual * falls[c]);
        }
        return gap;
    }

    /** The sum of the weights into each later state. */
    double[] weightsIn() {
        double[] sums = new double[laterStates];
        for (int s = 0; s < moves.states(); s++) {
            moves.spread(s, 1, weights, moves.start(s), sums);
        }
        return sums;
    }

    /** The sum of the weights out of each earlier state. */
    double[] weightsOut() {
        return Doubles.of(moves.states(), s -> FAST.sum(weights, moves.start(s), moves.start(s + 1)));
    }

    /** Makes the transition's conditional laws those of the masses. */
    void writeProbabilities() {
        for (int s = 0; s < moves.states(); s++) {
            double mass = FAST.sum(masses, moves.start(s), moves.start(s + 1));
            FAST.affine(
                    mass > 0 ? 1 / mass : 0, masses, 0, transition.probabilities, moves.start(s), moves.start(s + 1));
        }
    }
}
