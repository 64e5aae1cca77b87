package otgis.solve.control;

import org.jspecify.annotations.Nullable;
import otgis.result.Status;
import otgis.solve.plan.Iterate;

/** One run of a numerical method on one model. */
public interface Method {
    MethodKind kind();

    /** Runs to the end, or throws {@link Stop}. */
    Status run();

    /** The best iterate so far, or null before the first. */
    @Nullable
    Iterate last();
}
