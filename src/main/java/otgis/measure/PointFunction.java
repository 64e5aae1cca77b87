package otgis.measure;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import otgis.error.BadInputException;
import otgis.numeric.Doubles;
import otgis.numeric.Text;

/** A function of one point, in any dimension. */
public final class PointFunction {
    private final ToDoubleFunction<double[]> function;

    private PointFunction(ToDoubleFunction<double[]> function) {
        this.function = function;
    }

    /** A function of a point's coordinates. */
    public static PointFunction of(ToDoubleFunction<double[]> function) {
        return new PointFunction(function);
    }

    /** A function of a point on the line. */
    public static PointFunction onLine(DoubleUnaryOperator function) {
        return new PointFunction(point -> {
            if (point.length != 1) {
                throw new BadInputException("a function of one number met a point with " + point.length
                        + " coordinates; use PointFunction.of");
            }
            return function.applyAsDouble(point[0]);
        });
    }

    public double apply(double[] point) {
        return function.applyAsDouble(point);
    }

    /**
     * Its value at every point.
     *
     * @param name what to call the function if a value is not finite
     */
    public double[] valuesOn(Support support, String name) {
        return Doubles.of(support.getSize(), i -> finiteAt(support.point(i), name));
    }

    double finiteAt(double[] point, String name) {
        double value = apply(point);
        if (!Double.isFinite(value)) {
            throw new BadInputException(name + " is " + Text.fault(value) + " at the point " + Text.point(point));
        }
        return value;
    }
}
