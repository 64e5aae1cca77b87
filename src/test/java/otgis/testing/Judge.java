package otgis.testing;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import otgis.result.Plan;

/** Judges a plan for a random transport problem from the plan alone, with ojAlgo for the linear programmes. */
public final class Judge {
    static {
        System.setProperty("shut.up.ojAlgo", "true");
    }

    private final RandomTransport problem;

    public Judge(RandomTransport problem) {
        this.problem = problem;
    }

    public static double[][] cells(Plan plan) {
        return IntStream.range(0, plan.getRows()).mapToObj(plan::row).toArray(double[][]::new);
    }

    /** Every programme starts here, so that ojAlgo has been told to keep quiet. */
    static ExpressionsBasedModel emptyProgramme() {
        return new ExpressionsBasedModel();
    }

    static double mass(double[][] plan) {
        return Arrays.stream(plan).flatMapToDouble(Arrays::stream).sum();
    }

    static double entropy(double[][] plan) {
        return Arrays.stream(plan)
                .flatMapToDouble(Arrays::stream)
                .map(p -> p == 0 ? 0 : p * (Math.log(p) - 1))
                .sum();
    }

    public double costRange() {
        return problem.costRange;
    }

    /** The worst group's summed violation, relative to the mass. */
    public double residual(double[][] plan) {
        return problem.rules.stream()
                        .collect(Collectors.groupingBy(
                                Rule::group, Collectors.summingDouble(rule -> rule.violation(plan))))
                        .values()
                        .stream()
                        .reduce(overflow(plan), Math::max)
                / Math.max(mass(plan), 1e-15 * problem.mass);
    }

    public double objective(double[][] plan, double epsilon) {
        double objective = Rule.sum(problem.cost, plan) + epsilon * entropy(plan) + softPenalty(plan);
        for (int i = 0; i < problem.prior.length; i++) {
            for (int j = 0; j < problem.columns; j++) {
                objective += epsilon
                        * (problem.prior[i][j] - (plan[i][j] == 0 ? 0 : plan[i][j] * Math.log(problem.prior[i][j])));
            }
        }
        for (int side = 0; side < 2; side++) {
            double[] sums = marginal(plan, side);
            for (int k = 0; k < sums.length && problem.stiffness[side] > 0; k++) {
                double weight = problem.marginals[side][k];
                objective += problem.stiffness[side]
                        * ((sums[k] == 0 ? 0 : sums[k] * (Math.log(sums[k]) - Math.log(weight))) - sums[k] + weight);
            }
        }
        return objective;
    }

    /**
     * How much the objective's tangent at this plan falls towards the best feasible plan of up to twice its mass. It is 0
     * exactly at the optimum, and bounds the distance from it. The plan must be positive.
     */
    public double optimalityGap(double[][] plan, double epsilon) {
        double[][] slope = new double[problem.rows][problem.columns];
        double[][] sums = {marginal(plan, 0), marginal(plan, 1)};
        for (int i = 0; i < problem.rows; i++) {
            for (int j = 0; j < problem.columns; j++) {
                slope[i][j] = problem.cost[i][j]
                        + (epsilon == 0 ? 0 : epsilon * Math.log(Math.max(plan[i][j], Double.MIN_VALUE)));
                slope[i][j] -= problem.prior.length == 0 ? 0 : epsilon * Math.log(problem.prior[i][j]);
                for (int side = 0; side < 2; side++) {
                    int k = side == 0 ? i : j;
                    slope[i][j] += problem.stiffness[side] == 0
                            ? 0
                            : problem.stiffness[side] * Math.log(sums[side][k] / problem.marginals[side][k]);
                }
            }
        }
        return Rule.sum(slope, plan)
                + softPenalty(plan)
                - least(slope, 2 * mass(plan)).orElseThrow();
    }

    /** The optimum at epsilon 0, if ojAlgo finds one. */
    public OptionalDouble optimum() {
        return least(problem.cost, 2 * problem.mass);
    }

    private OptionalDouble least(double[][] cost, double mostMass) {
        ExpressionsBasedModel model = emptyProgramme();
        Variable[][] cells = new Variable[problem.rows][problem.columns];
        Expression total = model.addExpression().upper(mostMass);
        for (int i = 0; i < problem.rows; i++) {
            for (int j = 0; j < problem.columns; j++) {
                cells[i][j] = model.addVariable().lower(0).weight(cost[i][j]);
                total.set(cells[i][j], 1);
                if (problem.capacity.length > 0 && Double.isFinite(problem.capacity[i][j])) {
                    cells[i][j].upper(problem.capacity[i][j]);
                }
            }
        }
        for (Rule rule : Stream.concat(problem.rules.stream(), problem.softRules.stream())
                .toList()) {
            Expression sum = model.addExpression();
            if (rule.group().equals("soft")) {
                sum.set(model.addVariable().lower(0).weight(problem.softPrice), 1);
                sum.set(model.addVariable().lower(0).weight(problem.softPrice), -1);
            }
            if (Double.isFinite(rule.lower())) {
                sum.lower(rule.lower());
            }
            if (Double.isFinite(rule.upper())) {
                sum.upper(rule.upper());
            }
            for (int i = 0; i < problem.rows; i++) {
                for (int j = 0; j < problem.columns; j++) {
                    sum.set(cells[i][j], rule.function()[i][j]);
                }
            }
        }
        Optimisation.Result result = model.minimise();
        return result.getState().isOptimal() ? OptionalDouble.of(result.getValue()) : OptionalDouble.empty();
    }

    private double softPenalty(double[][] plan) {
        return problem.softPrice
                * problem.softRules.stream()
                        .mapToDouble(rule -> rule.violation(plan) * rule.unit())
                        .sum();
    }

    private double overflow(double[][] plan) {
        return IntStream.range(0, problem.capacity.length)
                .mapToDouble(i -> IntStream.range(0, problem.columns)
                        .mapToDouble(j -> Math.max(0, plan[i][j] - problem.capacity[i][j]))
                        .sum())
                .sum();
    }

    private static double[] marginal(double[][] plan, int side) {
        return side == 0
                ? Arrays.stream(plan)
                        .mapToDouble(row -> Arrays.stream(row).sum())
                        .toArray()
                : IntStream.range(0, plan[0].length)
                        .mapToDouble(j ->
                                Arrays.stream(plan).mapToDouble(row -> row[j]).sum())
                        .toArray();
    }
}
