package otgis.cli.resident

import static otgis.cli.resident.ScriptReach.ENVIRONMENT
import static otgis.cli.resident.ScriptReach.PROCESS
import static otgis.cli.resident.ScriptReach.RUN

import java.nio.file.Files
import java.nio.file.Path
import otgis.cli.Outcome
import spock.lang.Isolated
import spock.lang.Specification
import spock.lang.TempDir

@Isolated
class ScriptReachSpec extends Specification {
    @TempDir
    Path folder

    def '#text needs its own #reach'() {
        expect:
        ScriptReach.ofText(text) == reach

        where:
        text                                       | reach
        'println System.nanoTime()'                | RUN
        "System.getProperty('a'); System.exit(1)"  | RUN
        'import java.util.concurrent.TimeUnit'     | RUN
        "readMeasure('~/dev/law.csv')"             | RUN
        'System.env.HOME'                          | ENVIRONMENT
        "System.getenv('HOME')"                    | ENVIRONMENT
        "readMeasure('/dev/stdin')"                | PROCESS
        "'ls'.execute()"                           | PROCESS
        'file.deleteOnExit()'                      | PROCESS
        "System.setProperty('otgis.threads', '1')" | PROCESS
        'List.metaClass.mean = { }'                | PROCESS
        'import java.util.logging.Logger'          | PROCESS
        'new javax.swing.JFrame()'                 | PROCESS
    }

    def 'a helper counts, and so do its own: #call'() {
        given:
        def script = Files.writeString(folder.resolve('main.groovy'), call)
        Files.writeString(folder.resolve('first.groovy'), 'evaluate(new File(scriptDir, "second.groovy"))')

        expect:
        ['evaluate(new File(scriptDir, "first.groovy"))', 'System.console()'].collect { second ->
            Files.writeString(folder.resolve('second.groovy'), second)
            ScriptReach.of(script)
        } == [ENVIRONMENT, PROCESS]

        where:
        call << ["evaluate(new File(scriptDir, 'first.groovy'))", 'evaluate(new File("$scriptDir/first.groovy"))']
    }

    def 'a resident takes every example'() {
        given:
        def examples = new File('scripts').listFiles().findAll { it.name.endsWith('.groovy') }

        expect:
        examples.findAll { ScriptReach.of(it.toPath()) != RUN } == []
    }

    def 'the warm-up script #script.name runs in a resident, and solves'() {
        when:
        def outcome = Outcome.ofScript(folder, script.text, '--set', 'seed=1')

        then:
        ScriptReach.ofText(script.text) == RUN
        outcome.code == 0
        outcome.out.contains('converged')

        where:
        script << new File('src/main/resources/otgis/cli/resident').listFiles()
    }
}
