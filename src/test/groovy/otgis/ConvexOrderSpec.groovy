package otgis

import static java.lang.Math.*
import static otgis.dsl.Words.*

import otgis.error.InfeasibleException
import spock.lang.Specification

class ConvexOrderSpec extends Specification {
    def 'on the line the verdict names the strike where a call is dearer under the source, and by how much'() {
        when:
        def verdict = convexOrder(uniform([1, 5]), uniform([0, 3, 3, 6]))

        then: 'at 3 the calls are worth 1 and 0.75'
        !verdict.holds()
        verdict.where == 3
        abs(verdict.violation - 0.25) < 1e-12
    }

    def 'a martingale out of order is refused with that strike, that amount and the word that repairs it'() {
        when:
        transport { from uniform([1, 5]) to uniform([0, 3, 3, 6]); cost distance; martingale(); epsilon 0.1 }

        then:
        def refusal = thrown(InfeasibleException)
        ['convex order', ' 3', '0.25', 'repairConvexOrder'].every { refusal.message.contains(it) }
    }

    def 'in the plane the order can fail though it holds along each axis'() {
        given:
        def diagonal = uniform([[-1, -1], [1, 1]])
        def across = uniform([[-2, 2], [2, -2]])

        expect:
        !convexOrder(diagonal, across).holds()
        convexOrder(diagonal, uniform([[-2, 0], [0, -2], [2, 0], [0, 2]])).holds()
        convexOrder(diagonal, diagonal).holds()

        when:
        transport { from diagonal to across; cost distance; martingale(); epsilon 0.1 }

        then:
        def refusal = thrown(InfeasibleException)
        refusal.message.contains('martingale')
    }

    def 'samples from seed #seed have a martingale after a repair that moves "#side", at epsilon #e'() {
        given:
        def random = new Random(seed)
        def (mu, nu) = [1, 1.05].collect { width -> uniform((1..40).collect { random.nextGaussian() * width }) }

        when:
        def (source, target) = Otgis.repairConvexOrder(mu, nu, side)
        def r = transport { from source to target; cost distance; martingale(); epsilon e }
        def drift = (0..<source.size()).sum { i ->
            abs([r.plan[i], target.points].transpose().sum { mass, y -> mass * (y - source.points[i]) })
        }

        then:
        !convexOrder(mu, nu).holds()
        convexOrder(source, target).holds()
        drift < 1e-8

        where:
        [seed, side, e] << [[1, 2, 3], ['both', 'source', 'target'], [0, 0.01]].combinations()
    }
}
