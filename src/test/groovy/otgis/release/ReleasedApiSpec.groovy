package otgis.release

import java.nio.file.Files
import java.nio.file.Path
import javax.tools.ToolProvider
import otgis.cli.Outcome
import otgis.testing.Signatures
import spock.lang.Specification
import spock.lang.TempDir

/** Holds today's classes and flags against those of each release. A release's lists are never edited. */
class ReleasedApiSpec extends Specification {
    static final String SAMPLE = '''package otgis.sample;
        abstract class Base<B> { public B shared(int count) { return null; } }
        public class Sample extends Base<Sample> {
            public static final int LIMIT = 3;
            public Sample() {}
            public java.util.List<String> names(double... weights) { return null; }
            public interface Listener { void heard(); }
        }'''

    @TempDir
    Path folder

    def 'every signature of #release.name is still there'() {
        given:
        List<String> promised = new File(release, 'api.txt').readLines()
        Set<String> offered = Signatures.ofLibrary()

        when:
        def lost = promised.findAll { !(it in offered) }

        then:
        promised.size() > 1000
        lost == []

        where:
        release << Releases.all()
    }

    def 'no record of #release.name has gained a component, which would break record patterns'() {
        given:
        List<String> promised = new File(release, 'api.txt').readLines()
        def loader = getClass().classLoader
        def records = promised*.takeBefore(':').unique().collect { loader.loadClass(it) }.findAll { it.record }

        expect:
        records.size() > 3
        records.every { type ->
            def own = promised.findAll { it.startsWith("$type.name:") }
            type.recordComponents.every { part -> own.any { it.contains(" $part.name()") } }
        }

        where:
        release << Releases.all()
    }

    def 'every flag of #release.name is still there'() {
        given:
        def promised = new File(release, 'flags.txt').readLines()
        def offered = promised*.takeBefore(':').unique().collectMany { command ->
            def help = Outcome.of(*command.tokenize().tail(), '--help').out
            help.findAll(/(?m)^ {2,6}((?:-\w, )?--[\w-]+=?)/) { "$command: ${it[1]}".toString() }
        }

        expect:
        promised.size() > 20
        promised - offered == []

        where:
        release << Releases.all()
    }

    def 'the check #verdict it when "#before" becomes "#after"'() {
        when:
        def lost = signaturesOf(SAMPLE) - signaturesOf(SAMPLE.replace(before, after))

        then:
        lost.empty == (verdict == 'allows')

        where:
        verdict   | before                   | after
        'refuses' | 'public B shared'        | 'B shared'
        'refuses' | 'int count'              | 'long count'
        'refuses' | 'int count)'             | 'int count) throws Exception'
        'refuses' | 'Base<Sample>'           | 'Base<Object>'
        'refuses' | 'List<String>'           | 'List<Object>'
        'refuses' | 'double...'              | 'double[]'
        'refuses' | 'public java'            | 'public static java'
        'refuses' | 'LIMIT = 3'              | 'LIMIT = 4'
        'refuses' | 'public Sample()'        | 'Sample()'
        'refuses' | 'public class'           | 'public final class'
        'refuses' | 'void heard();'          | 'void heard(); void more();'
        'allows'  | 'void heard();'          | 'void heard(); default void more() {}'
        'allows'  | 'public Sample() {}'     | 'public Sample() {} public void more() {}'
        'allows'  | 'Base'                   | 'Renamed'
    }

    private List<String> signaturesOf(String code) {
        Path classes = Files.createTempDirectory(folder, 'classes')
        Path source = Files.writeString(classes.resolve('Sample.java'), code)
        String[] flags = ['-proc:none', '-cp', classes, '-d', classes, source]
        assert ToolProvider.systemJavaCompiler.run(null, null, null, flags) == 0
        new URLClassLoader(classes.toUri().toURL()).withCloseable { loader ->
            ['Sample', 'Sample$Listener'].collectMany { Signatures.of(loader.loadClass("otgis.sample.$it")) }
        }
    }
}
