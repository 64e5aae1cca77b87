package otgis.cli.spark;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import scala.reflect.ClassTag$;
import scala.runtime.BoxedUnit;

/** Gives Spark one task for each run, and prints each answer as it arrives. */
public final class SweepDriver {
    private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";

    private SweepDriver() {}

    /** Takes the job's archive, the file of tasks, the word that marks an answer, and an option for executors' Java. */
    public static void main(String[] arguments) throws IOException {
        Path archive = Path.of(arguments[0]);
        List<String> tasks = Files.readAllLines(Path.of(arguments[1]));
        String mark = arguments[2];
        PrintStream answers = System.out;
        // In local mode the scripts print in this JVM.
        System.setOut(System.err);
        endWithInput();

        SparkConf conf = new SparkConf();
        conf.set(EXECUTOR_OPTIONS, conf.get(EXECUTOR_OPTIONS, "") + " " + arguments[3]);
        try (JavaSparkContext spark = new JavaSparkContext(conf)) {
            spark.sc().addArchive(archive.toUri().toString());
            // With one run to a partition, a partition's number is its run's, and a lost executor costs no finished
            // run.
            spark.sc()
                    .runJob(
                            spark.parallelize(tasks, tasks.size()).rdd(),
                            new SweepTask(String.valueOf(archive.getFileName())),
                            (task, answer) -> {
                                answers.println(mark + " " + task + " " + answer + " " + mark);
                                answers.flush();
                                return BoxedUnit.UNIT;
                            },
                            ClassTag$.MODULE$.<String>apply(String.class));
        }
    }

    /** The command holds this input open for as long as it wants answers. Spark's shutdown hook stops the job. */
    private static void endWithInput() {
        Thread watch = new Thread(
                () -> {
                    try {
                        System.in.transferTo(OutputStream.nullOutputStream());
                    } catch (IOException broken) {
                        // That is an end too.
                    }
                    System.exit(0);
                },
                "otgis-input");
        watch.setDaemon(true);
        watch.start();
    }
}
