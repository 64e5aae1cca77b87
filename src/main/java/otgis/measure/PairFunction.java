package otgis.measure;

import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleBiFunction;
import otgis.error.BadInputException;

/** A function of a source point and a target point, in any dimension. */
public final class PairFunction {
    private final ToDoubleBiFunction<double[], double[]> function;

    private PairFunction(ToDoubleBiFunction<double[], double[]> function) {
        this.function = function;
    }

    /** A function of two points' coordinates. It must not keep the arrays, which are reused. */
    public static PairFunction of(ToDoubleBiFunction<double[], double[]> function) {
        return new PairFunction(function);
    }

    /** A function of two points on the line. */
    public static PairFunction onLine(DoubleBinaryOperator function) {
        return new PairFunction((x, y) -> {
            if (x.length != 1 || y.length != 1) {
                throw new BadInputException("a function of two numbers met a point with " + Math.max(x.length, y.length)
                        + " coordinates; use PairFunction.of");
            }
            return function.applyAsDouble(x[0], y[0]);
        });
    }

    public double apply(double[] x, double[] y) {
        return function.applyAsDouble(x, y);
    }
}
