package otgis.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.codehaus.groovy.runtime.FormatHelper;
import org.jspecify.annotations.Nullable;
import otgis.cli.script.CompiledScript;
import otgis.pricing.PriceBounds;
import otgis.result.DivergenceResult;
import otgis.result.Result;

/**
 * What one run of a sweep gives. It follows from the script and the settings alone, and holds only numbers and text.
 *
 * @param cells the figures of the last solve, then the entries of the map that the script ends with, if it does
 * @param asked the parameters that the script asked for
 */
record SweepRow(Map<String, Object> cells, int exitCode, String status, String message, Set<String> asked) {

    static final SweepRow NOT_RUN = new SweepRow(Map.of(), Failure.INTERRUPTED, "interrupted", "", Set.of());

    static SweepRow of(CompiledScript script, Map<String, String> settings, ScriptRun.Manner manner, boolean debug) {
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
            return new SweepRow(cells, 0, "ok", "", asked);
        }
        if (debug) {
            failure.show(manner.console(), true);
        }
        return new SweepRow(cells, failure.exitCode(), failure.status(), failure.text(), asked);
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
}
