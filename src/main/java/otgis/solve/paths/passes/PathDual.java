package otgis.solve.paths.passes;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import otgis.numeric.Workers;
import otgis.solve.paths.graph.Moves;
import otgis.solve.paths.graph.PathModel;

/**
 * The law of paths that belongs to the shared multipliers. A backward pass finds every state's value and conditional law,
 * and a forward pass finds the masses. The constraints' sums are the slope of the first state's value.
 */
public final class PathDual {
    public final List<Transition> transitions;
    /** The masses of each date's states. */
    public final double[][] masses;
    /** The shared multipliers less the anchor's. */
    public double[] offsets;

    public double[] sums;
    public double[] squares;
    public double epsilon;

    private final PathModel model;
    private final double[] anchor;
    private final double[][] aheads;
    private final double[][] values;
    private boolean hasLaw;

    public PathDual(PathModel model, Workers workers) {
        this(model, new ArrayList<>());
        for (Moves moves : model.moves()) {
            transitions.add(
                    moves instanceof Moves.OnGrids grids
                            ? new GridTransition(grids, workers)
                            : new ListedTransition(model, transitions.size(), workers));
        }
    }

    private PathDual(PathModel model, List<Transition> transitions) {
        this.model = model;
        this.transitions = transitions;
        masses = new double[model.dates()][];
        aheads = new double[model.dates()][];
        values = new double[model.dates()][];
        anchor = new double[model.shared()];
        offsets = new double[model.shared()];
        sums = new double[model.shared()];
        squares = new double[model.shared()];
    }

    /** Sets every multiplier to 0 and closes the cells that cannot be used. It returns whether any path is left. */
    public boolean reset() {
        Arrays.fill(anchor, 0);
        offsets = new double[anchor.length];
        double[] alive = new double[model.layers().get(model.dates() - 1).size()];
        for (int t = model.dates() - 1; t >= 0; t--) {
            alive = transitions.get(t) instanceof ListedTransition listed
                    ? listed.reset(alive)
                    : new double[model.layers().get(t - 1).size()];
        }
        return alive[0] == 0;
    }

    /** The dual of some of the dates, from this one on. It shares their steps with this, closed cells and all. */
    public PathDual piece(PathModel piece, int from, Workers workers) {
        List<Transition> own = new ArrayList<>(transitions.subList(from, from + piece.dates()));
        if (from > 0) {
            double[] alive = own.get(1) instanceof ListedTransition next
                    ? next.extreme(new double[piece.layers().get(1).size()], 0)
                    : new double[piece.layers().get(0).size()];
            ListedTransition entry = new ListedTransition(piece, 0, workers);
            entry.reset(alive);
            own.set(0, entry);
        }
        return new PathDual(piece, own);
    }

    /** Whether some pass or method has chosen the conditional laws. */
    public boolean hasLaw() {
        return hasLaw;
    }

    public boolean isListed() {
        return transitions.stream().allMatch(ListedTransition.class::isInstance);
    }

    public ListedTransition listed(int date) {
        return (ListedTransition) transitions.get(date);
    }

    /** The masses of the states from which the step into this date begins. */
    public double[] massesBefore(int date) {
        return date == 0 ? new double[] {1} : masses[date - 1];
    }

    /** Makes both passes at these offsets and this epsilon. */
    public void evaluate(double[] at, double weight) {
        adopt(at);
        epsilon = weight;
        for (int t = model.dates() - 1; t >= 0; t--) {
            aheads[t] = withPayments(t, t + 1 < values.length ? values[t + 1] : new double[0], at);
            values[t] = transitions.get(t).relax(aheads[t], at, epsilon);
        }
        sums = new double[anchor.length];
        squares = new double[anchor.length];
        for (int t = 0; t < model.dates(); t++) {
            masses[t] = transitions.get(t).push(massesBefore(t));
            model.layers().get(t).gather(masses[t], sums);
            model.layers().get(t).gatherSquares(masses[t], squares);
            if (transitions.get(t) instanceof ListedTransition listed) {
                listed.gather(massesBefore(t), sums, squares);
            }
        }
    }

    /** Takes the multipliers from a method that has written the conditional laws itself. It leaves the masses and sums stale. */
    public void adopt(double[] multipliers) {
        offsets = multipliers;
        hasLaw = true;
    }

    /** The first state's value, less the anchor's. */
    public double value() {
        return values[0][0];
    }

    /** About how far rounding can move {@link #value}. */
    public double noise() {
        double size = 0;
        for (int t = 0; t < aheads.length; t++) {
            size += epsilon;
            for (int s = 0; s < aheads[t].length; s++) {
                size += masses[t][s] * Math.abs(aheads[t][s]);
            }
        }
        return Math.ulp(size);
    }

    public double[] multipliers() {
        double[] total = anchor.clone();
        FAST.addScaled(1, offsets, total, 0, total.length);
        return total;
    }

    /**
     * Counts the multipliers from where they are now, if every cell is in memory. The law must then be evaluated again.
     *
     * @param onward the share of their latest move by which the states' own multipliers go on
     */
    public void anchor(double onward) {
        if (isListed()) {
            for (int t = 0; t < model.dates(); t++) {
                listed(t).anchor(aheads[t], offsets, values[t], onward);
            }
            FAST.addScaled(1, offsets, anchor, 0, anchor.length);
            offsets = new double[anchor.length];
        }
    }

    /** Epsilon times the curvature of the first state's value, times a step of the multipliers. */
    public double[] multiply(double[] step) {
        double[][] changes = new double[model.dates()][];
        double[] later = {};
        for (int t = model.dates() - 1; t >= 0; t--) {
            changes[t] = withPayments(t, later, step);
            later = transitions.get(t).average(changes[t], step);
        }
        double[] out = new double[step.length];
        double[] moved = {0};
        for (int t = 0; t < model.dates(); t++) {
            moved = transitions.get(t).pushChange(massesBefore(t), moved, changes[t], step, out);
            model.layers().get(t).gather(moved, out);
        }
        return out;
    }

    /** No law with the wanted drift gains more than this from what the multipliers pay, less the cost if it counts. */
    public double greatestGain(double[] multipliers, boolean costs) {
        double[] later = {};
        for (int t = model.dates() - 1; t >= 0; t--) {
            later = transitions.get(t).best(withPayments(t, later, multipliers), multipliers, costs);
        }
        return later[0];
    }

    /** At least the largest cost of a path if the sign is 1, and at most the smallest if it is -1. */
    public double extremeCost(int sign) {
        double[] later = new double[model.layers().get(model.dates() - 1).size()];
        for (int t = model.dates() - 1; t >= 0; t--) {
            if (model.moves().get(t) instanceof Moves.OnGrids grids) {
                double extreme = FAST.max(later, 0, later.length)
                        + (sign > 0 ? grids.cost().ceiling() : 0);
                later = new double[grids.from().length];
                Arrays.fill(later, extreme);
            } else {
                later = listed(t).extreme(later, sign);
            }
        }
        return sign * later[0];
    }

    /** What the multipliers pay on a date, plus the values of its states, which the last date lacks. */
    public double[] withPayments(int date, double[] stateValues, double[] multipliers) {
        double[] ahead = model.layers().get(date).spread(multipliers);
        FAST.addScaled(1, stateValues, ahead, 0, stateValues.length);
        return ahead;
    }
}
