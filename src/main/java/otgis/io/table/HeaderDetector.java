package otgis.io.table;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.io.cell.Cells;
import otgis.io.cell.Row;
import otgis.io.format.RowSource;
import otgis.io.input.ReadSettings;

/**
 * Tells titles, header and data apart. A row that might be damaged data is always left among the data, where it ends in
 * an error: it never passes for a title.
 */
final class HeaderDetector {
    private static final int SAMPLE_ROWS = 400;
    private static final int LEAST_SAMPLE_ROWS = 30;
    private static final int SAMPLE_CELLS = 100_000;

    /** The first rows that are not blank, comments included. */
    private final List<Row> rows = new ArrayList<>();

    private final boolean blankSeparated;
    private final int dataWidth;
    private final int[] numberColumns;
    private final @Nullable Row header;
    private final int firstDataLine;

    /** @param familiar whether a row holds the column names that the reader hopes for */
    HeaderDetector(RowSource records, ReadSettings options, Predicate<List<String>> familiar) {
        blankSeparated = records.separator() == RowSource.BLANKS;
        sample(records);
        List<Row> numeric =
                rows.stream().filter(row -> !row.comment() && row.holdsNumber()).toList();
        List<Row> typical = numeric.subList(numeric.size() / 3, numeric.size());
        dataWidth = typical.stream().collect(groupingBy(Row::width, counting())).entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
        numberColumns = IntStream.range(0, dataWidth)
                .filter(column -> isMostlyNumbers(typical, column))
                .toArray();

        Row declared = records.declaredHeader();
        if (declared != null) {
            header = declared;
            firstDataLine = 1;
            return;
        }
        int at = options.is("header", false) ? -1 : findHeader(familiar);
        int start = at < 0 ? firstAfterTitles() : firstAfterUnits(at);
        if (at < 0 && start < rows.size() && !options.is("header", false)) {
            if (options.is("header", true) || isCountingHeader(rows.get(start))) {
                at = start++;
            }
        }
        header = at < 0 ? null : rows.get(at);
        int lastLine = rows.isEmpty() ? 0 : rows.get(rows.size() - 1).line();
        int afterTitles = start < rows.size() ? rows.get(start).line() : lastLine + 1;
        // A blank line under the header may be a missing value, so it belongs to the data and gets its note.
        firstDataLine = at < 0 ? afterTitles : rows.get(start - 1).line() + 1;
    }

    @Nullable
    Row header() {
        return header;
    }

    int firstDataLine() {
        return firstDataLine;
    }

    int width() {
        return header == null ? dataWidth : header.width();
    }

    /** The rows above the data, other than the header. */
    List<Row> preamble() {
        return rows.stream()
                .filter(row -> row.line() < firstDataLine && !row.equals(header))
                .toList();
    }

    private void sample(RowSource records) {
        int cells = 0;
        int dataRows = 0;
        for (Row row : records) {
            if (row.width() > 0) {
                rows.add(row);
                cells += row.fields().size();
                dataRows += !row.comment() && row.holdsNumber() ? 1 : 0;
            }
            if (dataRows >= SAMPLE_ROWS || (dataRows >= LEAST_SAMPLE_ROWS && cells > SAMPLE_CELLS)) {
                return;
            }
        }
    }

    private static boolean isMostlyNumbers(List<Row> rows, int column) {
        return 2 * rows.stream().filter(row -> Cells.isNumber(row.cell(column))).count() > rows.size();
    }

    private int findHeader(Predicate<List<String>> familiar) {
        int nearest = -1;
        boolean dataSeen = false;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if (isWholeData(row)) {
                // "Rows,201" above the header can look like a labelled row of data; a row that starts with a number is
                // one.
                if (Cells.isNumber(row.firstFilled())) {
                    break;
                }
                dataSeen = true;
            } else if (!row.holdsNumber() && row.width() > 0) {
                boolean fits =
                        row.width() == dataWidth || (!blankSeparated && !row.comment() && row.width() > dataWidth);
                if (familiar.test(row.cells()) && (fits || !(blankSeparated || row.comment()))) {
                    return i;
                }
                boolean belowHeader = nearest >= 0 && nearest == i - 1 && (isUnits(row) || isWordedNumber(row));
                if (fits && !dataSeen && !row.comment() && !isSpoiltData(row) && !belowHeader) {
                    nearest = i;
                }
            }
        }
        return nearest;
    }

    private boolean isWholeData(Row row) {
        return !row.comment()
                && row.holdsNumber()
                && IntStream.of(numberColumns).allMatch(column -> Cells.isNumber(row.cell(column)));
    }

    private static boolean isSpoiltData(Row row) {
        return row.cells().stream().allMatch(cell -> cell.isEmpty() || Cells.isSpoiltNumber(cell));
    }

    /** A dash says that a column has no unit; alone in a row it is a missing value. */
    private static boolean isUnits(Row row) {
        return (row.width() > 1 || !row.cell(0).equals("-"))
                && row.cells().stream().allMatch(cell -> cell.matches("\\(.*\\)|\\[.*]|-?"));
    }

    /** In a single column, "about 12" under a heading is a damaged value and not a second heading. */
    private boolean isWordedNumber(Row row) {
        return dataWidth == 1 && Arrays.stream(row.cell(0).split(" ", -1)).anyMatch(Cells::isNumber);
    }

    /** The header that pandas gives a bare array: an empty corner, then 0, 1, 2 and so on. */
    private static boolean isCountingHeader(Row row) {
        return row.width() > 1
                && row.cell(0).isEmpty()
                && IntStream.range(1, row.width()).allMatch(i -> row.cell(i).equals(String.valueOf(i - 1)));
    }

    /** One row of units may stand under a header. In a single column it could not be told from a damaged value. */
    private int firstAfterUnits(int headerIndex) {
        int next = headerIndex + 1;
        if (next + 1 < rows.size()) {
            Row row = rows.get(next);
            if (isUnits(row) || (dataWidth > 1 && !row.comment() && !row.holdsNumber() && !isSpoiltData(row))) {
                return next + 1;
            }
        }
        return next;
    }

    private int firstAfterTitles() {
        int index = 0;
        while (index < rows.size() && isTitle(index)) {
            index++;
        }
        return index;
    }

    private boolean isTitle(int index) {
        Row row = rows.get(index);
        if (row.comment() || !row.holdsData()) {
            return true;
        }
        String first = row.firstFilled();
        if (isWholeData(row) || Cells.isNumber(first) || Cells.isSpoiltNumber(first)) {
            return false;
        }
        return row.width() != dataWidth || isSetApart(index);
    }

    /** Whether a blank line comes between this row and the first row of whole data. */
    private boolean isSetApart(int index) {
        for (int i = index + 1; i < rows.size(); i++) {
            if (rows.get(i).line() > rows.get(i - 1).line() + 1) {
                return true;
            }
            if (isWholeData(rows.get(i))) {
                return false;
            }
        }
        return false;
    }
}
