package otgis;

import java.util.List;
import otgis.error.BadInputException;
import otgis.result.DivergenceResult;

/** The Sinkhorn divergence: the transport objective with each measure's own bias taken off. */
public final class DivergenceBuilder extends PairBuilder<DivergenceBuilder, DivergenceResult> {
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

    DivergenceBuilder() {
        super("sinkhornDivergence");
    }

    @Override
    DivergenceResult solve(Attempt attempt) {
        Ends ends = ends(attempt);
        if (chosenCost().isMatrix()
                && !ends.source().support().equals(ends.target().support())) {
            throw new BadInputException(
                    "sinkhornDivergence needs the cost within each measure too, so a cost matrix needs"
                            + " both on the same points; give a named cost or a function");
        }
        double bias = 0;
        for (End end : List.of(ends.source(), ends.target())) {
            TransportOutcome own = transport(new Ends(end, end, ends.mass(), true, false), attempt);
            if (!own.getStatus().isSolved()) {
                throw attempt.monitor.stop(own.getStatus());
            }
            bias += own.getObjective() / 2;
        }
        return new Outcome(transport(ends, attempt), bias);
    }

    private TransportOutcome transport(Ends ends, Attempt attempt) {
        return new TransportProblem(ends, chosenCost(), 1, List.of(), attempt).solve(chosenEpsilon());
    }
}
