package otgis.dsl.internal;

import groovy.lang.Closure;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.groovy.internal.util.UncheckedThrow;
import org.codehaus.groovy.runtime.GeneratedClosure;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.measure.PairFunction;
import otgis.measure.PointFunction;
import otgis.numeric.Text;
import otgis.result.Progress;

/** A script's closure as a function from points to a number. A point is a number on the line and an array elsewhere. */
public final class Callback {
    /** A closure's compiled bodies, one for each number of arguments. A block in a loop asks for the same ones each time. */
    private static final ClassValue<List<Method>> BODIES = new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
            return Arrays.stream(type.getDeclaredMethods())
                    .filter(method -> method.getName().equals("doCall"))
                    .toList();
        }
    };

    private final Closure<?> closure;
    private final String word;
    private final @Nullable Method body;

    /** @param shape the closure that the word takes, such as {@code "x, y"} */
    public Callback(Closure<?> closure, String word, String shape) {
        this(closure, word, shape.split(",", -1).length);
        int wanted = shape.split(",", -1).length;
        if (closure instanceof GeneratedClosure && doCall(closure, wanted) == null) {
            throw wrongShape(shape);
        }
    }

    private Callback(Closure<?> closure, String word, int parameters) {
        this.closure = closure;
        this.word = word;
        Method method = closure instanceof GeneratedClosure ? doCall(closure, parameters) : null;
        boolean untyped =
                method != null && Arrays.stream(method.getParameterTypes()).allMatch(Object.class::equals);
        this.body = untyped && method != null && method.trySetAccessible() ? method : null;
    }

    /** A function of a point, which may also be written with one parameter for each coordinate. */
    public static PointFunction point(Closure<?> closure, String word) {
        int parameters = closure instanceof GeneratedClosure ? closure.getMaximumNumberOfParameters() : 1;
        if (parameters <= 1) {
            Callback callback = new Callback(closure, word, "x");
            return PointFunction.of(x -> callback.call(argument(x)));
        }
        Callback callback = new Callback(closure, word, parameters);
        return PointFunction.of(x -> {
            if (x.length != parameters) {
                throw callback.wrongShape("x");
            }
            return callback.call(Arrays.stream(x).boxed().toArray());
        });
    }

    public static PairFunction pair(Closure<?> closure, String word) {
        Callback callback = new Callback(closure, word, "x, y");
        return PairFunction.of((x, y) -> callback.call(argument(x), argument(y)));
    }

    /** A rule for stopping. A number or null would count as true or false by accident, so it must give a truth value. */
    public static Predicate<Progress> rule(Closure<?> closure) {
        return progress -> Values.as(
                Boolean.class,
                closure.getMaximumNumberOfParameters() == 0 ? closure.call() : closure.call(progress),
                "the value of stopWhen's closure",
                "true or false");
    }

    public static Object argument(double[] point) {
        return point.length == 1 ? (Object) point[0] : point;
    }

    /** The closure's value; true counts as 1 and false as 0. */
    public double call(Object... arguments) {
        Object value = invoke(arguments);
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        if (value instanceof Boolean truth) {
            return truth ? 1 : 0;
        }
        String place = Arrays.stream(arguments)
                .map(point -> Text.point(Numbers.vector(point, "a point")))
                .collect(Collectors.joining(" and "));
        throw new BadInputException("the closure of " + word + " must give a number, but gives "
                + Numbers.describe(value) + " at " + place + (value == null ? "; does an if lack its else?" : ""));
    }

    /** Calls the compiled body directly where it can, since Groovy's dispatch would cost more than most bodies do. */
    private @Nullable Object invoke(Object[] arguments) {
        if (body == null) {
            return closure.call(arguments);
        }
        try {
            return body.invoke(closure, arguments);
        } catch (InvocationTargetException thrown) {
            throw rethrow(thrown.getTargetException());
        } catch (IllegalAccessException denied) {
            return closure.call(arguments);
        }
    }

    /** Throws what a script threw as it is, since Groovy code may throw checked exceptions anywhere. */
    public static AssertionError rethrow(Throwable thrown) {
        UncheckedThrow.rethrow(thrown);
        return new AssertionError(thrown);
    }

    private static @Nullable Method doCall(Closure<?> closure, int parameters) {
        for (Method method : BODIES.get(closure.getClass())) {
            if (method.getParameterCount() == parameters) {
                return method;
            }
        }
        return null;
    }

    private BadInputException wrongShape(String shape) {
        int given = closure.getMaximumNumberOfParameters();
        return new BadInputException(word + " takes a closure { " + shape + " -> ... }, but this one has " + given
                + (given == 1 ? " parameter" : " parameters"));
    }
}
