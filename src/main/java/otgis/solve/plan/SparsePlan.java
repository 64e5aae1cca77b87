package otgis.solve.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import otgis.numeric.CompensatedSum;
import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.search.LeastReducedCosts;

/**
 * A plan of plain transport at epsilon 0, kept as its few cells.
 *
 * @param summed the cells that the check sums
 * @param shown the cells that are read: the same, or a blend of tied plans with the same marginals and cost
 * @param hints for the check's search among the pairs, if the cost suits one
 * @param basis for a later solve to start from; a sort leaves none
 * @param caveats the {@link #notes}, as far as they are known
 */
public record SparsePlan(
        Coupling coupling,
        CellList summed,
        Supplier<SparseRows> shown,
        double[] rowMultipliers,
        LeastReducedCosts.@Nullable Hints hints,
        Supplier<@Nullable Basis> basis,
        Supplier<List<String>> caveats)
        implements PlanState {
    @Override
    public List<String> notes() {
        return caveats.get();
    }

    @Override
    public double[] row(int i) {
        return shown.get().row(i, coupling.columns());
    }

    @Override
    public SparseRows sparse() {
        return shown.get();
    }

    @Override
    public double[][] conditionalMultipliers() {
        return new double[0][];
    }

    @Override
    public PlanSums planSums(Workers workers) {
        double[] rows = new double[coupling.rows()];
        double[] columns = new double[coupling.columns()];
        double[] costs = new double[Workers.pieces(summed.size(), 1)];
        workers.split(2, summed.size(), (piece, from, to) -> {
            for (int side = from; side < to; side++) {
                addUp(side == 0 ? summed.rows() : summed.columns(), side == 0 ? rows : columns);
            }
        });
        workers.split(summed.size(), 1, (piece, from, to) -> {
            CompensatedSum cost = new CompensatedSum();
            for (int k = from; k < to; k++) {
                cost.add(
                        summed.masses()[k] * coupling.cost().at(summed.rows()[k], summed.columns()[k], columns.length));
            }
            costs[piece] = cost.value();
        });
        PlanSums.Prices prices = new PlanSums.Prices(Arrays.stream(costs).sum(), 0);
        return new PlanSums(new double[][] {rows}, columns, new double[0][][], new double[0], 0, () -> prices);
    }

    private void addUp(int[] points, double[] sums) {
        for (int k = 0; k < points.length; k++) {
            sums[points[k]] += summed.masses()[k];
        }
    }
}
