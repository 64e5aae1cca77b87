package otgis.io

import java.nio.file.Files
import otgis.error.BadInputException
import otgis.measure.Support
import otgis.result.Plan
import otgis.result.PlanEntry

class SparsePlanSpec extends FileSpecification {
    static final String HEAD = '# otgis sparse-plan v1 rows:2 columns:3\nrow,column,mass\n'
    static final List<List<Double>> ROWS = [[0d, 1 / 3d, 0d], [0.25d, 0d, 0d]]

    static Plan sparse(int rows, int columns, Closure<double[]> row) {
        [getSourceSupport: { Support.grid(0, 1, rows) }, getTargetSupport: { Support.grid(0, 1, columns) }, row: row,
         isSparse: { true }, getEntries: { [PlanEntry.of(0, 1, 1 / 3d), PlanEntry.of(1, 0, 0.25d)] }] as Plan
    }

    def 'a sparse plan saved as #name reads back as its matrix'() {
        when:
        DataFiles.save(sparse(2, 3) { int i -> ROWS[i] as double[] }, folder.resolve(name))
        def matrix = DataFiles.readMatrix(folder.resolve(name), options())

        then:
        [matrix.numRows, matrix.numCols] == [2, 3]
        matrix.data == ROWS.flatten() as double[]
        notes == []

        where:
        name << ['plan.csv', 'plan.npy']
    }

    def 'a huge plan is saved from its entries, and only they can be read back'() {
        given:
        def path = folder.resolve('plan.csv')

        when:
        DataFiles.save(sparse(200_000, 200_000) { throw new AssertionError('a row was read') }, path)

        then:
        Files.readAllLines(path) == ['# otgis sparse-plan v1 rows:200000 columns:200000', 'row,column,mass',
                                     '0,1,0.3333333333333333', '1,0,0.25']
        DataFiles.readArray(path, options(columns: 'column')) == [1, 0] as double[]

        when:
        DataFiles.readMatrix(path, options())

        then:
        def e = thrown(BadInputException)
        e.message.contains("columns: ['row', 'column', 'mass']")
    }

    def 'a damaged list is refused: #says'() {
        when:
        DataFiles.readMatrix(file(text), options())

        then:
        def e = thrown(BadInputException)
        e.message.contains(says)

        where:
        text                                    | says
        HEAD + '0,3,1\n'                        | "line 3, column 2 'column': an index is a whole number from 0 to 2"
        HEAD + '0,0,-1\n'                       | 'a mass must be finite and not negative'
        HEAD + '0.5,0,1\n'                      | 'from 0 to 1, not 0.5'
        HEAD + '0,1,1\n0,1,2\n'                 | "line 4, column 1 'row': a second entry"
        HEAD.replace(':2', ':two') + '0,1,1\n'  | 'gives its shape'
        HEAD.replace('v1', 'v2') + '0,1,1\n'    | 'Use a later otgis'
    }
}
