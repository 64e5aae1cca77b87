package otgis.dsl

import static java.lang.Math.*
import static otgis.dsl.Words.*

import java.nio.file.Path
import org.ejml.data.DMatrixRMaj
import org.ejml.data.DMatrixSparseTriplet
import org.ejml.data.FMatrixRMaj
import otgis.error.BadInputException
import otgis.measure.Density
import otgis.measure.Measure
import otgis.measure.Support
import spock.lang.Specification
import spock.lang.TempDir

class WordsSpec extends Specification {
    @TempDir
    Path folder

    def 'numbers may come as #form'() {
        expect:
        measure(numbers, numbers) == Measure.of(Support.points(1d, 2d, 3d), 1d, 2d, 3d)

        where:
        form             | numbers
        'mixed types'    | [1, 2.0, 3f]
        'a range'        | (1..3)
        'a set'          | [1L, 2G, 3d] as LinkedHashSet
        'an int array'   | [1, 2, 3] as int[]
        'boxed numbers'  | [1, 2, 3] as Double[]
        'a column'       | new DMatrixRMaj([1, 2, 3] as double[])
        'single floats'  | new FMatrixRMaj([1, 2, 3] as float[])
        'one-entry rows' | [[1], [2], [3]]
    }

    def 'supports and densities are those of the Java API'() {
        expect:
        grid(0, 1, 10 / 2) == Support.grid(0, 1, 5)
        grid(0, 1, 1e2).size() == 100
        circle(8) == Support.circle(8)
        product([0, 1], 1..2).points == [[0, 1], [0, 2], [1, 1], [1, 2]] as double[][]
        points(3, 1, 2).collect() == [3d, 1d, 2d]
        points([0, 10] as double[]).size() == 2
        points([[0, 10]] as double[][]).with { [it.size(), it.dimension] } == [1, 2]
        dirac(1, 2).mean == [1, 2] as double[]
        normal(0, 0.5).on([0, 1]) == Density.normal(0, 0.5).on(Support.points(0d, 1d))
        lognormal(0, 1).on(1..3) == Density.lognormal(0, 1).on(points(1..3))
        vonMises(1, 2).on(circle(5)) == Density.vonMises(1, 2).on(circle(5))
    }

    def 'mixtures take their parts one by one, as a list, or with weights'() {
        expect:
        mixture(dirac(0), dirac(1)).weights == [0.5, 0.5] as double[]
        mixture([dirac(0), dirac(1)]).weights == [0.5, 0.5] as double[]
        mixture([dirac(0), dirac(1)], [1, 3]).weights == [0.25, 0.75] as double[]
        abs(mixture([normal(-1, 0.1), normal(1, 0.1)], [0.25, 0.75]).on([-1, 1]).mean - 0.5) < 1e-12
    }

    def 'measures have arithmetic'() {
        given:
        def m = measure([0, 2], [1, 3])

        expect:
        (m * 0.5).weights == [0.5, 1.5] as double[]
        2 * m == m + m
        m / 4 == m.normalized()
        m.shift(0.5).points == [0.5, 2.5] as double[]
        [m.mass, m.mean, m.variance] == [4d, 1.5d, 0.75d]
        m.weights[-1] == 3
        m.weights[m.size() / 2] == 3
    }

    def 'points have coordinates in more dimensions'() {
        given:
        def m = measure(product([0, 1], [0, 4]), [[1, 1], [1, 1]])

        expect:
        m.points[1][1] == 4
        m.support[-1] == [1, 4] as double[]
        m.mean == [0.5, 2] as double[]
        m.variance == [0.25, 4] as double[]
        m.shift([1, 1]).mean == [1.5, 3] as double[]
        m.expectation { p -> p[0] * p[1] } == 1
        m.expectation { x, y -> x * y } == 1
        density(m.support) { it[0] }.weights == [0, 0, 0.5, 0.5] as double[]
    }

    def 'a closure may give #kind'() {
        expect:
        uniform([0, 1]).expectation(function) == value

        where:
        kind                  | function                   | value
        'a truth value'       | { x -> x > 0.5 }           | 0.5
        'a BigDecimal'        | { x -> 0.25 }              | 0.25
        'a typed number'      | { double x -> 2 * x }      | 1
        "a method's value"    | Math.&signum               | 0.5
        "a curried one's sum" | { a, x -> a + x }.curry(1) | 1.5
    }

    def 'convex order is a truth value, and its repair is a pair'() {
        given:
        def narrow = dirac(0)
        def wide = uniform([-1, 1])

        when:
        def (source, target) = repairConvexOrder(wide, narrow, move: 'source')

        then:
        convexOrder(narrow, wide)
        !convexOrder(wide, narrow)
        !convexOrder(wide, narrow).holds
        convexOrder(wide, narrow).where == 0
        convexOrder(source, target)
        target == narrow
    }

    def 'matrices are indexed by row and column'() {
        given:
        def matrix = new DMatrixRMaj([[1, 2], [3, 4]] as double[][])

        when:
        matrix[0][-1] = 5

        then:
        matrix[1][0] == 3
        matrix.collect { it.sum() } == [6d, 7d]
    }

    def 'a sparse matrix states the same equations as a dense one'() {
        given:
        def sparse = new DMatrixSparseTriplet(1, 3, 1)
        sparse.addItem(0, 2, 1)

        when:
        def r = projection {
            prior 1, 1, 2
            constraint sparse, 0.8
        }

        then:
        abs(r.weights[0] - 0.1) < 1e-8
    }

    def 'what is saved reads back'() {
        given:
        def m = normal(0, 1).on(grid(-1, 1, 7))

        when:
        m.save("$folder/m.csv")
        save([[1, 2], [3, 4]], folder.resolve('table.npy'))
        save(1..3, new File("$folder/list.csv"))
        plot(bump: m, numbers: [1, 2.5]).line('more', 0..1, [0.5, 1]).save("$folder/m.svg")

        then:
        readMeasure("$folder/m.csv") == m
        readMatrix("$folder/table.npy")[1][0] == 3
        readArray("$folder/list.csv", separator: ',') == [1, 2, 3] as double[]
        new File("$folder/m.svg").text.contains('bump')
    }

    def 'outside the command a parameter has its default'() {
        expect:
        param('n', 7) == 7
    }

    def 'bad arguments are named: #message'() {
        when:
        words()

        then:
        def refusal = thrown(BadInputException)
        refusal.message.contains(message)

        where:
        words                                           | message
        ({ grid(0, 1, 5 / 2) })                         | 'must be a whole number, not 2.5'
        ({ grid(0, '1', 5) })                           | "high end must be a number, not the text '1'"
        ({ grid(0, 1, 1e10) })                          | 'too large'
        ({ uniform(0.1..0.5) })                         | 'write grid(0.1, 0.5, count)'
        ({ measure([0, 1], [1, null]) })                | 'entry 1 of the weights must be a number, not null'
        ({ points([[0, 1], [2]]) })                     | 'row 1 of points has 1 entry, but row 0 has 2'
        ({ particles { pairCost([[0, 1], [2]]) } })     | 'row 1 of the pairCost matrix'
        ({ transport { distortion([[0], []], [[0]]) } }) | 'row 1 of the distortion\'s source table'
        ({ mixture(normal(0, 1), dirac(0)) })           | 'sample it with .on(support)'
        ({ density([0, 1]) { x -> x > 0 ? 1 : null } }) | 'gives null at 0'
        ({ density([0, 1]) { x, y -> x } })             | 'takes a closure { x -> ... }'
        ({ param('file') })                             | '--set file=VALUE'
    }
}
