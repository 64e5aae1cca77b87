package otgis.result;

/** The result of a projection. Its cost and objective are both KL(weights, prior). */
public interface ProjectionResult extends Result {
    double[] getWeights();
}
