package otgis.cli.sweep;

import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import otgis.cli.common.Console;
import otgis.cli.common.ScriptOptions;
import otgis.cli.common.ScriptRun;
import otgis.cli.script.CompiledScript;

/** A sweep's runs on threads of this JVM. */
final class LocalEngine implements SweepEngine {
    private final PrintStream standardOutput = System.out;
    private final ExecutorService pool;
    private final CompletionService<Ended> ended;

    @SuppressWarnings("FutureReturnValueIgnored") // The completion service hands each future to poll.
    LocalEngine(
            CompiledScript script,
            SweepPlan plan,
            List<Map<String, String>> runs,
            @Nullable Integer jobs,
            ScriptOptions options,
            Console console) {
        int cores = Runtime.getRuntime().availableProcessors();
        int atOnce = Math.min(ScriptOptions.positive(jobs, "--jobs", cores), runs.size());
        // What the scripts print goes to standard error, so that standard output holds the table alone.
        ScriptRun.Manner manner =
                new ScriptRun.Manner(console.diverted(), true, options.threads(Math.max(1, cores / atOnce)), false);
        // A script's own classes and libraries print without its binding.
        System.setOut(console.err());
        pool = Executors.newFixedThreadPool(atOnce);
        ended = new ExecutorCompletionService<>(pool);
        for (int i = 0; i < runs.size(); i++) {
            int index = i;
            ended.submit(
                    () -> new Ended(index, SweepRow.of(script, plan.fixed(), runs.get(index), manner, options.debug)));
        }
    }

    @Override
    public @Nullable Ended poll() throws InterruptedException {
        Future<Ended> next = ended.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        try {
            return next == null ? null : next.get();
        } catch (ExecutionException outsideTheScript) {
            throw new CompletionException(outsideTheScript);
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
        System.setOut(standardOutput);
    }
}
