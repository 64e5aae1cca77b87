package otgis.io.format;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.io.cell.Cells;
import otgis.io.input.ReadSettings;

/** Finds the tables in a JSON document: lists of records, of rows or of numbers, and objects of columns. */
final class JsonTables {
    private final String file;

    /** Every list that could be a table, under the keys that lead to it. */
    private final Map<String, List<?>> lists = new LinkedHashMap<>();

    /** The plain values outside those lists, likewise. */
    private final Map<String, String> surroundings = new LinkedHashMap<>();

    private JsonTables(String file) {
        this.file = file;
    }

    /** @param reshape rewrites a document whose table is not one list; it is not asked if the user names a list */
    static List<RowSource> read(
            String file, String text, PartChoice choice, ReadSettings options, UnaryOperator<Object> reshape) {
        Object document = JsonTree.parse(file, text);
        JsonTables tables = new JsonTables(file);
        if (options.list("array").isEmpty()) {
            document = reshape.apply(document);
            RowSource whole = document instanceof Map<?, ?> object ? tables.whole(object, options) : null;
            if (whole != null) {
                return List.of(whole);
            }
            if (isOneRecord(file, document)) {
                document = List.of(document);
            }
        }
        tables.collect("", document);
        return tables.chosen(choice);
    }

    /** JSON Lines of one line is also a whole document. Where it has lists, only the file's name tells which is meant. */
    private static boolean isOneRecord(String file, Object document) {
        boolean lines = file.matches("(?is).*\\.(jsonl|ndjson)(\\.gz)?'?");
        if (document instanceof List<?> list) {
            return lines && !list.isEmpty() && list.stream().allMatch(JsonTables::isCell);
        }
        JsonTables inner = new JsonTables(file);
        inner.collect("", document);
        boolean listsAreCells =
                inner.lists.values().stream().flatMap(List::stream).allMatch(JsonTables::isCell);
        return !inner.surroundings.isEmpty() && (lines ? listsAreCells : isFlat(document));
    }

    private static boolean isFlat(Object document) {
        return document instanceof Map<?, ?> object && object.values().stream().allMatch(JsonTables::isCell);
    }

    /** The table that an object is by itself, in the forms that pandas and R write; or null. */
    private @Nullable RowSource whole(Map<?, ?> object, ReadSettings options) {
        if (object.get("data") instanceof List<?> data) {
            if (object.get("columns") instanceof List<?> names && all(data, List.class)) {
                return rows(file, names.stream().map(Object::toString).toList(), data);
            }
            if (object.containsKey("schema") && all(data, Map.class)) {
                return records(file, data);
            }
        }
        // Each column is a list, or a map from the row's label.
        Map<Object, Map<Object, Object>> records = new LinkedHashMap<>();
        for (Map.Entry<?, ?> column : object.entrySet()) {
            Map<?, ?> cells = column.getValue() instanceof Map<?, ?> labelled ? labelled : numbered(column.getValue());
            boolean sameRows = records.isEmpty() || records.keySet().equals(cells.keySet());
            if (cells.isEmpty() || !sameRows || !cells.values().stream().allMatch(JsonTables::isCell)) {
                return null;
            }
            cells.forEach((label, cell) -> records.computeIfAbsent(label, none -> new LinkedHashMap<>())
                    .put(column.getKey(), cell));
        }
        if (records.isEmpty()) {
            return null;
        }
        if (all(object.values(), Map.class)) {
            if (areIndices(object.keySet()) && !areIndices(records.keySet())) {
                return records(file, List.copyOf(object.values()));
            }
            if (areIndices(object.keySet()) || !areIndices(records.keySet())) {
                options.note(file + ": the outer keys are read as columns, and the inner keys as rows");
            }
        }
        return records(file, List.copyOf(records.values()));
    }

    private static boolean areIndices(Set<?> keys) {
        return keys.stream().allMatch(key -> key.toString().matches("\\d+"));
    }

