package otgis.result;

import java.util.Arrays;
import java.util.List;
import otgis.error.BadInputException;
import otgis.measure.Measure;

/** A law of paths over dates 0, 1, 2, and so on. */
public interface PathResult extends Result {
    /** The number of dates. */
    int getDates();

    /** The law on one date. */
    Measure law(int date);

    /** The joint law of a date and the next. */
    Plan plan(int date);

    /** Paths drawn from the law. Each has one point's coordinates for each date. The same seed gives the same paths. */
    List<double[][]> samplePoints(int count, long seed);

    /** The same paths for points on the line, with one number for each date. */
    default List<double[]> sample(int count, long seed) {
        return samplePoints(count, seed).stream().map(PathResult::onLine).toList();
    }

    private static double[] onLine(double[][] path) {
        if (Arrays.stream(path).anyMatch(point -> point.length != 1)) {
            throw new BadInputException("sample is for points on the line; use samplePoints");
        }
        return Arrays.stream(path).mapToDouble(point -> point[0]).toArray();
    }
}
