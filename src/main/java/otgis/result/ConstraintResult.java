package otgis.result;

/** One constraint, or one group such as a marginal, as the plan meets it. */
public interface ConstraintResult {
    String getName();

    /** What was asked, such as {@code "= 0.5"} or {@code "in [0.3, 0.4]"}. */
    String getRequirement();

    /** What the plan gives: an expectation, or for a marginal its mass. For a projection's block, the entries' sum. */
    double getValue();

    /** By how much the plan misses, in the user's units; summed over a group. */
    double getViolation();

    /**
     * The derivative of the objective with respect to the bound. A group's bounds move together; a marginal grows in
     * proportion.
     */
    double getMultiplier();

    /** One value for each entry: a marginal's weights, or the expectation given each source point. */
    double[] getValues();

    /** One multiplier for each entry; for a conditional constraint, per unit of the source point's mass. */
    double[] getMultipliers();
}
