package otgis

import static java.lang.Math.*
import static otgis.dsl.Words.*

import otgis.measure.Measure
import otgis.measure.Support
import spock.lang.Specification

class ConstraintsSpec extends Specification {
    static final Support LINE = grid(0, 1, 40)
    static final Measure MU = normal(0.35, 0.1).on(LINE)
    static final Measure NU = normal(0.6, 0.15).on(LINE)

    def '#label has the cost computed apart from otgis, under #name'() {
        when:
        def r = transport { delegate.with(words); cost squaredDistance; epsilon 0.01; method name }

        then:
        abs(r.cost - expected) < 1e-7

        where:
        [label, expected, words, name] << [[
            ['a partial plan', 0.0089528471179, { from MU to NU; partial 0.6 }],
            ['a relaxed plan', 0.055100474201, { from MU to NU * 2; relaxSource 0.5; relaxTarget 0.2 }],
            ['a joint band', 0.078947420619, {
                from MU to NU; expectation { x, y -> abs(y - x) < 0.1 ? 1 : 0 }.between(0.3, 0.4)
            }],
            ['a band on the drift', 0.069474163305, {
                from MU to NU; conditionalExpectation { x, y -> y - x }.between(-0.05, 0.27)
            }],
            ['a pair of bounds', 0.027201608881, {
                from MU to LINE
                targetExpectation { y -> y }.atLeast(0.5)
                targetExpectation { y -> y > 0.7 ? 1 : 0 }.atMost(0.01)
            }],
        ], ['auto', 'gis']].combinations { problem, way -> problem + way }
    }

    def 'both marginals may be known by their moments alone'() {
        when:
        def r = transport {
            from LINE to LINE; cost { x, y -> 1 / sqrt((x - y) * (x - y) + 0.01) }; epsilon 0.05
            (1..3).each { k ->
                def wave = { x -> cos(PI * k * x) }
                sourceExpectation(wave).equalTo(NU.expectation(wave))
                targetExpectation(wave).equalTo(NU.expectation(wave))
            }
        }

        then:
        abs(r.cost - 3.5744685094) < 1e-7
        abs(r.source.mass - 1) < 1e-9
    }

    def 'two relaxed points exchange the mass of the closed form, under #name'() {
        when:
        def r = transport {
            from dirac(0) * 2 to dirac(1) * 5
            cost distance; relaxSource 0.7; relaxTarget 0.2; epsilon 0.1; method name
        }

        then: 'the slope 1 + 0.1 log p + 0.7 log(p / 2) + 0.2 log(p / 5) vanishes'
        abs(r.plan[0][0] - exp(0.7 * log(2) + 0.2 * log(5) - 1)) < 1e-8

        where:
        name << ['auto', 'gis']
    }

    def 'a partial plan takes the cheapest pairs first, however large the costs are'() {
        when:
        def r = transport {
            from uniform([0, 1]) to uniform([0, 1]); cost([[10, 13], [13, 11]]); partial 0.7; epsilon e
        }

        then:
        abs(r.cost - (0.5 * 10 + 0.2 * 11)) < 1e-7

        where:
        e << [0, 0.01]
    }

    def 'a #word may drift one way only'() {
        when:
        def r = transport { from dirac(0.5) to grid(0, 1, 5); cost { x, y -> slope * y }; "$word"(); epsilon 0 }

        then:
        abs(r.target.mean - expected) < 1e-7

        where:
        word              | slope || expected
        'submartingale'   | 1     || 0.5
        'submartingale'   | -1    || 1
        'supermartingale' | 1     || 0
        'supermartingale' | -1    || 0.5
    }

    def 'every martingale has the same squared distance, in two dimensions too'() {
        when:
        def mu = uniform(product(grid(-0.3, 0.3, 4), grid(-0.3, 0.3, 4)))
        def nu = density(product(grid(-1, 1, 7), grid(-1, 1, 7))) { p -> exp(-p[0] * p[0] - p[1] * p[1]) }
        def r = transport { from mu to nu; cost squaredDistance; martingale(); epsilon e }

        then:
        abs(r.cost - (nu.variance.sum() - mu.variance.sum())) < 1e-8

        where:
        e << [0, 1e-4, 0.05]
    }

    def 'a least circular variance acts as the best Fourier moment on its circle'() {
        given:
        def mu = mixture(vonMises(1, 6), vonMises(2, 2)).on(circle(36))
        def solve = { words -> transport { from mu to circle(36); cost squaredDistance; epsilon 0.2; words(delegate) } }

        when:
        def r = solve { it.circularVarianceAtLeast(0.6) }
        def (re, im) = [r.target.expectation { y -> cos(y) }, r.target.expectation { y -> sin(y) }]
        def (before, at, after) = [-0.02, 0, 0.02].collect { turn ->
            solve { it.fourier(1, 0.4 * cos(atan2(im, re) + turn), 0.4 * sin(atan2(im, re) + turn)) }.objective
        }

        then:
        abs(hypot(re, im) - 0.4) < 1e-8
        abs(r.objective - at) < 1e-8
        at < min(before, after)
    }

    def 'a Fourier moment on the torus along one axis leaves the other axis to itself'() {
        given:
        def (first, second) = [vonMises(1, 3).on(circle(12)), vonMises(-2, 1).on(circle(9))]
        def both = measure(product(circle(12), circle(9)), first.weights.collect { w -> (second * w).weights })
        def solve = { mu, words ->
            transport { from mu to mu.support; cost squaredDistance; epsilon 0.3; words(delegate) }.cost
        }

        when:
        def apart = solve(first) { it.fourier(2, 0.1, -0.3) } + solve(second) { }

        then:
        abs(solve(both) { it.fourier([2, 0], 0.1, -0.3) } - apart) < 1e-7
    }

    def 'a soft bound at the price #price is met only where that is cheaper than paying'() {
        when:
        def r = transport {
            from dirac(0) to grid(0, 1, 11); cost squaredDistance; epsilon 0
            targetExpectation { y -> y }.atLeast(0.7).soft(price)
        }

        then: 'the slope of the square, 2 y, rises no further than the price'
        abs(r.target.mean - place) < 1e-7

        where:
        price || place
        0.6   || 0.3
        5     || 0.7
    }

    def 'the bounds of #label enclose the exact optimum and stay within the range of the cost'() {
        when:
        def (exact, r) = [0, e].collect { smoothing ->
            transport { from MU to NU; cost squaredDistance; epsilon smoothing; delegate.with(words) }
        }

        then:
        -1e-12 <= r.lowerBound && r.lowerBound <= exact.cost + 1e-8
        exact.cost - 1e-8 <= r.upperBound && r.upperBound <= 1

        where:
        label               | e    | words
        'a partial plan'    | 0.05 | ({ partial 0.9 })
        'a very smooth one' | 1e12 | ({ })
    }
}
