package otgis.report

import static otgis.dsl.Words.*
import static otgis.pricing.ManyDates.*

import groovy.json.JsonSlurper
import java.nio.file.Files
import java.nio.file.Path
import otgis.pricing.OptionChain
import otgis.pricing.OptionQuote
import otgis.report.kind.Description
import otgis.report.plot.PanelBuilder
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
        'calibrate'        | 'fit'    | 'laws'        | 3    | 'smile of 2030-'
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

    def 'the printout and the page of a model lead with the fit, and show nothing that reads like a price'() {
        given:
        def model = calibrate { quotes chain(); moneyness grid(0, 2, 41) }
        int count = model.quotes.size()

        when:
        new Report('').add(model).add(model).saveHtml(folder.resolve('run.html'))
        String page = Files.readString(folder.resolve('run.html'))
        List<String> lines = Diagnosis.plain(model, '').readLines()*.replaceAll(' +', ' ')

        then:
        lines[1..2] == [" fit $count of $count quotes within bid and ask", ' worst miss none']*.toString()
        page.contains('<dl>\n<dt>fit</dt>') && page.contains("$count of $count quotes met")
        page.findAll('<dt>(cost|objective|bounds)') == []
    }

    def 'a quote that had to be widened counts as missed, by what the arbitrage was worth'() {
        given: 'the call at 110 is bid 0.5 above the mean of its neighbours, and lowering it is the cheapest repair'
        def expiry = EXPIRIES[0]
        def calls = [[100, 6], [110, 4.5], [120, 2]].collect { strike, price ->
            OptionQuote.call(expiry, strike, price, price)
        }

        when:
        def model = calibrate { quotes OptionChain.of(calls); forwards 100; discounts 1; widenQuotes() }
        String printout = Diagnosis.plain(model, '').replaceAll(' +', ' ')

        then:
        printout.contains("worst miss 0.5 below the bid of $expiry 110 call")
        printout.contains("$expiry 100 1 2 of 3 0.5")
    }

    def 'the pictures of bounds and hedges show their dates'() {
        given:
        def bounds = priceBounds {
            quotes chain(); expiries EXPIRIES; moneyness grid(0, 2, 31); payoff barrier(100, 80)
        }
        PanelBuilder panels = new PanelBuilder()

        when:
        Description about = new Description(bounds)
        about.parts[1].pictures().accept(panels)
        about.draw(panels)

        then:
        panels.last().x.dates ==
                EXPIRIES.collectEntries { [(it.toEpochDay() - EXPIRIES[0].toEpochDay()) as double, it] }
        panels.last().series[0].x().toList() == panels.last().x.dates.keySet().toList()
        panels.all[0].series*.label() == EXPIRIES*.toString()
    }

    def 'a hedge that is drawn alone names its dates only if it holds an option of each'() {
        given:
        def bounds = priceBounds {
            quotes chain(); expiries EXPIRIES[0, 1]; moneyness grid(0, 2, 31); payoff forwardStart(1)
        }

        expect:
        Plot.of(bounds.superHedge).toSvg().contains("held to expiry: ${EXPIRIES[0]} and ${EXPIRIES[1]}")
        Plot.of(Samples.hedge(true, 3)).toSvg().contains('held to expiry: first date and second date')
    }
}
