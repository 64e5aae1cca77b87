package otgis.measure;

/** Whether one measure precedes another in convex order, so that a martingale leads from the first to the second. */
public interface ConvexOrder {
    boolean holds();

    /**
     * By how much it fails, per unit of mass and in the points' units; 0 if it holds. On the line this is the most by
     * which a call or put is dearer under the source. In more dimensions it is the mean L1 drift of the best plan found.
     */
    double getViolation();

    /** Where it fails most: that option's strike, or the source point that drifts most. It is empty if the order holds. */
    double[] getWhere();
}
