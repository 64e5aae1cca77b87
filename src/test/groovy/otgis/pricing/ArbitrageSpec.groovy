package otgis.pricing

import static otgis.pricing.BlackScholes.DECEMBER
import static otgis.pricing.BlackScholes.JUNE
import static otgis.pricing.OptionQuote.call
import static otgis.pricing.OptionQuote.put

import otgis.Otgis
import otgis.error.InfeasibleException
import otgis.measure.Support
import otgis.pricing.market.Arbitrage
import otgis.pricing.market.Slice
import otgis.testing.OwnPayoffs
import spock.lang.Specification

class ArbitrageSpec extends Specification {
    static final OptionQuote LOOSE = call(DECEMBER, 100, 0, 50)

    static PriceBoundsBuilder market(List<OptionQuote> quotes) {
        Pricing.priceBounds().quotes(OptionChain.of(quotes)).expiries(JUNE, DECEMBER)
                .forwards(100, 100).discounts(1, 1).payoff(OwnPayoffs.STRADDLE)
    }

    def 'a #kind is named, the option to sell first'() {
        when:
        market((quotes + LOOSE + put(JUNE, 5, 0, 5)).unique { it.name }).solve()

        then:
        def e = thrown(InfeasibleException)
        e.conflicts == quotes*.name
        e.message.startsWith('the quotes hold an arbitrage')
        e.message.contains(says)

        where:
        [kind, says, quotes] << [
            ['butterfly', 'takes in 0.5 today and never loses.',
             [call(JUNE, 110, 2.5, 2.6), call(JUNE, 105, 2.9, 3), call(JUNE, 115, 0.9, 1)]],
            ['call spread', 'takes in 0.25 today', [call(JUNE, 120, 1.25, 2), call(JUNE, 110, 0.5, 1)]],
            ['free call spread', 'costs nothing', [call(JUNE, 120, 1, 2), call(JUNE, 110, 0.5, 1)]],
            ['put spread', 'buy 0.5 x 2030-06-21 80 put', [put(JUNE, 40, 1, 2), put(JUNE, 80, 0.5, 1)]],
            ['calendar spread', 'hedged with cash and forwards', [call(JUNE, 100, 6, 7), call(DECEMBER, 100, 4, 5)]],
        ]
    }

    def 'widening removes a butterfly by the least amount, and reports the change'() {
        given:
        def dear = call(JUNE, 110, 2.5, 2.6)

        when:
        def r = market([call(JUNE, 105, 2.9, 3), dear, call(JUNE, 115, 0.9, 1), LOOSE]).widenQuotes().solve()

        then: 'lowering the middle bid costs half as much as raising the asks'
        r.widenings*.quote() == [dear]
        Math.abs(r.widenings[0].bid() - 2) < 2e-4
        r.notes.any { it.startsWith('2030-06-21 110 call 2.5/2.6 widened to 1.9999/2.6') }
        Math.abs(r.superHedge.price() - r.upper) < 1e-4
    }

    def 'sound quotes are not widened'() {
        expect:
        market([call(JUNE, 110, 2, 3), LOOSE]).widenQuotes().solve().widenings == []
    }

    def 'calls that fall slowly get a grid that reaches far enough'() {
        when:
        def r = market([call(JUNE, 110, 1, 2), call(JUNE, 120, 1.99, 3), LOOSE]).solve()

        then: 'at 0.001 for each unit of strike, the price 1.99 lasts until 2110'
        r.moneyness.points.last() > 21.1
        r.lower < r.upper
    }

    def 'the envelope test agrees with the linear programme on quotes disturbed more and more'() {
        given:
        def random = new Random(7)
        double[] grid = [0d, *(80..125).step(5).collect { it / 100d }, 30d]

        when:
        def verdicts = (1..20).collect { int noise ->
            def quotes = new BlackScholes(rate: 0, dividends: 0).quotes((80..125).step(5), 0.02d).collect {
                double shift = 0.04d * noise * random.nextDouble()
                it.withBand(it.bid() + shift, it.ask() + shift)
            }
            def (first, second) = [JUNE, DECEMBER].collect { expiry ->
                Slice.outOfTheMoney(expiry, 100, 1, quotes.findAll { it.expiry() == expiry })
            }
            def problem = Otgis.transport().from(Support.points(grid)).to(Support.points(grid)).martingale()
            problem.sourceExpectation { double x -> x }.equalTo(1)
            first.quotes().each { quote ->
                problem.sourceExpectation { double x -> first.value(quote, x) }
                        .between(quote.bid(), quote.ask()).soft(1)
            }
            second.quotes().each { quote ->
                problem.targetExpectation { double x -> second.value(quote, x) }
                        .between(quote.bid(), quote.ask()).soft(1)
            }
            def nearest = problem.cost { x, y -> 0d }.epsilon(0).solve()
            [envelope: new Arbitrage([first, second], Double.POSITIVE_INFINITY).exists(),
             programme: nearest.objective > 1e-6]
        }

        then:
        verdicts*.envelope == verdicts*.programme
        verdicts*.envelope as Set == [true, false] as Set
    }
}
