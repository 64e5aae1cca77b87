package otgis.measure

import static otgis.measure.Density.lognormal
import static otgis.measure.Density.normal
import static otgis.measure.Density.vonMises
import static otgis.measure.Measure.dirac
import static otgis.measure.Support.circle
import static otgis.measure.Support.grid
import static otgis.measure.Support.points
import static otgis.measure.Support.product

import java.util.function.DoubleUnaryOperator
import org.ejml.data.DMatrixRMaj
import otgis.error.BadInputException
import spock.lang.Specification

class MeasureRefusalsSpec extends Specification {
    def 'a bad support, measure or density is refused with "#message"'() {
        when:
        making()

        then:
        def refusal = thrown(BadInputException)
        refusal.message.contains(message)

        where:
        message                            | making
        'the lower one first'              | { grid(1, 0, 5) }
        'needs finite ends'                | { grid(0, Double.NaN, 5) }
        'at least one point, but got 0'    | { circle(0) }
        'point 1 has the coordinate NaN'   | { points(0, Double.NaN) }
        'point 1 has 1 coordinate,'        | { points([[0, 1], [2]] as double[][]) }
        'is too large'                     | { product([grid(0, 1, 2000)] * 3 as Support[]) }
        'one number for each of the 2'     | { product(circle(2), circle(2)).shift(1) }
        'needs as many weights, but got 1' | { Measure.of(points(0, 1), 1) }
        'weight 1, at the point 5, is -1'  | { Measure.of(points(0, 5), 1, -1) }
        'is NaN (not a number)'            | { Measure.of(points(0), Double.NaN) }
        'more than a double can hold'      | { Measure.of(points(0, 1), 1e308, 1e308) }
        'but the grid is 2 x 3'            | { Measure.of(product(circle(2), circle(3)), new DMatrixRMaj(3, 2)) }
        'every weight is 0'                | { Measure.of(points(0), 0).normalized() }
        'is INF at the point 0'            | { Measure.density(points(0, 1), { 1 / it } as DoubleUnaryOperator) }
        'on the same space'                | { Measure.mixture(Measure.uniform(circle(3)), dirac(0)) }
        'not negative and not all 0'       | { Measure.mixture([dirac(0), dirac(1)], 2, -1) }
        'of normal must be positive'       | { normal(0, 0) }
        'the concentration of vonMises'    | { vonMises(0, -1) }
        'the mean of lognormal is NaN'     | { lognormal(Double.NaN, 1) }
        'is 0 at every point'              | { lognormal(0, 1).on(points(-1, 0)) }
        'a mean of 2 coordinates'          | { normal([0, 0] as double[], 1).on(points(0)) }
        "or 'target', not 'left'"          | { ConvexOrderRepair.of(dirac(0), dirac(0), 'left') }
        'is for one dimension'             | { ConvexOrderRepair.of(dirac(0, 0), dirac(0, 0), 'both') }
    }
}
