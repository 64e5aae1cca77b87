package otgis.formulation;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Lazy;
import otgis.result.PlanEntry;
import otgis.solve.plan.PlanState;
import otgis.solve.plan.SparseRows;

/** A method's plan on the user's points. One that is kept as its few cells is read without visiting the others. */
final class SolvedPlan extends RowPlan {
    private final Lazy<Optional<SparseRows>> cells;
    private final boolean vertex;

    private SolvedPlan(Marginal source, Marginal target, PlanState plan, IntFunction<double[]> rows, boolean vertex) {
        super(source.whole(), target.whole(), rows);
        this.cells =
                new Lazy<>(() -> Optional.ofNullable(plan.sparse()).map(sparse -> onWhole(sparse, source, target)));
        this.vertex = vertex;
    }

    static SolvedPlan of(Marginal source, Marginal target, PlanState plan, boolean vertex) {
        int[] kept = source.label().points();
        IntFunction<double[]> rows = i -> {
            int own = kept.length == 0 ? i : Arrays.binarySearch(kept, i);
            return own < 0
                    ? new double[target.whole().getSize()]
                    : target.onWhole(
                            Arrays.copyOf(plan.row(own), target.support().getSize()), 0);
        };
        return new SolvedPlan(source, target, plan, rows, vertex);
    }

    @Nullable
    SparseRows sparse() {
        return cells.get().orElse(null);
    }

    @Override
    public boolean isSparse() {
        return vertex;
    }

    @Override
    public double get(int row, int column) {
        SparseRows sparse = sparse();
        return sparse == null
                ? super.get(row, column)
                : sparse.at(inRange(row, getRows(), "row"), inRange(column, getColumns(), "column"));
    }

    @Override
    public List<PlanEntry> getEntries() {
        SparseRows sparse = sparse();
        return sparse == null ? super.getEntries() : new Entries(sparse);
    }

    private static SparseRows onWhole(SparseRows sparse, Marginal source, Marginal target) {
        int[] starts = new int[source.whole().getSize() + 1];
        for (int i = 0; i < source.support().getSize(); i++) {
            starts[source.label().point(i) + 1] = sparse.starts()[i + 1] - sparse.starts()[i];
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] columns =
                Arrays.stream(sparse.columns()).map(target.label()::point).toArray();
        return new SparseRows(starts, columns, sparse.masses());
    }

    /** A view, so that asking for the entries again and again costs nothing. */
    private static final class Entries extends AbstractList<PlanEntry> implements RandomAccess {
        private final SparseRows cells;

        Entries(SparseRows cells) {
            this.cells = cells;
        }

        @Override
        public int size() {
            return cells.masses().length;
        }

        @Override
        public PlanEntry get(int index) {
            Objects.checkIndex(index, size());
            int row = 0;
            for (int after = cells.starts().length - 1; after - row > 1; ) {
                int middle = (row + after) >>> 1;
                row = cells.starts()[middle] <= index ? middle : row;
                after = row == middle ? after : middle;
            }
            return PlanEntry.of(row, cells.columns()[index], cells.masses()[index]);
        }
    }
}