    private static Map<?, ?> numbered(Object value) {
        Map<String, Object> items = new LinkedHashMap<>();
        if (value instanceof List<?> list) {
            list.forEach(item -> items.put(String.valueOf(items.size() + 1), item));
        }
        return items;
    }

    private void collect(String path, Object value) {
        if (value instanceof Map<?, ?> object) {
            object.forEach((key, inner) -> collect(path.isEmpty() ? key.toString() : path + "." + key, inner));
        } else if (value instanceof List<?> list && !list.isEmpty()) {
            // Web services wrap their answer in lists of one object.
            if (list.size() == 1
                    && list.get(0) instanceof Map<?, ?> only
                    && only.values().stream().anyMatch(JsonTables::isRecords)) {
                collect(path, only);
            } else {
                lists.put(path, list);
            }
        } else if (isCell(value)) {
            surroundings.put(path, value.toString());
        }
    }

    /** Beside a list of records, a list of plain values is taken as a remark on it. */
    private List<RowSource> chosen(PartChoice choice) {
        List<String> paths = List.copyOf(lists.keySet());
        List<List<?>> values = List.copyOf(lists.values());
        boolean anyRecords = values.stream().anyMatch(JsonTables::isRecords);
        List<RowSource> tables = new ArrayList<>();
        for (int index : choice.pick(file, "array", paths, i -> !anyRecords || isRecords(values.get(i)))) {
            String name = paths.size() == 1 ? file : file + ", array " + Cells.quote(paths.get(index));
            List<?> list = values.get(index);
            StoredRows table = isRecords(list) ? records(name, list) : rows(name, List.of(), list);
            table.surroundWith(surroundings);
            tables.add(table);
        }
        return tables;
    }

    /** The columns are the keys of all records, in the order in which they first appear. */
    private static StoredRows records(String name, List<?> records) {
        Set<String> keys = new LinkedHashSet<>();
        for (int i = 0; i < records.size(); i++) {
            if (!(records.get(i) instanceof Map)) {
                throw new BadInputException(name + ", record " + (i + 1) + ": this is not an object like the others");
            }
            flatten("", records.get(i), (key, cell) -> keys.add(key));
        }
        StoredRows table = new StoredRows(name, "record");
        table.declareHeader(List.copyOf(keys));
        for (int i = 0; i < records.size(); i++) {
            Map<String, Object> cells = new HashMap<>();
            flatten("", records.get(i), cells::put);
            table.add(
                    i + 1, keys.stream().map(key -> cells.getOrDefault(key, "")).toList());
        }
        return table;
    }

    /** Inner objects and lists of plain values spread over columns such as "CE.bid" and "point.2". */
    private static void flatten(String key, Object value, BiConsumer<String, Object> cells) {
        if (value instanceof Map<?, ?> object) {
            object.forEach((inner, item) -> flatten(key.isEmpty() ? inner.toString() : key + "." + inner, item, cells));
        } else if (value instanceof List<?> list && list.stream().allMatch(JsonTables::isCell)) {
            flatten(key, numbered(list), cells);
        } else {
            cells.accept(key, isCell(value) ? value : "a list");
        }
    }

    private static StoredRows rows(String name, List<String> header, List<?> rows) {
        StoredRows table = new StoredRows(name, "row");
        if (!header.isEmpty()) {
            table.declareHeader(header);
        }
        for (int i = 0; i < rows.size(); i++) {
            List<?> cells = rows.get(i) instanceof List<?> list ? list : List.of(rows.get(i));
            if (!cells.stream().allMatch(JsonTables::isCell)) {
                throw new BadInputException(name + ", row " + (i + 1)
                        + ": it holds further lists or objects, and a table has two dimensions");
            }
            table.add(i + 1, cells);
        }
        return table;
    }

    private static boolean isCell(Object value) {
        return !(value instanceof Map || value instanceof List);
    }

    private static boolean isRecords(Object value) {
        return value instanceof List<?> list && list.stream().anyMatch(Map.class::isInstance);
    }

    private static boolean all(Collection<?> items, Class<?> type) {
        return items.stream().allMatch(type::isInstance);
    }
}
