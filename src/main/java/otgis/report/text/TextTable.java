package otgis.report.text;

import java.util.ArrayList;
import java.util.List;
import otgis.numeric.Text;

/** Cells of text under a header, for the terminal and the web page alike. The last columns hold numbers. */
public final class TextTable {
    private static final int WIDEST_CELL = 36;

    public final List<String> header;
    public final List<List<String>> rows = new ArrayList<>();

    /** What the rows leave out, or nothing. */
    public String footer = "";

    private final int wordColumns;

    public TextTable(int wordColumns, String... header) {
        this.wordColumns = wordColumns;
        this.header = new ArrayList<>(List.of(header));
    }

    /** A number in a cell, with up to six significant digits. */
    public static String brief(double value) {
        return Text.number(value, 6);
    }

    /** How many of so many rows fit in {@code most} lines, one of which is the footer if any row is left out. */
    public static int shown(int rows, int most) {
        return rows <= most ? rows : most - 1;
    }

    public void add(String... cells) {
        rows.add(List.of(cells));
    }

    /** Only the columns that the header names are shown. */
    void dropLastColumnIfEmpty() {
        int last = header.size() - 1;
        if (rows.stream().allMatch(cells -> cells.get(last).isEmpty())) {
            header.remove(last);
        }
    }

    public boolean holdsNumbers(int column) {
        return column >= wordColumns;
    }

    /** Appends aligned lines: words to the left, numbers to the right. */
    public void print(StringBuilder out, String indent) {
        List<List<String>> lines = new ArrayList<>(rows);
        lines.add(0, header);
        int[] widths = new int[header.size()];
        for (List<String> cells : lines) {
            for (int k = 0; k < widths.length; k++) {
                widths[k] = Math.max(widths[k], VisibleText.width(shown(cells.get(k))));
            }
        }
        for (List<String> cells : lines) {
            StringBuilder line = new StringBuilder(indent);
            for (int k = 0; k < widths.length; k++) {
                String cell = shown(cells.get(k));
                String gap = " ".repeat(widths[k] - VisibleText.width(cell));
                line.append(holdsNumbers(k) ? gap + cell : cell + gap).append("  ");
            }
            out.append(line.toString().stripTrailing()).append('\n');
        }
        if (!footer.isEmpty()) {
            out.append(indent).append(VisibleText.line(footer)).append('\n');
        }
    }

    private static String shown(String cell) {
        return VisibleText.shortened(VisibleText.line(cell), WIDEST_CELL);
    }
}
