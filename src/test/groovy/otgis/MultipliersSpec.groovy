package otgis

import static java.lang.Math.*
import static otgis.dsl.Words.*

import otgis.measure.Measure
import spock.lang.Specification

class MultipliersSpec extends Specification {
    static final Measure MU = normal(0.45, 0.15).on(grid(0.2, 0.8, 7))
    static final Measure NU = normal(0.55, 0.3).on(grid(0, 1, 9))
    static final double STEP = 1e-5

    static final Map<String, Closure> SETTINGS = [
        'a free target': { from MU to NU.support },
        'a mass of 3': { from MU * 3 to NU.support },
        'free marginals': { from MU.support to NU.support },
        'a partial plan': { from MU * 2 to NU * 4; partial 1.5 },
        'a relaxed target': { from MU * 2 to NU; relaxTarget 0.3 },
        'relaxed marginals': { from MU to NU * 2; relaxSource 0.5; relaxTarget 0.3 },
        'maximize': { from MU to NU.support; maximize() },
        'gis': { from MU * 2 to NU.support; method 'gis' },
    ]

    static final Map<String, Closure> BOUNDS = [
        'mean': { block, d -> block.mean(0.56 + d) },
        'variance': { block, d -> block.mean(0.5); block.variance(0.05 + d) },
        'a lower bound': { block, d -> block.targetExpectation { y -> y * y }.atLeast(0.45 + d) },
        'an upper bound': { block, d -> block.expectation { x, y -> x * y }.atMost(0.17 + d) },
        'a band': { block, d -> block.expectation { x, y -> y - x }.between(0.15 + d, 0.2 + d) },
        'a drift': { block, d -> block.conditionalExpectation { x, y -> y - x }.equalTo(0.05 + d) },
        'a drift band': { block, d -> block.conditionalExpectation { x, y -> y - x }.between(0.08 + d, 0.1 + d) },
    ]

    def 'the multiplier of #bound with #setting is the slope of the objective'() {
        when:
        def (below, at, above) = [-STEP, 0, STEP].collect { d ->
            transport {
                delegate.with(SETTINGS[setting]); cost squaredDistance; epsilon 0.1; tolerance 1e-12
                BOUNDS[bound](delegate, d).named('it')
            }
        }

        then:
        abs(at.constraint('it').multiplier - (above.objective - below.objective) / (2 * STEP)) < 1e-5

        where:
        [setting, bound] << [SETTINGS.keySet(), BOUNDS.keySet()].combinations()
    }

    def 'the multiplier of #bound on a barycenter is the slope of the objective, under #name'() {
        when:
        def (below, at, above) = [-STEP, 0, STEP].collect { d ->
            barycenter {
                of([MU * 2, NU * 2], [0.3, 0.7]); on NU.support
                cost squaredDistance; epsilon 0.1; tolerance 1e-12; method name
                BOUNDS[bound](delegate, d).named('it')
            }
        }

        then:
        abs(at.constraint('it').multiplier - (above.objective - below.objective) / (2 * STEP)) < 1e-5

        where:
        [bound, name] << [['mean', 'variance', 'a lower bound'], ['auto', 'gis']].combinations()
    }

    def 'the multiplier of #word is the slope of the objective'() {
        when:
        def (below, at, above) = [-STEP, 0, STEP].collect { d ->
            transport { words(delegate, d); cost squaredDistance; tolerance 1e-11 }
        }

        then:
        abs(at.constraint(word).multiplier - (above.objective - below.objective) / (2 * STEP)) < 1e-4

        where:
        [word, words] << [
            ['partial', { b, d -> b.from(MU).to(NU).partial(0.6 + d).epsilon(0.1) }],
            ['source', { b, d -> b.from(MU * (1 + d)).to(NU.support).epsilon(0.1) }],
            ['mean', { b, d -> b.from(MU).to(NU.support).epsilon(0); b.mean(0.61 + d) }],
            ['circularVarianceAtLeast', { b, d ->
                b.from(vonMises(1, 4).on(circle(12))).to(circle(12)).epsilon(0.2)
                b.circularVarianceAtLeast(0.5 + d)
            }],
        ]
    }

    def 'a bound that does not bind has no multiplier'() {
        when:
        def r = transport {
            from MU to NU.support; cost squaredDistance; epsilon e
            targetExpectation { y -> y * y }.atMost(0.9).named('slack')
        }

        then:
        abs(r.constraint('slack').multiplier) < 1e-7
        abs(r.constraint('slack').value - r.target.expectation { y -> y * y }) < 1e-9

        where:
        e << [0, 0.01]
    }

    def 'the potentials give the plan, under #name'() {
        when:
        def r = transport { from MU * 3 to NU * 3; cost distance; epsilon 0.1; method name }
        double exponent = r.potentials.source[2] + r.potentials.target[5] - abs(MU.points[2] - NU.points[5])

        then:
        abs(exp(exponent / 0.1) / r.plan[2][5] - 1) < 1e-9

        where:
        name << ['auto', 'gis', 'stacked']
    }
}
