package otgis.solve.plan;

import otgis.numeric.Workers;
import otgis.problem.Coupling;

/** A plan at epsilon 0, kept cell by cell. */
public record StoredPlan(
        Coupling coupling, double[][] masses, double[] rowMultipliers, double[][] conditionalMultipliers)
        implements PlanState {

    @Override
    public double[] row(int i) {
        double[] row = new double[coupling.columns()];
        coupling.addToColumns(i, 1, masses[i], 0, masses[i].length, row);
        return row;
    }

    @Override
    public PlanSums planSums(Workers workers) {
        PlanSums.RowReader reader = (i, out) -> {
            System.arraycopy(masses[i], 0, out, 0, masses[i].length);
            return 0;
        };
        return PlanSums.ofRows(coupling, () -> reader, workers);
    }
}
