package otgis

import static java.lang.Math.*
import static otgis.dsl.Words.*

import otgis.error.BadInputException
import otgis.error.InfeasibleException
import otgis.measure.Measure
import spock.lang.Specification

class AdaptedTransportSpec extends Specification {
    def 'a path that knows its end early is far from one that does not, however near they lie'() {
        given:
        def late = uniform([[0, 1], [0, -1]])
        def early = uniform([[0.01, 1], [-0.01, -1]])

        expect:
        abs(adaptedTransport { from late to early; stepCost distance; epsilon 0 }.cost - 1.01) < 1e-9
    }

    def 'random trees #seed at epsilon #weight give transport under the equations of causality'() {
        given:
        def random = new Random(seed)
        def (a, b) = (1..2).collect { tree(random) }
        def whole = transport {
            from a to b
            cost squaredDistance
            epsilon weight
            [[a, b, false], [b, a, true]].each { own, other, swapped ->
                // Given one path's first value, its second says nothing more of the other's first.
                own.support.each { path ->
                    double share = own.expectation { p -> p == path } / own.expectation { p -> p[0] == path[0] }
                    other.support*.getAt(0).unique().each { first ->
                        expectation { x, y ->
                            def (p, q) = swapped ? [y, x] : [x, y]
                            q[0] == first && p[0] == path[0] ? (p == path ? 1 : 0) - share : 0
                        }.equalTo(0)
                    }
                }
            }
        }

        when:
        def r = adaptedTransport { from a to b; stepCost squaredDistance; epsilon weight }

        then:
        abs(r.cost - whole.cost) < 1e-6 && abs(r.objective - whole.objective) < 1e-6
        r.lowerBound <= r.cost + 1e-7 && (weight > 0 || r.cost - r.lowerBound < 1e-6)
        abs(r.plan.sum() - 2) < 1e-8

        where:
        [seed, weight] << [1..3, [0, 0.5]].combinations()
    }

    def 'rounded walks under #name give what a plain recursion gives, on any number of threads'() {
        given:
        def random = new Random(7)
        def (a, b) = (1..2).collect {
            (1..50).collect {
                double value = 0
                (1..3).collect { value += rint(random.nextGaussian()) }
            }
        }
        def solve = { count ->
            adaptedTransport { from uniform(a) to uniform(b); stepCost step; epsilon 0; threads count }
        }

        when:
        def r = solve(1)
        double paid = r.plan.entries.sum { cell ->
            double along = (0..2).sum { step.call(a[cell.row][it], b[cell.column][it]) }
            return along * cell.mass
        }

        then:
        abs(r.cost - recursion(a, b, 0, step)) < 1e-10 && abs(r.cost - r.lowerBound) < 1e-10
        abs(paid - r.cost) < 1e-10
        solve(3).cost == r.cost

        where:
        name             | step
        'a convex cost'  | { x, y -> (x - y)**2 }
        'ties'           | { x, y -> abs(x - y) }
        'a concave cost' | { x, y -> sqrt(abs(x - y)) }
        'a huge cost'    | { x, y -> x == 1 && y == 1 ? 1e20 : (x - y)**2 }
    }

    def 'the plan blends ties, as that of transport does'() {
        given:
        def (low, high) = [uniform([[0, 0], [0, 1]]), uniform([[0, 2], [0, 3]])]

        when:
        def r = adaptedTransport { from low to high; stepCost distance; epsilon 0 }

        then:
        r.plan.entries.size() == 4 && r.plan.entries.every { abs(it.mass - 0.25) < 1e-9 }
    }

    def 'it refuses #name'() {
        when:
        adaptedTransport { from uniform([[0, 1], [0, 2]]) to target; stepCost given; epsilon 0 }

        then:
        def refusal = thrown(Exception)
        type.isInstance(refusal) && refusal.message.contains(says)

        where:
        name              | target                    | type                | says
        'other dates'     | uniform([[0, 1, 2]])      | BadInputException   | 'the same dates'
        'forbidden pairs' | uniform([[0, 1], [1, 2]]) | InfeasibleException | 'forbids'
        given = { t, x, y -> t && x != y ? INF : 0 }
    }

    private static double recursion(List a, List b, int date, Closure step) {
        if (date == a[0].size()) {
            return 0
        }
        def (rows, columns) = [a, b].collect { paths -> paths.groupBy { it[date] } }
        def costs = rows.collect { x, own ->
            columns.collect { y, other -> step(x, y) + recursion(own, other, date + 1, step) }
        }
        def (mu, nu) = [rows, columns].collect { measure(it.keySet().toList(), it.values()*.size()).normalized() }
        transport { from mu to nu; cost costs; epsilon 0 }.cost
    }

    private static Measure tree(Random random) {
        def paths = (1..2).collectMany {
            double first = random.nextGaussian()
            (1..3).collect { [first, random.nextGaussian()] }
        }
        measure(paths, paths.collect { 0.2 + random.nextDouble() }).normalized() * 2
    }
}
