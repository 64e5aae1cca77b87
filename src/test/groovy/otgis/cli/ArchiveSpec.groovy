package otgis.cli

import java.lang.module.ModuleFinder
import java.nio.file.Files
import java.nio.file.Path
import java.nio.file.StandardCopyOption
import javax.tools.ToolProvider
import otgis.ManualSpec
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification
import spock.lang.TempDir
import spock.util.concurrent.PollingConditions

/** Tries the packaged command as a user has it: unpacked in a path with spaces, and called through a link. */
@Requires({ Installation.available })
class ArchiveSpec extends Specification {
    /** The jars that only the command needs, which a Java project does not get. */
    static final String COMMAND_ONLY = /(groovy|jline|picocli|ejml-(?!core|ddense)).*/

    @Shared
    @TempDir
    Path root

    @Shared
    Path folder

    @Shared
    File home = Installation.SHARED.home.toFile()

    def setupSpec() {
        folder = Files.createDirectory(root.resolve('a folder'))
        Files.createSymbolicLink(folder.resolve('link'), folder.relativize(Installation.SHARED.launcher))
        // A cache of its own, which may be damaged, starts from the shared one's archive of classes.
        Path cache = Files.createDirectory(folder.resolve('the cache'))
        new File(Installation.SHARED.cache).eachFileMatch(~/classes-.*/) {
            Files.copy(it.toPath(), cache.resolve(it.name), StandardCopyOption.COPY_ATTRIBUTES)
        }
    }

    def 'it runs an example on the vector path, and Java says nothing'() {
        when:
        def copied = otgis('examples', 'martingale')
        def ran = otgis('run', 'martingale.groovy', '--json', 'out put.json', environment: [JAVA_OPTS: '-Xmx256m'])

        then:
        copied.code == 0
        ran.code == 0
        ran.out.contains('1.03915343')
        ran.err == ''
        Files.exists(folder.resolve('out put.json'))
        otgis('--version', environment: [JAVA_OPTS: null]).out =~ /(?s)^otgis \d.*loops: vector/
    }

    def 'the libraries for pictures and Fourier transforms draw no warning either'() {
        given:
        write '''line = grid(0, 1, 512)
            r = transport { from uniform(line) to line; cost squaredDistance; mean 0.4; epsilon 0.01; kernel 'fft' }
            plot(r.target).save('target.png')'''

        expect:
        otgis('run', 'test.groovy', '--quiet') == new Outcome(0, '', '')
    }

    def 'streams, options and exit codes pass through'() {
        given:
        write '''print System.in.text + System.getProperty('a') + System.getProperty('b')
            System.err.print 'own'
            System.exit(7)'''

        and:
        def options = [JAVA_OPTS: '-Da=* -XX:+UseSerialGC', OTGIS_OPTS: '-Db=2']

        expect:
        otgis('run', 'test.groovy', input: 'in ', environment: options) == new Outcome(7, 'in *2', 'own')
    }

    def 'an edited script and a damaged or missing cache change nothing'() {
        given:
        write 'print 1'
        assert otgis('run', 'test.groovy').out == '1'
        write 'print 2'

        expect:
        otgis('run', 'test.groovy') == new Outcome(0, '2', '')

        when:
        folder.resolve('the cache').toFile().eachFileRecurse { file ->
            if (file.file && !file.name.endsWith('.seal')) {
                file.writable = true
                new RandomAccessFile(file, 'rw').withCloseable { it.length = file.length() >> 1 }
            }
        }

        then:
        otgis('run', 'test.groovy') == new Outcome(0, '2', '')
        otgis('run', 'test.groovy', environment: [OTGIS_CACHE: 'test.groovy/cache']) == new Outcome(0, '2', '')
    }

    def 'the script cache sees that a jar on the class path has changed'() {
        given: 'a constant that the compiler copies into the script'
        write '@groovy.transform.CompileStatic int limit() { extra.Tool.LIMIT }; print limit()'

        expect:
        [1, 22].collect { limit ->
            ClassPathSpec.jarWith(folder, limit)
            otgis('run', 'test.groovy', '--classpath', 'tool.jar').out
        } == ['1', '22']
        otgis('run', 'test.groovy').code == 1
    }

