package otgis.solve

import static java.lang.Math.*
import static otgis.dsl.Words.*

import java.util.concurrent.Callable
import java.util.concurrent.Executors
import otgis.measure.Measure
import otgis.result.NotConvergedException
import otgis.result.Status
import spock.lang.Specification

class SolveControlSpec extends Specification {
    def 'one thread and three give the same bits, with #label'() {
        when:
        def (one, three) = [1, 3].collect { count -> spread(size) { delegate.with(words); threads count } }

        then:
        one.cost == three.cost
        one.history*.residual == three.history*.residual
        Arrays.equals(one.plan.toMatrix().data, three.plan.toMatrix().data)

        where:
        label            | size | words
        'Newton'         | 400  | ({ martingale(); epsilon 0.02 })
        'interior point' | 200  | ({ martingale(); epsilon 0 })
        'scaling'        | 400  | ({ martingale(); epsilon 0.02; method 'gis'; stopWhen { it.iteration >= 10 } })
        'a lazy kernel'  | 400  | ({ epsilon 0.1; kernel 'lazy' })
        'an FFT kernel'  | 400  | ({ epsilon 0.01; kernel 'fft' })
    }

    def 'solves on several threads at once give what they give alone'() {
        given:
        def pool = Executors.newFixedThreadPool(4)
        def jobs = (0..7).collect { k -> { -> spread(60 + k) { martingale(); epsilon 0.01 * (k % 3) }.cost } }

        expect:
        pool.invokeAll(jobs.collect { it as Callable })*.get() == jobs*.call()

        cleanup:
        pool.shutdown()
    }

    def 'a solve that runs out of iterations throws, with its last iterate, under #name at epsilon #e'() {
        when:
        spread(40) { martingale(); epsilon e; method name; maxIterations 3 }

        then:
        def stop = thrown(NotConvergedException)
        stop.status == Status.ITERATION_LIMIT
        stop.message.contains('converge') && stop.message.contains('residual')
        stop.result.iterations == 3
        Double.isFinite(stop.result.cost + stop.result.residual)

        where:
        [name, e] << [['auto', 0.001], ['auto', 0], ['gis', 0.001], ['stacked', 0.001]]
    }

    def 'a time limit ends a solve and says how far it came, under #name at epsilon #e'() {
        when:
        spread(20) {
            martingale(); epsilon e; method name; timeLimit 0.2
            stopWhen { Thread.sleep(250); false }
        }

        then:
        def stop = thrown(NotConvergedException)
        stop.status == Status.TIME_LIMIT
        stop.message.contains('time')

        where:
        [name, e] << [['auto', 0.001], ['auto', 0], ['gis', 0.001]]
    }

    def 'an interruption ends a solve and stays set, under #name at epsilon #e'() {
        given:
        def heard = []

        when:
        spread(40) {
            martingale(); epsilon e; method name
            stopWhen { heard << it.iteration; Thread.currentThread().interrupt(); false }
        }

        then:
        def stop = thrown(NotConvergedException)
        Thread.interrupted()
        stop.status == Status.INTERRUPTED
        stop.message.contains('interrupted') && stop.message.contains('residual')
        stop.result.iterations <= heard.first() + 1

        cleanup:
        Thread.interrupted()

        where:
        [name, e] << [['auto', 0.001], ['auto', 0], ['gis', 0.001]]
    }

    def 'stopWhen replaces the tolerance, under #name at epsilon #e'() {
        given:
        def seen = []

        when:
        def r = spread(30) {
            martingale(); epsilon e; method name
            stopWhen { seen << [it.cost, it.costChange]; it.residual < 1e-3 }
        }

        then:
        r.status == Status.STOPPED
        r.residual < 1e-3
        abs(seen[-1][0] - r.cost) < 1e-9
        seen.size() == 1 || abs(seen[-1][1] - (seen[-1][0] - seen[-2][0])) < 1e-12

        where:
        [name, e] << [['auto', 0.01], ['auto', 0], ['gis', 0.05], ['stacked', 0.05]]
    }

    def 'a start from an earlier result gives the same answer in fewer steps, under #name'() {
        given:
        def earlier = spread(16) { martingale(); epsilon 0.101 }

        when:
        def cold = spread(16) { martingale(); epsilon 0.1; method name }
        def warm = spread(16) { martingale(); epsilon 0.1; method name; startFrom earlier }

        then:
        abs(warm.cost - cold.cost) < 1e-8
        warm.iterations < cold.iterations

        where:
        name << ['auto', 'gis']
    }

    def 'a start from the result of #label does no harm'() {
        expect:
        abs(spread(40) { epsilon 0.02; startFrom earlier }.cost - spread(40) { epsilon 0.02 }.cost) < 1e-8

        where:
        label               | earlier
        'a coarser grid'    | spread(15) { epsilon 0.02 }
        'other constraints' | spread(40) { martingale(); maximize(); epsilon 0 }
    }

    private static spread(int size, Closure words) {
        Measure mu = normal(0, 0.2).on(grid(-1, 1, size))
        Measure nu = mixture(normal(-0.3, 0.2), normal(0.3, 0.2)).on(grid(-1, 1, size))
        transport { from mu to nu; cost distance; delegate.with(words) }
    }
}
