package otgis.cli;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import otgis.io.DataFiles;
import otgis.numeric.Text;

/** A sweep's one table: the varied parameters, the status, the figures, and the message of a failed run. */
final class SweepTable {
    private final List<String> header = new ArrayList<>();
    private final List<List<Object>> rows = new ArrayList<>();
    private final List<Map<String, String>> combinations;

    SweepTable(List<Map<String, String>> combinations, List<SweepRow> runs) {
        this.combinations = combinations;
        Set<String> figures = new LinkedHashSet<>();
        runs.forEach(run -> figures.addAll(run.cells().keySet()));
        combinations.get(0).keySet().forEach(this::addColumn);
        addColumn("status");
        figures.forEach(this::addColumn);
        addColumn("message");
        for (int i = 0; i < runs.size(); i++) {
            SweepRow run = runs.get(i);
            List<Object> row = new ArrayList<>();
            // As numbers, negative values are not mistaken for a spreadsheet's formulas.
            combinations
                    .get(i)
                    .values()
                    .forEach(text -> row.add(Objects.requireNonNullElse(ParameterValues.number(text), text)));
            row.add(run.status());
            figures.forEach(name -> row.add(run.cells().getOrDefault(name, "")));
            row.add(run.message());
            rows.add(row);
        }
    }

    private void addColumn(String name) {
        String free = name;
        for (int count = 2; header.contains(free); count++) {
            free = name + " " + count;
        }
        header.add(free);
    }

    String toCsv() {
        return DataFiles.toCsv(header, rows);
    }

    /** For reading: parameters as they were typed, rounded figures, and the first line of each message. */
    String toText() {
        List<List<String>> lines = new ArrayList<>(List.of(header));
        for (int i = 0; i < rows.size(); i++) {
            List<String> line = new ArrayList<>(combinations.get(i).values());
            for (int column = line.size(); column < header.size(); column++) {
                line.add(text(rows.get(i).get(column), header.get(column)));
            }
            lines.add(line);
        }
        return Columns.align(lines);
    }

    private static String text(Object cell, String column) {
        if (cell instanceof Number number) {
            boolean rough = column.equals("residual") || column.equals("seconds");
            return rough ? Text.rough(number.doubleValue()) : Text.number(number.doubleValue());
        }
        return cell.toString().lines().findFirst().orElse("");
    }
}
