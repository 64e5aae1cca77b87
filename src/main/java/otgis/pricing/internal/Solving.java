package otgis.pricing.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import otgis.ProblemBuilder;
import otgis.SolvingWords;
import otgis.numeric.Text;
import otgis.result.NotConvergedException;
import otgis.result.Result;
import otgis.result.SolveListener;
import otgis.result.Status;
import otgis.result.Step;

/** One call of {@code solve()}: the user's solving words, and the clock and notes that its several solves share. */
public final class Solving {
    private final String kind;
    private final List<Consumer<SolvingWords<?>>> words;
    private final double epsilon;
    private final double timeLimit;
    private final SolveListener listener;
    private final long started = System.nanoTime();
    private final List<String> notes = new ArrayList<>();

    /** @param kind the word that opens the block */
    public Solving(
            String kind,
            List<Consumer<SolvingWords<?>>> words,
            double epsilon,
            double timeLimit,
            SolveListener listener) {
        this.kind = kind;
        this.words = List.copyOf(words);
        this.epsilon = epsilon;
        this.timeLimit = timeLimit;
        this.listener = listener;
        if (epsilon > 0) {
            note("With epsilon above 0, lower and upper are the prices under two smoothed plans and lie inside the true"
                    + " bounds. The hedges' prices lie outside them.");
        }
    }

    /**
     * Solves a problem under the user's words, in the time that is left. The listener hears of its steps, but not of its result.
     *
     * @param task what the solve is for, such as "the upper bound"
     */
    public <R extends Result> R run(ProblemBuilder<?, R> problem, @Nullable Result start, String task) {
        checkpoint();
        words.forEach(word -> word.accept(problem));
        if (start != null) {
            problem.startFrom(start);
        }
        problem.timeLimit(Math.max(timeLimit - seconds(), Double.MIN_NORMAL)).listener(new SolveListener() {
            @Override
            public void stepped(Step step) {
                listener.stepped(step);
            }
        });
        try {
            R result = problem.solve();
            result.getNotes().forEach(this::note);
            return result;
        } catch (NotConvergedException unfinished) {
            String progress = String.valueOf(unfinished.getMessage())
                    .replaceFirst("^\\w+ did not converge \\([^)]*\\)", "")
                    .replace(" Raise timeLimit.", "");
            throw ended(unfinished.getStatus(), ", while finding " + task + progress, unfinished.getResult());
        }
    }

    /** Ends the work between solves if time is up or the thread is interrupted. */
    public void checkpoint() {
        boolean interrupted = Thread.currentThread().isInterrupted();
        if (interrupted || seconds() > timeLimit) {
            String goal = kind.equals("calibrate") ? "the model was" : "both bounds were";
            throw ended(interrupted ? Status.INTERRUPTED : Status.TIME_LIMIT, ", before " + goal + " found.", null);
        }
    }

    private NotConvergedException ended(Status status, String progress, @Nullable Result last) {
        String advice = status == Status.TIME_LIMIT
                ? " Raise timeLimit, which covers all the solves together, or use fewer prices, as with a coarser moneyness."
                : "";
        return new NotConvergedException(
                kind + " did not converge (" + status + ") after " + Text.rough(seconds()) + " s" + progress + advice,
                status,
                last);
    }

    public String kind() {
        return kind;
    }

    public double epsilon() {
        return epsilon;
    }

    public void note(String sentence) {
        notes.add(sentence);
    }

    public List<String> notes() {
        return notes;
    }

    public double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }
}
