package otgis.solve

import static java.lang.Math.*
import static otgis.dsl.Words.*

import otgis.Otgis
import otgis.error.BadInputException
import otgis.error.InfeasibleException
import otgis.result.NotConvergedException
import otgis.result.Status
import spock.lang.Specification

/** Plain transport at epsilon 0: the network simplex and the sort. */
class ExactTransportSpec extends Specification {
    static cloud(int count, int dimension, long seed, boolean even = false) {
        def random = new Random(seed)
        def points = (1..count).collect { (1..dimension).collect { random.nextDouble()**(1 + seed % 2) } }
        measure(points, (1..count).collect { even ? 1 : random.nextInt(4) * random.nextDouble() + (it == 1 ? 1 : 0) })
                .normalized()
    }

    /** A constraint that asks nothing sends the same problem to the interior-point method. */
    static byInteriorPoint(Closure problem) {
        transport { with problem; epsilon 0; targetExpectation { 1 }.atMost(2) }
    }

    def '#rows points to #columns in #dimension dimensions under #name cost what the interior point finds'() {
        given:
        def (a, b) = [cloud(rows, dimension, 1), cloud(columns, dimension, 2)]
        def chosen = [squared: squaredDistance, distance: distance, root: { x, y -> sqrt(abs(x[0] - y[1])) }][name]
        def problem = { from a to b; cost chosen }

        when:
        def r = transport { with problem; epsilon 0; vertex() }
        def dense = byInteriorPoint(problem)

        then:
        [r.method, dense.method] == [dimension == 1 ? 'sorting' : 'network simplex', 'interior point']
        abs(r.cost - dense.cost) < 1e-9
        r.upperBound - r.lowerBound < 1e-12
        r.residual < 1e-13
        r.plan.entries.size() < rows + columns

        where:
        rows | columns | dimension | name
        150  | 130     | 1         | 'squared'
        150  | 130     | 1         | 'distance'
        150  | 130     | 2         | 'squared'
        150  | 130     | 2         | 'distance'
        150  | 130     | 2         | 'root'
        3    | 400     | 2         | 'squared'
        400  | 3       | 3         | 'distance'
        1    | 300     | 2         | 'root'
        100  | 120     | 5         | 'squared'
        100  | 120     | 30        | 'distance'
    }

    def 'no pair of two large clouds beats the potentials, and every entry is on them'() {
        given:
        def (a, b) = [cloud(1500, 2, 3, true), cloud(1100, 2, 4)]

        when:
        def r = transport { from a to b; cost squaredDistance; epsilon 0; vertex() }
        def (f, g) = r.potentials
        def (x, y) = [a.points, b.points]
        def reduced = { i, j -> (x[i][0] - y[j][0])**2 + (x[i][1] - y[j][1])**2 - f[i] - g[j] }

        then:
        (0..<1500).step(25).every { i -> (0..<1100).every { j -> reduced(i, j) > -1e-13 } }
        r.plan.entries.every { abs(reduced(it.row, it.column)) < 1e-13 }
    }

    def 'between equal uniform measures a vertex is a permutation, and without the word ties are blended'() {
        given:
        def k = 0..<60
        def problem = {
            from uniform(k) to uniform(k)
            cost(k.collect { i -> k.collect { j -> (i * j * 7 + j) % 5 } })
        }

        when:
        def corner = transport { with problem; epsilon 0; vertex() }
        def blend = transport { with problem; epsilon 0 }

        then:
        corner.plan.entries*.row == k.toList() && corner.plan.entries*.column.sort() == k.toList()
        corner.plan.entries.every { abs(it.mass - 1 / 60d) < 1e-16 }
        corner.plan.sparse && !blend.plan.sparse
        abs(blend.plan[0][0] - blend.plan[5][0]) < 1e-10
        blend.plan.entries.size() > 600
    }

    def 'the blend of #name has the marginals and the cost, and uses the cells that the interior point uses'() {
        when:
        def r = transport { with problem; epsilon 0 }
        def dense = byInteriorPoint(problem).plan
        def plan = r.plan.toList()

        then:
        (0..<plan.size()).sum { abs(plan[it].sum() - r.source.weights[it]) } < 1e-12
        plan.transpose().withIndex().sum { column, j -> abs(column.sum() - r.target.weights[j]) } < 1e-12
        r.plan.entries.every { dense[it.row][it.column] > 1e-3 * it.mass }
        dense.entries.every { it.mass < 1e-7 || plan[it.row][it.column] > 1e-3 * it.mass }

        where:
        name                  | problem
        'a shift on the line' | { from bump(0.4) to bump(0.6); cost distance }
        'two pictures'        | { from picture(1) to picture(2); cost squaredDistance }
        'a partial plan'      | { from uniform(0..9) to uniform(3..12); cost distance; partial 0.5 }
    }

