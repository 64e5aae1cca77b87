package otgis.cli.common;

import groovy.lang.Binding;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import otgis.Otgis;
import otgis.dsl.internal.Hints;
import otgis.dsl.internal.Run;
import otgis.numeric.Text;
import otgis.report.Diagnosis;
import otgis.result.Result;
import otgis.result.Step;

/** One run of script text under given settings: it answers the words, shows each solve, and keeps what came out. */
public final class ScriptRun extends Run {
    /** How much is shown and kept. */
    public record Manner(Console console, boolean quiet, int threads, boolean keepsAll) {}

    private final Manner manner;
    private final Map<String, String> settings;
    private final Binding binding = new Binding();
    private final ProgressLine progress;
    private final Map<String, Object> parameters = new LinkedHashMap<>();
    private final List<Result> results = new ArrayList<>();
    private int solves;
    private @Nullable Object value;

    public ScriptRun(Manner manner, Map<String, String> settings) {
        this.manner = manner;
        this.settings = settings;
        this.progress = new ProgressLine(manner.console());
        binding.setVariable("out", manner.console().out());
    }

    public Binding binding() {
        return binding;
    }

    /** Does the work and gives its failure, if any. */
    public @Nullable Failure attempt(Supplier<@Nullable Object> work) {
        return failureOf(() -> perform(work));
    }

    /** The same, when no other run is under way in this JVM. */
    public @Nullable Failure attemptAlone(Supplier<@Nullable Object> work) {
        return failureOf(() -> performAlone(work));
    }

    private @Nullable Failure failureOf(Supplier<@Nullable Object> work) {
        try {
            value = null;
            value = work.get();
            return null;
        } catch (Throwable thrown) {
            if (thrown instanceof OutOfMemoryError) {
                // The variables may be what fills the heap, and the message needs a little room.
                binding.getVariables().clear();
                binding.setVariable("out", manner.console().out());
            }
            return Failure.of(thrown, Hints.variablesOf(binding));
        }
    }

    /** The value of the last statement. */
    public @Nullable Object value() {
        return value;
    }

    /** Every result if the manner keeps all, else the last. */
    public synchronized List<Result> results() {
        return List.copyOf(results);
    }

    public synchronized int solves() {
        return solves;
    }

    /** The parameters that the script asked for, with the values that it got. */
    public synchronized Map<String, Object> parameters() {
        return new LinkedHashMap<>(parameters);
    }

    @Override
    public synchronized @Nullable Object parameter(String name, @Nullable Object usual) {
        String text = settings.get(name);
        Object chosen = text == null ? usual : ParameterValues.read(name, text, usual);
        parameters.put(name, chosen);
        return chosen;
    }

    @Override
    public int threads() {
        return manner.threads();
    }

    @Override
    public void note(String note) {
        if (!manner.quiet()) {
            manner.console().note(note);
        }
    }

    @Override
    public void stepped(Step step) {
        if (!manner.quiet() && manner.console().errIsTerminal()) {
            progress.show(() -> "solving: " + step.describe() + ", residual " + Text.rough(step.getResidual())
                    + ", epsilon " + Text.rough(step.getEpsilon()) + ", " + Text.rough(step.getSeconds()) + " s");
        }
    }

    @Override
    public synchronized void finished(Result result) {
        progress.clear();
        if (!manner.keepsAll()) {
            results.clear();
        }
        results.add(result);
        solves++;
        if (!manner.quiet()) {
            Console console = manner.console();
            String diagnosis = console.showsPictures()
                    ? Diagnosis.illustrated(result, Otgis.loops(), console.columns())
                    : Diagnosis.plain(result, Otgis.loops());
            console.out().print(diagnosis);
        }
    }

    @Override
    public void blockEnded() {
        progress.clear();
    }
}
