package otgis.pricing

import static java.lang.Math.*
import static otgis.dsl.Words.*
import static otgis.testing.KnownMarket.days
import static otgis.testing.KnownMarket.years

import java.time.LocalDate
import otgis.error.BadInputException
import otgis.testing.KnownMarket
import otgis.testing.LognormalSteps
import spock.lang.Shared
import spock.lang.Specification

/** A calibrated model on dates between its own, and its prices near a level, against Black and Scholes. */
class FurtherDatesSpec extends Specification {
    static final KnownMarket FLAT = KnownMarket.blackScholes(0.2)
    static final List<LocalDate> EXPIRIES = days(180, 360)
    static final List<LocalDate> MONTHS = days((30..360).step(30) as int[])
    static final LognormalSteps TRUTH = new LognormalSteps(FLAT, 0.2, MONTHS)

    @Shared
    MarketModel model = calibrate { quotes FLAT.chain(EXPIRIES, (55..170).step(5) as double[], 0.005) }

    @Shared
    MarketModel monthly = model.observing(MONTHS)

    def 'monthly barriers, Bermudans and variance swaps have their true prices'() {
        given:
        def put = { max(100 - it, 0d) }
        double variance = FLAT.discount(MONTHS.last()) * 0.2**2 * years(MONTHS.last())

        expect:
        monthly.dates == MONTHS && monthly.expiries == EXPIRIES
        abs(monthly.price(europeanPut(100).knockOut(below: 85)) / TRUTH.knockOut(put, 85, 1e6) - 1) < 0.003
        abs(monthly.price(europeanPut(100).bermudan()) / TRUTH.bermudan(put, 0, 1e6) - 1) < 0.001
        abs(monthly.price(varianceSwap().after(100)) / variance - 1) < 0.005
    }

    def 'price, law and impliedVolatility take a date that the model lacks'() {
        expect:
        abs(model.price(europeanCall(103), dates: [MONTHS[1]]) / FLAT.call(MONTHS[1], 103) - 1) < 0.002
        abs(model.impliedVolatility(MONTHS[8], 90) - 0.2) < 3e-4
        abs(model.law(MONTHS[8]).mean / FLAT.forward(MONTHS[8]) - 1) < 1e-5
    }

    def 'a strike whose price is lost in rounding has no implied volatility'() {
        expect:
        [1, 1000].every { model.impliedVolatility(0, it).naN }
    }

    def 'dates before a single expiry have a note if the spot is a guess: #guessed'() {
        given:
        def chain = OptionChain.of(model.quotes.findAll { it.expiry() == EXPIRIES[0] }, model.quoteDate)
        def fit = { List early ->
            calibrate {
                quotes guessed ? chain : chain.withSpot(100)
                forwards model.forwards[0]
                discounts model.discounts[0]
                moneyness grid(0.3, 2, 69)
                if (early) {
                    observing early
                }
            }
        }
        def warns = { it.notes.any { note -> note.endsWith('If it does, give spot.') } }
        def (plain, finer) = [[], MONTHS[0..2]].collect(fit)

        expect:
        !warns(plain)
        warns(plain.observing(MONTHS[0])) == guessed
        warns(finer) == guessed
        finer.notes.count { it.contains('no quotes') } == 1

        where:
        guessed << [true, false]
    }

    def 'on #name, further dates keep the martingale and the law of each expiry'() {
        given:
        def jumps = KnownMarket.merton(0.15, 0.5, -0.15, 0.15)
        def fitted = calibrate {
            quotes jumps.chain(EXPIRIES, (60..140).step(10) as double[], 0.02)
            if (own) {
                moneyness grid(0, 2.5, 51)
            }
        }
        def finer = fitted.observing(days(20, 90, 181, 300))

        expect:
        EXPIRIES.every { date ->
            def (before, after) = [fitted, finer]*.law(date)*.weights
            (0..<before.length).every { abs(before[it] - after[it]) < 1e-7 }
        }
        abs(finer.stepPrice { t, s1, s2 -> s1 > 100 ? s2 - s1 * finer.forwards[t + 1] / finer.forwards[t] : 0 }) < 1e-3

        where:
        name                 | own
        'cells'              | false
        'a grid of your own' | true
    }

    def 'the vega on further dates is that of a quadrature'() {
        given:
        def dates = days(90, 180, 270, 360)
        def truth = { new LognormalSteps(FLAT, it, dates).knockOut({ s -> max(s - 100, 0d) }, 92, 1e6) }

        when:
        def risk = model.risk(europeanCall(100).knockOut(below: 92), dates: dates)

        then:
        risk.vegas.size() == 2
        abs(risk.vega / ((truth(0.201d) - truth(0.199d)) / 0.002) - 1) < 0.01
    }

    def 'the date #date is refused'() {
        when:
        model.observing(date)

        then:
        def refusal = thrown(BadInputException)
        refusal.message.contains(words)

        where:
        date         | words
        '2030-01-02' | 'trade.after(spot)'
        '2031-06-01' | 'observing in calibrate'
        'June'       | 'dates like'
    }

    def 'a barrier 0.2% above the strike #strike has its true price, ready or as a closure'() {
        given:
        double level = 1.002 * strike
        double truth = TRUTH.upAndOutCall(strike, level)
        def out = running({ s -> s >= level ? 1 : 0 }) { before, s1, s2 -> s2 >= level ? 1 : before }

        expect:
        abs(monthly.price(barrier(strike, level)) / truth - 1) < 0.005
        abs(monthly.price(out) { knocked, last -> (1 - knocked) * max(last - strike, 0) } / truth - 1) < 0.005

        where:
        strike << [90d, 120d]
    }

    def 'the slope of a price in its level is true across the cells'() {
        given:
        def levels = (0..6).collect { 112 + 0.15d * it }
        def prices = levels.collect { monthly.price(barrier(100, it)) }
        double rise = (TRUTH.upAndOutCall(100, levels.last()) - TRUTH.upAndOutCall(100, 112)) / 6
        def rises = (1..6).collect { prices[it] - prices[it - 1] }

        expect:
        abs(rises.sum() / 6 / rise - 1) < 0.005
        (1..4).every { abs(rises[it - 1] - 2 * rises[it] + rises[it + 1]) < 0.003 * rise }
    }
}
