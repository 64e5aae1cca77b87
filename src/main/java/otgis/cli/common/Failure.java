package otgis.cli.common;

import java.lang.reflect.UndeclaredThrowableException;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.codehaus.groovy.runtime.InvokerInvocationException;
import otgis.cli.script.Language;
import otgis.cli.script.ScriptSource;
import otgis.cli.script.SyntaxFault;
import otgis.dsl.internal.Hints;
import otgis.error.BadInputException;
import otgis.error.InfeasibleException;
import otgis.error.OtgisException;
import otgis.report.Diagnosis;
import otgis.result.NotConvergedException;
import otgis.result.Status;

/**
 * Why a run ended early, in the user's terms.
 *
 * @param place the file and line, or nothing
 * @param excerpt that line of the script, or nothing
 */
public record Failure(Throwable cause, String place, String message, String excerpt) {
    public static final int SCRIPT_FAILED = 1;
    public static final int BAD_INPUT = 2;
    public static final int INFEASIBLE = 3;
    public static final int NOT_CONVERGED = 4;
    public static final int INTERRUPTED = 130;

    public static Failure of(Throwable thrown) {
        return of(thrown, List.of());
    }

    /** The variables are the script's own names, which a misspelt word may have meant. */
    public static Failure of(Throwable thrown, Collection<String> variables) {
        Throwable cause = thrown;
        while (isWrapper(cause) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof SyntaxFault fault) {
            ScriptSource source = fault.source();
            String place = fault.line() < 1 ? source.name() : source.place(fault.line());
            String excerpt = excerpt(source, fault.line(), fault.column());
            return new Failure(cause, place, String.valueOf(fault.getMessage()), excerpt);
        }
        String message = message(cause, variables);
        for (StackTraceElement frame : cause.getStackTrace()) {
            ScriptSource source = ScriptSource.behind(frame);
            if (source != null) {
                int line = frame.getLineNumber();
                // A failed assertion shows its own text.
                String excerpt = cause instanceof AssertionError ? "" : excerpt(source, line, 0);
                return new Failure(cause, source.place(line), message, excerpt);
            }
        }
        return new Failure(cause, "", message, "");
    }

    private static boolean isWrapper(Throwable thrown) {
        return thrown instanceof InvokerInvocationException
                || thrown instanceof UndeclaredThrowableException
                || thrown instanceof ExceptionInInitializerError
                || thrown instanceof ExecutionException
                || thrown instanceof CompletionException;
    }

    /** The one place where an exception becomes an exit code. */
    public int exitCode() {
        if (cause instanceof NotConvergedException unfinished) {
            return unfinished.getStatus() == Status.INTERRUPTED ? INTERRUPTED : NOT_CONVERGED;
        }
        if (cause instanceof InfeasibleException) {
            return INFEASIBLE;
        }
        if (cause instanceof BadInputException || cause instanceof OutOfMemoryError) {
            return BAD_INPUT;
        }
        return cause instanceof InterruptedException ? INTERRUPTED : SCRIPT_FAILED;
    }

    /** An exit code in words. */
    public static String status(int exitCode) {
        return switch (exitCode) {
            case 0 -> "ok";
            case BAD_INPUT -> "bad input";
            case INFEASIBLE -> "infeasible";
            case NOT_CONVERGED -> "not converged";
            case INTERRUPTED -> "interrupted";
            default -> "failed";
        };
    }

    /** The place and the message. */
    public String text() {
        return place.isEmpty() ? message : place + ": " + message;
    }

    /** Prints it and gives the exit code. */
    public int show(Console console, boolean debug) {
        console.out().flush();
        String whole = (place.isEmpty() ? "otgis: " + message : text()) + "\n" + excerpt;
        whole.lines().map(Diagnosis::harmless).forEach(console.err()::println);
        if (debug) {
            cause.printStackTrace(console.err());
        }
        return exitCode();
    }

    private static String message(Throwable cause, Collection<String> variables) {
        String own = String.valueOf(cause.getMessage()).stripTrailing();
        if (cause instanceof OtgisException) {
            return own;
        }
        if (cause instanceof AssertionError) {
            String separator = own.startsWith("assert") ? "\n" : ": ";
            return "assertion failed" + (cause.getMessage() == null ? "" : separator + own);
        }
        if (cause instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return "out of memory: Java may use " + megabytes
                    + " MB. Use fewer points, or allow more, as in OTGIS_OPTS=-Xmx" + (megabytes / 512 + 1) + "g";
        }
        if (cause instanceof StackOverflowError) {
            return "calls are nested too deeply; does a function call itself without end?";
        }
        if (cause instanceof InterruptedException) {
            return "interrupted";
        }
        String hint = new Hints(Language.VOCABULARY, "", null, variables).explain(cause);
        String plain = cause.getClass().getSimpleName() + (cause.getMessage() == null ? "" : ": " + own);
        return hint == null ? plain : hint;
    }

    private static String excerpt(ScriptSource source, int line, int column) {
        String text = source.line(line).replace('\t', ' ');
        if (text.isBlank() || text.length() > 200) {
            return "";
        }
        int indent = text.length() - text.stripLeading().length();
        String caret = column > indent ? " ".repeat(3 + column - indent) + "^" : "";
        return "    " + text.strip() + "\n" + caret;
    }
}
