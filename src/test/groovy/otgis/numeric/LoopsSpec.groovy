package otgis.numeric

import org.ejml.data.DMatrixRMaj
import org.ejml.dense.row.CommonOps_DDRM
import otgis.numeric.Loops.Panel
import spock.lang.Specification

class LoopsSpec extends Specification {
    static final Loops SCALAR = new ScalarLoops('the twin')
    static final List<Integer> LENGTHS = [0, 1, 2, 3, 7, 8, 9, 15, 16, 17, 31, 33, 97]
    static final double NOTHING = Double.NEGATIVE_INFINITY

    /** Each takes the loops, three arrays that it may change, and a range. */
    static final Map<String, Closure> OPERATIONS = [
        sum: { loops, a, b, c, from, to -> loops.sum(a, from, to) },
        dot: { loops, a, b, c, from, to -> loops.dot(a, b, from, to) },
        'shifted dot': { loops, a, b, c, from, to -> loops.dot(a, from, b, 2, to - from) },
        'triple dot': { loops, a, b, c, from, to -> loops.dot(a, b, c, from, to) },
        weightedSum: { loops, a, b, c, from, to -> loops.weightedSum(a, b, from, to) },
        max: { loops, a, b, c, from, to -> loops.max(a, from, to) },
        min: { loops, a, b, c, from, to -> loops.min(a, from, to) },
        above: { loops, a, b, c, from, to ->
            int[] found = new int[to]
            [loops.above(a, 0.6d, from, to, found), found]
        },
        'tilted max': { loops, a, b, c, from, to -> loops.max(a, -0.7d, b, from, to) },
        steepestFall: { loops, a, b, c, from, to ->
            loops.steepestFall(a.collect { it * it } as double[], b, from, to)
        },
        addScaled: { loops, a, b, c, from, to -> loops.addScaled(0.3d, a, b, from, to) },
        'shifted addScaled': { loops, a, b, c, from, to -> loops.addScaled(0.3d, a, 2, b, from, to - from) },
        difference: { loops, a, b, c, from, to -> loops.difference(1.5d, a, b, c, from, to) },
        affine: { loops, a, b, c, from, to -> loops.affine(-2d, a, 0.1d, a, from, to) },
        product: { loops, a, b, c, from, to -> loops.product(3d, a, b, b, from, to) },
        squaredOffsets: { loops, a, b, c, from, to -> loops.squaredOffsets(a, 0.2d, false, b, from, to) },
        'added squaredOffsets': { loops, a, b, c, from, to -> loops.squaredOffsets(a, 0.2d, true, b, from, to) },
        'paired squaredOffsets': { loops, a, b, c, from, to -> loops.squaredOffsets(a, 0.2d, b, -1d, c, from, to) },
        exp: { loops, a, b, c, from, to -> loops.exp(a, 0.5d, 1d, b, from, to) },
        tilt: { loops, a, b, c, from, to ->
            double[] sums = [9, 9, 9, 9, 9]
            loops.tilt(a, 0.4d, b, 1d, c, from, to, sums)
            sums
        },
    ]

    static double[] noise(int length, long seed) {
        new Random(seed).doubles(length, -1, 1).toArray()
    }

    /** What an operation returns and all that it leaves in the arrays, inside the range and outside. */
    static List<Double> outcome(Loops loops, String name, int from, int to) {
        def arrays = (1..3).collect { noise(to + 11, it) }
        [OPERATIONS[name].call(loops, *arrays, from, to) ?: 0d, arrays].flatten()
    }

    static double worstMiss(List<Double> actual, List<Double> expected) {
        [actual, expected].transpose().collect { a, e -> a == e ? 0d : Math.abs(a - e) / (1 + Math.abs(e)) }.max()
    }

    def 'the vector loops are the ones in use, so that the features below compare two implementations'() {
        expect:
        Loops.FAST.describe() ==~ /vector, \d+ lanes/
    }

