package otgis.pricing

import static java.lang.Math.*
import static otgis.dsl.Words.*
import static otgis.testing.KnownMarket.days
import static otgis.testing.KnownMarket.years

import java.time.LocalDate
import otgis.error.BadInputException
import otgis.pricing.internal.Black
import otgis.testing.KnownMarket
import spock.lang.Shared
import spock.lang.Specification

/** A model's risk, against Black and Scholes's and against calibrations to shifted quotes. */
class RiskSpec extends Specification {
    static final double VOLATILITY = 0.25
    static final List<LocalDate> DATES = days(90, 180, 300)
    static final double[] STRIKES = (50..190).step(5) as double[]
    static final OptionChain FLAT = KnownMarket.blackScholes(VOLATILITY).withRates(0, 0).chain(DATES, STRIKES, 0.01)

    @Shared
    MarketModel model = calibrate { quotes FLAT; spot 100 }

    def "on a flat chain #trade has Black and Scholes's risk"() {
        given:
        def price = { double spot, int expiry = -1, double rise = 0 ->
            def volatilities = (0..2).collect { VOLATILITY + (it == expiry ? rise : 0d) }
            truth(new TermVolatilities(spot, DATES.collect { years(it) }, volatilities))
        }
        double delta = price(100.5d) - price(99.5d)
        double gamma = 4 * (price(100.5d) - 2 * price(100d) + price(99.5d))
        def vegas = (0..2).collect { (price(100d, it, 1e-4d) - price(100d, it, -1e-4d)) / 2e-4d }

        when:
        Risk risk = model.risk(trade)

        then:
        risk.price == model.price(trade)
        abs(risk.delta - delta) <= 0.01 * abs(delta) + 1e-12
        abs(risk.gamma - gamma) <= 0.02 * abs(gamma) + 1e-12
        (0..2).every { abs(risk.vegas[it] - vegas[it]) < 0.01 * vegas.sum { abs(it) } }
        abs(risk.vega / vegas.sum() - 1) < 0.015

        where:
        trade                                  | truth
        europeanCall(103)                      | { it.europeanCall(103) }
        europeanCall(140)                      | { it.europeanCall(140) }
        digital(117)                           | { it.digital(117) }
        europeanCall(100).knockOut(above: 125) | { it.upAndOut(100, 125) }
        forwardStart(1.05)                     | { it.forwardStart(1.05d) }
        asian(102)                             | { it.asian(102) }
        cliquet(0, 0.2).after(100)             | { it.cliquet(100, 0.2d) }
        varianceSwap()                         | { it.varianceSwap() }
    }

    def 'options that expire today have no vega, and leave the risk of a later call as it is'() {
        given:
        def lastHours = KnownMarket.blackScholes(VOLATILITY / 2).withRates(0, 0)
                .chain(days(1), (196..204).collect { it / 2 } as double[], 0.002).quotes
                .collect { new OptionQuote('', KnownMarket.TODAY, it.strike(), it.call(), it.bid(), it.ask()) }
        def call = europeanCall(103)

        when:
        Risk risk = calibrate { quotes OptionChain.of(lastHours + FLAT.quotes, KnownMarket.TODAY); spot 100 }.risk(call)
        Risk without = model.risk(call)

        then:
        risk.vegas[0] == 0
        ['delta', 'gamma', 'vega'].every { abs(risk[it] / without[it] - 1) < 0.01 }
    }

    def 'risk moves smoothly with a level, within a cell too'() {
        given:
        def risks = (0..6).collect { model.risk(europeanCall(100).knockOut(above: 125 + 0.25 * it)) }

        expect: 'each figure lies on the line through its neighbours'
        [risks*.delta, risks*.gamma, risks*.vega].every { figures ->
            (1..5).every { abs((figures[it - 1] + figures[it + 1]) / 2 / figures[it] - 1) < 0.002 }
        }
    }

    def "a Bermudan's vega moves smoothly as its boundary of exercise crosses the cells"() {
        given:
        def dear = KnownMarket.blackScholes(VOLATILITY).withRates(0.1, 0).chain(DATES[0, 2], STRIKES, 0.01)
        MarketModel withRates = calibrate { quotes dear }
        def vegas = (0..6).collect { withRates.risk(europeanPut(105 + 0.15 * it).bermudan()).vega }

        expect:
        (1..5).every { abs((vegas[it - 1] + vegas[it + 1]) / 2 / vegas[it] - 1) < 5e-4 }
    }

