package otgis.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs JMH and other processes. */
final class Timing {
    static final List<String> FLAGS = List.of("--add-modules=jdk.incubator.vector", "-XX:+UseParallelGC");

    private Timing() {}

    /** The median over five warm iterations of a benchmark's seconds per call, in a JVM of its own. */
    static double of(Class<?> benchmarks, String method, String heap, String... flags) {
        List<String> all = new ArrayList<>(FLAGS);
        all.add("-Xmx" + heap);
        all.addAll(List.of(flags));
        OptionsBuilder options = new OptionsBuilder();
        options.include(benchmarks.getName() + "." + method + "$")
                .mode(Mode.AverageTime)
                .forks(1)
                .warmupIterations(3)
                .warmupTime(TimeValue.seconds(benchmarks == LoopBenchmarks.class ? 1 : 2))
                .measurementIterations(5)
                .measurementTime(TimeValue.milliseconds(600))
                .jvmArgs(all.toArray(String[]::new))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        try {
            return new Runner(options.build())
                    .runSingle()
                    .getPrimaryResult()
                    .getStatistics()
                    .getPercentile(50);
        } catch (RunnerException failure) {
            throw new IllegalStateException(method + " failed", failure);
        }
    }

    /** The command that runs a class of this class path. */
    static List<String> java(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(arguments));
        return command;
    }

    /** Runs a command and returns what it printed. */
    static String process(List<String> command) {
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException(command.get(command.size() - 1) + " failed:\n" + output);
            }
            return output;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interruption);
        }
    }

    static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
