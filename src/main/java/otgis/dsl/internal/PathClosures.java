package otgis.dsl.internal;

import groovy.lang.Closure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.measure.PathFunction;
import otgis.measure.PointFunction;
import otgis.measure.Statistic;
import otgis.measure.StepFunction;

/** A script's closures as functions of steps and paths. */
public final class PathClosures {
    /** For each statistic that a script made, whether it began as a truth value, so that closures get it back as one. */
    private static final Map<Statistic, AtomicBoolean> TRUTHS = Collections.synchronizedMap(new WeakHashMap<>());

    private PathClosures() {}

    /** A statistic from closures {@code { x -> }} and {@code { value, x, y -> }}, or {@code { t, value, x, y -> }}. */
    public static Statistic statistic(Closure<?> start, Closure<?> update) {
        Callback first = new Callback(start, "the start of running", "x");
        boolean dated = update.getMaximumNumberOfParameters() == 4;
        Callback next = new Callback(update, "the update of running", dated ? "t, value, x, y" : "value, x, y");
        AtomicBoolean truth = new AtomicBoolean();
        Statistic statistic = Statistic.running(
                PointFunction.of(x -> {
                    if (start.call(Callback.argument(x)) instanceof Boolean value) {
                        truth.set(true);
                        return value ? 1 : 0;
                    }
                    return first.call(Callback.argument(x));
                }),
                (date, value, x, y) -> dated
                        ? next.call(date, shown(value, truth), Callback.argument(x), Callback.argument(y))
                        : next.call(shown(value, truth), Callback.argument(x), Callback.argument(y)));
        TRUTHS.put(statistic, truth);
        return statistic;
    }

    /** A closure {@code { x, y -> }} or {@code { t, x, y -> }}. */
    public static StepFunction step(Closure<?> closure, String word, String pair) {
        if (closure.getMaximumNumberOfParameters() == 3) {
            Callback callback = new Callback(closure, word, "t, " + pair);
            return (date, x, y) -> callback.call(date, Callback.argument(x), Callback.argument(y));
        }
        Callback callback = new Callback(closure, word, pair);
        return (date, x, y) -> callback.call(Callback.argument(x), Callback.argument(y));
    }

    /**
     * The arguments of a word such as {@code cost}: statistics and then a closure of them and the last point, or only a
     * closure of the path.
     *
     * @param spread whether a closure of the path has one parameter for each date, even if that is one
     */
    public static PathFunction function(Object @Nullable [] arguments, String word, boolean spread) {
        int last = arguments == null ? -1 : arguments.length - 1;
        if (arguments != null && last == 0 && arguments[0] instanceof PathFunction given) {
            return given;
        }
        if (arguments == null || last < 0 || !(arguments[last] instanceof Closure<?> closure)) {
            throw new BadInputException(
                    word + " takes a closure of the path, or statistics and a closure, as in " + word
                            + "(runningMax) { top, last -> top - last }"
                            + (word.equals("cost") ? "; for a cost of each step, write stepCost" : ""));
        }
        if (last == 0) {
            return ofPath(closure, word, spread);
        }
        List<Statistic> statistics = new ArrayList<>();
        for (Object each : Values.several(Arrays.copyOf(arguments, last), word)) {
            statistics.add(
                    Values.as(Statistic.class, each, "each argument of " + word, "a statistic such as runningMax"));
        }
        AtomicBoolean[] truths = statistics.stream()
                .map(statistic -> TRUTHS.getOrDefault(statistic, new AtomicBoolean()))
                .toArray(AtomicBoolean[]::new);
        Callback callback = new Callback(closure, word, numbered("value", statistics.size()) + ", last");
        return PathFunction.of(statistics, (values, point) -> {
            Object[] all = new Object[values.length + 1];
            for (int k = 0; k < values.length; k++) {
                all[k] = shown(values[k], truths[k]);
            }
            all[values.length] = Callback.argument(point);
            return callback.call(all);
        });
    }

    /** A path as a script sees it: a list of numbers on the line, and of arrays elsewhere. */
    public static List<Object> points(double[][] path) {
        List<Object> points = new ArrayList<>(path.length);
        for (double[] point : path) {
            points.add(Callback.argument(point));
        }
        return points;
    }

    private static PathFunction ofPath(Closure<?> closure, String word, boolean spread) {
        int parameters = Math.max(1, closure.getMaximumNumberOfParameters());
        Callback callback = new Callback(closure, word, parameters == 1 ? "path" : numbered("s", parameters));
        return PathFunction.of(path -> {
            if (parameters == 1 && !(spread && path.length == 1)) {
                return callback.call(new Object[] {points(path)});
            }
            if (parameters != path.length) {
                throw new BadInputException(word + " takes a closure with one parameter for each of the " + path.length
                        + " dates, or one for the list of them, but this one has " + parameters);
            }
            return callback.call(points(path).toArray());
        });
    }

    private static Object shown(double value, AtomicBoolean truth) {
        return truth.get() && (value == 0 || value == 1) ? (Object) (value == 1) : (Object) value;
    }

    private static String numbered(String name, int count) {
        List<String> names = new ArrayList<>();
        for (int k = 1; k <= count; k++) {
            names.add(count == 1 ? name : name + k);
        }
        return String.join(", ", names);
    }
}
