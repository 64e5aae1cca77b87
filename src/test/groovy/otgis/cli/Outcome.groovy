package otgis.cli

import static java.nio.charset.StandardCharsets.UTF_8

import groovy.transform.Immutable
import java.nio.file.Files
import java.nio.file.Path
import java.util.concurrent.TimeUnit
import otgis.cli.common.Console

/** What a command printed, and how it ended. */
@Immutable
class Outcome {
    /** Options for a JVM that does not live long enough to gain from optimising all its code. */
    static final List<String> BRIEF_RUN = ['@' + new File('src/test/resources/jvm.options').absolutePath,
            '-XX:CompilerDirectivesFile=' + new File('src/test/resources/jit.json').absolutePath]

    int code
    String out
    String err

    /** The option for a JVM that does no long sums, and needs no vector loops. */
    static final String QUICK_START = '-XX:TieredStopAtLevel=1'

    /** The class path without Spark's larger jars, which a new JVM would spend much of its start in searching. */
    static final String WITHOUT_SPARK = System.getProperty('java.class.path').tokenize(File.pathSeparator)
            .findAll { !(new File(it).name =~ /^(spark|hadoop|scala|netty|zstd|snappy|tink|jersey|jetty)/) }
            .join(File.pathSeparator)

    /**
     * Runs the otgis command in this JVM, or, once the archive is made, through its launcher and a resident. In this
     * JVM a script's run takes in the solves of all threads, so a specification that runs scripts must be @Isolated.
     */
    static Outcome of(Map options = [:], Object... arguments) {
        if (Installation.available) {
            return Installation.SHARED.otgis(options, arguments)
        }
        def out = new ByteArrayOutputStream()
        def err = new ByteArrayOutputStream()
        def input = new ByteArrayInputStream(((options.input ?: '') as String).getBytes(UTF_8))
        def console = new Console(
                input, new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), false, false, false)
        int code = Main.execute(console, arguments*.toString() as String[])
        new Outcome(code, out.toString(UTF_8).normalize(), err.toString(UTF_8).normalize())
    }

    /** Saves the text as test.groovy in the folder and runs it. */
    static Outcome ofScript(Path folder, String text, Object... flags) {
        of('run', Files.writeString(folder.resolve('test.groovy'), text), *flags)
    }

    /** The start of a command line for a JVM that has the classes of this one. */
    static List<String> java(String... options) {
        [Path.of(System.getProperty('java.home'), 'bin', 'java').toString(), '--add-modules=jdk.incubator.vector',
         '-XX:+UseParallelGC', *(options.any { it.startsWith('-Xmx') } ? [] : ['-XX:MaxNewSize=160m']),
         *BRIEF_RUN, '-cp', WITHOUT_SPARK, *options]
    }

    /**
     * Runs a process in the folder. The option 'meanwhile' is a closure that is given the process, and 'logs' is
     * another folder for what it prints.
     */
    static Outcome ofProcess(Map options = [:], Path folder, List command) {
        File out = Files.createTempFile(options.logs ?: folder, 'out', '.log').toFile()
        File err = Files.createTempFile(options.logs ?: folder, 'err', '.log').toFile()
        def builder = new ProcessBuilder(command*.toString()).directory(folder.toFile())
        options.environment?.each { name, value ->
            value == null ? builder.environment().remove(name) : builder.environment().put(name, value.toString())
        }
        Process process = builder.redirectOutput(out).redirectError(err).start()
        try {
            process.outputStream.withStream { it << (options.input ?: '') }
            options.meanwhile?.call(process, out)
            assert process.waitFor(5, TimeUnit.MINUTES)
            new Outcome(process.exitValue(), out.getText('UTF-8').normalize(), err.getText('UTF-8').normalize())
        } finally {
            process.destroyForcibly()
        }
    }
}
