package otgis.dsl.internal;

import groovy.lang.Closure;
import groovy.lang.IntRange;
import groovy.lang.Tuple2;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.codehaus.groovy.runtime.DefaultGroovyMethods;
import org.ejml.data.DMatrix;
import org.jspecify.annotations.Nullable;
import otgis.measure.Support;
import otgis.result.Plan;

/**
 * The methods of a list that never reach {@link ListMethods}, because Groovy finds one of the same name with another
 * meaning: on an array, {@code count} would look for the closure itself. Groovy finds this class by itself.
 */
public final class ListOverrides {
    private ListOverrides() {}

    public static Number count(double[] numbers, Closure<?> condition) {
        return DefaultGroovyMethods.count(ListView.of(numbers), condition);
    }

    public static Map<Object, Integer> countBy(double[] numbers) {
        return DefaultGroovyMethods.countBy(ListView.of(numbers));
    }

    public static Collection<Object> findResults(double[] numbers) {
        return ListView.of(numbers).copy();
    }

    public static Map<?, ?> groupBy(double[] numbers, List<Closure<?>> keys) {
        return DefaultGroovyMethods.groupBy(ListView.of(numbers), keys.toArray());
    }

    public static Object max(double[] numbers, Closure<?> order) {
        return DefaultGroovyMethods.max(ListView.of(numbers), order);
    }

    public static Object min(double[] numbers, Closure<?> order) {
        return DefaultGroovyMethods.min(ListView.of(numbers), order);
    }

    /** An empty array sums to 0, where an empty list gives null. */
    public static Object sum(double[] numbers, Closure<?> term) {
        return numbers.length == 0 ? (Object) 0.0 : DefaultGroovyMethods.sum(ListView.of(numbers), term);
    }

    public static Collection<Tuple2<Object, Object>> zip(double[] numbers, Iterable<Object> others) {
        return DefaultGroovyMethods.zip(ListView.of(numbers), others);
    }

    /** {@code support[0, 2]}. */
    public static List<Object> getAt(Support support, List<?> places) {
        return DefaultGroovyMethods.getAt(ListView.of(support), (Collection<?>) places);
    }

    public static IntRange getIndices(Support support) {
        return DefaultGroovyMethods.getIndices(ListView.of(support));
    }

    public static Stream<Object> stream(Support support) {
        return ListView.of(support).stream();
    }

    public static boolean isCase(Support support, @Nullable Object item) {
        return support.equals(item) || ListView.of(support).contains(item);
    }

    public static boolean isNotCase(Support support, @Nullable Object item) {
        return !isCase(support, item);
    }

    public static Object asType(Support support, Class<?> type) {
        return holdsItems(type) ? convert(ListView.of(support), type) : DefaultGroovyMethods.asType(support, type);
    }

    public static IntRange getIndices(Plan plan) {
        return DefaultGroovyMethods.getIndices(ListView.of(plan));
    }

    public static Stream<Object> stream(Plan plan) {
        return ListView.of(plan).stream();
    }

    public static boolean isCase(Plan plan, @Nullable Object item) {
        return plan.equals(item) || ListView.of(plan).contains(item);
    }

    public static boolean isNotCase(Plan plan, @Nullable Object item) {
        return !isCase(plan, item);
    }

    public static Object asType(Plan plan, Class<?> type) {
        if (holdsItems(type)) {
            ListView.requireRows(plan, plan.getRows());
        }
        return holdsItems(type) ? convert(ListView.of(plan), type) : DefaultGroovyMethods.asType(plan, type);
    }

    public static IntRange getIndices(DMatrix matrix) {
        return DefaultGroovyMethods.getIndices(ListView.of(matrix));
    }

    public static Stream<Object> stream(DMatrix matrix) {
        return ListView.of(matrix).stream();
    }

    public static boolean isCase(DMatrix matrix, @Nullable Object item) {
        return matrix.equals(item) || ListView.of(matrix).contains(item);
    }

    public static boolean isNotCase(DMatrix matrix, @Nullable Object item) {
        return !isCase(matrix, item);
    }

    public static Object asType(DMatrix matrix, Class<?> type) {
        return holdsItems(type) ? convert(ListView.of(matrix), type) : DefaultGroovyMethods.asType(matrix, type);
    }

    private static boolean holdsItems(Class<?> type) {
        return type.isArray() || Iterable.class.isAssignableFrom(type);
    }

    private static Object convert(ListView view, Class<?> type) {
        return DefaultGroovyMethods.asType(view.copy(), type);
    }
}
