package otgis.dsl;

import groovy.lang.Closure;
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

    /** {@code squaredDistance}, {@code distance}, a closure of two points, or a matrix. */
    public CostBlock cost(Object cost) {
        if (cost instanceof Cost named) {
            builder.cost(named);
        } else if (cost instanceof Closure<?> function) {
            builder.cost(Callback.pair(function, "cost"));
        } else if (Numbers.isTable(cost)) {
            builder.cost(Numbers.dense(cost, "the cost matrix"));
        } else {
            throw Numbers.refusal("cost", "squaredDistance, distance, a closure { x, y -> ... } or a matrix", cost);
        }
        return this;
    }

    public CostBlock epsilon(Object weight) {
        builder.epsilon(Numbers.number(weight, "epsilon"));
        return this;
    }
}
