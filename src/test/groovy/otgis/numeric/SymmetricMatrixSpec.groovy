package otgis.numeric

import org.ejml.data.DMatrixRMaj
import org.ejml.dense.row.CommonOps_DDRM
import org.ejml.dense.row.RandomMatrices_DDRM
import spock.lang.Specification

class SymmetricMatrixSpec extends Specification {
    static final Workers WORKERS = new Workers(3, {})

    Random random = new Random(5)

    /** Random rows, each with entries only within {@code band} of its place on the diagonal. */
    DMatrixRMaj vectors(int count, int size, int band) {
        def matrix = RandomMatrices_DDRM.rectangle(count, size, -1, 1, random)
        for (k in 0..<count) {
            for (j in 0..<size) {
                matrix.set(k, j, Math.abs(j - (k * size).intdiv(count)) <= band ? matrix.get(k, j) : 0d)
            }
        }
        matrix
    }

    /** V'V + ridge I. */
    static DMatrixRMaj gram(DMatrixRMaj vectors, double ridge) {
        def matrix = CommonOps_DDRM.diag([ridge] * vectors.numCols as double[])
        CommonOps_DDRM.multAddTransA(vectors, vectors, matrix)
        matrix
    }

    static SymmetricMatrix symmetric(DMatrixRMaj dense) {
        def matrix = new SymmetricMatrix(dense.numRows)
        dense.numRows.times { i -> (0..i).each { j -> matrix.set(i, j, dense.get(i, j)) } }
        matrix
    }

    static double[] times(DMatrixRMaj matrix, double[] x) {
        CommonOps_DDRM.mult(matrix, new DMatrixRMaj(x), null).data
    }

    static double distance(double[] a, double[] b) {
        (0..<a.length).collect { Math.abs(a[it] - b[it]) }.max()
    }

    def 'it subtracts #count outer products of size #size and band #band as EJML does'() {
        given:
        def rows = vectors(count, size, band)
        def matrix = new SymmetricMatrix(size)
        def panel = matrix.vectors(count)
        count.times { System.arraycopy(rows.data, it * size, panel.data(), it * panel.stride(), size) }

        when:
        matrix.subtractOuterProducts(panel, count, WORKERS)
        double[] subtracted = (0..<size * size).collect { -matrix.get(it.intdiv(size), it % size) }

        then:
        distance(subtracted, gram(rows, 0).data) < 1e-13

        where:
        size | count | band
        1    | 1     | 1
        23   | 5     | 23
        64   | 64    | 64
        149  | 137   | 149
        149  | 2     | 10
    }

    def 'it multiplies and solves as EJML does, at size #size and band #band'() {
        given:
        def dense = gram(vectors(size, size, band), 1)
        def matrix = symmetric(dense)
        double[] x = random.doubles(size).toArray()
        double[] product = new double[size]
        def expected = new DMatrixRMaj(size, 1)
        CommonOps_DDRM.solve(dense, new DMatrixRMaj(x), expected)

        when:
        matrix.multiply(x, product)

        then:
        distance(product, times(dense, x)) < 1e-12

        when:
        matrix.factor(1e-12, WORKERS)
        matrix.solve(x)

        then:
        distance(x, expected.data) < 1e-12

        where:
        size | band
        1    | 1
        7    | 7
        64   | 64
        65   | 65
        211  | 211
        211  | 9
    }

    def 'conjugate gradients reach the solution that EJML finds, and say when they have not'() {
        given:
        def dense = gram(vectors(40, 40, 40), 1)
        double[] wanted = random.doubles(40).toArray()
        double[] x = new double[40]
        def expected = new DMatrixRMaj(40, 1)
        CommonOps_DDRM.solve(dense, new DMatrixRMaj(wanted), expected)

        expect:
        new ConjugateGradients({ times(dense, it) }).solve(wanted, 1e-13, 200, x)
        distance(x, expected.data) < 1e-12
        !new ConjugateGradients({ times(dense, it) }).solve(wanted, 1e-13, 3, new double[40])
        !new ConjugateGradients({ new double[40] }).solve(wanted, 1e-13, 200, new double[40])
    }

    def 'dependent rows get the unknown 0, and a consistent system is still solved'() {
        given:
        def dense = gram(vectors(90, 70, 70), 0)
        def repeats = CommonOps_DDRM.extract(dense, order as int[], 73, order as int[], 73, null)
        def matrix = symmetric(repeats)
        double[] wanted = times(repeats, random.doubles(73).toArray())
        double[] x = wanted.clone()

        when:
        matrix.factor(1e-9, WORKERS)
        matrix.solve(x)

        then:
        [x[4], x[71], x[72]] == [0d] * 3
        distance(times(repeats, x), wanted) < 1e-11

        where:
        order = [0, 1, 2, 3, 1] + (4..69) + [0, 69]
    }

    def 'a copy makes the rows not kept those of the identity'() {
        given:
        def copy = new SymmetricMatrix(3)
        def source = symmetric(new DMatrixRMaj([[4, 2, 3], [2, 5, 1], [3, 1, 6]] as double[][]))

        when:
        copy.copy(source, [true, false, true] as boolean[])

        then:
        (0..2).collect { i -> (0..2).collect { j -> copy.get(i, j) } } == [[4, 0, 3], [0, 1, 0], [3, 0, 6]]
    }

    def 'the solution has the same bits on one thread and on three'() {
        given:
        def dense = gram(vectors(300, 300, 300), 1)

        when:
        def (alone, shared) = [1, 3].collect { threads ->
            def matrix = symmetric(dense)
            double[] x = [1] * 300
            matrix.factor(1e-12, new Workers(threads, {}))
            matrix.solve(x)
            x
        }

        then:
        Arrays.mismatch(alone, shared) == -1
    }
}
