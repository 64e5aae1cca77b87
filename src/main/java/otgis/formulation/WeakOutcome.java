package otgis.formulation;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import otgis.error.BadInputException;
import otgis.measure.Support;
import otgis.numeric.Axes;
import otgis.numeric.Doubles;
import otgis.numeric.Text;
import otgis.result.Plan;
import otgis.result.Status;
import otgis.result.WeakResult;
import otgis.solve.Solution;
import otgis.solve.plan.PlanSums;

/** The result of weak transport. */
final class WeakOutcome extends TransportOutcome implements WeakResult {
    private final Means means;
    private final Plan auxiliaryPlan;
    private final double cost;

    /** Reads the rows' means, and their cost, from a plan's sums. */
    record Means(Marginals marginals, PairCost function, double[] centres) {
        double mean(PlanSums planSums, int i, int axis) {
            double mass = planSums.rowMasses()[0][i];
            Support source = marginals.source().support();
            if (mass > 0) {
                return centres[axis] + planSums.conditionalSums()[axis][0][i] / mass;
            }
            return source.getDimension() == centres.length ? source.coordinate(i, axis) : centres[axis];
        }

        double cost(PlanSums planSums) {
            double[] masses = planSums.rowMasses()[0];
            return IntStream.range(0, masses.length)
                    .filter(i -> masses[i] > 0)
                    .mapToDouble(i -> masses[i] * costOfRow(planSums, i))
                    .sum();
        }

        /** What a small error in the means could add to their cost. */
        double noise(Support auxiliary) {
            double[] x = marginals.source().support().point(0);
            var costs = IntStream.range(0, auxiliary.getSize())
                    .mapToDouble(k -> function.between(x, auxiliary.point(k)))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            return 1e-4 * marginals.mass() * Math.abs(costs.getMax() - costs.getMin());
        }

        private double costOfRow(PlanSums planSums, int i) {
            double[] x = marginals.source().support().point(i);
            double[] mean = Doubles.of(centres.length, axis -> mean(planSums, i, axis));
            double value = function.between(x, mean);
            if (Double.isNaN(value)) {
                throw new BadInputException("the cost is " + Text.fault(value) + " from " + Text.point(x)
                        + " to the mean " + Text.point(mean) + "; weakTransport needs it between the points too");
            }
            return value;
        }
    }

    WeakOutcome(SolveContext context, ModelBuilder builder, Solution solution, Support auxiliary, Means means) {
        super(context, builder, solution, means.marginals, 1, false);
        this.means = means;
        int first = marginals.target().support().getSize();
        IntFunction<double[]> rows =
                i -> Arrays.copyOfRange(solution.plan(0).row(i), first, first + auxiliary.getSize());
        this.auxiliaryPlan = new RowPlan(marginals.source().support(), auxiliary, rows);
        // Taken now, since the user's function may read variables that change later.
        this.cost = solution.isChecked() ? means.cost(solution.planSums(0)) : Double.NaN;
        boolean converged = solution.status() == Status.CONVERGED;
        if (converged && cost - solution.cost() > 1e-6 * Math.abs(cost) + means.noise(auxiliary)) {
            throw new BadInputException(
                    "weakTransport needs a cost that is convex in its second argument, and this one is"
                            + " not: the means cost " + Text.number(cost) + ", more than their interpolation's "
                            + Text.number(solution.cost()));
        }
    }

    @Override
    public double getCost() {
        return Double.isNaN(cost) ? means.cost(solution.planSums(0)) : cost;
    }

    @Override
    public double getRelaxedCost() {
        return solution.cost();
    }

    @Override
    public double[] getMeans() {
        if (means.centres.length != 1) {
            throw new BadInputException("getMeans() is for one dimension; use means(axis)");
        }
        return means(0);
    }

    @Override
    public double[] means(int axis) {
        Axes.checked(axis, means.centres.length);
        PlanSums planSums = solution.planSums(0);
        return Doubles.of(getPlan().getRows(), i -> means.mean(planSums, i, axis));
    }

    @Override
    public Plan getAuxiliaryPlan() {
        return auxiliaryPlan;
    }
}
