package otgis.measure;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import otgis.error.BadInputException;

/** A function of a path: of all its points, or of running statistics and its last point. It must not keep the arrays. */
public final class PathFunction {
    private final List<Statistic> statistics;
    private final boolean whole;
    private final ToDoubleBiFunction<double[], double[][]> function;

    private PathFunction(List<Statistic> statistics, boolean whole, ToDoubleBiFunction<double[], double[][]> function) {
        this.statistics = List.copyOf(statistics);
        this.whole = whole;
        this.function = function;
    }

    /** A function of the points' coordinates, date by date. The paths are listed, so it suits few dates. */
    public static PathFunction of(ToDoubleFunction<double[][]> function) {
        return new PathFunction(List.of(), true, (values, path) -> function.applyAsDouble(path));
    }

    /** A function of a path on the line. The paths are listed, so it suits few dates. */
    public static PathFunction onLine(ToDoubleFunction<double[]> function) {
        return of(path -> {
            double[] points = new double[path.length];
            for (int t = 0; t < path.length; t++) {
                if (path[t].length != 1) {
                    throw new BadInputException("a function of a path on the line met a point with " + path[t].length
                            + " coordinates; use PathFunction.of");
                }
                points[t] = path[t][0];
            }
            return function.applyAsDouble(points);
        });
    }

    /** A function of the statistics' last values, in the order given, and of the last point's coordinates. */
    public static PathFunction of(List<Statistic> statistics, ToDoubleBiFunction<double[], double[]> function) {
        return new PathFunction(
                statistics, false, (values, path) -> function.applyAsDouble(values, path[path.length - 1]));
    }

    public List<Statistic> getStatistics() {
        return statistics;
    }

    /** Whether it needs every point of the path. */
    public boolean isOfWholePath() {
        return whole;
    }

    /** The same function of other statistics, such as these on grids. */
    public PathFunction withStatistics(List<Statistic> others) {
        if (others.size() != statistics.size()) {
            throw new BadInputException(
                    "the function takes " + statistics.size() + " statistics, not " + others.size());
        }
        return new PathFunction(others, whole, function);
    }

    /** Its value, given its statistics' last values. Unless it is of the whole path, only the last point is read. */
    public double apply(double[] values, double[][] path) {
        return function.applyAsDouble(values, path);
    }

    /** Its value on one path, with the statistics kept exactly. */
    public double apply(double[][] path) {
        double[] values = new double[statistics.size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = statistics.get(k).start(path[0]);
            for (int t = 1; t < path.length; t++) {
                values[k] = statistics.get(k).update(t - 1, values[k], path[t - 1], path[t]);
            }
        }
        return apply(values, path);
    }
}
