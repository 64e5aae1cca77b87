package otgis.solve.plan;

import otgis.numeric.Workers;
import otgis.problem.Coupling;

/** A plan at epsilon 0, kept cell by cell. */
public record StoredPlan(
        Coupling coupling, double[][] masses, double[] rowMultipliers, double[][] conditionalMultipliers)
        implements PlanState {

    @Override
    public double[] row(int i) {
        return masses[i].clone();
    }

    @Override
    public PlanSums planSums(Workers workers) {
        PlanSums.RowReader reader = (i, out) -> {
            System.arraycopy(masses[i], 0, out, 0, out.length);
            return 0;
        };
        return PlanSums.ofRows(coupling, () -> reader, workers);
    }
}
