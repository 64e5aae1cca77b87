package otgis;

import otgis.formulation.DivergenceProblem;
import otgis.formulation.SolveContext;
import otgis.result.DivergenceResult;

/** The Sinkhorn divergence: the transport objective with each measure's own bias taken off. */
public final class DivergenceBuilder extends PairBuilder<DivergenceBuilder, DivergenceResult> {

    private double stiffness = Double.POSITIVE_INFINITY;

    DivergenceBuilder() {
        super("sinkhornDivergence");
    }

    /**
     * The unbalanced divergence, between any masses. Each marginal pays rho KL from its measure, the entropy is taken against the
     * product of the two measures, and epsilon / 2 times the squared difference of their masses is added.
     */
    public DivergenceBuilder relax(double rho) {
        stiffness = stiffness("relax", rho);
        return once("relax");
    }

    @Override
    DivergenceResult solve(SolveContext context) {
        return new DivergenceProblem(chosenCost(), chosenEpsilon(), context).solve(marginals(stiffness, context));
    }
}
