package otgis.result;

/**
 * The result of conic transport. Its plan is the lifted plan summed over the levels, so it has mass 1; its source and
 * target weigh each level by its mass, so they are the given measures.
 */
public interface ConicResult extends TransportResult {
    /** The plan between pairs of a point and a mass; the mass is the last coordinate and varies fastest. */
    Plan getLiftedPlan();
}
