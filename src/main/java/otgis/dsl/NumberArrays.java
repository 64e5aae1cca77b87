package otgis.dsl;

import groovy.lang.Closure;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.codehaus.groovy.runtime.DefaultGroovyMethods;
import otgis.dsl.internal.Numbers;

/**
 * Weights, points and rows are arrays, which scripts use as lists. These are the list methods that Groovy does not give
 * to such an array. Groovy finds this class by itself.
 */
public final class NumberArrays {
    private NumberArrays() {}

    public static List<Double> take(double[] numbers, Number count) {
        return DefaultGroovyMethods.take(list(numbers), Numbers.whole(count, "the count of take"));
    }

    public static List<Double> drop(double[] numbers, Number count) {
        return DefaultGroovyMethods.drop(list(numbers), Numbers.whole(count, "the count of drop"));
    }

    public static List<Double> takeRight(double[] numbers, Number count) {
        return DefaultGroovyMethods.takeRight(list(numbers), Numbers.whole(count, "the count of takeRight"));
    }

    public static List<Double> dropRight(double[] numbers, Number count) {
        return DefaultGroovyMethods.dropRight(list(numbers), Numbers.whole(count, "the count of dropRight"));
    }

    public static List<Double> takeWhile(double[] numbers, Closure<?> condition) {
        return DefaultGroovyMethods.takeWhile(list(numbers), condition);
    }

    public static List<Double> dropWhile(double[] numbers, Closure<?> condition) {
        return DefaultGroovyMethods.dropWhile(list(numbers), condition);
    }

    public static List<Double> toSorted(double[] numbers) {
        return DefaultGroovyMethods.toSorted(list(numbers));
    }

    public static List<Double> toSorted(double[] numbers, Closure<?> order) {
        return DefaultGroovyMethods.toSorted(list(numbers), order);
    }

    /** In place, as on a list. */
    public static double[] sort(double[] numbers) {
        Arrays.sort(numbers);
        return numbers;
    }

    public static double[] sort(double[] numbers, Closure<?> order) {
        List<Double> sorted = toSorted(numbers, order);
        Arrays.setAll(numbers, sorted::get);
        return numbers;
    }

    public static int indexOf(double[] numbers, Number value) {
        return list(numbers).indexOf(value.doubleValue());
    }

    public static List<Double> toUnique(double[] numbers) {
        return DefaultGroovyMethods.toUnique(list(numbers));
    }

    public static List<List<Double>> collate(double[] numbers, Number size) {
        return DefaultGroovyMethods.collate(list(numbers), Numbers.whole(size, "the size of collate"));
    }

    public static <K> Map<K, List<Double>> groupBy(double[] numbers, Closure<K> key) {
        return DefaultGroovyMethods.groupBy(list(numbers), key);
    }

    public static <K> Map<K, Integer> countBy(double[] numbers, Closure<K> key) {
        return DefaultGroovyMethods.countBy(list(numbers), key);
    }

    public static <K, V> Map<K, V> collectEntries(double[] numbers, Closure<?> entry) {
        return DefaultGroovyMethods.collectEntries(list(numbers), entry);
    }

    public static <T> List<T> collectMany(double[] numbers, Closure<? extends Collection<? extends T>> items) {
        return DefaultGroovyMethods.collectMany(list(numbers), items);
    }

    public static <T> Collection<T> findResults(double[] numbers, Closure<T> result) {
        return DefaultGroovyMethods.findResults(list(numbers), result);
    }

    private static List<Double> list(double[] numbers) {
        return Arrays.stream(numbers).boxed().toList();
    }
}
