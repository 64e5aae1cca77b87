package otgis.report

import otgis.measure.Measure
import otgis.measure.Support
import otgis.numeric.Order
import otgis.report.raster.AxisRange
import otgis.report.raster.Bins
import otgis.report.raster.Raster
import otgis.result.Plan
import spock.lang.Specification

class RasterSpec extends Specification {
    def 'an even grid of #points points shows no stripes in #count bins'() {
        given:
        Measure flat = Measure.uniform(Support.grid(-3, 5, points))

        expect:
        Bins.exactly(count, flat.points, AxisRange.ALL).gather(flat.weights).every { Math.abs(it * count - 1) < 1e-9 }

        where:
        points | count
        100    | 48
        7      | 48
        2      | 5
        1001   | 256
    }

    def 'bins keep the mass, whatever the order and repetition of the points'() {
        given:
        Random random = new Random(seed)
        double[] points = (1..200).collect { random.nextInt(40) - 20 }*.multiply(scale)
        double[] masses = (1..200).collect { random.nextDouble() }
        int[] order = Order.rising(points)
        double[] sorted = order.collect { points[it] }

        when:
        double[] gathered = Bins.exactly(30, points, AxisRange.ALL).gather(masses)
        double[] fromSorted = Bins.exactly(30, sorted, AxisRange.ALL).gather(order.collect { masses[it] } as double[])

        then:
        (1..<200).every { sorted[it - 1] <= sorted[it] }
        Math.abs(gathered.sum() - masses.sum()) < 1e-10
        (0..<30).every { Math.abs(gathered[it] - fromSorted[it]) < 1e-10 }

        where:
        seed | scale
        1    | 1d
        2    | 1e-200d
        3    | 1e200d
    }

    def 'a small plan on a grid is drawn cell for cell'() {
        given:
        Plan plan = Samples.independent(Samples.LEFT, Samples.RIGHT)
        Bins bins = Bins.atMost(256, Samples.LINE.points, AxisRange.ALL)

        when:
        Raster raster = Raster.of(plan, null, bins, bins, 1e6)

        then:
        !raster.sampled
        [0..<40, 0..<40].combinations().every { i, j -> Math.abs(raster.values[i][j] - plan.get(i, j)) < 1e-14 }
    }

    def 'of a huge plan few rows are read, and the picture still has its mass and its shape'() {
        given: 'a plan that reverses a hundred thousand points'
        int size = 100_000
        Measure flat = Measure.uniform(Support.grid(0, 1, size))
        int read = 0
        Plan plan = Samples.plan(flat.support, flat.support) { int i ->
            read++
            double[] row = new double[size]
            row[size - 1 - i] = 1d / size
            row
        }
        Bins bins = Bins.exactly(20, flat.points, AxisRange.ALL)

        when:
        Raster raster = Raster.of(plan, flat, bins, bins, 2e6)

        then:
        read == 20
        raster.sampled
        (0..<20).every { Math.abs(raster.values[it][19 - it] - 0.05) < 1e-9 }
    }

    def 'sampling finds the rows that have mass'() {
        given:
        double[] weights = new double[1000]
        weights[3] = 1
        Measure spike = Measure.of(Support.grid(0, 1, 1000), weights)
        Bins bins = Bins.exactly(10, spike.points, AxisRange.ALL)

        expect:
        Math.abs(Raster.of(Samples.independent(spike, spike), spike, bins, bins, 1).values[0][0] - 1) < 1e-12
    }
}
