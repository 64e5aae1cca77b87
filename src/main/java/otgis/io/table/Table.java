package otgis.io.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.io.cell.Cells;
import otgis.io.cell.NumberStyle;
import otgis.io.cell.Row;
import otgis.io.format.RowSource;
import otgis.io.input.ReadSettings;

/** A table of cells: its column names, its rows of data, and a note for everything else in the file. */
public final class Table {
    private static final Set<String> TOTALS = Set.of("total", "totals", "grandtotal", "sum", "summe", "gesamt");
    private static final int MOST_LISTED = 3;

    private final String file;
    private final ReadSettings options;
    private final RowSource records;
    private final HeaderDetector head;
    private final List<String> names;
    private final BitSet dataLines = new BitSet();
    private final List<Row> footer = new ArrayList<>();
    private final List<String> passedOver = new ArrayList<>();

    /** @param familiar whether a row holds the column names that the reader hopes for */
    public Table(RowSource records, ReadSettings options, Predicate<List<String>> familiar) {
        this.file = records.name();
        this.options = options;
        this.records = records;
        head = new HeaderDetector(records, options, familiar);
        Row header = head.header();
        names = IntStream.range(0, head.width())
                .mapToObj(column -> header == null ? "" : header.cell(column))
                .toList();
        if (!names.isEmpty()) {
            findData();
        }
        if (dataLines.isEmpty()) {
            throw new BadInputException(file + " has no rows of numbers");
        }
    }

    public String file() {
        return file;
    }

    public RowSource source() {
        return records;
    }

    /** One name for each column, empty where there is none. */
    public List<String> names() {
        return names;
    }

    @Nullable
    public Row header() {
        return head.header();
    }

    /** Titles and comments above the data. */
    public List<Row> preamble() {
        return head.preamble();
    }

    /** Text and totals below the data. */
    public List<Row> footer() {
        return List.copyOf(footer);
    }

    int rowCount() {
        return dataLines.cardinality();
    }

    public Stream<Row> rows() {
        return records.stream().filter(row -> dataLines.get(row.line()));
    }

    public String place(Row row, int column) {
        String name = column < names.size() && !names.get(column).isEmpty() ? " " + Cells.quote(names.get(column)) : "";
        return place(row) + ", column " + (column + 1) + name;
    }

    public String place(Row row) {
        return file + ", " + records.locate(row.line());
    }

    public BadInputException error(Row row, int column, String problem) {
        return new BadInputException(place(row, column) + ": " + problem);
    }

    /** Tells the user of every line that is not read as data, apart from those that the reader itself has used. */
    public void notePassedOver(Predicate<Row> used) {
        List<String> all = new ArrayList<>();
        preamble().stream().filter(used.negate()).forEach(row -> all.add(describe(row)));
        all.addAll(passedOver);
        if (!all.isEmpty()) {
            String more = all.size() > MOST_LISTED ? " and " + (all.size() - MOST_LISTED) + " more lines" : "";
            options.note(file + ": passed over " + String.join(", ", all.subList(0, Math.min(all.size(), MOST_LISTED)))
                    + more);
        }
    }

    /** The value of a cell, which may be infinite. */
    public double number(Row row, int column, NumberStyle style) {
        return number(row, column, row.cell(column), style);
    }

    /** The same for the part of the cell that holds its number. */
    public double number(Row row, int column, String cell, NumberStyle style) {
        double value = (row.typed().get(column) ? NumberStyle.POINT : style).parse(cell);
        if (!Double.isNaN(value)) {
            return value;
        }
        if (isCutShort(row, column)) {
            throw error(row, column, "the row ends here, and the table has " + names.size() + " columns");
        }
        if (cell.isEmpty()) {
            throw error(row, column, "the cell is empty, and a number is needed");
        }
        String clash = Cells.isNumber(cell) ? " in a table whose decimal mark is '" + style.mark() + "'" : "";
        throw error(row, column, Cells.quote(cell) + " is not a number" + clash);
    }

    /** Whether the row ends before this column. A workbook simply leaves out its empty cells. */
    public boolean isCutShort(Row row, int column) {
        return column >= row.fields().size() && !records.omitsEmptyCells();
    }

