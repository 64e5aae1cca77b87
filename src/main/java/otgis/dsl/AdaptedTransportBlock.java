package otgis.dsl;

import groovy.lang.Closure;
import otgis.AdaptedTransportBuilder;
import otgis.Cost;
import otgis.dsl.internal.Numbers;
import otgis.dsl.internal.PathClosures;
import otgis.dsl.internal.Values;

/** The words of {@code adaptedTransport}. */
public final class AdaptedTransportBlock extends SolvingBlock {
    private final AdaptedTransportBuilder builder;

    AdaptedTransportBlock(AdaptedTransportBuilder builder) {
        super("adaptedTransport", builder);
        this.builder = builder;
    }

    /** A measure whose points are paths, with one coordinate for each date. */
    public AdaptedTransportBlock from(Object paths) {
        builder.from(Values.measure(paths, "from"));
        return this;
    }

    public AdaptedTransportBlock to(Object target) {
        builder.to(Values.measure(target, "to"));
        return this;
    }

    /** A named cost, or a closure of the two paths' values on a date, with or without the date before them. */
    public AdaptedTransportBlock stepCost(Object cost) {
        if (cost instanceof Closure<?> function) {
            builder.stepCost(PathClosures.step(function, "stepCost", "x, y"));
        } else {
            builder.stepCost(Values.as(Cost.class, cost, "stepCost", PathsBlock.STEP_COSTS));
        }
        return this;
    }

    public AdaptedTransportBlock epsilon(Object weight) {
        builder.epsilon(Numbers.number(weight, "epsilon"));
        return this;
    }
}
