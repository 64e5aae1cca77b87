package otgis.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import otgis.error.InfeasibleException;
import otgis.io.OutputFiles;
import otgis.result.Result;

/**
 * The record of a run, to save as JSON or as one web page. Several threads may add to it.
 *
 * <pre>{@code
 * new Report("my experiment").add(result).saveHtml(Path.of("report.html"));
 * }</pre>
 */
public final class Report {
    // The writers of the two formats read these while they hold the report's lock. What is not known is empty.
    final String title;
    final Map<String, @Nullable Object> parameters = new LinkedHashMap<>();
    final List<Result> results = new ArrayList<>();
    String script = "";
    String version = "";
    String loops = "";
    int exitCode;

    @Nullable
    Failure failure;

    /** Why the run ended early, and for an infeasible problem the constraints that conflict. */
    record Failure(String message, List<String> conflicts) {}

    /** Starts a report under a title, such as the script's file name. */
    public Report(String title) {
        this.title = title;
    }

    /** The text of the script that ran. */
    public synchronized Report script(String text) {
        script = text;
        return this;
    }

    /** The version of otgis, and what {@code Otgis.loops()} says. */
    public synchronized Report environment(String otgisVersion, String loopsInUse) {
        version = otgisVersion;
        loops = loopsInUse;
        return this;
    }

    /** Adds parameters, with the values that were in force. */
    public synchronized Report parameters(Map<String, ? extends @Nullable Object> values) {
        parameters.putAll(values);
        return this;
    }

    /** Adds a solve: its result, or its last iterate if it did not converge. */
    public synchronized Report add(Result result) {
        results.add(result);
        return this;
    }

    /** Records that the run ended early, with the launcher's exit code and the message that the user saw. */
    public synchronized Report failed(int exitCode, String message, @Nullable Throwable cause) {
        List<String> conflicts =
                cause instanceof InfeasibleException infeasible ? infeasible.getConflicts() : List.of();
        this.exitCode = exitCode;
        failure = new Failure(message, conflicts);
        return this;
    }

    /** Writes the format {@code otgis-run}, version 1. The file is replaced whole or not at all. */
    public synchronized void saveJson(Path file) {
        OutputFiles.write(file, out -> JsonWriter.write(this, out));
    }

    /** Writes a page that needs no other file and no network. Where Java has no fonts, it has no pictures and says so. */
    public synchronized void saveHtml(Path file) {
        OutputFiles.write(file, new WebPage(this).text());
    }

    /** How the run ended, in words. */
    String status() {
        return switch (exitCode) {
            case 0 -> "done";
            case 2 -> "bad input";
            case 3 -> "infeasible";
            case 4 -> "not converged";
            case 130 -> "interrupted";
            default -> "failed";
        };
    }
}
