package otgis.dsl.internal;

import groovy.lang.Closure;
import groovy.lang.Range;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.measure.Density;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.result.Plan;
import otgis.result.Result;

/** Takes numbers in whatever form a script has them. {@code what} names the argument in messages. */
public final class Numbers {
    private Numbers() {}

    public static boolean isIntegerType(Number number) {
        return number instanceof Integer
                || number instanceof Long
                || number instanceof BigInteger
                || number instanceof Short
                || number instanceof Byte;
    }

    public static double number(@Nullable Object value, String what) {
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        throw refusal(what, "a number", value);
    }

    /** A whole number in any type, so that {@code 1e6} and {@code n / 2} can be counts. */
    public static int whole(@Nullable Object value, String what) {
        double number = number(value, what);
        double nearest = Math.rint(number);
        if (Math.abs(nearest) > Integer.MAX_VALUE) {
            throw new BadInputException(what + " is too large: " + Text.number(number) + " is beyond 2^31 - 1");
        }
        // 0.3 / 0.1 misses 3 by one rounding.
        if (!(Math.abs(number - nearest) <= 4 * Math.ulp(nearest))) {
            throw new BadInputException(what + " must be a whole number, not " + Text.fault(number)
                    + "; / keeps the fraction, so write a.intdiv(b) or round(a / b)");
        }
        return (int) nearest;
    }

    /** A place among {@code size} things; a negative one counts from the end. */
    public static int index(@Nullable Object value, int size, String what) {
        int index = whole(value, "an index");
        if (index < -size || index >= size) {
            throw new IndexOutOfBoundsException(
                    "there is no " + what + " " + index + "; they run from 0 to " + (size - 1));
        }
        return index < 0 ? index + size : index;
    }

    /** A number, or a flat list, range or array of them, or a matrix with one row or one column. */
    public static double[] vector(@Nullable Object value, String what) {
        double[] plain = plain(value);
        if (plain != null) {
            return plain;
        }
        if (value instanceof Number number) {
            return new double[] {number.doubleValue()};
        }
        if (value instanceof Support support) {
            return support.getPoints();
        }
        if (value instanceof MatrixRow row) {
            return row.cells();
        }
        if (isTable(value)) {
            DMatrixRMaj table = dense(value, what);
            if (table.numRows != 1 && table.numCols != 1) {
                throw refusal(what, "one row of numbers", table);
            }
            return Arrays.copyOf(table.data, table.getNumElements());
        }
        List<?> items = items(value, what, "a list of numbers");
        double[] numbers = new double[items.size()];
        for (int i = 0; i < numbers.length; i++) {
            Object item = items.get(i);
            if (!(item instanceof Number number)) {
                throw refusal("entry " + i + " of " + what, "a number", item);
            }
            numbers[i] = number.doubleValue();
        }
        return numbers;
    }

    /** Whether the value has rows: a matrix, a plan, or a list or array of lists or arrays. */
    public static boolean isTable(@Nullable Object value) {
        if (Matrices.isMatrix(value) || value instanceof Plan) {
            return true;
        }
        if (value instanceof Object[] rows) {
            return rows.length > 0 && isList(rows[0]);
        }
        return value instanceof Iterable<?> rows
                && rows.iterator().hasNext()
                && isList(rows.iterator().next());
    }

    /** A matrix as it is, dense or sparse, or rows of numbers; a flat list is one row. */
    public static DMatrix matrix(@Nullable Object value, String what) {
        DMatrix matrix = Matrices.of(value);
        if (matrix != null) {
            return matrix;
        }
        if (value instanceof Plan plan) {
            return plan.toMatrix();
        }
        if (!isTable(value)) {
            double[] row = vector(value, what);
            return DMatrixRMaj.wrap(1, row.length, row.clone());
        }
        List<?> rows = items(value, what, "a matrix");
        int columns = row(rows, 0, what).length;
        DMatrixRMaj table = Matrices.allocate(rows.size(), columns, what);
        for (int i = 0; i < table.numRows; i++) {
            double[] row = row(rows, i, what);
            if (row.length != columns) {
                throw new BadInputException("row " + i + " of " + what + " has " + Text.count(row.length, "entry")
                        + ", but row 0 has " + columns);
            }
            System.arraycopy(row, 0, table.data, i * columns, columns);
        }
        return table;
    }

