package otgis.solve.control;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import otgis.result.Status;
import otgis.solve.plan.Iterate;

/** One run of a numerical method on one model. */
public interface Method {
    /** Why a start was tried and given up. */
    Optional<String> TOO_FAR = Optional.of("the earlier result is too far from this one to save work");

    MethodKind kind();

    /** Runs to the end, or throws {@link Stop}. */
    Status run();

    /** The best iterate so far, or null before the first. */
    @Nullable
    Iterate last();

    /** After a run that was given a start: why it had to do without, if so. */
    default Optional<String> whyCold() {
        return Optional.empty();
    }

    /** The same run, with its iterates turned into those of another model. */
    default Method mapped(UnaryOperator<Iterate> change) {
        Method inner = this;
        return new Method() {
            @Override
            public MethodKind kind() {
                return inner.kind();
            }

            @Override
            public Optional<String> whyCold() {
                return inner.whyCold();
            }

            @Override
            public Status run() {
                return inner.run();
            }

            @Override
            public @Nullable Iterate last() {
                Iterate last = inner.last();
                return last == null ? null : change.apply(last);
            }
        };
    }
}
