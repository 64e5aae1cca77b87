package otgis.cli.sweep;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import otgis.cli.common.Columns;
import otgis.cli.common.ParameterValues;
import otgis.io.DataFiles;
import otgis.numeric.Text;

/** A sweep's one table: the varied parameters, the status, the figures, and the message of a failed run. */
final class SweepTable {
    private final List<String> header = new ArrayList<>();
    private final Set<String> figures = new LinkedHashSet<>();
    private final SweepPlan plan;
    private final List<SweepRow> runs;

    /** The figures come in the order in which the runs first have them. */
    SweepTable(SweepPlan plan, List<SweepRow> runs) {
        this.plan = plan;
        this.runs = runs;
        runs.forEach(run -> figures.addAll(run.cells().keySet()));
        plan.names().forEach(this::addColumn);
        addColumn("status");
        figures.forEach(this::addColumn);
        addColumn("message");
    }

    private void addColumn(String name) {
        String free = name;
        for (int count = 2; header.contains(free); count++) {
            free = name + " " + count;
        }
        header.add(free);
    }

    boolean hasColumnsFor(SweepRow run) {
        return figures.containsAll(run.cells().keySet());
    }

    String toCsv() {
        return toCsv(runs);
    }

    String csvHeader() {
        return toCsv(List.of());
    }

    /** One more row, to go at the end of the CSV text. */
    String csvRow(SweepRow run) {
        return toCsv(List.of(run)).substring(csvHeader().length());
    }

    private String toCsv(List<SweepRow> some) {
        return DataFiles.toCsv(header, some.stream().map(this::cells).toList());
    }

    private List<Object> cells(SweepRow run) {
        List<Object> cells = new ArrayList<>();
        for (String name : plan.names()) {
            String text = run.parameters().getOrDefault(name, "");
            // As numbers, negative values are not mistaken for a spreadsheet's formulas. A table's cell may be a code
            // such as 007, by which the user joins the two tables.
            cells.add(
                    plan.tabled().contains(name)
                            ? text
                            : Objects.requireNonNullElse(ParameterValues.number(text), text));
        }
        cells.add(run.status());
        figures.forEach(name -> cells.add(run.cells().getOrDefault(name, "")));
        cells.add(run.message());
        return cells;
    }

    /** For reading: parameters as they were typed, rounded figures, and the first line of each message. */
    String toText() {
        List<List<String>> lines = new ArrayList<>(List.of(header));
        for (SweepRow run : runs) {
            List<String> line = new ArrayList<>();
            plan.names().forEach(name -> line.add(run.parameters().getOrDefault(name, "")));
            List<Object> cells = cells(run);
            for (int column = line.size(); column < header.size(); column++) {
                line.add(text(cells.get(column), header.get(column)));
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
