package otgis

import static java.lang.Math.*
import static otgis.dsl.Words.*

import otgis.error.BadInputException
import otgis.error.InfeasibleException
import otgis.measure.Measure
import spock.lang.Specification

class NewPointsSpec extends Specification {
    static final Measure MU = normal(0.5, 0.2).on(grid(0.3, 0.7, 6))
    static final Measure NU = normal(0.5, 0.4).on(grid(0, 1, 9))

    static final Map<String, Closure> SETTINGS = [
        'no constraint': { to NU },
        'maximize': { to NU; maximize() },
        'moments': { to NU.support; mean 0.6; variance 0.05 },
        'an expectation': { to NU; expectation { x, y -> x * y }.atMost(0.25) },
        'a conditional bound': { to NU.support; conditionalExpectation { x, y -> y * y - x }.atLeast(0) },
        'a soft martingale': { to NU.support; mean 0.7; martingale().soft(0.05) },
        'a relaxed target': { to NU * 2; relaxTarget 0.2 },
        'a prior': { to NU; prior { x, y -> y > 2 * x ? 0 : 1 + x * y } },
    ]

    def 'with #setting at epsilon #weight a new point goes where a faint source point there does'() {
        given:
        def solve = { source ->
            transport {
                from source.normalized(); delegate.with(SETTINGS[setting].clone())
                cost { x, y -> (x - y)**2 + sin(3 * y) }; epsilon weight; tolerance 1e-11
            }
        }
        def withFaint = measure(MU.points.toList() + 0.437, MU.weights.toList() + faint)

        expect:
        abs(solve(MU).mapAt(0.437) - solve(withFaint).map[-1]) < 100 * faint

        where:
        [setting, weight, faint] << SETTINGS.keySet().collect { [it, 0.05, 1e-7] } +
                ['no constraint', 'a conditional bound'].collect { [it, 0, 1e-5] }
    }

    def 'beside a source point a new point goes where that one does, under a capacity too'() {
        when:
        def r = transport { from MU * 2 to NU * 2; cost squaredDistance; capacity 0.08; epsilon 0.01 }

        then:
        (0..<6).every { r.mapAt(MU.points[it]) == r.map[it] && abs(r.mapAt(MU.points[it] + 1e-9) - r.map[it]) < 1e-6 }
    }

    def 'between normal laws the map at epsilon 0 is the linear one, to the spacing of the points'() {
        when:
        def r = transport {
            from normal(0, 1).on(grid(-5, 5, 400)) to normal(1, 2).on(grid(-9, 11, 500))
            cost squaredDistance; epsilon 0
        }

        then:
        [-1.234, 0.1, 2.01].every { abs(r.mapAt(it) - (1 + 2 * it)) < 0.05 }
    }

    def 'a martingale leaves a new point its mean, and says so when it cannot'() {
        given:
        def r = transport { from MU to NU; cost distance; martingale(); epsilon weight }

        expect:
        abs(r.mapAt(0.123) - 0.123) < 1e-8

        when:
        r.mapAt(1.5)

        then:
        def refusal = thrown(InfeasibleException)
        refusal.message.startsWith('mapAt cannot carry 1.5')

        where:
        weight << [0.1, 0]
    }

    def 'the measures along an exact plan lie on a straight path between its ends'() {
        given:
        def random = new Random(1)
        def (a, b) = [20, 31].collect { n -> uniform((1..n).collect { [random.nextDouble(), random.nextDouble()] }) }
        def exact = { first, second -> transport { from first to second; cost squaredDistance; epsilon 0 } }
        def r = exact(a, b)

        expect:
        abs(exact(a, r.interpolate(t)).cost - t**2 * r.cost) < 1e-12
        abs(exact(r.interpolate(t), b).cost - (1 - t)**2 * r.cost) < 1e-12

        where:
        t << [0, 0.3d, 1]
    }

    def 'on a circle mass takes the shorter way, and stays on the circle'() {
        given:
        def (a, b) = [1, 7].collect { place -> measure(circle(8), (0..<8).collect { it == place ? 1 : 0 }) }

        when:
        def middle = transport { from a to b; cost squaredDistance; epsilon 0 }.interpolate(0.25)

        then:
        abs(middle.points[0] + 7 * PI / 8) < 1e-12
        middle.support.period(0) == 2 * PI
    }

    def 'misuse is refused: #words'() {
        when:
        misuse(transport { from dirac(0) to dirac(1); cost([[1]]); epsilon 0 })

        then:
        def refusal = thrown(BadInputException)
        refusal.message.contains(words)

        where:
        words                           | misuse
        'has no row for 0.5'            | { it.mapAt(0.5) }
        'the source\'s 1 coordinate,'   | { it.mapAt([0, 1]) }
        'a time from 0 to 1, but got 2' | { it.interpolate(2) }
    }

    def 'the map through the #asked kernel is the one that the cells give'() {
        given:
        def source = density(space) { p -> [p].flatten()[0] < 0.1 ? 0 : 1 }
        def target = density(space) { p -> [p].flatten()[0] > 0.8 ? 0 : 1 + [p].flatten()[-1] }

        when:
        def r = transport { from source to target; cost named; epsilon 0.05; kernel asked }

        then:
        r.map(0)[0] == 0
        [100, 300, 483].every { i ->
            double[] point = space.point(i)
            def byCells = r.mapAt(point)
            (0..<point.length).every { axis -> abs(r.map(axis)[i] - [byCells].flatten()[axis]) < 1e-10 }
        }

        where:
        asked       | named           | space
        'fft'       | distance        | grid(0, 1, 484)
        'separable' | squaredDistance | product(grid(0, 1, 22), grid(3, 4, 22))
    }
}
