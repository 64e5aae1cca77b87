package otgis.cli;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The rows of a sweep so far, in the order of its plan whatever the order in which the runs end. */
final class SweepResults {
    private final SweepPlan plan;
    private final List<EndedRun> runs = new ArrayList<>();
    private int[] pending;

    SweepResults(SweepPlan plan) {
        this.plan = plan;
        plan.runs().forEach(parameters -> runs.add(new EndedRun(parameters, SweepRow.NOT_RUN)));
        pending = IntStream.range(0, runs.size()).toArray();
    }

    /** Takes over the final rows of an earlier sweep that this one asks for, each once, and tells how many. */
    int keep(List<EndedRun> earlier) {
        Map<Map<String, String>, Deque<EndedRun>> byParameters = new HashMap<>();
        earlier.stream()
                .filter(run -> run.row().isFinal())
                .forEach(run -> byParameters
                        .computeIfAbsent(run.parameters(), parameters -> new ArrayDeque<>(1))
                        .add(run));
        for (int i = 0; i < runs.size(); i++) {
            Deque<EndedRun> matches = byParameters.get(runs.get(i).parameters());
            if (matches != null && !matches.isEmpty()) {
                runs.set(i, matches.remove());
            }
        }
        pending = IntStream.range(0, runs.size())
                .filter(i -> !runs.get(i).row().isFinal())
                .toArray();
        return runs.size() - pending.length;
    }

    /** The parameters of the runs that were not kept. */
    List<Map<String, String>> pending() {
        return IntStream.of(pending).mapToObj(plan.runs()::get).toList();
    }

    /** Stores the row of the run at this index of {@link #pending()}. */
    EndedRun record(int index, SweepRow row) {
        EndedRun run = new EndedRun(plan.runs().get(pending[index]), row);
        runs.set(pending[index], run);
        return run;
    }

    SweepTable table() {
        return new SweepTable(plan, runs);
    }

    /** The table without the runs that are still to end. */
    SweepTable tableSoFar() {
        return new SweepTable(
                plan,
                runs.stream().filter(run -> !run.row().equals(SweepRow.NOT_RUN)).toList());
    }

    boolean anySucceeded() {
        return anyEndedWith(0);
    }

    /** The parameters that any run asked for. */
    List<String> asked() {
        return runs.stream()
                .flatMap(run -> run.row().asked().stream())
                .distinct()
                .toList();
    }

    /** A failed run is a row, not a failure of the sweep, unless every run failed. */
    int exitCode() {
        if (anyEndedWith(Failure.INTERRUPTED)) {
            return Failure.INTERRUPTED;
        }
        return anySucceeded() ? 0 : runs.get(0).row().exitCode();
    }

    private boolean anyEndedWith(int exitCode) {
        return runs.stream().anyMatch(run -> run.row().exitCode() == exitCode);
    }
}
