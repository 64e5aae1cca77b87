package otgis.io.table;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import otgis.error.BadInputException;

/** Text cut into rows at one separator. Rows are parsed anew on each pass, since keeping them costs ten times the text. */
final class DelimitedText implements Iterable<Row> {
    /** Any run of spaces and tabs. */
    static final char BLANKS = ' ';

    /** No separator: each line is one cell. */
    static final char NONE = 0x1F;

    private final Path file;
    private final String text;
    private final char separator;

    DelimitedText(Path file, String text, char separator) {
        this.file = file;
        this.text = separator == BLANKS ? text.replace('\t', ' ') : text;
        this.separator = separator;
    }

    char separator() {
        return separator;
    }

    Stream<Row> stream() {
        return StreamSupport.stream(spliterator(), false);
    }

    @Override
    public Iterator<Row> iterator() {
        Iterator<CsvRecord> records = parser().commentStrategy(CommentStrategy.READ)
                .allowUnclosedQuote(false)
                .ofCsvRecord(text)
                .iterator();
        return new Iterator<>() {
            private int line;

            @Override
            public boolean hasNext() {
                try {
                    return records.hasNext();
                } catch (CsvParseException e) {
                    throw new BadInputException(
                            file + ", line " + (line + 1) + ": a quoted cell never closes, or goes on after its closing"
                                    + " quote",
                            e);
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

    /** Cuts one line by itself, so that a wrong guess at the separator cannot carry an open quote onwards. */
    List<String> split(String line) {
        try {
            List<String> fields = line.isEmpty()
                    ? List.of()
                    : parser().allowUnclosedQuote(true).ofSingleCsvRecord(line).getFields();
            return separator == BLANKS ? withoutEmpty(fields) : fields;
        } catch (CsvParseException otherSeparatorAfterQuote) {
            return List.of(line);
        }
    }

    private CsvReader.CsvReaderBuilder parser() {
        return CsvReader.builder()
                .fieldSeparator(separator)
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
