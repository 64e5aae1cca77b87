package otgis.io.format;

import java.util.Map;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import otgis.io.cell.Row;

/** Rows of cells, which can be gone through many times. */
public non-sealed interface RowSource extends TableContent, Iterable<Row> {
    /** Any run of spaces and tabs. */
    char BLANKS = ' ';

    /** No separator: each line is one cell, or the format keeps its cells apart by itself. */
    char NONE = 0x1F;

    char separator();

    /** Such as "line 3", "row 3" or "record 3". */
    String locate(int line);

    /** The names of the columns if the format declares them, and then every row is data; null if they must be found. */
    @Nullable
    Row declaredHeader();

    /** Whether a row may end early because its last cells are empty. */
    boolean omitsEmptyCells();

    /** The plain values that a JSON document holds outside its lists, under paths such as "data.timestamp". */
    default Map<String, String> surroundings() {
        return Map.of();
    }

    default Stream<Row> stream() {
        return StreamSupport.stream(spliterator(), false);
    }
}
