package otgis.dsl;

import groovy.lang.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.codehaus.groovy.runtime.DefaultGroovyMethods;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import otgis.dsl.internal.ListView;
import otgis.dsl.internal.Matrices;
import otgis.dsl.internal.MatrixRow;
import otgis.dsl.internal.Numbers;
import otgis.error.BadInputException;
import otgis.measure.Support;
import otgis.pricing.PriceBounds;
import otgis.result.Plan;
import otgis.result.Potentials;

/** Lets supports, plans, matrices and pairs be used as Groovy's lists are. Groovy finds this class by itself. */
public final class Sequences {
    private Sequences() {}

    public static List<Object> toList(Support support) {
        return DefaultGroovyMethods.toList(Operators.iterator(support));
    }

    public static List<double[]> toList(Plan plan) {
        ListView.requireRows(plan, plan.getRows());
        return DefaultGroovyMethods.toList(Operators.iterator(plan));
    }

    public static List<List<Double>> toList(DMatrix matrix) {
        return DefaultGroovyMethods.toList(Operators.iterator(matrix));
    }

    public static List<Object> getAt(Support support, Range<?> range) {
        return slice(range, support.getSize(), index -> Operators.getAt(support, index));
    }

    public static List<double[]> getAt(Plan plan, Range<?> rows) {
        List<Integer> places = slice(rows, plan.getRows(), place -> place);
        ListView.requireRows(plan, places.size());
        return places.stream().map(plan::row).collect(Collectors.toCollection(ArrayList::new));
    }

    public static List<List<Double>> getAt(DMatrix matrix, Range<?> rows) {
        return slice(rows, matrix.getNumRows(), row -> Operators.getAt(matrix, row));
    }

    /** {@code matrix[i, j]}. */
    public static double getAt(DMatrix matrix, List<?> cell) {
        return rowOf(matrix, cell).getAt(Numbers.whole(cell.get(1), "an index"));
    }

    public static void putAt(DMatrix matrix, List<?> cell, Object value) {
        rowOf(matrix, cell).putAt(Numbers.whole(cell.get(1), "an index"), value);
    }

    /** The number of rows. */
    public static int size(DMatrix matrix) {
        return matrix.getNumRows();
    }

    public static double sum(DMatrix matrix) {
        return Matrices.sum(matrix);
    }

    /** The entries, row by row. */
    public static double[] flatten(DMatrix matrix) {
        DMatrixRMaj dense = Numbers.dense(matrix, "the matrix");
        return Arrays.copyOf(dense.data, dense.getNumElements());
    }

    public static double[] flatten(Plan plan) {
        return plan.toMatrix().data;
    }

    public static DMatrixRMaj transpose(DMatrix matrix) {
        return CommonOps_DDRM.transpose(Numbers.dense(matrix, "the matrix"), null);
    }

    public static DMatrixRMaj transpose(Plan plan) {
        return transpose(plan.toMatrix());
    }

    /** Lets {@code (f, g) = r.potentials} take the pair apart. */
    public static double[] getAt(Potentials potentials, Number index) {
        return Numbers.index(index, 2, "potential") == 0 ? potentials.getSource() : potentials.getTarget();
    }

    public static Iterator<double[]> iterator(Potentials potentials) {
        return List.of(potentials.getSource(), potentials.getTarget()).iterator();
    }

    /** Lets {@code (lower, upper) = priceBounds { ... }} take the pair apart. */
    public static double getAt(PriceBounds bounds, Number index) {
        return Numbers.index(index, 2, "bound") == 0 ? bounds.getLower() : bounds.getUpper();
    }

    private static MatrixRow rowOf(DMatrix matrix, List<?> cell) {
        if (cell.size() != 2 || cell instanceof Range) {
            throw new BadInputException("an entry of a matrix is matrix[i][j] or matrix[i, j]");
        }
        return new MatrixRow(matrix, Numbers.index(cell.get(0), matrix.getNumRows(), "row"));
    }

    /** Groovy's own subscript picks the places, so that open, reversed and negative ranges mean what they do on a list. */
    private static <T> List<T> slice(Range<?> range, int size, IntFunction<T> item) {
        List<T> items = new ArrayList<>();
        if (range.isEmpty()) {
            return items;
        }
        for (int place :
                DefaultGroovyMethods.getAt(IntStream.range(0, size).boxed().toList(), range)) {
            items.add(item.apply(place));
        }
        return items;
    }
}
