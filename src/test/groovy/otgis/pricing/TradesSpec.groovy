package otgis.pricing

import static java.lang.Math.*
import static otgis.dsl.Words.*
import static otgis.testing.KnownMarket.days

import java.time.LocalDate
import otgis.error.BadInputException
import otgis.pricing.hedge.Exposure
import otgis.pricing.hedge.Prices
import otgis.pricing.trade.Schedule
import otgis.testing.DrawnTrade
import otgis.testing.HedgeTrial
import otgis.testing.KnownMarket
import otgis.testing.LognormalSteps
import spock.lang.Shared
import spock.lang.Specification

/** What combined trades pay, their prices and their bounds. Interest is high, so that a wrong date shows. */
class TradesSpec extends Specification {
    static final KnownMarket FLAT = KnownMarket.blackScholes(0.25).withRates(0.15, 0.02)
    static final List<LocalDate> DATES = days(120, 240, 360)
    static final double[] DISCOUNTS = FLAT.discounts(DATES)
    static final PathPayoff PUT = europeanPut(100)

    @Shared
    MarketModel model = calibrate {
        quotes FLAT.chain(DATES, (50..220).step(10) as double[], 0.005)
        forwards FLAT.forwards(DATES)
        discounts DISCOUNTS
        spot 100
    }

    @Shared
    double[][] paths = FLAT.paths(DATES, 60_000, 1)

    def 'any combination pays what its terms say, on the dates that they say'() {
        given:
        def random = new Random(1)
        def prices = DrawnTrade.LEVELS + [60d, 85d, 101d, 118d, 140d]

        expect:
        (1..200).each { seed ->
            def drawn = DrawnTrade.of(seed, DrawnTrade.ANY)
            5.times {
                double[] path = DATES.collect { prices[random.nextInt(prices.size())] }
                assert abs(drawn.trade().valueAt(model.market, path) - drawn.value(DISCOUNTS, path)) < 1e-9
            }
        }
    }

    def 'the model gives #drawn.trade the price of a simulation'() {
        given:
        def truth = drawn.mean(DISCOUNTS, paths)

        expect:
        abs(model.price(drawn.trade(), DATES, [].&add) - truth.value()) < 3.5 * truth.error() + 1e-4

        where:
        drawn << [1, 2, 9, 18, 27, 32, 34, 47].collect { DrawnTrade.of(it, DrawnTrade.ANY) }
    }

    def 'the hedges of #drawn.trade hold on real prices, and enclose its true price'() {
        given:
        def truth = drawn.mean(DISCOUNTS, paths)
        def r = priceBounds { quotes model.market; payoff drawn.trade() }
        double[][] tried = paths.take(2000)
        def owed = { double[] path -> drawn.value(DISCOUNTS, path) }

        expect:
        r.lower < truth.value() + 3.5 * truth.error() && truth.value() - 3.5 * truth.error() < r.upper
        r.notes.every { !it.contains('not proved') }
        [r.subHedge, r.superHedge].every { hedge ->
            HedgeTrial.worstShortfallAgainst(hedge, owed, DATES, tried, DrawnTrade.LEVELS) < 1e-9
        }

        where:
        drawn << [101, 102, 106, 118, 124].collect { DrawnTrade.of(it, DrawnTrade.FEW_STATES) }
    }

    def 'a barrier on an Asian puts no two nodes of its mean side by side, which would blow up its hedge'() {
        given:
        def market = model.market.terms
        def trade = asian(97).knockIn(above: 112).on(market)

        when:
        double[] nodes = new Exposure(trade, Prices.of(market, 3), { }).grids(50).last()

        then:
        nodes.length >= 50 && (1..<nodes.length).every { nodes[it] - nodes[it - 1] > 1e-6 }
    }

    def '#trade remembers #count statistics'() {
        expect:
        trade.contract.on(Schedule.bare(4)).atEnd().statistics.size() == count

        where:
        trade                                                         | count
        europeanCall(90) - 2 * PUT + digital(110) + 1                 | 0
        PUT + europeanCall(90).paidOn(1)                              | 0
        PUT.knockIn(below: 85).after(80)                              | 0
        PUT - PUT.knockOut(below: 85)                                 | 1
        barrier(100, 85) + PUT.knockIn(below: 85)                     | 1
        asian(90) - asian(110).after(104)                             | 1
        (payoffOf(runningMin) { low, last -> low } * 2).after(99) +
                payoffOf(runningMin) { low, last -> last / low }.after(99) | 1
    }

    def 'a trade is named #name'() {
        expect:
        trade.toString() == name

        where:
        trade                                | name
        PUT - (digital(90) + 1)              | 'europeanPut(100) - (digital(90) + cash(1))'
        (1 - PUT / 2).knockIn(above: 110)    | '(cash(1) - 0.5 * europeanPut(100)).knockIn(above: 110)'
        -asian(100).after(91..99)            | '-asian(100).after(91, ..., 99)'
        PUT.named('my put').paidOn(DATES[0]) | "(my put).paidOn('2030-05-02')"
    }

    def '#trade has a note that says "#words"'() {
        given:
        def notes = []
        model.price(trade, DATES, notes::add)

        expect:
        notes.count { it.contains(words) } == 1
        priceBounds { quotes model.market; payoff trade }.notes.any { it.contains(words) }

        where:
        trade                             | words
        barrier(90, 95)                   | 'write europeanCall(90).knockOut(below: 95)'
        barrier(110, 105) + PUT           | 'write europeanCall(110).knockOut(above: 105)'
        PUT.knockOut(below: 85).after(85) | 'have ended it'
        PUT.after(84).knockOut(below: 85) | 'does not count'
    }

