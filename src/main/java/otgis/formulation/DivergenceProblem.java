package otgis.formulation;

import java.util.List;
import otgis.error.BadInputException;
import otgis.result.DivergenceResult;

/** The Sinkhorn divergence as three transport problems. */
public record DivergenceProblem(PairCost cost, double epsilon, SolveContext context) {
    private static final class Outcome extends TransportOutcome implements DivergenceResult {
        private final double bias;

        Outcome(TransportOutcome across, double bias) {
            super(across);
            this.bias = bias;
        }

        @Override
        public double getValue() {
            return getObjective() - bias;
        }
    }

    public DivergenceResult solve(Marginals marginals) {

        if (cost.isMatrix()
                && !marginals.source().support().equals(marginals.target().support())) {
            throw new BadInputException(
                    "sinkhornDivergence needs the cost within each measure too, so a cost matrix needs"
                            + " both on the same points; give a named cost or a function");
        }
        double bias = 0;
        for (Marginal end : List.of(marginals.source(), marginals.target())) {
            TransportOutcome own = transport(new Marginals(end, end, marginals.mass(), true, false));
            if (!own.getStatus().isSolved()) {
                throw context.monitor.stop(own.getStatus());
            }
            bias += own.getObjective() / 2;
        }
        return new Outcome(transport(marginals), bias);
    }

    private TransportOutcome transport(Marginals marginals) {
        return new TransportProblem(marginals, cost, 1, epsilon, List.of(), context).solve();
    }
}
