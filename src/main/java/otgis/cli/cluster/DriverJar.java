package otgis.cli.cluster;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;
import otgis.error.BadInputException;

/** The application for {@code spark-submit}: the package {@code otgis.cli.spark} alone, so no library meets Spark's. */
final class DriverJar {
    static final String MAIN_CLASS = "otgis.cli.spark.SweepDriver";

    private static final String PACKAGE = "otgis/cli/spark/";
    private static final List<String> CLASSES = List.of("SweepDriver", "SweepTask");

    private DriverJar() {}

    static Path write(Path folder, SparkHome spark) throws IOException {
        // The launcher builds a checkout without Spark, and puts the sources in the classes' place.
        boolean built = DriverJar.class.getResource("/" + PACKAGE + CLASSES.get(0) + ".class") != null;
        if (!built) {
            compile(folder, spark);
        }
        Path jar = folder.resolve("otgis-sweep.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), new Manifest())) {
            for (String name : CLASSES) {
                String entry = PACKAGE + name + ".class";
                out.putNextEntry(new JarEntry(entry));
                out.write(built ? resource(entry) : Files.readAllBytes(folder.resolve(entry)));
            }
        }
        return jar;
    }

    private static void compile(Path folder, SparkHome spark) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new BadInputException("in a checkout --master needs a JDK; set JAVA_HOME to one");
        }
        String jars = spark.jars().stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        List<String> arguments =
                new ArrayList<>(List.of("--release", "17", "-proc:none", "-cp", jars, "-d", folder.toString()));
        for (String name : CLASSES) {
            arguments.add(Files.write(folder.resolve(name + ".java"), resource(PACKAGE + name + ".java"))
                    .toString());
        }
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        if (compiler.run(null, log, log, arguments.toArray(String[]::new)) != 0) {
            throw new BadInputException("the Spark of " + spark.submit() + " does not fit; otgis needs 3.5 or later\n"
                    + log.toString(Charset.defaultCharset()));
        }
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(DriverJar.class.getResourceAsStream("/" + name), name)) {
            return in.readAllBytes();
        }
    }
}
