package otgis.io.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import otgis.error.BadInputException;
import otgis.io.cell.Cells;
import otgis.io.cell.Dates;
import otgis.io.input.ReadSettings;

/** The sheets of an .xlsx workbook. A cell gives the value that was saved with it; no formula is ever run. */
final class Workbook {
    /** Text, colours and padding in a number format, whose letters say nothing of the value. */
    private static final Pattern FORMAT_LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");

    /** A day, a year, a month's name, and in East Asia a weekday, a Buddhist year or the year of an era. */
    private static final Pattern PART_OF_DATE = Pattern.compile("(?i)[dy]|mmm|aaa|bb|(?<![a-z0#?.])g*e+(?![-+a-ln-z])");

    /**
     * The built-in formats of Chinese, Japanese, Korean and Thai dates, which a workbook gives only by number. Some are a
     * time of day in another of these languages.
     */
    private static final Set<Integer> EAST_ASIAN_DATES =
            Set.of(27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 77, 81);

    private Workbook() {}

    static List<RowSource> read(String file, ZipArchive archive, PartChoice choice, ReadSettings options) {
        boolean styled = archive.names().stream().anyMatch(name -> name.endsWith("styles.xml"));
        try (ReadableWorkbook book = new ReadableWorkbook(
                new ByteArrayInputStream(SheetMarkup.prepared(archive)), new ReadingOptions(styled, true))) {
            List<Sheet> sheets = book.getSheets().toList();
            List<String> names = sheets.stream().map(Sheet::getName).toList();
            List<RowSource> tables = new ArrayList<>();
            for (int index :
                    choice.pick(file, "sheet", names, i -> sheets.size() == 1 || showsNumbers(sheets.get(i)))) {
                String name = sheets.size() == 1 ? file : file + ", sheet " + Cells.quote(names.get(index));
                tables.add(rows(name, sheets.get(index), options));
            }
            return tables;
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(
                    file + " is a workbook that is damaged, or of a kind that cannot be read. Save it"
                            + " again as .xlsx, or save the sheet as CSV.",
                    e);
        }
    }

    private static boolean showsNumbers(Sheet sheet) {
        if (sheet.getVisibility() != SheetVisibility.VISIBLE) {
            return false;
        }
        try (var rows = sheet.openStream()) {
            return rows.anyMatch(row -> row.stream()
                    .anyMatch(cell -> cell != null && !isDate(cell) && Cells.isNumber(Cells.plain(cell.getText()))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static RowSource rows(String name, Sheet sheet, ReadSettings options) throws IOException {
        StoredRows stored = new StoredRows(name, "row");
        int line = 0;
        int hidden = 0;
        Map<String, Cell> formulaResults = new HashMap<>();
        MergedCells merged = new MergedCells();
        try (var rows = sheet.openStream()) {
            for (var each = rows.iterator(); each.hasNext(); ) {
                var row = each.next();
                if (row.getRowNum() == SheetMarkup.ROW_OF_RANGES) {
                    merged.declare(row.getCellText(0));
                    continue;
                }
                // The file leaves out an empty row, which may stand for a missing value or set a footer apart.
                if (row.getRowNum() > ++line) {
                    stored.add(line, List.of());
                    line = row.getRowNum();
                }
                List<Object> cells = new ArrayList<>();
                for (Cell cell : row) {
                    cells.add(cell == null ? "" : value(cell));
                    if (cell != null && cell.getFormula() != null && formulaResults.size() < 2) {
                        formulaResults.putIfAbsent(cell.getText(), cell);
                    }
                }
                hidden += row.isHidden() ? 1 : 0;
                merged.fill(line, cells);
                stored.add(line, cells);
            }
        }
        if (hidden > 0) {
            options.note(name + ": " + hidden + " of its rows are hidden or filtered out, and are read like the rest");
        }
        if (merged.filled() > 0) {
            options.note(name + ": " + merged.filled() + " merged cells take the value that is shown across them");
        }
        checkCalculated(name, formulaResults, options);
        return stored;
    }

    /** A program that writes workbooks cannot calculate, and leaves every formula's result empty or 0. */
    private static void checkCalculated(String name, Map<String, Cell> formulaResults, ReadSettings options) {
        String remedy = "the workbook in a spreadsheet and save it again";
        Cell blank = formulaResults.get("");
        if (blank != null && formulaResults.size() == 1) {
            throw new BadInputException(name + ", cell " + blank.getAddress()
                    + ": the formula was saved without its value. Open " + remedy + ".");
        }
        if (formulaResults.keySet().equals(Set.of("0"))) {
            options.note(name + ": every formula gives 0; if a program wrote them, open " + remedy);
        }
    }

    private static Object value(Cell cell) {
        if (cell.getValue() instanceof BigDecimal number) {
            return isDate(cell) ? Dates.text(cell.asDate()) : StoredRows.Numeral.of(number);
        }
        return cell.getText();
    }

    private static boolean isDate(Cell cell) {
        Integer builtIn = cell.getDataFormatId();
        String format = cell.getDataFormatString();
        if (format != null) {
            return PART_OF_DATE
                    .matcher(FORMAT_LITERALS.matcher(format).replaceAll(""))
                    .find();
        }
        boolean wholeDays = cell.getValue() instanceof BigDecimal days && days.compareTo(BigDecimal.ONE) >= 0;
        return builtIn != null && EAST_ASIAN_DATES.contains(builtIn) && wholeDays;
    }
}
