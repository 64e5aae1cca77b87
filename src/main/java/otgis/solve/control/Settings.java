package otgis.solve.control;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import otgis.kernel.KernelKind;
import otgis.result.Progress;
import otgis.result.SolveListener;

/**
 * The user's words for solving.
 *
 * @param maxIterations 0 for the method's own default
 */
public record Settings(
        MethodKind method,
        KernelKind kernel,
        double tolerance,
        int maxIterations,
        double timeLimit,
        int threads,
        @Nullable Predicate<Progress> stopWhen,
        SolveListener listener) {
    public static final double DEFAULT_TOLERANCE = 1e-9;

    /** What a solve has when the user says nothing. */
    public static Settings defaults() {
        return new Settings(
                MethodKind.AUTO,
                KernelKind.AUTO,
                DEFAULT_TOLERANCE,
                0,
                Double.POSITIVE_INFINITY,
                Math.max(1, defaultThreads()),
                null,
                new SolveListener() {});
    }

    public static int defaultThreads() {
        return Integer.getInteger("otgis.threads", Runtime.getRuntime().availableProcessors());
    }

    /** Whether the method is left to the solver. */
    public boolean isAuto() {
        return method == MethodKind.AUTO;
    }
}
