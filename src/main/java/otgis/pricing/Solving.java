package otgis.pricing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import otgis.TransportBuilder;
import otgis.numeric.Text;
import otgis.result.NotConvergedException;
import otgis.result.SolveListener;
import otgis.result.Status;
import otgis.result.Step;
import otgis.result.TransportResult;

/** One call of {@code solve()}: the user's solving words, and the clock and notes that its several solves share. */
final class Solving {
    /** The share by which a hedge's price may differ from its bound without comment. */
    private static final double AGREEMENT = 1e-6;

    /** A bound near 0 is judged as if it were this share of the payoff's largest value. */
    private static final double SMALL_BOUND = 1e-3;

    private final List<Consumer<TransportBuilder>> words;
    private final double epsilon;
    private final double timeLimit;
    private final SolveListener listener;
    private final long started = System.nanoTime();
    private final List<String> notes = new ArrayList<>();

    Solving(List<Consumer<TransportBuilder>> words, double epsilon, double timeLimit, SolveListener listener) {
        this.words = words;
        this.epsilon = epsilon;
        this.timeLimit = timeLimit;
        this.listener = listener;
        if (epsilon > 0) {
            note("With epsilon above 0, lower and upper are the prices under two smoothed plans and lie inside the true"
                    + " bounds. The hedges' prices lie outside them.");
        }
    }

    /** Solves for one bound, under the user's words. */
    TransportResult bound(TransportBuilder problem, boolean upper, @Nullable PriceBounds earlier) {
        words.forEach(word -> word.accept(problem));
        if (earlier != null) {
            problem.startFrom(upper ? earlier.getUpperSolve() : earlier.getLowerSolve());
        }
        return run(
                (upper ? problem.maximize() : problem).epsilon(epsilon), upper ? "the upper bound" : "the lower bound");
    }

    /**
     * Solves a problem in the time that is left. The listener hears of its steps, but only of the final result.
     *
     * @param task what the solve is for, such as "the upper bound"
     */
    TransportResult run(TransportBuilder problem, String task) {
        checkpoint();
        try {
            return problem.timeLimit(Math.max(timeLimit - seconds(), Double.MIN_NORMAL))
                    .listener(new SolveListener() {
                        @Override
                        public void stepped(Step step) {
                            listener.stepped(step);
                        }
                    })
                    .solve();
        } catch (NotConvergedException unfinished) {
            String progress = String.valueOf(unfinished.getMessage())
                    .replaceFirst("^transport did not converge \\([^)]*\\)", "")
                    .replace(" Raise timeLimit.", "");
            throw new NotConvergedException(
                    opening(unfinished.getStatus()) + ", while finding " + task + progress
                            + advice(unfinished.getStatus()),
                    unfinished.getStatus(),
                    unfinished.getResult());
        }
    }

    private String opening(Status status) {
        return "priceBounds did not converge (" + status + ") after " + Text.rough(seconds()) + " s";
    }

    private static String advice(Status status) {
        return status == Status.TIME_LIMIT
                ? " Raise timeLimit, which covers all the solves together, or use fewer prices, as with a coarser moneyness."
                : "";
    }

    /** Ends the work between solves if time is up or the thread is interrupted. */
    void checkpoint() {
        boolean interrupted = Thread.currentThread().isInterrupted();
        if (interrupted || seconds() > timeLimit) {
            Status status = interrupted ? Status.INTERRUPTED : Status.TIME_LIMIT;
            throw new NotConvergedException(
                    opening(status) + ", before both bounds were found." + advice(status), status, null);
        }
    }

    /** Whether a hedge's price is as near to its bound as can be asked. */
    boolean agrees(TransportResult solve, Hedge hedge, double scale) {
        return epsilon > 0
                || Math.abs(hedge.price() - solve.getCost())
                        <= AGREEMENT * Math.max(Math.abs(solve.getCost()), SMALL_BOUND * scale);
    }

    /** Holds a hedge's price against its bound. The hedge was checked on every path, so a gap is only a note. */
    Bound checked(TransportResult solve, Hedge hedge, double scale) {
        double gap = Math.abs(hedge.price() - solve.getCost());
        if (agrees(solve, hedge, scale)) {
            return new Bound(solve, hedge);
        }
        String difference = "The " + (hedge.above() ? "super" : "sub") + "-hedge's price " + Text.number(hedge.price())
                + " differs from the bound " + Text.number(solve.getCost()) + " by " + Text.rough(gap) + ".";

        note(difference + " The hedge's price is the safe one; a smaller tolerance narrows the gap.");
        return new Bound(solve, hedge);
    }

    void note(String sentence) {
        notes.add(sentence);
    }

    List<String> notes() {
        return notes;
    }

    double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }
}
