package otgis.formulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import otgis.error.BadInputException;
import otgis.error.InfeasibleException;
import otgis.error.OtgisException;
import otgis.kernel.KernelKind;
import otgis.numeric.Memory;
import otgis.numeric.Text;
import otgis.numeric.Workers;
import otgis.result.NotConvergedException;
import otgis.result.Result;
import otgis.result.Status;
import otgis.result.Step;
import otgis.solve.control.MethodKind;
import otgis.solve.control.Monitor;
import otgis.solve.control.Stop;

/**
 * Many solves that do not depend on each other, side by side on all threads, of which only the figures are kept. The user sees
 * one step for each solve. Of those that fail, the first in their order is reported, whichever thread met it.
 */
final class Series {
    /** What a solve may keep for each cell: its tables, and the interior-point method's arrays. */
    private static final double BYTES_PER_CELL = 100;

    /** What is kept of each solve. */
    private static final double BYTES_PER_SOLVE = 100;

    /** A history keeps so many steps at most, evenly spread. */
    private static final int MOST_KEPT_STEPS = 100;

    /** How a solve went. */
    record Way(String method, String kernel, Status status, List<String> notes) {
        static final Way SORTING = plain(MethodKind.SORTING);
        static final Way SIMPLEX = plain(MethodKind.NETWORK_SIMPLEX);

        private static Way plain(MethodKind method) {
            return new Way(method.toString(), KernelKind.DENSE.toString(), Status.CONVERGED, List.of());
        }
    }

    /** What is kept of one solve. */
    record Figures(double cost, double objective, double lowerBound, double upperBound, double residual, Way way) {
        static Figures of(Result result) {
            return new Figures(
                    result.getCost(),
                    result.getObjective(),
                    result.getLowerBound(),
                    result.getUpperBound(),
                    result.getResidual(),
                    new Way(result.getMethod(), result.getKernel(), result.getStatus(), result.getNotes()));
        }
    }

    /** One of the solves. */
    interface Task {
        /** Runs the solve of this number. If it needs a context of its own, {@code part} gives one. */
        Figures solve(int number, Supplier<SolveContext> part);
    }

    /** So many solves are done, of which the worst has this residual. */
    private record Done(
            String noun, int getIteration, int count, double getResidual, double getEpsilon, double getSeconds)
            implements Step {
        @Override
        public String describe() {
            return noun + " " + getIteration + " of " + count;
        }

        @Override
        public String toString() {
            return describe() + ": residual " + Text.rough(getResidual) + " at epsilon " + Text.rough(getEpsilon);
        }
    }

    private final SolveContext context;
    private final String noun;
    private final IntFunction<String> names;
    private final double epsilon;
    private final AtomicReferenceArray<Figures> figures;
    private final ConcurrentSkipListMap<Integer, OtgisException> failures = new ConcurrentSkipListMap<>();
    private final List<Step> history = new ArrayList<>();
    private int reported;
    private double worstResidual;

    /**
     * @param noun what one solve is, such as "pair"
     * @param names each solve in a sentence
     */
    Series(SolveContext context, long count, String noun, IntFunction<String> names, double epsilon) {
        Memory.require(
                BYTES_PER_SOLVE * count, context.kind + " of " + Text.count(count, noun), "Use fewer " + noun + "s");
        if (context.earlierResult() != null) {
            context.note("startFrom was not used: each " + noun + " has a solve of its own.");
        }
        this.context = context;
        this.noun = noun;
        this.names = names;
        this.epsilon = epsilon;
        this.figures = new AtomicReferenceArray<>(Math.toIntExact(count));
    }

    int count() {
        return figures.length();
    }

    Figures figures(int number) {
        return figures.get(number);
    }

    List<Step> history() {
        return List.copyOf(history);
    }

    /**
     * Runs every solve, or throws.
     *
     * @param cells the most that one solve stores. If several such would not fit, the solves run in turn, each on all threads
     */
    void run(double cells, Task task) {
        Monitor monitor = context.monitor;
        boolean sideBySide = count() > 1 && monitor.settings().threads() * BYTES_PER_CELL * cells <= Memory.budget();
        Workers outer = sideBySide ? monitor.workers() : monitor.workers().serial();
        Workers inner = sideBySide ? monitor.workers().serial() : monitor.workers();
        Thread caller = Thread.currentThread();
        try {
            outer.each(count(), number -> {
                if (failures.lowerKey(number) == null) {
                    attempt(task, number, inner);
                }
                // A listener is told on the thread that called the solve.
                if (Thread.currentThread().equals(caller)) {
                    report();
                }
            });
        } catch (Stop stop) {
            if (failures.isEmpty()) {
                throw unfinished(stop.status());
            }
        }
        if (!failures.isEmpty()) {
            throw named(failures.firstKey(), failures.firstEntry().getValue());
        }
        report();
        noteOnce();
    }

    private void attempt(Task task, int number, Workers workers) {
        try {
            figures.set(number, task.solve(number, () -> context.part(context.monitor.forPart(workers))));
        } catch (OtgisException failure) {
            if (failure instanceof NotConvergedException early
                    && (early.getStatus() == Status.INTERRUPTED || early.getStatus() == Status.TIME_LIMIT)) {
                throw new Stop(early.getStatus());
            }
            failures.put(number, failure);
        }
    }

    private void report() {
        int stride = (count() - 1) / MOST_KEPT_STEPS + 1;
        while (reported < count() && figures.get(reported) != null) {
            worstResidual = Math.max(worstResidual, figures.get(reported).residual);
            reported++;
            Step step = new Done(noun, reported, count(), worstResidual, epsilon, context.monitor.seconds());
            if (reported % stride == 0 || reported == count()) {
                history.add(step);
            }
            context.monitor.settings().listener().stepped(step);
        }
    }

    /** Notes that differ only in their figures are told once, for the first solve that had one. */
    private void noteOnce() {
        Map<String, List<Integer>> holders = new LinkedHashMap<>();
        Map<String, String> firsts = new HashMap<>();
        for (int number = 0; number < count(); number++) {
            for (String note : figures(number).way.notes) {
                String kind = note.replaceAll("[-+.e\\d]*\\d", "");
                holders.computeIfAbsent(kind, unseen -> new ArrayList<>()).add(number);
                firsts.putIfAbsent(kind, note);
            }
        }
        holders.forEach((kind, numbers) -> {
            String others = numbers.size() == 1 ? "" : ", and likewise in " + (numbers.size() - 1) + " more";
            context.note("In " + names.apply(numbers.get(0)) + others + ": " + firsts.get(kind));
        });
    }

    private NotConvergedException unfinished(Status status) {
        long done =
                IntStream.range(0, count()).filter(k -> figures.get(k) != null).count();
        return new NotConvergedException(
                context.kind + " did not converge (" + status + "): " + done + " of " + Text.count(count(), noun)
                        + " were solved in " + Text.rough(context.monitor.seconds()) + " s."
                        + (status == Status.TIME_LIMIT ? " Raise timeLimit." : ""),
                status,
                null);
    }

    /** The same failure, with the solve that met it. */
    private OtgisException named(int number, OtgisException failure) {
        String message = "in " + names.apply(number) + ": " + failure.getMessage();
        if (failure instanceof InfeasibleException none) {
            return new InfeasibleException(message, none.getConflicts());
        }
        if (failure instanceof NotConvergedException early) {
            return new NotConvergedException(message, early.getStatus(), early.getResult());
        }
        return new BadInputException(message, failure);
    }
}
