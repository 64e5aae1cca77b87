package otgis.solve;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.problem.GroundCost;
import otgis.problem.Group;
import otgis.problem.Model;

/**
 * A class of costs far above all the others, as users write for "never".
 *
 * @param level lies between the two classes
 * @param gap how many powers of two separate them
 */
record HugeCosts(double level, int gap) {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final int NARROWEST_GAP = 17;
    /** Across a gap this wide, no gain among the ordinary costs can pay for a mass that the tolerance would notice. */
    private static final int DECISIVE_GAP = 36;

    static @Nullable HugeCosts find(Model model, CostScale costs, Workers workers) {
        if (costs.range() <= Math.scalb(model.epsilon(), NARROWEST_GAP)
                || model.couplings().stream().anyMatch(c -> c.cost() instanceof GroundCost)) {
            return null;
        }
        // Differences at the level of rounding, or under epsilon, are not a class of their own.
        double floor = Math.max(model.epsilon(), 1e-9 * Math.abs(costs.least()));
        int lowest = Double.MIN_EXPONENT - 1;
        long[] counts = new long[Double.MAX_EXPONENT + 2 - lowest];
        for (Coupling coupling : model.couplings()) {
            double[] scratch = new double[coupling.columns()];
            for (int i = 0; i < coupling.rows(); i++) {
                workers.checkpoint(i, scratch.length);
                for (double cost : coupling.cost().row(i, scratch)) {
                    double excess = cost - costs.least();
                    counts[Math.getExponent(excess > floor ? excess : floor) - lowest] += cost < INF ? 1 : 0;
                }
            }
        }
        // The widest gap; if there are others, the solve without these cells finds them.
        HugeCosts widest = null;
        int previous = -1;
        for (int k = 0; k < counts.length; k++) {
            if (counts[k] > 0) {
                int gap = k - previous;
                // Index 0 holds the exact zeros, which have no size to compare with.
                if (previous > 0 && gap > (widest == null ? NARROWEST_GAP : widest.gap)) {
                    widest = new HugeCosts(costs.least() + Math.scalb(0.5, k + lowest), gap);
                }
                previous = k;
            }
        }
        return widest;
    }

    boolean isDecisive() {
        return gap >= DECISIVE_GAP;
    }

    Model forbidden(Model model) {
        return model.withCouplings(coupling -> coupling.withCost((i, scratch) -> {
            double[] row = coupling.cost().row(i, scratch);
            for (int j = 0; j < coupling.columns(); j++) {
                scratch[j] = row[j] > level ? INF : row[j];
            }
            return scratch;
        }));
    }

    /** Whether a solution without these cells is one with them too: at its multipliers, none of them would take mass. */
    boolean areIdleIn(Iterate solved, Model full, Workers workers) {
        if (isDecisive() && isBeyondPenalties(full)) {
            return true;
        }
        for (int p = 0; p < solved.plans().size(); p++) {
            Coupling without = solved.model().couplings().get(p);
            Coupling with = full.couplings().get(p);
            Coupling leftOut = with.withCost((i, scratch) -> {
                double[] kept = without.cost().row(i, new double[scratch.length]);
                double[] row = with.cost().row(i, scratch);
                Arrays.setAll(
                        scratch,
                        j -> kept[j] == INF || without.isClosedRow(i) || without.closedColumns()[j] ? row[j] : INF);
                return scratch;
            });
            PlanState plan = solved.plans().get(p);
            double[][] used = DualBound.cheapest(
                    Pull.potentials(without, solved.multipliers()), plan.conditionalMultipliers(), null, workers);
            double[][] idle = DualBound.cheapest(
                    Pull.potentials(leftOut, solved.multipliers()), plan.conditionalMultipliers(), null, workers);
            for (int part = 0; part < used.length; part++) {
                for (int i = 0; i < with.rows(); i++) {
                    double price =
                            without.isClosedRow(i) || used[part][i] == INF ? plan.rowMultipliers()[i] : used[part][i];
                    if (!with.isClosedRow(i) && idle[part][i] < price + 100 * full.epsilon()) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private boolean isBeyondPenalties(Model full) {
        return Stream.concat(
                        full.groups().stream().map(Group::limits),
                        full.couplings().stream().map(Coupling::rowLimits))
                .allMatch(limits -> limits.isHard() || 1e10 * Math.min(limits.stiffness(), limits.price()) < level);
    }
}
