package otgis.cli.script;

/** A script does not compile. */
public final class SyntaxFault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient ScriptSource source;
    private final int line;
    private final int column;

    SyntaxFault(String message, ScriptSource source, int line, int column, Throwable cause) {
        super(message, cause);
        this.source = source;
        this.line = line;
        this.column = column;
    }

    public ScriptSource source() {
        return source;
    }

    /** The line, from 1; less if it is not known. */
    public int line() {
        return line;
    }

    public int column() {
        return column;
    }
}
