package otgis.io.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.io.cell.Cells;
import otgis.io.cell.Row;
import otgis.io.format.RowSource;
import otgis.io.format.TableFiles;
import otgis.io.input.ReadSettings;
import otgis.numeric.Text;

/**
 * The rows under a header that is known by its names. Separators, titles and footers are otherwise told by where the
 * numbers are, and this table may hold none.
 */
record NamedRows(RowSource source, Row declaredHeader, List<Row> rows) implements RowSource {
    /** A header that is whole without a separator has one column, whatever marks its values hold. */
    private static final List<Character> SEPARATORS = List.of(NONE, ',', ';', '\t', '|');

    static NamedRows read(Path file, Predicate<String> known, Consumer<String> notes) {
        List<Map<String, Object>> attempts = new ArrayList<>(List.of(Map.of()));
        // A pipe can be read only once.
        if (file.toFile().isFile()) {
            SEPARATORS.forEach(separator -> attempts.add(Map.of("separator", separator)));
        }
        Reading best = null;
        BadInputException refusal = null;
        for (Map<String, Object> options : attempts) {
            try {
                Reading reading = Reading.of(file, options, known);
                best = best == null || reading.beats(best) ? reading : best;
                if (best.knownNames() > 1 && best.fits()) {
                    break;
                }
            } catch (BadInputException unreadable) {
                refusal = refusal == null ? unreadable : refusal;
            }
        }
        if (refusal != null && (best == null || best.knownNames() == 0)) {
            throw refusal;
        }
        Reading chosen = Objects.requireNonNull(best);
        chosen.notes().forEach(notes);
        return chosen.table();
    }

    /** The file under one guess at its separator. */
    private record Reading(NamedRows table, long knownNames, List<String> notes) {
        static Reading of(Path file, Map<String, Object> options, Predicate<String> known) {
            List<String> notes = new ArrayList<>();
            ReadSettings settings = new ReadSettings(options, notes::add);
            RowSource source = TableFiles.rows(TableFiles.one(file, settings));
            List<Row> filled = source.stream().filter(row -> row.width() > 0).toList();
            Row header = source.declaredHeader() != null ? source.declaredHeader() : findHeader(filled, known);
            if (header == null) {
                throw new BadInputException(source.name() + " has no header that names parameters");
            }
            List<Row> rows = new ArrayList<>();
            List<String> passedOver = new ArrayList<>();
            int lastLine = filled.isEmpty() ? 0 : filled.get(filled.size() - 1).line();
            for (Row row : filled) {
                boolean isData = !row.comment()
                        && row.line() > header.line()
                        && !row.cells().equals(header.cells());
                boolean isAside = (rows.isEmpty() && isUnits(row)) || (row.line() == lastLine && isTotal(row));
                if ((isData && !isAside) || source.declaredHeader() != null) {
                    rows.add(row);
                } else if (row.line() != header.line()) {
                    passedOver.add(source.locate(row.line()) + " " + Cells.quote(row.text()));
                }
            }
            if (!passedOver.isEmpty()) {
                notes.add(source.name() + ": passed over " + Text.list(passedOver));
            }
            return new Reading(new NamedRows(source, header, rows), count(header, known), notes);
        }

        boolean fits() {
            return table.stream()
                    .allMatch(row -> row.width() <= table.declaredHeader().width());
        }

        boolean beats(Reading other) {
            return knownNames > other.knownNames
                    || (knownNames == other.knownNames && knownNames > 0 && fits() && !other.fits());
        }
    }

    /** The first row with the most known names; with none, the first row. */
    private static @Nullable Row findHeader(List<Row> rows, Predicate<String> known) {
        Row header = null;
        for (Row row : rows) {
            if (!row.comment() && (header == null || count(row, known) > count(header, known))) {
                header = row;
            }
            // Further down, a known name is a value that happens to spell one.
            if (header != null
                    && count(header, known) > 0
                    && header.width() >= rows.get(rows.size() - 1).width()) {
                break;
            }
        }
        return header;
    }

    /** Square brackets are left out, since they hold lists. */
    private static boolean isUnits(Row row) {
        return row.width() > 1 && row.cells().stream().allMatch(cell -> cell.matches("\\(.*\\)|-?"));
    }

    private static boolean isTotal(Row row) {
        return row.cell(0).matches("(Grand )?Totals?:?") && row.holdsNumber();
    }

    private static long count(Row row, Predicate<String> known) {
        return row.cells().stream().filter(known).count();
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public char separator() {
        return source.separator();
    }

    @Override
    public String locate(int line) {
        return source.locate(line);
    }

    @Override
    public boolean omitsEmptyCells() {
        return source.omitsEmptyCells();
    }

    @Override
    public Iterator<Row> iterator() {
        return rows.iterator();
    }
}