    static picture(long seed) {
        def random = new Random(seed)
        measure(product(grid(0, 1, 9), grid(0, 1, 9)), (1..81).collect { 1 + random.nextInt(9) }).normalized()
    }

    def 'a blend is the analytic centre, where the inverse of each mass is a sum of two potentials'() {
        when:
        def (mu, nu) = [measure([0, 1], [0.3, 0.7]), measure([5, 6], [0.6, 0.4])]
        def p = transport { from mu to nu; cost distance; epsilon 0 }.plan

        then:
        abs(1 / p[0][0] + 1 / p[1][1] - 1 / p[0][1] - 1 / p[1][0]) < 1e-6
    }

    def 'partial transport, free sides and maximising agree with the interior point: #name'() {
        given:
        def (a, b) = [cloud(90, 2, 5), cloud(80, 2, 6)]
        def problem = { words.rehydrate(delegate, delegate, this).call(a, b); cost distance }

        when:
        def r = transport { with problem; epsilon 0; vertex() }

        then:
        abs(r.cost - byInteriorPoint(problem).cost) < 1e-9
        r.upperBound - r.lowerBound < 1e-11

        where:
        name          | words
        'partial'     | { mu, nu -> from mu * 2 to nu; partial 0.6 }
        'free target' | { mu, nu -> from mu to nu.support }
        'free source' | { mu, nu -> from mu.support to nu }
        'maximize'    | { mu, nu -> from mu to nu; maximize() }
    }

    def 'forbidden pairs stay empty however long the detour'() {
        given:
        def k = 0..<90

        when: 'each point may stay, at a cost, or move one on for nothing; the last can only stay'
        def r = transport {
            from uniform(k) to uniform(k)
            cost { x, y -> y == x ? 1 : y == x + 1 ? 0 : INF }
            epsilon 0
        }

        then:
        r.plan.entries.collect { [it.row, it.column] } == k.collect { [it, it] }
        abs(r.lowerBound - 1) < 1e-10
    }

    def 'pairs that keep the marginals apart are named, in the numbers of points that have mass or not'() {
        given:
        def weights = (0..<200).collect { it in 150..152 ? 1 : 0 }

        when:
        transport {
            from measure(0..<200, weights) to measure(0..<200, weights)
            cost { x, y -> x < 152 && y > 150 ? INF : 1 }
            epsilon 0
        }

        then:
        def refusal = thrown(InfeasibleException)
        refusal.message.contains("the source's points 150, 151 (mass 2) can reach only the target's point 150")
    }

    def 'the map gives mean destinations, around a circle too, and leaves a point without mass where it is'() {
        when:
        def line = transport { from measure([0, 9], [1, 0]) to measure([1, 4], [0.75, 0.25]); cost distance; epsilon 0 }
        def plane = transport { from dirac([0, 0]) to uniform([[2, 0], [0, 4]]); cost distance; epsilon 0.1 }
        def ring = transport {
            from measure(circle(8), [1] + [0] * 7) to measure(circle(8), [0, 0.75, 0, 0, 0, 0, 0, 0.25])
            cost squaredDistance; epsilon 0
        }

        then:
        line.map.toList() == [1.75d, 9d]
        abs(plane.map[0][0] - 1) + abs(plane.map[0][1] - 2) < 1e-8
        abs(ring.map[0] - (PI / 8 - PI)) < 1e-12
    }

    def 'vertex() is refused #why'() {
        when:
        transport { from uniform(0..3) to uniform(-1..4); cost distance; vertex(); with words }

        then:
        def refusal = thrown(BadInputException)
        refusal.message.contains(says)

        where:
        why                     | words                       | says
        'at a positive epsilon' | { epsilon 0.1 }             | 'needs epsilon 0'
        'under a constraint'    | { epsilon 0; martingale() } | "does not go with 'martingale'"
    }

    def 'a simplex that runs out of steps hands over a feasible plan with true bounds'() {
        given:
        def problem = { Otgis.transport().from(cloud(600, 2, 7)).to(cloud(600, 2, 8)).cost(distance).epsilon(0) }
        double best = problem().solve().cost

        when:
        problem().maxIterations(1).solve()

        then:
        def stopped = thrown(NotConvergedException)
        stopped.status == Status.ITERATION_LIMIT
        stopped.result.residual < 1e-12
        stopped.result.lowerBound < best && best < stopped.result.upperBound
    }

    def 'the plan has the same bits on any number of threads'() {
        given:
        def (a, b) = [cloud(2500, 2, 9), cloud(2000, 2, 10)]

        expect:
        [1, 3].collect { count ->
            transport { from a to b; cost squaredDistance; epsilon 0; threads count }.plan.entries.toList()
        }.unique().size() == 1
    }

    static bump(double centre) {
        normal(centre, 0.1).on(grid(0, 1, 30))
    }
}
