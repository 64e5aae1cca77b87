package otgis

import static java.lang.Math.*
import static otgis.dsl.Words.*

import otgis.error.BadInputException
import otgis.error.InfeasibleException
import otgis.measure.Measure
import otgis.measure.Support
import spock.lang.Specification

/** Priors, capacities, soft conditional constraints and the named costs. The random problems mix them with the rest. */
class CellWordsSpec extends Specification {
    static final Support LINE = grid(0, 1, 30)
    static final Measure MU = normal(0.35, 0.15).on(LINE)
    static final Measure NU = normal(0.6, 0.2).on(LINE)

    def 'a prior gives the values computed apart from otgis, under #name'() {
        when:
        def r = transport {
            from MU to LINE; cost squaredDistance; mean 0.5; prior product(MU, NU); epsilon 0.02; method name
        }
        def exact = transport { from MU to LINE; cost squaredDistance; mean 0.5; epsilon 0 }

        then:
        abs(r.cost - 0.030469407722) < 1e-7
        abs(r.objective - 0.044104731551) < 1e-7
        r.lowerBound <= exact.cost && exact.cost <= r.upperBound

        where:
        name << ['auto', 'gis']
    }

    def 'a prior and a capacity keep their places when empty points are left out'() {
        given:
        def wide = grid(0, 1, 120)
        def few = measure(wide, (0..<120).collect { it % 40 == 7 ? 1 : 0 })
        def solve = { ends ->
            transport {
                from ends to ends; cost distance; epsilon 0.2
                prior { x, y -> 1 + 3 * x * y }; capacity { x, y -> 0.5 + x / 5 }
            }
        }

        when:
        def (whole, kept) = [few, measure([7, 47, 87].collect { wide[it] }, [1, 1, 1])].collect(solve)

        then:
        abs(whole.plan[47][87] - kept.plan[1][2]) < 1e-9
        abs(whole.plan[7][7] - 0.5 - wide[7] / 5) < 1e-9
    }

    def 'a capacity gives the optimum computed apart from otgis, at epsilon #smoothing'() {
        when:
        def r = transport { from MU to NU; cost squaredDistance; capacity product(MU, NU) * 2; epsilon smoothing }

        then:
        abs(r.cost - 0.078193556473) < 1e-7
        abs(r.lowerBound - 0.078193556473) < 1e-7
        abs(r.constraint('capacity').value - 1) < 1e-7

        where:
        smoothing << [0, 1e-7]
    }

    def "a capacity's multiplier is the objective's slope, at epsilon #smoothing"() {
        given:
        def solve = { most -> transport { from MU to NU; cost squaredDistance; capacity most; epsilon smoothing } }
        def slope = (solve(0.006 + 1e-6).objective - solve(0.006 - 1e-6).objective) / 2e-6

        expect:
        slope < -0.01
        abs(solve(0.006).constraint('capacity').multiplier / slope - 1) < 1e-3

        where:
        smoothing << [0, 0.01]
    }

    def 'capacities that only fail together are proved infeasible, at epsilon #smoothing'() {
        when: 'two sources can send at most 1.2 to the first target and 0.4 to the others'
        transport {
            from measure(0..2, [1, 1, 1]) to measure(0..2, [1, 1, 1]); cost distance; epsilon smoothing
            capacity([[0.9, 0.1, 0.1], [0.9, 0.1, 0.1], [5, 5, 5]])
        }

        then:
        def refusal = thrown(InfeasibleException)
        'capacity' in refusal.conflicts

        where:
        smoothing << [0, 0.1]
    }

    def 'a soft martingale pays for the least drift, at the price #price and epsilon #smoothing'() {
        when:
        def r = transport {
            from uniform([-1, 1]) * 3 to uniform([-0.9, 0.9]) * 3; cost distance; epsilon smoothing
            martingale().soft(price)
        }

        then:
        abs(r.constraint('martingale').violation - 0.1) < 1e-8
        abs(r.lowerBound / (0.3 + 0.1 * price) - 1) < 1e-6

        where:
        [price, smoothing] << [[1, 1e5], [0, 1e-7]].combinations()
    }

    def 'a dear soft martingale is the hard one, at epsilon #smoothing'() {
        given:
        def (narrow, wide) = [0.06, 0.07].collect { normal(0.5, it).spreadOn(LINE) }
        def common = { from narrow to wide; cost distance; maximize(); epsilon smoothing }

        expect:
        abs(transport { delegate.with(common); martingale().soft(1e3) }.objective -
                transport { delegate.with(common); martingale() }.objective) < 1e-7

        where:
        smoothing << [0, 0.01]
    }

