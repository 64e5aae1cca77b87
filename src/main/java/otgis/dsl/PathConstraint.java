package otgis.dsl;

/** One constraint in {@code paths}. An expectation needs one bound; any constraint may be named. */
public final class PathConstraint {
    private final Constraint constraint;

    PathConstraint(Constraint constraint) {
        this.constraint = constraint;
    }

    public PathConstraint equalTo(Object value) {
        constraint.equalTo(value);
        return this;
    }

    public PathConstraint atLeast(Object value) {
        constraint.atLeast(value);
        return this;
    }

    public PathConstraint atMost(Object value) {
        constraint.atMost(value);
        return this;
    }

    public PathConstraint between(Object low, Object high) {
        constraint.between(low, high);
        return this;
    }

    public PathConstraint named(Object name) {
        constraint.named(name);
        return this;
    }

    /** Lets the constraint be missed, at a price for each unit of the miss. */
    public PathConstraint soft(Object price) {
        constraint.soft(price);
        return this;
    }
}
