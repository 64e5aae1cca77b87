package otgis.solve

import static java.lang.Math.*
import static otgis.dsl.Words.*

import otgis.error.BadInputException
import otgis.error.InfeasibleException
import otgis.testing.Trial
import spock.lang.Specification

/** Inputs that could pass every residual and still not be the problem that the user meant. */
class SilentErrorsSpec extends Specification {
    def line = grid(0, 1, 11)
    def mu = normal(0.3, 0.1).on(line)
    def nu = normal(0.6, 0.2).on(line)

    def 'constraints that only the empty plan meets are a conflict'() {
        when:
        transport {
            from mu to nu; cost squaredDistance; epsilon 0.01; relaxSource 1; relaxTarget 1
            mean 0.2; targetExpectation { y -> y }.equalTo(0.8)
        }

        then:
        def refusal = thrown(InfeasibleException)
        refusal.conflicts.containsAll(['mean', 'targetExpectation'])
    }

    def 'a stopping rule does not hide that no plan exists'() {
        when:
        transport {
            from mu to line; cost squaredDistance; epsilon 0.01; method 'gis'
            mean 0.2; targetExpectation { y -> y * y }.equalTo(0.21)
            stopWhen { abs(it.costChange) < 1e-3 }
        }

        then:
        thrown(InfeasibleException)
    }

    def 'a soft mean is not a known mean'() {
        when:
        transport { from mu to line; cost squaredDistance; epsilon 0.01; mean(0.6).soft(0.01); variance 0.09 }

        then:
        def refusal = thrown(BadInputException)
        refusal.message.contains('variance needs a known mean')
    }

    def 'a cost matrix is not reused for other points'() {
        when:
        barycenter {
            of([mu, nu], [1, 1]); on grid(0.3, 0.7, 11); cost([[1] * 11] * 11); epsilon 0.02; debiased()
        }

        then:
        def refusal = thrown(BadInputException)
        refusal.message.contains('the same points')
    }

    def 'the name of a marginal cannot be taken'() {
        when:
        transport { from mu to line; cost distance; epsilon 1; mean(0.5).named('source') }

        then:
        def refusal = thrown(BadInputException)
        refusal.message.contains("keeps the name 'source'")
    }

    def 'a cost may write to its arguments'() {
        given:
        def corners = uniform(product(grid(0, 1, 2), grid(0, 1, 3)))

        when:
        def r = transport {
            from corners to corners; epsilon 0
            cost { x, y -> y[0] -= x[0]; y[1] -= x[1]; y[0] * y[0] + y[1] * y[1] }
        }

        then:
        r.cost < 1e-9
    }

    def 'a function that may be only rounding is pointed out'() {
        when:
        def r = transport {
            from dirac(3) to grid(0, 10, 11); cost squaredDistance; epsilon 0.1
            targetExpectation { y -> sin(2 * PI * y) }.equalTo(0)
        }

        then:
        r.notes.any { it.contains('only rounding') }
    }

    def 'potentials that swamp epsilon are pointed out'() {
        when:
        def r = transport {
            from mu to(nu * 2); cost squaredDistance; epsilon 0.001; relaxSource 1e15; relaxTarget 1e15
        }

        then:
        r.notes.any { it.contains('not small beside epsilon') }
    }

    def 'specks of rounding among zeros do not make the other costs huge'() {
        when:
        def r = transport {
            from uniform(grid(0, 1, 31)) to uniform(grid(0.1, 1.1, 31))
            cost { x, y -> max(y - x, 0) }; epsilon 0
        }

        then:
        abs(r.cost - 0.1) < 1e-9
        r.notes == []
    }

    def 'weak transport refuses a circle, which has no means'() {
        when:
        weakTransport { from uniform(circle(12)) to uniform(circle(12)); cost squaredDistance; epsilon 0 }

        then:
        def failure = thrown(BadInputException)
        failure.message.contains('circle')
    }

    def 'the means of weak transport refuse an axis that they lack'() {
        given:
        def r = weakTransport { from uniform(0..3) to uniform(0..3); cost squaredDistance; epsilon 0.1 }

        when:
        r.means(1)

        then:
        def failure = thrown(BadInputException)
        failure.message.contains('no axis 1')
    }

    def 'the random problem #seed, with #feature, is solved'() {
        expect:
        new Trial(seed).run() == Trial.Outcome.SOLVED

        where:
        seed    | feature
        5924    | 'a penalty far stiffer than the costs'
        63_965  | 'two conditional constraints at their edges'
        75_681  | 'rows that cannot move at epsilon 0'
        121_987 | 'free rows that have nearly one cell'
        130_042 | 'moments on the edge of a barycenter'
        158_614 | 'a grid whose rounding shows beside epsilon'
    }
}
