package otgis.cli.sweep;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.codehaus.groovy.runtime.FormatHelper;
import org.jspecify.annotations.Nullable;
import otgis.cli.common.Failure;
import otgis.cli.common.ScriptRun;
import otgis.cli.script.CompiledScript;
import otgis.io.format.JsonLine;
import otgis.pricing.PriceBounds;
import otgis.result.DivergenceResult;
import otgis.result.Result;

/**
 * What one run of a sweep gives. It follows from the script and the settings alone, and holds only numbers and text.
 * It has one line of text, in which it is saved or comes back from an executor.
 *
 * @param parameters those that differ between the sweep's runs
 * @param cells the figures of the last solve, then the entries of the map that the script ends with, if it does
 * @param asked the parameters that the script asked for
 */
record SweepRow(
        Map<String, String> parameters, Map<String, Object> cells, int exitCode, String message, Set<String> asked) {
    private static final int PARTS = 4;

    static SweepRow notRun(Map<String, String> parameters) {
        return new SweepRow(parameters, Map.of(), Failure.INTERRUPTED, "", Set.of());
    }

    static SweepRow of(
            CompiledScript script,
            Map<String, String> fixed,
            Map<String, String> parameters,
            ScriptRun.Manner manner,
            boolean debug) {
        Map<String, String> settings = new HashMap<>(fixed);
        settings.putAll(parameters);
        ScriptRun run = new ScriptRun(manner, settings);
        // A value becomes text by the script's own code, which may fail too.
        Failure failure = run.attempt(() -> ownCells(script.run(run.binding())));
        Map<String, Object> cells = new LinkedHashMap<>();
        List<Result> results = run.results();
        // After a failure an earlier solve's figures would pass for the run's.
        if (failure == null && !results.isEmpty()) {
            describe(results.get(results.size() - 1), cells);
        }
        if (run.value() instanceof Map<?, ?> own) {
            own.forEach((name, value) -> cells.put(name.toString(), value));
        }
        Set<String> asked = run.parameters().keySet();
        if (failure == null) {
            return new SweepRow(parameters, cells, 0, "", asked);
        }
        if (debug) {
            failure.show(manner.console(), true);
        }
        return new SweepRow(parameters, cells, failure.exitCode(), failure.text(), asked);
    }

    String status() {
        return Failure.status(exitCode);
    }

    /** Whether running it again would tell nothing new. Other failures may come from a missing file or a full heap. */
    boolean isFinal() {
        return exitCode == 0 || exitCode == Failure.INFEASIBLE || exitCode == Failure.NOT_CONVERGED;
    }

    private static Map<String, Object> ownCells(@Nullable Object lastValue) {
        Map<String, Object> cells = new LinkedHashMap<>();
        if (lastValue instanceof Map<?, ?> own) {
            own.forEach((name, value) ->
                    cells.put(String.valueOf(name), value instanceof Number ? value : FormatHelper.toString(value)));
        }
        return cells;
    }

    private static void describe(Result result, Map<String, Object> cells) {
        if (result instanceof PriceBounds bounds) {
            cells.put("lower", bounds.getLower());
            cells.put("upper", bounds.getUpper());
        } else {
            if (result instanceof DivergenceResult divergence) {
                cells.put("value", divergence.getValue());
            }
            cells.put("cost", result.getCost());
            cells.put("objective", result.getObjective());
        }
        cells.put("residual", result.getResidual());
        cells.put("iterations", result.getIterations());
        cells.put("seconds", result.getSeconds());
    }

    String toLine() {
        Map<String, String> marked = new LinkedHashMap<>();
        cells.forEach((name, cell) -> marked.put(name, marked(cell)));
        return JsonLine.write(List.of(
                JsonLine.flatten(parameters),
                List.of(Integer.toString(exitCode), status(), message),
                JsonLine.flatten(marked),
                List.copyOf(asked)));
    }

    /** Throws {@link IllegalArgumentException} if the line is cut short or damaged. */
    static SweepRow fromLine(String line) {
        List<List<String>> parts = JsonLine.read(line);
        if (parts.size() != PARTS || parts.get(1).size() != 3) {
            throw new IllegalArgumentException("not the line of a run");
        }
        List<String> ending = parts.get(1);
        Map<String, Object> cells = new LinkedHashMap<>();
        JsonLine.pairs(parts.get(2)).forEach((name, cell) -> cells.put(name, unmarked(cell)));
        return new SweepRow(
                JsonLine.pairs(parts.get(0)),
                cells,
                Integer.parseInt(ending.get(0)),
                ending.get(2),
                new LinkedHashSet<>(parts.get(3)));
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
