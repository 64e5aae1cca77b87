package otgis;

import org.jspecify.annotations.Nullable;
import otgis.formulation.SolveContext;
import otgis.formulation.WeakProblem;
import otgis.measure.Support;
import otgis.result.WeakResult;

/**
 * Barycentric weak transport, for a cost that is convex in its second argument. Each row of the plan has a second part,
 * on the auxiliary support, with the same mass and mean; that part alone pays.
 */
public final class WeakTransportBuilder extends PairBuilder<WeakTransportBuilder, WeakResult> {
    private @Nullable Support auxiliary;

    WeakTransportBuilder() {
        super("weakTransport");
    }

    /** The points among which the means are interpolated; by default the target's. Finer is nearer the true value. */
    public WeakTransportBuilder auxiliary(Support support) {
        auxiliary = support;
        return once("auxiliary");
    }

    @Override
    WeakResult solve(SolveContext context) {
        return WeakProblem.solve(marginals(context), chosenCost(), chosenEpsilon(), auxiliary, context);
    }
}
