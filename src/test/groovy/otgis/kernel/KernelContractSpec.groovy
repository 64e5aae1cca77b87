package otgis.kernel

import static otgis.measure.Support.circle
import static otgis.measure.Support.grid
import static otgis.measure.Support.product

import java.util.concurrent.CancellationException
import java.util.concurrent.atomic.AtomicBoolean
import otgis.measure.Support
import otgis.numeric.Workers
import otgis.problem.GroundCost
import spock.lang.Specification

class KernelContractSpec extends Specification {
    static final Map<String, List<Support>> SMALL = [
        'one point': [grid(0.5, 0.5, 1), grid(2, 2, 1)],
        'one point and a grid': [grid(0.3, 0.3, 1), grid(0, 1, 131)],
        'two and three points': [grid(0, 1, 2), grid(-0.25, 1.75, 3)],
        'a grid': [grid(0, 1, 131)] * 2,
        'grids apart': [grid(0, 1, 101), grid(0.737, 3.297, 257)],
        'a circle of two': [circle(2)] * 2,
        'a circle': [circle(149)] * 2,
        'a turned circle': [circle(67), circle(67).shift(7.01)],
        'an arc of more than a turn': [circle(20), grid(0, 4 * Math.PI, 41)],
        'uneven points': [scattered(53, 1), scattered(71, 2)],
        'repeated points': [Support.points(1, 0, 1, 1, 0.5), Support.points(0.5, 0.5, 0)],
        'a square': [product(grid(0, 1, 13), grid(0, 1, 11))] * 2,
        'rectangles': [product(grid(0, 1, 3), grid(0, 1, 71)), product(grid(-1, 1, 5), grid(0.3, 0.8, 36))],
        'a torus': [product(circle(7), circle(37))] * 2,
        'a cylinder in a box': [product(circle(5), grid(0, 0, 1), grid(0, 1, 3), grid(0, 2, 7))] * 2,
        'uneven products': [product(scattered(9, 3), scattered(35, 4)), product(scattered(37, 5), circle(5))],
    ]

    static final Map<String, List<Support>> LARGE = [
        'a long grid': [grid(0, 1, 40_009)] * 2,
        'a long grid and a short one': [grid(0, 1, 16_385), grid(0.5, 0.5625, 1025)],
        'a long circle': [circle(20_011)] * 2,
        'many uneven points': [scattered(1100, 6), scattered(1300, 7)],
        'a wide picture': [product(grid(0, 1, 37), grid(0, 1, 419))] * 2,
        'a long strip': [product(grid(0, 0.01, 2), grid(0, 1, 5003))] * 2,
    ]

    static Support scattered(int count, long seed) {
        Support.points(new Random(seed).doubles(count, -1, 1).toArray())
    }

    /** Each kernel with each pair of supports and each cost that it takes. */
    static List<List> cases(Map<String, List<Support>> supports, List<String> kernels) {
        [kernels, supports.keySet(), ['squaredDistance', 'distance']].combinations().findResults { name, where, what ->
            def cost = new GroundCost(supports[where][0], supports[where][1], what == 'squaredDistance')
            def refusal = [fft: GridKernels.whyNotFft(cost), separable: GridKernels.whyNotSeparable(cost)][name]
            refusal?.present ? null : [name, where, what, cost]
        }
    }

    def 'the #name kernel meets the definitions on #supports with #what'() {
        expect:
        verifyEach([1e3d, 1d, 0.03d, 1e-3d, 3e-5d, 1e-6d]) { share ->
            new Trial(name, cost, share * cost.ceiling()).failures(Logs.values().toList()) == [:]
        }

        where:
        [name, supports, what, cost] << cases(SMALL, ['dense', 'lazy', 'fft', 'separable'])
    }

    def 'the #name kernel keeps its accuracy on #supports with #what'() {
        expect:
        verifyEach([0.16d, 0.0036d, 1e-6d]) { share ->
            new Trial(name, cost, share * cost.ceiling()).failures([Logs.SPIKE, Logs.GAPS, Logs.SLOPED]) == [:]
        }

        where:
        [name, supports, what, cost] << cases(LARGE, ['fft', 'separable'])
    }

    def 'the #name kernel takes a grid of width #width at #share of the largest cost'() {
        given:
        def square = product(grid(0, width, 5), grid(-width, width, 67))
        def cost = new GroundCost(square, square, true)

        expect:
        new Trial(name, cost, share * cost.ceiling()).failures([Logs.NOISY, Logs.SPIKE, Logs.GAPS]) == [:]

        where:
        [name, width, share] << [['fft', 'separable'], [1e-100d, 1e100d], [1e-13d, 1e-3d, 1e13d]].combinations()
    }

    def 'the #name kernel gives the same bits on one thread and on three'() {
        given:
        def logs = Logs.NOISY.on(support, 1, new Random(1))
        def values = new Random(2).doubles(support.size).toArray()

        when:
        def (alone, shared) = [1, 3].collect { threads ->
            def kernel = Trial.kernel(name, new GroundCost(support, support, squared), 1e-3, new Workers(threads, {}))
            def averaging = kernel.averaging(logs)
            [kernel.apply(logs), kernel.applyTransposed(logs), kernel.meanCost(logs), kernel.cheapest(logs),
                averaging.means(values), averaging.spread(values, logs)].flatten() as double[]
        }

        then:
        Arrays.mismatch(alone, shared) == -1

        where:
        name        | support                               | squared
        'dense'     | grid(0, 1, 401)                       | true
        'lazy'      | grid(0, 1, 401)                       | false
        'fft'       | grid(0, 1, 40_009)                    | true
        'fft'       | product(circle(23), grid(0, 1, 131))  | false
        'separable' | product(grid(0, 1, 101), circle(131)) | true
    }

    def 'the #name kernel averages values of size #size'() {
        given:
        def square = product(grid(0, 1, 9), grid(0, 1, 9))
        def kernel = Trial.kernel(name, new GroundCost(square, square, true), 0.002, new Workers(2, {}))

        when:
        def means = kernel.averaging(Logs.NOISY.on(square, 1, new Random(3))).means([size] * 81 as double[])

        then:
        means.collect { Math.abs(it - size) }.max() <= 1e-12 * Math.abs(size)

        where:
        [name, size] << [['dense', 'fft', 'separable'], [1e-250d, 3d, -1e250d]].combinations()
    }

    def 'the #name kernel stops at a checkpoint, and works again afterwards'() {
        given:
        def square = product(grid(0, 1, 20), grid(0, 1, 20))
        def cost = new GroundCost(square, square, true)
        def stop = new AtomicBoolean(true)
        def kernel = Trial.kernel(name, cost, 0.01, new Workers(2, {
            if (stop.get()) {
                throw new CancellationException()
            }
        }))

        when:
        kernel.apply(new double[400])

        then:
        thrown(CancellationException)

        when:
        stop.set(false)

        then:
        kernel.apply(new double[400]) == Trial.kernel(name, cost, 0.01, new Workers(2, {})).apply(new double[400])

        where:
        name << ['dense', 'lazy', 'fft', 'separable']
    }
}
