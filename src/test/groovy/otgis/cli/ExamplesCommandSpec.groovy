package otgis.cli

import spock.lang.Isolated
import spock.lang.Specification
import spock.lang.TempDir
import spock.util.environment.RestoreSystemProperties

@RestoreSystemProperties
@Isolated
class ExamplesCommandSpec extends Specification {
    @TempDir
    File home

    @TempDir
    File folder

    def setup() {
        new File(home, 'first.groovy').text = '// The first one.\n// Try otgis run\nreadMeasure("$scriptDir/law.csv")'
        new File(home, 'second.groovy').text = '// The second one.'
        ['law.csv', 'other.csv', 'otgis'].each { new File(home, it).text = it }
        System.setProperty('otgis.examples', home.path)
    }

    def 'the list shows each first line'() {
        expect:
        Outcome.of('examples').out.startsWith('first   The first one.\nsecond  The second one.\n')
    }

    def 'copying #name brings #files'() {
        expect:
        Outcome.of('examples', name, folder).code == 0
        folder.list().sort() == files as String[]

        where:
        name            | files
        'first'         | ['first.groovy', 'law.csv']
        'second.groovy' | ['second.groovy']
        'all'           | ['first.groovy', 'law.csv', 'second.groovy']
    }

    def 'an edited copy is replaced only by force'() {
        given:
        def edited = new File(folder, 'law.csv').tap { text = 'mine' }

        expect:
        Outcome.of('examples', 'first', folder).code == 2
        folder.list() == ['law.csv'] as String[]
        edited.text == 'mine'
        Outcome.of('examples', 'first', folder, '--force').code == 0
        edited.text == 'law.csv'
    }

    def 'an unknown name is refused with the nearest one'() {
        expect:
        Outcome.of('examples', 'frist', folder) ==
                new Outcome(2, '', "otgis: there is no example 'frist'; did you mean 'first'?\n")
    }
}
