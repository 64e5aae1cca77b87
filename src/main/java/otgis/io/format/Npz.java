package otgis.io.format;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import otgis.error.BadInputException;
import otgis.io.cell.Cells;
import otgis.numeric.Text;

/** NumPy's archive of named arrays. One array is a table; so are several with as many rows, side by side. */
final class Npz {
    private Npz() {}

    static boolean isArchive(List<String> members) {
        return !members.isEmpty() && members.stream().allMatch(name -> name.endsWith(".npy"));
    }

    static TableContent read(String file, ZipArchive archive, PartChoice choice) {
        List<String> names = archive.names().stream()
                .map(name -> name.replaceFirst("\\.npy$", ""))
                .toList();
        List<Integer> named = choice.named(file, "array", names);
        List<Integer> chosen =
                named.isEmpty() ? IntStream.range(0, names.size()).boxed().toList() : named;
        if (names.containsAll(List.of("format", "shape", "data")) && named.isEmpty()) {
            throw new BadInputException(
                    file + " holds a sparse matrix of SciPy. Save matrix.toarray() with numpy.save.");
        }
        List<Npy> arrays = chosen.stream()
                .map(i -> new Npy(file + ", array " + Cells.quote(names.get(i)), archive.unpack(i)))
                .toList();
        if (arrays.size() == 1) {
            return arrays.get(0).numbers();
        }
        List<String> taken = chosen.stream().map(names::get).toList();
        boolean sameRows =
                arrays.stream().allMatch(array -> array.rows() == arrays.get(0).rows());
        if (named.isEmpty() && !(sameRows && arrays.stream().allMatch(Npy::isVector))) {
            throw new BadInputException(
                    file + " has the arrays " + Cells.quoteAll(taken) + ". Choose one, as in array: "
                            + Cells.quote(taken.get(0)) + ", or a list of those that are the columns of one table.");
        }
        if (!sameRows) {
            throw new BadInputException(file + ": the arrays " + Cells.quoteAll(taken) + " have "
                    + Text.list(arrays.stream().map(Npy::rows).toList())
                    + " rows, so they are not the columns of one table");
        }
        return sideBySide(file, taken, arrays);
    }

    private static RowSource sideBySide(String file, List<String> names, List<Npy> arrays) {
        List<String> header = new ArrayList<>();
        for (int k = 0; k < arrays.size(); k++) {
            int width = arrays.get(k).checkedColumns();
            for (int column = 1; column <= width; column++) {
                header.add(names.get(k) + (width == 1 ? "" : "." + column));
            }
        }
        StoredRows table = new StoredRows(file, "row");
        table.declareHeader(header);
        for (int row = 0; row < arrays.get(0).rows(); row++) {
            List<Object> cells = new ArrayList<>();
            for (Npy array : arrays) {
                cells.addAll(array.cells(row));
            }
            table.add(row + 1, cells);
        }
        return table;
    }
}
