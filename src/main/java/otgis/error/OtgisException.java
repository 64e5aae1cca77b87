package otgis.error;

import org.jspecify.annotations.Nullable;

/** The parent of every failure that otgis reports on purpose. Its message is written for the user. */
public abstract class OtgisException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    protected OtgisException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
