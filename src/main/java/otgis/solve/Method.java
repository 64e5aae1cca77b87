package otgis.solve;

import org.jspecify.annotations.Nullable;
import otgis.result.Status;

/** One run of a numerical method on one model. */
interface Method {
    String name();

    /** Runs to the end, or throws {@link Stop}. */
    Status run();

    /** The best iterate so far, or null before the first. */
    @Nullable
    Iterate last();
}
