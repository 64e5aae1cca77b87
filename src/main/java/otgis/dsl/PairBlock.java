package otgis.dsl;

import otgis.PairBuilder;
import otgis.dsl.internal.Values;

/** The words of a block between two measures, such as {@code sinkhornDivergence}. */
public class PairBlock extends CostBlock {
    private final PairBuilder<?, ?> builder;

    PairBlock(String kind, PairBuilder<?, ?> builder) {
        super(kind, builder);
        this.builder = builder;
    }

    public PairBlock from(Object source) {
        builder.from(Values.measure(source, "from"));
        return this;
    }

    public PairBlock to(Object target) {
        builder.to(Values.measure(target, "to"));
        return this;
    }
}
