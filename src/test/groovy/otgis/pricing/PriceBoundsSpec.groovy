package otgis.pricing

import static otgis.pricing.BlackScholes.DECEMBER
import static otgis.pricing.BlackScholes.JUNE
import static otgis.testing.OwnPayoffs.STRADDLE

import java.nio.file.Files
import java.nio.file.Path
import otgis.error.BadInputException
import otgis.error.InfeasibleException
import otgis.io.DataFiles
import otgis.io.ReadOptions
import otgis.measure.Support
import otgis.result.NotConvergedException
import otgis.result.Result
import otgis.result.SolveListener
import spock.lang.Shared
import spock.lang.Specification

class PriceBoundsSpec extends Specification {
    static final BlackScholes MODEL = new BlackScholes()
    static final List<OptionQuote> QUOTES = MODEL.quotes((70..140).step(10), 0.05d)

    @Shared
    PriceBounds straddle = market().payoff(STRADDLE).solve()

    static PriceBoundsBuilder market(List<OptionQuote> quotes = QUOTES) {
        Pricing.priceBounds().quotes(OptionChain.of(quotes)).expiries(JUNE, DECEMBER)
    }

    static double mean(List<Double> weights, double[] points, Closure<Double> function) {
        weights.indices.sum { return weights[it] * function(points[it]) }
    }

    def 'the bounds enclose the price of the model behind the quotes, and tighten as strikes are added'() {
        when:
        def nested = [40, 20, 5].collect { step ->
            market(MODEL.quotes((60..180).step(step), 0.01d)).payoff(STRADDLE).solve()
        }
        def lower = nested*.lower
        def upper = nested*.upper
        double price = MODEL.forwardStraddle(JUNE, DECEMBER)

        then:
        lower[0] < lower[1] && lower[1] < lower[2] && lower[2] < price
        price < upper[2] && upper[2] < upper[1] && upper[1] < upper[0]
    }

    def 'a quoted option is bounded by its own bid and ask, and hedged by itself'() {
        given:
        def quote = QUOTES.find { it.name == '2030-12-20 110 call' }

        when:
        def r = market().payoff { s1, s2 -> quote.payoff(s2) }.solve()

        then:
        Math.abs(r.lower - quote.bid()) < 1e-6
        Math.abs(r.upper - quote.ask()) < 1e-6
        r.superHedge.positions()*.quote() == [quote]
        Math.abs(r.superHedge.positions()[0].quantity() - 1) < 1e-6
    }

    def 'a payoff that forwards replicate has one price'() {
        when:
        def r = market().payoff { s1, s2 -> 2 * s2 - s1 + 3 }.solve()
        double price = r.discounts[1] * (2 * r.forwards[1] - r.forwards[0] + 3)

        then:
        [r.lower, r.upper, r.subHedge.price(), r.superHedge.price()].every { Math.abs(it - price) < 1e-6 }
        r.superHedge.positions() == []
    }

    def 'the #side, valued from its trades alone, stays on its side of the payoff and costs its bound'() {
        given:
        Hedge hedge = straddle[side]
        def (double f1, double f2) = straddle.forwards
        def (double d1, double d2) = straddle.discounts
        def paid = { expiry, double price ->
            hedge.positions().findAll { it.quote().expiry() == expiry }
                    .sum(0d) { return it.quantity() * it.quote().payoff(price) }
        }
        def later = hedge.second().prices().collectEntries { [it, paid(DECEMBER, it)] }

        when:
        def margins = hedge.first().prices().withIndex().collectMany { double s1, int i ->
            double early = hedge.cash() + d1 * (paid(JUNE, s1) + hedge.forward() * (s1 - f1))
            later.collect { s2, options ->
                return sign * (early + d2 * (options + hedge.deltas()[i] * (s2 - s1 * f2 / f1) - Math.abs(s2 - s1)))
            }
        }
        double cost = hedge.cash() + hedge.positions().sum {
            return it.quantity() * (sign * it.quantity() > 0 ? it.quote().ask() : it.quote().bid())
        }

        then:
        margins.min() > -1e-10
        Math.abs(cost - hedge.price()) < 1e-10
        Math.abs(cost - straddle[bound]) < 1e-5

        where:
        side         | bound   | sign
        'superHedge' | 'upper' | 1
        'subHedge'   | 'lower' | -1
    }

    def 'the #plan is a martingale that prices every quote within its band'() {
        given:
        double[][] mass = straddle[plan].toMatrix().get2DData()
        double[] grid = straddle.moneyness.points
        def laws = [mass.collect { it.sum() }, mass.collect { it.toList() }.transpose()*.sum()]

        when:
        double drift = grid.indices.sum { i -> Math.abs(mean(mass[i].toList(), grid) { it - grid[i] }) }
        def misses = straddle.quotes.collect { quote ->
            int date = straddle.expiries.indexOf(quote.expiry())
            double value = straddle.discounts[date] *
                    mean(laws[date], grid) { quote.payoff(straddle.forwards[date] * it) }
            Math.max(quote.bid() - value, value - quote.ask())
        }

        then:
        drift < 1e-8
        misses.max() < 1e-6

        where:
        plan << ['lowerPlan', 'upperPlan']
    }

