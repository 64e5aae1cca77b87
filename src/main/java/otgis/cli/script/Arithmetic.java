package otgis.cli.script;

import groovy.lang.GroovyRuntimeException;
import java.math.BigInteger;
import java.util.function.BinaryOperator;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.runtime.ScriptBytecodeAdapter;
import org.jspecify.annotations.Nullable;
import otgis.dsl.WordException;
import otgis.dsl.internal.Callback;
import otgis.dsl.internal.Hints;
import otgis.dsl.internal.Numbers;
import otgis.result.Status;

/** The operators of a script: IEEE arithmetic between numbers, and Groovy's own meaning between anything else. */
public final class Arithmetic {
    private Arithmetic() {}

    public static @Nullable Object plus(@Nullable Object left, @Nullable Object right) {
        if (left instanceof Integer a && right instanceof Integer b) {
            return narrowest((long) a + b);
        }
        return areFloating(left, right)
                ? (Object) (real(left) + real(right))
                : exactly(left, "plus", right, BigInteger::add);
    }

    public static @Nullable Object minus(@Nullable Object left, @Nullable Object right) {
        if (left instanceof Integer a && right instanceof Integer b) {
            return narrowest((long) a - b);
        }
        return areFloating(left, right)
                ? (Object) (real(left) - real(right))
                : exactly(left, "minus", right, BigInteger::subtract);
    }

    public static @Nullable Object multiply(@Nullable Object left, @Nullable Object right) {
        if (left instanceof Integer a && right instanceof Integer b) {
            return narrowest((long) a * b);
        }
        return areFloating(left, right)
                ? (Object) (real(left) * real(right))
                : exactly(left, "multiply", right, BigInteger::multiply);
    }

    private static Object narrowest(long value) {
        return value == (int) value ? (Object) (int) value : (Object) value;
    }

    /** Whole numbers move to a wider type where they would overflow. */
    private static @Nullable Object exactly(
            @Nullable Object left, String operator, @Nullable Object right, BinaryOperator<BigInteger> operation) {
        if (!(left instanceof Number a && right instanceof Number b && isFixedWidth(a) && isFixedWidth(b))) {
            return invoke(left, operator, right);
        }
        BigInteger value = operation.apply(BigInteger.valueOf(a.longValue()), BigInteger.valueOf(b.longValue()));
        return value.bitLength() < Long.SIZE ? (Object) value.longValue() : value;
    }

    private static boolean isFixedWidth(Number number) {
        return number instanceof Integer || number instanceof Long;
    }

    public static @Nullable Object divide(@Nullable Object left, @Nullable Object right) {
        return left instanceof Number a && right instanceof Number b
                ? (Object) (a.doubleValue() / b.doubleValue())
                : invoke(left, "div", right);
    }

    /** The divisor of {@code /=}. */
    public static @Nullable Object floating(@Nullable Object value) {
        return value instanceof Number number ? (Object) number.doubleValue() : value;
    }

    /** A whole number to a whole power that is not negative stays whole, so that {@code 2**20} can be a count. */
    public static @Nullable Object power(@Nullable Object left, @Nullable Object right) {
        if (!(left instanceof Number base && right instanceof Number exponent)) {
            return invoke(left, "power", right);
        }
        if (Numbers.isIntegerType(base) && exponent instanceof Integer whole && whole >= 0) {
            return invoke(base, "power", whole);
        }
        return Math.pow(base.doubleValue(), exponent.doubleValue());
    }

    public static @Nullable Object xor(@Nullable Object left, @Nullable Object right) {
        if (left instanceof Number && right instanceof Number) {
            throw new WordException(Hints.XOR);
        }
        return invoke(left, "xor", right);
    }

    public static boolean less(@Nullable Object left, @Nullable Object right) {
        return areFloating(left, right) ? real(left) < real(right) : ScriptBytecodeAdapter.compareLessThan(left, right);
    }

    public static boolean atMost(@Nullable Object left, @Nullable Object right) {
        return areFloating(left, right)
                ? real(left) <= real(right)
                : ScriptBytecodeAdapter.compareLessThanEqual(left, right);
    }

    public static boolean greater(@Nullable Object left, @Nullable Object right) {
        return areFloating(left, right)
                ? real(left) > real(right)
                : ScriptBytecodeAdapter.compareGreaterThan(left, right);
    }

    public static boolean atLeast(@Nullable Object left, @Nullable Object right) {
        return areFloating(left, right)
                ? real(left) >= real(right)
                : ScriptBytecodeAdapter.compareGreaterThanEqual(left, right);
    }

    public static boolean equal(@Nullable Object left, @Nullable Object right) {
        // A status prints as text, so comparing it with that text must not be false without a word.
        if (left instanceof Status && right instanceof CharSequence) {
            return left.toString().equals(right.toString());
        }
        if (right instanceof Status && left instanceof CharSequence) {
            return equal(right, left);
        }
        return areFloating(left, right) ? real(left) == real(right) : ScriptBytecodeAdapter.compareEqual(left, right);
    }

    public static boolean unequal(@Nullable Object left, @Nullable Object right) {
        return !equal(left, right);
    }

    /** Whether both are numbers, and either is of a kind that can be NaN or -0.0. */
    private static boolean areFloating(@Nullable Object a, @Nullable Object b) {
        boolean either = a instanceof Double || b instanceof Double || a instanceof Float || b instanceof Float;
        return either && a instanceof Number && b instanceof Number;
    }

    private static double real(@Nullable Object number) {
        return Numbers.number(number, "an operand");
    }

    static @Nullable Object invoke(@Nullable Object left, String operator, @Nullable Object right) {
        try {
            return InvokerHelper.invokeMethod(left, operator, new @Nullable Object[] {right});
        } catch (GroovyRuntimeException wrapped) {
            // As Groovy's own calls do, so that a script catches what the operator threw and messages have its line.
            throw Callback.rethrow(ScriptBytecodeAdapter.unwrap(wrapped));
        }
    }
}
