package otgis

import static java.lang.Math.*
import static otgis.dsl.Words.*

import otgis.measure.Measure
import spock.lang.Specification

/** The experiments of von Lindheim and Steidl. The expected values were computed apart from otgis. */
class PaperSpec extends Specification {
    static final Measure NARROW = normal(0, 0.2).on(grid(-1, 1, 100))
    static final Measure WIDE = mixture(normal(-0.3, 0.2), normal(0.3, 0.2)).on(grid(-1, 1, 100))
    static final double MARTINGALE_OPTIMUM = 1.0382868609

    def 'the projection onto the simplex, under #name'() {
        when:
        def r = projection { prior([0.5, 0.1, 0.4]); constraint([[0.1, 0.5, 0.4]], [0.42]); method name }

        then:
        abs(r.weights[0] - 0.052311305496) < 1e-7
        abs(r.weights[1] - 0.35693391649) < 1e-7

        where:
        name << ['auto', 'gis', 'stacked']
    }

    def 'one stacked system needs four times the sweeps of two blocks'() {
        when:
        def line = grid(0, 1, 100)
        def (blocks, stacked) = ['gis', 'stacked'].collect { name ->
            transport {
                from normal(0.3, 0.1).on(line) to normal(0.6, sqrt(0.02)).on(line)
                cost squaredDistance; epsilon 0.01; method name
            }
        }

        then:
        abs(stacked.iterations / blocks.iterations - 4) < 0.4
        abs(blocks.cost - stacked.cost) < 1e-8
    }

    def 'the nearest measure with a mean and a variance, at epsilon #e by #name and #way'() {
        when:
        def line = grid(0, 1, 100)
        def r = transport {
            from normal(0.4, 0.1).on(line) to line
            cost squaredDistance; mean 0.5; variance 0.0225; epsilon e; method name; kernel way
        }

        then:
        abs(r.cost - expected) < 1e-7
        abs(r.target.weights[50] - weight) < 1e-7
        abs(r.target.variance - 0.0225) < 1e-8

        where:
        e     | name   | way     || expected       | weight
        0.01  | 'auto' | 'auto'  || 0.017087128939 | 0.026776283108
        0.01  | 'gis'  | 'dense' || 0.017087128939 | 0.026776283108
        0.001 | 'auto' | 'fft'   || 0.012997152816 | 0.026818310713
    }

    def 'turning the circular mean by a quarter gives two modes, with kernel #way'() {
        when:
        def mu = vonMises(-1, 1 / (0.04 * PI * PI)).on(circle(500))
        def (re, im) = [mu.expectation { x -> cos(x) }, mu.expectation { x -> sin(x) }]
        def r = transport { from mu to circle(500); cost squaredDistance; fourier(1, -im, re); epsilon 0.1; kernel way }

        then:
        abs(r.cost - 1.7855104733) < 1e-7
        abs(r.target.weights[286] - 0.01316882875) < 1e-8
        abs(r.target.weights[457] - 0.0022927672593) < 1e-8

        where:
        way << ['dense', 'fft']
    }

    def 'martingale transport, with bounds around the linear programme'() {
        when:
        def r = martingaleExample { epsilon 0.002 }

        then:
        abs(r.objective - 1.02307343) < 1e-8
        abs(r.plan[50][60] - 0.0023193360281) < 1e-8
        r.residual <= 1e-9
        r.lowerBound <= MARTINGALE_OPTIMUM && MARTINGALE_OPTIMUM <= r.upperBound
        r.upperBound - r.lowerBound < 0.004
    }

    def 'martingale transport #label'() {
        expect:
        abs(martingaleExample(words).cost - expected) < within

        where:
        label               | words                                              || expected           | within
        'by default'        | ({ epsilon 0.002 })                                || 1.0391534337       | 1e-8
        'maximised'         | ({ epsilon 0.002; maximize() })                    || 1.054921396        | 1e-8
        'by scaling'        | ({ epsilon 0.002; method 'gis'; tolerance 1e-10 }) || 1.0391534337       | 1e-7
        'at a tiny epsilon' | ({ epsilon 1e-6 })                                 || MARTINGALE_OPTIMUM | 1e-6
        'exactly'           | ({ epsilon 0 })                                    || MARTINGALE_OPTIMUM | 2e-8
    }

    def 'Algorithm 3 meets its stopping rule after 1466 sweeps'() {
        when:
        def r = martingaleExample { epsilon 0.002; method 'gis'; stopWhen { it.maxViolation < 1e-5 } }

        then:
        abs(r.iterations - 1466) <= 2
        abs(r.cost - 1.03912423) < 1e-6
    }

    def 'Algorithm 4 stops at the published cost, and the default method goes on to 0'() {
        when:
        def published = weakTransport {
            from NARROW to WIDE; cost squaredDistance; epsilon 1e-10
            method 'gis'; stopWhen { abs(it.costChange) < 1e-9 }
        }

        then:
        abs(published.iterations - 366) <= 2
        abs(published.cost - 5.15e-8) < 0.25e-8
        weakTransport { from NARROW to WIDE; cost squaredDistance; epsilon 1e-10 }.cost < 1e-10
    }

    def 'conic transport under #name at epsilon #e'() {
        when:
        def line = grid(0, 1, 4)
        def r = conicTransport {
            from measure(line, [0.2, 0.9, 0.4, 0.1]) to measure(line, [0.1, 0.3, 0.8, 1.2])
            unit 0.5; levels 0..8; cost hellingerKantorovich; epsilon e; method name
        }

        then:
        abs(r.cost - expected) < 1e-7

        where:
        name      | e    || expected
        'auto'    | 0.05 || 0.33787449605
        'gis'     | 0.05 || 0.33787449605
        'stacked' | 0.05 || 0.33787449605
        'auto'    | 0    || 0.31446003183
    }

    private static martingaleExample(Closure words) {
        transport { from NARROW to WIDE; cost { x, y -> exp(y - x) }; martingale(); delegate.with(words) }
    }
}
