package otgis.cli

import java.nio.file.Files
import java.nio.file.Path
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification
import spock.lang.TempDir
import spock.util.concurrent.PollingConditions

/** Tries the packaged command as a user has it: unpacked in a path with spaces, and called through a link. */
@Requires({ !os.windows && sys['otgis.archive'] })
class ArchiveSpec extends Specification {
    @Shared
    @TempDir
    Path root

    @Shared
    Path folder

    def setupSpec() {
        folder = Files.createDirectory(root.resolve('a folder'))
        assert Outcome.ofProcess(folder, ['tar', 'xzf', System.getProperty('otgis.archive')]).code == 0
        def home = folder.toFile().listFiles().find { it.directory }
        Files.createSymbolicLink(folder.resolve('link'), Path.of(home.name, 'bin', 'otgis'))
    }

    def 'it runs an example on the vector path, and Java says nothing'() {
        when:
        def copied = otgis('examples', 'martingale')
        def ran = otgis('run', 'martingale.groovy', '--json', 'out put.json', environment: [OTGIS_OPTS: '-Xmx256m'])

        then:
        copied.code == 0
        ran.code == 0
        ran.out.contains('1.03915343')
        ran.err == ''
        Files.exists(folder.resolve('out put.json'))
        otgis('--version').out =~ /(?s)^otgis \d.*loops: vector/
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

    private void write(String script) {
        Files.writeString(folder.resolve('test.groovy'), script)
    }

    private Outcome otgis(Map options = [:], String... arguments) {
        def usual = [JAVA_HOME: System.getProperty('java.home'), OTGIS_CACHE: folder.resolve('the cache')]
        def environment = usual + (options.environment ?: [:])
        Outcome.ofProcess(options + [environment: environment], folder, [folder.resolve('link'), *arguments])
    }
}
