package otgis.pricing

import static java.lang.Math.abs
import static otgis.dsl.Words.*
import static otgis.testing.KnownMarket.days

import groovy.json.JsonOutput
import groovy.json.JsonSlurper
import java.nio.file.Path
import java.time.LocalDate
import java.util.zip.GZIPOutputStream
import otgis.error.BadInputException
import otgis.pricing.saved.ModelDocuments
import otgis.report.Diagnosis
import otgis.testing.KnownMarket
import spock.lang.Specification
import spock.lang.TempDir

/** Models that are saved and read again. The files of version 1 in the resources must open in every later release. */
class SavedModelSpec extends Specification {
    static final List<LocalDate> DATES = days(90, 180, 270)
    static final OptionChain FLAT = KnownMarket.blackScholes(0.2).chain(DATES, (80..120).step(10) as double[], 0.03)
    static final File POINTS = new File('src/test/resources/models/points-v1.json')
    static final File CELLS = new File('src/test/resources/models/cells-v1.json')

    @TempDir
    Path folder

    def 'a model on #where gives the same bits after it is read'() {
        given:
        MarketModel model = calibrate { block -> block.quotes FLAT; words(block) }
        def trade = europeanCall(100).knockOut(below: 91)

        when:
        save(model, folder.resolve('model.json'))
        MarketModel again = readModel(folder.resolve('model.json'))

        then:
        again.price(trade) == model.price(trade)
        again.sample(50, 3) == model.sample(50, 3)
        again.paths.sample(50, 3) == model.paths.sample(50, 3)
        again.risk(trade).properties == model.risk(trade).properties
        again.impliedVolatility(DATES[0], 97) == model.impliedVolatility(DATES[0], 97)
        again.quotes == model.quotes
        again.widenings == model.widenings
        Diagnosis.plain(again, '') == Diagnosis.plain(model, '')
        ModelDocuments.write(again) == ModelDocuments.write(model)

        where:
        where               | words
        'cells'             | { it.expiries DATES[0, 2] }
        'a grid of its own' | { it.observing '2030-05-05'; it.moneyness grid(0.1, 2.1, 11); it.widenQuotes() }
    }

    def 'files of version 1 open'() {
        when:
        MarketModel points = readModel(POINTS)
        MarketModel cells = readModel(CELLS)

        then:
        abs(points.price(forwardStart(1)) - 5.499832840705955) < 1e-12
        abs(points.price(barrier(100, 85)) - 8.895484889304418) < 1e-12
        points.sample(1, 7)[0] as List == [101.40601120733568d, 81.73513248554183d, 92.64380358534684d]
        points.instruments*.toString() == ['forwardStart(1) 5/5.5']
        abs(cells.price(europeanCall(107)) - 3.2427) < 2e-4
    }

    def 'the market of a model that was read keeps its ready instruments, and says which it lost'() {
        given:
        MarketModel first = readModel(POINTS)
        MarketModel model = calibrate {
            quotes first.market
            moneyness first.moneyness
            instrument { s1, s2, s3 -> s2 }.between(0, 200)
            startFrom first
        }

        when:
        Market read = ModelDocuments.read(ModelDocuments.write(model)).market
        MarketModel again = calibrate { quotes read; moneyness first.moneyness }

        then:
        model.notes.any { it.startsWith('startFrom was not used') }
        again.instruments*.trade() == ['forwardStart(1)']
        abs(again.price(forwardStart(1)) - 5.5) < 1e-3
        again.notes.any { it.contains("the instrument 'a payoff 0/200' counts here only if it is given again") }
    }

    def 'after observing, and in its file, a model lists its instruments over the dates of their quotes'() {
        given:
        MarketModel model = readModel(POINTS)
        MarketModel observed = model.observing('2030-03-01')
        save(observed, folder.resolve('observed.json'))

        expect:
        [observed, readModel(folder.resolve('observed.json')).observing('2030-02-01')].each { later ->
            assert later.instruments*.trade() == ['forwardStart(1)']
            assert later.instruments[0].price() == later.price(forwardStart(1), dates: model.dates)
            assert later.constraint('forwardStart(1)').value == later.instruments[0].price()
            assert later.market.instruments == []
            assert later.market.terms.notes().any { it.contains('quoted over fewer dates') }
        }
    }

    def 'another layout, order of keys, encoding or gzip changes nothing'() {
        given:
        def document = new JsonSlurper().parse(POINTS)
        File file = folder.resolve('model.json.gz').toFile()
        String text = JsonOutput.toJson(new TreeMap(document)).replace('"version":1', '"version":1.0')
        new GZIPOutputStream(file.newOutputStream()).withStream { it.write(text.getBytes('UTF-16')) }

        expect:
        ModelDocuments.write(readModel(file)) == ModelDocuments.write(readModel(POINTS))
    }

    def 'a changed file is refused, because #cause'() {
        given:
        def document = new JsonSlurper().parse(POINTS)
        change(document)

        expect:
        refusal(JsonOutput.toJson(document)).contains(cause)

        where:
        change                                          | cause
        ({ it.version = 2 })                            | 'this model has version 2 of the format'
        ({ it.remove('format') })                       | 'this is not a saved model'
        ({ it.market.remove('spot') })                  | 'market.spot is missing'
        ({ it.market.dates[1].forward = '101' })        | 'market.dates[1].forward must be a number'
        ({ it.market.dates[2].discount = -1 })          | 'market.dates[2].discount must be positive'
        ({ it.market.dates[1].date = '2030-02-02' })    | 'market.dates[1].date is not after the date before it'
        ({ it.market.dates[0].forward *= 1.1 })         | 'to its quote SYN 2030-06-21'
        ({ it.points[3] = 0 })                          | 'points[3] is not above the one before it'
        ({ it.points[6] += 0.01 })                      | 'plans[0] is no martingale'
        ({ it.laws[1][6] = 0 })                         | 'laws[1] has the mass 0.'
        ({ it.laws[0].remove(0) })                      | 'laws[0] has 16 entries, but the grid has 17 points'
        ({ it.plans.remove(1) })                        | 'plans has 1 entries, but needs 2'
        ({ it.plans[1].swap(5, 6) })                    | 'plans[1] does not add up to the laws of its two dates'
        ({ it.plans[0][2] = 'AAAA' })                   | 'plans[0][2] has 3 bytes'
        ({ it.plans[0][2] = '?' })                      | 'plans[0][2] is not Base64'
        ({ it.instruments[0].terms = 'swaption 1' })    | 'its checksum does not match'
        ({ it.market.spot = 99 })                       | 'its checksum does not match'
    }

    def 'a file that is cut short anywhere is refused as that'() {
        given:
        String text = POINTS.text.trim()

        expect:
        (1..<text.length()).step(211).every { refusal(text.take(it)).contains('is cut short: it ends before') }
    }

    def 'a file of another kind is refused, and so is a name that promises one'() {
        when:
        save(readModel(POINTS), folder.resolve('model.csv'))

        then:
        BadInputException error = thrown()
        error.message.endsWith('a model is saved as .json')
        refusal('# otgis hedge v1\nitem,quantity\n').endsWith('is not a saved model, which is one JSON object')
        refusal('').endsWith('is empty')
    }

    private String refusal(String text) {
        File file = folder.resolve('changed.json').toFile()
        file.text = text
        try {
            readModel(file)
            'it was read'
        } catch (BadInputException refused) {
            assert refused.message.startsWith(file.path)
            refused.message
        }
    }
}
