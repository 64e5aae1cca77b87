package otgis.result;

/** How a solve ended. */
public enum Status {
    /** The residual, computed afresh from the plan, meets the tolerance. */
    CONVERGED("converged"),
    /** The user's {@code stopWhen} rule was met. */
    STOPPED("stopped by stopWhen"),
    ITERATION_LIMIT("out of iterations"),
    TIME_LIMIT("out of time"),
    INTERRUPTED("interrupted"),
    /** Further steps gained nothing. */
    STALLED("stalled");

    private final String words;

    Status(String words) {
        this.words = words;
    }

    /** Whether a solve that ends this way returns its result; otherwise it throws. */
    public boolean isSolved() {
        return this == CONVERGED || this == STOPPED;
    }

    @Override
    public String toString() {
        return words;
    }
}
