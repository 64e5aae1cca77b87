package otgis;

import static otgis.formulation.GivenWords.oneOf;
import static otgis.formulation.GivenWords.positive;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.formulation.AbstractResult;
import otgis.formulation.EmptyProjection;
import otgis.formulation.GivenWords;
import otgis.formulation.SolveContext;
import otgis.kernel.KernelKind;
import otgis.result.BarycenterResult;
import otgis.result.Progress;
import otgis.result.Result;
import otgis.result.SolveListener;
import otgis.solve.control.MethodKind;
import otgis.solve.control.Settings;

/**
 * What the builders of all transport problems share. A word may be given once. A builder is for one thread; separate
 * builders may solve at the same time.
 *
 * @param <B> the builder itself
 * @param <R> its result
 */
public abstract class ProblemBuilder<B extends ProblemBuilder<B, R>, R extends Result> implements SolvingWords<B> {

    final String kind;
    private final GivenWords given;
    private MethodKind method = MethodKind.AUTO;
    private KernelKind kernel = KernelKind.AUTO;
    private double tolerance = Settings.DEFAULT_TOLERANCE;
    private int maxIterations;
    private double timeLimit = Double.POSITIVE_INFINITY;
    private int threads = Settings.defaultThreads();
    private @Nullable Predicate<Progress> stopWhen;
    private @Nullable AbstractResult start;
    private SolveListener listener = new SolveListener() {};

    ProblemBuilder(String kind) {
        this.kind = kind;
        this.given = new GivenWords(kind);
    }

    @Override
    public B method(String name) {
        method = oneOf("method", name, MethodKind.CHOICES);
        return once("method");
    }

    @Override
    public B kernel(String name) {
        kernel = oneOf("kernel", name, KernelKind.CHOICES);
        return once("kernel");
    }

    @Override
    public B tolerance(double residual) {
        tolerance = positive("tolerance", residual);
        return once("tolerance");
    }

    @Override
    public B maxIterations(int count) {
        maxIterations = (int) positive("maxIterations", count);
        return once("maxIterations");
    }

    @Override
    public B timeLimit(double seconds) {
        timeLimit = seconds == Double.POSITIVE_INFINITY ? seconds : positive("timeLimit", seconds);
        return once("timeLimit");
    }

    @Override
    public B stopWhen(Predicate<Progress> rule) {
        stopWhen = rule;
        return once("stopWhen");
    }

    @Override
    public B threads(int count) {
        threads = (int) positive("threads", count);
        return once("threads");
    }

    @Override
    public B startFrom(Result earlier) {
        if (earlier instanceof EmptyProjection) {
            // It has no multipliers, but a loop over zones must be able to pass it on.
            return once("startFrom");
        }
        if (!(earlier instanceof AbstractResult solved)) {
            throw new BadInputException(
                    earlier instanceof BarycenterResult
                            ? "startFrom cannot use a barycenter whose points moved; give its measure to freeSupport"
                            : "startFrom cannot use the result of " + earlier.getKind());
        }
        start = solved;
        return once("startFrom");
    }

    @Override
    public B listener(SolveListener watcher) {
        listener = watcher;
        return self();
    }

    /**
     * Solves the problem and checks the answer.
     *
     * @throws BadInputException if the problem is incomplete, malformed or too large
     * @throws otgis.error.InfeasibleException if it is proved to have no solution
     * @throws otgis.result.NotConvergedException if the solve ends early, or the thread is interrupted
     */
    public R solve() {
        Settings settings = new Settings(
                method, kernel, tolerance, maxIterations, timeLimit, Math.max(1, threads), stopWhen, listener);
        return new SolveContext(kind, settings, start).run(this::solve);
    }

    abstract R solve(SolveContext context);

    @SuppressWarnings("unchecked")
    final B self() {
        return (B) this;
    }

    final B once(String word) {
        given.once(word);
        return self();
    }

    final <T> T required(@Nullable T value, String word, String example) {
        if (value == null) {
            throw new BadInputException(kind + " needs '" + word + "', as in: " + example);
        }
        return value;
    }
}
