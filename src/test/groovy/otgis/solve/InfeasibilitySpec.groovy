package otgis.solve

import static java.lang.Math.*
import static otgis.dsl.Words.*

import otgis.error.InfeasibleException
import spock.lang.Specification

class InfeasibilitySpec extends Specification {
    static final List<List> WAYS = [['auto', 0.05], ['auto', 1e-6], ['auto', 0], ['gis', 0.05], ['stacked', 0.05]]

    def 'only the constraints that conflict are named, under #name at epsilon #e'() {
        when:
        transport {
            from uniform(grid(0, 1, 10)) to grid(0, 1, 20)
            cost squaredDistance; epsilon e; method name
            targetExpectation { y -> cos(9 * y) }.atMost(0.9).named('ripple')
            targetExpectation { y -> y }.atLeast(0.7).named('far right')
            expectation { x, y -> x * y }.atLeast(0.1).named('covariance')
            targetExpectation { y -> y * y }.atMost(0.48).named('small squares')
        }

        then:
        def refusal = thrown(InfeasibleException)
        refusal.conflicts - 'source' == ['far right', 'small squares']
        refusal.message.contains('far right') && refusal.message.contains('small squares')
        !refusal.message.contains('ripple') && !refusal.message.contains('covariance')

        where:
        [name, e] << WAYS
    }

    def 'a problem without a plan says "#says" under #name at epsilon #e'() {
        when:
        transport { delegate.with(words); epsilon e; method name }

        then:
        def refusal = thrown(InfeasibleException)
        refusal.message =~ says

        where:
        [says, words, name, e] << [[
            ['variance', { from dirac(0) to grid(0, 1, 50); cost distance; mean 0.5; variance 0.2501 }],
            ['variance', { from dirac(0) to grid(0, 1, 3); cost distance; mean 0.25; variance 0.06 }],
            ['mean.*from 0 to 1', { from dirac(0) to grid(0, 1, 5); cost distance; mean 1.5 }],
            ['mass.*1.2', { from dirac(0) to dirac(1) * 1.2; cost distance }],
            ['partial 1.5', { from dirac(0) * 2 to dirac(1); cost distance; partial 1.5 }],
            ['convex order', { from uniform([-2, 2]) to uniform([-1, 1]); cost distance; martingale() }],
            ['submartingale', { from dirac(1) to uniform([-1, 1]); cost distance; submartingale() }],
            ['martingale', { from uniform([0, 3]) to grid(0, 1, 4); cost distance; martingale() }],
            ['forbid|INF', { from uniform(0..2) to uniform(0..2); cost { x, y -> x < 2 && y > 0 ? INF : 1 } }],
            ['fourier', { from dirac(0) to circle(16); cost distance; fourier(1, 0.8, 0.8) }],
            ['conditionalExpectation', {
                from uniform(0..3) to uniform(0..3); cost distance
                conditionalExpectation { x, y -> y - x }.atLeast(0.001)
            }],
        ], WAYS].combinations { problem, way -> problem + way }
    }

    def 'a projection names the blocks that conflict, under #name'() {
        when:
        projection {
            prior([1, 2, 3, 4]); method name
            constraint([[1, 1, 0, 0]], [0.7]).named('left')
            constraint([[1, 0, 1, 0]], [0.5]).named('odd')
            constraint([[0, 0, 1, 1]], [0.31]).named('right')
        }

        then:
        def refusal = thrown(InfeasibleException)
        refusal.conflicts.containsAll(['left', 'right'])
        !refusal.conflicts.contains('odd')

        where:
        name << ['auto', 'gis', 'stacked']
    }

    def 'a Fourier moment can conflict with a circular variance'() {
        when:
        transport {
            from dirac(0) to circle(24); cost distance; epsilon 0.1
            fourier(1, 0.5, 0.5); circularVarianceAtLeast 0.4
        }

        then:
        def refusal = thrown(InfeasibleException)
        refusal.message.contains('fourier') && refusal.message.contains('circularVarianceAtLeast')
    }

    def 'levels that cannot hold the mass say so'() {
        when:
        conicTransport { from dirac(0) * 5 to dirac(1); unit 0.5; levels 0..4; cost hellingerKantorovich; epsilon 1 }

        then:
        def refusal = thrown(InfeasibleException)
        refusal.message =~ /levels cannot hold the source's mass, 5.*from 0 to 2/
    }

    def 'a barycenter names its own conflicting constraints, under #name at epsilon #e'() {
        when:
        barycenter {
            of([dirac(0), uniform([0.5, 1])], [1, 1]); on grid(0, 1, 9); cost squaredDistance; epsilon e; method name
            mean 0.5
            targetExpectation { y -> y * y }.atMost(0.9).named('loose')
            targetExpectation { y -> y > 0.7 ? 1 : 0 }.atLeast(0.8).named('tail')
        }

        then:
        def refusal = thrown(InfeasibleException)
        refusal.conflicts.containsAll(['mean', 'tail'])
        !refusal.conflicts.contains('loose')

        where:
        [name, e] << WAYS
    }

    def 'an auxiliary support that misses the mean of the target is refused, under #name at epsilon #e'() {
        when:
        weakTransport {
            from uniform([0, 1]) to uniform([0, 1]); auxiliary grid(0, 0.4, 5)
            cost squaredDistance; epsilon e; method name
        }

        then:
        def refusal = thrown(InfeasibleException)
        refusal.message.contains('auxiliary')

        where:
        [name, e] << WAYS
    }
}
