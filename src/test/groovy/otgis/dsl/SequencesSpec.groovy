package otgis.dsl

import static otgis.dsl.Words.*

import java.nio.file.Path
import org.ejml.data.DMatrixRMaj
import org.ejml.data.DMatrixSparseCSC
import org.ejml.data.DMatrixSparseTriplet
import org.ejml.data.FMatrixRMaj
import org.ejml.data.FMatrixSparseTriplet
import org.ejml.ops.DConvertMatrixStruct
import org.ejml.simple.SimpleMatrix
import otgis.dsl.internal.Hints
import otgis.dsl.internal.Numbers
import otgis.dsl.internal.Values
import otgis.dsl.internal.Vocabulary
import otgis.error.BadInputException
import otgis.error.InfeasibleException
import otgis.result.TransportResult
import spock.lang.Specification

class SequencesSpec extends Specification {
    def 'a support is sliced as its list is by #range'() {
        expect:
        grid(0, 4, 5)[range] == [0d, 1d, 2d, 3d, 4d][range]
        grid(0, 4, 5).toList() == [0d, 1d, 2d, 3d, 4d]

        where:
        range << [1..3, 3..1, 1..-1, 0..<2, 2..<2]
    }

    def 'an array answers #method as a list does'() {
        given:
        def numbers = [3d, 1d, 2d, 3d]

        expect:
        (numbers as double[])."$method"(*arguments) == numbers."$method"(*arguments)

        where:
        method           | arguments
        'take'           | [2]
        'drop'           | [1]
        'takeRight'      | [1]
        'dropRight'      | [9]
        'takeWhile'      | [{ it > 1 }]
        'dropWhile'      | [{ it > 1 }]
        'sort'           | []
        'sort'           | [{ -it }]
        'toSorted'       | []
        'toSorted'       | [{ a, b -> b <=> a }]
        'toUnique'       | []
        'indexOf'        | [2d]
        'collate'        | [3]
        'groupBy'        | [{ it > 1 }]
        'countBy'        | [{ it > 1 }]
        'collectEntries' | [{ [it, 1] }]
        'collectMany'    | [{ [it, it] }]
        'findResults'    | [{ it > 1 ? it : null }]
    }

    def 'a prior may be a matrix, read row by row'() {
        when:
        def r = projection { prior([[1, 3], [1, 1]]); constraint([1, 1, 0, 0], 0.4) }

        then:
        [r.weights, [0.1, 0.3, 0.3, 0.3]].transpose().every { a, b -> Math.abs(a - b) < 1e-8 }
    }

    def 'a matrix is used as a list of rows'() {
        given:
        def matrix = new DMatrixRMaj([[1, 2, 3], [4, 5, 6]] as double[][])

        when:
        matrix[1, -1] = 7

        then:
        matrix[1, 2] == 7
        matrix.size() == 2
        matrix.sum() == 22
        matrix[1..1] == [[4d, 5d, 7d]]
        matrix.flatten() == [1, 2, 3, 4, 5, 7] as double[]
        matrix.transpose().toList() == [[1d, 4d], [2d, 5d], [3d, 7d]]
    }

    def 'a cell that a sparse matrix lists twice is their sum, as #type.simpleName'() {
        given:
        def matrix = type.newInstance(2, 3, 4)
        if (matrix instanceof DMatrixSparseCSC) {
            DConvertMatrixStruct.convert(withTwice(new DMatrixSparseTriplet(2, 3, 4)), matrix)
        } else {
            withTwice(matrix)
        }

        expect:
        Numbers.dense(matrix, 'it').get2DData() == [[0, 3, 0], [0, 0, 4]] as double[][]
        measure(0..5, matrix).weights == [0, 3, 0, 0, 0, 4] as double[]
        Math.abs(projection { prior([1, 1, 1]); constraint(matrix, [0.6, 2]) }.weights[1] - 0.2) < 1e-8

        where:
        type << [DMatrixSparseTriplet, DMatrixSparseCSC, FMatrixSparseTriplet]
    }

