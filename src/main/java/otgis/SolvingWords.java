package otgis;

import java.util.function.Predicate;
import otgis.result.Progress;
import otgis.result.Result;
import otgis.result.SolveListener;

/**
 * The words for solving, which every builder has. Only otgis implements this interface, and it may gain words.
 *
 * @param <B> the builder itself
 */
public interface SolvingWords<B> {
    /** "auto" (the default), "gis" for the paper's iterative scaling, or "stacked" for one system of all constraints. */
    B method(String name);

    /** "auto" (the default), "dense", "fft", "separable" or "lazy". It never changes the answer. */
    B kernel(String name);

    /** The residual to reach; 1e-9 by default. */
    B tolerance(double residual);

    B maxIterations(int count);

    B timeLimit(double seconds);

    /** Replaces the tolerance. The rule is asked after each step at the problem's own epsilon. */
    B stopWhen(Predicate<Progress> rule);

    /** How many threads to use; all cores by default. It never changes the answer. */
    B threads(int count);

    /** Starts from an earlier result: its basis, or the multipliers of the constraints that have the same names and sizes. If it is of no use, a note says so. */
    B startFrom(Result earlier);

    B listener(SolveListener watcher);
}
