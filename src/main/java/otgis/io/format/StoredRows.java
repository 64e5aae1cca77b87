package otgis.io.format;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import otgis.io.cell.Cells;
import otgis.io.cell.Row;
import otgis.io.input.InputFiles;

/** Rows held in memory, from a format that keeps its cells apart and knows which of them are numbers. */
final class StoredRows implements RowSource {
    /** A string with its array and a reference to it, before its characters. A row with its lists costs about two. */
    private static final int BYTES_A_CELL = 56;

    private final String name;
    private final String rowWord;
    private final List<Row> rows = new ArrayList<>();
    private @Nullable Row header;
    private Map<String, String> surroundings = Map.of();
    private double bytes;

    /** The digits of a cell that the format declares to be a number. */
    record Numeral(String digits) {
        /** JSON's null. Unlike an empty cell it keeps its row from being blank, and unlike the text "null" it is typed. */
        static final Numeral NULL = new Numeral(Row.NULL);

        /** Up to here a number is written out, since it may be a code or a date such as 20300102. */
        private static final int MOST_WHOLE_DIGITS = 21;

        static Numeral of(BigDecimal number) {
            boolean writtenOut = number.scale() < 0 && number.precision() - number.scale() <= MOST_WHOLE_DIGITS;
            return new Numeral(writtenOut ? number.toPlainString() : number.toString());
        }

        static Numeral of(double number) {
            return Double.isFinite(number)
                    ? of(BigDecimal.valueOf(number).stripTrailingZeros())
                    : new Numeral(Double.toString(number));
        }

        @Override
        public String toString() {
            return digits;
        }
    }

    /** @param rowWord what the format calls a row */
    StoredRows(String name, String rowWord) {
        this.name = name;
        this.rowWord = rowWord;
    }

    void declareHeader(List<String> names) {
        header = new Row(0, List.copyOf(names), false);
    }

    void surroundWith(Map<String, String> values) {
        surroundings = values;
    }

    @Override
    public Map<String, String> surroundings() {
        return surroundings;
    }

    /** Adds cells, each a {@link Numeral} or text. Where no header is declared, a row that starts with # is a comment. */
    void add(int line, List<?> cells) {
        List<String> fields = new ArrayList<>(cells.size());
        BitSet typed = new BitSet();
        for (Object cell : cells) {
            typed.set(fields.size(), cell instanceof Numeral);
            String text = cell.toString();
            fields.add(text);
            bytes += text.isEmpty() ? Long.BYTES : BYTES_A_CELL + text.length();
        }
        bytes += 2 * BYTES_A_CELL;
        InputFiles.requireRoom(name, rows.size(), bytes);
        String first = fields.isEmpty() ? "" : fields.get(0);
        boolean comment = header == null && first.startsWith("#") && !Cells.startsWithSpreadsheetError(first);
        if (comment) {
            fields.set(0, first.substring(1));
        }
        rows.add(new Row(line, fields, comment, typed));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public char separator() {
        return NONE;
    }

    @Override
    public String locate(int line) {
        return line == 0 ? "header" : rowWord + " " + line;
    }

    @Override
    public @Nullable Row declaredHeader() {
        return header;
    }

    @Override
    public boolean omitsEmptyCells() {
        return header == null;
    }

    @Override
    public Iterator<Row> iterator() {
        return rows.iterator();
    }
}
