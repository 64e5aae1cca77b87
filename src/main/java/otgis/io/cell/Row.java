package otgis.io.table;

import java.util.List;

/**
 * One record of a table.
 *
 * @param line where it starts, from 1
 * @param fields its cells as written
 * @param comment whether it is a line that starts with {@code #}; the fields are then what follows that sign
 */
public record Row(int line, List<String> fields, boolean comment) {
    /** The cell made plain, or nothing beyond the row's end. */
    public String cell(int column) {
        return column >= 0 && column < fields.size() ? Cells.plain(fields.get(column)) : "";
    }

    public List<String> cells() {
        return fields.stream().limit(width()).map(Cells::plain).toList();
    }

    /** The number of cells, not counting empty ones at the end. */
    int width() {
        int width = fields.size();
        while (width > 0 && cell(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    String firstFilled() {
        for (int column = 0; column < fields.size(); column++) {
            if (!cell(column).isEmpty()) {
                return cell(column);
            }
        }
        return "";
    }

    /** Whether the row has a number, or something that stands for one. */
    boolean holdsData() {
        return fields.stream().map(Cells::plain).anyMatch(cell -> Cells.isNumber(cell) || Cells.isSpoiltNumber(cell));
    }

    boolean holdsNumber() {
        return fields.stream().map(Cells::plain).anyMatch(Cells::isNumber);
    }

    String text() {
        return String.join(" ", cells()).strip();
    }
}
