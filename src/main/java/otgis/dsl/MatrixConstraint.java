package otgis.dsl;

import otgis.LinearConstraint;
import otgis.dsl.internal.Numbers;
import otgis.dsl.internal.Values;

/** A projection's {@code constraint(A)}, which needs a bound: one number for each row of A, or one for them all. */
public final class MatrixConstraint {
    private final ProjectionBlock block;
    private final LinearConstraint constraint;

    MatrixConstraint(ProjectionBlock block, LinearConstraint constraint) {
        this.block = block;
        this.constraint = constraint;
    }

    public ProjectionBlock equalTo(Object... values) {
        constraint.equalTo(Numbers.vector(Values.spread(values), "equalTo"));
        return block;
    }

    public ProjectionBlock atLeast(Object... bounds) {
        constraint.atLeast(Numbers.vector(Values.spread(bounds), "atLeast"));
        return block;
    }

    public ProjectionBlock atMost(Object... bounds) {
        constraint.atMost(Numbers.vector(Values.spread(bounds), "atMost"));
        return block;
    }

    public ProjectionBlock between(Object low, Object high) {
        constraint.between(Numbers.vector(low, "each end of between"), Numbers.vector(high, "each end of between"));
        return block;
    }
}
