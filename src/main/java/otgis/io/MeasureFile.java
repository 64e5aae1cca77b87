package otgis.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.io.input.ReadSettings;
import otgis.io.table.FormatStamp;
import otgis.io.table.NumberTable;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Text;

/** A measure as a table: a row for each point, with its coordinates and then its weight. */
final class MeasureFile {
    /** In the stamp, "circle:2" says that the second column wraps around. */
    private static final String CIRCLE = "circle:";

    private MeasureFile() {}

    static Measure read(Path file, ReadSettings options) {
        options.allowForTable("readMeasure", "columns", "weight", "samples");
        NumberTable table = NumberTable.read(file, options, names -> MeasureColumns.isHeader(names, options));
        MeasureColumns layout = new MeasureColumns(table, options);
        int[] coordinates = layout.coordinates();
        boolean weighted = layout.weight() != MeasureColumns.NONE;
        int[] columns = IntStream.concat(
                        IntStream.of(coordinates), weighted ? IntStream.of(layout.weight()) : IntStream.empty())
                .toArray();
        DMatrixRMaj values = table.numbers(columns);
        double[][] byColumn = new double[columns.length][values.numRows];
        for (int row = 0; row < values.numRows; row++) {
            for (int k = 0; k < columns.length; k++) {
                double value = values.get(row, k);
                if (Double.isInfinite(value) || (k == coordinates.length && value < 0)) {
                    throw new BadInputException(table.place(row, columns[k]) + ": "
                            + (k < coordinates.length
                                    ? "a coordinate must be finite"
                                    : "a weight must be finite and not negative")
                            + ", and this is " + Text.number(value));
                }
                byColumn[k][row] = value;
            }
        }
        Support support = support(table, coordinates, Arrays.copyOf(byColumn, coordinates.length), options);
        return weighted ? Measure.of(support, byColumn[coordinates.length]) : Measure.uniform(support);
    }

    static void saveTable(Measure measure, Path file) {
        Support support = measure.getSupport();
        int dimension = support.getDimension();
        List<String> header = new ArrayList<>();
        for (int axis = 1; axis <= dimension; axis++) {
            header.add(dimension == 1 ? "x" : "x" + axis);
        }
        header.add("weight");
        String circles = IntStream.range(0, dimension)
                .filter(axis -> support.period(axis) > 0)
                .mapToObj(axis -> CIRCLE + (axis + 1))
                .collect(Collectors.joining(" "));
        Stream<List<?>> rows = IntStream.range(0, measure.getSize()).mapToObj(i -> CsvOutput.row(row(measure, i)));
        CsvOutput.save(file, FormatStamp.line("measure", circles), Stream.concat(Stream.of(header), rows));
    }

    static double[] row(Measure measure, int index) {
        int dimension = measure.getSupport().getDimension();
        double[] row = Arrays.copyOf(measure.getSupport().point(index), dimension + 1);
        row[dimension] = measure.weight(index);
        return row;
    }

    /** Points that list a product of axes become that product, since the fast kernels need to know of it. */
    private static Support support(NumberTable table, int[] columns, double[][] coordinates, ReadSettings options) {
        double[][] axes = coordinates.length == 1 ? coordinates : axes(coordinates);
        Support[] factors = new Support[coordinates.length];
        for (int axis = 0; axis < factors.length; axis++) {
            boolean wraps = table.stamp().contains(CIRCLE + (columns[axis] + 1));
            Support circle = wraps && axes != null ? circleThrough(axes[axis]) : null;
            if (wraps && circle == null) {
                options.note(table.file() + ": the angles in " + table.describe(columns[axis]) + " are not those of an"
                        + " even circle, so they are read as points on a line and distances do not wrap around");
            }
            if (axes != null) {
                factors[axis] = circle != null ? circle : Support.points(axes[axis]);
            }
        }
        if (axes != null) {
            return Support.product(factors);
        }
        double[][] points = new double[coordinates[0].length][coordinates.length];
        for (int i = 0; i < points.length; i++) {
            for (int axis = 0; axis < coordinates.length; axis++) {
                points[i][axis] = coordinates[axis][i];
            }
        }
        return Support.points(points);
    }

    /** The axes whose product, the last varying fastest, is exactly these points; or null. */
    private static double @Nullable [][] axes(double[][] coordinates) {
        double[][] axes = new double[coordinates.length][];
        int stride = coordinates[0].length;
        for (int axis = 0; axis < axes.length; axis++) {
            double[] values = coordinates[axis];
            double[] distinct =
                    DoubleStream.of(values).distinct().limit(stride + 1L).toArray();
            if (stride % distinct.length != 0) {
                return null;
            }
            stride /= distinct.length;
            for (int i = 0; i < values.length; i++) {
                if (values[i] != distinct[i / stride % distinct.length]) {
                    return null;
                }
            }
            axes[axis] = distinct;
        }
        return stride == 1 ? axes : null;
    }

    /** The even circle, perhaps turned, that has these angles to within a spreadsheet's rounding; or null. */
    private static @Nullable Support circleThrough(double[] angles) {
        Support circle = Support.circle(angles.length);
        // The middle point is nearest to 0 before the turn, so it shows the turn with the least rounding.
        int middle = angles.length / 2;
        for (Support turned : List.of(circle, circle.shift(angles[middle] - circle.coordinate(middle, 0)))) {
            if (IntStream.range(0, angles.length).allMatch(i -> Math.abs(turned.coordinate(i, 0) - angles[i]) < 1e-8)) {
                return turned;
            }
        }
        return null;
    }
}