    def 'the likely slip in #trade has the one note "#words"'() {
        expect:
        trade.contract.notes(100).collect { it.contains(words) } == [true]

        where:
        trade                                  | words
        PUT.knockIn(below: 105)                | 'already beyond the barrier at 105'
        PUT.knockOut(above: 95).bermudan()     | 'already beyond the barrier at 95'
        barrier(90, 95)                        | 'would void it'
        PUT.knockOut(above: 1.2)               | 'far from the 1.2 in'
        autocallable(1, 0.02, 0.7)             | 'far from the 1 and 0.7 in'
        varianceSwap().after(0, 9800)          | 'far from the 0 and 9800 in'
        autocallable(100, 2, 70)               | 'each coupon is 200%'
        autocallable(70, 0.02, 100)            | 'protection lies above the trigger'
        autocallable(100, 0.02, 70).after(100) | 'have called it'
        forwardStart(100)                      | '100 times the first price'
    }

    def 'a live trade loses what it paid on a day that has passed'() {
        given:
        def live = (cash(5).paidOn(model.quoteDate) + PUT).after(98)
        def notes = []

        expect:
        model.price(live, DATES, notes::add) == model.price(PUT)
        live.valueAt(model.market, 100, 100, 90) == PUT.valueAt(model.market, 100, 100, 90)
        notes.any { it.contains("paid up to $model.quoteDate does not count") }
    }

    def 'usual terms have no note'() {
        expect:
        [barrier(100, 85), barrier(90, 120), europeanCall(0), digital(80).knockOut(above: 100),
         PUT.knockIn(below: 105).after(99), autocallable(100, 0.02, 0)].every { it.contract.notes(100).empty }
    }

    def 'misuse is refused with "#words"'() {
        when:
        misuse(model)

        then:
        def refusal = thrown(BadInputException)
        refusal.message.contains(words)

        where:
        words                    | misuse
        'the side of its level'  | { PUT.knockOut(80) }
        'but got under'          | { PUT.knockIn(under: 80) }
        "'below' under 'above'"  | { PUT.knockOut(below: 120, above: 80) }
        'cannot be -1'           | { PUT.after(100, -1) }
        'multiple of a trade'    | { PUT * PUT }
        'a number or a trade'    | { PUT + { s -> s } }
        'is for an autocallable' | { PUT.paidWhenCalled() }
        'already has a date'     | { PUT.paidOn(0).paidOn(1) }
        'Add it with observing'  | { it.price(PUT.paidOn('2030-07-01')) }
        'If it has passed'       | { it.price(PUT.paidOn('2029-07-01')) }
        'takes one trade'        | { it.price([PUT, PUT]) }
        'dates: [d1, d2]'        | { it.risk(PUT, '2030-07-01') }
        'but got none'           | { it.price(PUT, dates: []) }
        'needs a name'           | { PUT.named(' ') }
        'run from 0 to 2'        | { it.price(PUT.paidOn(3)) }
        'one date has none'      | { it.price(cliquet(0, 0.1), dates: [1]) }
        'one date has none'      | { model -> priceBounds { quotes model.market; payoff varianceSwap().paidOn(0) } }
        'can pay earlier'        | { autocallable(100, 0, 0).paidWhenCalled().bermudan() }
        'meaning on every date'  | { payoffOf { s1, s2, s3 -> s3 }.bermudan() }
        'no bounds'              | { model -> priceBounds { quotes model.market; payoff PUT.bermudan() } }
    }

    def 'a knock-in and its knock-out add up to the option'() {
        expect:
        abs(model.price(PUT.knockIn(below: 85.3) + PUT.knockOut(below: 85.3) - PUT)) < 1e-12
    }

    def 'the Bermudan #trade has the price of a quadrature'() {
        given:
        def truth = new LognormalSteps(FLAT, 0.25, DATES)

        expect:
        abs(model.price(trade) / truth.bermudan({ max(100 - it, 0d) }, below, above) - 1) < 0.002

        where:
        trade                                      | below | above
        PUT.bermudan()                             | 0     | 1e6
        european { max(100 - it, 0) }.bermudan()   | 0     | 1e6
        PUT.knockOut(below: 80).bermudan()         | 80    | 1e6
        PUT.bermudan().knockOut(above: 110)        | 0     | 110
    }

    def 'a Bermudan of #trade is worth what the best rule on a tree of all paths gives'() {
        given:
        def chain = FLAT.chain(DATES, [80, 100, 120] as double[], 0.5)
        def coarse = calibrate { quotes chain; moneyness grid(0.4, 1.9, 11) }

        expect:
        abs(coarse.price(trade.bermudan()) / bestOnTree(coarse, trade, []) - 1) < 1e-6
        coarse.price(trade.bermudan()) > 1.001 * coarse.price(trade)

        where:
        trade << [asian(90).after(110), cliquet(-0.1, 0.1).after(100) + 1, PUT.knockIn(below: 90) + lookback(120) / 4]
    }

    /** Today's value of the right to take a trade, on the paths that begin with these points of the grid. */
    private static double bestOnTree(MarketModel model, PathPayoff trade, List<Integer> past) {
        int date = past.size()
        double taken = Double.NEGATIVE_INFINITY
        if (date > 0) {
            def prices = past.withIndex().collect { point, t -> model.forwards[t] * model.moneyness.points[point] }
            taken = model.discounts[date - 1] * trade.at(prices)
        }
        if (date == DATES.size()) {
            return taken
        }
        double[] masses = date == 0 ? model.paths.law(0).weights : model.paths.plan(date - 1).row(past.last())
        double total = masses.sum()
        def reached = (0..<masses.length).findAll { masses[it] > 1e-9 * total }
        double waiting = reached.sum { bestOnTree(model, trade, past + it) * masses[it] }
        max(taken, waiting / total)
    }
}
