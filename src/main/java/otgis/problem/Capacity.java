package otgis.problem;

/**
 * The most that each cell of a plan may hold; infinite where nothing limits it.
 *
 * @param logs the logarithms of those limits
 */
public record Capacity(Cells limits, Cells logs) {
    /** Its name in a result and among an infeasible problem's conflicts. */
    public static final String NAME = "capacity";
}
