package otgis.result;

/**
 * The dual variables of the marginals. With no other constraint the plan is exp((source[i] + target[j] - cost[i][j]) /
 * epsilon). A point that can carry no mass has minus infinity.
 */
public interface Potentials {
    double[] getSource();

    double[] getTarget();
}
