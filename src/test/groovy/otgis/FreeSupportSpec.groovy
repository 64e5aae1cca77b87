package otgis

import static java.lang.Math.*
import static otgis.dsl.Words.*

import otgis.error.BadInputException
import otgis.error.InfeasibleException
import otgis.measure.Measure
import otgis.report.Diagnosis
import otgis.result.NotConvergedException
import otgis.result.Status
import spock.lang.Specification

class FreeSupportSpec extends Specification {
    static final List<Measure> CLOUDS = [cloud(30, 1), cloud(41, 2), cloud(25, 3)]
    static final List<Double> SHARES = [0.5d, 0.3d, 0.2d]

    def 'on the line the points are the weighted means of the quantiles, from any start'() {
        given:
        def (a, b) = [1, 2].collect { power -> uniform((1..12).collect { it**power }) }

        when:
        def r = barycenter { of([a, b], [3, 1]); freeSupport start; cost squaredDistance; epsilon 0 }

        then:
        (1..12).every { abs(r.measure.points.toList().sort()[it - 1] - 0.75 * it - 0.25 * it**2) < 1e-12 }

        where:
        start << [12, uniform([0] * 12), uniform((1..12).collect { sin(it) })]
    }

    def 'one point goes to the #centre of one measure'() {
        when:
        def r = barycenter { of uniform(places); freeSupport 1; cost given; epsilon 0 }

        then:
        [r.measure.support.point(0).toList(), known].transpose().every { own, truth -> abs(own - truth) < 1e-6 }

        where:
        centre           | given                     | places                      | known
        'Fermat point'   | distance                  | [[-1, 0], [1, 0], [0, 5]]   | [0, 1 / sqrt(3)]
        'blunt corner'   | distance                  | [[-1, 0], [1, 0], [0, 0.2]] | [0, 0.2]
        'medians'        | manhattanDistance         | [[0, 7], [1, 0], [9, 2]]    | [1, 2]
        'geometric mean' | { x, y -> log(x / y)**2 } | [1, 10, 100]                | [10]
    }

    def 'under #name at epsilon #weight no point can gain, and the figures are those of the transports'() {
        when:
        def r = barycenter { of(CLOUDS, SHARES); freeSupport 7; cost given; epsilon weight }
        def own = CLOUDS.collect { part -> transport { from part to r.measure; cost given; epsilon weight } }

        then:
        own.collect { it.gradient.target.flatten() }.transpose().every { abs(weighted(it)) < 1e-6 }
        abs(r.objective - weighted(own*.objective)) < 1e-8
        abs(r.cost - weighted(own*.cost)) < 1e-8
        r.lowerBound <= r.cost
        r.plans*.rows == CLOUDS*.size
        Diagnosis.plain(r, '') =~ /optimum +local/

        where:
        name         | weight | given
        'the square' | 0      | squaredDistance
        'the square' | 0.02   | squaredDistance
        'the cosine' | 0      | cosineDistance
        'a function' | 0      | { x, y -> (x[0] - y[0])**4 + cosh(x[1] - y[1]) }
    }

    def 'a measure as the start keeps its weights, and on a circle its points stay on the circle'() {
        given:
        def ends = [1, 7].collect { place -> measure(circle(8), (0..<8).collect { it == place ? 2 : 0 }) }
        def start = measure(circle(8).withPoints([2, -2]), [1.5, 0.5])

        when:
        def r = barycenter { of ends; freeSupport start; cost squaredDistance; epsilon 0 }

        then:
        r.measure.weights == start.weights
        r.measure.points.every { abs(abs(it) - PI) < 1e-12 }
    }

    def 'the points are the same on any number of threads'() {
        given:
        def clouds = [cloud(300, 4), cloud(300, 5)]

        when:
        def (one, four) = [1, 4].collect { count ->
            barycenter { of clouds; freeSupport 200; cost squaredDistance; epsilon 0; threads count }
        }

        then:
        one.measure == four.measure
    }

    def 'a loop that is cut short throws, with its best points'() {
        when:
        barycenter { of CLOUDS; freeSupport 7; cost squaredDistance; epsilon 0.02; maxIterations 2 }

        then:
        def early = thrown(NotConvergedException)
        early.status == Status.ITERATION_LIMIT
        early.result.measure.size == 7
    }

    def 'misuse is refused: #message'() {
        when:
        barycenter { of CLOUDS; epsilon 0; delegate.with(words) }

        then:
        def refusal = thrown(BadInputException)
        refusal.message.contains(message)

        where:
        message                 | words
        'keep one'              | { freeSupport 3; on CLOUDS[0].support; cost distance }
        'must be positive'      | { freeSupport 0 }
        'holds fixed'           | { freeSupport 3; cost distance; mean 0, 0 }
        'cost matrix'           | { freeSupport 3; cost([[1]]) }
        'keeps falling'         | { freeSupport 1; cost { x, y -> x[0] - y[0] } }
    }

    def 'first points that #fault are no proof against the problem'() {
        when:
        barycenter { of uniform(places); freeSupport start; cost paid; epsilon 0 }

        then:
        BadInputException refusal = thrown()
        refusal.message.contains('it a measure')

        where:
        fault               | places            | start    | paid
        'the cost forbids'  | [0, 1]            | dirac(5) | { x, y -> abs(x - y) > 1 ? INF : 0 }
        'have no direction' | [[1, 0], [-1, 0]] | 1        | cosineDistance
    }

    def 'unequal masses are pointed to the word that a barycenter has for them'() {
        when:
        barycenter { of dirac(0), dirac(1) * 2; freeSupport 1; cost distance; epsilon 0 }

        then:
        InfeasibleException refusal = thrown()
        refusal.message.endsWith('for unequal masses, relaxSource.')
    }

    def 'startFrom says how to go on from points that moved'() {
        given:
        def earlier = barycenter { of CLOUDS[0]; freeSupport 2; cost squaredDistance; epsilon 0 }

        when:
        barycenter { startFrom earlier }

        then:
        BadInputException refusal = thrown()
        refusal.message.contains('give its measure to freeSupport')
    }

    private static double weighted(List<Double> figures) {
        (0..2).sum { SHARES[it] * figures[it] }
    }

    private static Measure cloud(int count, long seed) {
        def random = new Random(seed)
        uniform((1..count).collect { [random.nextDouble()**seed, 0.2 + random.nextDouble()] })
    }
}
