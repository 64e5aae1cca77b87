package otgis.solve

import static java.lang.Math.abs
import static java.lang.Math.exp
import static java.lang.Math.sin
import static otgis.dsl.Words.*

import otgis.error.InfeasibleException
import otgis.measure.Measure
import otgis.problem.Cells
import otgis.problem.Model
import otgis.result.Status
import otgis.solve.control.Monitor
import otgis.solve.control.Settings
import otgis.testing.Dice
import otgis.testing.Judge
import otgis.testing.RandomTransport
import spock.lang.Specification

class RepeatedSolveSpec extends Specification {
    static final int SIZE = 12
    static final Map<String, Closure> KINDS = [
            'the simplex on points' : { cloud(it) { cost squaredDistance; epsilon 0 } },
            'the simplex on a table': { cloud(it) { cost { x, y -> abs(x[0] - y[0]) + (x[1] - y[1])**2 }; epsilon 0 } },
            'a vertex'              : { cloud(it) { cost distance; epsilon 0; vertex() } },
            'partial transport'     : { cloud(it) { cost squaredDistance; epsilon 0; partial 0.8 } },
            'Newton'                : { cloud(it) { cost squaredDistance; epsilon 0.02 } },
            'iterative scaling'     : { cloud(it) { cost squaredDistance; epsilon 1; method 'gis' } },
            'the interior point'    : { spread(it, 40, 40) },
            'few points to many'    : { spread(it, 8, 500) },
    ]

    def '#kind starts from a solve with other #changed, and finds the same answer in fewer steps'() {
        given:
        def solve = KINDS[kind]
        def earlier = solve([:])

        when:
        def cold = solve(change)
        def warm = solve(change + [start: earlier])

        then:
        abs(warm.cost - cold.cost) < 1e-8
        warm.iterations < cold.iterations
        warm.notes == []

        where:
        [kind, changed] << [KINDS.keySet(), ['costs', 'weights']].combinations()
        change = [(changed): 0.002]
    }

    def 'random constraints at epsilon 0 reach the optimum of ojAlgo from the start of seed #seed'() {
        given:
        def problem = { new RandomTransport(new Dice(seed, false), true, seed % 2 == 0) }
        def judge = new Judge(problem())
        def earlier = problem().builder.epsilon(seed % 3 == 0 ? judge.costRange() : 0).solve()

        when:
        def plan = Judge.cells(problem().builder.epsilon(0).startFrom(earlier).solve().plan)

        then:
        judge.residual(plan) < 2e-9
        abs(judge.objective(plan, 0) - judge.optimum().asDouble) < 2e-8 * judge.costRange()

        where:
        seed << (2000..<2030)
    }

    def 'a start that cannot be used is noted: #reason'() {
        when:
        def r = solve(earlier)

        then:
        abs(r.cost - solve(null).cost) < 1e-8
        r.notes.size() == 1 && r.notes[0].startsWith('startFrom was not used') && r.notes[0].contains(reason)

        where:
        reason          | earlier             | solve
        'needs a basis' | KINDS.Newton([:])   | { KINDS.'a vertex'(start: it) }
        'too far'       | farthest()          | { KINDS.'the simplex on points'(start: it) }
        'no constraint' | spread([:], 20, 20) | { spread([start: it], 30, 30) }
        'a sort'        | sorted(null)        | { sorted(it) }
    }

    def 'a loop of revisions at epsilon #weight gives what fresh solves give, for seed #seed'() {
        given:
        def random = new Random(seed)
        Model model = Model.between(weights(random), weights(random), costs(random), weight)
        PreparedProblem problem = prepared(model)
        Solution last = problem.solve(null)

        expect:
        40.times {
            Cells cost = costs(random)
            model = random.nextBoolean() ? model.withCouplings { it.withCost(cost) }
                    : Model.between(weights(random), weights(random), cost, weight)
            problem = problem.revised(model)
            last = problem.solve(last)
            Solution fresh = prepared(model).solve(null)
            assert last.status() == Status.CONVERGED
            assert abs(last.objective() - fresh.objective()) < 1e-7
        }

        where:
        [seed, weight] << [1..2, [0d, 0.05d]].combinations()
    }

    def 'a new cost keeps the cells that presolve has closed, until it forbids other pairs'() {
        given: 'equal weights and no move down, so that only the diagonal is left'
        double[] even = [1 / SIZE] * SIZE
        Model model = Model.between(even, even, table { i, j -> j < i ? INF : 1 }, 0.1)
        def revised = { Closure rule -> model.withCouplings { it.withCost(table(rule)) } }
        PreparedProblem problem = prepared(model)

        when:
        PreparedProblem same = problem.revised(revised { i, j -> j < i ? INF : 2 - (j - i) })

        then:
        same.feasibility.is(problem.feasibility)
        same.model.couplings()[0].cost().at(0, 1, SIZE) == INF
        abs(same.solve(null).cost() - 2) < 1e-9
        problem.revised(revised { i, j -> i == j ? 9 : 0 }).solve(null).cost() < 1e-9

        when:
        problem.revised(revised { i, j -> j <= i ? INF : 1 }).solve(null)

        then:
        thrown(InfeasibleException)
    }

    private static PreparedProblem prepared(Model model) {
        PreparedProblem.of(model, new Monitor(Settings.defaults()), false, [])
    }

    /** Now and then a point has no mass. */
    private static double[] weights(Random random) {
        def drawn = (1..SIZE).collect { random.nextInt(2 * SIZE) ? 1 + random.nextDouble() : 0 }
        drawn*.div(drawn.sum())
    }

    /** Two tables in three have a few costs that are infinite or huge. */
    private static Cells costs(Random random) {
        double never = [INF, 1e15, 1][random.nextInt(3)]
        table { i, j -> random.nextInt(10) ? random.nextDouble() : never }
    }

    private static Cells table(Closure rule) {
        Cells.stored((0..<SIZE).collect { i -> (0..<SIZE).collect { j -> rule(i, j) } } as double[][])
    }

    private static cloud(Map change, Closure words) {
        def (random, noise) = [new Random(1), new Random(2)]
        def shake = { String what -> noise.nextGaussian() * (change[what] ?: 0) }
        def (a, b) = (1..2).collect {
            def points = (1..150).collect { (1..2).collect { random.nextGaussian() + shake('costs') } }
            measure(points, points.collect { (1 + random.nextDouble()) * exp(shake('weights')) }).normalized()
        }
        transport { from a to b; startFrom change.start; delegate.with(words) }
    }

    private static spread(Map change, int rows, int columns) {
        Measure mu = normal(0, 0.2 + (change.weights ?: 0)).on(grid(-1, 1, rows))
        Measure nu = mixture(normal(-0.3, 0.2), normal(0.3, 0.2)).on(grid(-1, 1, columns))
        double bend = change.costs ?: 0
        transport {
            from mu to nu
            cost { x, y -> abs(y - x) + bend * sin(5 * x * y) }
            martingale()
            epsilon 0
            startFrom change.start
        }
    }

    private static farthest() {
        cloud([:]) { cost squaredDistance; epsilon 0; maximize() }
    }

    private static sorted(earlier) {
        transport { from uniform([0, 1, 2]) to uniform([1, 5]); cost distance; epsilon 0; startFrom earlier }
    }
}
