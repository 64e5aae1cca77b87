package otgis.dsl;

import otgis.error.OtgisException;

/** A script uses a word that does not exist, or writes one so that Groovy reads it as something else. */
public final class WordException extends OtgisException {
    private static final long serialVersionUID = 1L;

    public WordException(String message) {
        super(message, null);
    }

    /** Explains one of Groovy's own exceptions, and keeps its place in the script. */
    WordException(String message, Throwable cause) {
        super(message, cause);
        setStackTrace(cause.getStackTrace());
    }
}
