package otgis.formulation.distortion;

import static otgis.numeric.Loops.FAST;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import otgis.formulation.distortion.Rounds.Answer;
import otgis.formulation.distortion.Rounds.Candidate;
import otgis.numeric.Doubles;

/**
 * The way down from one start, by conditional gradients. A round solves the linear problem that has the objective's slope at
 * the plan, and mixes its answer in. What that answer gains on the plan, in the linear problem, is the <em>gap</em>; a plan
 * is stationary if it has none.
 */
final class Descent {
    /** The weights of the mixture are chosen to this share of the gap. */
    private static final double WEIGHT_PRECISION = 1e-3;

    /** After so many rounds with a gap within the tolerance, the digits that are still to gain are not worth more rounds. */
    private static final int PATIENCE = 10;

    /** A plan that keeps moving one way is anticipated by this share of its last move, which saves a third of the rounds. */
    private static final double MOMENTUM = 0.6;

    /** Until the gap is under this share of the objective's scale, momentum could carry the plan to another valley. */
    private static final double SETTLED_COURSE = 3e-4;

    private final Rounds rounds;
    private final QuadraticModel model;
    private final Mixture mixture;
    private double @Nullable [] firstSlope;

    /** The slope at the plan before the last round, if the next may go on in that round's direction. */
    private double @Nullable [] slopeBehind;

    private double gap = Double.POSITIVE_INFINITY;
    private double stationarity = 1;

    /** Whether the last round went all the way to its answer. */
    private boolean jumped;

    /** Whether the gap is lost in what the linear solves leave open. */
    private boolean stuck;

    private int roundsWithinTolerance;

    /**
     * @param plan the first iterate, or null if the start is only a guess that need not meet the constraints
     * @param slope the distortion's, at the start
     */
    Descent(Rounds rounds, @Nullable Atom plan, double[] slope) {
        this.rounds = rounds;
        this.model = rounds.model;
        this.mixture = new Mixture(model);
        this.firstSlope = slope;
        if (plan != null) {
            mixture.begin(plan, plan.coordinates().dot(slope) / 2);
        }
    }

    double objective() {
        return mixture.objective();
    }

    Atom plan() {
        return mixture.plan();
    }

    /** Whether the plan is the answer of one linear problem. */
    boolean isPure() {
        return mixture.isPure();
    }

    /**
     * Whether the gap is under this share of the cost. At epsilon 0 a round that jumps to another vertex says too little of
     * the distance to the end.
     */
    boolean isWithin(double share) {
        if (mixture.isEmpty() || (jumped && model.linear().epsilon() == 0)) {
            return false;
        }
        return gap <= share * (Math.abs(mixture.ownCost()) + Math.abs(model.factor() * mixture.distortion()));
    }

    /** Takes rounds until the plan is good enough, further rounds would gain nothing that counts, or so many have passed. */
    void follow(Predicate<Descent> enough, int mostRounds) {
        for (int round = 0; round < mostRounds && !hasEnded() && (mixture.isEmpty() || !enough.test(this)); round++) {
            rounds.begin(this);
            if (mixture.isEmpty()) {
                solveGuess();
            } else {
                step();
            }
        }
        slopeBehind = null;
    }

    private boolean hasEnded() {
        return stuck || roundsWithinTolerance >= PATIENCE;
    }

    private void solveGuess() {
        Answer answer = rounds.solve(slope());
        mixture.begin(answer.atom(), rounds.distortion(answer.atom()));
        end(answer);
    }

    private void step() {
        Atom before = mixture.plan();
        double objective = mixture.objective();
        double[] slope = slope();
        double[] behind = slopeBehind;
        Answer answer = rounds.solve(behind == null ? slope : anticipated(behind, slope));
        Atom atom = answer.atom();
        double gained = before.linearised(slope, model.factor()) - atom.linearised(slope, model.factor());
        mixture.add(atom, rounds.slope(atom.coordinates()), Math.max(answer.noise(), WEIGHT_PRECISION * gained));
        double fall = objective - mixture.objective();
        jumped = mixture.isPure() && fall > answer.noise();
        // The answer to an anticipated slope does not show the gap, so the objective's fall stands in for it.
        if (behind == null || jumped) {
            gap = behind == null ? Math.max(0, gained) : fall;
            stationarity = Math.min(1, gap / answer.scale());
        }
        slopeBehind = jumped && rounds.usesMomentum && stationarity <= SETTLED_COURSE ? slope : null;
        if (behind == null) {
            stuck = !jumped && gap <= 2 * answer.noise();
            roundsWithinTolerance = stationarity <= rounds.tolerance && !jumped ? roundsWithinTolerance + 1 : 0;
        }
        end(answer);
    }

    private double[] slope() {
        double[] first = firstSlope;
        firstSlope = null;
        return first == null ? rounds.slope(mixture.plan().coordinates()) : first;
    }

    private static double[] anticipated(double[] behind, double[] slope) {
        double[] ahead = Doubles.scaled(1 + MOMENTUM, slope);
        FAST.addScaled(-MOMENTUM, behind, ahead, 0, ahead.length);
        return ahead;
    }

    private void end(Answer answer) {
        rounds.end(new Candidate(mixture.plan(), mixture.distortion(), answer, stationarity));
    }
}
