package otgis.io;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import otgis.error.BadInputException;
import otgis.io.table.FormatStamp;
import otgis.io.table.NumberTable;
import otgis.numeric.Memory;
import otgis.numeric.Text;
import otgis.result.Plan;

/** A plan as the list of its cells that hold mass. Indices count from 0, and the stamp gives the shape. */
final class SparsePlanFile {
    private static final List<String> HEADER = List.of("row", "column", "mass");
    private static final Pattern SHAPE = Pattern.compile("rows:([1-9]\\d{0,8}) columns:([1-9]\\d{0,8})");

    private SparsePlanFile() {}

    static void save(Plan plan, Path file) {
        Stream<List<?>> entries =
                plan.getEntries().stream().map(entry -> List.of(entry.getRow(), entry.getColumn(), entry.getMass()));
        String shape = "rows:" + plan.getRows() + " columns:" + plan.getColumns();
        CsvOutput.save(file, FormatStamp.line("sparse-plan", shape), Stream.concat(Stream.of(HEADER), entries));
    }

    static boolean isSparsePlan(NumberTable table) {
        return table.stamp().stream().anyMatch(word -> word.startsWith("rows:") || word.startsWith("columns:"));
    }

    /** Whether a table without the stamp has the header of this format, as when a program has dropped the comment. */
    static boolean hasHeader(NumberTable table) {
        return table.names().equals(HEADER);
    }

    static DMatrixRMaj matrix(NumberTable table) {
        Matcher shape = SHAPE.matcher(String.join(" ", table.stamp()));
        if (!shape.matches()) {
            throw new BadInputException(
                    table.file() + ": the first line of a sparse plan gives its shape, as in rows:3 columns:4");
        }
        int rows = Integer.parseInt(shape.group(1));
        int columns = Integer.parseInt(shape.group(2));
        double cells = (double) rows * columns;
        String what = table.file() + " as a matrix of " + rows + " x " + columns;
        Memory.require(Double.BYTES * cells, what, "Read its entries with columns: ['row', 'column', 'mass']");
        Memory.requireArrays(1, cells, what);
        int[] places = HEADER.stream().mapToInt(table::column).toArray();
        DMatrixRMaj entries = table.numbers(places);
        DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
        for (int k = 0; k < entries.numRows; k++) {
            int row = index(entries.get(k, 0), rows, table, k, places[0]);
            int column = index(entries.get(k, 1), columns, table, k, places[1]);
            if (matrix.get(row, column) != 0) {
                throw new BadInputException(
                        table.place(k, places[0]) + ": a second entry for row " + row + ", column " + column);
            }
            double mass = entries.get(k, 2);
            if (!(mass >= 0 && Double.isFinite(mass))) {
                throw new BadInputException(table.place(k, places[2])
                        + ": a mass must be finite and not negative, and this is " + Text.number(mass));
            }
            matrix.set(row, column, mass);
        }
        return matrix;
    }

    private static int index(double value, int size, NumberTable table, int entry, int column) {
        if (!(value >= 0 && value < size && value == Math.rint(value))) {
            throw new BadInputException(table.place(entry, column) + ": an index is a whole number from 0 to "
                    + (size - 1) + ", not " + Text.number(value));
        }
        return (int) value;
    }
}