    /** The decimal mark of the given columns: that of the first cell which can be read in one way only. */
    public NumberStyle style(int... columns) {
        Character given = options.get("decimal", Character.class);
        if (given != null) {
            return NumberStyle.withMark(given);
        }
        Evidence evidence = evidence(columns);
        Row doubtful = evidence.doubtful();
        if (evidence.style() != null || doubtful == null) {
            return evidence.style() == null ? NumberStyle.POINT : evidence.style();
        }
        NumberStyle elsewhere =
                evidence(IntStream.range(0, names.size()).toArray()).style();
        return elsewhere != null ? elsewhere : styleByCustom(doubtful, evidence.column());
    }

    private record Evidence(
            @Nullable NumberStyle style, @Nullable Row doubtful, int column) {}

    private Evidence evidence(int[] columns) {
        Evidence found = new Evidence(null, null, 0);
        for (Row row : (Iterable<Row>) rows()::iterator) {
            for (int column : columns) {
                String cell = row.cell(column);
                if (row.typed().get(column) || (cell.indexOf('.') < 0 && cell.indexOf(',') < 0)) {
                    continue;
                }
                boolean point = !Double.isNaN(NumberStyle.POINT.parse(cell));
                boolean comma = !Double.isNaN(NumberStyle.COMMA.parse(cell));
                if (point != comma) {
                    return new Evidence(point ? NumberStyle.POINT : NumberStyle.COMMA, null, column);
                }
                if (point && found.doubtful() == null) {
                    found = new Evidence(null, row, column);
                }
            }
        }
        return found;
    }

    /** Every mark in the table has three digits after it, as in 1.234. Only the separator is left to go by. */
    private NumberStyle styleByCustom(Row row, int column) {
        String cell = row.cell(column);
        boolean semicolons = records.separator() == ';';
        if (cell.contains(".") && !semicolons) {
            return NumberStyle.POINT;
        }
        if (cell.contains(",") && (semicolons || records.separator() == ',')) {
            NumberStyle style = semicolons ? NumberStyle.COMMA : NumberStyle.POINT;
            options.note(place(row, column) + ": read " + Cells.quote(cell) + " as " + style.parse(cell)
                    + "; say decimal: '" + style.other().mark() + "' if that is wrong");
            return style;
        }
        throw error(
                row,
                column,
                Cells.quote(cell) + " may be " + NumberStyle.POINT.parse(cell) + " or " + NumberStyle.COMMA.parse(cell)
                        + ". Give the decimal mark: decimal: '.' or decimal: ','.");
    }

    /** Text and totals are a footer only if no data follows. Otherwise they count as data, and fail as such. */
    private void findData() {
        Row header = head.header();
        List<String> heading = header == null ? List.of() : header.cells();

        int blank = 0;
        for (Row row : records) {
            if (row.line() < head.firstDataLine()) {
                continue;
            }
            if (records.declaredHeader() != null) {
                addData(row);
            } else if (row.width() == 0) {
                blank = blank == 0 ? row.line() : blank;
            } else if (row.comment()
                    || (row.cell(0).equals(names.get(0)) && row.cells().equals(heading))) {
                passedOver.add(describe(row));
            } else if (isFooter(row, blank > 0)) {
                footer.add(row);
            } else {
                if (blank > 0) {
                    passedOver.add("blank " + records.locate(blank));
                    blank = 0;
                }
                footer.forEach(this::addData);
                footer.clear();
                addData(row);
            }
        }
        footer.forEach(row -> passedOver.add(describe(row)));
    }

    private boolean isFooter(Row row, boolean afterBlank) {
        String first = row.firstFilled();
        if (dataLines.isEmpty() || !Character.isLetter(first.charAt(0)) || Cells.isNumber(first)) {
            return false;
        }
        long filled = row.cells().stream().filter(cell -> !cell.isEmpty()).count();
        boolean prose = (afterBlank || row.width() < names.size() || 2 * filled < names.size()) && !row.holdsData();
        return prose || TOTALS.contains(Cells.key(first));
    }

    private void addData(Row row) {
        if (row.width() > names.size()) {
            throw error(
                    row,
                    row.width() - 1,
                    "this row has " + row.width() + " cells, and "
                            + (head.header() == null ? "the others have " : "the header names ") + names.size());
        }
        dataLines.set(row.line());
    }

    private String describe(Row row) {
        return records.locate(row.line()) + " " + Cells.quote(row.text());
    }
}
