package otgis.solve

import static java.lang.Math.*
import static otgis.dsl.Words.*

import otgis.result.NotConvergedException
import spock.lang.Specification

/** Textbook problems at epsilon 0 whose numbers span many decades. The straddle's values are HiGHS's. */
class ThinTailsSpec extends Specification {
    static laws(support) {
        [0.2, 0.2 * sqrt(1.5)].collect { lognormal(-it * it / 2, it).on(support) }
    }

    def 'the forward-start straddle between lognormal laws has its bounds and their hedges'() {
        given:
        def (mu, nu) = laws(grid(0.01, 5, 100))

        when:
        def r = priceBounds { from mu to nu; payoff { s1, s2 -> abs(s2 - s1) } }

        then:
        abs(r.lower - 0.039252136755) < 1e-7 && abs(r.upper - 0.13964576296) < 1e-7
        abs(r.subHedge.price - r.lower) < 1e-6 && abs(r.superHedge.price - r.upper) < 1e-6
    }

    def 'repaired laws, which touch, have hedges at their bounds'() {
        given:
        def sampled = laws(grid(low, high, count))
        def (mu, nu) = repairConvexOrder(sampled[0], sampled[1])

        when:
        def r = priceBounds { from mu to nu; payoff { s1, s2 -> abs(s2 - s1) } }

        then:
        abs(r.subHedge.price - r.lower) < 1e-5 && abs(r.superHedge.price - r.upper) < 1e-5

        where:
        low  | high | count
        0.2  | 3.5  | 100
        0.01 | 10   | 220
        0.5  | 2    | 40
    }

    def 'a weight of 1e-30 acts as 0 does, and its price is still hedged'() {
        when:
        def late = measure([0, 1, 2, 3], [1e-30, 1, 1, 1]) / 3
        def r = priceBounds { from dirac(2) to late; payoff { a, b -> abs(b - a) } }

        then:
        abs(r.upper - 2 / 3d) < 1e-8
        r.superHedge.valueAt(2, 0) > 2 - 1e-9 && r.subHedge.valueAt(2, 0) < 2 + 1e-9
    }

    def 'an unavoidable penalty of #penalty in #tiers sizes leaves the ordinary costs their say, #how'() {
        given:
        def k = 0..<12
        def small = { i, j -> sin(i * 1.3 + j * j * 0.7)**2 }
        def count = { i, j -> i % 3 == (j == 0 ? 1 : j % 3) ? 0 : 1 + (i + j) % tiers }
        def ordinaryCost = { double size ->
            def plan = transport {
                from uniform(k) to uniform(k); epsilon 0
                if (how != 'alone') {
                    expectation { x, y -> abs(x - y) }.atMost(11.5)
                }
                cost(k.collect { i -> k.collect { j -> small(i, j) + size * count(i, j) } })
            }.plan
            k.sum { i -> k.sum { j -> small(i, j) * plan[i][j] } }
        }

        expect: 'a penalty of 100 already outweighs every ordinary gain'
        abs(ordinaryCost(penalty) - ordinaryCost(100)) < 1e-5

        where:
        [penalty, tiers, how] << [[1e7, 1e9, 1e10, 1e11], [1, 3], ['alone', 'under a constraint']].combinations()

    }

    def 'a price bound that does not converge says which, and what to do'() {
        given:
        def (mu, nu) = laws(grid(0.01, 5, 100))

        when:
        priceBounds { from mu to nu; payoff { s1, s2 -> abs(s2 - s1) }; maxIterations 2 }

        then:
        def unfinished = thrown(NotConvergedException)
        unfinished.message ==~ /priceBounds did not converge \(out of iterations\).* the lower bound: .*Raise maxIt.*/
    }

    def 'a solve that stops in an early stage says that epsilon had yet to fall'() {
        when:
        transport { from uniform(0..9) to uniform(0..9); cost { x, y -> sin(x * y) }; epsilon 1e-6; maxIterations 1 }

        then:
        def unfinished = thrown(NotConvergedException)
        unfinished.message.contains('epsilon had yet to fall to 1e-6')
    }
}
