package otgis.measure;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.Zeros;

/**
 * A number that is carried along a path: its value on the first date, and its update in each step. A solver keeps one state for
 * each point and value, so a cost of a few statistics is far cheaper than one of the whole path. It is immutable.
 */
public final class Statistic {
    /** The largest point so far, on the line. */
    public static final Statistic RUNNING_MAX = onLine("runningMax", x -> x, (date, top, x, y) -> Math.max(top, y));

    /** The smallest point so far, on the line. */
    public static final Statistic RUNNING_MIN = onLine("runningMin", x -> x, (date, low, x, y) -> Math.min(low, y));

    /** The mean of the points so far, on the line. */
    public static final Statistic RUNNING_AVERAGE =
            onLine("runningAverage", x -> x, (date, mean, x, y) -> (mean * (date + 1) + y) / (date + 2));

    /** The value after the step from x, on the given date, to y. It must not keep the arrays. */
    @FunctionalInterface
    public interface Update {
        double apply(int date, double value, double[] x, double[] y);
    }

    /** The same for points on the line. */
    @FunctionalInterface
    public interface LineUpdate {
        double apply(int date, double value, double x, double y);
    }

    private final String name;
    private final PointFunction start;
    private final Update update;
    private final @Nullable Support grid;

    private Statistic(String name, PointFunction start, Update update, @Nullable Support grid) {
        this.name = name;
        this.start = start;
        this.update = update;
        this.grid = grid;
    }

    /** Any statistic of points in any dimension. */
    public static Statistic running(PointFunction start, Update update) {
        return new Statistic("running", start, update, null);
    }

    /** Any statistic of points on the line. */
    public static Statistic running(DoubleUnaryOperator start, LineUpdate update) {
        return onLine("running", start, update);
    }

    private static Statistic onLine(String name, DoubleUnaryOperator start, LineUpdate update) {
        PointFunction first = PointFunction.of(x -> {
            if (x.length != 1) {
                throw new BadInputException(name + " is for points on the line, but these have " + x.length
                        + " coordinates; make a statistic of them with running");
            }
            return start.applyAsDouble(x[0]);
        });
        return new Statistic(name, first, (date, value, x, y) -> update.apply(date, value, x[0], y[0]), null);
    }

    /**
     * The same statistic, kept on a grid. A value between two of its points is split between them so that the mean stays, and
     * one beyond its ends moves to the nearer end. That bounds the number of states, and makes the answer approximate.
     */
    public Statistic on(Support values) {
        if (values.getDimension() != 1) {
            throw new BadInputException("a statistic is kept on points on the line, but got " + values);
        }
        double[] sorted = Arrays.stream(values.getPoints())
                .map(Zeros::unsigned)
                .sorted()
                .distinct()
                .toArray();
        if (sorted.length < 2) {
            throw new BadInputException("the grid of " + name + " needs two different points or more");
        }
        return new Statistic(name, start, update, Support.points(sorted));
    }

    /** The rising points on which it is kept, or null if it is exact. */
    public @Nullable Support getGrid() {
        return grid;
    }

    /** Its value on the first date. */
    public double start(double[] point) {
        return start.apply(point);
    }

    /** Its value after the step from x, on the given date, to y. */
    public double update(int date, double value, double[] x, double[] y) {
        return update.apply(date, value, x, y);
    }

    @Override
    public String toString() {
        return name;
    }
}
