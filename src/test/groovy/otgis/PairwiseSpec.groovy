package otgis

import static java.lang.Math.*
import static otgis.dsl.Words.*

import java.util.concurrent.atomic.AtomicInteger
import otgis.error.InfeasibleException
import otgis.measure.Measure
import otgis.measure.PairFunction
import otgis.result.NotConvergedException
import otgis.result.SolveListener
import otgis.result.Status
import otgis.result.Step
import spock.lang.Specification

class PairwiseSpec extends Specification {
    static final List<Measure> CLOUDS = [5, 1, 40, 9].collect { cloud(it) }

    def 'with #setting each entry is the cost of its own transport, from #solved solves'() {
        when:
        def r = pairwiseTransport { of CLOUDS; delegate.with(words) }

        then:
        r.iterations == solved
        [0..3, 0..3].combinations().every { i, j ->
            def own = transport { from CLOUDS[i] to CLOUDS[j]; delegate.with(words) }
            abs(r.costs[i][j] - own.cost) < 1e-8 && abs(r.objectives[i][j] - own.objective) < 1e-8
        }
        abs(r.cost - r.costs.sum()) < 1e-12

        where:
        setting           | solved | words
        'a named cost'    | 10     | { cost distance; epsilon 0 }
        'an epsilon'      | 10     | { cost squaredDistance; epsilon 0.1 }
        'maximize'        | 10     | { cost manhattanDistance; partial 1; maximize(); epsilon 0 }
        'a function'      | 16     | { cost { x, y -> exp(x[0] - y[1]) }; epsilon 0 }
        'one relaxed end' | 16     | { cost squaredDistance; relaxTarget 0.3; epsilon 0.1 }
        'a constraint'    | 16     | { cost distance; submartingale().soft(0.5); epsilon 0.1 }
    }

    def 'between clouds of equal weights the cost is that of the best permutation'() {
        given:
        def random = new Random(1)
        def places = (1..5).collect { (1..4).collect { [random.nextInt(3), random.nextInt(3)] } }

        when:
        def r = pairwiseTransport {
            of places.take(2).collect { uniform(it) } to places.collect { uniform(it) }; cost squaredDistance; epsilon 0
        }

        then:
        [0..1, 0..4].combinations().every { i, j ->
            def sums = places[j].permutations().collect { order ->
                [places[i].flatten(), order.flatten()].transpose().sum { x, y -> (x - y)**2 }
            }
            abs(r.costs[i][j] - sums.min() / 4) < 1e-12
        }
    }

    def 'a far point does not take the digits of the near ones'() {
        given:
        def (a, b) = [0, 1e-3].collect { shift -> uniform([[0, shift], [1, shift], [2, shift], [1e9, 0]]) }

        expect:
        abs(pairwiseTransport { of a, b; cost squaredDistance; epsilon 0 }.costs[0][1] - 0.75e-6) < 1e-15
    }

    def 'the first pair that fails is named, on any number of threads'() {
        when:
        pairwiseTransport { of CLOUDS + [CLOUDS[0] * 2] * 2; cost distance; epsilon 0; threads count }

        then:
        def refusal = thrown(InfeasibleException)
        refusal.message.startsWith('in the pair [0][4], from measure 0 to measure 4: the source has mass 2')

        where:
        count << [1, 4]
    }

    def 'a function is called by one thread at a time, and the caller hears of every pair'() {
        given:
        def (inside, overlaps) = [new AtomicInteger(), new AtomicInteger()]
        def function = PairFunction.of { x, y ->
            overlaps.addAndGet(inside.getAndIncrement())
            Thread.yield()
            inside.decrementAndGet()
            x[0] * y[1]
        }
        List heard = []
        def listener = new SolveListener() {
            void stepped(Step step) { heard << [step.iteration, Thread.currentThread()] }
        }

        when:
        Otgis.pairwiseTransport().of([cloud(4)] * 5).cost(function).epsilon(0).threads(4).listener(listener).solve()

        then:
        overlaps.get() == 0
        heard == (1..25).collect { [it, Thread.currentThread()] }
    }

    def 'the time limit is for all the pairs, and the limit on steps for each'() {
        when:
        pairwiseTransport { of CLOUDS; cost distance; epsilon 0.01; delegate.with(limit) }

        then:
        def early = thrown(NotConvergedException)
        early.status == status
        early.message.contains(words)

        where:
        status                 | words                     | limit
        Status.TIME_LIMIT      | 'of 10 pairs were solved' | { timeLimit 1e-9 }
        Status.ITERATION_LIMIT | 'in the pair [0][0]'      | { maxIterations 1 }
    }

    def 'a step says which pair of how many it is'() {
        when:
        def r = pairwiseTransport { of dirac(0), dirac(1); cost distance; epsilon 0 }

        then:
        r.history*.describe() == ['pair 1 of 3', 'pair 2 of 3', 'pair 3 of 3']
    }

    private static Measure cloud(int count) {
        def random = new Random(count)
        def places = (1..count).collect { [random.nextDouble(), random.nextDouble()] }
        measure(places, (1..count).collect { it == 2 ? 0 : random.nextDouble() }).normalized() * 2
    }
}