    def 'subscripts and list methods see that sum too, and an assignment replaces it'() {
        given:
        def matrix = withTwice(new DMatrixSparseTriplet(2, 3, 4))

        expect:
        [matrix[0][1], matrix[0, 1], matrix[0].max(), matrix.sum()] == [3, 3, 3, 7]
        matrix.toList() == [[0, 3, 0], [0, 0, 4]]

        when:
        matrix[0, 1] = 5

        then:
        matrix.flatten() == [0, 5, 0, 0, 0, 4] as double[]
    }

    def 'a #matrix.class.simpleName is plotted as the dense matrix is'() {
        given:
        def dense = new DMatrixRMaj([[0, 3, 0], [0, 0, 4]] as double[][])

        expect:
        plot(matrix).toSvg() == plot(dense).toSvg()
        plot().matrix(matrix).toSvg() == plot().matrix(dense).toSvg()

        where:
        matrix << [new SimpleMatrix([[0, 3, 0], [0, 0, 4]] as double[][]), withTwice(new DMatrixSparseTriplet(2, 3, 4)),
                   new FMatrixRMaj([[0, 3, 0], [0, 0, 4]] as float[][])]
    }

    def 'a plan is used as a list of rows'() {
        given:
        def plan = solved().plan

        expect:
        plan[0..1] == [plan.row(0), plan.row(1)]
        plan.toList().size() == 2
        plan.flatten()[5] == plan.get(1, 2)
        plan.transpose()[2][1] == plan.get(1, 2)
    }

    def 'potentials and price bounds come apart into pairs'() {
        given:
        def r = solved()
        def bounds = priceBounds {
            from uniform([90, 110]) to uniform([70, 90, 110, 130])
            payoff { s1, s2 -> Math.abs(s2 - s1) }
        }

        when:
        def (f, g) = r.potentials
        def (lower, upper) = bounds

        then:
        [f, g] == [r.potentials.source, r.potentials.target]
        [lower, upper] == [bounds.lower, bounds.upper]
    }

    def 'a slip is answered with "#advice"'() {
        when:
        slip.call()

        then:
        def failure = thrown(GroovyRuntimeException)
        new Hints(new Vocabulary(Words), '', null, []).explain(failure).contains(advice)

        where:
        advice               | slip
        'write its formula'  | { -> distance.call(0, 1) }
        '.on(support)'       | { -> normal(0, 1).shift(1) }
        'toList() gives'     | { -> uniform([0, 1]).weights << 1d }
        'takes numbers'      | { -> uniform([0, 1]).weights * 2 }
        'cannot take'        | { -> solved().plan.take('one') }
        'x.round(places)'    | { -> Math.round(0.5d, 3) }
        "constraint('name')" | { -> solved().constraints['source'] }
    }

    def 'a function in place of weights is sent to density'() {
        when:
        measure(0..2) { x -> x }

        then:
        def failure = thrown(BadInputException)
        failure.message.contains('density(support)')
    }

    def 'a bound that depends on the source point is sent into the function'() {
        when:
        transport { conditionalExpectation { x, y -> y }.equalTo { x -> x } }

        then:
        def failure = thrown(BadInputException)
        failure.message.contains('move what depends on x into the function')
    }

    def 'a grid that is too coarse is blamed for options alone'() {
        when:
        priceBounds {
            quotes readOptionChain('scripts/synthetic-chain.csv')
            expiries '2030-06-21', '2030-12-20'
            moneyness grid(0, 3, 13)
            payoff { s1, s2 -> s2 }
        }

        then:
        def failure = thrown(InfeasibleException)
        failure.message =~ /to price ([^,]* (put|call)(, )?)+( and \d+ more)? within bid and ask/
    }

    def 'a path may start at the home folder'() {
        expect:
        Values.path('~/law.csv') == Path.of(System.getProperty('user.home'), 'law.csv')
        Values.path('~law.csv') == Path.of('~law.csv')
    }

    private static withTwice(triplets) {
        [[0, 1, 1], [1, 2, 4], [0, 1, 2]].each { row, column, value -> triplets.addItem(row, column, value) }
        triplets
    }

    private static TransportResult solved() {
        transport { from uniform([0, 1]) to uniform([0, 1, 2]); cost distance; epsilon 0.5 }
    }
}
