package otgis.pricing

import static java.lang.Math.*
import static otgis.dsl.Words.*
import static otgis.testing.KnownMarket.days
import static otgis.testing.KnownMarket.years

import groovy.transform.CompileStatic
import java.time.LocalDate
import otgis.measure.Support
import otgis.testing.KnownMarket
import spock.lang.Shared
import spock.lang.Specification

/** A model on the default grid, against markets whose prices are known. */
class ModelPricesSpec extends Specification {
    static final double VOLATILITY = 0.3
    static final KnownMarket FLAT = KnownMarket.blackScholes(VOLATILITY)
    static final List<LocalDate> DATES = days(60, 120, 180, 240)
    static final double[] STRIKES = (60..160).step(5) as double[]

    @Shared
    MarketModel model = calibrate { quotes FLAT.chain(DATES[1, 3], STRIKES, 0.02); observing DATES[0, 2] }

    @Shared
    double[][] paths = FLAT.paths(DATES, 300_000, 1)

    def 'an up-and-out call at #level has the price of a quadrature, however it is written'() {
        given:
        double truth = upAndOut(100, level)
        def out = running({ s -> s >= level ? 1 : 0 }) { before, s1, s2 -> s2 >= level ? 1 : before }

        expect:
        abs(model.price(barrier(100, level)) / truth - 1) < 0.01
        abs(model.price(out) { knocked, last -> (1 - knocked) * max(last - 100, 0) } / truth - 1) < 0.01
        abs(model.price(runningMax) { top, last -> top < level ? max(last - 100, 0) : 0 } / truth - 1) < 0.01

        where:
        level << [100.5d, 104.9d, 123d]
    }

    def 'a price rises with a level at the true rate, within a cell too'() {
        given:
        def prices = (0..8).collect { model.price(barrier(100, 110 + 0.1 * it)) }
        double rise = (upAndOut(100, 110.8) - upAndOut(100, 110)) / 8

        expect:
        (1..8).every { abs((prices[it] - prices[it - 1]) / rise - 1) < 0.1 }
    }

    def '#trade has the price of a simulation'() {
        given:
        def truth = FLAT.price(trade::at, DATES, paths)

        expect:
        abs(model.price(trade) - truth.value()) < 3.5 * truth.error()

        where:
        trade << [asian(105), lookback(110), forwardStart(1.05), cliquet(0, 0.03), varianceSwap(), barrier(100, 91),
                  autocallable(104, 0.02, 75)]
    }

    def 'a jump that moves with the path is priced as a closure, as steps and as a statistic'() {
        given:
        double rise = digital(FLAT.forward(DATES[0]) / FLAT.SPOT, 1, years(DATES[0]))
        double discount = FLAT.discount(DATES[3])
        def rises = running({ s -> 0 }) { count, s1, s2 -> s2 > s1 ? count + 1 : count }

        expect:
        abs(model.price(dates: DATES[2, 3]) { s1, s2 -> s2 > s1 ? 1 : 0 } / (discount * rise) - 1) < 0.003
        abs(model.stepPrice { s1, s2 -> s2 > s1 ? 1 : 0 } / (3 * discount * rise) - 1) < 0.003
        abs(model.price(rises) { count, last -> count == 3 ? 1 : 0 } / (discount * rise**3) - 1) < 0.005
    }

    def 'a function of four prices is simulated, and says so'() {
        given:
        def notes = []
        double price = model.price(PathPayoff.ofPrices(barrier(100, 123)::at), DATES, notes::add)

        expect:
        abs(price / upAndOut(100, 123) - 1) < 0.005
        notes.any { it.contains('standard error') }
    }

    def 'the law and a sample agree with the price'() {
        given:
        def drawn = FLAT.price(barrier(100, 104.9)::at, DATES, model.sample(200_000, 1) as double[][])
        double byLaw = model.discounts[3] * model.law(3).expectation { s -> max(s - 102.3, 0) }

        expect:
        abs(drawn.value() - model.price(barrier(100, 104.9))) < 3.5 * drawn.error()
        abs(byLaw / FLAT.call(DATES[3], 102.3) - 1) < 0.001
        model.sample(2, 7) == model.sample(2, 7)
    }

