package otgis.formulation;

import java.util.Objects;
import otgis.numeric.Doubles;
import otgis.numeric.Text;
import otgis.numeric.Zeros;
import otgis.problem.Capacity;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.result.ConstraintResult;
import otgis.solve.Solution;
import otgis.solve.check.CapacityUse;

/** A constraint's outcome in the user's units. */
public record ConstraintReport(
        String name,
        String requirement,
        double value,
        double violation,
        double multiplier,
        double[] values,
        double[] multipliers)
        implements ConstraintResult {

    public static ConstraintReport scalar(StatedConstraint statement, double value, double multiplier) {
        return single(statement.name, statement.requirement(""), value, statement.violation(value), multiplier);
    }

    /** A constraint with one entry. */
    public static ConstraintReport single(
            String name, String requirement, double value, double violation, double multiplier) {
        return new ConstraintReport(
                name, requirement, value, violation, multiplier, new double[] {value}, new double[] {multiplier});
    }

    static ConstraintReport marginal(Marginal end, double[] masses, double[] potentials, double weight) {
        Limits limits = end.limits();
        double[] given = Objects.requireNonNull(end.measure()).getWeights();
        double[] multipliers = new double[given.length];
        double violation = 0;
        double multiplier = 0;
        for (int i = 0; i < given.length; i++) {
            if (given[i] > 0) {
                // Under a KL penalty the derivative with respect to the measure is the dual's, not the potential.
                multipliers[i] =
                        weight * (limits.isRelaxed() ? limits.dual(i, potentials[i]) / given[i] : potentials[i]);
                multiplier += given[i] / end.mass() * multipliers[i];
            }
            violation += limits.isRelaxed() ? 0 : limits.distance(i, masses[i]);
        }
        return new ConstraintReport(
                end.name(),
                end.requirement(),
                Doubles.sum(masses),
                violation,
                multiplier,
                end.onWhole(masses, 0),
                end.onWhole(multipliers, 0));
    }

    /** A group of limits on sums over a plan of known mass. */
    static ConstraintReport equations(Group group, String requirement, Solution solution) {
        double[] values = ModelBuilder.slice(solution.sums(), group);
        double[] multipliers = ModelBuilder.slice(solution.multipliers(), group);
        double violation = 0;
        for (int t = 0; t < values.length; t++) {
            violation += group.unit(t) * group.limits().distance(t, values[t]);
            values[t] = group.unit(t) * values[t] + group.centre(t) * solution.mass();
            multipliers[t] /= group.unit(t);
        }
        return new ConstraintReport(
                group.name(),
                requirement,
                Doubles.sum(values),
                violation,
                Doubles.sum(multipliers),
                values,
                multipliers);
    }

    /** The value is the fullest cell's share of its capacity, and the multiplier is for a rise of all the capacities. */
    static ConstraintReport capacity(Solution solution) {
        CapacityUse use = solution.capacityUse();
        double overflow = solution.planSums(0).overflow();
        return single(Capacity.NAME, "<= 1, as a share of each cell's", use.fullest(), overflow, use.multiplier());
    }

    /** The first plan's conditional constraint with this index. */
    static ConstraintReport conditional(StatedConstraint statement, int index, Marginal source, Solution solution) {
        double[] masses = solution.planSums(0).rowMasses()[0];
        double[] multipliers = solution.plan(0).conditionalMultipliers()[index];
        double total = Math.max(Double.MIN_NORMAL, Doubles.sum(masses));
        double[] means = new double[masses.length];
        double value = 0;
        double violation = 0;
        double multiplier = 0;
        for (int i = 0; i < masses.length; i++) {
            if (masses[i] > 0) {
                means[i] = solution.planSums(0).conditionalSum(index, i) / masses[i];
                value += masses[i] / total * means[i];
                violation += masses[i] / total * statement.violation(means[i]);
                multiplier += masses[i] * multipliers[i];
            }
        }
        return new ConstraintReport(
                statement.name,
                statement.requirement(" in each row"),
                value,
                violation,
                multiplier,
                source.onWhole(means, 0),
                source.onWhole(multipliers, 0));
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public String getRequirement() {
        return requirement;
    }

    @Override
    public double getValue() {
        return value;
    }

    @Override
    public double getViolation() {
        return violation;
    }

    @Override
    public double getMultiplier() {
        return Zeros.unsigned(multiplier);
    }

    @Override
    public double[] getValues() {
        return values.clone();
    }

    @Override
    public double[] getMultipliers() {
        return multipliers.clone();
    }

    @Override
    public String toString() {
        return name + " " + requirement + ": value " + Text.number(value) + ", violation " + Text.rough(violation)
                + ", multiplier " + Text.number(multiplier);
    }
}
