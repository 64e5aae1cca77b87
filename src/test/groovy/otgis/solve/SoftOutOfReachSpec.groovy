package otgis.solve

import static java.lang.Math.*
import static otgis.dsl.Words.*

import spock.lang.Specification

/** Soft bounds that every plan misses by far more than the function varies, from a source of one point. */
class SoftOutOfReachSpec extends Specification {
    def 'each soft #word is missed as at the best of #count points that lie #apart apart (seed #seed)'() {
        given:
        Random random = new Random(7919L * seed)
        def places = (0..<count).collect { 0.5d + it * apart }
        def bands = (1..3).collect { k ->
            double low = random.nextDouble()
            [slope: 2 * random.nextDouble(), low: low, high: low + 0.01d**k]
        }

        when:
        def r = transport {
            from dirac(0) to places
            cost { x, y -> y }
            bands.each { band -> "$word" { x, y -> band.slope * y }.between(band.low, band.high).soft(1000) }
            epsilon 0
        }

        then:
        double best = places.collect { y ->
            y + 1000 * bands.sum { max(0d, max(it.low - it.slope * y, it.slope * y - it.high)) }
        }.min()
        abs(r.objective - best) < 1e-9 * best

        where:
        [word, count, apart, seed] << [
            ['expectation', 'conditionalExpectation'], [1, 3], [1e-5d, 1e-8d], [6, 8],
        ].combinations()
    }
}
