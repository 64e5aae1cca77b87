package otgis;

import org.jspecify.annotations.Nullable;
import otgis.formulation.Marginal;
import otgis.formulation.Marginals;
import otgis.formulation.SolveContext;
import otgis.measure.Measure;
import otgis.result.Result;

/**
 * A problem between two measures of equal mass.
 *
 * @param <B> the builder itself
 * @param <R> its result
 */
public abstract class PairBuilder<B extends PairBuilder<B, R>, R extends Result> extends CostBuilder<B, R> {
    private @Nullable Measure source;
    private @Nullable Measure target;

    PairBuilder(String kind) {
        super(kind);
    }

    public B from(Measure measure) {
        source = measure;
        return once("from");
    }

    public B to(Measure measure) {
        target = measure;
        return once("to");
    }

    final Marginals marginals(SolveContext context) {
        return marginals(Double.POSITIVE_INFINITY, context);
    }

    /** Both sides, under a KL penalty of this weight if it is finite. */
    final Marginals marginals(double stiffness, SolveContext context) {
        return Marginals.settle(
                Marginal.of("source", required(source, "from", "from mu to nu")).relaxed(stiffness, "relax"),
                Marginal.of("target", required(target, "to", "from mu to nu")).relaxed(stiffness, "relax"),
                null,
                context);
    }
}
