package otgis

import java.nio.file.Path
import otgis.cli.Main
import otgis.cli.Outcome
import spock.lang.Specification
import spock.lang.TempDir

class ExamplesSpec extends Specification {
    @TempDir
    Path folder

    def 'the example #name is described, and runs where it is copied to'() {
        when:
        def copied = Outcome.of('examples', name, folder)
        def ran = Outcome.ofProcess(folder, Outcome.java(Main.name, 'run', name))

        then:
        new File('scripts', name).readLines()[0] ==~ '// [A-Z].*\\.'
        copied.code == 0
        ran.code == 0
        ran.out.contains('converged') || ran.out.contains('stopped')

        where:
        name << new File('scripts').list().findAll { it.endsWith('.groovy') }.sort()
    }
}
