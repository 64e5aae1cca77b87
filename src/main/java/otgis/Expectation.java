package otgis;

import otgis.error.BadInputException;
import otgis.formulation.StatedConstraint;
import otgis.numeric.Text;

/**
 * A constraint that still needs its bound. Solving with one unfinished is an error.
 *
 * @param <B> the builder to go on with
 */
public final class Expectation<B> {
    private final B builder;
    private final StatedConstraint statement;

    Expectation(B builder, StatedConstraint statement) {
        this.builder = builder;
        this.statement = statement;
    }

    public B equalTo(double value) {
        return between(value, value);
    }

    public B atLeast(double bound) {
        return between(bound, Double.POSITIVE_INFINITY);
    }

    public B atMost(double bound) {
        return between(Double.NEGATIVE_INFINITY, bound);
    }

    public B between(double low, double high) {
        if (statement.isFinished()) {
            throw new BadInputException(
                    "'" + statement.name + "' already has a bound; for two, use between(low, high)");
        }
        if (!(low <= high) || low == Double.POSITIVE_INFINITY || high == Double.NEGATIVE_INFINITY) {
            throw new BadInputException(
                    "'" + statement.name + "' needs numbers as bounds, the lower one first, but got "
                            + (Double.compare(low, high) == 0 ? "" : Text.fault(low) + " and ") + Text.fault(high));
        }
        statement.bound(low, high);
        return builder;
    }
}
