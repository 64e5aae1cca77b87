package otgis.result;

import org.jspecify.annotations.Nullable;
import otgis.error.OtgisException;

/** A solve ended before it reached its tolerance. The message says how far it came. */
public final class NotConvergedException extends OtgisException {
    private static final long serialVersionUID = 1L;

    private final Status status;
    private final transient @Nullable Result result;

    public NotConvergedException(String message, Status status, @Nullable Result result) {
        super(message, null);
        this.status = status;
        this.result = result;
    }

    public Status getStatus() {
        return status;
    }

    /** The last iterate, or null if the solve ended before it had one. */
    public @Nullable Result getResult() {
        return result;
    }
}