    def 'under a skew the vegas are those of calibrations to shifted quotes'() {
        given:
        def heston = KnownMarket.heston(0.04, 0.05, 2, 0.5, -0.7)
        MarketModel skewed = calibrate { quotes heston.chain(DATES[0, 2], (60..130).step(5) as double[], 0.02) }
        def trades = [europeanCall(100).knockOut(below: 88), forwardStart(1), varianceSwap(), digital(93)]
        def risks = trades.collect { skewed.risk(it) }

        expect:
        skewed.expiries.eachWithIndex { expiry, e ->
            def (raised, lowered) = [0.002d, -0.002d].collect { shifted(skewed, expiry, it) }
            trades.eachWithIndex { trade, k ->
                double vega = (raised.price(trade) - lowered.price(trade)) / 0.004
                assert abs(risks[k].vegas[e] - vega) < 0.03 * risks[k].vegas.sum { abs(it) }
            }
        }
    }

    def 'a trade of some dates has no vega in the later ones, and may be a closure'() {
        when:
        Risk risk = model.risk(dates: DATES[1]) { s -> max(s - 100, 0) }

        then:
        abs(risk.vegas[1] / (100 * sqrt(years(DATES[1]) / 2 / PI)) - 1) < 0.01
        abs(risk.vegas[0]) + abs(risk.vegas[2]) < 0.001 * risk.vega
    }

    def 'threads share the derivative of a calibration, and get the same bits'() {
        given:
        MarketModel fresh = calibrate { quotes FLAT; expiries DATES[0]; moneyness grid(0.3, 2, 69) }
        def found = [].asSynchronized()

        when:
        (1..3).collect { Thread.start { found << fresh.risk(europeanPut(100), fresh.dates) { } } }*.join()

        then:
        found*.vegas == [fresh.risk(europeanPut(100)).vegas] * 3
        abs(found[0].vega / (100 * sqrt(years(DATES[0]) / 2 / PI)) - 1) < 0.01
    }

    def 'the printout is a table by expiry'() {
        expect:
        model.risk(forwardStart(1)).toString().replaceAll(/(?<=\.\d{3})\d+|(?<= -?\d\d\.\d)\d/, '') == '''\
            |risk of forwardStart(1) at the spot 100
            |  price  7.553
            |  delta  0.075
            |  gamma  0
            |
            |  expiry              vega   for 1 point
            |  2030-04-02        -12.9       -0.129
            |  2030-07-01          0.00        0.000
            |  2030-10-29         43.0        0.430
            |  all                30.1        0.301'''.stripMargin()
    }

    def 'a chain without a quote date has no volatilities to shift'() {
        when:
        calibrate { quotes OptionChain.of(FLAT.quotes); expiries DATES[0] }.risk(digital(100))

        then:
        BadInputException error = thrown()
        error.message.startsWith('a vega needs a quote date before 2030-04-02, and this chain has none')
    }

    def 'options that expire today have no implied volatility'() {
        when:
        def lastDay = OptionChain.of(FLAT.quotes, DATES[0])
        calibrate { quotes lastDay; expiries DATES[0]; moneyness grid(0.3, 2, 69) }.impliedVolatility(DATES[0], 100)

        then:
        BadInputException error = thrown()
        error.message.contains('needs a quote date before 2030-04-02, and this chain has 2030-04-02')
    }

    private static MarketModel shifted(MarketModel model, LocalDate expiry, double rise) {
        int date = model.dates.indexOf(expiry)
        double unit = model.forwards[date] * model.discounts[date]
        def moved = { OptionQuote quote, double price ->
            double deviation = (model.impliedVolatility(quote, price) + rise) * sqrt(years(expiry))
            price > 0 ? unit * Black.outOfTheMoney(quote.strike() / model.forwards[date], deviation) : 0d
        }
        def all = model.quotes.collect {
            it.expiry() == expiry ? it.withBand(moved(it, it.bid()), moved(it, it.ask())) : it
        }
        calibrate { quotes OptionChain.of(all, model.quoteDate); forwards model.forwards; discounts model.discounts }
    }
}
