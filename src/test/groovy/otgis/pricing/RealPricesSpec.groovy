package otgis.pricing

import static java.lang.Math.*
import static otgis.dsl.Words.*

import java.nio.file.Path
import java.time.LocalDate
import org.spockframework.runtime.model.parallel.ExecutionMode
import otgis.error.BadInputException
import otgis.result.NotConvergedException
import otgis.result.SolveListener
import otgis.result.Status
import otgis.result.Step
import otgis.testing.HedgeTrial
import otgis.testing.KnownMarket
import otgis.testing.OwnPayoffs
import spock.lang.Execution
import spock.lang.Specification
import spock.lang.TempDir

/** Without a moneyness, bounds contain the true price and hedges hold between any grid's points. */
@Execution(ExecutionMode.CONCURRENT)
class RealPricesSpec extends Specification {
    static final KnownMarket FLAT = KnownMarket.blackScholes(0.2)
    static final List<LocalDate> DATES = KnownMarket.days(120, 240, 360)
    static final double[] STRIKES = (60..150).step(10)
    static final OptionChain CHAIN = FLAT.chain(DATES, STRIKES, 0.02)

    /** More markets than these are drawn with -Dotgis.markets=200. */
    static final int MARKETS = System.getProperty('otgis.markets', '9').toInteger()

    @TempDir
    Path folder

    def 'in the drawn market #seed, the bounds contain its own price and both hedges hold'() {
        given:
        def random = new SplittableRandom(seed)
        def market = KnownMarket.drawn(seed)
        int step = random.nextInt(20, 150)
        int kind = (seed + seed.intdiv(9)) % 9
        // The last kind is a closure, whose paths are listed.
        def dates = KnownMarket.days((1..random.nextInt(2, kind == 8 ? 3 : 5)).collect { step * it } as int[])
        def quoted = dates.findAll { it == dates.last() || random.nextInt(4) > 0 }
        double[] strikes = (55..165).step(random.nextInt(7, 14))
        List<Double> levels = [random.nextDouble(92, 108), random.nextDouble(110, 130), random.nextDouble(70, 90)]
        def trade = trades(*levels)[kind]

        when:
        def r = priceBounds {
            quotes market.chain(quoted, strikes, random.nextDouble(0.01, 0.1))
            expiries quoted
            observing dates
            forwards market.forwards(dates)
            discounts market.discounts(dates)
            payoff trade
        }
        def paths = market.paths(dates, 20000, seed)
        def own = market.price(trade::at, dates, paths)

        then:
        r.lower <= r.attained.lower() && r.attained.lower() <= r.attained.upper() && r.attained.upper() <= r.upper
        r.lower < own.value() + 4 * own.error() + 1e-9 && own.value() - 4 * own.error() - 1e-9 < r.upper
        [r.subHedge, r.superHedge].every { HedgeTrial.worstShortfall(it, trade, r.dates, paths, levels) < 1e-9 }
        r.lower == r.subHedge.price() && r.upper == r.superHedge.price()

        where:
        seed << (0..<MARKETS)
    }

    def 'a digital over #count dates lies between the call spreads on either side of its strike'() {
        given:
        def call = { FLAT.call(DATES[2], it) }

        when:
        def r = priceBounds {
            quotes FLAT.chain([DATES[2]], STRIKES, 1e-7)
            expiries DATES[2]
            observing DATES[(3 - count)..2]
            forwards FLAT.forwards(DATES[(3 - count)..2])
            discounts FLAT.discounts(DATES[(3 - count)..2])
            payoff(running({ s -> 0 }, { same, a, b -> same })) { same, last -> last > 110 }
        }

        then:
        abs(r.lower - (call(110) - call(120)) / 10) < 1e-5
        abs(r.upper - (call(100) - call(110)) / 10) < 1e-5
        r.notes.any { it.contains('searched, and not proved') }

        where:
        count << [1, 3]
    }

    def 'the hedges of #name hold, and the attained prices are within #share of the width'() {
        when:
        def r = priceBounds { quotes CHAIN; expiries DATES[-count..-1]; payoff trade }
        def paths = FLAT.paths(r.dates, 4000, 1)

        then:
        [r.subHedge, r.superHedge].every { HedgeTrial.worstShortfall(it, trade, r.dates, paths, [100d, 113.7d]) < 1e-9 }
        max(r.attained.lower() - r.lower, r.upper - r.attained.upper()) <= share * (r.upper - r.lower)

        where:
        name                    | count | share | trade
        'a barrier'             | 3     | 1e-4  | barrier(100, 113.7)
        'a barrier'             | 2     | 1e-4  | barrier(100, 113.7)
        'a cliquet'             | 2     | 0.01  | cliquet(0, 0.04)
        'a forward start'       | 3     | 0.01  | forwardStart(1)
        'a jump in the first'   | 2     | 0.01  | PathPayoff.ofPrices { s -> s[0] > 113.7 ? s[1] : 0d }
        'a jump in the return'  | 2     | 0.01  | OwnPayoffs.RISE
        'steps of the user'     | 3     | 0.05  | OwnPayoffs.cappedSteps(5)
        'a jump in the highest' | 3     | 1     | OwnPayoffs.lastUnlessAbove(113.7)
    }

