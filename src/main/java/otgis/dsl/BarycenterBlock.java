package otgis.dsl;

import java.util.List;
import otgis.BarycenterBuilder;
import otgis.dsl.internal.Numbers;
import otgis.dsl.internal.Values;
import otgis.measure.Measure;
import otgis.numeric.Doubles;

/** The words of {@code barycenter}. */
public final class BarycenterBlock extends ConstrainedBlock {
    private final BarycenterBuilder builder;

    BarycenterBlock(BarycenterBuilder builder) {
        super("barycenter", builder);
        this.builder = builder;
    }

    /** {@code of(measures, weights)}, or measures alone for equal weights. */
    public BarycenterBlock of(Object... measures) {
        if (Values.isWeighted(measures)) {
            builder.of(Values.measures(measures[0], "the measures"), Numbers.vector(measures[1], "the weights"));
        } else {
            List<Measure> parts = Values.measures(Values.several(measures, "of"), "the measures");
            builder.of(parts, Doubles.filled(parts.size(), 1.0 / parts.size()));
        }
        return this;
    }

    public BarycenterBlock on(Object support) {
        builder.on(Values.support(support, "on"));
        return this;
    }

    /** Points that move: a number of them with equal weights, or those of a measure with its weights. */
    public BarycenterBlock freeSupport(Object start) {
        if (start instanceof Number) {
            builder.freeSupport(Numbers.whole(start, "freeSupport"));
        } else {
            builder.freeSupport(Values.measure(start, "freeSupport, unless it is a number of points,"));
        }
        return this;
    }

    public BarycenterBlock debiased() {
        builder.debiased();
        return this;
    }

    /** One cost for each measure: a named cost, a closure or a matrix. */
    public Object costs(Object... costs) {
        builder.costs(Values.several(costs, "costs").stream()
                .map(cost -> costOf(cost, "each of costs", "a matrix in costs"))
                .toList());
        return this;
    }

    public Object relaxSource(Object rho) {
        builder.relaxSource(Numbers.number(rho, "relaxSource"));
        return this;
    }
}
