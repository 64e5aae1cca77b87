package otgis.dsl;

import groovy.lang.Closure;
import org.jspecify.annotations.Nullable;
import otgis.Cost;
import otgis.CostBuilder;
import otgis.dsl.internal.Callback;
import otgis.dsl.internal.Numbers;

/** The words of a block with a cost for each pair of points. */
public abstract class CostBlock extends SolvingBlock {
    private final CostBuilder<?, ?> builder;

    CostBlock(String kind, CostBuilder<?, ?> builder) {
        super(kind, builder);
        this.builder = builder;
    }

    /** A named cost such as {@code squaredDistance}, a closure of two points, or a matrix. */
    public CostBlock cost(Object cost) {
        builder.cost(costOf(cost, "cost"));
        return this;
    }

    public CostBlock epsilon(Object weight) {
        builder.epsilon(Numbers.number(weight, "epsilon"));
        return this;
    }

    static Cost costOf(@Nullable Object cost, String word) {
        return costOf(cost, word, "the " + word + " matrix");
    }

    /** @param matrix what a message calls the cost if it is a matrix */
    static Cost costOf(@Nullable Object cost, String word, String matrix) {
        if (cost instanceof Cost named) {
            return named;
        }
        if (cost instanceof Closure<?> function) {
            return Cost.of(Callback.pair(function, word));
        }
        if (Numbers.isTable(cost)) {
            return Cost.of(Numbers.dense(cost, matrix));
        }
        throw Numbers.refusal(word, "squaredDistance, distance, a closure { x, y -> ... } or a matrix", cost);
    }
}