    def '#named in #dimension dimensions is its formula, at epsilon #smoothing'() {
        given:
        def random = new Random(dimension)
        def (a, b) = (0..1).collect { uniform((1..60).collect { (1..dimension).collect { random.nextGaussian() } }) }
        def dot = { x, y -> (0..<dimension).sum { x[it] * y[it] } }
        def formula = named == cosineDistance ? { x, y -> 1 - dot(x, y) / sqrt(dot(x, x) * dot(y, y)) } :
                { x, y -> (0..<dimension).sum { abs(x[it] - y[it]) } }

        expect:
        abs(transport { from a to b; cost named; epsilon smoothing }.cost -
                transport { from a to b; cost formula; epsilon smoothing }.cost) < 1e-7

        where:
        [named, dimension, smoothing] << [[cosineDistance, manhattanDistance], [2, 30], [0, 0.1]].combinations()
    }

    def 'manhattanDistance on large grids is not taken for the Euclidean distance'() {
        given:
        def square = product(grid(0, 1, 40), grid(0, 1, 40))
        def (a, b) = [0.3, 0.7].collect { normal([it, it], 0.05).on(square) }

        expect:
        abs(transport { from a to b; cost manhattanDistance; epsilon 0.02 }.cost - 0.8) < 1e-6
    }

    def 'bad input is refused: #message'() {
        when:
        transport { from MU to NU; delegate.with(words); epsilon 0.1 }

        then:
        def refusal = thrown(BadInputException)
        refusal.message.contains(message)

        where:
        words                                                    | message
        ({ cost distance; prior([[1, 2]]) })                     | 'the prior matrix must be 30 x 30'
        ({ cost distance; prior { x, y -> x - y } })             | 'source point 0, target point 1'
        ({ cost distance; prior MU })                            | 'must be on the pairs'
        ({ cost distance; prior product(MU, NU.shift(1)) })      | 'its point 0 is'
        ({ cost distance; capacity(-1) })                        | 'capacity must be positive'
        ({ cost distance; capacity 1; method 'gis' })            | 'no projection for a capacity'
        ({ cost distance; martingale().soft(1); method 'gis' })  | 'no projection for a soft'
        ({ cost cosineDistance })                                | 'point 0 of the source is the zero vector'
        ({ cost manhattanDistance; kernel 'fft' })               | 'this is manhattanDistance'
    }

    def 'a soft #word over paths is the sum of its soft transports, at the price #price and epsilon #smoothing'() {
        given: 'laws out of convex order, the middle one uniform so that its entropy is known'
        def laws = [measure([-1, 0.2, 1], [0.3, 0.3, 0.4]), uniform([-0.8, 0, 0.5, 0.9]), uniform([-2, -0.5, 0.6])]
        def common = { "$word"().soft(price); epsilon smoothing }
        def step = { x, y -> sin(3 * x * y) + abs(y - x) }

        when:
        def whole = paths { through laws; stepCost step; delegate.with(common) }
        def parts = [0, 1].collect { t -> transport { from laws[t] to laws[t + 1]; cost step; delegate.with(common) } }

        then:
        abs(whole.objective - parts*.objective.sum() - smoothing * (log(4) + 1)) < 1e-6
        abs(whole.constraint(word).violation - parts.sum { it.constraint(word).violation }) < 1e-5
        smoothing > 0 || whole.upperBound - whole.lowerBound < 1e-6

        where:
        [word, price, smoothing] << [['martingale', 'submartingale'], [0.3, 50], [0, 0.1]].combinations()
    }

    def 'manhattanDistance wraps around on a circle in paths as it does in transport'() {
        given:
        def (a, b) = [[1] + [0] * 7, [0] * 7 + [1]].collect { measure(circle(8), it) }

        expect:
        abs(paths { through a, b; stepCost manhattanDistance; epsilon 0 }.cost - PI / 4) < 1e-9
    }

    def "a script's own method or closure keeps a name that has become a word"() {
        expect:
        new GroovyShell().evaluate('''
            import static otgis.dsl.Words.*
            def capacity(share) { share / 2 }
            mass = { it + 1 }
            prior = { x, y -> 1 + y }
            a = transport { from dirac(0) to([0, 1]); cost distance; mean capacity(0.5); prior prior; epsilon 1 }
            b = projection { prior([1, 1]); constraint([[0, 4]], [mass(0)]) }
            [a.target.mean, b.weights[1]]''').every { abs(it - 0.25) < 1e-8 }
    }
}
