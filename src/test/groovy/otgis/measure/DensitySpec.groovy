package otgis.measure

import static otgis.measure.Density.lognormal
import static otgis.measure.Density.mixture
import static otgis.measure.Density.normal
import static otgis.measure.Density.vonMises
import static otgis.measure.Support.circle
import static otgis.measure.Support.grid
import static otgis.measure.Support.product

import java.util.function.DoubleUnaryOperator
import spock.lang.Specification

class DensitySpec extends Specification {
    /** The modified Bessel function of the first kind, by its series. */
    static double bessel(int order, double x) {
        double term = order == 0 ? 1 : x / 2
        (1..200).sum(term) { k -> term *= x * x / (4 * k * (k + order)) }
    }

    def '#name has the mean and the variance of its closed form'() {
        when:
        def measure = density.on(grid(-10, 30, 8001))

        then:
        Math.abs(measure.mass - 1) < 1e-14
        Math.abs(measure.mean - mean) < 1e-12
        Math.abs(measure.variance - variance) < 1e-12

        where:
        name        | density                                       || mean           | variance
        'normal'    | normal(0.4, 0.7)                              || 0.4            | 0.49
        'lognormal' | lognormal(0, 0.2)                             || Math.exp(0.02) | Math.exp(0.08) - Math.exp(0.04)
        'a mixture' | mixture([normal(0, 1), normal(4, 0.1)], 3, 1) || 1              | 3.7525
    }

    def 'the mean cosine of vonMises with concentration #kappa is a ratio of Bessel functions'() {
        when:
        double cosine = vonMises(3, kappa).on(circle(256)).expectation({ Math.cos(it - 3) } as DoubleUnaryOperator)

        then:
        Math.abs(cosine - bessel(1, kappa) / bessel(0, kappa)) < 1e-14

        where:
        kappa << [0d, 0.5d, 40d]
    }

    def 'the parts of a mixture keep their shares, at concentration #kappa'() {
        when:
        def measure = mixture([vonMises(0, kappa), vonMises(0, 0)], 1, 3).on(circle(512))

        then:
        Math.abs(measure.weight(0) * 512 - 0.75 - 0.25 * Math.exp(-kappa) / bessel(0, kappa)) < 1e-13

        where:
        kappa << [0.5d, 20d, 100d]
    }

    def 'a round normal density has its mean and variance in each coordinate'() {
        when:
        def measure = normal([1, -2] as double[], 0.5).on(product(grid(-4, 6, 41), grid(-7, 3, 51)))

        then:
        Math.abs(measure.mean(0) - 1) + Math.abs(measure.mean(1) + 2) < 1e-13
        Math.abs(measure.variance(0) - 0.25) + Math.abs(measure.variance(1) - 0.25) < 1e-13
    }

    def 'a density far narrower than the grid goes to the nearest point'() {
        expect:
        normal(0.4, 1e-9).on(grid(0, 1, 3)).weights == [0, 1, 0] as double[]
    }
}
