package otgis.dsl.internal;

import groovy.lang.MetaClass;
import groovy.lang.MetaMethod;
import groovy.lang.MissingMethodException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.runtime.MetaClassHelper;
import org.ejml.data.DMatrix;
import org.jspecify.annotations.Nullable;
import otgis.measure.Support;
import otgis.result.Plan;

/**
 * Gives arrays, supports, plans and matrices every method of a list that they lack, by calling it on a {@link ListView}.
 * Groovy finds this class by itself.
 */
public final class ListMethods {
    /** On a list these join, remove and repeat, which whoever writes {@code x - y} or {@code 2 * weights} never means. */
    private static final Set<String> OPERATORS = Set.of("plus", "minus", "multiply");

    private static final Set<String> RESIZING = FirstWords.names("""
            add addAll addFirst addLast leftShift push pop clear
            remove removeAll removeAt removeElement removeFirst removeIf removeLast retainAll""");
    private static final Set<String> ASSIGNING = Set.of("set", "putAt", "replaceAll");
    /** These change a list and give it back. Where the change cannot be stored, they give a new list. */
    private static final Set<String> REARRANGING = Set.of("sort", "shuffle", "reverse", "swap", "unique");
    /** These hold about every item at once, where the others look at one after another. */
    private static final Set<String> HOLDING = FirstWords.names("""
            chop collate combinations groupBy indexed init inits interleave permutations repeat reverse shuffle shuffled
            sort subsequences swap tail tails toArray toSet toSorted toUnique union unique withIndex""");

    private static final Set<String> JAVA_METHODS =
            Arrays.stream(List.class.getMethods()).map(Method::getName).collect(Collectors.toSet());

    private ListMethods() {}

    public static @Nullable Object methodMissing(double[] numbers, String name, Object arguments) {
        return call(numbers, ListView.of(numbers), name, (Object[]) arguments);
    }

    public static @Nullable Object methodMissing(double[][] rows, String name, Object arguments) {
        return call(rows, ListView.of(rows), name, (Object[]) arguments);
    }

    public static @Nullable Object methodMissing(Support support, String name, Object arguments) {
        return call(support, ListView.of(support), name, (Object[]) arguments);
    }

    public static @Nullable Object methodMissing(DMatrix matrix, String name, Object arguments) {
        return call(matrix, ListView.of(matrix), name, (Object[]) arguments);
    }

    public static @Nullable Object methodMissing(Plan plan, String name, Object arguments) {
        if (HOLDING.contains(name)) {
            ListView.requireRows(plan, plan.getRows());
        }
        return call(plan, ListView.of(plan), name, (Object[]) arguments);
    }

    /** Whether values of the type take the methods of a list from here. */
    static boolean serves(Class<?> type) {
        return type == double[].class
                || type == double[][].class
                || Support.class.isAssignableFrom(type)
                || Plan.class.isAssignableFrom(type)
                || DMatrix.class.isAssignableFrom(type);
    }

    /** Whether values of the type get a method of this name from here. */
    static boolean lends(Class<?> type, String name) {
        return serves(type) && !OPERATORS.contains(name) && OwnNames.responds(new ArrayList<>(), name);
    }

    /** Whether a list has the method only because it can grow, shrink or be assigned to. */
    static boolean changesAList(String name) {
        return RESIZING.contains(name) || ASSIGNING.contains(name);
    }

    private static @Nullable Object call(Object receiver, ListView view, String name, Object[] arguments) {
        boolean refused =
                OPERATORS.contains(name) || RESIZING.contains(name) || (ASSIGNING.contains(name) && !view.isWritable());
        MetaClass lists = InvokerHelper.getMetaClass(ListView.class);
        MetaMethod method = refused ? null : lists.pickMethod(name, MetaClassHelper.convertToTypeArray(arguments));
        if (method == null || !isOfEveryList(method)) {
            throw new MissingMethodException(name, receiver.getClass(), arguments);
        }
        if (!ASSIGNING.contains(name) && !REARRANGING.contains(name)) {
            return method.doMethodInvoke(view, arguments);
        }
        List<Object> before = view.copy();
        List<Object> after = new ArrayList<>(before);
        Object value = method.doMethodInvoke(after, arguments);
        if (after.size() != before.size() && ASSIGNING.contains(name)) {
            throw new MissingMethodException(name, receiver.getClass(), arguments);
        }
        if (!view.isWritable() || after.size() != before.size() || !differ(before, after)) {
            return value;
        }
        // The row that set gives back is a window on the place that is about to be written.
        Object given = value instanceof MatrixRow row ? new ArrayList<>(row) : value;
        view.write(after);
        return value == after ? receiver : given;
    }

    private static boolean isOfEveryList(MetaMethod method) {
        return method.getDeclaringClass().getTheClass().isAssignableFrom(ArrayList.class)
                || JAVA_METHODS.contains(method.getName());
    }

    private static boolean differ(List<Object> before, List<Object> after) {
        for (int i = 0; i < before.size(); i++) {
            if (before.get(i) != after.get(i)) {
                return true;
            }
        }
        return false;
    }
}
