package otgis.cli.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import otgis.cli.cluster.JobArchive;
import otgis.cli.cluster.SparkHome;
import otgis.cli.cluster.SparkJob;
import otgis.cli.common.Console;
import otgis.cli.common.ScriptOptions;
import otgis.cli.script.ClassPath;
import otgis.error.BadInputException;
import otgis.io.input.InputFiles;

/** A sweep's runs on the user's Spark. The table, the journal and the progress stay with this process. */
final class SparkEngine implements SweepEngine {
    private final SparkJob job;

    SparkEngine(
            SweepPlan plan,
            List<Map<String, String>> runs,
            SparkOptions spark,
            ScriptOptions options,
            Console console) {
        SparkHome home = SparkHome.find(System.getenv());
        Path scriptFolder = Path.of(plan.source().folder());
        for (Path file : spark.files()) {
            if (!JobArchive.isInside(file, Path.of("")) && !JobArchive.isInside(file, scriptFolder)) {
                options.notes(console)
                        .accept(file + " lies outside the working folder, so an executor finds its copy only by a path"
                                + " that starts with scriptDir");
            }
        }
        Map<String, String> conf = new LinkedHashMap<>();
        if (!options.debug) {
            conf.put("spark.log.level", options.quiet ? "ERROR" : "WARN");
        }
        conf.put("spark.app.name", "otgis sweep");
        conf.putAll(spark.conf());
        JobArchive archive = new JobArchive(
                ExecutorRuns.describe(plan, options.threads(0), options.debug),
                ClassPath.entries(options.classPath),
                spark.files());
        List<String> tasks = runs.stream().map(ExecutorRuns::task).toList();
        try {
            job = new SparkJob(home, Objects.requireNonNull(spark.master), conf, archive, tasks, console.err());
        } catch (IOException failure) {
            throw new BadInputException(
                    "cannot start the job for Spark: " + InputFiles.reason(failure) + " (" + failure + ")", failure);
        }
    }

    @Override
    public @Nullable Ended poll() throws InterruptedException {
        SparkJob.Answer answer = job.poll(POLL_MILLIS);
        return answer == null ? null : new Ended(answer.task(), SweepRow.fromLine(answer.text()));
    }

    @Override
    public void close() {
        job.close();
    }
}
