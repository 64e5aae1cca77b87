package otgis.io

import otgis.error.BadInputException

class ReadingNumbersSpec extends FileSpecification {
    static final double INF = Double.POSITIVE_INFINITY

    def 'the columns of a measure follow from #rule'() {
        when:
        def measure = DataFiles.readMeasure(file(text), options(named))

        then:
        measure.support.toMatrix().get2DData() == points as double[][]
        measure.weights == weights as double[]

        where:
        rule                 | text                    | named                         | points            | weights
        'there being one'    | '3\n5\n'                | [:]                           | [[3], [5]]        | [0.5, 0.5]
        'a weight name'      | 'y,count,x\n1,7,2\n'    | [:]                           | [[2, 1]]          | [7]
        'axis names'         | 'x,y\n1,2\n3,4\n'       | [:]                           | [[1, 2], [3, 4]]  | [0.5, 0.5]
        'a sum of 1'         | '1,2,0.4\n3,4,0.6\n'    | [:]                           | [[1, 2], [3, 4]]  | [0.4, 0.6]
        'a negative value'   | '1,-2\n3,4\n'           | [:]                           | [[1, -2], [3, 4]] | [0.5, 0.5]
        'samples: true'      | '0.4,1\n'               | [samples: true]               | [[0.4, 1]]        | [1]
        'samples: false'     | '1,2\n3,4\n'            | [samples: false]              | [[1], [3]]        | [2, 4]
        'names in options'   | 'a,b,c\n1,2,3\n'        | [columns: 'C', weight: 'a']   | [[3]]             | [1]
        'numbers in options' | '1,2,3\n'               | [columns: [3, 1]]             | [[3, 1]]          | [1]
    }

    def 'columns that allow two readings are refused'() {
        when:
        DataFiles.readMeasure(file(text), options())

        then:
        def e = thrown(BadInputException)
        e.message.contains(says)

        where:
        text                         | says
        '1,2\n3,4\n'                 | 'line 1, column 2: this column may hold weights or one more coordinate'
        'age,income\n1,2\n3,4\n'     | 'Say weight: 2 or samples: true'
        '0.4,-2\n0.6,4\n'            | 'may hold weights'
        'x,mass,count\n1,2,3\n'      | "each of 'mass' and 'count' could be the weight"
        '1,-0.4\n3,0.6\n'            | 'a weight must be finite and not negative'
    }

    def 'rows that list a grid come back as a product'() {
        when:
        def measure = DataFiles.readMeasure(file('x,y,w\n0,5,1\n0,6,1\n0,7,1\n1,5,1\n1,6,1\n1,7,1\n'), options())

        then:
        measure.support.factors*.points == [[0, 1] as double[], [5, 6, 7] as double[]]
    }

    def 'a matrix is read from #what'() {
        expect:
        DataFiles.readMatrix(file(text), options(named)).get2DData() == [[0, INF], [2.5, -INF]] as double[][]

        where:
        what               | text                                   | named
        'bare numbers'     | '0,INF\n2.5,-inf\n'                    | [:]
        'a header'         | 'a b\n0 Infinity\n2.5 -Infinity\n'     | [:]
        'labels'           | ',a,b\nc,0,∞\nd,2.5,-∞\n'              | [:]
        'a pandas frame'   | ',0,1\n0,0,inf\n1,2.5,-inf\n'          | [:]
        'numeric labels'   | ',0.5,1.5\n7,0,inf\n8,2.5,-inf\n'      | [header: true]
        'chosen columns'   | 'b,z,a\ninf,q,0\n-inf,r,2.5\n'         | [columns: ['a', 'b']]
    }

    def 'a matrix of small whole numbers is not taken for decimal commas'() {
        expect:
        DataFiles.readMatrix(file('0,1\n1,0\n'), options()).get2DData() == [[0, 1], [1, 0]] as double[][]
        notes == []
    }

    def 'a ragged matrix is refused at #says'() {
        when:
        DataFiles.readMatrix(file(text), options())

        then:
        def e = thrown(BadInputException)
        e.message.contains(says)

        where:
        text                       | says
        '1,2\n3,4,5\n6,7,8\n'      | 'line 1, column 3'
        '1,2,3,4\n3,4,5\n6,7,8\n'  | 'line 1, column 4'
        '1 2 3\n4 5\n6 7 8\n'      | 'line 2, column 3'
        '1\t\t3\n4\t5\t6\n'        | 'line 1, column 2'
    }

    def 'an array is one row or one column'() {
        expect:
        DataFiles.readArray(file(text), options()) == [1, 2, 3] as double[]

        where:
        text << ['1,2,3', '1\n2\n3\n', 'value\n1\n2\n3\n']
    }
}
