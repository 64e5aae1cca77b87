package otgis.formulation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import otgis.measure.Measure;
import otgis.numeric.Doubles;
import otgis.problem.Cells;
import otgis.result.ConstraintResult;
import otgis.result.ProjectionResult;
import otgis.solve.Solution;

/** A projection as a plan of one row, with the cost -log prior and epsilon 1. */
public final class ProjectionProblem {
    private static final class Outcome extends AbstractResult implements ProjectionResult {
        private final double priorMass;

        Outcome(SolveContext context, ModelBuilder builder, Solution solution, String size, double priorMass) {
            super(context, builder, solution, size);
            this.priorMass = priorMass;
        }

        @Override
        public double[] getWeights() {
            return solution.plan(0).row(0);
        }

        @Override
        public double getCost() {
            return getObjective();
        }

        @Override
        public double getObjective() {
            return solution.objective() + priorMass;
        }

        @Override
        public double getLowerBound() {
            return getObjective() - solution.slack();
        }

        @Override
        public double getUpperBound() {
            return getObjective() + solution.slack();
        }

        @Override
        public List<ConstraintResult> getConstraints() {
            List<ConstraintResult> all = super.getConstraints();
            return all.size() == 1 ? all : all.subList(1, all.size());
        }
    }

    private ProjectionProblem() {}

    /** Solves for weights that sum to the {@code given} mass, or to 1 if that is null. */
    public static ProjectionResult solve(
            Measure weights, @Nullable Double given, List<Equations> blocks, SolveContext context) {
        double mass = given == null ? 1 : given;
        if (mass == 0) {
            return new EmptyProjection(weights, blocks, size(weights, blocks), context);
        }

        Marginal columns =
                Marginal.free("weights", Marginal.of("prior", weights).support());
        double[] cost = Doubles.mapped(weights.getWeights(), weight -> -Math.log(weight));
        ModelBuilder builder = new ModelBuilder(mass, true, context);
        CouplingBuilder plan = builder.add(new CouplingBuilder(
                Marginal.of("total", Measure.dirac(0).multiply(mass)), columns, Cells.stored(new double[][] {cost})));
        blocks.forEach(block -> block.addTo(builder, plan, given != null));
        Solution solution = context.solve(builder.model(1), audit -> audit.objective() + weights.getMass());
        return new Outcome(context, builder, solution, size(weights, blocks), weights.getMass());
    }

    private static String size(Measure weights, List<Equations> blocks) {
        int rows = blocks.stream().mapToInt(Equations::size).sum();
        String noun = blocks.stream().anyMatch(Equations::hasInequalities) ? "constraint" : "equation";
        return weights.getSize() + " weights, " + rows + " " + noun + (rows == 1 ? "" : "s");
    }
}
