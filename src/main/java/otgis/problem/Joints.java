package otgis.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import otgis.numeric.Indices;
import otgis.numeric.Workers;

/**
 * A plan's shared constraints whose functions depend on both points. Those that touch few cells are also listed by row,
 * so that they cost only those cells.
 */
public final class Joints {
    private final List<Joint> all;
    private final int[] dense;
    private final Touched[] touched;

    /** One constraint's function. */
    public record Joint(int constraint, Cells function) {}

    /**
     * The entries that the sparse functions have in one row, by cell.
     *
     * @param cells places in the row
     * @param joints places in the list of joints
     */
    public record Touched(int[] cells, int[] joints, double[] values) {
        private static final Touched NONE = new Touched(new int[0], new int[0], new double[0]);

        /** The entries in the kept columns, at their places among those. */
        Touched keeping(int[] columns) {
            if (cells.length == 0) {
                return this;
            }
            int[] kept = Indices.where(cells.length, e -> Arrays.binarySearch(columns, cells[e]) >= 0);
            int[] places = Indices.pick(cells, kept);
            Arrays.setAll(places, k -> Arrays.binarySearch(columns, places[k]));
            return new Touched(places, Indices.pick(joints, kept), Indices.pick(values, kept));
        }
    }

    public Joints(List<Joint> all, int rows, int columns) {
        this.all = all;
        this.dense = Indices.where(all.size(), k -> !(all.get(k).function instanceof SparseCells));
        this.touched = dense.length == all.size() ? new Touched[0] : byRow(all, rows, columns);
    }

    private Joints(List<Joint> all, int[] dense, Touched[] touched) {
        this.all = all;
        this.dense = dense;
        this.touched = touched;
    }

    public int size() {
        return all.size();
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }

    public Joint get(int index) {
        return all.get(index);
    }

    public List<Joint> all() {
        return all;
    }

    /** The places of the functions that are read a row at a time. */
    public int[] dense() {
        return dense;
    }

    public boolean hasSparse() {
        return touched.length > 0;
    }

    public Touched touched(int row) {
        return touched.length == 0 ? Touched.NONE : touched[row];
    }

    /** The same functions on the kept cells. The sparse ones can then be read only through {@link #touched}. */
    Joints keeping(KeptCells kept, int width, Workers workers) {
        List<Joint> picked = new ArrayList<>(all);
        for (int k : dense) {
            picked.set(k, new Joint(all.get(k).constraint, kept.pick(all.get(k).function, width, workers)));
        }
        Touched[] rows = new Touched[touched.length];
        Arrays.setAll(rows, i -> touched[i].keeping(kept.columns()[i]));
        return new Joints(picked, dense, rows);
    }

    private static Touched[] byRow(List<Joint> all, int rowCount, int columnCount) {
        IntStream.Builder rows = IntStream.builder();
        IntStream.Builder columns = IntStream.builder();
        IntStream.Builder joints = IntStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        for (int k = 0; k < all.size(); k++) {
            if (all.get(k).function instanceof SparseCells sparse) {
                for (int e = 0; e < sparse.values().length; e++) {
                    rows.add(sparse.rows()[e]);
                    columns.add(sparse.columns()[e]);
                    joints.add(k);
                    values.add(sparse.values()[e]);
                }
            }
        }
        Touched whole = new Touched(
                columns.build().toArray(),
                joints.build().toArray(),
                values.build().toArray());
        int[] byColumn =
                Indices.grouped(whole.cells, whole.cells.length, columnCount).items();
        Indices.Groups groups =
                Indices.grouped(Indices.pick(rows.build().toArray(), byColumn), byColumn.length, rowCount);
        Touched[] touched = new Touched[rowCount];
        Arrays.setAll(touched, i -> {
            int[] own = Indices.pick(byColumn, groups.of(i));
            return new Touched(
                    Indices.pick(whole.cells, own), Indices.pick(whole.joints, own), Indices.pick(whole.values, own));
        });
        return touched;
    }
}
