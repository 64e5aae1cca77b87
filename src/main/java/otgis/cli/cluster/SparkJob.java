package otgis.cli.cluster;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;

/**
 * A running {@code spark-submit}. Each task is a line of text, and so is its answer, which the driver prints. The driver
 * ends when its input does, so it never outlives this process.
 */
public final class SparkJob implements AutoCloseable {
    /** The answer to the task of this index. */
    public record Answer(int task, String text) {}

    private static final String ANSWER_MARK = "otgis-answer";
    private static final Pattern ANSWER = Pattern.compile(ANSWER_MARK + " (\\d+) (.*) " + ANSWER_MARK);
    private static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";

    /** Ctrl-C reaches the driver as well as this process, and may be noticed there first. */
    private static final int EXIT_BY_CTRL_C = 130;

    /** Time for the driver to give its executors back, within the ten seconds that Ctrl-C allows a command. */
    private static final long STOP_SECONDS = 5;

    private final BlockingQueue<Answer> answers = new LinkedBlockingQueue<>();
    private final Path folder;
    private final Process driver;
    private final List<Thread> readers;
    private volatile boolean closing;

    /** Starts the job. All else that Spark prints goes to {@code log}. */
    public SparkJob(
            SparkHome spark,
            String master,
            Map<String, String> conf,
            JobArchive archive,
            List<String> tasks,
            PrintStream log)
            throws IOException {
        folder = Files.createTempDirectory("otgis-spark");
        try {
            Path zip = folder.resolve("otgis-job.zip");
            archive.write(zip);
            List<String> command = new ArrayList<>(List.of(spark.submit().toString(), "--master", master));
            command.addAll(List.of("--deploy-mode", "client", "--class", DriverJar.MAIN_CLASS));
            conf.forEach((key, value) -> command.addAll(List.of("--conf", key + "=" + value)));
            command.add(DriverJar.write(folder, spark).toUri().toString());
            command.add(zip.toString());
            command.add(Files.write(folder.resolve("tasks"), tasks).toString());
            command.addAll(List.of(ANSWER_MARK, VECTOR_MODULE));
            ProcessBuilder builder = new ProcessBuilder(command);
            // In local mode the driver is the executor.
            builder.environment().merge("SPARK_SUBMIT_OPTS", VECTOR_MODULE, (own, added) -> own + " " + added);
            driver = builder.start();
        } catch (IOException | RuntimeException failure) {
            deleteFolder();
            throw failure;
        }
        // A job that is cancelled on purpose prints a stack trace, which is no news.
        Consumer<String> untilClosed = line -> {
            if (!closing) {
                log.println(line);
            }
        };
        readers = List.of(read(driver.errorReader(), untilClosed), read(driver.inputReader(), line -> {
            Matcher answer = ANSWER.matcher(line);
            if (answer.find()) {
                answers.add(new Answer(Integer.parseInt(answer.group(1)), answer.group(2)));
            } else {
                log.println(line);
            }
        }));
    }

    private static Thread read(BufferedReader stream, Consumer<String> lines) {
        Runnable reading = () -> {
            try (stream) {
                for (String line = stream.readLine(); line != null; line = stream.readLine()) {
                    lines.accept(line);
                }
            } catch (IOException closed) {
                // The driver was stopped.
            }
        };
        Thread reader = new Thread(reading, "otgis-spark");
        reader.setDaemon(true);
        reader.start();
        return reader;
    }

    /** The next answer, or null if none comes in time. It is an error to wait for one after Spark has ended. */
    public @Nullable Answer poll(long millis) throws InterruptedException {
        boolean ended = !driver.isAlive() && readers.stream().noneMatch(Thread::isAlive);
        Answer answer = answers.poll(millis, TimeUnit.MILLISECONDS);
        if (answer != null || !ended) {
            return answer;
        }
        if (driver.exitValue() == EXIT_BY_CTRL_C) {
            throw new InterruptedException();
        }
        throw new BadInputException("Spark ended with exit code " + driver.exitValue() + " before the runs were done;"
                + " its reason is above. Rows that reached an --output file are kept for --resume");
    }

    @Override
    public void close() {
        closing = true;
        try {
            driver.getOutputStream().close();
            if (!driver.waitFor(STOP_SECONDS, TimeUnit.SECONDS)) {
                kill();
            }
        } catch (IOException | InterruptedException unwilling) {
            kill();
        } finally {
            deleteFolder();
        }
    }

    private void kill() {
        driver.descendants().forEach(ProcessHandle::destroyForcibly);
        driver.destroyForcibly();
    }

    private void deleteFolder() {
        try {
            List<Path> files = Folders.walk(folder);
            for (int i = files.size() - 1; i >= 0; i--) {
                Files.deleteIfExists(files.get(i));
            }
        } catch (IOException inUse) {
            // It is among the temporary files, which the system clears.
        }
    }
}
