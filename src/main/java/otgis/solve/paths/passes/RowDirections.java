package otgis.solve.paths.passes;

import static otgis.numeric.Loops.FAST;

/** One state's probabilities, and an orthonormal basis of the moves that its own multipliers hold in place. */
public final class RowDirections {
    /** A move with under this share of its second moment left depends on the directions before it. */
    private static final double DEPENDENT = 1e-20;

    public final double[] weights;
    public final double[][] directions;
    public int length;
    public int count;

    private final ListedTransition transition;

    public RowDirections(ListedTransition transition) {
        this.transition = transition;
        this.weights = new double[transition.longestRow];
        this.directions = new double[transition.displacements.axes()][transition.longestRow];
    }

    public void load(int state) {
        length = transition.moves.length(state);
        System.arraycopy(transition.probabilities, transition.moves.start(state), weights, 0, length);
        count = 0;
        for (int axis = 0; axis < directions.length; axis++) {
            if (transition.binds(state, axis)) {
                double[] direction = transition.displacements.read(state, axis, directions[count]);
                double before = FAST.dot(weights, direction, direction, 0, length);
                removeExplained(direction);
                double variance = FAST.dot(weights, direction, direction, 0, length);
                if (variance > DEPENDENT * before) {
                    FAST.affine(1 / Math.sqrt(variance), direction, 0, direction, 0, length);
                    count++;
                }
            }
        }
    }

    /** Takes from a function on the cells its mean, and the part that the moves explain. */
    void removeExplained(double[] values) {
        FAST.affine(1, values, -FAST.dot(weights, values, 0, length), values, 0, length);
        for (int k = 0; k < count; k++) {
            FAST.addScaled(-FAST.dot(weights, directions[k], values, 0, length), directions[k], values, 0, length);
        }
    }
}
