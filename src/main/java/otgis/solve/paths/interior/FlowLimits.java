package otgis.solve.paths.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import otgis.numeric.Mehrotra;
import otgis.numeric.Mehrotra.Pair;
import otgis.solve.paths.graph.Hinge;
import otgis.solve.paths.graph.PathModel;

/**
 * The shared constraints in the linear programme over flows. Each {@link Hinge} moves its sum from the centre by up to its weight
 * either way, so it has two slacks that add up to twice that weight. Their duals differ by the multiplier's distance from the
 * hinge. Eliminating them leaves one equation for each constraint: new sum + compliance step = {@link #wanted}.
 */
final class FlowLimits implements Mehrotra.Pairs {
    /** An equation's compliance, over the cost's scale. It keeps multipliers finite when no law is strictly inside. */
    private static final double GIVE = 1e-14;
    /** The barrier on all hinges together, as a share of that on one step's cells. */
    private static final double BARRIER_SHARE = 0.3;

    /** Gondzio's correctors leave a product alone if it is within this factor of its aim. */
    private static final double NEAR_CENTRE = 10;

    /** A hinge's slacks to its upper and lower end. The upper one's dual is large for a multiplier under the hinge. */
    private record Ends(Hinge hinge, Pair upper, Pair lower) {
        double stiffness() {
            return upper.dual / upper.value + lower.dual / lower.value;
        }

        /** How much the upper slack would grow, and the lower one shrink, if the multiplier stayed where it is. */
        double idleStep() {
            return (upper.aim / upper.value - upper.dual - (lower.aim / lower.value - lower.dual)) / stiffness();
        }
    }

    final double[] multipliers;
    final double[] steps;

    private final double[] centres;
    private final List<Ends> hinges = new ArrayList<>();
    private final List<Pair> pairs = new ArrayList<>();
    private final double[] keptAims;
    private final double[] keptSteps;
    private final double give;
    private final double firstProduct;

    FlowLimits(PathModel model, double scale) {
        multipliers = new double[model.shared()];
        steps = new double[multipliers.length];
        centres = new double[multipliers.length];
        keptSteps = new double[multipliers.length];
        give = GIVE / scale;
        List<Hinge> all = Hinge.of(model, centres);
        keptAims = new double[2 * all.size()];
        firstProduct = BARRIER_SHARE * scale / Math.max(1, all.size());
        for (Hinge hinge : all) {
            // Start centred at the multiplier 0: both products are equal, and the duals differ by the hinge's place.
            double place = hinge.place();
            double near = firstProduct / hinge.weight();
            double smaller = (near + near * near / (Math.hypot(place, near) + Math.abs(place))) / 2;
            hinges.add(new Ends(hinge, addPair(smaller + Math.max(place, 0)), addPair(smaller + Math.max(-place, 0))));
        }
    }

    private Pair addPair(double dual) {
        pairs.add(new Pair(firstProduct / dual, dual));
        return pairs.get(pairs.size() - 1);
    }

    double[] compliances() {
        double[] compliances = new double[steps.length];
        Arrays.fill(compliances, give);
        hinges.forEach(ends -> compliances[ends.hinge.constraint()] += 1 / ends.stiffness());
        return compliances;
    }

    /** The right sides, less the compliances times the steps taken so far. */
    double[] wanted() {
        double[] wanted = compliances();
        Arrays.setAll(wanted, t -> -wanted[t] * steps[t]);
        double[] nearerEnds = new double[wanted.length];
        for (int k = hinges.size() - 1; k >= 0; k--) {
            // The sum is counted from the nearer end, so that a small slack keeps its digits.
            Ends ends = hinges.get(k);
            int t = ends.hinge.constraint();
            boolean high = ends.upper.value < ends.lower.value;
            nearerEnds[t] += high ? ends.hinge.weight() : -ends.hinge.weight();
            wanted[t] += (high ? -ends.upper.value : ends.lower.value) - ends.idleStep();
        }
        Arrays.setAll(wanted, t -> centres[t] + nearerEnds[t] + wanted[t]);
        return wanted;
    }

    /** Starts a direction that aims every product at {@code level} times its first value. */
    void aim(double level, double trust) {
        Arrays.fill(steps, 0);
        pairs.forEach(pair -> pair.aimAt(level * firstProduct, trust));
    }

    /** The change that brings a product near its aim. One that is far too large is only lowered a little. */
    static double towards(double aim, double product) {
        return product < aim / NEAR_CENTRE
                ? aim / NEAR_CENTRE - product
                : Math.max(-NEAR_CENTRE * aim, Math.min(0, NEAR_CENTRE * aim - product));
    }

    /** Keeps the direction, and aims again at the products that steps of these lengths would leave far from the level. */
    void recentre(double level, double primal, double dual) {
        System.arraycopy(steps, 0, keptSteps, 0, steps.length);
        Arrays.setAll(keptAims, k -> pairs.get(k).aim);
        pairs.forEach(pair -> pair.aim += towards(level * firstProduct, pair.gap(primal, dual)));
    }

    /** Goes back to the direction before {@link #recentre}. */
    void restore() {
        System.arraycopy(keptSteps, 0, steps, 0, steps.length);
        for (int k = 0; k < keptAims.length; k++) {
            pairs.get(k).aim = keptAims[k];
        }
    }

    /** Derives the pairs' steps from the multipliers'. */
    @Override
    public void finish(double[] steepest) {
        for (Ends ends : hinges) {
            double change = steps[ends.hinge.constraint()];
            double move = ends.idleStep() + change / ends.stiffness();
            ends.upper.stepValue(move);
            ends.lower.stepValue(-move);
            // The smaller dual keeps the step from its product, and the larger follows the multiplier.
            if (ends.upper.value > ends.lower.value) {
                ends.lower.dualStep = ends.upper.dualStep + change;
            } else {
                ends.upper.dualStep = ends.lower.dualStep - change;
            }
        }
        pairs.forEach(pair -> pair.finish(steepest));
    }

    @Override
    public double gap(double primal, double dual) {
        return pairs.stream().mapToDouble(pair -> pair.gap(primal, dual)).sum();
    }

    @Override
    public void advance(double primal, double dual) {
        Arrays.setAll(multipliers, t -> multipliers[t] + dual * steps[t]);
        pairs.forEach(pair -> pair.advance(primal, dual));
    }
}
