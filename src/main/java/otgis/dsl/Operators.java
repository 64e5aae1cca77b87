package otgis.dsl;

import groovy.lang.Closure;
import groovy.lang.Range;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import otgis.dsl.internal.Callback;
import otgis.dsl.internal.MatrixRow;
import otgis.dsl.internal.Numbers;
import otgis.dsl.internal.Run;
import otgis.dsl.internal.Values;
import otgis.error.BadInputException;
import otgis.measure.ConvexOrder;
import otgis.measure.ConvexOrderRepair;
import otgis.measure.Density;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Doubles;
import otgis.pricing.Hedge;
import otgis.report.Plot;
import otgis.result.Plan;
import otgis.result.TransportResult;
import otgis.result.WeakResult;

/** The operators and shorthands that Groovy adds to the values of otgis. Groovy finds this class by itself. */
public final class Operators {
    private Operators() {}

    public static Measure multiply(Number factor, Measure measure) {
        return measure.multiply(factor.doubleValue());
    }

    public static Measure div(Measure measure, Number divisor) {
        return measure.multiply(1 / divisor.doubleValue());
    }

    /** The masses of both, on the union of their supports. */
    public static Measure plus(Measure measure, Measure other) {
        return Measure.mixture(measure, other).multiply(2);
    }

    public static Measure shift(Measure measure, Iterable<?> offset) {
        return measure.shift(Numbers.vector(offset, "the offset of shift"));
    }

    public static double expectation(Measure measure, Closure<?> function) {
        return measure.expectation(Callback.point(function, "expectation"));
    }

    /** A number on the line, and one for each axis elsewhere. */
    public static Object getMean(Measure measure) {
        return byAxis(measure.getSupport(), measure::mean);
    }

    /** A number on the line, and one for each axis elsewhere. */
    public static Object getVariance(Measure measure) {
        return byAxis(measure.getSupport(), measure::variance);
    }

    public static Object getPoints(Measure measure) {
        return getPoints(measure.getSupport());
    }

    /** Numbers on the line, and one array for each point elsewhere. */
    public static Object getPoints(Support support) {
        return support.getDimension() == 1
                ? support.getPoints()
                : support.toMatrix().get2DData();
    }

    /** Numbers on the line, and one array for each source point elsewhere. */
    public static Object getMeans(WeakResult result) {
        return byPoint(result, result::means);
    }

    /** Numbers on the line, and one array for each source point elsewhere. */
    public static Object getMap(TransportResult result) {
        return byPoint(result, result::map);
    }

    private static Object byPoint(TransportResult result, IntFunction<double[]> axis) {
        double[][] axes = IntStream.range(0, result.getPlan().getTargetSupport().getDimension())
                .mapToObj(axis)
                .toArray(double[][]::new);
        return axes.length == 1
                ? axes[0]
                : CommonOps_DDRM.transpose(new DMatrixRMaj(axes), null).get2DData();
    }

    public static int size(Measure measure) {
        return measure.getSize();
    }

    public static int size(Support support) {
        return support.getSize();
    }

    public static int size(Plan plan) {
        return plan.getRows();
    }

    public static Measure on(Density density, Object support) {
        return density.on(Values.support(support, "the argument of on"));
    }

    /** Takes the place of the Java method, so that a script hears of mass beyond the grid's ends. */
    public static Measure spreadOn(Density density, Support grid) {
        return density.spreadOn(grid, Run.current()::note);
    }

    public static Measure spreadOn(Measure measure, Support grid) {
        return measure.spreadOn(grid, Run.current()::note);
    }

    public static Measure spreadOn(Density density, Object grid) {
        return spreadOn(density, Values.support(grid, "the argument of spreadOn"));
    }

    public static Measure spreadOn(Measure measure, Object grid) {
        return spreadOn(measure, Values.support(grid, "the argument of spreadOn"));
    }

    /** One point; a negative index counts from the end. */
    public static Object getAt(Support support, Number index) {
        return Callback.argument(support.point(Numbers.index(index, support.getSize(), "point")));
    }

