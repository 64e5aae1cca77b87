package otgis.dsl;

import groovy.lang.Closure;
import otgis.ConicCost;
import otgis.ConicTransportBuilder;
import otgis.dsl.internal.Callback;
import otgis.dsl.internal.Numbers;
import otgis.dsl.internal.Values;

/** The words of {@code conicTransport}. */
public final class ConicTransportBlock extends SolvingBlock {
    private final ConicTransportBuilder builder;

    ConicTransportBlock(ConicTransportBuilder builder) {
        super("conicTransport", builder);
        this.builder = builder;
    }

    public ConicTransportBlock from(Object source) {
        builder.from(Values.measure(source, "from"));
        return this;
    }

    public ConicTransportBlock to(Object target) {
        builder.to(Values.measure(target, "to"));
        return this;
    }

    public ConicTransportBlock unit(Object mass) {
        builder.unit(Numbers.number(mass, "unit"));
        return this;
    }

    public ConicTransportBlock levels(Object... levels) {
        builder.levels(Numbers.vector(Values.spread(levels), "levels"));
        return this;
    }

    public ConicTransportBlock epsilon(Object weight) {
        builder.epsilon(Numbers.number(weight, "epsilon"));
        return this;
    }

    /** {@code hellingerKantorovich}, or a closure of a point and its mass at each end. */
    public ConicTransportBlock cost(Object cost) {
        if (cost instanceof Closure<?> function) {
            Callback callback = new Callback(function, "cost", "x, a, y, b");
            builder.cost(ConicCost.of((x, a, y, b) -> callback.call(Callback.argument(x), a, Callback.argument(y), b)));
        } else {
            builder.cost(Values.as(
                    ConicCost.class, cost, "cost", "hellingerKantorovich or a closure { x, a, y, b -> ... }"));
        }
        return this;
    }
}
