package otgis.cli

import java.nio.file.Files
import java.nio.file.Path

/** The packaged command as a user has it, with a folder to work in and residents of its own. */
class Installation implements Closeable {
    /** Where the archive is unpacked, once for all who leave it as it is. */
    private static final Path ROOT = available ? unpack() : null

    static final Installation SHARED = available ? prepared() : null

    final Path home
    final Path launcher
    final Path folder
    final Path runtime

    /** The folder for what speeds up a start; none if it is empty. */
    final String cache

    Installation() {
        this(ROOT, ROOT.resolve('the cache').toString())
    }

    private Installation(Path root, String cache) {
        this.cache = cache
        home = root.toFile().listFiles().find { it.name.startsWith('otgis') }.toPath()
        launcher = home.resolve('bin/otgis')
        Path own = Files.createTempDirectory(root, 'user')
        folder = Files.createDirectory(own.resolve('the work'))
        runtime = Files.createDirectory(own.resolve('run time'))
    }

    /** One whose files may be changed. It keeps no cache, which every change would have to fill again. */
    static Installation apart() {
        new Installation(unpack(), '')
    }

    static boolean isAvailable() {
        System.getProperty('otgis.archive') && !System.getProperty('os.name').startsWith('Windows')
    }

    private static Path unpack() {
        Path root = Files.createTempDirectory('an archive').toRealPath()
        assert Outcome.ofProcess(root, ['tar', 'xzf', System.getProperty('otgis.archive')]).code == 0
        // A resident whose folder has gone leaves by itself.
        Runtime.runtime.addShutdownHook { root.toFile().deleteDir() }
        root
    }

    /** The first command fills the cache, so that those which then run side by side do not each do that. */
    private static Installation prepared() {
        new Installation().tap { assert otgis('--version', environment: [JAVA_OPTS: null]).code == 0 }
    }

    /** Saves the text as test.groovy and runs it. */
    Outcome run(Map options = [:], String text, Object... flags) {
        Files.writeString(folder.resolve('test.groovy'), text)
        otgis(options, 'run', 'test.groovy', *flags)
    }

    /** Takes the options of {@link Outcome#ofProcess}, and 'in' for another folder. */
    Outcome otgis(Map options = [:], Object... arguments) {
        process(options, [launcher, *arguments])
    }

    /** Runs a line of the shell, in which $OTGIS is the launcher. */
    Outcome shell(Map options = [:], String line) {
        process(options, ['sh', '-c', line])
    }

    Outcome process(Map options = [:], List command) {
        // In so small a heap a resident does not warm up, which would take the cores from other specifications.
        def usual = [JAVA_HOME: System.getProperty('java.home'), OTGIS_CACHE: cache,
                     XDG_RUNTIME_DIR: runtime, OTGIS_RESIDENT: 1, OTGIS: launcher, CI: null, LC_ALL: 'C.UTF-8',
                     JAVA_OPTS: "-Xmx256m $Outcome.QUICK_START"]
        def all = options + [environment: usual + (options.environment ?: [:]), logs: folder.parent]
        Outcome.ofProcess(all, (options.in ?: folder) as Path, command)
    }

    /** The folders of the residents. */
    List<File> getResidents() {
        runtime.toFile().listFiles().collectMany { it.listFiles().findAll { it.name.endsWith('.jvm') } }
    }

    /** Their JVMs. */
    List<ProcessHandle> getJvms() {
        ProcessHandle.allProcesses().toList().findAll { process ->
            def info = process.info()
            info.command().orElse('').endsWith('/java') && info.commandLine().orElse('').contains("resident=$runtime")
        }
    }

    @Override
    void close() {
        jvms*.destroyForcibly()
    }
}
