package otgis.result;

/** One entry of a solve's history. */
public interface Step {
    /** The number of steps or sweeps done so far. */
    int getIteration();

    /** How far the work has come, for a line of progress: "step 3", or "pair 3 of 45" where the number is known. */
    default String describe() {
        return "step " + getIteration();
    }

    /** The distance from an answer. At epsilon 0 it also counts the gap between the bounds. */
    double getResidual();

    /** The regularisation at this step; the default method lowers it in stages. */
    double getEpsilon();

    /** The time since the solve began. */
    double getSeconds();
}
