package otgis.solve

import static java.lang.Math.*
import static otgis.dsl.Words.*

import spock.lang.Specification

class DegenerateProblemsSpec extends Specification {
    static final List<List> WAYS = [['auto', 0.05], ['auto', 1e-5], ['auto', 0], ['gis', 0.5], ['stacked', 0.5]]

    def 'equal laws stay put under #name at epsilon #e'() {
        when:
        def mu = normal(0, 0.4).on(grid(-1, 1, 60))
        def r = transport { from mu to mu; cost distance; martingale(); maximize(); epsilon e; method name }

        then:
        r.cost < 1e-8

        where:
        [name, e] << WAYS
    }

    def 'no mass crosses a strike where the call prices touch, under #name at epsilon #e'() {
        when:
        def r = transport {
            from uniform([-1, 1]) to measure([-2, 0, 2], [0.25, 0.5, 0.25])
            cost distance; martingale(); maximize(); epsilon e; method name
        }

        then:
        r.plan[0][2] < 1e-9
        abs(r.cost - 1) < 1e-8

        where:
        [name, e] << WAYS
    }

    def 'a moment on the edge of what is possible has its only plan: #edge under #name at epsilon #e'() {
        when:
        def r = transport {
            from uniform([0.25, 0.5]) to grid(0, 1, 11)
            cost squaredDistance; mean edge[0]; variance edge[1]; epsilon e; method name
        }

        then: 'the target is forced, and two points with that mean and variance are all that is left'
        abs(edge[2].sum { r.target.weights[it] } - 1) < 1e-6

        where:
        [edge, name, e] << [[[1, 0, [10]], [0.3, 0.21, [0, 10]], [0.4, 0, [4]], [0.45, 0.0025, [4, 5]]], WAYS.take(3)]
            .combinations { moments, way -> [moments, *way] }
    }

    def 'forbidden pairs force other cells to zero, under #name at epsilon #e'() {
        when: 'only the diagonal is feasible, though the cells above it are cheaper'
        def r = transport {
            from uniform(0..5) to uniform(0..5)
            cost { x, y -> y < x ? INF : y == x ? 1 : 0 }
            epsilon e; method name
        }

        then:
        abs(r.cost - 1) < 1e-8
        r.plan[3][2] == 0

        where:
        [name, e] << WAYS
    }

    def 'repeated and dependent constraints change nothing, under #name at epsilon #e'() {
        given:
        def (mu, nu) = [measure([-1, 0.5], [0.4, 0.6]), measure([-3, -1, 1, 3], [0.15, 0.4, 0.3, 0.15])]

        when:
        def (plain, repeated) = [0, 2].collect { copies ->
            transport {
                from mu to nu; cost distance; martingale(); epsilon e; method name
                copies.times {
                    conditionalExpectation { x, y -> 2 * (y - x) }.equalTo(0)
                    expectation { x, y -> x * y }.equalTo(0.55)
                    targetExpectation { y -> 1 }.atMost(1)
                }
            }
        }

        then:
        abs(plain.cost - repeated.cost) < 1e-7

        where:
        [name, e] << WAYS
    }

    def 'unsorted and repeated points give the optimum of the tidy ones'() {
        when:
        def r = transport {
            from uniform([1, -1, 1, -1]) to uniform([2, 0, -2, 0])
            cost distance; martingale(); epsilon e
        }

        then:
        abs(r.cost - 1) < 1e-8
        abs(r.plan[1][2] - 0.125) < 1e-8

        where:
        e << [0, 0.01]
    }

    def 'single points have their only plan, under #name at epsilon #e'() {
        expect:
        abs(transport { from dirac(1) to dirac(4); cost distance; epsilon e; method name }.cost - 3) < 1e-9
        abs(transport {
            from dirac(1) to uniform([0, 2]); cost distance; martingale(); epsilon e; method name
        }.cost - 1) < 1e-9

        where:
        [name, e] << WAYS
    }

    def 'a weight of 1e-300 is moved, not lost, under #name at epsilon #e'() {
        when:
        def r = transport {
            from measure([0, 1, 2], [0.5, 1e-300, 0.5]) to measure([0, 2, 5], [0.25, 0.75, 1e-300])
            cost { x, y -> x + y }
            epsilon e; method name
        }

        then:
        abs(r.cost - 2.5) < 1e-8
        e == 0 || abs(r.plan[1].sum() / 1e-300d - 1) < 1e-6

        where:
        [name, e] << WAYS
    }

