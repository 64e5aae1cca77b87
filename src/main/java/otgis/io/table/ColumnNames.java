package otgis.io.table;

import java.util.List;
import java.util.stream.IntStream;
import otgis.error.BadInputException;
import otgis.io.cell.Cells;
import otgis.numeric.Text;

/** Columns as the user names them, and as messages do. */
public final class ColumnNames {
    private ColumnNames() {}

    /** Finds a column by its number from 1 or by its name, in any case. */
    public static int find(String file, List<String> names, Object wanted) {
        if (wanted instanceof Integer number) {
            if (number > names.size()) {
                throw new BadInputException(file + " has " + names.size() + " columns, and so no column " + number);
            }
            return number - 1;
        }
        String name = wanted.toString();
        String key = Cells.key(name);
        int[] all = IntStream.range(0, names.size()).toArray();
        int[] found = IntStream.of(all).filter(i -> names.get(i).equals(name)).toArray();
        if (found.length == 0 && !key.isEmpty()) {
            found = IntStream.of(all)
                    .filter(i -> Cells.key(names.get(i)).equals(key))
                    .toArray();
        }
        if (found.length != 1) {
            throw new BadInputException(file + " has " + (found.length == 0 ? "no column" : found.length + " columns")
                    + " named " + Cells.quote(name) + ". "
                    + (names.stream().allMatch(String::isEmpty)
                            ? "It has no header"
                            : "Its header has " + describe(names, all))
                    + "; a column can also be given by its number, from 1.");
        }
        return found[0];
    }

    public static String describe(List<String> names, int... columns) {
        return Text.list(IntStream.of(columns)
                .mapToObj(i -> names.get(i).isEmpty() ? "column " + (i + 1) : Cells.quote(names.get(i)))
                .toList());
    }
}
