package otgis.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import otgis.io.format.JsonLine;

/** A run's parameters with its row, and the one line of text in which they are saved or come back from an executor. */
record EndedRun(Map<String, String> parameters, SweepRow row) {
    private static final int PARTS = 4;

    String toLine() {
        Map<String, String> cells = new LinkedHashMap<>();
        row.cells().forEach((name, cell) -> cells.put(name, marked(cell)));
        return JsonLine.write(List.of(
                JsonLine.flatten(parameters),
                List.of(Integer.toString(row.exitCode()), row.status(), row.message()),
                JsonLine.flatten(cells),
                new ArrayList<>(row.asked())));
    }

    /** Throws {@link IllegalArgumentException} if the line is cut short or damaged. */
    static EndedRun fromLine(String line) {
        List<List<String>> parts = JsonLine.read(line);
        if (parts.size() != PARTS || parts.get(1).size() != 3) {
            throw new IllegalArgumentException("not the line of a run");
        }
        List<String> ending = parts.get(1);
        Map<String, Object> cells = new LinkedHashMap<>();
        JsonLine.pairs(parts.get(2)).forEach((name, cell) -> cells.put(name, unmarked(cell)));
        return new EndedRun(
                JsonLine.pairs(parts.get(0)),
                new SweepRow(
                        cells,
                        Integer.parseInt(ending.get(0)),
                        ending.get(1),
                        ending.get(2),
                        new LinkedHashSet<>(parts.get(3))));
    }

    /** The table writes 2.0, 2 and the text "2" each in its own way, so a cell carries its kind. */
    private static String marked(Object cell) {
        if (cell instanceof Double || cell instanceof Float) {
            return "double " + ((Number) cell).doubleValue();
        }
        boolean exact = cell instanceof Number && cell.toString().matches("-?\\d+(\\.\\d+)?(E[-+]\\d+)?");
        return (exact ? "exact " : "text ") + cell;
    }

    private static Object unmarked(String cell) {
        int start = cell.indexOf(' ') + 1;
        String value = cell.substring(start);
        return switch (cell.substring(0, start)) {
            case "double " -> Double.valueOf(value);
            case "exact " -> new BigDecimal(value);
            case "text " -> value;
            default -> throw new IllegalArgumentException("not a cell: " + cell);
        };
    }
}
