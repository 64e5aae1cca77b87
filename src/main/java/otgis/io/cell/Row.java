package otgis.io.cell;

import java.util.BitSet;
import java.util.List;

/**
 * One record of a table.
 *
 * @param line where it starts, from 1
 * @param fields its cells as written
 * @param comment whether it is a line that starts with {@code #}; the fields are then what follows that sign
 * @param typed the cells that the file itself declares to be numbers, whose decimal mark is therefore a point
 */
public record Row(int line, List<String> fields, boolean comment, BitSet typed) {
    /** The text of a typed cell that the file declares to have no value. */
    public static final String NULL = "null";

    private static final BitSet NONE_TYPED = new BitSet(0);

    public Row(int line, List<String> fields, boolean comment) {
        this(line, fields, comment, NONE_TYPED);
    }

    /** The cell made plain, or nothing beyond the row's end. */
    public String cell(int column) {
        return column >= 0 && column < fields.size() ? Cells.plain(fields.get(column)) : "";
    }

    /** Whether the cell is JSON's null, and not text that spells it. */
    public boolean isNull(int column) {
        return typed.get(column) && cell(column).equals(NULL);
    }

    public List<String> cells() {
        return fields.stream().limit(width()).map(Cells::plain).toList();
    }

    /** The number of cells, not counting empty ones at the end. */
    public int width() {
        int width = fields.size();
        while (width > 0 && cell(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    public String firstFilled() {
        for (int column = 0; column < fields.size(); column++) {
            if (!cell(column).isEmpty()) {
                return cell(column);
            }
        }
        return "";
    }

    /** Whether the row has a number, or something that stands for one. */
    public boolean holdsData() {
        return fields.stream().map(Cells::plain).anyMatch(cell -> Cells.isNumber(cell) || Cells.isSpoiltNumber(cell));
    }

    public boolean holdsNumber() {
        return fields.stream().map(Cells::plain).anyMatch(Cells::isNumber);
    }

    public String text() {
        return String.join(" ", cells()).strip();
    }
}
