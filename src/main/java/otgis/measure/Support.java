package otgis.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.Axes;
import otgis.numeric.Doubles;
import otgis.numeric.Memory;
import otgis.numeric.Text;

/** An immutable, ordered list of points in any dimension. Points may repeat. */
public final class Support {
    private final double[][] coordinates;
    private final double[] periods;
    private final List<Support> factors;

    private Support(double[][] coordinates, double[] periods, List<Support> factors) {
        this.coordinates = coordinates;
        this.periods = periods;
        this.factors = factors;
    }

    /** {@code count} even points from {@code low} to {@code high}, both included. */
    public static Support grid(double low, double high, int count) {
        requireCount("grid", count);
        if (!Double.isFinite(high - low) || (count == 1 ? low != high : low >= high)) {
            throw new BadInputException("grid(" + Text.number(low) + ", " + Text.number(high) + ", " + count
                    + ") needs finite ends, the lower one first; a grid of one point needs equal ends");
        }
        double[] points = new double[count];
        double step = (high - low) / Math.max(1, count - 1);
        Arrays.setAll(points, i -> low + i * step);
        points[count - 1] = high;
        return line(points, 0);
    }

    /** The points -pi + 2 pi i / count, on which distances wrap around. */
    public static Support circle(int count) {
        requireCount("circle", count);
        double[] points = Doubles.of(count, i -> -Math.PI + 2 * Math.PI * i / count);
        return line(points, 2 * Math.PI);
    }

    /** Every combination of the parts' points; the last part varies fastest. */
    public static Support product(Support... parts) {
        if (parts.length == 0) {
            throw new BadInputException("product needs at least one support");
        }
        if (parts.length == 1) {
            return parts[0];
        }
        double total = Arrays.stream(parts).mapToDouble(Support::getSize).reduce(1, (a, b) -> a * b);
        int dimension = Arrays.stream(parts).mapToInt(Support::getDimension).sum();
        Memory.requireArrays(dimension, total, "a product of " + Text.number(total) + " points");
        double[][] coordinates = new double[dimension][(int) total];
        double[] periods = new double[dimension];
        List<Support> factors = new ArrayList<>();
        int axis = 0;
        int stride = (int) total;
        for (Support part : parts) {
            stride /= part.getSize();
            for (int own = 0; own < part.getDimension(); own++, axis++) {
                periods[axis] = part.periods[own];
                for (int i = 0; i < total; i++) {
                    coordinates[axis][i] = part.coordinates[own][i / stride % part.getSize()];
                }
            }
            factors.addAll(part.getFactors());
        }
        return new Support(coordinates, periods, factors.size() == dimension ? List.copyOf(factors) : List.of());
    }

    /** Any points on the line. */
    public static Support points(double... points) {
        return checked(new double[][] {points.clone()}, new double[1]);
    }

    /** Any points, one to a row. */
    public static Support points(double[][] points) {
        int dimension = points.length == 0 ? 1 : points[0].length;
        double[][] coordinates = new double[dimension][points.length];
        for (int i = 0; i < points.length; i++) {
            if (points[i].length != dimension) {
                throw new BadInputException("point " + i + " has " + Text.count(points[i].length, "coordinate")
                        + ", but point 0 has " + dimension);
            }
            for (int axis = 0; axis < dimension; axis++) {
                coordinates[axis][i] = points[i][axis];
            }
        }
        return checked(coordinates, new double[dimension]);
    }

    /** Any points, one to a row. */
    public static Support points(DMatrixRMaj points) {
        return points(points.get2DData());
    }

    public int getSize() {
        return coordinates[0].length;
    }

    public int getDimension() {
        return coordinates.length;
    }

    /** The points of a support on the line. */
    public double[] getPoints() {
        requireLine("getPoints()", "coordinates(axis), point(index) or toMatrix()");
        return coordinates(0);
    }

    /** One coordinate of every point. */
    public double[] coordinates(int axis) {
        return coordinates[Axes.checked(axis, coordinates.length)].clone();
    }

    public double coordinate(int index, int axis) {
        return coordinates[axis][index];
    }

