package otgis.solve

import static java.lang.Math.*
import static otgis.dsl.Words.*

import otgis.measure.Measure
import spock.lang.Specification

/** Holds method 'gis' against Algorithms 1 to 4 of von Lindheim and Steidl, written out in logarithms. */
class IterativeScalingSpec extends Specification {
    static final Measure MU = measure([-0.5, -0.1, 0.2, 0.6], [0.2, 0.3, 0.35, 0.15])
    static final Measure NU = measure([-1, -0.3, 0.1, 0.3, 1], [0.15, 0.2, 0.3, 0.2, 0.15])
    static final List<Double> X = MU.points.toList()
    static final List<Double> Y = NU.points.toList()

    def 'Algorithm 1 after #sweeps sweeps'() {
        given:
        def blocks = [[[[-2, -1, 0, 1, 2]], [-0.3]], [[[1, 1, 0, 0, 0], [4, 1, 0, 1, 4]], [0.5, 2]]]
        def p = (1..5).collect { log(it) }
        sweeps.times {
            blocks.each { block ->
                def (a, b) = normalised(*block)
                p = added(p, correction(a, b, moments(a, p)))
            }
        }

        when:
        def r = projection {
            prior(1..5); blocks.each { constraint(it[0], it[1]) }
            method 'gis'; stopWhen { it.iteration >= sweeps }
        }

        then:
        apart([r.weights], [p]) < 1e-12

        where:
        sweeps << [1, 2, 30]
    }

    def 'Algorithm 2 after #sweeps sweeps at epsilon #e'() {
        given:
        def (a, b) = normalised([Y, Y.collect { it * it }], [0.3, 0.4])
        def p = gibbs(e) { x, y -> (x - y) * (x - y) }
        sweeps.times {
            p = scaled(p, MU)
            def step = correction(a, b, moments(a, p.transpose().collect { logSum(it) }))
            p = p.collect { added(it, step) }
        }

        when:
        def r = transport {
            from MU to NU.support; cost squaredDistance; mean 0.3; variance 0.31; epsilon e
            method 'gis'; stopWhen { it.iteration >= sweeps }
        }

        then:
        apart(r.plan.collect(), p) < 1e-11

        where:
        [sweeps, e] << [[1, 2, 30], [0.2, 0.001]].combinations()
    }

    def 'Algorithm 3 after #sweeps sweeps at epsilon #e'() {
        given:
        def p = gibbs(e) { x, y -> exp(y - x) }
        sweeps.times {
            p = scaled(p.transpose(), NU).transpose()
            p = scaled([p, X].transpose().collect { row, x ->
                def (a, b) = normalised([Y], [x])
                added(row, correction(a, b, moments(a, row)))
            }, MU)
        }

        when:
        def r = transport {
            from MU to NU; cost { x, y -> exp(y - x) }; martingale(); epsilon e
            method 'gis'; stopWhen { it.iteration >= sweeps }
        }

        then:
        apart(r.plan.collect(), p) < 1e-11

        where:
        [sweeps, e] << [[1, 2, 30], [0.2, 0.001]].combinations()
    }

    def 'Algorithm 4 after #sweeps sweeps at epsilon #e'() {
        given: 'both supports span -1 to 1, so b is (1, 1)'
        def rising = [Y.collect { (it + 1) / 2 }, Y.collect { (1 - it) / 2 }]
        def falling = rising.reverse()
        def p = gibbs(e) { x, y -> 0d }
        def q = gibbs(e) { x, y -> (x - y) * (x - y) }
        sweeps.times {
            p = scaled(p.transpose(), NU).transpose()
            def sums = X.indices.collect { i ->
                [moments(rising, p[i]), moments(falling, q[i])].transpose().collect { logSum(it) }
            }
            p = scaled(X.indices.collect { added(p[it], correction(rising, [1, 1], sums[it])) }, MU)
            q = scaled(X.indices.collect { added(q[it], correction(falling, [1, 1], sums[it])) }, MU)
        }

        when:
        def r = weakTransport {
            from MU to NU; cost squaredDistance; epsilon e
            method 'gis'; stopWhen { it.iteration >= sweeps }
        }

        then:
        apart(r.plan.collect(), p) < 1e-11
        apart(r.auxiliaryPlan.collect(), q) < 1e-11

        where:
        [sweeps, e] << [[1, 2, 30], [0.2, 0.001]].combinations()
    }

    /** Shifts and scales A p = b, and adds the row that makes A's columns and b sum to 1. */
    static List normalised(List<List> a, List b) {
        def rows = [a, b].transpose().collect { row, value -> (row + value)*.doubleValue() }
        double least = rows.flatten().min()
        double most = rows.transpose().collect { column -> column.sum { it - least } }.max()
        rows = rows.collect { row -> row.collect { (it - least) / most } }
        rows << rows.transpose().collect { 1 - it.sum() }
        [rows*.init(), rows*.last()]
    }

    /** A' log(b / A p) */
    static List correction(List<List> a, List b, List logSums) {
        a.transpose().collect { column -> b.indices.sum { column[it] * (log(b[it]) - logSums[it]) } }
    }

    /** log(A p) */
    static List moments(List<List> a, List logs) {
        a.collect { row -> logSum(row.indices.findAll { row[it] > 0 }.collect { log(row[it]) + logs[it] }) }
    }

    static List scaled(List<List> logs, Measure marginal) {
        logs.withIndex().collect { row, i -> row.collect { it + log(marginal.weights[i]) - logSum(row) } }
    }

    static List gibbs(double smoothing, Closure price) {
        X.collect { x -> Y.collect { y -> -price(x, y) / smoothing } }
    }

    static double logSum(List logs) {
        double top = logs.max()
        top + log(logs.sum { exp(it - top) })
    }

    static List added(List first, List second) {
        [first, second].transpose()*.sum()
    }

    static double apart(List plan, List logs) {
        [plan.flatten(), logs.flatten()].transpose().sum { mass, logMass -> abs(mass - exp(logMass)) }
    }
}
