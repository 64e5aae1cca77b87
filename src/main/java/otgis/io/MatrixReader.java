package otgis.io;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import otgis.error.BadInputException;
import otgis.io.cell.Cells;
import otgis.io.input.ReadSettings;
import otgis.io.table.NumberTable;

/** Reads a table as a matrix, leaving out its header and its row labels. */
final class MatrixReader {
    private MatrixReader() {}

    static DMatrixRMaj matrix(String reader, Path file, ReadSettings options) {
        options.allowForTable(reader, "columns");
        List<?> chosen = options.chosenColumns();
        NumberTable table = NumberTable.read(file, options, names -> Cells.namesAny(names, chosen));
        if (!chosen.isEmpty()) {
            return table.numbers(chosen.stream().mapToInt(table::column).toArray());
        }
        if (SparsePlanFile.isSparsePlan(table)) {
            return SparsePlanFile.matrix(table);
        }
        if (SparsePlanFile.hasHeader(table)) {
            options.note(file
                    + ": no first line gives the shape of a sparse plan, so its entries are read as three columns");
        }
        int first = table.columns()
                .filter(column ->
                        !table.isEmpty(column) || !table.names().get(column).isEmpty())
                .findFirst()
                .orElse(0);
        int width = table.names().size();
        boolean underCorner = table.hasHeader() && table.names().get(first).isEmpty();
        boolean labels = first + 1 < width && (underCorner || (!table.isNumeric(first) && !table.isEmpty(first)));
        DMatrixRMaj matrix =
                table.numbers(IntStream.range(labels ? first + 1 : first, width).toArray());
        if (table.hasHeader() || labels) {
            options.note(file + ": passed over " + (table.hasHeader() ? "the header" : "")
                    + (table.hasHeader() && labels ? " and " : "")
                    + (labels ? "the row labels in column " + (first + 1) : ""));
        } else if (startsWithColumnNumbers(matrix)) {
            options.note(
                    file + ": the first row counts 0, 1, 2 and is read as data; say header: true if it is a header");
        }
        return matrix;
    }

    static double[] array(Path file, ReadSettings options) {
        DMatrixRMaj matrix = matrix("readArray", file, options);
        if (matrix.numRows > 1 && matrix.numCols > 1) {
            throw new BadInputException(file + " has " + matrix.numRows + " rows and " + matrix.numCols + " columns."
                    + " Choose one with the option columns, or use readMatrix.");
        }
        return matrix.data;
    }

    /** Whole numbers that count from 0 above fractions: the header that pandas writes for a bare array. */
    private static boolean startsWithColumnNumbers(DMatrixRMaj matrix) {
        return matrix.numCols > 2
                && IntStream.range(0, matrix.numCols).allMatch(column -> matrix.get(0, column) == column)
                && IntStream.range(0, matrix.data.length).anyMatch(k -> matrix.data[k] != Math.rint(matrix.data[k]));
    }
}