    def 'puts count below the forward and calls above, on a grid that holds their strikes'() {
        expect:
        straddle.quotes.size() == 16
        straddle.quotes.every { quote ->
            double moneyness = quote.strike() / straddle.forwards[straddle.expiries.indexOf(quote.expiry())]
            quote.call() == moneyness >= 1 && straddle.moneyness.points.any { it == moneyness }
        }
        straddle.notes.any { it.startsWith('The hedges hold for all prices from 0 to 3 times the forward') }
    }

    def 'the grid check moves the bounds apart, and shows a payoff without an upper bound'() {
        when:
        def r = market().payoff { s1, s2 -> s2 * s2 }.moneyness(Support.grid(0, 3, 61)).checkGrid().solve()

        then:
        r.gridCheck.points() > 120
        r.gridCheck.lower() <= r.lower + 1e-4
        r.gridCheck.upper() > r.upper + 100
        r.notes.any { it.contains('the upper bound moves by') }
    }

    def 'with entropy the plans lie inside the bounds and the hedges outside'() {
        when:
        def r = market().payoff(STRADDLE).epsilon(0.05d).solve()

        then:
        r.subHedge.price() < straddle.lower && straddle.lower < r.lower
        r.upper < straddle.upper && straddle.upper < r.superHedge.price()
    }

    def 'a loose solve still gives hedges that enclose the bounds, and says how far off they are'() {
        when:
        def (r, exact) = [1e-3d, 1e-9d].collect {
            market().payoff(STRADDLE).moneyness(straddle.moneyness).tolerance(it).solve()
        }

        then:
        r.subHedge.price() <= exact.lower && exact.upper <= r.superHedge.price()
        r.notes.any { it.contains('differs from the bound') }
        !exact.notes.any { it.contains('differs from the bound') }
    }

    def 'the bounds scale with the unit of money: #unit'() {
        given:
        def scaled = QUOTES.collect {
            new OptionQuote('', it.expiry(), unit * it.strike(), it.call(), unit * it.bid(), unit * it.ask())
        }

        when:
        def r = market(scaled).payoff(STRADDLE).solve()

        then:
        Math.abs(r.lower / unit - straddle.lower) < 1e-5
        Math.abs(r.upper / unit - straddle.upper) < 1e-5

        where:
        unit << [1e-4d, 1e4d]
    }

    def 'a grid too #fault for sound quotes is not called an arbitrage'() {
        when:
        market().payoff(STRADDLE).moneyness(grid).solve()

        then:
        def e = thrown(InfeasibleException)
        e.message.contains('too coarse or too narrow')
        !e.message.contains('arbitrage')

        where:
        fault    | grid
        'narrow' | Support.grid(0.9d, 1.1d, 21)
        'coarse' | Support.grid(0, 3, 5)
    }

    def 'two roots at one expiry are never mixed'() {
        given:
        def both = ['XYZ', 'XYZW'].collectMany { root ->
            QUOTES.collect { new OptionQuote(root, it.expiry(), it.strike(), it.call(), it.bid(), it.ask()) }
        }

        when:
        def r = market(both).payoff(STRADDLE).roots('xyzw', 'XYZ').solve()

        then:
        r.quotes*.root().unique() == ['XYZW', 'XYZ']
        r.notes.any { it.contains('taken as options on one underlying') }

        when:
        market(both).payoff(STRADDLE).solve()

        then:
        def e = thrown(BadInputException)
        e.message.contains("the roots 'XYZ' and 'XYZW'")
    }

    def 'a malformed problem says: #says'() {
        when:
        state(Pricing.priceBounds().quotes(OptionChain.of(QUOTES))).solve()

        then:
        def e = thrown(BadInputException)
        e.message.contains(says)

        where:
        says                                      | state
        'expiries are 2030-06-21, 2030-12-20'     | { it.expiries('2030-06-22', '2030-12-20') }
        "'June' is not a date"                    | { it.expiries('June', '2030-12-20') }
        'must come before the second'             | { it.expiries(DECEMBER, JUNE) }
        "needs 'payoff'"                          | { it.expiries(JUNE, DECEMBER) }
        "'forwards' is given twice"               | { it.forwards(1, 1).forwards(2, 2) }
        'moneyness is price over forward'         | { it.moneyness(Support.grid(50, 150, 11)) }
        "there is no method 'simplex'"            | { it.method('simplex') }
        'a grid that starts above 0'              | { it.expiries(JUNE, DECEMBER).payoff { s1, s2 -> s2 / s1 } }
    }

    def 'limits reach the solves, and a listener hears of one result'() {
        given:
        def heard = []
        def listener = new SolveListener() {
            void finished(Result result) { heard << result }
        }

        when:
        def r = market().payoff(STRADDLE).listener(listener).solve()

        then:
        heard == [r]

        when:
        market().payoff(STRADDLE).maxIterations(2).solve()

        then:
        thrown(NotConvergedException)
    }

    def "the example's chain is the model's, and gives back its forwards"() {
        given:
        def file = Path.of('scripts/synthetic-chain.csv')

        when:
        def r = Pricing.priceBounds().quotes(DataFiles.readOptionChain([file], ReadOptions.defaults().notes { }))
                .expiries(JUNE, DECEMBER).payoff(STRADDLE).solve()

        then:
        Files.readAllLines(file) == MODEL.cboeTable().readLines()
        Math.abs(r.forwards[1] - MODEL.forward(DECEMBER)) < 0.01
        r.lower < MODEL.forwardStraddle(JUNE, DECEMBER) && MODEL.forwardStraddle(JUNE, DECEMBER) < r.upper
    }
}
