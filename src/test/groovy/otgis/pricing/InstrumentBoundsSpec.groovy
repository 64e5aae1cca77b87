package otgis.pricing

import static java.lang.Math.*
import static otgis.dsl.Words.*

import java.nio.file.Path
import java.time.LocalDate
import org.ojalgo.optimisation.ExpressionsBasedModel
import otgis.error.BadInputException
import otgis.error.InfeasibleException
import otgis.measure.StepFunction
import otgis.measure.Support
import otgis.pricing.grid.GridMarket
import otgis.pricing.hedge.Exposure
import otgis.pricing.hedge.Prices
import otgis.pricing.hedge.SafeHedge
import otgis.pricing.trade.TradeText
import otgis.report.Diagnosis
import otgis.testing.HedgeTrial
import otgis.testing.KnownMarket
import spock.lang.Specification
import spock.lang.TempDir

/** Quoted trades narrow the bounds, and the hedges that hold them still hold. */
class InstrumentBoundsSpec extends Specification {
    static final KnownMarket MARKET = KnownMarket.heston(0.04, 0.05, 2, 0.4, -0.6)
    static final List<LocalDate> DATES = KnownMarket.days(120, 240, 360)
    static final OptionChain CHAIN = MARKET.chain(DATES, (70..130).step(15) as double[], 0.02)
    static final double[][] PATHS = MARKET.paths(DATES, 8000, 1)
    static final OptionChain FEW = MARKET.chain(DATES, [85, 100, 115] as double[], 0.5)
    static final double[] POINTS = [0.5, 0.85, 1, 1.15, 1.6]
    static final double[] COARSE = [0, 0.3, 0.55, 0.7, 0.85, 0.92, 1, 1.07, 1.15, 1.3, 1.6, 3]
    static final List<Double> LEVELS = [85d, 90d, 100d, 110d]
    static final PathPayoff PUT = europeanPut(100)
    static final PathPayoff KNOCK_IN = PUT.knockInBelow(90)

    static final Market THREE_DATES = bounds(PUT, DATES, [:]).market

    @TempDir
    Path folder

    def 'a likely slip in an instrument gets its note'() {
        expect:
        bounds(PUT, DATES, [(PUT.knockInBelow(0.9)): [0d, 20d]]).notes.any { it.contains('far from the 0.9 in') }
    }

    def 'with #quoted, the bounds of #trade narrow around its own price, and both hedges hold'() {
        given:
        def dates = DATES[-count..-1]
        double[][] paths = PATHS.collect { it[-count..-1] }
        def without = bounds(trade, dates, [:])
        def quotes = quoted.collectEntries { [it, band(it, without.market, paths)] }

        when:
        def r = bounds(trade, dates, quotes)
        def (low, high) = band(trade, r.market, paths)

        then:
        r.lower >= without.lower && r.upper <= without.upper
        r.upper - r.lower < share * (without.upper - without.lower)
        r.lower < high && low < r.upper
        max(r.attained.lower() - r.lower, r.upper - r.attained.upper()) < gap * (r.upper - r.lower)
        [r.subHedge, r.superHedge].every { holds(it, trade, r.market, quotes, paths[0..<500] as double[][]) }
        solves(r).every { solve ->
            quotes.every { held, quote -> solve.constraint(held.toString()).violation < 1e-6 * quote[1] }
        }

        where:
        trade                 | quoted                                     | count | share | gap
        PUT.knockInBelow(85)  | [KNOCK_IN, PUT.knockInBelow(80)]           | 3     | 0.95  | 1e-4
        PUT.knockOutBelow(90) | [KNOCK_IN + digital(110).paidOn(1)]        | 3     | 0.95  | 1e-4
        PUT.knockOutBelow(90) | [KNOCK_IN]                                 | 2     | 0.95  | 0.01
    }

