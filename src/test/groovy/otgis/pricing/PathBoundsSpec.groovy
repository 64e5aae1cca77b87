package otgis.pricing

import static java.lang.Math.*
import static otgis.dsl.Words.*
import static otgis.pricing.ManyDates.*

import java.nio.file.Path
import otgis.error.BadInputException
import otgis.error.InfeasibleException
import otgis.measure.Support
import spock.lang.Specification
import spock.lang.TempDir

class PathBoundsSpec extends Specification {
    static final Support COARSE = points([0, 0.5, 0.65, 0.75, 0.83, 0.9, 0.95, 1, 1.05, 1.1, 1.17, 1.25, 1.35, 1.5, 2])

    static final Object ROUGH_MEAN = runningAverage.on(grid(0, 220, 12))

    @TempDir
    Path folder

    def 'the hedges of #trade hold on every path of the grid, cost the bounds, and enclose the model'() {
        when:
        def r = bounds { payoff trade }
        def paths = r.subHedge.legs()*.prices().combinations()
        double price = calibrate { quotes chain(); moneyness COARSE }.price(trade)

        then:
        paths.every { r.subHedge.valueAt(it) < r.discounts[2] * trade.at(it) + 1e-8 }
        paths.every { r.superHedge.valueAt(it) > r.discounts[2] * trade.at(it) - 1e-8 }
        abs(outlay(r.subHedge) - r.lower) < 2e-5 && abs(outlay(r.superHedge) - r.upper) < 2e-5
        r.lower < price && price < r.upper

        where:
        trade << [forwardStart(1), asian(100), barrier(100, 85), barrier(95, 120), lookback(105), cliquet(0, 0.05),
                  varianceSwap(), autocallable(105, 0.02, 80), PathPayoff.ofPrices { s -> abs(s[2] - 2 * s[1] + s[0]) }]
    }

    def 'widened quotes that leave almost no room still give bounds that their hedges prove'() {
        when:
        def r = priceBounds {
            quotes readOptionChain('src/test/resources/released/0.1.0/runs/quotes.csv')
            expiries '2030-06-21', '2030-12-20'
            forwards 100, 100
            discounts 1, 1
            observing '2030-03-20'
            moneyness grid(0, 3, 13)
            payoff lookback(90)
            widenQuotes()
        }

        then:
        r.lower < r.upper
        abs(r.subHedge.price() - r.lower) < 1e-4 && abs(r.superHedge.price() - r.upper) < 1e-4
    }

    def 'statistics and steps give the bounds of the same payoff written over all the prices'() {
        when:
        def listed = bounds { payoff { s1, s2, s3 -> max(s1, max(s2, s3)) - s3 + abs(s2 - s1) + abs(s3 - s2) } }
        def carried = bounds {
            payoff(runningMax) { top, last -> top - last }
            stepPayoff { s1, s2 -> abs(s2 - s1) }
        }

        then:
        abs(listed.lower - carried.lower) < 1e-4
        abs(listed.upper - carried.upper) < 1e-4
    }

    def 'a date that the payoff ignores leaves the bounds of two dates'() {
        when:
        def two = bounds { expiries EXPIRIES[0], EXPIRIES[2]; payoff { s1, s2 -> abs(s2 - s1) } }
        def three = bounds {
            expiries EXPIRIES[0], EXPIRIES[2]
            observing '2030-07-01'
            payoff { s1, s2, s3 -> abs(s3 - s1) }
        }

        then:
        abs(three.lower - two.lower) < 1e-4 && abs(three.upper - two.upper) < 1e-4
        abs(three.forwards[1] - MARKET.forward(three.dates[1])) < 0.05
    }

    def 'a digital lies between the call spreads on either side of its strike'() {
        given:
        def expiry = EXPIRIES[2]
        def call = { MARKET.price(expiry, it, true) }
        double forward = MARKET.forward(expiry)

        when:
        def r = priceBounds {
            quotes chain(half: 1e-5)
            expiries expiry
            forwards forward
            discounts MARKET.discount(expiry)
            moneyness((0..40).collect { 10 * it / forward } + 110.0001 / forward)
            payoff { s -> s > 110.00005 }
        }

        then:
        abs(r.lower - (call(110) - call(120)) / 10) < 1e-5
        abs(r.upper - (call(100) - call(110)) / 10) < 1e-5
    }

    def 'the variance swap that a log contract replicates has one price, on any dates'() {
        when:
        def r = priceBounds {
            quotes chain(half: 1e-4, strikes: (30..300).step(5), market: new BlackScholes(rate: 0, dividends: 0))
            expiries EXPIRIES
            moneyness grid(0.3, 3, 109)
            stepPayoff { s1, s2 -> 2 * (s2 / s1 - 1 - log(s2 / s1)) }
        }
        double variance = 0.04 * (EXPIRIES[2].toEpochDay() - EXPIRIES[0].toEpochDay()) / 365

        then: 'strikes h apart leave each of the two log contracts open by h^2 / 4 times the mean of 1 / s^2'
        r.lower < variance && variance < r.upper
        r.upper - r.lower < 2 * 5**2 / 4 * exp(3 * 0.04) / 100**2
    }

