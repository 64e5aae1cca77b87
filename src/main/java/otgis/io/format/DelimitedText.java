package otgis.io.format;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.io.cell.Cells;
import otgis.io.cell.Row;
import otgis.numeric.Memory;

/** Text cut into rows at one separator. Rows are parsed anew on each pass, since keeping them costs ten times the text. */
final class DelimitedText implements RowSource {
    /** A short string with its array, and the references to it while its row is made. */
    private static final int BYTES_A_CELL = 56;

    private final String file;
    private final String text;
    private final char separator;

    DelimitedText(String file, String text, char separator) {
        this.file = file;
        this.text = separator == BLANKS ? text.replace('\t', ' ') : text;
        this.separator = separator;
        if ((double) BYTES_A_CELL * text.length() > Memory.budget()) {
            requireRoomForEachLine();
        }
    }

    /** A row is held whole. Java would collect garbage for minutes before it gave up on one that cannot fit. */
    private void requireRoomForEachLine() {
        int line = 1;
        int cells = 0;
        double budget = Memory.budget();
        for (int i = 0; i < text.length(); i++) {
            boolean lineEnds = text.charAt(i) == '\n' || i + 1 == text.length();
            boolean cellEnds = lineEnds || text.charAt(i + 1) == separator;
            if (cellEnds && text.charAt(i) != separator) {
                cells++;
            }
            if (lineEnds) {
                double bytes = text.length() + (double) BYTES_A_CELL * cells;
                if (bytes > budget) {
                    Memory.require(
                            bytes, file + ", line " + line + ", with its " + cells + " cells,", "Save it as .npy");
                }
                line++;
                cells = 0;
            }
        }
    }

    @Override
    public String name() {
        return file;
    }

    @Override
    public char separator() {
        return separator;
    }

    @Override
    public String locate(int line) {
        return "line " + line;
    }

    @Override
    public @Nullable Row declaredHeader() {
        return null;
    }

    @Override
    public boolean omitsEmptyCells() {
        return false;
    }

    @Override
    public Iterator<Row> iterator() {
        Iterator<CsvRecord> records = parser().commentStrategy(CommentStrategy.READ)
                .allowUnclosedQuote(false)
                .build(anyWidth(), text)
                .iterator();
        return new Iterator<>() {
            private int line;

            @Override
            public boolean hasNext() {
                try {
                    return records.hasNext();
                } catch (CsvParseException e) {
                    throw refusal(line + 1, e);
                }
            }

            @Override
            public Row next() {
                CsvRecord record = records.next();
                line = (int) record.getStartingLineNumber();
                return record.isComment() ? comment(line, record.getField(0)) : row(line, record.getFields());
            }
        };
    }

    /** The library wraps whatever stops it, a lack of memory too. */
    private BadInputException refusal(int line, CsvParseException failure) {
        String problem = failure.getCause() instanceof OutOfMemoryError
                ? "the line is too long for the memory. Save the table as .npy, or give Java more memory (OTGIS_OPTS=-Xmx8g for the launcher)."
                : "a quoted cell never closes, or goes on after its closing quote";
        return new BadInputException(file + ", line " + line + ": " + problem, failure);
    }

    /** Cuts one line by itself, so that a wrong guess at the separator cannot carry an open quote onwards. */
    List<String> split(String line) {
        try {
            List<String> fields = line.isEmpty()
                    ? List.of()
                    : parser().allowUnclosedQuote(true)
                            .ofSingleCsvRecord(anyWidth(), line)
                            .getFields();
            return separator == BLANKS ? withoutEmpty(fields) : fields;
        } catch (CsvParseException otherSeparatorAfterQuote) {
            if (otherSeparatorAfterQuote.getCause() instanceof OutOfMemoryError full) {
                throw full;
            }
            return List.of(line);
        }
    }

    /** FastCSV's own limits would end a row at 16,384 cells, and a cell at 16 million characters. Ours is the memory that the text already fits in. */
    private static CsvRecordHandler anyWidth() {
        return CsvRecordHandler.of(limits -> limits.maxFields(Integer.MAX_VALUE)
                .maxRecordSize(Integer.MAX_VALUE)
                .maxFieldSize(Integer.MAX_VALUE));
    }

    private CsvReader.CsvReaderBuilder parser() {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .maxBufferSize(Integer.MAX_VALUE)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(separator != BLANKS && separator != '\t' && separator != NONE);
    }

    private Row comment(int line, String rest) {
        boolean cell = Cells.startsWithSpreadsheetError("#" + rest);
        return new Row(line, split(cell ? "#" + rest : rest), !cell);
    }

    private Row row(int line, List<String> fields) {
        List<String> cells = separator == BLANKS ? withoutEmpty(fields) : fields;
        String first = cells.isEmpty() ? "" : cells.get(0).strip();
        // An indented comment, one that a spreadsheet has quoted, or the fence around text copied from a page.
        boolean aside = first.startsWith("```")
                || ((first.startsWith("# ") || (separator == BLANKS && first.equals("#")))
                        && !Cells.startsWithSpreadsheetError(first));
        return new Row(line, cells, aside);
    }

    private static List<String> withoutEmpty(List<String> fields) {
        return fields.stream().filter(field -> !field.isEmpty()).toList();
    }
}