    def 'on a grid, the bounds over #count dates are those of the linear programme over all paths'() {
        given:
        def dates = DATES[-count..-1]
        def quotes = [(varianceSwap()): [0.02, 0.021], (lookback(100)): [9.5, 9.7]]

        when:
        def r = bounds(asian(100), dates, quotes) { it.quotes(FEW).moneyness(Support.points(POINTS)) }

        then:
        abs(r.lower - programme(r, asian(100), quotes).minimise().value) < 1e-5
        abs(r.upper - programme(r, asian(100), quotes).maximise().value) < 1e-5
        abs(r.lower - r.subHedge.price()) < 1e-5 && abs(r.upper - r.superHedge.price()) < 1e-5
        r.superHedge.instruments
        gridPaths(r).every { path ->
            double owed = asian(100).valueAt(r.market, path)
            r.subHedge.valueAt(path) < owed + 1e-9 && owed - 1e-9 < r.superHedge.valueAt(path)
        }

        where:
        count << [2, 3]
    }

    def 'with a constraint on a sum over the steps, the interior-point method meets the linear programme'() {
        given:
        def (trade, swap) = [cliquet(0, 0.1), varianceSwap()]
        def r = bounds(trade, DATES, [:]) { it.quotes(FEW).moneyness(Support.points(POINTS)) }
        def terms = r.market.terms
        def today = { PathPayoff sum ->
            def step = sum.on(r.market.terms).eachStep()
            return { t, x, y -> step.apply(t, x, y).multiply(r.discounts[2]) } as StepFunction
        }

        when:
        def solved = new GridMarket(terms, terms, POINTS).paths().stepCost(today(trade))
                .stepExpectation(today(swap)).between(0.02, 0.021).maximize().epsilon(0).solve()

        then:
        solved.method == 'interior point'
        solved.cost < r.upper - 1e-3
        abs(solved.cost - programme(r, trade, [(swap): [0.02, 0.021]]).maximise().value) < 1e-7
    }

    def 'options that pay for what a coarse grid misses make a cheaper super-hedge than cash does, and it holds'() {
        given:
        def trade = cliquet(0, 0.04) + PUT.knockOutBelow(90) / 100 - varianceSwap()
        def r = bounds(trade, DATES, [:]) { it.quotes(CHAIN).moneyness(Support.points(COARSE)) }
        def solved = r.superHedge
        def exposure = new Exposure(trade.on(r.market.terms), Prices.of(r.market.terms, 3), {})

        when:
        def options = SafeHedge.plugged(exposure, solved.positions(), COARSE, true, 4e-3, 1, {}).get()
        def (plain, plugged) = [solved.positions(), options].collect { new SafeHedge(exposure, it, true, 4e-3, 1, {}) }

        then:
        abs(plugged.price() - solved.price()) < 0.7 * abs(plain.price() - solved.price())
        holds(plugged.hedge(COARSE), trade, r.market, [:], PATHS[0..<500] as double[][])
    }

    def 'an exact hedge lists no specks of options'() {
        expect:
        bounds(barrier(100, 90), DATES, [:]).superHedge.positions().every { abs(it.quantity()) > 1e-3 }
    }

    def 'a trade that is quoted itself has its bid and ask as bounds, and laws that are martingales'() {
        when:
        def r = bounds(KNOCK_IN, DATES, [(KNOCK_IN): [6, 6.1]])
        def drawn = r.upperPaths.sample(5000, 1)

        then:
        abs(r.lower - 6) < 1e-8 && abs(r.upper - 6.1) < 1e-8
        r.superHedge.instruments*.toString() == ['1 x europeanPut(100).knockIn(below: 90) at 6.1']
        r.superHedge.positions().empty
        (0..2).every { abs(r.upperPaths.law(it).mean - r.forwards[it]) < 1e-6 }
        abs(r.upperPaths.plan(1).entries*.mass.sum() - 1) < 1e-9
        abs(drawn.collect { KNOCK_IN.valueAt(r.market, it) }.average() / 6.1 - 1) < 0.1
        Diagnosis.plain(r, '') =~ /europeanPut\(100\).knockIn\(below: 90\) +1 +6.1\n/

        and: 'its market brings the quote along'
        abs(priceBounds { quotes r.market; payoff KNOCK_IN * 2 }.upper - 12.2) < 1e-7
    }

