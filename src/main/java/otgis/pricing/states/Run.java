package otgis.pricing.states;

import java.util.ArrayList;
import java.util.List;
import otgis.result.Status;
import otgis.result.Step;

/** One solve of a programme. It steps until an iterate is an answer or nothing more is gained, and keeps the best. */
final class Run {
    /** When rounding ends the progress, a residual up to this is still an answer. */
    private static final double GOOD_ENOUGH = 1e-7;

    /** Steps aim at no less than this share of the gap that the tolerance allows. */
    private static final double LEAST_AIM = 0.1;

    /** A step makes progress if it takes the least residual under this share of what it was, or early on the least gap. */
    private static final double PROGRESS = 0.9;

    /** It has stalled after so many steps without progress. */
    private static final int PATIENCE = 20;

    /** The same once the best iterate is good enough. */
    private static final int SHORT_PATIENCE = 4;

    private record Taken(int getIteration, double getResidual, double getEpsilon, double getSeconds) implements Step {}

    private final long started = System.nanoTime();
    private final List<Step> history = new ArrayList<>();
    private final Programme programme;
    private final Controls controls;
    private final InteriorPoint iterate;
    private Candidate best;
    private double leastGap;
    private int idleSteps;

    Run(Programme programme, Controls controls) {
        this.programme = programme;
        this.controls = controls;
        this.iterate = new InteriorPoint(programme);
        this.best = Candidate.of(programme, iterate);
        this.leastGap = iterate.gap();
    }

    Status finish() {
        while (!(best.residual() <= controls.tolerance())) {
            if (history.size() >= controls.mostSteps()) {
                return Status.ITERATION_LIMIT;
            }
            controls.checkpoint().run();
            if (idleSteps >= (isGoodEnough() ? SHORT_PATIENCE : PATIENCE) || !iterate.step(LEAST_AIM * allowedGap())) {
                return Status.STALLED;
            }
            judge(Candidate.of(programme, iterate));
        }
        return Status.CONVERGED;
    }

    Candidate best() {
        return best;
    }

    boolean isGoodEnough() {
        return best.residual() <= GOOD_ENOUGH;
    }

    List<Step> history() {
        return List.copyOf(history);
    }

    double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }

    private void judge(Candidate latest) {
        boolean narrower = iterate.gap() < PROGRESS * leastGap;
        boolean progress = latest.residual() < PROGRESS * best.residual() || (narrower && !isGoodEnough());
        idleSteps = progress ? 0 : idleSteps + 1;
        if (narrower) {
            leastGap = iterate.gap();
        }
        if (latest.residual() < best.residual()) {
            best = latest;
        }
        Step step = new Taken(history.size() + 1, latest.residual(), 0, seconds());
        history.add(step);
        controls.listener().accept(step);
    }

    /** The gap that the tolerance allows, in the programme's units. */
    private double allowedGap() {
        return controls.tolerance() / Candidate.GAP_WEIGHT * best.size() / programme.scale;
    }
}