    def 'with #name, every quote is priced in its band, and a variance swap is near its true value'() {
        given:
        def expiries = days(45, 180, 365)
        def fitted = calibrate { quotes market.chain(expiries, (40..180).step(5) as double[], 0.002) }
        double truth = market.price(varianceSwap()::at, expiries, market.paths(expiries, 40_000, 1)).value()

        expect:
        fitted.widenings.empty
        fitted.quotes.every { quote ->
            double price = fitted.price(PathPayoff.ofPrices { s -> quote.payoff(s[0]) }, [quote.expiry()], [].&add)
            price > quote.bid() - 1e-6 && price < quote.ask() + 1e-6
        }
        abs(fitted.price(varianceSwap()) / truth - 1) < 0.06
        fitted.law(2).expectation { s -> s < 1 ? 1 : 0 } < 1e-5

        where:
        name       | market
        'a skew'   | KnownMarket.heston(0.04, 0.05, 1.5, 0.6, -0.7)
        'jumps'    | KnownMarket.merton(0.15, 0.5, -0.15, 0.15)
    }

    def 'quotes that force a default get one'() {
        given:
        def ruin = KnownMarket.merton(0.2, 0.05, -30, 0)
        def fitted = calibrate { quotes ruin.chain(days(365), [1, 2, 5, 20, 50, 80, 100, 120] as double[], 0.005) }

        expect:
        fitted.widenings.empty
        abs(fitted.law(0).expectation { s -> s < 2 ? 1 : 0 } - (1 - exp(-0.05))) < 0.005
    }

    def 'exact quotes at strikes closer than the cells are widened by little, with a note'() {
        when:
        def strikes = (0..100).collect { 95 + 0.1 * it } as double[]
        def fitted = calibrate { quotes FLAT.chain(days(365), strikes, 0) }

        then:
        fitted.widenings.every { it.ask() - it.bid() < 1e-3 }
        fitted.notes.any { it.contains('this grid cannot price them') }
    }

    def 'a note gives the share of a call at #strike that lies beyond the strikes, if it is over a tenth'() {
        given:
        def fitted = own ? calibrate { quotes model.market; moneyness Support.grid(0, 3, 151) } : model
        def notes = []
        fitted.price(barrier(strike, 0), DATES, notes::add)
        double outermost = 160 * FLAT.forward(DATES[3]) / FLAT.forward(DATES[1])
        double share = min(100 * FLAT.call(DATES[3], outermost) / FLAT.call(DATES[3], strike), 100d)

        expect:
        notes.size() == (share > 10 ? 1 : 0)
        notes.every { abs((it =~ /About (\d+)% .* beyond the quoted strikes/)[0][1].toInteger() / share - 1) < 0.1 }

        where:
        strike | own
        100    | false
        140    | false
        220    | false
        100    | true
        140    | true
    }

    /** The chance that a price with this forward ends above the strike, by the midpoint rule. */
    @CompileStatic
    private static double digital(double forward, double strike, double time) {
        double deviation = VOLATILITY * sqrt(time)
        double low = log(strike / forward) / deviation + deviation / 2
        double sum = 0
        for (double z = low + 0.0005d; z < 8; z += 0.001d) {
            sum += exp(-z * z / 2) * 0.001d
        }
        sum / sqrt(2 * PI)
    }

    /** Carries the living paths' density in the logarithm over the equal steps, by the midpoint rule. */
    @CompileStatic
    private static double upAndOut(double strike, double level) {
        int size = 400
        double deviation = VOLATILITY * sqrt(years(DATES[0]))
        double drift = log(FLAT.forward(DATES[0]) / KnownMarket.SPOT) - deviation * deviation / 2
        double[] logs = [log(KnownMarket.SPOT)]
        double[] masses = [1d]
        for (LocalDate date : DATES) {
            double low = log(date == DATES.last() ? strike : 30d)
            double width = (log(level) - low) / size
            double[] nextLogs = new double[size]
            double[] nextMasses = new double[size]
            for (int j = 0; j < size; j++) {
                nextLogs[j] = low + (j + 0.5d) * width
                for (int i = 0; i < logs.length; i++) {
                    double z = (nextLogs[j] - logs[i] - drift) / deviation
                    nextMasses[j] += masses[i] * exp(-z * z / 2) * width / deviation / sqrt(2 * PI)
                }
            }
            logs = nextLogs
            masses = nextMasses
        }
        double mean = 0
        for (int j = 0; j < size; j++) {
            mean += masses[j] * (exp(logs[j]) - strike)
        }
        FLAT.discount(DATES.last()) * mean
    }
}
