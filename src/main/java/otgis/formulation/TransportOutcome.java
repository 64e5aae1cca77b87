package otgis.formulation;

import java.util.Arrays;
import otgis.measure.Measure;
import otgis.result.Plan;
import otgis.result.Potentials;
import otgis.result.TransportResult;
import otgis.solve.Solution;

/** The result of a problem with one plan between two ends. */
class TransportOutcome extends AbstractResult implements TransportResult {
    final Marginals marginals;
    private final int sign;
    private final Plan plan;

    private record Duals(double[] source, double[] target) implements Potentials {
        @Override
        public double[] getSource() {
            return source.clone();
        }

        @Override
        public double[] getTarget() {
            return target.clone();
        }

        @Override
        public String toString() {
            return "potentials of " + source.length + " source and " + target.length + " target points";
        }
    }

    /** @param sign -1 if the solver minimised the negated cost, else 1 */
    TransportOutcome(SolveContext context, ModelBuilder builder, Solution solution, Marginals marginals, int sign) {
        super(context, builder, solution, marginals.size());
        this.marginals = marginals;
        this.sign = sign;
        this.plan = RowPlan.of(marginals.source().support(), marginals.target().support(), solution.plan(0), 0);
    }

    TransportOutcome(TransportOutcome other) {
        super(other);
        this.marginals = other.marginals;
        this.sign = other.sign;
        this.plan = other.plan;
    }

    @Override
    public double getCost() {
        return sign * solution.cost() + 0.0;
    }

    @Override
    public double getLowerBound() {
        return sign > 0 ? solution.lowerBound() : 0 - solution.upperBound();
    }

    @Override
    public double getUpperBound() {
        return sign > 0 ? solution.upperBound() : 0 - solution.lowerBound();
    }

    @Override
    public Plan getPlan() {
        return plan;
    }

    @Override
    public Measure getSource() {
        return Measure.of(marginals.source().support(), solution.planSums(0).rowMasses()[0]);
    }

    @Override
    public Measure getTarget() {
        return Measure.of(
                marginals.target().support(), Arrays.copyOf(solution.planSums(0).columnMasses(), plan.getColumns()));
    }

    @Override
    public Potentials getPotentials() {
        return new Duals(solution.rowPotential(0), Arrays.copyOf(solution.columnPotential(0), plan.getColumns()));
    }
}
