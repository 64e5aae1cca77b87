package otgis.testing

import static java.lang.Math.abs

import java.util.function.ToDoubleFunction
import otgis.pricing.PathPayoff
import spock.lang.Specification

class KnownMarketSpec extends Specification {
    def 'a flat volatility gives the textbook price of a call'() {
        expect:
        abs(KnownMarket.blackScholes(0.2).withRates(0.05, 0).call(KnownMarket.days(365)[0], 100) - 10.450583572) < 1e-8
    }

    def 'the paths of market #seed price its calls'() {
        given:
        def market = KnownMarket.drawn(seed)
        def dates = KnownMarket.days(30, 200)
        def paths = market.paths(dates, 40_000, seed)

        expect:
        [70, 100, 115].every { strike ->
            ToDoubleFunction<double[]> call = PathPayoff.barrier(strike, 0)::at
            def mean = market.price(call, dates, paths)
            abs(mean.value() - market.call(dates[1], strike)) < 3.5 * mean.error()
        }

        where:
        seed << [0, 1, 2]
    }
}