    def 'a lookback stays under the bound of Hobson, and meets it with dates enough'() {
        given: 'the last law is even on five points, whose means from each point up are 100, 105, 110, 115 and 120'
        def law = uniform([80, 90, 100, 110, 120])
        def quoted = OptionChain.of([90, 100, 110].collect { strike ->
            double value = law.expectation { s -> max(strike < 100 ? strike - s : s - strike, 0) }
            new OptionQuote('', EXPIRIES[2], strike, strike >= 100, value, value)
        })
        def upper = { count ->
            priceBounds {
                quotes quoted
                expiries EXPIRIES[2]
                observing((1..count).collect { EXPIRIES[0].plusDays(it) })
                forwards 100
                discounts 1
                moneyness([0.8, 0.9, 1, 1.05, 1.1, 1.15, 1.2])
                payoff lookback(100)
            }.upper
        }

        expect:
        upper(1) < 10 - 0.1
        abs(upper(4) - 10) < 1e-5
    }

    def 'a hedge of #name is read back as it was saved'() {
        given:
        def hedge = bounds(words).superHedge
        def path = hedge.legs().withIndex().collect { leg, t -> leg.prices()[5 + 2 * t] }

        when:
        save(hedge, folder.resolve('hedge.csv'))
        def again = readHedge(folder.resolve('hedge.csv'))

        then:
        again == hedge
        again.valueAt(path, *statistics) == hedge.valueAt(path)

        where:
        name                    | statistics       | words
        'steps'                 | []               | { payoff cliquet(0, 0.05) }
        'all the prices'        | []               | { payoff { s1, s2, s3 -> abs(s3 - s1) * s2 } }
        'a statistic on a grid' | [runningAverage] | { payoff(ROUGH_MEAN) { mean, s -> abs(mean - s) } }
    }

    def 'an arbitrage across the middle date is printed as a trade, and repaired by the least amount'() {
        given:
        def quoted = OptionChain.of([OptionQuote.call(EXPIRIES[0], 110, 3, 3.2),
                                     OptionQuote.call(EXPIRIES[1], 120, 0.5, 3),
                                     OptionQuote.call(EXPIRIES[2], 110, 2, 2.5)])
        def solve = { more ->
            priceBounds {
                quotes quoted
                expiries EXPIRIES
                forwards 100, 100, 100
                discounts 1, 1, 1
                payoff barrier(100, 80)
                moneyness COARSE
                with more
            }
        }

        when:
        solve { }

        then:
        InfeasibleException refusal = thrown()
        refusal.message.contains('sell 1 x 2030-04-19 110 call at the bid 3')
        refusal.message.contains('buy 1 x 2030-12-20 110 call at the ask 2.5')

        when:
        def widenings = solve { widenQuotes() }.widenings

        then:
        abs(widenings.sum { it.ask() - it.bid() - it.quote().ask() + it.quote().bid() } - 0.5) < 3e-3
    }

    def 'a finer and wider grid can only widen the bounds, and a ready payoff has its volatilities'() {
        when:
        def r = bounds { payoff forwardStart(1); checkGrid() }

        then:
        r.gridCheck.lower() < r.lower + 1e-5 && r.gridCheck.upper() > r.upper - 1e-5
        r.impliedVolatilities[0] < 0.2 && 0.2 < r.impliedVolatilities[1]
    }

    def 'it refuses with "#says"'() {
        when:
        bounds(words)

        then:
        def refusal = thrown(Exception)
        type.isInstance(refusal) && refusal.message.contains(says)

        where:
        says                       | type                | words
        'there are 3 dates'        | BadInputException   | { payoff { s1, s2 -> s2 } }
        'each of the 3 dates'      | BadInputException   | { payoff { a, b, c, d -> d } }
        'forwards takes 3 values'  | BadInputException   | { payoff asian(100); forwards 100, 101 }
        'must be finite'           | BadInputException   | { stepPayoff { s1, s2 -> s2 / s1 } }
        'after the quote date'     | BadInputException   | { payoff asian(100); observing '2029-01-01' }
        'too coarse or too narrow' | InfeasibleException | { payoff asian(100); moneyness([0, 0.9, 1.1, 2]) }
    }

    private double outlay(Hedge hedge) {
        hedge.cash() + hedge.positions().sum(0) { held -> return held.quantity() * held.price() }
    }

    /** Bounds over the three expiries on the coarse grid, unless the words say otherwise. */
    private static PriceBounds bounds(Closure words) {
        priceBounds { block ->
            quotes chain()
            with words
            [{ expiries EXPIRIES }, { moneyness COARSE }].each { usual ->
                try {
                    block.with(usual)
                } catch (BadInputException twice) {
                    assert twice.message.contains('twice')
                }
            }
        }
    }
}
