package otgis.io

import java.nio.file.Files
import java.time.LocalDate
import org.ejml.data.DMatrixRMaj
import otgis.error.BadInputException
import otgis.measure.Measure
import otgis.measure.Support
import otgis.pricing.Hedge
import otgis.pricing.OptionQuote
import otgis.result.Plan

class SavingSpec extends FileSpecification {
    Random random = new Random(5)

    def 'a measure on #what reads back unchanged'() {
        given:
        def weights = (1..support.size).collect { Math.pow(10, -300 * random.nextDouble()) } as double[]
        def measure = Measure.of(support, weights)

        when:
        DataFiles.save(measure, folder.resolve('m.csv'))
        def back = DataFiles.readMeasure(folder.resolve('m.csv'), options())

        then:
        back == measure
        back.support.factors == support.factors
        back.support.spacing == support.spacing
        notes == []

        where:
        what              | support
        'a grid'          | Support.grid(-1, 2.5, 101)
        'a circle'        | Support.circle(64)
        'a turned circle' | Support.circle(64).shift(0.3)
        'a cylinder'      | Support.product(Support.grid(0, 1, 7), Support.circle(5))
        'a cube'          | Support.product([3, 4, 2].collect { Support.grid(0, 1, it) } as Support[])
        'a cloud'         | Support.points([[0.1, 1.234], [1e-9, 2], [0.1, -7e20]] as double[][])
        'repeated points' | Support.points(1.234d, 1.234d, -5.678d)
        'one point'       | Support.points(4.0d)
    }

    def 'a matrix of any doubles reads back to the last bit from #name'() {
        given:
        def matrix = new DMatrixRMaj(rows, columns)
        matrix.data.length.times { matrix.data[it] = Math.scalb(random.nextGaussian(), random.nextInt(2000) - 1050) }
        matrix.data[0] = Double.POSITIVE_INFINITY
        matrix.data[1] = -0.0d

        when:
        DataFiles.save(matrix, folder.resolve(name))
        def back = DataFiles.readMatrix(folder.resolve(name), options())

        then:
        [back.numRows, back.numCols] == [rows, columns]
        Arrays.equals(back.data, matrix.data)
        notes == []

        where:
        name    | rows | columns
        'a.csv' | 40   | 300
        'b.csv' | 1    | 2
        'c.csv' | 5    | 1
        'd.NPY' | 7    | 3
    }

    def 'a plan saves as its matrix'() {
        given:
        Plan plan = new Plan() {
            Support sourceSupport = Support.grid(0, 1, 2)
            Support targetSupport = Support.grid(0, 1, 3)

            double[] row(int source) { [source / 3d, 0, 1e-320d] as double[] }
        }

        when:
        DataFiles.save(plan, folder.resolve(name))

        then:
        DataFiles.readMatrix(folder.resolve(name), options()).get2DData() == [plan.row(0), plan.row(1)] as double[][]

        where:
        name << ['plan.csv', 'plan.npy']
    }

    def 'a hedge reads back unchanged, and its root stays text'() {
        given:
        def quote = new OptionQuote(root, LocalDate.of(2030, 3, 1), 102.5d, false, 0.1d, 1 / 3d)
        def leg = new Hedge.Leg(101 / 7d, 0.99d, [0d, 50.5d, 200d], [1e-17d, -2d, 3d])
        def hedge = new Hedge(above, Math.PI, -Math.E, 0.125d, [new Hedge.Position(quote, -1 / 9d, 0.1d)],
                leg, new Hedge.Leg(3d, 1d, [1d], [2d]), [0.5d, 0d, -1d])

        when:
        DataFiles.save(hedge, folder.resolve('hedge.csv'))

        then:
        DataFiles.readHedge(folder.resolve('hedge.csv'), options()) == hedge
        !Files.readString(folder.resolve('hedge.csv')).contains(',=')
        notes == []

        where:
        root      | above
        ''        | true
        '=1+1'    | false
        "'a;b,c"  | true
    }

    def 'text that a spreadsheet would run is guarded, and numbers are not'() {
        expect:
        DataFiles.toCsv(['=name', 'b'], [['@x', -1.5d], ['-2', null], ['a;=b', '+cmd']]) ==
                "'=name,b\n'@x,-1.5\n-2,\n\"a;'=b\",'+cmd\n"
    }

    def 'a file of a later version is refused'() {
        when:
        DataFiles.readMeasure(file('# otgis measure v2\nx,weight\n1,1\n'), options())

        then:
        def e = thrown(BadInputException)
        e.message.contains('version 2')
    }

    def 'a name that promises another format is refused'() {
        when:
        DataFiles.save([1d] as double[], folder.resolve('a.xlsx'))

        then:
        def e = thrown(BadInputException)
        e.message.endsWith('.csv or .npy')
    }

    def 'no piece of #text is a formula to a reader that splits at semicolons, tabs or line ends'() {
        expect:
        DataFiles.toCsv(['a', 'b'], [[1, text]]).split('[;\t\r\n]').findAll { it =~ /^[\s"]*[-=+@]/ } == []

        where:
        text << ['x;=1+1;y', 'x\t@a', 'x\n+1+1', 'x; "=1"', ';;-a']
    }

    def 'the root #root comes back, whatever guards it needs'() {
        given:
        def quote = new OptionQuote(root, LocalDate.of(2030, 3, 1), 100d, true, 1d, 2d)
        def leg = new Hedge.Leg(3d, 1d, [1d], [2d])
        def path = folder.resolve('hedge.csv')

        when:
        DataFiles.save(new Hedge(true, 1d, 0d, 0d, [new Hedge.Position(quote, 1d, 2d)], leg, leg, [0d]), path)
        def unmarked = file(Files.readString(path).replace(' guards:inner', ''), 'earlier.csv')

        then:
        DataFiles.readHedge(path, options()).positions()*.quote() == [quote]
        DataFiles.readHedge(unmarked, options()).positions()[0].quote().root() == withoutMark

        where:
        root       | withoutMark
        'x;=1+1;y' | "x;'=1+1;y"
        "x;'=1"    | "x;''=1"
        "x;'y"     | "x;'y"
    }

    def 'a table of 20,000 columns reads back'() {
        given:
        def wide = new DMatrixRMaj(2, 20_000, true, (1..40_000) as double[])
        DataFiles.save(wide, folder.resolve('wide.csv'))

        expect:
        DataFiles.readMatrix(folder.resolve('wide.csv'), options()).data == wide.data
    }

    def 'a refusal lists only the first of 3000 names'() {
        given:
        def wide = file((1..3000).collect { "name$it" }.join(',') + '\n' + (1..3000).join(',') + '\n')

        when:
        read(wide, options(named))

        then:
        def e = thrown(BadInputException)
        e.message.length() < 600
        e.message.contains('and 2988 more')

        where:
        named          | read
        [columns: 'x'] | { path, how -> DataFiles.readMatrix(path, how) }
        [:]            | { path, how -> DataFiles.readOptionChain([path], how) }
    }
}