    def 'a quote that conflicts with the options over #count dates is named, with the range that they allow'() {
        given:
        def own = bounds(KNOCK_IN, DATES[-count..-1], [:], market)

        when:
        bounds(digital(100), own.dates, [(KNOCK_IN): [own.upper + 0.01, 20]], market)

        then:
        InfeasibleException refusal = thrown()
        refusal.conflicts == [KNOCK_IN.toString()]
        def range = refusal.message =~ /conflicts with the options, which allow it only from (\S+) to ([\d.]*\d)/
        abs(range[0][1].toDouble() - own.lower) < 1e-5 && abs(range[0][2].toDouble() - own.upper) < 1e-5

        where:
        count | market
        2     | { it.quotes(FEW).moneyness(Support.points(POINTS)) }
        3     | { it.quotes(CHAIN) }
    }

    def 'a knock-in and a knock-out that do not add up to the put are both named'() {
        when:
        bounds(digital(100), DATES, [(KNOCK_IN): [6, 6.1], (PUT.knockOutBelow(90)): [1.2, 1.3]])

        then:
        InfeasibleException refusal = thrown()
        refusal.conflicts == [KNOCK_IN.toString(), PUT.knockOutBelow(90).toString()]
        refusal.message.contains('the options alone allow from')
    }

    def 'a saved hedge pays what #trade pays'() {
        given:
        def market = THREE_DATES
        def terms = TradeText.of(trade.on(market.terms))
        def leg = { new Hedge.Leg(100, MARKET.discount(it), [0d, 300d], [0d, 0d]) }
        def idle = [0, 1].collect { new Strategy.Holding(it, 100, [], 0) }
        def hedge = Hedge.over(true, 0, 0, 0, [], Strategy.interpolated(DATES.collect(leg), idle, 0, []))
                .withInstruments(7, [new HeldInstrument(trade.toString(), 1, 7, 6, 7, terms)])

        when:
        save(hedge, folder.resolve('hedge.csv'))
        def again = readHedge(folder.resolve('hedge.csv'))

        then:
        again == hedge
        PATHS.take(300).every { abs(again.valueAt(it) - trade.valueAt(market, it)) < 1e-12 }

        where:
        trade << [-cliquet(-0.01, 0.1 / 3).after(98, 100) + varianceSwap().paidOn(DATES[1]) + 2,
                  autocallable(105, 0.02, 80).paidWhenCalled().knockOut(70, 130).after(100),
                  asian(100).knockIn(90, 110) - lookback(95) * 0.3 + forwardStart(1.1) + digital(99) - europeanCall(90)]
    }

    def 'a saved hedge with a function of the user has version 3, and is valued once it is given that'() {
        given:
        def doubled = PathPayoff.ofPrices { s -> max(200 - 2 * s[1], 0d) }
        def quotes = [(doubled): [put(2) - 0.001, put(2) + 0.001]]
        def hedge = bounds(PUT, DATES[1, 2], quotes) { it.quotes(FEW).moneyness(Support.points(POINTS)) }.superHedge
        def file = folder.resolve('hedge.csv')
        save(hedge, file)
        def again = readHedge(file)

        when:
        again.valueAt(90, 80)

        then:
        BadInputException refusal = thrown()
        refusal.message.contains('withTrades')
        file.readLines()[0] == '# otgis hedge v3'
        again == hedge
        again.withTrades(doubled).valueAt(90, 80) == hedge.valueAt(90, 80)

        when:
        file.text = file.text.replace('terms,1,,,,', 'terms,1,,,,rainbow 3')
        readHedge(file)

        then:
        BadInputException damaged = thrown()
        damaged.message.contains("'rainbow 3' is no term of a trade")
    }

