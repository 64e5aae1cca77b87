package otgis.dsl

import static java.lang.Math.*
import static otgis.dsl.Words.*

import otgis.Cost
import otgis.Otgis
import otgis.error.BadInputException
import otgis.measure.Measure
import otgis.result.NotConvergedException
import otgis.result.Status
import spock.lang.Specification

class BlocksSpec extends Specification {
    static final Measure MU = normal(0.35, 0.1).on(grid(0, 1, 12))
    static final Measure NU = normal(0.6, 0.15).on(grid(0, 1, 12))

    def 'a block gives the closed form for two points, whichever way its cost is written'() {
        when:
        def r = transport {
            from uniform([0, 1]) to uniform([0, 1])
            cost given
            epsilon 1
        }

        then:
        abs(r.cost - 1 / (1 + E)) < 1e-9
        abs(r.plan[0][-1] - 0.5 / (1 + E)) < 1e-9
        r.plan[0, 1] == r.plan[0][1]
        abs(r.plan.sum() - 1) < 1e-9
        r.plan.collect { it.size() } == [2, 2]

        where:
        given << [distance, squaredDistance, [[0, 1], [1, 0]], { x, y -> x != y }]
    }

    def 'the word in "#name" is the method of the builder'() {
        given:
        def java = chain(Otgis.transport().from(MU).cost(Cost.SQUARED_DISTANCE).epsilon(0.05)).solve()

        when:
        def r = transport {
            from MU
            cost squaredDistance
            epsilon 0.05
            with words
        }

        then:
        r.cost == java.cost
        r.constraints*.name == java.constraints*.name

        where:
        name         | words                                        | chain
        'maximize'   | { to NU; maximize() }                        | { it.to(NU).maximize() }
        'drift up'   | { to NU.support; submartingale() }           | { it.to(NU.support).submartingale() }
        'drift down' | { to NU.support; supermartingale() }         | { it.to(NU.support).supermartingale() }
        'moments'    | { to NU.points; mean 0.5; variance 0.15**2 } | { it.to(NU.support).mean(0.5).variance(0.0225) }
        'fourier'    | { to NU.support; fourier 1, 0.85, 0.45 }     | { it.to(NU.support).fourier(1, 0.85, 0.45) }
        'relaxed'    | { to(NU * 2); relaxSource 1; relaxTarget 2 } | { it.to(NU * 2).relaxSource(1).relaxTarget(2) }
        'partial'    | { to NU; partial 0.5 }                       | { it.to(NU).partial(0.5) }
        'solving'    | { to NU; method 'gis'; tolerance 1e-4 }      | { it.to(NU).method('gis').tolerance(1e-4) }
    }

    def 'constraints hold, in loops too, and carry their names'() {
        when:
        def r = transport {
            from MU to NU.support
            cost squaredDistance
            (1..2).each { k ->
                targetExpectation { y -> y**k }.equalTo(NU.expectation { y -> y**k }).named("moment $k")
            }
            expectation { x, y -> y > x }.between(0, 0.95)
            conditionalExpectation { x, y -> y - x }.atMost(0.3)
            epsilon 0.05
        }

        then:
        abs(r.constraint('moment 1').value - NU.mean) < 1e-8
        abs(r.target.variance - NU.variance) < 1e-8
        r.constraint('conditionalExpectation').values.max() < 0.3 + 1e-6
    }

    def 'a barycenter of two points lies where their weights put it'() {
        when:
        def r = barycenter {
            with parts
            on grid(0, 1, 5)
            cost squaredDistance
            epsilon 0
        }

        then:
        abs(r.measure.mean - place) < 1e-7

        where:
        parts                                        | place
        ({ of dirac(0), dirac(1) })                  | 0.5
        ({ of([dirac(0), dirac(1)], [0.25, 0.75]) }) | 0.75
    }

    def 'weak transport to one point costs the squared distance to it, in the plane too'() {
        when:
        def r = weakTransport {
            from uniform([[0, 0], [2, 0]]) to dirac(1, 2)
            cost squaredDistance
            auxiliary([[1, 2], [0, 0]])
            epsilon 0.1
        }

        then:
        abs(r.cost - 5) < 1e-7
        abs(r.means[0][1] - 2) < 1e-7
    }

    def 'a conic cost may be a closure'() {
        when:
        def costs = [hellingerKantorovich, { x, a, y, b -> a + b - 2 * sqrt(a * b) * cos(x - y) }].collect { given ->
            conicTransport { from dirac(0) to(dirac(1) * 2); unit 0.5; levels 0..4; cost given; epsilon 0.1 }.cost
        }

        then:
        abs(costs[0] - costs[1]) < 1e-8
    }

    def 'the divergence between two points is their cost'() {
        expect:
        abs(sinkhornDivergence { from dirac(0) to dirac(2); cost squaredDistance; epsilon 0.5 }.value - 4) < 1e-8
    }

    def 'price bounds meet where the first price is known'() {
        when:
        def r = priceBounds {
            from dirac(100) to uniform([90, 110])
            payoff { s1, s2 -> max(s2 - s1, 0) }
        }

        then:
        abs(r.lower - 5) < 1e-6
        abs(r.upper - 5) < 1e-6
    }

    def 'the last iterate of an unfinished solve is in its exception'() {
        when:
        transport { from MU to NU; cost distance; epsilon 0.01; method 'gis'; maxIterations 2 }

        then:
        def unfinished = thrown(NotConvergedException)
        unfinished.result.iterations == 2
    }

    def 'stopWhen ends a solve'() {
        when:
        def r = transport { from MU to NU; cost distance; epsilon 0.01; method 'gis'; stopWhen { it.iteration == 3 } }

        then:
        r.iterations == 3
        r.status == Status.STOPPED
    }

    def 'nothing that is half said is dropped: #message'() {
        when:
        transport {
            cost distance
            epsilon 0.1
            with words
        }

        then:
        def refusal = thrown(BadInputException)
        refusal.message.contains(message)

        where:
        words                                          | message
        ({ from MU })                                  | "needs 'to'"
        ({ from MU to NU; epsilon 0.2 })               | "'epsilon' is given twice"
        ({ from MU to NU; expectation { x, y -> x } }) | 'expectation is unfinished'
        ({ from MU to NU; method 'gsi' })              | "did you mean 'gis'?"
        ({ from MU to NU; kernel 'seperable' })        | "did you mean 'separable'?"
        ({ from normal(0, 1) to NU })                  | 'sample it with .on(support)'
        ({ from MU to NU; expectation { x -> x } })    | 'takes a closure { x, y -> ... }'
        ({ from MU to NU; stopWhen { it.residual } })  | 'must be true or false'
    }

    def 'a word that Groovy misreads says what to write: #message'() {
        when:
        transport words

        then:
        def refusal = thrown(WordException)
        refusal.message.contains(message)

        where:
        words                                                        | message
        ({ epsilom 0.1 })                                            | "unknown word 'epsilom'; did you mean 'epsilon'?"
        ({ martingale })                                             | 'write martingale()'
        ({ mean -0.5 })                                              | 'mean(-0.5)'
        ({ debiased() })                                             | 'within barycenter { }'
        ({ fourier 1 })                                              | 'write fourier(k, real, imaginary)'
        ({ def epsilon = 0.1; epsilon epsilon })                     | 'rename it or write delegate.'
        ({ from MU to NU; epsilon 1; cost { x, y -> (x - y) ^ 2 } }) | 'write x**2'
    }
}
