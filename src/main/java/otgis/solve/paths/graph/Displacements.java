package otgis.solve.paths.graph;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.List;
import otgis.problem.Cells;
import otgis.problem.Conditional;

/** The moves y - x of one step's cells, whose conditional means are constrained. */
public final class Displacements {
    /** A move under so many roundings of the positions is no move. */
    private static final double ROUNDINGS = 8;

    public final Moves.Listed moves;
    public final PathModel.Drift drift;
    /** One for each axis, or none if the drift is free. */
    public final List<Conditional> conditionals = new ArrayList<>();

    private final double[][] from;
    private final double[][] to;
    private final double[] roundings;

    /** The step into this date. The one into the first date has no constraint. */
    public Displacements(PathModel model, int date) {
        moves = model.listed(date);
        drift = model.drift();
        to = model.layers().get(date).positions();
        from = date == 0 || drift.isFree()
                ? new double[0][]
                : model.layers().get(date - 1).positions();
        roundings = new double[from.length];
        for (int axis = 0; axis < from.length; axis++) {
            double high = Math.max(FAST.max(from[axis], 0, from[axis].length), FAST.max(to[axis], 0, to[axis].length));
            double low = Math.min(FAST.min(from[axis], 0, from[axis].length), FAST.min(to[axis], 0, to[axis].length));
            roundings[axis] = ROUNDINGS * Math.ulp(Math.max(Math.abs(low), Math.abs(high)));
            int own = axis;
            Cells move = (state, out) -> read(state, own, out);
            double unit = high > low ? high - low : 1;
            conditionals.add(
                    new Conditional("drift", "the drift", move, drift.lower(), drift.upper(), unit, 0, drift.price()));
        }
    }

    public int axes() {
        return from.length;
    }

    public double[] read(int state, int axis, double[] out) {
        double x = from[axis][state];
        double[] targets = to[axis];
        double rounding = roundings[axis];
        for (int c = 0, start = moves.start(state), length = moves.length(state); c < length; c++) {
            double move = targets[moves.target(start + c)] - x;
            out[c] = Math.abs(move) <= rounding ? 0 : move;
        }
        return out;
    }

    /**
     * Closes the cells of a state that no law with this drift can use, by giving them minus infinity: where the state can
     * move only one way, it must stay.
     *
     * @return whether a cell is left
     */
    public boolean closeOneSided(int state, double[] gains, double[] scratch) {
        int length = moves.length(state);
        for (boolean changed = drift.isHard(); changed; ) {
            changed = false;
            for (int axis = 0; axis < axes(); axis++) {
                read(state, axis, scratch);
                boolean up = false;
                boolean down = false;
                for (int c = 0; c < length; c++) {
                    up |= gains[c] > Double.NEGATIVE_INFINITY && scratch[c] > 0;
                    down |= gains[c] > Double.NEGATIVE_INFINITY && scratch[c] < 0;
                }
                if (up != down && (up ? drift.upper() : drift.lower()) == 0) {
                    changed = true;
                    for (int c = 0; c < length; c++) {
                        gains[c] = scratch[c] == 0 ? gains[c] : Double.NEGATIVE_INFINITY;
                    }
                }
            }
        }
        return length > 0 && FAST.max(gains, 0, length) > Double.NEGATIVE_INFINITY;
    }
}
