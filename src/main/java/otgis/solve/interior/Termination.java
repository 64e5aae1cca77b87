package otgis.solve.interior;

import java.util.function.DoubleSupplier;
import otgis.solve.check.Audit;

/** Decides when the interior-point method has converged, has stalled, or runs as it does when no plan exists. */
final class Termination {
    /** The bounds must meet to this many tolerances of the cost's range. */
    private static final double GAP_TOLERANCES = 10;

    /** They may be further apart by this many tolerances of the penalties that the plan pays. */
    private static final double PENALTY_TOLERANCES = 0.1;

    /** The method aims this much closer, and as much again where the optimum is small beside the range. */
    private static final double AIM = 0.01;

    /** Within this factor of the gap allowed, the true distance between the bounds is worth its pass over the cells. */
    private static final double NEAR = 10;

    /** The violations' worth counts towards that distance, so that bounds which cross do not pass for ones that meet. */
    private static final double SLACK_SHARE = 0.01;

    /** A step that leaves more than this share of the best merit has gained nothing. */
    private static final double GAIN = 0.97;

    /** How many such steps in a row end the solve, once an iterate is good enough and before. */
    private static final int IDLE_STEPS_WHEN_SOLVED = 3;

    private static final int IDLE_STEPS = 25;

    /** A step under this length is blocked by the boundary. */
    private static final double SHORT_STEP = 0.01;

    /** So many short steps in a row suggest that no plan exists, and so many end the solve. */
    private static final int SUSPECT_SHORT_STEPS = 3;

    private static final int MOST_SHORT_STEPS = 15;

    /** On a feasible problem the gap never grows by this factor, nor falls this much faster than the residual. */
    private static final double DIVERGED = 100;

    private static final double OUTRUN = 1e-6;

    /** Under this share of its first value the gap is far below any rounding. */
    private static final double EXHAUSTED = 1e-30;

    private final double tolerance;
    private final double objectiveSize;
    private final double rounding;
    private final double allowedGap;
    private final double firstGap;
    private double bestMerit = Double.POSITIVE_INFINITY;
    private int idleSteps;
    private int shortSteps;

    /**
     * @param scale the size of the differences in the objective, per unit of mass
     * @param rounding in the objective
     */
    Termination(double tolerance, double scale, double mass, double rounding, double firstGap) {
        this.tolerance = tolerance;
        this.objectiveSize = scale * mass;
        this.rounding = rounding;
        this.allowedGap = GAP_TOLERANCES * tolerance * scale * mass + rounding;
        this.firstGap = firstGap;
    }

    boolean hasStalled(double gap) {
        return idleSteps >= (isSolved() ? IDLE_STEPS_WHEN_SOLVED : IDLE_STEPS)
                || shortSteps >= MOST_SHORT_STEPS
                || !(gap > EXHAUSTED * firstGap);
    }

    /** Whether the best iterate meets the tolerance. */
    boolean isSolved() {
        return bestMerit <= 1;
    }

    boolean isNear(double gap) {
        return gap <= NEAR * allowedGap;
    }

    /** The distance between the bounds. Until the end the complementarity gap stands for it. */
    double width(double gap, Audit audit, DoubleSupplier lowerBound) {
        return isNear(gap)
                ? Math.abs(audit.upperBound() - lowerBound.getAsDouble()) + SLACK_SHARE * audit.slack()
                : gap;
    }

    /** The residual or the width, whichever is worse, as a multiple of what is allowed. */
    double merit(Audit audit, double width) {
        // A penalty that is paid can dwarf the costs, and the bounds then have only its digits.
        double allowed = allowedGap + PENALTY_TOLERANCES * tolerance * audit.penalty();
        return Math.max(audit.residual() / tolerance, width / allowed);
    }

    void recordStep(double length) {
        shortSteps = length < SHORT_STEP ? shortSteps + 1 : 0;
    }

    boolean suggestsInfeasibility(double gap, double residual) {
        return residual > tolerance && (isBlocked(gap) || gap < OUTRUN * firstGap * residual);
    }

    /** Whether the steps stay short or the gap has grown, as when the multipliers have much further to go than they began with. */
    boolean isBlocked(double gap) {
        return shortSteps >= SUSPECT_SHORT_STEPS || gap > DIVERGED * firstGap;
    }

    /** Records an iterate near the end, and says whether it is the best so far. */
    boolean improves(double merit) {
        idleSteps = merit < GAIN * bestMerit ? 0 : idleSteps + 1;
        boolean best = merit < bestMerit;
        bestMerit = best ? merit : bestMerit;
        return best;
    }

    /** Whether further steps would add no digit that counts. */
    boolean isPolished(double merit, double width, double cost) {
        return merit <= 1
                && width <= AIM * allowedGap * Math.max(AIM, Math.min(1, Math.abs(cost) / objectiveSize)) + rounding;
    }
}
