package otgis.cli.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import otgis.cli.common.Destinations;
import otgis.cli.common.ScriptOptions;
import otgis.error.BadInputException;
import picocli.CommandLine.Option;

/** The flags that take a sweep to Apache Spark. */
final class SparkOptions {
    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "Run on your Apache Spark, as in spark://host:7077 or local[4].")
    @Nullable
    String master;

    @Option(
            names = "--files",
            paramLabel = "A,B",
            description = "Files and folders that travel with the job to Spark's executors. May be repeated.")
    List<String> files = new ArrayList<>();

    @Option(
            names = "--conf",
            paramLabel = "KEY=VALUE",
            description = "A setting of Spark, such as spark.executor.memory=4g. May be repeated.")
    List<String> conf = new ArrayList<>();

    void check(boolean hasJobs, Destinations destinations) {
        if (master == null && !(files.isEmpty() && conf.isEmpty())) {
            throw new BadInputException((files.isEmpty() ? "--conf" : "--files") + " is for Spark, and needs --master");
        }
        if (master != null && hasJobs) {
            throw new BadInputException("--jobs is for this machine. With --master, Spark decides how many runs go at"
                    + " a time: say local[N], or --conf spark.cores.max=N");
        }
        files().forEach(file -> destinations.protect(file + " of --files", file));
    }

    Map<String, String> conf() {
        return ScriptOptions.pairs(conf, "--conf", "KEY=VALUE");
    }

    /** Commas part the names, as for spark-submit, unless a file has the whole name. */
    List<Path> files() {
        List<Path> paths = new ArrayList<>();
        for (String list : files) {
            for (String name : Files.exists(Path.of(list)) ? new String[] {list} : list.split(",", -1)) {
                if (name.isEmpty() || !Files.exists(Path.of(name))) {
                    throw new BadInputException("--files: there is no file or folder '" + name + "'");
                }
                paths.add(Path.of(name));
            }
        }
        return paths;
    }
}
