package otgis.cli.spark;

import java.io.IOException;
import java.io.Serializable;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction2;

/**
 * One run on an executor. otgis and its libraries get a class loader that sees only the JDK beside them, so Spark's
 * versions of Jackson, Commons and the rest never stand in for ours, nor ours for Spark's.
 */
final class SweepTask extends AbstractFunction2<TaskContext, Iterator<String>, String> implements Serializable {
    private static final long serialVersionUID = 1;

    /** An executor loads otgis and compiles the script once. */
    private static final Map<String, BiFunction<String, Integer, String>> LOADED = new ConcurrentHashMap<>();

    private final String archive;

    SweepTask(String archive) {
        this.archive = archive;
    }

    @Override
    @SuppressWarnings("deprecation") // Earlier Sparks have only cpus().
    public String apply(TaskContext context, Iterator<String> tasks) {
        Thread thread = Thread.currentThread();
        ClassLoader sparkLoader = thread.getContextClassLoader();
        try {
            BiFunction<String, Integer, String> runs = LOADED.computeIfAbsent(archive, SweepTask::load);
            thread.setContextClassLoader(runs.getClass().getClassLoader());
            return runs.apply(tasks.next(), context.cpus());
        } finally {
            thread.setContextClassLoader(sparkLoader);
        }
    }

    @SuppressWarnings("unchecked") // The two loaders share only the JDK's types.
    private static BiFunction<String, Integer, String> load(String archive) {
        Path unpacked = Path.of(SparkFiles.get(archive)).toAbsolutePath();
        try (Stream<Path> entries = Files.list(unpacked.resolve("lib"))) {
            List<URL> urls = new ArrayList<>();
            for (Path entry : entries.sorted().toList()) {
                urls.add(entry.toUri().toURL());
            }
            ClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
            Thread.currentThread().setContextClassLoader(loader);
            return (BiFunction<String, Integer, String>) loader.loadClass("otgis.cli.sweep.ExecutorRuns")
                    .getConstructor(Path.class)
                    .newInstance(unpacked);
        } catch (IOException | ReflectiveOperationException failure) {
            throw new IllegalStateException("cannot start otgis from " + unpacked, failure);
        }
    }
}
