package otgis.io.format;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.CellAddress;

/**
 * Gives the value of a merged range, which a workbook stores in its first cell, to the other cells that it covers. A range
 * that only makes a row taller, or a title wider, is left alone.
 */
final class MergedCells {
    /** Rows count from 1 and columns from 0. */
    private record Range(int top, int bottom, int left, int right) {
        static Range of(String text) {
            CellAddress first = new CellAddress(text.substring(0, text.indexOf(':')));
            CellAddress last = new CellAddress(text.substring(text.indexOf(':') + 1));
            return new Range(first.getRow() + 1, last.getRow() + 1, first.getColumn(), last.getColumn());
        }
    }

    private record Shown(Range range, Object value) {}

    private final Deque<Range> ahead = new ArrayDeque<>();
    private final List<Shown> open = new ArrayList<>();

    /** The columns that have had a value in an earlier row, such as the header. */
    private final BitSet used = new BitSet();

    private int filled;

    /** @param ranges such as "A2:A4 B2:C2" */
    void declare(String ranges) {
        Arrays.stream(ranges.split(" ", -1))
                .map(Range::of)
                .sorted(Comparator.comparingInt(Range::top))
                .forEach(ahead::add);
    }

    /** How many cells have been given a value. */
    int filled() {
        return filled;
    }

    /** Fills one row in place. Rows must come in their order. */
    void fill(int line, List<Object> cells) {
        while (!ahead.isEmpty() && ahead.getFirst().top() <= line) {
            Range range = ahead.removeFirst();
            if (range.top() == line && !isEmpty(cells, range.left())) {
                open.add(new Shown(range, cells.get(range.left())));
            }
        }
        open.removeIf(shown -> shown.range().bottom() < line);
        int[] own = IntStream.range(0, cells.size())
                .filter(column -> !isEmpty(cells, column))
                .toArray();
        for (Shown shown : open) {
            boolean loneTitle =
                    shown.range().top() == line && own.length == 1 && !(shown.value() instanceof StoredRows.Numeral);
            if (own.length > 0 && !loneTitle) {
                spread(shown, cells);
            }
        }
        IntStream.of(own).forEach(used::set);
    }

    private void spread(Shown shown, List<Object> cells) {
        Range range = shown.range();
        for (int column = range.left(); column >= 0 && column <= range.right(); column = used.nextSetBit(column + 1)) {
            if (isEmpty(cells, column)) {
                while (cells.size() <= column) {
                    cells.add("");
                }
                cells.set(column, shown.value());
                filled++;
            }
        }
    }

    private static boolean isEmpty(List<Object> cells, int column) {
        return column >= cells.size() || cells.get(column).toString().isEmpty();
    }
}
