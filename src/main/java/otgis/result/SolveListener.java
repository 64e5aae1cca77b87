package otgis.result;

/** Watches a solve, on the thread that called it. */
public interface SolveListener {
    /** Called after every step, so it should be quick. */
    default void stepped(Step step) {}

    /** Called once with the result, or with the last iterate of a solve that did not converge. */
    default void finished(Result result) {}
}
