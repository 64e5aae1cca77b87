package otgis.dsl.internal;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.codehaus.groovy.runtime.ScriptBytecodeAdapter;
import org.ejml.data.DMatrix;
import org.jspecify.annotations.Nullable;
import otgis.measure.Support;
import otgis.numeric.Memory;
import otgis.result.Plan;

/** An array, a support, a plan or a matrix as the list of its numbers, points or rows, which are made on demand. */
public final class ListView extends AbstractList<Object> implements RandomAccess {
    private final int size;
    private final IntFunction<Object> item;
    private final @Nullable Consumer<List<?>> writer;

    private ListView(int size, IntFunction<Object> item, @Nullable Consumer<List<?>> writer) {
        this.size = size;
        this.item = item;
        this.writer = writer;
    }

    static ListView of(double[] numbers) {
        Consumer<List<?>> writer =
                items -> System.arraycopy(Numbers.vector(items, "the array"), 0, numbers, 0, numbers.length);
        return new ListView(numbers.length, i -> numbers[i], writer);
    }

    static ListView of(double[][] rows) {
        return new ListView(
                rows.length, i -> rows[i], items -> Arrays.setAll(rows, i -> Numbers.vector(items.get(i), "a row")));
    }

    static ListView of(Support support) {
        return new ListView(support.getSize(), i -> Callback.argument(support.point(i)), null);
    }

    static ListView of(Plan plan) {
        return new ListView(plan.getRows(), plan::row, null);
    }

    static ListView of(DMatrix matrix) {
        return new ListView(matrix.getNumRows(), i -> new MatrixRow(matrix, i), items -> {
            // The rows are windows on the matrix, so all are read before one is written.
            List<double[]> rows =
                    items.stream().map(row -> Numbers.vector(row, "a row")).toList();
            for (int i = 0; i < rows.size(); i++) {
                new MatrixRow(matrix, i).setAll(rows.get(i));
            }
        });
    }

    /** Refuses to hold more rows of a plan at once than fit in memory. */
    public static void requireRows(Plan plan, int count) {
        Memory.requireArrays(
                count, plan.getColumns(), "a list of " + count + " rows of " + plan.getColumns() + " cells");
    }

    @Override
    public Object get(int index) {
        return item.apply(Objects.checkIndex(index, size));
    }

    @Override
    public int size() {
        return size;
    }

    /** Rows and points are new arrays at each look, so they are found by what they hold. */
    @Override
    public int indexOf(@Nullable Object wanted) {
        for (int i = 0; i < size; i++) {
            if (matches(get(i), wanted)) {
                return i;
            }
        }
        return -1;
    }

    @Override
    public int lastIndexOf(@Nullable Object wanted) {
        int i = size - 1;
        while (i >= 0 && !matches(get(i), wanted)) {
            i--;
        }
        return i;
    }

    @Override
    public boolean contains(@Nullable Object wanted) {
        return indexOf(wanted) >= 0;
    }

    private static boolean matches(Object item, @Nullable Object wanted) {
        return ScriptBytecodeAdapter.compareEqual(item, wanted);
    }

    boolean isWritable() {
        return writer != null;
    }

    /** Stores as many items as there are. */
    void write(List<?> items) {
        Objects.requireNonNull(writer).accept(items);
    }

    List<Object> copy() {
        return new ArrayList<>(this);
    }
}
