package otgis

import groovy.json.JsonSlurper
import java.nio.file.Files
import java.nio.file.Path
import otgis.cli.Outcome
import spock.lang.Shared
import spock.lang.Specification
import spock.lang.TempDir
import spock.util.EmbeddedSpecRunner

/** Runs the code samples of the README and the manual. A page's samples run in order and share their variables. */
class ManualSpec extends Specification {
    static final List<String> JAVA_IMPORTS = [
            'otgis', 'otgis.error', 'otgis.io', 'otgis.measure', 'otgis.pricing', 'otgis.report', 'otgis.result',
            'java.nio.file', 'java.util', 'org.ejml.data'].collect { "import ${it}.*;".toString() }

    @Shared
    @TempDir
    Path folder

    /** For each page and language, why its samples failed; empty if they ran. */
    @Shared
    Map<String, String> failures

    def setupSpec() {
        pages().findAll { scripts(it) }.each { writeGroovy(it, folderFor("groovy-$it.name")) }
        pages().findAll { samples(it, 'java') }.each { writeJava(it, folderFor("java-$it.name")) }
        Path answer = folder.resolve('failures.json')
        def command = Outcome.java('-ea', SampleRunner.name, "$folder/pages", "$answer")
        def outcome = Outcome.ofProcess(Files.createDirectory(folder.resolve('work')), command, logs: folder)
        assert outcome.code == 0
        failures = new JsonSlurper().parse(answer.toFile(), 'UTF-8')
    }

    def 'the Groovy samples of #page run'() {
        expect:
        failures["groovy-$page.name"] == ''

        where:
        page << pages().findAll { scripts(it) }
    }

    def 'the Java samples of #page run'() {
        expect:
        failures["java-$page.name"] == ''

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

    private Path folderFor(String name) {
        Path place = Files.createDirectories(folder.resolve("pages/$name"))
        Files.walk(Path.of('scripts')).withCloseable { files -> files.each { Files.copy(it, place.resolve(it)) } }
        place
    }

    /** One file for each sample, so that a failure names its place on the page. */
    private static void writeGroovy(File page, Path place) {
        def calls = scripts(page).withIndex().collect { sample, index ->
            Files.writeString(place.resolve("sample-${index + 1}.groovy"), sample)
            "evaluate(new File('sample-${index + 1}.groovy'))"
        }
        Files.writeString(place.resolve('page.groovy'), calls.join('\n'))
    }

    private static void writeJava(File page, Path place) {
        def (imports, statements) = samples(page, 'java').join('\n').readLines().split { it.startsWith('import ') }
        def start = 'public class Samples { public static void main(String[] args) throws Exception {'
        Files.write(place.resolve('Samples.java'), JAVA_IMPORTS + imports + start + statements + '}}')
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
