package otgis.solve

import static java.lang.Math.*
import static otgis.dsl.Words.*
import static otgis.solve.ExactTransportSpec.cloud

import spock.lang.Specification

/** The ways round visiting every cell, each held against one that visits them all. */
class KeptCellsSpec extends Specification {
    static double apart(a, b) {
        [a.toList(), b.toList()].transpose().sum { x, y -> abs(x - y) }
    }

    def 'Newton steps on kept cells end where those of the lazy kernel do: #name'() {
        when:
        def (kept, all) = ['auto', 'lazy'].collect { chosen -> transport { with problem; kernel chosen } }

        then:
        abs(kept.cost - all.cost) < 1e-9
        [0, 500, 999].every { apart(kept.plan[it], all.plan[it]) < 1e-9 }

        where:
        name         | problem
        'clouds'     | { from cloud(1000, 2, 1, true) to cloud(1050, 2, 2); cost squaredDistance; epsilon 3e-4 }
        'thin tails' | { from bell(0.08) to bell(0.1); cost squaredDistance; mean 0; epsilon 2e-5 }
    }

    static bell(double deviation) {
        normal(0, deviation).on(grid(-1, 1, 1000))
    }

    def 'a martingale on a working set has a known cost, and lies within the bounds of a smooth one'() {
        given: 'under a martingale the mean square move is the gain in variance, whatever the plan'
        def line = grid(-1, 1, 250)
        def (mu, nu) = [normal(0, 0.15).on(line), mixture(normal(-0.3, 0.2), normal(0.3, 0.2)).on(line)]
        def problem = { from mu to nu; martingale() }

        when:
        def square = transport { with problem; cost squaredDistance; epsilon 0 }
        def exact = transport { with problem; cost distance; epsilon 0 }
        def smooth = transport { with problem; cost distance; epsilon 1e-4 }

        then:
        abs(square.cost - (nu.variance - mu.variance)) < 1e-8
        exact.plan.entries.size() < 250 * 250 / 3
        smooth.lowerBound < exact.cost && exact.cost < smooth.upperBound
        exact.upperBound - exact.lowerBound < 1e-8
    }

    def 'a constraint on a few cells acts as the same one written on all of them, at epsilon #smoothing'() {
        given:
        def u = uniform(0..<12)
        def solve = { double lift ->
            transport {
                from u to u; cost squaredDistance; epsilon smoothing
                (0..<12).each { k ->
                    expectation { x, y -> lift + (x == k && abs(y - k) < 2 ? 1 + y % 2 : 0) }.atMost(lift + 0.05)
                }
                targetExpectation { y -> y }.atMost(6)
            }
        }

        when:
        def (sparse, dense) = [solve(0), solve(1)]

        then:
        abs(sparse.objective - dense.objective) < 1e-7
        apart(sparse.constraints.drop(2)*.value.take(12), dense.constraints.drop(2)*.value.take(12)*.minus(1)) < 1e-6

        where:
        smoothing << [0, 0.5]
    }

    def 'many calls and puts, which are summed as running sums, act as the same functions bent a little'() {
        given:
        def line = grid(0, 2, 60)
        def laws = [normal(1, 0.15).on(line), normal(1, 0.25).on(line)]
        def solve = { double bend ->
            transport {
                from line to line; martingale(); cost distance; maximize(); epsilon 0
                (0..<40).each { k ->
                    def payoff = { s -> max((k % 2 * 2 - 1) * (s - 0.5 - k / 41d), 0) + bend * sin(9 * s) }
                    def (first, second) = laws.collect { it.expectation(payoff) }
                    sourceExpectation(payoff).between(first - 1e-3, first + 1e-3)
                    targetExpectation(payoff).between(second - 1e-3, second + 1e-3)
                }
            }
        }

        expect:
        abs(solve(0).cost - solve(1e-11).cost) < 1e-8
    }

    def 'few points against many have the optimum and the multipliers of the other order'() {
        given:
        def (few, many) = [uniform([0.3, 0.5, 0.7]), uniform(grid(0, 1, 900))]
        def solve = { a, b -> transport {
            from a to b; cost squaredDistance; epsilon 0
            expectation { x, y -> abs(x - y) }.atLeast(0.2).named('far')
        } }

        when:
        def (wide, tall) = [solve(few, many), solve(many, few)]

        then:
        abs(wide.cost - tall.cost) < 1e-9
        abs(wide.constraint('far').multiplier - tall.constraint('far').multiplier) < 1e-3
        wide.upperBound - wide.lowerBound < 1e-8
    }

    def 'points without mass change nothing, and keep their places in the result, at epsilon #smoothing'() {
        given:
        def words = grid(0, 1, 5001)
        def bag = { places -> measure(words, (0..5000).collect { it in places ? 1d / places.size() : 0 }) }
        def (near, far) = [[2000, 3000], [1000, 2500, 4000]]
        def problem = { cost { x, y -> abs(y - x)**1.5 }; martingale(); epsilon smoothing }

        when:
        def whole = transport { with problem; from bag(near) to bag(far) }
        def small = transport { with problem; from uniform(near*.div(5000d)) to uniform(far*.div(5000d)) }

        then:
        whole.size == '5001 x 5001'
        abs(whole.cost - small.cost) < 1e-12
        abs(whole.plan[3000][4000] - small.plan[1][2]) < 1e-12 && whole.plan[7].sum() == 0
        abs(whole.target.weights[2500] - 1 / 3d) < 1e-9
        whole.potentials.source[1] == -INF
        abs(whole.constraint('martingale').multipliers[3000] - small.constraint('martingale').multipliers[1]) < 1e-6

        where:
        smoothing << [0, 0.01]
    }

    def 'distances in many dimensions are those of the formula, also for a far cloud of near twins'() {
        given:
        def random = new Random(1)
        def x = (1..70).collect { (1..40).collect { 1e4 + random.nextDouble() } }
        def y = x.collect { point -> point.collect { it + 1e-6 * random.nextDouble() } }
        def table = x.collect { a -> y.collect { b -> sqrt([a, b].transpose().sum { p, q -> (p - q)**2 }) } }

        when:
        def r = transport { from uniform(x) to uniform(y); cost distance; epsilon smoothing; kernel chosen }
        def plain = transport { from uniform(x) to uniform(y); cost table; epsilon smoothing }

        then:
        abs(r.cost / plain.cost - 1) < 1e-9

        where:
        smoothing | chosen
        0         | 'auto'
        1         | 'auto'
        1         | 'lazy'
    }

    def 'a barycenter of many copies of two measures is that of the two, at epsilon #smoothing with #name'() {
        given:
        def line = grid(0, 1, 24)
        def pair = [normal(0.3, 0.08).on(line), normal(0.65, 0.15).on(line)]
        def solve = { measures -> barycenter { of measures; cost squaredDistance; epsilon smoothing; with words } }

        when:
        def (many, two) = [solve(pair * 15), solve(pair)]

        then:
        abs(many.objective - two.objective) < 1e-8
        smoothing == 0 || apart(many.measure.weights, two.measure.weights) < 1e-7

        where:
        smoothing | name       | words
        0.003     | 'nothing'  | { on grid(0, 1, 24) }
        0.003     | 'a mean'   | { mean 0.5 }
        1e-4      | 'a tail'   | { targetExpectation { it > 0.6 }.atMost(0.05) }
        0.003     | 'a kernel' | { kernel 'separable' }
        0         | 'a mean'   | { mean 0.5 }
    }
}
