package otgis.solve.paths.check;

import static otgis.numeric.Loops.FAST;

import otgis.problem.Conditional;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.solve.paths.graph.Moves;
import otgis.solve.paths.graph.PathModel;
import otgis.solve.paths.passes.GridTransition;
import otgis.solve.paths.passes.ListedTransition;
import otgis.solve.paths.passes.PathDual;

/**
 * The check of a law of paths. It takes only the conditional probabilities and the multipliers from a method, and sums the masses
 * and every figure itself. A step between grids stores no probabilities, so there it applies the step's kernel.
 */
public final class PathAudit {
    /** The mean move along the steps together, and by how much the states miss their limits, in the points' units. */
    public record Drift(double mean, double violation, double multiplier) {}

    private final PathModel model;
    private final PathDual dual;
    /** The masses from which the step into each date begins, and then those of the last date. */
    private final double[][] masses;

    private final double[] sums;
    private final double[] multipliers;
    private Drift drift = new Drift(0, 0, 0);
    private double cost;
    private double residual;
    private double maxViolation;
    private double penalty;
    private double slack;
    private double complementarity;

    public PathAudit(PathModel model, PathDual dual) {
        this.model = model;
        this.dual = dual;
        masses = new double[model.dates() + 1][];
        masses[0] = new double[] {1};
        sums = new double[model.shared()];
        multipliers = allowed(model, dual.multipliers());
        for (int t = 0; t < model.dates(); t++) {
            if (dual.transitions.get(t) instanceof GridTransition step) {
                masses[t + 1] = step.push(masses[t]);
                cost += step.cost(masses[t]);
            } else {
                sumStep(t);
            }
            model.layers().get(t).gather(masses[t + 1], sums);
        }
        model.groups().forEach(this::check);
    }

    /** The nearest multipliers at which the dual is finite. */
    public static double[] allowed(PathModel model, double[] multipliers) {
        double[] allowed = multipliers.clone();
        for (Group group : model.groups()) {
            Limits limits = group.limits();
            for (int k = 0, t = group.start(); k < group.size(); k++, t++) {
                allowed[t] = limits.allowed(k, allowed[t]);
            }
        }
        return allowed;
    }

    /** Carries the masses into a date, and adds that step's cost and constraints. */
    private void sumStep(int date) {
        Moves.Listed moves = model.listed(date);
        double[] probabilities = dual.listed(date).probabilities;
        masses[date + 1] = new double[model.layers().get(date).size()];
        // The mass of the states' probabilities that are negative or do not add up to 1.
        double improper = 0;
        for (int s = 0; s < moves.states(); s++) {
            double mass = masses[date][s];
            int from = moves.start(s);
            int to = moves.start(s + 1);
            improper += mass * Math.abs(FAST.sum(probabilities, from, to) - 1);
            improper -= mass * Math.min(0, FAST.min(probabilities, from, to));
            moves.spread(s, mass, probabilities, from, masses[date + 1]);
            cost += mass * FAST.dot(probabilities, moves.costs(), from, to);
            for (int k = 0; k < moves.features().length; k++) {
                double[] feature = moves.features()[k];
                sums[model.onPoints() + k] +=
                        feature.length == 0 ? 0 : mass * FAST.dot(probabilities, feature, from, to);
            }
        }
        residual = Math.max(residual, improper);
        for (int axis = 0; axis < dual.listed(date).displacements.axes(); axis++) {
            checkDrift(dual.listed(date), masses[date], axis);
        }
    }

    private void check(Group group) {
        Limits limits = group.limits();
        double violation = 0;
        for (int k = 0, t = group.start(); k < group.size(); k++, t++) {
            double miss = limits.isHard() ? sums[t] - limits.wanted(k, 0, sums[t]) : 0;
            violation += Math.abs(miss);
            maxViolation = Math.max(maxViolation, Math.abs(miss) * group.unit(k));
            double paid = limits.penalty(k, sums[t]);
            penalty += paid;
            slack += multipliers[t] * miss;
            complementarity += multipliers[t] * (sums[t] - miss) - limits.dual(k, multipliers[t]) + paid;
        }
        residual = Math.max(residual, violation);
    }

    private void checkDrift(ListedTransition step, double[] before, int axis) {
        Conditional limits = step.displacements.conditionals.get(axis);
        double[] row = new double[step.longestRow];
        double mean = drift.mean;
        double multiplier = drift.multiplier;
        // How far the states are from the means that their multipliers ask for, and how far outside their limits.
        double missed = 0;
        double outside = 0;
        for (int s = 0; s < before.length; s++) {
            step.displacements.read(s, axis, row);
            double move = FAST.dot(step.probabilities, step.moves.start(s), row, 0, step.moves.length(s));
            double tilt = step.tilt(s, axis);
            double miss = move - limits.wanted(tilt, move);
            mean += before[s] * move;
            multiplier += before[s] * tilt;
            missed += before[s] * Math.abs(miss);
            outside += before[s] * Math.abs(move - limits.wanted(0, move));
            slack += before[s] * tilt * miss;
        }
        residual = Math.max(residual, missed / limits.unit());
        maxViolation = Math.max(maxViolation, missed);
        penalty += limits.isHard() ? 0 : limits.price() * outside;
        drift = new Drift(mean, drift.violation + (limits.isHard() ? missed : outside), multiplier);
    }

    /** The cost, the penalties, and epsilon times the sum of P log P. At a positive epsilon it takes a pass over all moves. */
    public double objective() {
        double objective = cost + penalty;
        for (int t = 0; t < model.dates() && model.epsilon() > 0; t++) {
            objective += model.epsilon() * meanLogProbability(t);
        }
        return objective;
    }

    private double meanLogProbability(int date) {
        if (dual.transitions.get(date) instanceof GridTransition step) {
            return step.meanLogProbability(masses[date], masses[date + 1]);
        }
        ListedTransition step = dual.listed(date);
        double mean = 0;
        for (int s = 0; s < masses[date].length; s++) {
            for (int c = step.moves.start(s); c < step.moves.start(s + 1); c++) {
                double probability = step.probabilities[c];
                mean += probability > 0 ? masses[date][s] * probability * Math.log(probability) : 0;
            }
        }
        return mean;
    }

    /** The masses of a date's states. The caller must not change them. */
    public double[] masses(int date) {
        return masses[date + 1];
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

    public double costAndPenalty() {
        return cost + penalty;
    }

    /** The cost and penalties, and to first order what mending the violations would change. */
    public double upperBound() {
        return cost + penalty + Math.abs(slack);
    }

    public double maxViolation() {
        return maxViolation;
    }

    /** What the objective loses because sums are off the limits that their multipliers push against. */
    public double complementarity() {
        return Math.abs(complementarity);
    }
}
