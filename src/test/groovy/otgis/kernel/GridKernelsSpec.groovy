package otgis.kernel

import static otgis.measure.Support.circle
import static otgis.measure.Support.grid
import static otgis.measure.Support.points
import static otgis.measure.Support.product

import otgis.error.BadInputException
import otgis.measure.Support
import otgis.numeric.Workers
import otgis.problem.GroundCost
import spock.lang.Specification

class GridKernelsSpec extends Specification {
    static final Support CLOUD = points([[0, 0], [1, 2]] as double[][])

    static Support square(int side) {
        product(grid(0, 1, side), grid(0, 1, side))
    }

    static Support squares(int count) {
        points((1..count).collect { it * it } as double[])
    }

    def 'the FFT kernel is refused because #reason'() {
        when:
        GridKernels.fft(new GroundCost(source, target, true), 1, new Workers(2, {}))

        then:
        def refusal = thrown(BadInputException)
        refusal.message.startsWith("kernel 'fft' does not apply: $reason")

        where:
        source        | target        || reason
        squares(3)    | grid(0, 1, 3) || "the source's points do not rise in even steps"
        grid(0, 1, 3) | points(2, 1)  || "the target's points do not rise in even steps"
        grid(0, 1, 3) | grid(0, 1, 5) || "the source's points are 0.5 apart and the target's 0.25"
        square(2)     | square(3)     || "the source's points are 1 apart and the target's 0.5 along axis 0"
        square(2)     | CLOUD         || 'the target is a cloud of points'
    }

    def 'the separable kernel says that it needs products and a squared distance'() {
        expect:
        GridKernels.whyNotSeparable(new GroundCost(CLOUD, square(2), true)).get().startsWith('the source is a cloud')
        GridKernels.whyNotSeparable(new GroundCost(square(2), square(2), false)).get().contains('squaredDistance')
        GridKernels.whyNotSeparable(new GroundCost(product(squares(3), circle(2)), square(2), true)).empty
    }

    def 'grids whose spacings differ only by rounding take the FFT kernel'() {
        expect:
        GridKernels.whyNotFft(new GroundCost(grid(0, 1, 1001), grid(-7.3, -7, 301).shift(100), false)).empty
    }

    def 'the fastest kernel between copies of #support is #kernel'() {
        expect:
        GridKernels.fastest(new GroundCost(support, support, squared)).map { it.toString() }.orElse('direct') == kernel

        where:
        support                           | squared || kernel
        grid(0, 1, 1000)                  | true    || 'direct'
        grid(0, 1, 2000)                  | true    || 'fft'
        circle(2003)                      | false   || 'fft'
        squares(2000)                     | true    || 'direct'
        square(17)                        | true    || 'direct'
        square(32)                        | true    || 'separable'
        product(squares(40), circle(50))  | true    || 'separable'
        square(32)                        | false   || 'direct'
        square(128)                       | false   || 'fft'
        product(squares(99), squares(99)) | false   || 'direct'
    }

    def 'a long convolution starts no thread that would keep the JVM alive'() {
        given:
        def ring = circle(100_000)
        def before = Thread.allStackTraces.keySet()

        when:
        GridKernels.fft(new GroundCost(ring, ring, true), 1000, new Workers(2, {})).apply(new double[ring.size])

        then:
        (Thread.allStackTraces.keySet() - before).findAll { !it.daemon } == [] as Set
    }
}
