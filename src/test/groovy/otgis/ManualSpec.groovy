package otgis

import java.nio.file.Files
import java.nio.file.Path
import otgis.cli.Main
import otgis.cli.Outcome
import spock.lang.Specification
import spock.lang.TempDir
import spock.util.EmbeddedSpecRunner

/** Runs the code samples of the README and the manual. A page's samples run in order and share their variables. */
class ManualSpec extends Specification {
    static final List<String> JAVA_IMPORTS = [
            'otgis', 'otgis.error', 'otgis.io', 'otgis.measure', 'otgis.pricing', 'otgis.report', 'otgis.result',
            'java.nio.file', 'java.util', 'org.ejml.data'].collect { "import ${it}.*;".toString() }

    @TempDir
    Path folder

    def setup() {
        Path examples = Path.of('scripts')
        Files.walk(examples).withCloseable { files -> files.each { Files.copy(it, folder.resolve(it)) } }
    }

    def 'the Groovy samples of #page run'() {
        given: 'one file for each sample, so that a failure names its place on the page'
        def calls = scripts(page).withIndex().collect { sample, index ->
            Files.writeString(folder.resolve("sample-${index + 1}.groovy"), sample)
            "evaluate(new File('sample-${index + 1}.groovy'))"
        }
        Files.writeString(folder.resolve('page.groovy'), calls.join('\n'))

        when:
        def outcome = Outcome.ofProcess(folder, Outcome.java(Main.name, 'run', 'page.groovy', '--quiet'))

        then:
        outcome.code == 0

        where:
        page << pages().findAll { scripts(it) }
    }

    def 'the Java samples of #page run'() {
        given:
        def (imports, statements) = samples(page, 'java').join('\n').readLines().split { it.startsWith('import ') }
        def lines = JAVA_IMPORTS + imports + 'class Samples { public static void main(String[] args) throws Exception {'
        Files.write(folder.resolve('Samples.java'), lines + statements + '}}')

        when:
        def outcome = Outcome.ofProcess(folder, Outcome.java('-ea', 'Samples.java'))

        then:
        outcome.code == 0

        where:
        page << pages().findAll { samples(it, 'java') }
    }

    def 'the specifications shown in #page pass'() {
        expect:
        specifications(page).every { new EmbeddedSpecRunner().run(it).testsSucceededCount > 0 }

        where:
        page << pages().findAll { specifications(it) }
    }

    def 'the links of #page lead to files'() {
        given:
        def prose = page.getText('UTF-8').replaceAll('(?s)```.*?```|`[^`\n]*`', '')
        def links = prose.findAll(/]\(([^)#:]+)[)#]/) { it[1] }

        expect:
        links.findAll { !new File(page.absoluteFile.parentFile, it).exists() } == []

        where:
        page << pages()
    }

    static List<File> pages() {
        [new File('README.md'), *new File('src/docs').listFiles().sort()].findAll { it.file && it.name.endsWith('.md') }
    }

    static List<String> samples(File page, String language) {
        page.getText('UTF-8').normalize().findAll("(?ms)^ *```$language *\n(.*?)^ *```") { it[1] }
    }

    static List<String> specifications(File page) {
        samples(page, 'groovy').findAll { it.contains('extends Specification') }
    }

    static List<String> scripts(File page) {
        samples(page, 'groovy') - specifications(page)
    }
}
