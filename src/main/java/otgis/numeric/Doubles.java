package otgis.numeric;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** Makes and measures whole arrays of doubles. The hot loops, which write into their caller's arrays, are in {@link Loops}. */
public final class Doubles {
    private Doubles() {}

    /** The function's value at each index, in order. */
    public static double[] of(int size, IntToDoubleFunction entry) {
        double[] values = new double[size];
        Arrays.setAll(values, entry);
        return values;
    }

    public static double[] filled(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return values;
    }

    public static double[] mapped(double[] values, DoubleUnaryOperator function) {
        return of(values.length, k -> function.applyAsDouble(values[k]));
    }

    public static double[] scaled(double factor, double[] values) {
        double[] scaled = new double[values.length];
        FAST.affine(factor, values, 0, scaled, 0, scaled.length);
        return scaled;
    }

    /** Entry by entry, with the length of the first. */
    public static double[] product(double[] first, double[] second) {
        double[] product = new double[first.length];
        FAST.product(1, first, second, product, 0, product.length);
        return product;
    }

    public static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }

    /** A compensated sum, which is slower than {@link Loops#sum} and keeps more digits. */
    public static double sum(double[] values) {
        return Arrays.stream(values).sum();
    }

    /** The largest absolute value: 0 if there are no values, and NaN if any is. */
    public static double largestSize(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /** The largest absolute value among the finite ones, or 0. */
    public static double largestFiniteSize(double[] values) {
        return largestSize(Arrays.stream(values).filter(Double::isFinite).toArray());
    }
}