    public static Iterator<Object> iterator(Support support) {
        return IntStream.range(0, support.getSize())
                .mapToObj(index -> getAt(support, index))
                .iterator();
    }

    /** One row; a negative index counts from the end. */
    public static double[] getAt(Plan plan, Number row) {
        return plan.row(Numbers.index(row, plan.getRows(), "row"));
    }

    /** {@code plan[i, j]}. */
    public static double getAt(Plan plan, List<?> cell) {
        if (cell.size() != 2 || cell instanceof Range) {
            throw new BadInputException(
                    "a plan takes one row, as in plan[i], or one cell, as in plan[i][j] or plan[i, j]");
        }
        return plan.get(
                Numbers.index(cell.get(0), plan.getRows(), "row"),
                Numbers.index(cell.get(1), plan.getColumns(), "column"));
    }

    /** The plan's mass. */
    public static double sum(Plan plan) {
        return Doubles.sum(Doubles.of(plan.getRows(), row -> Doubles.sum(plan.row(row))));
    }

    public static Iterator<double[]> iterator(Plan plan) {
        return IntStream.range(0, plan.getRows()).mapToObj(plan::row).iterator();
    }

    /** One row, through which the matrix can also be changed. */
    public static List<Double> getAt(DMatrix matrix, Number row) {
        return new MatrixRow(matrix, Numbers.index(row, matrix.getNumRows(), "row")).asDoubles();
    }

    public static Iterator<List<Double>> iterator(DMatrix matrix) {
        return IntStream.range(0, matrix.getNumRows())
                .mapToObj(row -> getAt(matrix, row))
                .iterator();
    }

    /** Lets a quotient be an index, as in {@code weights[n / 2]}, if it is whole. */
    public static double getAt(double[] numbers, Double index) {
        return numbers[Numbers.index(index, numbers.length, "entry")];
    }

    public static double getAt(double[] numbers, BigDecimal index) {
        return getAt(numbers, (Double) index.doubleValue());
    }

    public static boolean getHolds(ConvexOrder order) {
        return order.holds();
    }

    /** A number on the line, and one for each axis elsewhere. */
    public static Object getWhere(ConvexOrder order) {
        return Callback.argument(order.getWhere());
    }

    /** Lets {@code if (convexOrder(mu, nu))} mean what it says. */
    public static boolean asBoolean(ConvexOrder order) {
        return order.holds();
    }

    /** Lets {@code (mu, nu) = repairConvexOrder(mu, nu)} take the pair apart. */
    public static Measure getAt(ConvexOrderRepair repair, Number index) {
        return Numbers.index(index, 2, "measure") == 0 ? repair.getSource() : repair.getTarget();
    }

    public static Iterator<Measure> iterator(ConvexOrderRepair repair) {
        return List.of(repair.getSource(), repair.getTarget()).iterator();
    }

    public static void save(Measure measure, Object file) {
        Words.save(measure, file);
    }

    public static void save(Plan plan, Object file) {
        Words.save(plan, file);
    }

    public static void save(Hedge hedge, Object file) {
        Words.save(hedge, file);
    }

    public static void save(DMatrix matrix, Object file) {
        Words.save(matrix, file);
    }

    public static Plot matrix(Plot plot, Object matrix) {
        return plot.matrix(Numbers.dense(matrix, "the matrix to plot"));
    }

    public static Plot line(Plot plot, Object label, Object x, Object y) {
        return plot.line(String.valueOf(label), Numbers.vector(x, "the x values"), Numbers.vector(y, "the y values"));
    }

    public static Plot points(Plot plot, Object label, Object x, Object y) {
        return plot.points(String.valueOf(label), Numbers.vector(x, "the x values"), Numbers.vector(y, "the y values"));
    }

    private static Object byAxis(Support support, IntToDoubleFunction value) {
        return Callback.argument(Doubles.of(support.getDimension(), value));
    }
}
