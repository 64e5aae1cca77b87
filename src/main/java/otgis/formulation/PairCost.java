package otgis.formulation;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.measure.PairFunction;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.problem.Cells;
import otgis.problem.GroundCost;
import otgis.problem.Metric;

/** A cost as the user gave it: a named distance, a function or a matrix. */
public final class PairCost {
    public static final PairCost SQUARED_DISTANCE = new PairCost("squaredDistance", null, null);
    public static final PairCost DISTANCE = new PairCost("distance", null, null);

    public static final PairCost MANHATTAN_DISTANCE = new PairCost("manhattanDistance", null, null);
    public static final PairCost COSINE_DISTANCE = new PairCost("cosineDistance", null, null);

    /** No cost at all, as beside a distortion. */
    public static final PairCost NONE = new PairCost("no cost", null, null);

    private static final Cells ZEROS = new Cells() {
        @Override
        public double[] row(int i, double[] scratch) {
            Arrays.fill(scratch, 0);
            return scratch;
        }

        @Override
        public double at(int i, int j, int columns) {
            return 0;
        }
    };

    private final String name;
    private final @Nullable PairFunction function;
    private final double @Nullable [][] matrix;

    private PairCost(String name, @Nullable PairFunction function, double @Nullable [][] matrix) {
        this.name = name;
        this.function = function;
        this.matrix = matrix;
    }

    public static PairCost of(PairFunction function) {
        return new PairCost("a function", function, null);
    }

    /** The rows are kept, not copied. */
    public static PairCost of(double[][] matrix) {
        return new PairCost("a matrix", null, matrix);
    }

    @Override
    public String toString() {
        return name;
    }

    public boolean isMatrix() {
        return matrix != null;
    }

    /** Whether the cost is known to be the same both ways. */
    public boolean isSymmetric() {
        double[][] table = matrix;
        if (table == null) {
            return function == null;
        }
        return Arrays.stream(table).allMatch(row -> row.length == table.length)
                && IntStream.range(0, table.length)
                        .allMatch(i -> IntStream.range(0, i).allMatch(j -> table[i][j] == table[j][i]));
    }

    /** The cost of one pair of points, for a cost that is not a matrix. */
    public double between(double[] x, double[] y) {
        if (function != null) {
            return function.apply(x, y);
        }
        double[] from = isCosine() ? Directions.of(x) : x;
        double[] to = isCosine() ? Directions.of(y) : y;
        Metric metric = metric();
        double sum = 0;
        for (int axis = 0; axis < x.length; axis++) {
            sum += metric.term(from[axis] - to[axis]);
        }
        return metric.ofSum(sum);
    }

    /** Whether this is a cost that the grid kernels know. */
    public boolean suitsGrids() {
        return equals(SQUARED_DISTANCE) || equals(DISTANCE);
    }

    boolean isCosine() {
        return equals(COSINE_DISTANCE);
    }

    boolean isNamed() {
        return matrix == null && function == null;
    }

    double @Nullable [][] matrix() {
        return matrix;
    }

    /** Whether these are the cells of {@link #NONE}. */
    static boolean isNone(Cells cells) {
        return cells.equals(ZEROS);
    }

    /** A named cost between two sides. */
    GroundCost ground(Marginal source, Marginal target) {
        GroundCost ground = isCosine()
                ? new GroundCost(Directions.of(source), Directions.of(target), metric())
                : new GroundCost(source.support(), target.support(), metric());
        if (!Double.isFinite(ground.ceiling())) {
            throw new BadInputException("the points lie so far apart that " + name + " overflows; scale them down");
        }
        return ground;
    }

    /** The cells that the solver minimises: the cost times {@code sign}, and infinity for a forbidden pair. */
    Cells cells(Marginal source, Marginal target, int sign, SolveContext context) {
        if (equals(NONE)) {
            return ZEROS;
        }
        Support from = source.support();
        Support to = target.support();
        if (isNamed()) {
            GroundCost ground = context.prepared(ground(source, target));
            return sign > 0 ? ground : Cells.negated(ground, to.getSize());
        }
        double[][] table = matrix;
        if (table != null) {
            requireShape("the cost matrix", table, source, target);
            if (sign > 0 && isUsable(table, source, target)) {
                return Cells.stored(table);
            }
        }
        return context.tabulate("the cost", from, to, (i, j, x, y) -> {
            if (source.isEmptyAt(i) || target.isEmptyAt(j)) {
                return Double.POSITIVE_INFINITY;
            }
            int row = source.label().point(i);
            int column = target.label().point(j);
            double value = table == null ? between(x, y) : table[row][column];
            if (Double.isNaN(value) || (value == Double.NEGATIVE_INFINITY && sign > 0)) {
                throw new BadInputException(
                        "the cost is " + Text.fault(value) + " from " + Text.point(x) + " to " + Text.point(y)
                                + " (source point " + row + ", target point " + column + "); INF forbids a pair");
            }
            return Double.isInfinite(value) ? Double.POSITIVE_INFINITY : sign * value;
        });
    }

    /** Whether the solver can read a matrix as it is: every point has mass, and no entry is NaN or minus infinity. */
    private static boolean isUsable(double[][] table, Marginal source, Marginal target) {
        boolean usable = source.pointsWithMass() == table.length && target.pointsWithMass() == table[0].length;
        for (int i = 0; i < table.length && usable; i++) {
            usable = FAST.sum(table[i], 0, table[i].length) > Double.NEGATIVE_INFINITY;
        }
        return usable;
    }

    Metric metric() {
        if (equals(DISTANCE)) {
            return Metric.EUCLIDEAN;
        }
        return equals(MANHATTAN_DISTANCE) ? Metric.MANHATTAN : Metric.SQUARED;
    }

    /** Refuses a table that has not a row for each of one side's points and a column for each of the other's. */
    static void requireShape(String name, double[][] table, Marginal source, Marginal target) {
        int rows = source.whole().getSize();
        int columns = target.whole().getSize();
        String sides = source.name() + " points x " + target.name() + " points";
        String needed = name + " must be " + rows + " x " + columns + " (" + sides + "), but ";
        if (table.length != rows) {
            throw new BadInputException(needed + "has " + Text.count(table.length, "row"));
        }
        for (int i = 0; i < rows; i++) {
            if (table[i].length != columns) {
                throw new BadInputException(needed + "row " + i + " has " + Text.count(table[i].length, "entry"));
            }
        }
    }
}
