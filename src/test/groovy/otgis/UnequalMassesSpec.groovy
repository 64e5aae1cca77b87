package otgis

import static java.lang.Math.*
import static otgis.dsl.Words.*

import otgis.error.BadInputException
import otgis.error.InfeasibleException
import otgis.measure.Measure
import otgis.measure.Support
import spock.lang.Specification

/** Projections in counts, barycenters of views and of unequal masses, and the unbalanced divergence. */
class UnequalMassesSpec extends Specification {
    static final Support LINE = grid(0, 1, 30)
    static final Measure MU = normal(0.35, 0.15).on(LINE)
    static final Measure NU = normal(0.6, 0.2).on(LINE)

    def 'raking and views give the weights computed apart from otgis, under #name'() {
        when:
        def raked = projection {
            prior([[1, 2, 1], [3, 1, 5]]); mass 100; method name
            constraint([[1, 1, 1, 0, 0, 0], [0, 0, 0, 1, 1, 1]], [40, 60])
            constraint([[1, 0, 0, 1, 0, 0], [0, 1, 0, 0, 1, 0], [0, 0, 1, 0, 0, 1]]).equalTo(35, 40, 25)
        }
        def pooled = projection {
            prior([1] * 6); method name
            constraint([1..6]).atLeast(4)
            constraint([[0, 0, 0, 0, 0, 1], [1, 0, 0, 0, 0, 0]]).atMost([0.25, 0.5])
        }

        then:
        abs(raked.weights[4] - 13.138632176) < 1e-6
        abs(pooled.weights[4] - 0.20724008695) < 1e-6

        where:
        name << ['auto', 'gis', 'stacked']
    }

    def "a bound in counts has its value in counts, and the objective's slope as its multiplier"() {
        given:
        def solve = { bound -> projection { prior([1, 2, 3]); mass 50; constraint([[1, 2, 4]]).atMost(bound) } }

        expect:
        abs(solve(100).constraint('constraint').value - 100) < 1e-6
        abs(solve(100).constraint('constraint').multiplier - (solve(100.1).cost - solve(99.9).cost) / 0.2) < 1e-5
    }

    def 'counts without a mass are refused with the hint to give it'() {
        when:
        projection { prior([1, 1]); constraint([[1, 0]], [40]) }

        then:
        def refusal = thrown(InfeasibleException)
        refusal.message.contains('mass 100')
    }

    def 'a barycenter of views has the cost computed apart from otgis'() {
        given:
        def side = grid(0, 1, 6)

        when:
        def r = barycenter {
            of([normal(0.3, 0.2), normal(0.7, 0.15), normal(0.54, 0.1)]*.on(side)); on product(side, side); epsilon 0
            costs([{ x, y -> (x - y[0])**2 }, { x, y -> (x - y[1])**2 }, { x, y -> (x - (y[0] + y[1]) / 2)**2 }])
        }

        then:
        abs(r.cost - 0.0013353308709) < 1e-7
    }

    def 'an unbalanced barycenter of #copies copies has the values computed apart from otgis, under #name'() {
        when:
        def r = barycenter {
            of([MU, NU * 2] * copies + MU, [1, 1] * copies + 0); cost squaredDistance; relaxSource 0.3; epsilon 0.02
            method name
        }

        then:
        abs(r.measure.mass - 1.8173407575) < 1e-6
        abs(r.measure.mean - 0.46839224273) < 1e-6
        abs(r.plans[-1].sum() - r.measure.mass) < 1e-8

        where:
        copies | name
        1      | 'auto'
        6      | 'auto'
        1      | 'gis'
    }

    def 'the unbalanced divergence between two points has its closed form, however they are split'() {
        given: 'one cell of cost c holds (a b)^((rho + e) / (2 rho + e)) exp(-c / (2 rho + e)), for rho 2 and e 0.5'
        def held = { a, b, c -> (a * b)**(2.5d / 4.5d) * exp(-c / 4.5d) }
        def wanted = 4.5 * ((held(2, 2, 0) + held(3, 3, 0)) / 2 - held(2, 3, 1))

        when:
        def r = sinkhornDivergence { from source to dirac(1) * 3; cost squaredDistance; relax 2; epsilon 0.5 }

        then:
        abs(r.value - wanted) < 1e-8

        where:
        source << [dirac(0) * 2, measure([0, 0, 5], [0.5, 1.5, 0])]
    }

    def 'a barycenter refuses: #message'() {
        when:
        barycenter { of MU, NU; delegate.with(words) }

        then:
        def refusal = thrown(BadInputException)
        refusal.message.contains(message)

        where:
        words                                                     | message
        ({ costs([distance]); epsilon 1 })                        | 'one cost for each of the 2 measures'
        ({ costs distance, distance; cost distance; epsilon 1 })  | 'keep one'
        ({ cost distance; relaxSource 1; debiased(); epsilon 1 }) | 'does not go with relaxSource'
        ({ cost distance; relaxSource 1; epsilon 0 })             | 'is not linear'
    }
}
