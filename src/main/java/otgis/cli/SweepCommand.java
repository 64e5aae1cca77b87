package otgis.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.cli.script.CompiledScript;
import otgis.cli.script.ScriptSource;
import otgis.error.BadInputException;
import otgis.io.OutputFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otgis sweep}. */
@Command(
        name = "sweep",
        description = "Run a script once for each combination of parameters, and print one table.",
        sortOptions = false,
        footer = {
            "",
            "A row shows its run's last solve. A script that ends in a map, such as [gap: a - b], adds columns."
        })
final class SweepCommand implements Callable<Integer> {
    private static final SweepRow NOT_RUN = new SweepRow(Map.of(), Failure.INTERRUPTED, "interrupted", "", Set.of());

    @Parameters(paramLabel = "FILE", description = "The script.")
    Path file = Path.of("");

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "NAME=A,B,C",
            description = "The values of a parameter; 1..5 stands for whole numbers. May be repeated.")
    List<String> vary = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE.csv",
            description = "Write the table as CSV at full precision; - is standard output.")
    @Nullable
    Path output;

    @Option(
            names = {"-j", "--jobs"},
            paramLabel = "N",
            description = "Runs at a time (default: one for each core). They share the memory.")
    @Nullable
    Integer jobs;

    @Mixin
    ScriptOptions options = new ScriptOptions();

    private final Console console;

    SweepCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        return Interruption.guard(console, () -> {
            try {
                return sweep();
            } catch (RuntimeException refused) {
                return Failure.of(refused).show(console, options.debug);
            }
        });
    }

    private int sweep() {
        Map<String, String> fixed = options.settings();
        Map<String, String> varied = ScriptOptions.pairs(vary, "--vary", "NAME=A,B,C");
        Set<String> names = new LinkedHashSet<>(fixed.keySet());
        for (String name : varied.keySet()) {
            if (!names.add(name)) {
                throw new BadInputException("'" + name + "' is given to both --set and --vary");
            }
        }
        List<Map<String, String>> combinations = Combinations.of(varied);
        Destinations destinations = new Destinations(console, file);
        destinations.add("--output", output);
        ScriptSource source = ScriptSource.read(file, options.quiet ? note -> {} : console::note);
        Startup.await();
        ParameterNames.checkAhead(names, source.text());
        CompiledScript script = CompiledScript.of(source, options.classPath());

        int cores = Runtime.getRuntime().availableProcessors();
        int atOnce = Math.min(ScriptOptions.positive(jobs, "--jobs", cores), combinations.size());
        // What the scripts print goes to standard error, so that standard output holds the table alone.
        ScriptRun.Manner manner =
                new ScriptRun.Manner(console.diverted(), true, options.threads(Math.max(1, cores / atOnce)), false);
        List<SweepRow> rows = runAll(combinations, atOnce, combination -> {
            Map<String, String> settings = new HashMap<>(fixed);
            settings.putAll(combination);
            return SweepRow.of(script, settings, manner, options.debug);
        });

        if (rows.stream().anyMatch(row -> row.exitCode() == 0)) {
            ParameterNames.check(
                    names,
                    rows.stream()
                            .flatMap(row -> row.asked().stream())
                            .distinct()
                            .toList());
        }
        SweepTable table = new SweepTable(combinations, rows);
        if (output == null || !options.quiet) {
            destinations.forText().out().print(table.toText());
        }
        destinations.write(output, path -> OutputFiles.write(path, table.toCsv()));
        return exitCode(rows);
    }

    /** A failed run is a row, not a failure of the sweep, unless every run failed. */
    private static int exitCode(List<SweepRow> rows) {
        if (rows.stream().anyMatch(row -> row.exitCode() == Failure.INTERRUPTED)) {
            return Failure.INTERRUPTED;
        }
        return rows.stream().anyMatch(row -> row.exitCode() == 0)
                ? 0
                : rows.get(0).exitCode();
    }

    /** The rows in the order of the combinations. An interrupt ends the runs and keeps the rows that are there. */
    private List<SweepRow> runAll(
            List<Map<String, String>> combinations, int atOnce, Function<Map<String, String>, SweepRow> run) {
        AtomicReferenceArray<SweepRow> rows = new AtomicReferenceArray<>(
                Collections.nCopies(combinations.size(), NOT_RUN).toArray(SweepRow[]::new));
        AtomicInteger done = new AtomicInteger();
        ExecutorService pool = Executors.newFixedThreadPool(atOnce);
        IntStream.range(0, rows.length())
                .forEach(index -> pool.execute(() -> {
                    rows.set(index, run.apply(combinations.get(index)));
                    done.incrementAndGet();
                }));
        pool.shutdown();
        ProgressLine progress = new ProgressLine(console);
        try {
            while (!pool.awaitTermination(100, TimeUnit.MILLISECONDS)) {
                if (!options.quiet) {
                    progress.show(() -> "sweep: " + done.get() + " of " + rows.length() + " runs done");
                }
            }
        } catch (InterruptedException stopped) {
            pool.shutdownNow();
        }
        progress.clear();
        return IntStream.range(0, rows.length()).mapToObj(rows::get).toList();
    }
}
