package otgis.error;

/** An argument, a file or a combination of words that otgis cannot accept. */
public final class BadInputException extends OtgisException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message, null);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
