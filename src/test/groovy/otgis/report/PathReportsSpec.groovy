package otgis.report

import static otgis.dsl.Words.*
import static otgis.pricing.ManyDates.*

import groovy.json.JsonSlurper
import java.nio.file.Files
import java.nio.file.Path
import spock.lang.Specification
import spock.lang.TempDir

class PathReportsSpec extends Specification {
    @TempDir
    Path folder

    def 'the printout of #kind leads with "#leads", its JSON has #field, and its page shows #picture'() {
        given:
        def result = solve()
        Report report = new Report('').add(result)

        when:
        report.saveJson(folder.resolve('run.json'))
        report.saveHtml(folder.resolve('run.html'))
        String printout = Diagnosis.plain(result, '')
        String page = Files.readString(folder.resolve('run.html'))

        then:
        printout.startsWith("$kind\n  $leads")
        printout.contains('residual') == !(kind in ['priceBounds', 'calibrate'])
        Diagnosis.illustrated(result, '', 80).contains(leads)
        new JsonSlurper().parse(folder.resolve('run.json').toFile(), 'UTF-8').solves[0][field].size() == size
        page.contains('residual') && page.contains(picture)

        where:
        kind               | leads    | field         | size | picture
        'paths'            | 'status' | 'laws'        | 2    | 'sampled paths'
        'adaptedTransport' | 'status' | 'constraints' | 2    | 'plan'
        'calibrate'        | 'size'   | 'laws'        | 3    | 'smile of 2030-'
        'priceBounds'      | 'lower'  | 'upperLaws'   | 3    | 'held until'
        solve << [
                { -> paths { through dirac(0), uniform([-1, 1]); epsilon 1 } },
                { -> adaptedTransport { from dirac(0, 1) to dirac(1, 1); stepCost distance; epsilon 0 } },
                { -> calibrate { quotes chain(); moneyness grid(0, 2, 41) } },
                { ->
                    priceBounds { quotes chain(); expiries EXPIRIES; moneyness grid(0, 2, 31); payoff barrier(100, 80) }
                },
        ]
    }
}
