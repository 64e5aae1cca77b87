package otgis.solve;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import otgis.result.Progress;
import otgis.result.SolveListener;

/**
 * The user's words for solving.
 *
 * @param maxIterations 0 for the method's own default
 */
public record Settings(
        String method,
        String kernel,
        double tolerance,
        int maxIterations,
        double timeLimit,
        int threads,
        @Nullable Predicate<Progress> stopWhen,
        SolveListener listener) {}
