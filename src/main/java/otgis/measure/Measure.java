package otgis.measure;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.Doubles;
import otgis.numeric.Text;

/** Immutable masses on the points of a support. Means, variances and expectations are per unit of mass. */
public final class Measure {
    private final Support support;
    private final double[] weights;
    private final double mass;

    private Measure(Support support, double[] weights) {
        this.support = support;
        this.weights = weights;
        this.mass = Doubles.sum(weights);
    }

    /** The masses as given. */
    public static Measure of(Support support, double... weights) {
        if (weights.length != support.getSize()) {
            throw new BadInputException(
                    "a measure on " + support + " needs as many weights, but got " + weights.length);
        }
        for (int i = 0; i < weights.length; i++) {
            if (!Double.isFinite(weights[i]) || weights[i] < 0) {
                throw new BadInputException("weight " + i + ", at the point " + Text.point(support.point(i)) + ", is "
                        + Text.fault(weights[i]) + "; weights must be finite and not negative");
            }
        }
        Measure measure = new Measure(support, weights.clone());
        if (!Double.isFinite(measure.mass)) {
            throw new BadInputException("the weights sum to more than a double can hold; scale them down");
        }
        return measure;
    }

    /** The masses as given, read row by row. */
    public static Measure of(Support support, DMatrixRMaj weights) {
        List<Support> axes = support.getFactors();
        if (axes.size() == 2
                && Math.min(weights.numRows, weights.numCols) > 1
                && weights.numRows != axes.get(0).getSize()) {
            throw new BadInputException(
                    "the weights are " + weights.numRows + " x " + weights.numCols + ", but the grid is "
                            + axes.get(0).getSize() + " x " + axes.get(1).getSize());
        }
        return of(support, Arrays.copyOf(weights.data, weights.getNumElements()));
    }

    public static Measure uniform(Support support) {
        return new Measure(support, Doubles.filled(support.getSize(), 1.0 / support.getSize()));
    }

    /** A unit of mass at the point with these coordinates. */
    public static Measure dirac(double... point) {
        return uniform(Support.points(new double[][] {point}));
    }

    /** The probability measure in proportion to a function. */
    public static Measure density(Support support, PointFunction density) {
        return of(support, density.valuesOn(support, "the density")).normalized();
    }

    public static Measure density(Support support, DoubleUnaryOperator density) {
        return density(support, PointFunction.onLine(density));
    }

    /** The average of measures, on the union of their supports. */
    public static Measure mixture(Measure... parts) {
        return mixture(List.of(parts), Doubles.filled(parts.length, 1));
    }

    /** The weighted average of measures, on the union of their supports. Only the shares' ratios count. */
    public static Measure mixture(List<Measure> parts, double... shares) {
        return Mixtures.of(parts, Mixtures.normalized(shares, parts.size()));
    }

    /** The measure under which the parts are independent; the last part varies fastest. Its mass is the product of theirs. */
    public static Measure product(Measure... parts) {
        Support support =
                Support.product(Arrays.stream(parts).map(Measure::getSupport).toArray(Support[]::new));
        return of(
                support,
                Arrays.stream(parts).map(part -> part.weights).reduce(new double[] {1}, Spreading::outerProduct));
    }

    public Support getSupport() {
        return support;
    }

    public int getSize() {
        return weights.length;
    }

    /** The points of a measure on the line. */
    public double[] getPoints() {
        return support.getPoints();
    }

    public double[] getWeights() {
        return weights.clone();
    }

    public double weight(int index) {
        return weights[index];
    }

    public double getMass() {
        return mass;
    }

    /** The mean of a measure on the line. */
    public double getMean() {
        support.requireLine("getMean()", "mean(axis)");
        return mean(0);
    }

    public double mean(int axis) {
        return average(support.coordinates(axis));
    }

    /** The variance of a measure on the line. */
    public double getVariance() {
        support.requireLine("getVariance()", "variance(axis)");
        return variance(0);
    }

    public double variance(int axis) {
        double mean = mean(axis);
        return average(Doubles.mapped(support.coordinates(axis), x -> (x - mean) * (x - mean)));
    }

    /** The mean of a function, which is called only at points with mass. */
    public double expectation(PointFunction function) {
        double[] values = Doubles.of(
                weights.length, i -> weights[i] == 0 ? 0 : function.finiteAt(support.point(i), "the function"));
        return average(values);
    }

    public double expectation(DoubleUnaryOperator function) {
        return expectation(PointFunction.onLine(function));
    }

    /** The same masses on points moved by one offset for each axis. */
    public Measure shift(double... offset) {
        return new Measure(support.shift(offset), weights);
    }

    /**
     * Splits each mass between the neighbouring points of a grid. That keeps the mean and, on the line, the call prices at the
     * grid's points and convex order. Mass beyond an end goes to that end.
     */
    public Measure spreadOn(Support grid) {
        return spreadOn(grid, note -> {});
    }

    /** The same, with a sentence for {@code notes} if any mass lay beyond the ends. */
    public Measure spreadOn(Support grid, Consumer<String> notes) {
        Spreading spreading = new Spreading(grid);
        spreading.add(this);
        return spreading.measure(notes);
    }

    /** Every mass times a factor. */
    public Measure multiply(double factor) {
        return of(support, Doubles.mapped(weights, w -> w * factor));
    }

    /** The same shape with mass 1. */
    public Measure normalized() {
        requireMass("cannot be normalized");
        return new Measure(support, Doubles.mapped(weights, w -> w / mass));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Measure that && support.equals(that.support) && Arrays.equals(weights, that.weights);
    }

    @Override
    public int hashCode() {
        return 31 * support.hashCode() + Arrays.hashCode(weights);
    }

    @Override
    public String toString() {
        return "a measure of mass " + Text.number(mass) + " on " + support;
    }

    void requireMass(String consequence) {
        if (mass == 0) {
            throw new BadInputException("every weight is 0, so the measure " + consequence);
        }
    }

    private double average(double[] values) {
        requireMass("has no mean");
        return IntStream.range(0, values.length)
                .mapToDouble(i -> weights[i] / mass * values[i])
                .sum();
    }
}