    def 'the hedge of #trade is read back, and is then valued from prices alone'() {
        given:
        def hedge = priceBounds { quotes CHAIN; expiries DATES; payoff trade }.superHedge

        when:
        save(hedge, folder.resolve('hedge.csv'))
        def again = readHedge(folder.resolve('hedge.csv'))

        then:
        folder.resolve('hedge.csv').readLines()[0] == '# otgis hedge v2 dates:3'
        again == hedge
        FLAT.paths(DATES, 200, 2).every { again.valueAt(it) == hedge.valueAt(it) }

        where:
        trade << [barrier(100, 90), autocallable(105, 0.02, 80), forwardStart(1.1)]
    }

    def 'a saved hedge that lost the positions of a state is refused'() {
        given:
        def leg = new Hedge.Leg(100, 1, [0d, 300d], [0d, 0d])
        def held = [[0, [0d, 0d]], [1, [0d, 0d]], [1, [1d, 1d]]].collect { new Strategy.Holding(it[0], 100, it[1], 1) }

        when:
        Strategy.interpolated([leg] * 3, held, 2, [])

        then:
        BadInputException refusal = thrown()
        refusal.message.contains('lacks the positions of some remembered values on date 1')
    }

    def "the laws of a forward start are martingales that wait between its two dates"() {
        when:
        def r = priceBounds { quotes CHAIN; expiries DATES; payoff forwardStart(1) }
        def drawn = r.upperPaths.sample(20000, 1)

        then:
        r.expiries == DATES
        (0..2).every { abs(r.upperPaths.law(it).mean - r.forwards[it]) < 1e-6 }
        abs(r.discounts[2] * drawn.collect { max(it[2] - it[0], 0) }.average() / r.attained.upper() - 1) < 0.03
    }

    def "on the user's grid, a note gives a shortfall that the hedge really has"() {
        when:
        def r = priceBounds { quotes CHAIN; expiries DATES[1, 2]; moneyness grid(0, 2.5, 51); payoff barrier(100, 115) }
        def told = r.notes.join() =~ /shortfall found is (\S+), of the super-hedge on the path (\S+) and (\S+)\. /
        def (amount, first, second) = told[0].tail()*.toDouble()

        then: 'six digits may round a price onto the barrier, so it is tried just below'
        def path = [first - 1e-3, second - 1e-3]
        abs(r.discounts[1] * barrier(100, 115).at(path) - r.superHedge.valueAt(path) - amount) < 0.1
        amount > 1
        r.attained.upper() == r.upper
    }

    def 'a time limit that ends a finer grid leaves the safe bounds of the grid before'() {
        given: 'time runs out in the first solve after a backward pass has asked for the payoff'
        int steps = 0
        boolean hedged = false
        def clock = new SolveListener() {
            void stepped(Step step) {
                steps = step.iteration + 1
                if (hedged) {
                    throw new NotConvergedException('no time', Status.TIME_LIMIT, null)
                }
            }
        }
        def trade = PathPayoff.ofPrices { s ->
            hedged = steps > 0
            s[1] > s[0] ? 1d : 0d
        }

        when:
        def r = Pricing.priceBounds().quotes(CHAIN).expiries(DATES[1, 2]).payoff(trade)
                .timeLimit(1e6).listener(clock).threads(1).solve()
        def paths = FLAT.paths(r.dates, 1000, 1)

        then:
        r.notes.any { it.startsWith('The time limit ended the solves on a finer grid') }
        [r.subHedge, r.superHedge].every { HedgeTrial.worstShortfall(it, trade, r.dates, paths, [100d]) < 1e-9 }
    }

    private static List<PathPayoff> trades(double strike, double high, double low) {
        [barrier(strike, high), barrier(strike, low), autocallable(high - 10, 0.02, low), asian(strike),
         lookback(strike), forwardStart(strike / 100), cliquet(low / 100 - 1, high / 100 - 1), varianceSwap(),
         PathPayoff.ofPrices { s -> s[-1] > high ? 0d : max(s[-1] - s[0], 0d) }]
    }
}
