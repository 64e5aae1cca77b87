package otgis;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.Text;
import otgis.result.NotConvergedException;
import otgis.result.Progress;
import otgis.result.Result;
import otgis.result.SolveListener;
import otgis.solve.Monitor;
import otgis.solve.Settings;
import otgis.solve.Stop;

/**
 * What the builders of all transport problems share. A word may be given once. A builder is for one thread; separate
 * builders may solve at the same time.
 *
 * @param <B> the builder itself
 * @param <R> its result
 */
public abstract class ProblemBuilder<B extends ProblemBuilder<B, R>, R extends Result> implements SolvingWords<B> {
    private static final List<String> METHODS = List.of("auto", "gis", "stacked");
    private static final List<String> KERNELS = List.of("auto", "dense", "fft", "separable", "lazy");

    final String kind;
    private final Set<String> given = new HashSet<>();
    private String method = "auto";
    private String kernel = "auto";
    private double tolerance = 1e-9;
    private int maxIterations;
    private double timeLimit = Double.POSITIVE_INFINITY;
    private int threads =
            Integer.getInteger("otgis.threads", Runtime.getRuntime().availableProcessors());
    private @Nullable Predicate<Progress> stopWhen;
    private @Nullable AbstractResult start;
    private SolveListener listener = new SolveListener() {};

    ProblemBuilder(String kind) {
        this.kind = kind;
    }

    @Override
    public B method(String name) {
        method = oneOf("method", name, METHODS);
        return once("method");
    }

    @Override
    public B kernel(String name) {
        kernel = oneOf("kernel", name, KERNELS);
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
        if (!(earlier instanceof AbstractResult solved)) {
            throw new BadInputException("startFrom cannot use the result of " + earlier.getKind());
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
     * @throws NotConvergedException if the solve ends early, or the thread is interrupted
     */
    public R solve() {
        Settings settings = new Settings(
                method, kernel, tolerance, maxIterations, timeLimit, Math.max(1, threads), stopWhen, listener);
        Monitor monitor = new Monitor(settings);
        R result;
        try {
            result = solve(new Attempt(kind, monitor, start == null ? null : start.solution));
        } catch (Stop stop) {
            throw new NotConvergedException(monitor.explain(kind, stop.status()), stop.status(), null);
        } finally {
            monitor.finish();
        }
        // An interrupted solve of a huge problem leaves its check for whoever asks, so that it ends at once.
        if (((AbstractResult) result).solution.isChecked()) {
            listener.finished(result);
        }
        if (!result.getStatus().isSolved()) {
            throw new NotConvergedException(monitor.explain(kind, result.getStatus()), result.getStatus(), result);
        }
        return result;
    }

    abstract R solve(Attempt attempt);

    @SuppressWarnings("unchecked")
    final B self() {
        return (B) this;
    }

    final B once(String word) {
        if (!given.add(word)) {
            throw new BadInputException("'" + word + "' is given twice in one " + kind + "; keep one");
        }
        return self();
    }

    final <T> T required(@Nullable T value, String word, String example) {
        if (value == null) {
            throw new BadInputException(kind + " needs '" + word + "', as in: " + example);
        }
        return value;
    }

    static double positive(String word, double value) {
        if (finite(word, value) <= 0) {
            throw new BadInputException(word + " must be positive, but is " + Text.number(value));
        }
        return value;
    }

    static double finite(String word, double value) {
        if (!Double.isFinite(value)) {
            throw new BadInputException(word + " must be a finite number, but is " + Text.fault(value));
        }
        return value;
    }

    private static String oneOf(String word, String name, List<String> known) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (!known.contains(lower)) {
            throw new BadInputException("there is no " + word + " '" + name + "'; choose from "
                    + Text.list(known.stream().map(each -> "'" + each + "'").toList()));
        }
        return lower;
    }
}
