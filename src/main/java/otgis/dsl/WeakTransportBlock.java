package otgis.dsl;

import otgis.WeakTransportBuilder;
import otgis.dsl.internal.Values;

/** The words of {@code weakTransport}. */
public final class WeakTransportBlock extends PairBlock {
    private final WeakTransportBuilder builder;

    WeakTransportBlock(WeakTransportBuilder builder) {
        super("weakTransport", builder);
        this.builder = builder;
    }

    public WeakTransportBlock auxiliary(Object support) {
        builder.auxiliary(Values.support(support, "auxiliary"));
        return this;
    }
}