    private static double[] row(List<?> rows, int index, String what) {
        double[] plain = plain(rows.get(index));
        return plain != null ? plain : vector(rows.get(index), "row " + index + " of " + what);
    }

    /** The commonest forms, an array of doubles or a list of nothing but numbers; null for all else. */
    private static double @Nullable [] plain(@Nullable Object value) {
        if (!(value instanceof ArrayList<?> items)) {
            return value instanceof double[] numbers ? numbers : null;
        }
        double[] numbers = new double[items.size()];
        for (int i = 0; i < numbers.length; i++) {
            if (!(items.get(i) instanceof Number number)) {
                return null;
            }
            numbers[i] = number.doubleValue();
        }
        return numbers;
    }

    public static DMatrixRMaj dense(@Nullable Object value, String what) {
        return Matrices.dense(matrix(value, what), what);
    }

    public static boolean isList(@Nullable Object value) {
        return (value instanceof Iterable<?> && !(value instanceof Path))
                || (value != null && value.getClass().isArray());
    }

    /** The items of a list, range or array. */
    public static List<?> items(@Nullable Object value, String what, String kind) {
        if (value == null || !isList(value)) {
            throw refusal(what, kind, value);
        }
        if (value instanceof Range<?> range
                && range.getFrom() instanceof Number first
                && range.getTo() instanceof Number last
                && range.size() == 1
                && Hints.missesItsEnd(first, last)) {
            throw new BadInputException(Hints.shortRange(first, last));
        }
        if (value instanceof Collection<?> all) {
            return new ArrayList<>(all);
        }
        if (value instanceof Object[] all) {
            return Arrays.asList(all.clone());
        }
        List<Object> items = new ArrayList<>();
        if (value instanceof Iterable<?> all) {
            all.forEach(items::add);
        } else {
            for (int i = 0; i < Array.getLength(value); i++) {
                items.add(Array.get(value, i));
            }
        }
        return items;
    }

    public static BadInputException refusal(String what, String kind, @Nullable Object value) {
        return new BadInputException(what + " must be " + kind + ", not " + describe(value));
    }

    /** A value in a few words. */
    public static String describe(@Nullable Object value) {
        if (value == null || value instanceof Boolean) {
            return String.valueOf(value);
        }
        if (value instanceof Number number) {
            return "the number " + Text.number(number.doubleValue());
        }
        if (value instanceof CharSequence text) {
            return "the text '" + (text.length() > 40 ? text.subSequence(0, 40) + "..." : text) + "'";
        }
        if (isBlock(value.getClass())) {
            return Hints.BLOCKS_IT;
        }
        if (value instanceof DMatrix matrix) {
            return "a " + matrix.getNumRows() + " x " + matrix.getNumCols() + " matrix";
        }
        return describeType(value.getClass());
    }

    static boolean isBlock(Class<?> type) {
        return type.isAnnotationPresent(HoldsWords.class);
    }

    static String describeType(Class<?> type) {
        for (Class<?> kind : List.of(
                Result.class,
                Plan.class,
                Measure.class,
                Support.class,
                Density.class,
                Closure.class,
                List.class,
                Number.class)) {
            if (kind.isAssignableFrom(type)) {
                return "a " + kind.getSimpleName().toLowerCase(Locale.ROOT);
            }
        }
        boolean hidden = !Modifier.isPublic(type.getModifiers()) && type.getInterfaces().length > 0;
        return type.isArray()
                ? "an array"
                : "a value of type " + (hidden ? type.getInterfaces()[0] : type).getSimpleName();
    }
}
