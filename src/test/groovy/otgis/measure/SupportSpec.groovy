package otgis.measure

import static otgis.measure.Support.circle
import static otgis.measure.Support.grid
import static otgis.measure.Support.points
import static otgis.measure.Support.product

import spock.lang.Specification

class SupportSpec extends Specification {
    def 'a grid includes both ends exactly'() {
        expect:
        grid(-1, 1, 5).points == [-1, -0.5, 0, 0.5, 1] as double[]
        grid(0.1, 0.7, 50).points[49] == 0.7d
        grid(3, 3, 1).points == [3] as double[]
    }

    def 'a circle starts at -pi, leaves out pi, and wraps'() {
        expect:
        circle(4).points == [-Math.PI, -Math.PI / 2, 0, Math.PI / 2] as double[]
        circle(4).period(0) == 2 * Math.PI
        circle(4) != points(circle(4).points)
    }

    def 'the last axis of a product varies fastest, and each axis keeps its period'() {
        when:
        def box = product(product(points(1, 2), circle(1)), points(5, 6, 7))

        then:
        box.coordinates(0) == [1, 1, 1, 2, 2, 2] as double[]
        box.coordinates(2) == [5, 6, 7, 5, 6, 7] as double[]
        (0..2).collect { box.period(it) } == [0, 2 * Math.PI, 0]
        box.factors == [points(1, 2), circle(1), points(5, 6, 7)]
        points(box.toMatrix()).point(4) == [2, -Math.PI, 6] as double[]
    }

    def 'a cloud has no factors, nor has a product with one'() {
        given:
        def cloud = points([[0, 1], [2, 3]] as double[][])

        expect:
        cloud.factors == []
        product(cloud, grid(0, 1, 2)).factors == []
    }

    def 'a shifted product is the product of the shifted factors'() {
        when:
        def moved = product(grid(0, 1, 3), circle(2)).shift(2, -1)

        then:
        moved == product(grid(2, 3, 3), circle(2).shift(-1))
        moved.factors == [grid(2, 3, 3), circle(2).shift(-1)]
    }

    def 'only rising, even points have a spacing'() {
        expect:
        Math.abs(points(0.1, 0.2, 0.3, 0.4).spacing.asDouble - 0.1d) < 1e-16
        grid(0, 1, 100_001).shift(1e6).spacing.present
        [points(1), points(2, 1, 0), points(1, 1), points(0, 1 + 1e-12, 2)].findAll { it.spacing.present } == []
    }

    def 'no array that goes in or out can change a support'() {
        given:
        double[] given = [1, 2]
        def support = points(given)

        when:
        given[0] = 9
        support.points[1] = 9

        then:
        support == points(1, 2)
    }
}
