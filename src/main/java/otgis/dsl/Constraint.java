package otgis.dsl;

import groovy.lang.Closure;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import otgis.Expectation;
import otgis.dsl.internal.Numbers;
import otgis.dsl.internal.Values;
import otgis.error.BadInputException;

/** One constraint in a block. An expectation needs one bound; any constraint may be named. */
public final class Constraint {
    private final String word;
    private final @Nullable Expectation<?> expectation;
    private final BooleanSupplier isLatest;
    private final Consumer<String> naming;
    private final DoubleConsumer softening;
    /** Made where the constraint begins, so that it points to that line. */
    private @Nullable BadInputException unfinished;

    Constraint(
            String word,
            @Nullable Expectation<?> expectation,
            BooleanSupplier isLatest,
            Consumer<String> naming,
            DoubleConsumer softening) {
        this.word = word;
        this.expectation = expectation;
        this.isLatest = isLatest;
        this.naming = naming;
        this.softening = softening;
        if (expectation != null) {
            unfinished = new BadInputException(
                    word + " is unfinished: end it with .equalTo(b), .atLeast(b), .atMost(b) or .between(low, high)");
        }
    }

    public Constraint equalTo(Object bound) {
        bounded().equalTo(level(bound, "equalTo"));
        return this;
    }

    public Constraint atLeast(Object bound) {
        bounded().atLeast(level(bound, "atLeast"));
        return this;
    }

    public Constraint atMost(Object bound) {
        bounded().atMost(level(bound, "atMost"));
        return this;
    }

    public Constraint between(Object low, Object high) {
        bounded().between(level(low, "each end of between"), level(high, "each end of between"));
        return this;
    }

    public Constraint named(Object name) {
        requireLatest();
        naming.accept(Values.text(name, "named"));
        return this;
    }

    /** Lets the constraint be missed, at a price for each unit of the miss. */
    public Constraint soft(Object price) {
        requireLatest();
        softening.accept(Numbers.number(price, "soft"));
        return this;
    }

    private void requireLatest() {
        if (!isLatest.getAsBoolean()) {
            throw new BadInputException("named and soft must come before the next constraint is begun");
        }
    }

    void requireBound() {
        if (unfinished != null) {
            throw unfinished;
        }
    }

    private double level(Object bound, String what) {
        if (word.equals("conditionalExpectation") && (bound instanceof Closure || Numbers.isList(bound))) {
            throw new BadInputException(what + " must be one number for all source points; move what depends on x into"
                    + " the function, as in conditionalExpectation { x, y -> y - x / 2 }.equalTo(0)");
        }
        return Numbers.number(bound, what);
    }

    private Expectation<?> bounded() {
        if (expectation == null) {
            throw new BadInputException(word + " takes no further bound; for one, use an expectation");
        }
        unfinished = null;
        return expectation;
    }
}
