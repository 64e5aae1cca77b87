package otgis.dsl;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import otgis.Expectation;
import otgis.Otgis;
import otgis.PathsBuilder;
import otgis.dsl.internal.Numbers;
import otgis.dsl.internal.Values;

/** One constraint in {@code paths}. An expectation needs one bound; any constraint may be named. */
public final class PathConstraint {
    /** Takes the bound by the rules of {@code transport}. */
    final Constraint bound;

    private final Supplier<PathsBuilder> builder;

    PathConstraint(String word, @Nullable Expectation<?> expectation, Supplier<PathsBuilder> builder) {
        this.bound = new Constraint(word, expectation, Otgis::transport);
        this.builder = builder;
    }

    public PathConstraint equalTo(Object value) {
        bound.equalTo(value);
        return this;
    }

    public PathConstraint atLeast(Object value) {
        bound.atLeast(value);
        return this;
    }

    public PathConstraint atMost(Object value) {
        bound.atMost(value);
        return this;
    }

    public PathConstraint between(Object low, Object high) {
        bound.between(low, high);
        return this;
    }

    public PathConstraint named(Object name) {
        builder.get().named(Values.text(name, "named"));
        return this;
    }

    /** Lets the constraint be missed, at a price for each unit of the miss. */
    public PathConstraint soft(Object price) {
        builder.get().soft(Numbers.number(price, "soft"));
        return this;
    }
}
