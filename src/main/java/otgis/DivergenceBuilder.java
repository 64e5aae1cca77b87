package otgis;

import otgis.formulation.DivergenceProblem;
import otgis.formulation.SolveContext;
import otgis.result.DivergenceResult;

/** The Sinkhorn divergence: the transport objective with each measure's own bias taken off. */
public final class DivergenceBuilder extends PairBuilder<DivergenceBuilder, DivergenceResult> {

    DivergenceBuilder() {
        super("sinkhornDivergence");
    }

    @Override
    DivergenceResult solve(SolveContext context) {
        return new DivergenceProblem(chosenCost(), chosenEpsilon(), context).solve(marginals(context));
    }
}
