package otgis.report;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import otgis.result.Result;

/** All that a report holds at the moment when it is saved. What is not known is empty. */
record RunRecord(
        String title,
        String script,
        String version,
        String loops,
        Map<String, @Nullable Object> parameters,
        List<Result> results,
        @Nullable Failure failure) {

    /** Why the run ended early, and for an infeasible problem the constraints that conflict. */
    record Failure(int exitCode, String message, List<String> conflicts) {}

    int exitCode() {
        return failure == null ? 0 : failure.exitCode();
    }

    /** How the run ended, in words. */
    String status() {
        return switch (exitCode()) {
            case 0 -> "done";
            case 2 -> "bad input";
            case 3 -> "infeasible";
            case 4 -> "not converged";
            case 130 -> "interrupted";
            default -> "failed";
        };
    }
}
