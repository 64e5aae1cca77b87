package otgis.cli.cluster;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import otgis.error.BadInputException;

/** The user's installation of Spark, known by its {@code spark-submit}. */
public record SparkHome(Path submit) {
    private static final String SUBMIT = File.separatorChar == '\\' ? "spark-submit.cmd" : "spark-submit";
    private static final String ADVICE =
            "Install Apache Spark 3.5 or later, for Java 17 or later, and set SPARK_HOME to"
                    + " its folder or put its bin folder on the PATH. Without --master the sweep runs on this machine";

    public static SparkHome find(Map<String, String> environment) {
        String home = environment.getOrDefault("SPARK_HOME", "");
        if (!home.isEmpty()) {
            Path submit = Path.of(home, "bin", SUBMIT);
            if (!Files.isRegularFile(submit)) {
                throw new BadInputException(
                        "SPARK_HOME is " + home + ", but there is no bin/" + SUBMIT + " in it. " + ADVICE);
            }
            return new SparkHome(submit);
        }
        String path = environment.getOrDefault("PATH", environment.getOrDefault("Path", ""));
        return Stream.of(path.split(File.pathSeparator))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> new File(folder, SUBMIT))
                .filter(File::isFile)
                .findFirst()
                .map(submit -> new SparkHome(submit.toPath()))
                .orElseThrow(() -> new BadInputException("--master needs Spark, and none was found. " + ADVICE));
    }

    List<Path> jars() throws IOException {
        Path folder = submit.toRealPath().resolveSibling("../jars").normalize();
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(
                    "Spark's jars are not in " + folder + ". Set SPARK_HOME to the folder that holds bin and jars");
        }
        return Folders.list(folder);
    }
}
