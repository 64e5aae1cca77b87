package otgis.result;

/** The result of weak transport. Its cost is that of the means; its bounds enclose the relaxed optimum. */
public interface WeakResult extends TransportResult {
    /** The cost of the auxiliary plan, which is at least the cost of the means. */
    double getRelaxedCost();

    /** On the line, the mean of where each source point goes. A point without mass stays where it is. */
    double[] getMeans();

    /** One coordinate of the mean of where each source point goes. */
    double[] means(int axis);

    Plan getAuxiliaryPlan();
}
