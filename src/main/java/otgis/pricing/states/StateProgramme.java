package otgis.pricing.states;

import java.util.ArrayList;
import java.util.List;
import otgis.numeric.Text;
import otgis.pricing.market.TermStructure;
import otgis.result.NotConvergedException;
import otgis.result.PathResult;
import otgis.result.Status;
import otgis.result.Step;

/** Finds one bound of a trade with few states, over all martingales of real prices up to the top that meet every quote. */
public final class StateProgramme {
    /** When rounding ends the progress, a residual up to this is still an answer, with a note. */
    private static final double GOOD_ENOUGH = 1e-7;

    /** Steps aim at no less than this share of the gap that the tolerance allows. */
    private static final double LEAST_AIM = 0.1;

    /** It has stalled after so many steps that lowered neither the least residual nor the least gap by a tenth. */
    private static final int PATIENCE = 15;

    /** The same once the answer is good enough. */
    private static final int SHORT_PATIENCE = 4;

    private static final double PROGRESS = 0.9;

    private record Taken(int getIteration, double getResidual, double getEpsilon, double getSeconds) implements Step {}

    private final long started = System.nanoTime();
    private final List<Step> history = new ArrayList<>();
    private final TermStructure market;
    private final Controls controls;
    private final int sign;
    private final Programme programme;
    private final InteriorPoint iterate;
    private Candidate best;

    private StateProgramme(StateMachine machine, TermStructure market, boolean upper, Controls controls) {
        this.market = market;
        this.controls = controls;
        this.sign = upper ? -1 : 1;
        this.programme = new Programme(machine, market, sign);
        this.iterate = new InteriorPoint(programme);
        this.best = Candidate.of(programme, iterate, market, sign);
    }

    /**
     * The law of prices that attains the bound. Its constraints are named after the quotes, and their multipliers are the options
     * that the best hedge holds. Its residual is the worst miss of a quote as a share of the forward, or a hundredth of the relative
     * gap between the law's price and the hedge's if that is more. Solves share nothing that changes, so they may run at once.
     *
     * @param market the market for which the machine was made
     * @throws NotConvergedException if the steps run out or stall far from an answer
     */
    public static PathResult solve(StateMachine machine, TermStructure market, boolean upper, Controls controls) {
        StateProgramme solve = new StateProgramme(machine, market, upper, controls);
        return solve.result(solve.run());
    }

    private Status run() {
        double leastGap = iterate.gap();
        int idle = 0;
        while (!(best.residual() <= controls.tolerance())) {
            if (history.size() >= controls.mostSteps()) {
                return Status.ITERATION_LIMIT;
            }
            controls.checkpoint().run();
            boolean good = best.residual() <= GOOD_ENOUGH;
            if (idle >= (good ? SHORT_PATIENCE : PATIENCE) || !iterate.step(LEAST_AIM * allowedGap())) {
                return Status.STALLED;
            }
            Candidate latest = Candidate.of(programme, iterate, market, sign);
            boolean gained =
                    latest.residual() < PROGRESS * best.residual() || (!good && iterate.gap() < PROGRESS * leastGap);
            idle = gained ? 0 : idle + 1;
            leastGap = gained ? Math.min(leastGap, iterate.gap()) : leastGap;
            best = latest.residual() < best.residual() ? latest : best;
            Step step = new Taken(history.size() + 1, latest.residual(), 0, seconds());
            history.add(step);
            controls.listener().accept(step);
        }
        return Status.CONVERGED;
    }

    /** The gap that the tolerance allows, in the programme's units. */
    private double allowedGap() {
        return controls.tolerance() / Candidate.GAP_WEIGHT * best.size() / programme.scale;
    }

    private PathResult result(Status ending) {
        String bound = sign < 0 ? "the upper bound" : "the lower bound";
        String reached = "Its law misses the quotes by up to " + Text.rough(best.miss())
                + " of the forward, and its price is " + Text.rough(best.gap()) + " from that of its hedge.";
        if (ending == Status.CONVERGED) {
            return outcome(ending, List.of());
        }
        if (ending == Status.STALLED && best.residual() <= GOOD_ENOUGH) {
            return outcome(Status.CONVERGED, List.of("Rounding ended the solve of " + bound + " early. " + reached));
        }
        String advice = ending == Status.ITERATION_LIMIT
                ? " Raise maxIterations."
                : " The quotes may leave no room for a martingale of prices up to "
                        + Text.rough(programme.knots[programme.knots.length - 1]) + " times the forward.";
        throw new NotConvergedException(
                "priceBounds did not converge (" + ending + ") after " + history.size() + " steps, while finding "
                        + bound + ". " + reached + advice,
                ending,
                outcome(ending, List.of()));
    }

    private PathResult outcome(Status status, List<String> notes) {
        return new StateOutcome(
                best,
                sign,
                programme.machine.states.stream().mapToInt(List::size).sum(),
                status,
                List.copyOf(history),
                seconds(),
                QuoteReports.of(programme, market, best),
                notes);
    }

    private double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }
}