    def 'a cost of #huge that can be avoided acts as a forbidden pair at epsilon #e'() {
        when:
        def (finite, forbidden) = [huge, INF].collect { c ->
            transport { from uniform(0..2) to uniform(0..2); cost([[c, 1, 2], [3, 1, c], [1, 2, 4]]); epsilon e }
        }

        then:
        abs(finite.cost - forbidden.cost) < 1e-7

        where:
        [huge, e] << [[1e6, 1e12, 1e30, 1e300], [0, 0.1]].combinations()
    }

    def 'a cost of #huge that cannot be avoided is paid as little as possible at epsilon #e'() {
        when:
        def r = transport {
            from uniform([0, 1]) to measure([0, 1], [0.3, 0.7])
            cost([[0, huge], [1, 0]]); epsilon e
        }

        then:
        abs(r.plan[0][1] - 0.2) < 1e-8
        abs(r.cost / huge - 0.2) < 1e-8

        where:
        [huge, e] << [[1e6, 1e12, 1e30, 1e300], [0, 0.1]].combinations()
    }

    def 'an unavoidable cost of #huge leaves the ordinary costs their say at epsilon #e'() {
        when:
        def (moderate, extreme) = [1e4, huge].collect { c ->
            transport {
                from measure(0..2, [0.5, 0.3, 0.2]) to measure(0..2, [0.3, 0.3, 0.4])
                cost([[0, c, c], [1, 0, 0.3], [0.5, 0.2, 0]]); epsilon e
            }
        }

        then:
        abs(extreme.plan[1][1] - moderate.plan[1][1]) < 1e-5
        abs(extreme.cost / huge - 0.2) < 1e-8
        extreme.lowerBound / huge > 0.1999
        extreme.notes.any { it.contains('minimised first') }

        where:
        [huge, e] << [[1e15, 1e300], [0, 0.1]].combinations()
    }

    def 'origin #origin, length #length, mass #mass, cost times #factor plus #offset keep the plan at epsilon #e'() {
        given:
        def solve = { double zero, double metre, double kilo, double times, double plus ->
            transport {
                from measure([-1, 0.5].collect { zero + metre * it }, [0.4 * kilo, 0.6 * kilo])
                to grid(zero - 3 * metre, zero + 3 * metre, 9)
                cost { x, y -> plus + times * exp((y - x) / metre) }
                martingale()
                targetExpectation { y -> abs(y - zero) }.atLeast(1.4 * metre)
                epsilon e * times
            }
        }

        when:
        def (plain, moved) = [solve(0, 1, 1, 1, 0), solve(origin, length, mass, factor, offset)]

        then:
        abs((moved.cost / mass - offset) / factor - plain.cost) < 1e-6
        (0..8).sum { abs(moved.plan[1][it] / mass - plain.plan[1][it]) } < 1e-6

        where:
        [origin, length, mass, factor, offset, e] << [[
            [1e6, 1, 1, 1, 0], [0, 1e-12, 1, 1, 0], [0, 1e12, 1, 1, 0], [0, 1, 1e-200, 1, 0],
            [0, 1, 1e200, 1, 0], [0, 1, 1, 1e-100, 0], [0, 1, 1, 1e100, 0], [0, 1, 1, 1, -1e6],
        ], [0, 0.05]].combinations { units, smoothing -> [*units, smoothing]*.doubleValue() }
    }

    def 'masses that agree to a millionth count as equal, with a note'() {
        when:
        def r = transport { from dirac(0) * 1.0000005 to uniform([1, 3]); cost distance; epsilon 0.1 }

        then:
        abs(r.cost - 2) < 2e-6
        r.notes.any { it.contains('mass') }
    }

    def 'two points with #label cost #expected'() {
        when:
        def r = transport { from uniform([0, 1]) to measure([0, 1], target); cost matrix; epsilon e }

        then:
        abs(r.cost - expected) < 1e-8

        where:
        label                      | target         | matrix               | e     || expected
        'a kernel that underflows' | [0.5, 0.5]     | [[10, 11], [11, 10]] | 0.01  || 10
        'scaling that stalls'      | [0.499, 0.501] | [[0, 1], [1, 0]]     | 0.001 || 0.001
        'a point without mass'     | [0, 1]         | [[0, 1], [1, 0]]     | 0.1   || 0.5
    }
}
