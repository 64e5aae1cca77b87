package otgis.formulation.distortion;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Doubles;
import otgis.numeric.Workers;
import otgis.problem.Cells;
import otgis.problem.Coupling;
import otgis.solve.plan.CellList;
import otgis.solve.plan.PlanState;
import otgis.solve.plan.PlanSums;
import otgis.solve.plan.SparsePlan;
import otgis.solve.plan.SparseRows;

/**
 * A plan's masses, apart from the solve that found them.
 *
 * @param sparse the cells that hold mass, if the plan is kept as those
 */
public record Masses(
        int rows, int columns, Cells cells, @Nullable SparseRows sparse) {
    public static Masses of(int rows, int columns, SparseRows sparse) {
        return new Masses(rows, columns, (i, scratch) -> sparse.row(i, columns), sparse);
    }

    static Masses of(int rows, int columns, CellList cells) {
        return of(rows, columns, cells.byRows(rows, columns));
    }

    static Masses of(int rows, int columns, PlanState plan) {
        SparseRows sparse = plan.sparse();
        return sparse == null
                ? new Masses(rows, columns, (i, scratch) -> plan.row(i), null)
                : of(rows, columns, sparse);
    }

    /** The weighted sum of some plans. Unless all are sparse, it is summed as it is read. */
    static Masses mixed(List<Masses> plans, double[] weights) {
        Masses first = plans.get(0);
        if (plans.size() == 1 && weights[0] == 1) {
            return first;
        }
        if (plans.stream().allMatch(plan -> plan.sparse != null)) {
            return of(first.rows, first.columns, sparseSum(plans, weights));
        }
        Cells sum = (i, scratch) -> {
            double[] row = new double[first.columns];
            for (int k = 0; k < weights.length; k++) {
                FAST.addScaled(weights[k], plans.get(k).row(i), row, 0, row.length);
            }
            return row;
        };
        return new Masses(first.rows, first.columns, sum, null);
    }

    /** One row, which the caller must not change. */
    double[] row(int i) {
        return cells.row(i, new double[0]);
    }

    /** The same masses, which no longer depend on what they were computed from. */
    Masses stored(Workers workers) {
        if (sparse != null || cells.isStored()) {
            return this;
        }
        double[][] table = new double[rows][];
        workers.eachRow(rows, columns, i -> table[i] = row(i));
        return new Masses(rows, columns, Cells.stored(table), null);
    }

    /** The sum of mass times price. */
    double cost(Cells prices, Workers workers) {
        double[] costs = new double[rows];
        if (sparse == null) {
            workers.eachRow(
                    rows,
                    columns,
                    i -> costs[i] = FAST.weightedSum(row(i), prices.row(i, new double[columns]), 0, columns));
            return Doubles.sum(costs);
        }
        for (int i = 0; i < rows; i++) {
            for (int k = sparse.starts()[i]; k < sparse.starts()[i + 1]; k++) {
                costs[i] += sparse.masses()[k] * prices.at(i, sparse.columns()[k], columns);
            }
        }
        return Doubles.sum(costs);
    }

    /** The cells of a sparse plan. */
    CellList list() {
        SparseRows kept = Objects.requireNonNull(sparse);
        int[] sources = new int[kept.masses().length];
        for (int i = 0; i < rows; i++) {
            Arrays.fill(sources, kept.starts()[i], kept.starts()[i + 1], i);
        }
        return new CellList(sources, kept.columns(), kept.masses());
    }

    /** As a method's plan with these multipliers, which an audit can sum. */
    PlanState asState(Coupling coupling, double epsilon, double[] rowMultipliers, double[][] conditionalMultipliers) {
        SparseRows kept = sparse;
        return kept != null && coupling.isScaledKernel()
                ? new SparsePlan(coupling, list(), () -> kept, rowMultipliers, null, () -> null, List::of)
                : new WholePlan(coupling, this, epsilon > 0, rowMultipliers, conditionalMultipliers);
    }

    private static SparseRows sparseSum(List<Masses> plans, double[] weights) {
        int[] starts = new int[plans.get(0).rows + 1];
        IntStream.Builder columns = IntStream.builder();
        DoubleStream.Builder masses = DoubleStream.builder();
        for (int i = 0; i + 1 < starts.length; i++) {
            SortedMap<Integer, Double> row = new TreeMap<>();
            for (int p = 0; p < weights.length; p++) {
                SparseRows plan = Objects.requireNonNull(plans.get(p).sparse);
                for (int k = plan.starts()[i]; k < plan.starts()[i + 1]; k++) {
                    row.merge(plan.columns()[k], weights[p] * plan.masses()[k], Double::sum);
                }
            }
            row.keySet().forEach(columns::add);
            row.values().forEach(masses::add);
            starts[i + 1] = starts[i] + row.size();
        }
        return new SparseRows(starts, columns.build().toArray(), masses.build().toArray());
    }

    /** A plan that is read row by row. */
    private record WholePlan(
            Coupling coupling,
            Masses masses,
            boolean hasEntropy,
            double[] rowMultipliers,
            double[][] conditionalMultipliers)
            implements PlanState {
        @Override
        public double[] row(int i) {
            return masses.row(i).clone();
        }

        @Override
        public PlanSums planSums(Workers workers) {
            return PlanSums.ofRows(coupling, () -> this::read, workers);
        }

        private double read(int i, double[] out) {
            System.arraycopy(masses.row(i), 0, out, 0, out.length);
            double entropy = 0;
            for (int j = 0; hasEntropy && j < out.length; j++) {
                entropy += out[j] > 0 ? out[j] * (Math.log(out[j]) - 1) : 0;
            }
            return entropy;
        }
    }
}
