package otgis

import static java.lang.Math.*
import static otgis.dsl.Words.*

import spock.lang.Specification

class WeakAndConicSpec extends Specification {
    def 'refining the auxiliary support approaches the true weak cost'() {
        given: 'the best means are those of the sorted plan, 0.1 and 0.72, which the target cannot spread further'
        def (mu, nu) = [uniform([-1, 2]), uniform([0, 0.2, 0.44, 1])]
        double truth = (1.1 * 1.1 + 1.28 * 1.28) / 2

        when:
        def excesses = [4, 16, 64, 256].collect { n ->
            def r = weakTransport { from mu to nu; cost squaredDistance; auxiliary grid(0, 1, n); epsilon 0 }
            [n, r.cost - truth, r.relaxedCost - truth]
        }

        then: 'a square lies under its chord by at most a quarter of the squared spacing'
        excesses.every { n, ofMeans, relaxed -> -1e-7 < ofMeans && ofMeans <= relaxed + 1e-9 }
        excesses.every { n, ofMeans, relaxed -> relaxed < 0.25 / ((n - 1) * (n - 1)) + 1e-7 }
        excesses.last()[2] < excesses.first()[2] / 1000
    }

    def 'one source point pays for the mean of the target, whatever the convex cost, under #name'() {
        when:
        def r = weakTransport {
            from dirac(3, 0) to uniform([[0, 0], [2, 0], [0, 4], [2, 4]])
            cost { x, m -> pow(x[0] - m[0], 4) + exp(m[1]) }
            epsilon 20; method name
        }

        then:
        abs(r.cost - (16 + exp(2))) < 1e-6
        abs(r.means[0][1] - 2) < 1e-8

        where:
        name << ['auto', 'gis', 'stacked']
    }

    def 'weak transport from a wide measure to a narrow one'() {
        when:
        def line = grid(-1, 1, 40)
        def r = weakTransport {
            from mixture(normal(-0.3, 0.2), normal(0.3, 0.2)).on(line) to normal(0, 0.2).on(line)
            cost squaredDistance; epsilon 0.001
        }

        then:
        abs(r.cost - 0.02784271371) < 1e-7
        abs(r.relaxedCost - 0.028340425534) < 1e-7
        abs(r.means[10] + 0.27087651271) < 1e-6
    }

    def 'the masses #a and #b at distance #d cost their Hellinger-Kantorovich value'() {
        when:
        def r = conicTransport {
            from dirac(0) * a to dirac(d) * b
            unit 0.5; levels 0..8; cost hellingerKantorovich; epsilon 0
        }

        then:
        abs(r.cost - (a + b - 2 * sqrt(a * b) * cos(min(d as double, PI / 2)))) < 1e-7
        abs(r.source.mass - a) + abs(r.target.mass - b) < 1e-8

        where:
        a   | b   | d
        1   | 2.5 | 0.7
        0.3 | 0.9 | 1.2
        4   | 0.5 | 0
        1   | 2   | 3
    }

    def 'a conic cost written out gives what the named one gives'() {
        when:
        def written = { x, a, y, b -> a + b - 2 * sqrt(a * b) * cos(min(abs(x - y), PI / 2)) }
        def (named, own) = [hellingerKantorovich, written].collect { price ->
            conicTransport {
                from measure([0, 1, 3], [0.2, 0.5, 0.4]) to measure([0.3, 2], [1, 0.7])
                unit 0.4; levels 0..6; cost price; epsilon 0.03
            }
        }

        then:
        abs(named.cost - own.cost) < 1e-8
    }
}
