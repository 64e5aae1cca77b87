package otgis.formulation.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import otgis.error.BadInputException;
import otgis.measure.PathFunction;
import otgis.measure.Statistic;
import otgis.measure.Support;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.Text;

/** Carries along a path what some functions need to know of its past, and keeps the states that arise. For one thread. */
final class Recorder {
    /** A value within this share of a gap from a grid point is on it. */
    private static final double ON_GRID = 1e-12;

    final List<Statistic> statistics;
    /** Whether some function needs the whole path, so that no two pasts share a state. */
    final boolean listsPaths;
    /** The most states between which one move is split. */
    final int width;

    final List<StateTable> tables = new ArrayList<>();

    private final List<PathFunction> functions;
    private final double[][][] points;
    private final int[][] places;
    private final double[][] arguments;
    private final double[][] grids;
    private final int[] gridded;
    private final double[] lowest;
    private final double[] highest;
    private final double[] values;
    private final double[] corner;
    private final int[] below;
    private final double[] upperShares;
    private final double[][] path;
    private int date;
    private int parent;
    private int point;

    /** @param points for each date, its points' coordinates */
    Recorder(List<PathFunction> functions, double[][][] points) {
        this.functions = functions;
        this.points = points;
        statistics = functions.stream()
                .flatMap(function -> function.getStatistics().stream())
                .distinct()
                .toList();
        listsPaths = functions.stream().anyMatch(PathFunction::isOfWholePath);
        places = functions.stream()
                .map(function -> function.getStatistics().stream()
                        .mapToInt(statistics::indexOf)
                        .toArray())
                .toArray(int[][]::new);
        arguments = Arrays.stream(places).map(own -> new double[own.length]).toArray(double[][]::new);
        int count = statistics.size();
        grids = new double[count][];
        Arrays.setAll(grids, k -> {
            Support grid = statistics.get(k).getGrid();
            return grid == null ? new double[0] : grid.getPoints();
        });
        gridded = Indices.where(count, k -> grids[k].length > 0);
        width = 1 << Math.min(gridded.length, Integer.SIZE - 2);
        lowest = Doubles.filled(count, Double.POSITIVE_INFINITY);
        highest = Doubles.filled(count, Double.NEGATIVE_INFINITY);
        values = new double[count];
        corner = new double[count];
        below = new int[gridded.length];
        upperShares = new double[gridded.length];
        path = new double[points.length][];
        Arrays.setAll(path, t -> new double[points[t][0].length]);
        for (int t = 0; t < points.length; t++) {
            tables.add(new StateTable(t + 1 < points.length ? count : 0));
        }
    }

    /** Whether a state is just a point. */
    boolean remembersNothing() {
        return statistics.isEmpty() && !listsPaths;
    }

    /** Takes the move from a state of the date before, if there is one, to a point of this date. */
    void move(int to, int state, int reached) {
        date = to;
        parent = state;
        point = reached;
        for (int k = 0; k < values.length; k++) {
            Statistic statistic = statistics.get(k);
            if (date == 0) {
                values[k] = statistic.start(copy(0, point));
            } else {
                StateTable before = tables.get(date - 1);
                values[k] = statistic.update(
                        date - 1, before.value(state, k), copy(date - 1, before.point(state)), copy(date, point));
            }
            if (Double.isNaN(values[k])) {
                throw new BadInputException(statistic + " is " + Text.fault(values[k]) + " at the point "
                        + Text.point(points[date][point]) + " of date " + date);
            }
        }
    }

    /** How many states {@link #arrive} writes for a move into this date. The first and last values are never split. */
    int widthInto(int to) {
        return to == 0 || to == points.length - 1 ? 1 : width;
    }

    /** Writes the states to which the latest move leads, and their shares if it may be split. */
    void arrive(int[] next, double[] shares, int at) {
        StateTable table = tables.get(date);
        boolean last = date == points.length - 1;
        int from = listsPaths && !last && date > 0 ? parent : -1;
        if (widthInto(date) == 1) {
            next[at] = table.intern(point, from, values);
            return;
        }
        for (int g = 0; g < gridded.length; g++) {
            locate(g);
        }
        System.arraycopy(values, 0, corner, 0, values.length);
        for (int c = 0; c < width; c++) {
            double share = 1;
            for (int g = 0; g < gridded.length; g++) {
                int up = c >> g & 1;
                share *= up == 1 ? upperShares[g] : 1 - upperShares[g];
                corner[gridded[g]] = grids[gridded[g]][share == 0 ? below[g] : below[g] + up];
            }
            shares[at + c] = share;
            next[at + c] = share == 0 ? next[at] : table.intern(point, from, corner);
        }
    }

    /** Finds the grid point at or below a value, and the share that goes to the one above, which is under 1. */
    private void locate(int g) {
        int k = gridded[g];
        double[] grid = grids[k];
        lowest[k] = Math.min(lowest[k], values[k]);
        highest[k] = Math.max(highest[k], values[k]);
        int found = Arrays.binarySearch(grid, values[k]);
        int under = found >= 0 ? found : -found - 2;
        double share =
                under < 0 || under == grid.length - 1 ? 0 : (values[k] - grid[under]) / (grid[under + 1] - grid[under]);
        below[g] = share > 1 - ON_GRID ? under + 1 : Math.max(under, 0);
        upperShares[g] = share < ON_GRID || share > 1 - ON_GRID ? 0 : share;
    }

    /** A function's value on the paths that end with the latest move. */
    double finish(int function) {
        for (int k = 0; k < places[function].length; k++) {
            arguments[function][k] = values[places[function][k]];
        }
        copy(date, point);
        if (functions.get(function).isOfWholePath()) {
            int state = parent;
            for (int t = date - 1; t >= 0; t--) {
                copy(t, tables.get(t).point(state));
                state = tables.get(t).parent(state);
            }
        }
        return functions.get(function).apply(arguments[function], path);
    }

    /** The latest move's path, or its end, for a message. */
    String place() {
        return listsPaths
                ? "on the path "
                        + Text.list(Arrays.stream(path).map(Text::point).toList())
                : "at the last point " + Text.point(points[date][point])
                        + (values.length == 0 ? "" : " with the statistics " + Text.point(values));
    }

    /** What was approximated, in whole sentences. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        for (int k : gridded) {
            double[] grid = grids[k];
            double margin = ON_GRID * (grid[grid.length - 1] - grid[0]);
            boolean beyond = lowest[k] < grid[0] - margin || highest[k] > grid[grid.length - 1] + margin;
            if (lowest[k] <= highest[k]) {
                String kept = "The statistic " + statistics.get(k) + " is kept on " + grid.length + " points from "
                        + Text.rough(grid[0]) + " to " + Text.rough(grid[grid.length - 1]);
                String reach = " It can reach from " + Text.rough(lowest[k]) + " to " + Text.rough(highest[k])
                        + ", and a value beyond the grid counts as its end.";
                notes.add(kept + ", so the answer is approximate." + (beyond ? reach : ""));
            }
        }
        return notes;
    }

    /** A user's function may write to its arguments. */
    private double[] copy(int on, int which) {
        double[] own = points[on][which];
        for (int axis = 0; axis < own.length; axis++) {
            path[on][axis] = own[axis];
        }
        return path[on];
    }
}