    def 'a signal stops a solve, which says how far it came'() {
        given:
        write '''transport {
            from uniform([0, 1]) to measure([0, 1], [0.4, 0.6])
            cost distance; epsilon 1; method 'gis'; maxIterations 2e9
            stopWhen { if (it.iteration == 5) { println 'solving' }; false }
        }'''

        when:
        def outcome = otgis('run', 'test.groovy', meanwhile: { Process process, File out ->
            new PollingConditions(timeout: 60).eventually { assert out.text.contains('solving') }
            process.destroy()
        })

        then:
        outcome.code == 128 + 15
        outcome.err =~ /test.groovy:1: .*interrupted.*residual/
    }

    def 'a wrong JAVA_HOME is named'() {
        expect:
        with(otgis('--version', environment: [JAVA_HOME: folder])) {
            code == 2
            err.contains('JAVA_HOME')
        }
    }

    def 'every bundled library has the whole text of its licence'() {
        expect:
        libraries().size() > 20
        libraries()*.name.findAll { jar ->
            def text = licenceOf(jar)
            boolean apache = text.contains('TERMS AND CONDITIONS FOR USE, REPRODUCTION')
            boolean bsdOrMit = text =~ /(?s)Copyright .*(Redistribution and use in|Permission is hereby granted)/
            !apache && !bsdOrMit
        } == []
    }

    def 'the licence of #library names its holder'() {
        expect:
        licenceOf(libraries()*.name.find { it.startsWith(library) }) =~ /Copyright .*$holder/

        where:
        library        | holder
        'JTransforms'  | 'Piotr Wendykier'
        'JLargeArrays' | 'University of Warsaw'
        'jline-reader' | 'the original author or authors'
        'stax2-api'    | 'FasterXML'
        'fastcsv'      | 'Oliver Siegmar'
        'groovy-5'     | 'The Apache Software Foundation'
    }

    def "a program on the module path runs with the manual's descriptor"() {
        given:
        def jars = libraries().findAll { !(it.name ==~ COMMAND_ONLY) } + libraryJar()
        def descriptor = ManualSpec.samples(new File('src/docs/java.md'), 'text').find { it.contains('requires otgis') }
        def source = Files.writeString(folder.resolve('module-info.java'), descriptor)
        def path = jars.join(File.pathSeparator)
        def classes = folder.resolve('module')
        String[] flags = ['-p', path, '-d', classes, source, 'src/test/resources/module/app/Main.java']
        assert ToolProvider.systemJavaCompiler.run(null, null, null, flags) == 0

        when:
        def outcome = Outcome.ofProcess(folder, [Outcome.java()[0], '-Djava.awt.headless=true',
                '-p', path + File.pathSeparator + classes, '-m', 'app/app.Main'])

        then: 'it reads, solves, draws and writes'
        outcome.err == ''
        outcome.code == 0

        and: 'no library is left out, though the program may not have called it'
        def modules = ModuleFinder.of(*jars*.toPath()).findAll()*.descriptor()*.name()
        modules - outcome.out.readLines() - 'org.jspecify' == []
    }

    private List<File> libraries() {
        new File(home, 'lib').listFiles().findAll { it.name != 'otgis.jar' }
    }

    private static File libraryJar() {
        new File(System.getProperty('otgis.archive').replace('.tar.gz', '.jar'))
    }

    private String licenceOf(String jar) {
        def folders = new File(home, 'licenses').listFiles().findAll { jar.startsWith(it.name + '-') }
        folders.collectMany { it.listFiles().toList() }*.text.join('\n')
    }

    private void write(String script) {
        Files.writeString(folder.resolve('test.groovy'), script)
    }

    private Outcome otgis(Map options = [:], String... arguments) {
        def usual = [JAVA_HOME: System.getProperty('java.home'), OTGIS_CACHE: folder.resolve('the cache'),
                     OTGIS_RESIDENT: 0, JAVA_OPTS: Outcome.QUICK_START]
        def environment = usual + (options.environment ?: [:])
        Outcome.ofProcess(options + [environment: environment], folder, [folder.resolve('link'), *arguments])
    }
}
