package otgis.solve.newton;

/** Decides when one stage of Newton's method is solved, has stalled, or is slow enough to suggest that no plan exists. */
final class StageProgress {
    /** After so many steps in one stage, the problem may be infeasible. */
    static final int PATIENCE = 20;

    /** After so many steps without halving its residual, a stage has stalled. */
    private static final int LONGEST_PLATEAU = 150;

    /** Each failed step shrinks the trust radius tenfold, so after so many in a row none is left. */
    private static final int MOST_FAILURES = 5;

    /** From a residual under this, the next stage's steps converge quickly. */
    private static final double LOOSEST_GOAL = 0.02;

    /** This far under its goal, an early stage has no multiplier that lags in the tails. */
    private static final double AMPLE_SHARE = 1e-3;

    /** Rows that can meet their own constraints do so far better than this. */
    private static final double STUCK_ROWS = 1e-5;

    private final boolean last;
    private final double goal;
    private final double ampleGoal;
    private int steps;
    private int failures;
    private double halvedTo;
    private int halvedAt;

    /** @param smoothing twice epsilon, as a share of the cost's range */
    StageProgress(boolean last, double tolerance, double smoothing, double firstResidual) {
        this.last = last;
        this.goal = last ? tolerance : Math.max(tolerance, Math.min(LOOSEST_GOAL, smoothing));
        this.ampleGoal = last ? goal : Math.max(tolerance, AMPLE_SHARE * goal);
        this.halvedTo = firstResidual;
    }

    int steps() {
        return steps;
    }

    /** The residual under which a step need not go. */
    double ampleGoal() {
        return ampleGoal;
    }

    boolean meetsGoal(DualPoint point) {
        return point.residual <= goal;
    }

    /** @param settled whether the last step found little to gain */
    boolean isSolved(DualPoint point, boolean settled) {
        return meetsGoal(point) && (last || settled || point.residual <= ampleGoal);
    }

    boolean suggestsInfeasibility(DualPoint point) {
        return steps >= PATIENCE || failures > 0 || point.rowResidual > STUCK_ROWS;
    }

    /** @param onRay whether a proof of infeasibility is sought, on whose way the residual stands still */
    boolean hasStalled(DualPoint point, boolean onRay) {
        boolean onPlateau = !onRay && steps - halvedAt > LONGEST_PLATEAU;
        return (!meetsGoal(point) || !last) && (failures > MOST_FAILURES || onPlateau);
    }

    void record(boolean failed, double residual) {
        failures = failed ? failures + 1 : 0;
        steps++;
        if (residual < halvedTo / 2) {
            halvedTo = residual;
            halvedAt = steps;
        }
    }
}
