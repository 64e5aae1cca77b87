package otgis.kernel;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import otgis.measure.Support;
import otgis.numeric.Order;
import otgis.problem.GroundCost;

/** One axis of two product supports: the rows' points, the columns', and the length at which it wraps, or 0. */
record Axis(Support rows, Support columns, double period) {
    static List<Axis> of(GroundCost cost) {
        List<Support> rows = cost.source().getFactors();
        List<Support> columns = cost.target().getFactors();
        return IntStream.range(0, rows.size())
                .mapToObj(axis -> new Axis(rows.get(axis), columns.get(axis), cost.period(axis)))
                .toList();
    }

    /**
     * How many lines run along each axis when its turn comes. The axes before it then have the rows' lengths, and those
     * after it still have the columns'.
     */
    static double[] lineCounts(List<Axis> axes) {
        double[] counts = new double[axes.size()];
        double points = axes.stream().mapToDouble(Axis::columnCount).reduce(1, (a, b) -> a * b);
        for (int k = 0; k < counts.length; k++) {
            counts[k] = points / axes.get(k).columnCount();
            points = counts[k] * axes.get(k).rowCount();
        }
        return counts;
    }

    /** The indices that put the points in rising order. */
    static int[] order(double[] points) {
        boolean sorted = IntStream.range(1, points.length).allMatch(i -> points[i - 1] <= points[i]);
        return sorted ? IntStream.range(0, points.length).toArray() : Order.rising(points);
    }

    int rowCount() {
        return rows.getSize();
    }

    int columnCount() {
        return columns.getSize();
    }

    /** The whole turns in a difference of coordinates. */
    double turns(double difference) {
        return period == 0 ? 0 : Math.rint(difference / period);
    }

    /** The difference, taken the short way round. */
    double wrapped(double difference) {
        return difference - period * turns(difference);
    }

    /** The first row's coordinate less the first column's. */
    double origin() {
        return rows.coordinate(0, 0) - columns.coordinate(0, 0);
    }

    /** The spacing that rows and columns share up to rounding, if there is one. A single point suits any. */
    OptionalDouble step() {
        Support longer = rowCount() >= columnCount() ? rows : columns;
        Support shorter = rowCount() >= columnCount() ? columns : rows;
        if (shorter.getSize() == 1) {
            return longer.getSize() == 1 ? OptionalDouble.of(1) : longer.getSpacing();
        }
        OptionalDouble step = longer.getSpacing();
        OptionalDouble other = shorter.getSpacing();
        if (step.isEmpty() || other.isEmpty()) {
            return OptionalDouble.empty();
        }
        double drift = Math.abs(step.getAsDouble() - other.getAsDouble()) * (shorter.getSize() - 1);
        return drift <= 8 * Math.ulp(Math.max(reach(rows), reach(columns))) ? step : OptionalDouble.empty();
    }

    private static double reach(Support grid) {
        return Math.max(Math.abs(grid.coordinate(0, 0)), Math.abs(grid.coordinate(grid.getSize() - 1, 0)));
    }
}
