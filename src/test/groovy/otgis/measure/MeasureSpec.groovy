package otgis.measure

import static otgis.measure.Support.grid
import static otgis.measure.Support.points
import static otgis.measure.Support.product

import java.util.function.DoubleUnaryOperator
import org.ejml.data.DMatrixRMaj
import spock.lang.Specification

class MeasureSpec extends Specification {
    static final Support SIX = product(grid(0, 1, 2), grid(0, 2, 3))

    def 'a uniform grid has the variance (n^2 - 1) h^2 / 12, even far from the origin'() {
        when:
        def measure = Measure.uniform(grid(0, 25, 101)).shift(1e9)

        then:
        Math.abs(measure.mean - (1e9 + 12.5)) < 1e-6
        Math.abs(measure.variance - 53.125) < 1e-9
    }

    def 'moments are per unit of mass, at a mass of #mass'() {
        when:
        def measure = Measure.of(points(0, 4), 0.75, 0.25) * mass

        then:
        Math.abs(measure.mass / mass - 1) < 1e-15
        Math.abs(measure.mean - 1) < 1e-15
        Math.abs(measure.variance - 3) < 1e-14
        Math.abs(measure.normalized().weight(1) - 0.25) < 1e-15

        where:
        mass << [1e-300d, 7d, 1e300d]
    }

    def 'an expectation does not look at points without mass'() {
        expect:
        Measure.of(points(0, 2, 4), 0, 1, 1).expectation({ 1 / it } as DoubleUnaryOperator) == 0.375d
    }

    def 'a density is sampled and scaled to mass 1'() {
        expect:
        Measure.density(points(1, 3), { it } as DoubleUnaryOperator).weights == [0.25, 0.75] as double[]
    }

    def 'a matrix of weights is read row by row'() {
        when:
        def measure = Measure.of(SIX, new DMatrixRMaj([[0, 0, 1], [0, 3, 0]] as double[][]))

        then:
        [measure.mean(0), measure.mean(1)] == [0.75d, 1.25d]
    }

    def 'a mixture lives on the sorted union of its supports'() {
        expect:
        Measure.mixture([Measure.uniform(points(2, 0)), Measure.dirac(2), Measure.dirac(1)], 2, 1, 1) ==
            Measure.of(points(0, 1, 2), 0.25, 0.25, 0.5)
    }

    def 'a mixture merges points that a shift by whole steps brings together up to rounding'() {
        given:
        def measure = Measure.uniform(grid(0, 1, 11))

        expect:
        Measure.mixture(measure, measure.shift(0.3)).size == 14
    }
}
