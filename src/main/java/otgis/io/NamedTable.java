package otgis.io;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import otgis.error.BadInputException;
import otgis.io.table.ParameterTable;

/** Reads a table whose columns have names that the caller expects, however the file spells them. */
final class NamedTable {
    private NamedTable() {}

    /** The rows, each by the caller's names of its columns. */
    static List<Map<String, String>> read(Path file, List<String> columns, Consumer<String> notes) {
        ParameterTable table =
                ParameterTable.read(file, name -> meant(name, columns).isPresent(), notes);
        Map<String, String> expected = new HashMap<>();
        for (String name : table.names()) {
            String column = meant(name, columns)
                    .orElseThrow(() -> new BadInputException(
                            file + " has the column '" + name + "', which is none of " + String.join(", ", columns)));
            if (expected.containsValue(column)) {
                throw new BadInputException(file + " has the column '" + column + "' twice");
            }
            expected.put(name, column);
        }
        return table.rows().stream().map(row -> renamed(row, expected)).toList();
    }

    private static Map<String, String> renamed(Map<String, String> row, Map<String, String> names) {
        Map<String, String> renamed = new LinkedHashMap<>();
        row.forEach((name, cell) -> renamed.put(names.getOrDefault(name, name), cell));
        return renamed;
    }

    private static Optional<String> meant(String name, List<String> columns) {
        if (columns.contains(name)) {
            return Optional.of(name);
        }
        return columns.stream()
                .filter(column -> plain(column).equals(plain(name)))
                .findFirst();
    }

    private static String plain(String name) {
        return name.replaceAll("[\\s_-]", "").toLowerCase(Locale.ROOT);
    }
}
