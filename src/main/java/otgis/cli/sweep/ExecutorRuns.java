package otgis.cli.sweep;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import otgis.cli.cluster.UnpackedJob;
import otgis.cli.common.Console;
import otgis.cli.common.Failure;
import otgis.cli.common.ScriptRun;
import otgis.cli.common.Startup;
import otgis.cli.script.ClassPath;
import otgis.cli.script.CompiledScript;
import otgis.cli.script.ScriptSource;
import otgis.io.format.JsonLine;

/**
 * A sweep's runs inside one of Spark's executors, which loads this class by name. It takes a task and the cores that
 * Spark gives it, and answers with the run's line.
 */
public final class ExecutorRuns implements BiFunction<String, Integer, String> {
    private final UnpackedJob job;
    private final CompiledScript script;
    private final Map<String, String> fixed;
    private final int threads;
    private final boolean debug;

    /** What all runs share. With 0 threads a run takes the cores of its task. */
    static String describe(SweepPlan plan, int threads, boolean debug) {
        ScriptSource source = plan.source();
        return JsonLine.write(List.of(
                List.of(source.name(), source.text(), UnpackedJob.place(Path.of(source.folder())), source.folder()),
                List.of(UnpackedJob.place(Path.of("")), Integer.toString(threads), Boolean.toString(debug)),
                JsonLine.flatten(plan.fixed())));
    }

    static String task(Map<String, String> parameters) {
        return JsonLine.write(List.of(JsonLine.flatten(parameters)));
    }

    public ExecutorRuns(Path unpacked) throws IOException {
        Startup.setDefaults();
        job = new UnpackedJob(unpacked);
        List<List<String>> description = JsonLine.read(job.description());
        List<String> source = description.get(0);
        List<String> manner = description.get(1);
        fixed = JsonLine.pairs(description.get(2));
        threads = Integer.parseInt(manner.get(1));
        debug = Boolean.parseBoolean(manner.get(2));
        job.showInWorkingFolder(manner.get(0));
        // With no files sent, the script can only mean a folder that the machines share.
        File folder = job.hasFiles() ? job.copyOf(source.get(2)).toFile() : new File(source.get(3));
        script = CompiledScript.of(
                ScriptSource.moved(source.get(0), source.get(1), folder), ClassPath.of(job.classPath()));
    }

    @Override
    public String apply(String task, Integer cores) {
        Map<String, String> parameters = JsonLine.pairs(JsonLine.read(task).get(0));
        Console console = new Console(InputStream.nullInputStream(), System.err, System.err, false, false, false);
        ScriptRun.Manner manner = new ScriptRun.Manner(console, true, threads > 0 ? threads : cores, false);
        SweepRow row = SweepRow.of(script, fixed, parameters, manner, debug);
        if (row.exitCode() == Failure.INTERRUPTED) {
            throw new CancellationException("the executor was stopped, so the run must be done again");
        }
        String message = job.withOriginalPaths(row.message());
        return new SweepRow(parameters, row.cells(), row.exitCode(), message, row.asked()).toLine();
    }
}
