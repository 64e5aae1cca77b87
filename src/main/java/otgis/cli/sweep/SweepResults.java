package otgis.cli.sweep;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import otgis.cli.common.Failure;
import otgis.numeric.Indices;

/** The rows of a sweep so far, in the order of its plan whatever the order in which the runs end. */
final class SweepResults {
    private final SweepPlan plan;
    private final List<SweepRow> runs = new ArrayList<>();
    private int[] pending;

    SweepResults(SweepPlan plan) {
        this.plan = plan;
        plan.runs().forEach(parameters -> runs.add(SweepRow.notRun(parameters)));
        pending = IntStream.range(0, runs.size()).toArray();
    }

    /** Takes over the final rows of an earlier sweep that this one asks for, each once, and tells how many. */
    int keep(List<SweepRow> earlier) {
        Map<Map<String, String>, Deque<SweepRow>> byParameters = new HashMap<>();
        for (SweepRow run : earlier) {
            if (run.isFinal()) {
                byParameters
                        .computeIfAbsent(run.parameters(), parameters -> new ArrayDeque<>(1))
                        .add(run);
            }
        }
        for (int i = 0; i < runs.size(); i++) {
            Deque<SweepRow> matches = byParameters.get(runs.get(i).parameters());
            if (matches != null && !matches.isEmpty()) {
                runs.set(i, matches.remove());
            }
        }
        pending = Indices.where(runs.size(), i -> !runs.get(i).isFinal());
        return runs.size() - pending.length;
    }

    /** The parameters of the runs that were not kept. */
    List<Map<String, String>> pending() {
        return IntStream.of(pending).mapToObj(plan.runs()::get).toList();
    }

    /** Stores the row of the run at this index of {@link #pending()}. */
    void record(int index, SweepRow row) {
        runs.set(pending[index], row);
    }

    SweepTable table() {
        return new SweepTable(plan, runs);
    }

    /** The table without the runs that are still to end. */
    SweepTable tableSoFar() {
        List<SweepRow> ended = new ArrayList<>(runs);
        ended.removeIf(run -> run.equals(SweepRow.notRun(run.parameters())));
        return new SweepTable(plan, ended);
    }

    boolean anySucceeded() {
        return anyEndedWith(0);
    }

    /** The parameters that any run asked for. */
    List<String> asked() {
        return runs.stream().flatMap(run -> run.asked().stream()).distinct().toList();
    }

    /** A failed run is a row, not a failure of the sweep, unless every run failed. */
    int exitCode() {
        if (anyEndedWith(Failure.INTERRUPTED)) {
            return Failure.INTERRUPTED;
        }
        return anySucceeded() ? 0 : runs.get(0).exitCode();
    }

    private boolean anyEndedWith(int exitCode) {
        return runs.stream().anyMatch(run -> run.exitCode() == exitCode);
    }
}
