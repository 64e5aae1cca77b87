package otgis.result;

/**
 * The result of conic transport. Its plan is the mass that moves between the base points: the lifted plan summed over
 * the levels with the weight sqrt(a b), so that what is only created or destroyed does not show. Its source and target
 * weigh each level by its own mass, so they are the given measures.
 */
public interface ConicResult extends TransportResult {
    /** The plan between pairs of a point and a mass; the mass is the last coordinate and varies fastest. */
    Plan getLiftedPlan();
}
