package otgis.solve.paths.check;

import otgis.problem.Conditional;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.solve.paths.graph.PathModel;
import otgis.solve.paths.passes.ListedTransition;
import otgis.solve.paths.passes.PathDual;

/** The check of a law of paths. Every figure is summed from its conditional probabilities, whatever method chose them. */
public final class PathAudit {
    /** The mean move along the steps together, and by how much the states miss their limits, in the points' units. */
    public record Drift(double mean, double violation, double multiplier) {}

    private final double[] sums;
    private final double[] multipliers;
    private final double cost;
    private final Drift drift;
    private double residual;
    private double maxViolation;
    private double penalty;
    private double driftPenalty;
    private double slack;
    private double complementarity;

    public PathAudit(PathModel model, PathDual dual) {
        sums = dual.sums;
        multipliers = allowed(model, dual.multipliers());
        cost = dual.cost();
        model.groups().forEach(this::check);
        drift = checkDrift(model, dual);
    }

    /** The nearest multipliers at which the dual is finite. */
    public static double[] allowed(PathModel model, double[] multipliers) {
        double[] allowed = multipliers.clone();
        for (Group group : model.groups()) {
            Limits limits = group.limits();
            for (int k = 0, t = group.start(); k < group.size(); k++, t++) {
                allowed[t] = Math.max(limits.leastMultiplier(k), Math.min(allowed[t], limits.greatestMultiplier(k)));
            }
        }
        return allowed;
    }

    /** The dual at epsilon 0: no law that meets the constraints has a smaller objective. */
    public static double lowerBound(PathModel model, PathDual dual, double[] multipliers, boolean costs) {
        double bound = -dual.greatestGain(multipliers, costs);
        for (Group group : model.groups()) {
            bound += group.dual(multipliers);
        }
        return bound;
    }

    private void check(Group group) {
        Limits limits = group.limits();
        double violation = 0;
        for (int k = 0, t = group.start(); k < group.size(); k++, t++) {
            double miss = limits.isHard() ? sums[t] - limits.wanted(k, 0, sums[t]) : 0;
            violation += Math.abs(miss);
            maxViolation = Math.max(maxViolation, Math.abs(miss) * group.unit(k));
            penalty += limits.penalty(k, sums[t]);
            slack += multipliers[t] * miss;
            complementarity += multipliers[t] * (sums[t] - miss) - limits.dual(k, multipliers[t]);
        }
        residual = Math.max(residual, violation);
    }

    private Drift checkDrift(PathModel model, PathDual dual) {
        double mean = 0;
        double violation = 0;
        double multiplier = 0;
        double paid = 0;
        for (int t = 1; t < model.dates() && !model.drift().isFree(); t++) {
            ListedTransition step = dual.listed(t);
            double[] masses = dual.massesBefore(t);
            for (int axis = 0; axis < step.displacements.axes(); axis++) {
                Conditional limits = step.displacements.conditionals.get(axis);
                double[] drifts = step.drifts(axis);
                double missed = 0;
                for (int s = 0; s < masses.length; s++) {
                    double miss = drifts[s] - limits.wanted(step.tilt(s, axis), drifts[s]);
                    double distance = masses[s] * Math.abs(drifts[s] - limits.wanted(0, drifts[s]));
                    paid += limits.isHard() ? 0 : distance;
                    mean += masses[s] * drifts[s];
                    missed += masses[s] * Math.abs(miss);
                    slack += masses[s] * step.tilt(s, axis) * miss;
                    multiplier += masses[s] * step.tilt(s, axis);
                }
                violation += missed;
                residual = Math.max(residual, missed / limits.unit());
                maxViolation = Math.max(maxViolation, missed);
            }
        }
        driftPenalty = paid > 0 ? model.drift().price() * paid : 0;
        return new Drift(mean, model.drift().isHard() ? violation : paid, multiplier);
    }

    /** What the law gives for a shared constraint. */
    public double sum(int constraint) {
        return sums[constraint];
    }

    public double multiplier(int constraint) {
        return multipliers[constraint];
    }

    public double cost() {
        return cost;
    }

    public Drift drift() {
        return drift;
    }

    public double residual() {
        return residual;
    }

    public double penalty() {
        return penalty + driftPenalty;
    }

    /** The part of the penalty that the states' values hold already. */
    public double driftPenalty() {
        return driftPenalty;
    }

    /** The cost and penalties, and to first order what mending the violations would change. */
    public double upperBound() {
        return cost + penalty() + Math.abs(slack);
    }

    public double maxViolation() {
        return maxViolation;
    }

    /** What the objective loses because sums are off the limits that their multipliers push against. */
    public double complementarity() {
        return Math.abs(complementarity + penalty);
    }
}
