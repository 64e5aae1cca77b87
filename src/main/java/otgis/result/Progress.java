package otgis.result;

/** What a {@code stopWhen} rule sees after each step. */
public interface Progress extends Step {
    /** The largest absolute violation of any single constraint, in the user's units. */
    double getMaxViolation();

    double getCost();

    /** The cost less the one before it; infinite the first time. */
    double getCostChange();
}