    public double[] point(int index) {
        return Doubles.of(coordinates.length, axis -> coordinates[axis][index]);
    }

    /** The points, one to a row. */
    public DMatrixRMaj toMatrix() {
        DMatrixRMaj matrix = new DMatrixRMaj(getSize(), getDimension());
        Arrays.setAll(matrix.data, k -> coordinates[k % getDimension()][k / getDimension()]);
        return matrix;
    }

    /** The length after which an axis wraps around, or 0 if it does not. */
    public double period(int axis) {
        return periods[axis];
    }

    /** The one-dimensional supports whose product this is: itself on the line, and none for a cloud. */
    public List<Support> getFactors() {
        return getDimension() == 1 ? List.of(this) : factors;
    }

    /** The step between neighbours, if these are two or more rising points on the line, even up to rounding. */
    public OptionalDouble getSpacing() {
        double[] points = coordinates[0];
        int last = points.length - 1;
        if (getDimension() > 1 || points[last] <= points[0]) {
            return OptionalDouble.empty();
        }
        double step = (points[last] - points[0]) / last;
        double rounding = 8 * Math.ulp(Math.max(Math.abs(points[0]), Math.abs(points[last])));
        for (int i = 1; i < last; i++) {
            if (Math.abs(points[i] - points[0] - i * step) > rounding) {
                return OptionalDouble.empty();
            }
        }
        return OptionalDouble.of(step);
    }

    /** The same points, moved by one offset for each axis. */
    public Support shift(double... offset) {
        if (offset.length != getDimension()) {
            throw new BadInputException(
                    "shift needs one number for each of the " + getDimension() + " axes, but got " + offset.length);
        }
        double[][] moved = new double[offset.length][];
        Arrays.setAll(moved, axis -> Doubles.mapped(coordinates[axis], x -> x + offset[axis]));
        Support cloud = checked(moved, periods);
        List<Support> movedFactors = new ArrayList<>();
        for (int axis = 0; axis < factors.size(); axis++) {
            movedFactors.add(factors.get(axis).shift(offset[axis]));
        }
        return new Support(cloud.coordinates, periods, List.copyOf(movedFactors));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Support that
                && Arrays.deepEquals(coordinates, that.coordinates)
                && Arrays.equals(periods, that.periods);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(coordinates);
    }

    @Override
    public String toString() {
        return getSize()
                + (getSize() == 1 ? " point" : " points")
                + (getDimension() == 1 ? "" : " in " + getDimension() + " dimensions");
    }

    /** Other points in the same space, one to a row. They wrap around where these do. */
    public Support withPoints(double[][] points) {
        Support plain = points(points);
        if (plain.getDimension() != getDimension()) {
            throw new BadInputException("withPoints needs points with " + Text.count(getDimension(), "coordinate")
                    + ", as these have, but got " + plain.getDimension());
        }
        return new Support(plain.coordinates, periods, List.of());
    }

    void requireLine(String what, String instead) {
        if (getDimension() != 1) {
            throw new BadInputException(
                    what + " is for one dimension, but these points have " + getDimension() + "; use " + instead);
        }
    }

    private static Support line(double[] points, double period) {
        return new Support(new double[][] {points}, new double[] {period}, List.of());
    }

    private static Support checked(double[][] coordinates, double[] periods) {
        if (coordinates.length == 0 || coordinates[0].length == 0) {
            throw new BadInputException("a support needs at least one point, with at least one coordinate");
        }
        for (double[] axis : coordinates) {
            for (int i = 0; i < axis.length; i++) {
                if (!Double.isFinite(axis[i])) {
                    throw new BadInputException(
                            "point " + i + " has the coordinate " + axis[i] + "; it must be finite");
                }
            }
        }
        return new Support(coordinates, periods, List.of());
    }

    private static void requireCount(String word, int count) {
        if (count < 1) {
            throw new BadInputException(word + " needs at least one point, but got " + count);
        }
        Memory.requireArrays(1, count, "a " + word + " of " + count + " points");
    }
}
