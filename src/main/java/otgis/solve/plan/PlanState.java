package otgis.solve.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Workers;

/** One plan as a method leaves it. Multipliers are per unit of the plan's weight. */
public interface PlanState {
    /** A new array with one row's masses. */
    double[] row(int i);

    /** The cells that hold mass, if the plan is kept as those. */
    default @Nullable SparseRows sparse() {
        return null;
    }

    /** The multiplier of each row's mass, for the first part. */
    double[] rowMultipliers();

    /** For each conditional constraint, its multiplier in each row. */
    double[][] conditionalMultipliers();

    /** Sums the plan afresh. */
    PlanSums planSums(Workers workers);

    /** What the user should know of this plan. Reading it can add to that. */
    default List<String> notes() {
        return List.of();
    }
}
