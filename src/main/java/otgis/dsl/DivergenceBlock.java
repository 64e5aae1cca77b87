package otgis.dsl;

import otgis.DivergenceBuilder;
import otgis.dsl.internal.Numbers;

/** The words of {@code sinkhornDivergence}. */
public final class DivergenceBlock extends PairBlock {
    private final DivergenceBuilder builder;

    DivergenceBlock(DivergenceBuilder builder) {
        super("sinkhornDivergence", builder);
        this.builder = builder;
    }

    /** Relaxes both marginals, which gives the unbalanced divergence. */
    public Object relax(Object rho) {
        builder.relax(Numbers.number(rho, "relax"));
        return this;
    }
}
