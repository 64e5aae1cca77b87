package otgis.cli.script;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.groovy.util.concurrent.ManagedIdentityConcurrentMap;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;
import otgis.dsl.internal.Numbers;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.result.ConstraintResult;
import otgis.result.Plan;
import otgis.result.Potentials;
import otgis.result.Result;

/**
 * Lets {@code r.weights[i]} and {@code plan[i][j]} read one number without copying a whole array. Results give out copies
 * so that nobody can change them. Where a script only takes an entry it never holds the array, so one copy is kept here
 * and serves every such read. {@link SubscriptReads} compiles the calls.
 */
public final class Subscripts {
    /** The properties whose getters copy an array, or build what holds one. */
    static final Set<String> COPIED = Set.of(
            "weights", "points", "means", "map", "values", "multipliers", "source", "target", "measure", "potentials");

    private static final String ROW = "row";
    /** By owner and property. An entry ends with its owner, and its array gives way when memory is short. */
    private static final ManagedIdentityConcurrentMap<Object, Map<String, SoftReference<Object>>> KEPT =
            new ManagedIdentityConcurrentMap<>();

    private Subscripts() {}

    /** Stands for {@code owner} in {@code owner.property[index]} and {@code owner.property.weights[index]}. */
    public static @Nullable Object holder(@Nullable Object owner, String property) {
        if (owner == null || !neverChanges(owner)) {
            return owner;
        }
        Object value = kept(owner, property);
        if (value == null) {
            value = InvokerHelper.getProperty(owner, property);
            if (value instanceof double[][] points) {
                value = new Points(points);
            } else if (!(value instanceof double[] || value instanceof Measure || value instanceof Potentials)) {
                return owner;
            }
            keep(owner, property, value);
        }
        return Collections.singletonMap(property, value);
    }

    /** Stands for {@code table} in {@code table[i][j]}. */
    public static @Nullable Object rows(@Nullable Object table) {
        return table instanceof Plan plan && neverChanges(plan) ? new PlanRows(plan) : table;
    }

    /** A script may implement the interfaces itself, with values that do change. */
    private static boolean neverChanges(Object owner) {
        return (owner instanceof Measure
                        || owner instanceof Support
                        || owner instanceof Result
                        || owner instanceof Plan
                        || owner instanceof Potentials
                        || owner instanceof ConstraintResult)
                && owner.getClass().getName().startsWith("otgis.");
    }

    private static @Nullable Object kept(Object owner, String name) {
        Map<String, SoftReference<Object>> arrays = KEPT.get(owner);
        SoftReference<Object> array = arrays == null ? null : arrays.get(name);
        return array == null ? null : array.get();
    }

    private static void keep(Object owner, String name, Object value) {
        KEPT.getOrPut(owner, new ConcurrentHashMap<>()).put(name, new SoftReference<>(value));
    }

    /** Points in several dimensions. A script does get hold of the point that it picks, so that is copied. */
    public static final class Points {
        private final double[][] points;

        private Points(double[][] points) {
            this.points = points;
        }

        public @Nullable Object getAt(Object index) {
            if (index instanceof Integer place && place >= 0 && place < points.length) {
                return points[place].clone();
            }
            return pick(Arrays.stream(points).map(double[]::clone).toArray(double[][]::new), index);
        }

        @Override
        public String toString() {
            return Arrays.deepToString(points);
        }
    }

    /** A plan whose latest row is kept. */
    public static final class PlanRows {
        private record Row(int index, Object masses) {}

        private final Plan plan;

        private PlanRows(Plan plan) {
            this.plan = plan;
        }

        public @Nullable Object getAt(Object index) {
            if (!(index instanceof Number)) {
                return pick(plan, index);
            }
            int place = Numbers.index(index, plan.getRows(), "row");
            if (kept(plan, ROW) instanceof Row latest && latest.index == place) {
                return latest.masses;
            }
            double[] masses = plan.row(place);
            keep(plan, ROW, new Row(place, masses));
            return masses;
        }
    }

    private static @Nullable Object pick(Object items, Object index) {
        return Arithmetic.invoke(items, "getAt", index);
    }
}
