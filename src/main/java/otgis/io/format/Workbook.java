package otgis.io.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import otgis.error.BadInputException;
import otgis.io.cell.Cells;
import otgis.io.input.ReadSettings;

/** The sheets of an .xlsx workbook. A cell gives the value that was saved with it; no formula is ever run. */
final class Workbook {
    /** Text, colours and padding in a number format, whose letters say nothing of the value. */
    private static final Pattern FORMAT_LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");

    private static final Pattern DAY_OR_YEAR = Pattern.compile("(?i)[dy]");

    private Workbook() {}

    static List<RowSource> read(
            String file, byte[] bytes, ZipArchive archive, PartChoice choice, ReadSettings options) {
        // The library checks neither sizes nor checksums.
        IntStream.range(0, archive.names().size()).forEach(archive::unpack);
        boolean styled = archive.names().stream().anyMatch(name -> name.endsWith("styles.xml"));
        try (ReadableWorkbook book =
                new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(styled, true))) {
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
        try (var rows = sheet.openStream()) {
            for (var each = rows.iterator(); each.hasNext(); ) {
                var row = each.next();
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
                stored.add(line, cells);
            }
        }
        if (hidden > 0) {
            options.note(name + ": " + hidden + " of its rows are hidden or filtered out, and are read like the rest");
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
            return isDate(cell) ? date(cell) : new StoredRows.Numeral(number.toString());
        }
        return cell.getText();
    }

    private static String date(Cell cell) {
        LocalDateTime moment = cell.asDate();
        return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? moment.toLocalDate().toString()
                : moment.toString();
    }

    private static boolean isDate(Cell cell) {
        String format = cell.getDataFormatString();
        return format != null
                && DAY_OR_YEAR
                        .matcher(FORMAT_LITERALS.matcher(format).replaceAll(""))
                        .find();
    }
}