    def 'the hedges of #trade are proved, with early money carried to the last date'() {
        when:
        def r = bounds(trade, DATES[-count..-1], [:])
        double[][] paths = PATHS.collect { it[-count..-1] }
        def (low, high) = band(trade, r.market, paths)

        then:
        r.notes.every { !it.contains('searched') }
        r.lower < high && low < r.upper
        max(r.attained.lower() - r.lower, r.upper - r.attained.upper()) < gap * (r.upper - r.lower)
        [r.subHedge, r.superHedge].every { holds(it, trade, r.market, [:], paths[0..<500] as double[][]) }

        where:
        trade                                                          | count | gap
        KNOCK_IN.paidOn(1) * 2 - digital(110).paidOn(0) + PUT          | 3     | 1e-4
        autocallable(110, 0.02, 85).paidWhenCalled().after(100)        | 3     | 1e-4
        asian(100).after(98).knockOutAbove(110) - cliquet(0, 0.04) * 9 | 2     | 0.02
    }

    private static PriceBounds bounds(PathPayoff trade, List<LocalDate> dates, Map quotes,
            Closure market = { it.quotes(CHAIN) }) {
        def builder = Pricing.priceBounds().expiries(dates).payoff(trade)
                .forwards(MARKET.forwards(dates)).discounts(MARKET.discounts(dates))
        market(builder)
        quotes.each { held, quote -> builder.instrument(held).between(quote[0] as double, quote[1] as double) }
        builder.solve()
    }

    private static double put(double quantity) {
        return quantity * (MARKET.call(DATES[2], 100) - MARKET.discount(DATES[2]) * (MARKET.forward(DATES[2]) - 100))
    }

    /** Four standard errors to either side of a trade's simulated price. */
    private static List<Double> band(PathPayoff trade, Market market, double[][] paths) {
        def own = MARKET.price(trade.on(market.terms)::at, [DATES[2]], paths)
        [own.value() - 4 * own.error(), own.value() + 4 * own.error()]
    }

    private static List solves(PriceBounds r) {
        r instanceof PathBounds ? [r.lowerPaths, r.upperPaths] : [r.lowerSolve, r.upperSolve]
    }

    /** Whether a hedge costs what its positions trade for, and stays on its side of what its instruments leave. */
    private static boolean holds(Hedge hedge, PathPayoff trade, Market market, Map quotes, double[][] paths) {
        def rest = trade
        double price = hedge.cash() + hedge.positions().sum(0) { it.price().multiply(it.quantity()) }
        for (held in hedge.instruments) {
            def quoted = quotes.find { it.key.toString() == held.name() }
            rest -= quoted.key * held.quantity()
            price += held.quantity() * quoted.value[hedge.above() == (held.quantity() > 0) ? 1 : 0]
        }
        def carried = PathPayoff.ofPrices(rest.on(market.terms)::at)
        abs(price - hedge.price()) < 1e-9 &&
                HedgeTrial.worstShortfall(hedge, carried, market.terms.dates(), paths, LEVELS) < 1e-9
    }

    private static List<double[]> gridPaths(PriceBounds r) {
        r.forwards.collect { forward -> POINTS*.multiply(forward) }.combinations().collect { it as double[] }
    }

    private static ExpressionsBasedModel programme(PriceBounds r, PathPayoff trade, Map quotes) {
        def model = new ExpressionsBasedModel()
        def all = gridPaths(r)
        def masses = all.collect { model.addVariable().lower(0).weight(trade.valueAt(r.market, it)) }
        def mean = { Closure function ->
            def row = model.addExpression()
            all.eachWithIndex { path, k -> row.set(masses[k], function(path) as double) }
            row
        }
        mean { 1 }.level(1)
        mean { it[0] }.level(r.forwards[0])
        for (t in 1..<r.dates.size()) {
            for (past in all.collect { it[0..<t] }.unique()) {
                def move = { (it[t] / r.forwards[t] - it[t - 1] / r.forwards[t - 1]).round(9) }
                mean { it[0..<t] == past ? move(it) : 0 }.level(0)
            }
        }
        for (quote in r.quotes) {
            int t = r.dates.indexOf(quote.expiry())
            mean { quote.payoff(it[t]).multiply(r.discounts[t]) }.lower(quote.bid()).upper(quote.ask())
        }
        quotes.each { held, quote -> mean { held.valueAt(r.market, it) }.lower(quote[0]).upper(quote[1]) }
        model
    }
}
