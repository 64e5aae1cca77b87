package otgis.solve.paths.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import otgis.numeric.Mehrotra;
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

    /** Part 0 is the slack to the hinge's upper end, whose dual is large for a multiplier under it. Part 1 is its mirror. */
    private static final class Pair {
        final Hinge hinge;
        final double[] parts = new double[2];
        final double[] duals = new double[2];
        final double[] dualSteps = new double[2];
        final double[] aims = new double[2];
        final double[] keptAims = new double[2];
        /** How much part 0 grows, and part 1 shrinks. */
        double step;

        Pair(Hinge hinge) {
            this.hinge = hinge;
        }

        double product(int side, double primal, double dual) {
            return (parts[side] + primal * (side == 0 ? step : -step)) * (duals[side] + dual * dualSteps[side]);
        }

        double stiffness() {
            return duals[0] / parts[0] + duals[1] / parts[1];
        }

        /** The step if the multiplier stayed where it is. */
        double idleStep() {
            return (aims[0] / parts[0] - duals[0] - (aims[1] / parts[1] - duals[1])) / stiffness();
        }
    }

    final double[] multipliers;
    final double[] steps;

    private final double[] centres;
    private final List<Pair> pairs = new ArrayList<>();
    private final double[] keptSteps;
    private final double give;
    private final double firstProduct;

    FlowLimits(PathModel model, double scale) {
        multipliers = new double[model.shared()];
        steps = new double[multipliers.length];
        centres = new double[multipliers.length];
        keptSteps = new double[multipliers.length];
        give = GIVE / scale;
        Hinge.of(model, centres).forEach(hinge -> pairs.add(new Pair(hinge)));
        firstProduct = BARRIER_SHARE * scale / Math.max(1, pairs.size());
        for (Pair pair : pairs) {
            // Start centred at the multiplier 0: both products are equal, and the duals differ by the hinge's place.
            double place = pair.hinge.place();
            double near = firstProduct / pair.hinge.weight();
            double smaller = (near + near * near / (Math.hypot(place, near) + Math.abs(place))) / 2;
            pair.duals[0] = smaller + Math.max(place, 0);
            pair.duals[1] = smaller + Math.max(-place, 0);
            Arrays.setAll(pair.parts, side -> firstProduct / pair.duals[side]);
        }
    }

    double[] compliances() {
        double[] compliances = new double[steps.length];
        Arrays.fill(compliances, give);
        pairs.forEach(pair -> compliances[pair.hinge.constraint()] += 1 / pair.stiffness());
        return compliances;
    }

    /** The right sides, less the compliances times the steps taken so far. */
    double[] wanted() {
        double[] wanted = compliances();
        Arrays.setAll(wanted, t -> -wanted[t] * steps[t]);
        double[] ends = new double[wanted.length];
        for (int k = pairs.size() - 1; k >= 0; k--) {
            // Counted from the nearer end, so that a small part keeps its digits.
            Pair pair = pairs.get(k);
            int t = pair.hinge.constraint();
            boolean high = pair.parts[0] < pair.parts[1];
            ends[t] += high ? pair.hinge.weight() : -pair.hinge.weight();
            wanted[t] += (high ? -pair.parts[0] : pair.parts[1]) - pair.idleStep();
        }
        Arrays.setAll(wanted, t -> centres[t] + ends[t] + wanted[t]);
        return wanted;
    }

    /** Starts a direction that aims every product at {@code level} times its first value. */
    void aim(double level, double trust) {
        Arrays.fill(steps, 0);
        for (Pair pair : pairs) {
            pair.aims[0] = level * firstProduct - trust * pair.step * pair.dualSteps[0];
            pair.aims[1] = level * firstProduct + trust * pair.step * pair.dualSteps[1];
        }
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
        for (Pair pair : pairs) {
            for (int side = 0; side < 2; side++) {
                pair.keptAims[side] = pair.aims[side];
                pair.aims[side] += towards(level * firstProduct, pair.product(side, primal, dual));
            }
        }
    }

    /** Goes back to the direction before {@link #recentre}. */
    void restore() {
        System.arraycopy(keptSteps, 0, steps, 0, steps.length);
        pairs.forEach(pair -> System.arraycopy(pair.keptAims, 0, pair.aims, 0, 2));
    }

    /** Derives the pairs' steps from the multipliers'. */
    @Override
    public void finish(double[] steepest) {
        for (Pair pair : pairs) {
            double change = steps[pair.hinge.constraint()];
            pair.step = pair.idleStep() + change / pair.stiffness();
            // The dual of the larger part is the smaller, and comes from its product. The other follows the multiplier.
            int far = pair.parts[0] > pair.parts[1] ? 0 : 1;
            int sign = 1 - 2 * far;
            pair.dualSteps[far] =
                    (pair.aims[far] - sign * pair.duals[far] * pair.step) / pair.parts[far] - pair.duals[far];
            pair.dualSteps[1 - far] = pair.dualSteps[far] + sign * change;
            steepest[0] = Math.max(steepest[0], Math.max(-pair.step / pair.parts[0], pair.step / pair.parts[1]));
            steepest[1] = Math.max(
                    steepest[1], -Math.min(pair.dualSteps[0] / pair.duals[0], pair.dualSteps[1] / pair.duals[1]));
        }
    }

    @Override
    public double gap(double primal, double dual) {
        double gap = 0;
        for (Pair pair : pairs) {
            gap += pair.product(0, primal, dual) + pair.product(1, primal, dual);
        }
        return gap;
    }

    @Override
    public void advance(double primal, double dual) {
        Arrays.setAll(multipliers, t -> multipliers[t] + dual * steps[t]);
        for (Pair pair : pairs) {
            pair.parts[0] += primal * pair.step;
            pair.parts[1] -= primal * pair.step;
            Arrays.setAll(pair.duals, side -> pair.duals[side] + dual * pair.dualSteps[side]);
        }
    }
}