    def '#name agrees with its scalar twin on awkward ranges and touches nothing outside them'() {
        expect:
        verifyEach([[0, 1, 5], LENGTHS].combinations()) { range ->
            int from = range[0]
            int to = from + range[1]
            worstMiss(outcome(Loops.FAST, name, from, to), outcome(SCALAR, name, from, to)) < 1e-14
        }

        where:
        name << OPERATIONS.keySet()
    }

    def 'exp is right to a few last bits over its whole range'() {
        given:
        double[] exponents = new Random(1).doubles(5000, -708, 700).toArray()
        double[] out = new double[exponents.length]

        when:
        Loops.FAST.exp(exponents, 0, 708, out, 0, out.length)

        then:
        (0..<out.length).collect { Math.abs(out[it] / StrictMath.exp(exponents[it]) - 1) }.max() < 7e-16
    }

    def 'exp of #exponent less #shift is 0'() {
        given:
        double[] out = [1] * 19

        expect:
        [Loops.FAST, SCALAR].collect { it.exp([exponent] * 19 as double[], shift, 50, out, 0, 19) } == [0d, 0d]
        out.toList() == [0d] * 19

        where:
        exponent | shift
        -50.001d | 0d
        -1e300d  | 0d
        NOTHING  | 0d
        NOTHING  | NOTHING
    }

    def 'a weight of 0 cancels an infinite value, and a value of 0 does not fall'() {
        given:
        double[] weights = [2, 0] * 10

        expect:
        loops.weightedSum(weights, [1.5, Double.POSITIVE_INFINITY] * 10 as double[], 0, 20) == 30d
        loops.steepestFall(weights, [-1, 0] * 10 as double[], 0, 20) == 0.5d
        loops.max([NOTHING] * 20 as double[], 0, 20) == NOTHING

        where:
        loops << [Loops.FAST, SCALAR]
    }

    def 'multiplyAdd agrees with EJML inside a window of #rows x #columns, at depth #depth'() {
        given:
        def (a, b, c) = (1..3).collect { DMatrixRMaj.wrap(70, 67, noise(70 * 67, it)) }
        def window = { DMatrixRMaj matrix -> new Panel(matrix.data, 0, 67) }
        def left = CommonOps_DDRM.extract(a, 1, 1 + depth, 2, 2 + rows)
        def part = CommonOps_DDRM.extract(c, 5, 5 + rows, 1, 1 + columns)
        CommonOps_DDRM.multAddTransA(-0.5d, left, CommonOps_DDRM.extract(b, 0, depth, 3, 3 + columns), part)
        def expected = c.copy()
        CommonOps_DDRM.insert(part, expected, 5, 1)

        when:
        def results = [Loops.FAST, SCALAR].collect { loops ->
            def sum = c.copy()
            loops.multiplyAdd(-0.5, window(a).at(1, 2), window(b).at(0, 3), window(sum).at(5, 1), depth, rows, columns)
            sum
        }

        then:
        results.collect { worstMiss(it.data.toList(), expected.data.toList()) }.max() < 1e-14

        where:
        rows | columns | depth
        8    | 8       | 1
        16   | 24      | 7
        24   | 64      | 67
    }

    def 'the single-precision loops agree with their scalar twins on #length entries'() {
        when:
        def (fast, plain) = [Loops.FAST, SCALAR].collect { loops ->
            def (v, x, out) = (1..3).collect { noise(length + 5, it) as float[] }
            loops.narrow(0.5d, noise(length + 5, 4), noise(length + 5, 5), v, 3, 3 + length)
            [loops.addAndDot(0.7f, v, out, v, x, 3, 3 + length), *out].collect { it as double }
        }

        then:
        worstMiss(fast, plain) < 1e-5

        where:
        length << [0, 1, 15, 16, 17, 97]
    }

    def 'sums and exponentials keep their bits while the compiler takes over'() {
        given:
        double[] a = noise(1003, 1)
        double[] out = new double[1003]

        when:
        def sums = (1..20_000).collect { Loops.FAST.exp(a, 0d, 80d, out, 0, 1003) + Loops.FAST.dot(a, out, 0, 1003) }

        then:
        sums.toSet().size() == 1
    }
}
