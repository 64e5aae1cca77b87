package otgis.io.table;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import otgis.error.BadInputException;
import otgis.io.cell.Cells;
import otgis.io.cell.NumberStyle;
import otgis.io.cell.Row;
import otgis.io.input.ReadSettings;

/**
 * A table whose columns are parameters, with each value as it would be typed on the command line.
 *
 * @param rows the values by name, without those of empty cells
 */
public record ParameterTable(List<String> names, List<Map<String, String>> rows) {
    private static final Pattern PLAIN_NUMBER =
            Pattern.compile("(?i)[-+]?((\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?|inf(inity)?)");

    /** Numbers have a D for their exponent only in Fortran's output; here 1D5 is a label. */
    private static final Pattern LABEL = Pattern.compile(".*[dD].*");

    /** The end of a message that names an option of the readers, which a command line does not have. */
    private static final String OPTION_ADVICE = "(; say| Give the decimal mark:) decimal:.*";

    /** Reads any kind of table. {@code known} tells the names to expect, by which the header is found. */
    public static ParameterTable read(Path file, Predicate<String> known, Consumer<String> notes) {
        NamedRows source = NamedRows.read(file, known, notes);
        if (source.rows().isEmpty()) {
            throw new BadInputException(source.name() + " has no rows under its header");
        }
        Table table = new Table(
                source,
                new ReadSettings(Map.of(), note -> notes.accept(note.replaceFirst(OPTION_ADVICE, ""))),
                header -> true);
        List<String> names = new ArrayList<>();
        List<Map<String, String>> rows = new ArrayList<>();
        source.forEach(row -> rows.add(new LinkedHashMap<>()));
        for (int column = 0; column < table.names().size(); column++) {
            String name = table.names().get(column);
            List<String> values = values(table, source.rows(), column, notes);
            if (name.isEmpty() && isIndexOrEmpty(values)) {
                continue;
            }
            if (name.isEmpty() || names.contains(name)) {
                throw table.error(source.declaredHeader(), column, "each column needs a parameter's name of its own");
            }
            names.add(name);
            for (int i = 0; i < values.size(); i++) {
                if (!values.get(i).isEmpty()) {
                    rows.get(i).put(name, values.get(i));
                }
            }
        }
        return new ParameterTable(names, rows);
    }

    /** pandas and R number the rows in a column without a name. */
    private static boolean isIndexOrEmpty(List<String> values) {
        return values.stream().allMatch(String::isEmpty)
                || IntStream.of(0, 1)
                        .anyMatch(first -> IntStream.range(0, values.size())
                                .allMatch(i -> values.get(i).equals(Integer.toString(first + i))));
    }

    /** Only a column that holds nothing but numbers is freed of decimal commas, thousands marks and percent signs. */
    private static List<String> values(Table table, List<Row> rows, int column, Consumer<String> notes) {
        boolean numeric = rows.stream()
                .map(row -> row.isNull(column) ? "" : row.cell(column))
                .allMatch(cell -> cell.isEmpty()
                        || (Cells.isNumber(cell) && !LABEL.matcher(cell).matches()));
        NumberStyle style = numeric ? style(table, column) : NumberStyle.POINT;
        List<String> values = new ArrayList<>();
        boolean told = false;
        for (Row row : rows) {
            if (table.isCutShort(row, column)) {
                throw table.error(
                        row,
                        column,
                        "the row ends here, and the table has " + table.names().size() + " columns");
            }
            String value = text(row, column);
            if (numeric && !value.isEmpty()) {
                double number = table.number(row, column, style);
                if (!PLAIN_NUMBER.matcher(value).matches() || NumberStyle.POINT.parse(value) != number) {
                    String plain = Double.isInfinite(number)
                            ? Double.toString(number)
                            : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
                    if (!told) {
                        notes.accept(table.place(row, column) + ": read " + Cells.quote(value) + " as the number "
                                + plain + (value.contains(",") ? "; a list needs brackets, as in [1,2]" : ""));
                    }
                    told = true;
                    value = plain;
                }
            }
            values.add(value);
        }
        return values;
    }

    private static NumberStyle style(Table table, int column) {
        try {
            return table.style(column);
        } catch (BadInputException ambiguous) {
            throw new BadInputException(
                    String.valueOf(ambiguous.getMessage())
                            .replaceFirst(OPTION_ADVICE, " Write it with no thousands mark, or with a fourth decimal."),
                    ambiguous);
        }
    }

    /** Text beyond ASCII stays as written: made plain, it might no longer name its file. */
    private static String text(Row row, int column) {
        String plain = row.isNull(column) ? "" : row.cell(column);
        return plain.chars().allMatch(c -> c <= '~')
                ? plain
                : row.fields().get(column).strip();
    }
}
