package otgis

import static java.lang.Math.*
import static otgis.dsl.Words.*

import otgis.measure.Measure
import otgis.measure.Support
import spock.lang.Specification

class BarycenterSpec extends Specification {
    static final Support LINE = grid(0, 1, 40)
    static final Measure MU = normal(0.35, 0.1).on(LINE)
    static final Measure NU = normal(0.6, 0.15).on(LINE)

    def 'a barycenter with #label has the values computed apart from otgis, under #name'() {
        when:
        def r = barycenter {
            of([MU, NU], [0.25, 0.75]); on LINE; cost squaredDistance; epsilon 0.01; method name
            delegate.with(words)
        }

        then:
        abs(r.cost - expected) < 1e-7
        abs(r.measure.weights[19] - weight) < 1e-7

        where:
        label     | name   | words                          || expected       | weight
        'no more' | 'auto' | ({ })                          || 0.017005979005 | 0.0628903903
        'no more' | 'gis'  | ({ })                          || 0.017005979005 | 0.0628903903
        'moments' | 'auto' | ({ mean 0.45; variance 0.01 }) || 0.025340768871 | 0.095288492832
    }

    def 'at epsilon 0 two points meet at their weighted mean, or as near as a bound of #least allows'() {
        when:
        def r = barycenter {
            of([dirac(0), dirac(1)], [0.7, 0.3]); on grid(0, 1, 11); cost squaredDistance; epsilon 0
            targetExpectation { y -> y }.atLeast(least)
        }

        then:
        abs(r.cost - (0.7 * place * place + 0.3 * (1 - place) * (1 - place))) < 1e-8

        where:
        least || place
        0.1   || 0.3
        0.6   || 0.6
    }

    def 'the debiased barycenter of equally wide Gaussians is as wide as they are, at epsilon #e'() {
        when:
        def line = grid(-1, 1, 81)
        def r = barycenter {
            of([normal(-0.3, 0.1).on(line), normal(0.2, 0.1).on(line)], [0.4, 0.6])
            on line; cost squaredDistance; epsilon e; debiased()
        }

        then:
        abs(r.measure.mean) < 1e-6
        abs(r.measure.variance - 0.01) < 1e-6

        where:
        e << [0.002, 0.01]
    }

    def 'the debiased barycenter of one measure in two dimensions is that measure'() {
        when:
        def square = product(grid(0, 1, 9), grid(0, 1, 7))
        def mu = density(square) { p -> 1 + p[0] + sin(5 * p[0] * p[1]) }
        def r = barycenter { of([mu, mu], [0.5, 0.5]); on square; cost squaredDistance; epsilon 0.01; debiased() }

        then:
        (0..<63).sum { abs(r.measure.weights[it] - mu.weights[it]) } < 1e-6
    }

    def 'no measure with the same mean has less Sinkhorn divergence than the debiased barycenter, on #support'() {
        given:
        def first = { p -> [p].flatten()[0] }
        def parts = [2, -3].collect { slope -> density(support) { p -> exp(slope * [p].flatten().sum()) } }
        def total = { weights ->
            parts.sum { part ->
                sinkhornDivergence {
                    from part to measure(support, weights); cost squaredDistance; epsilon 0.05; tolerance 1e-12
                }.value
            }
        }

        when:
        def r = barycenter {
            of(parts, [0.5, 0.5]); on support; cost squaredDistance; epsilon 0.05; debiased()
            targetExpectation(first).equalTo(0.55)
        }
        def (less, more) = [-1e-5, 1e-5].collect { d ->
            def weights = r.measure.weights.clone()
            [4: d, 5: -2 * d, 6: d].each { index, change -> weights[index] += change }
            total(weights)
        }

        then: 'the divergence is flat along a change that keeps the mass and the mean'
        abs(r.measure.expectation(first) - 0.55) < 1e-8
        abs(more - less) / 2e-5 < 1e-5

        where:
        support << [grid(0, 1, 9), product(grid(0, 1, 3), grid(0, 1, 4))]
    }

    def 'a debiased barycenter of pictures ends with exact marginals, and says how far its own equation holds'() {
        given:
        def square = product(grid(0, 1, 96), grid(0, 1, 96))
        def discs = [0.3, 0.7].collect { c -> density(square) { x, y -> hypot(x - c, y - c) < c / 4 + 0.1 } }

        when:
        def r = barycenter { of(discs, [1, 1]); cost squaredDistance; epsilon 0.004; debiased() }

        then: 'the radius is the mean radius, where the blur alone would add 0.002 to the variance'
        abs(r.measure.variance[0] - 0.225**2 / 4) < 2e-4
        r.residual <= 1e-9
        r.notes.any { it.contains('debiasing equation holds only to') }
    }

    def 'a debiased barycenter meets a narrow variance'() {
        when:
        def line = grid(0, 1, 60)
        def r = barycenter {
            of([normal(0.35, 0.05).on(line), normal(0.6, 0.1).on(line)], [1, 2]); on line
            cost squaredDistance; epsilon 0.01; debiased(); mean 0.4; variance 0.001; maxIterations 500
        }

        then:
        abs(r.measure.variance - 0.001) < 1e-8
    }

    def 'the Sinkhorn divergence #label'() {
        expect:
        abs(sinkhornDivergence { from a to b; cost squaredDistance; epsilon e }.value - expected) < 1e-7

        where:
        label                                | a      | b             | e    || expected
        'of two bumps'                       | MU     | NU            | 0.01 || 0.06410755404
        'is symmetric'                       | NU     | MU            | 0.01 || 0.06410755404
        'vanishes between equals'            | MU     | MU            | 0.1  || 0
        'of a shift is the square'           | MU     | MU.shift(0.3) | 0.5  || 0.09
        'at epsilon 0 is the transport cost' | MU     | MU.shift(0.3) | 0    || 0.09
        'grows with the mass'                | MU * 2 | NU * 2        | 0.01 || 0.12821510808
    }
}
