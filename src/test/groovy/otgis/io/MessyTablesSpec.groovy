package otgis.io

import otgis.error.BadInputException

class MessyTablesSpec extends FileSpecification {
    def 'a law saved with #how reads like the clean one'() {
        when:
        def law = DataFiles.readMeasure(file(text), options())

        then:
        law.points == [-1.5d, 1200.25d] as double[]
        law.weights == [0.25d, 0.75d] as double[]

        where:
        how                        | text
        'nothing odd'              | 'x,weight\n-1.5,0.25\n1200.25,0.75\n'
        'no header'                | '-1.5,0.25\n1200.25,0.75'
        'a foreign header'         | 'Größe,Anteil\n-1.5,0.25\n1200.25,0.75\n'
        'capitals and padding'     | ' X , WEIGHT \n -1.5 , 0.25 \n 1200.25 , 0.75 \n'
        'swapped columns'          | 'Probability,Price\n0.25,-1.5\n0.75,1200.25\n'
        'decimal commas'           | 'x;weight\r\n-1,5;0,25\r\n1.200,25;0,75\r\n'
        'quoted decimal commas'    | 'x,weight\n"-1,5","0,25"\n"1200,25","0,75"\n'
        'tabs'                     | 'x\tweight\n-1.5\t0.25\n1,200.25\t0.75\n'
        'bars'                     | 'x|weight\n-1.5|0.25\n1200.25|0.75\n'
        'aligned columns'          | '      x  weight\n   -1.5    0.25\n1200.25    0.75\n'
        'mixed tabs and spaces'    | '-1.5\t\t0.25\n1200.25 \t0.75\n'
        'spaces and commas'        | '-1,5 0,25\n1200,25 0,75\n'
        'the header in a comment'  | '# weight x\n2.5e-01 -1.5e+00\n7.5e-01 1.20025e+03\n'
        'titles'                   | 'A law, made up\nRows,2\n\nx,weight\n-1.5,0.25\n1200.25,0.75\n'
        'a title and no header'    | 'Survey 2030\n\n-1.5,0.25\n1200.25,0.75\n'
        'a title over spaces'      | 'A law made in 2030\nx weight\n-1.5 0.25\n1200.25 0.75\n'
        'blank rows'               | '\n\nx,weight\n\n-1.5,0.25\n,\n   \n1200.25,0.75\n,\n'
        'units'                    | 'x,weight\n(m),-\n-1.5,0.25\n1200.25,0.75\n'
        'a total and a footer'     | 'x,weight\n-1.5,0.25\n1200.25,0.75\nTotal,1\n\nSource: none\n'
        'a repeated header'        | 'x,weight\n-1.5,0.25\nx,weight\n1200.25,0.75\n'
        'a declared separator'     | 'sep=:\nx:weight\n-1.5:0.25\n1200.25:0.75\n'
        'an index column'          | ',x,weight\n0,-1.5,0.25\n1,1200.25,0.75\n'
        'labels'                   | '"name","x","weight",\n"a, b",-1.5,0.25,\n"c",1200.25,0.75,\n'
        'an offset table'          | ';;\n;x;weight\n;-1.5;0.25\n;1200.25;0.75\n'
        'typographic numbers'      | 'x;weight\n\u22121,5;25%\n1\u00A0200,25;75 %\n'
        'accounting numbers'       | 'x,weight\n($1.50),.25\n"$1,200.25",7.5D-1\n'
        'comments'                 | '# "made\nx,weight\n-1.5,0.25\n# up\n1200.25,0.75\n'
    }

    def 'whatever is passed over is reported'() {
        when:
        DataFiles.readMeasure(file('My law\nx,weight\n1,2\n\n3,4\nTotal,6\n'), options())

        then:
        notes.size() == 1
        notes[0].endsWith("data.csv: passed over line 1 'My law', blank line 4, line 6 'Total 6'")
    }

    def 'a clean file gets no note'() {
        when:
        DataFiles.readMeasure(file('x,weight\n1,2\n3,4\n\n'), options())

        then:
        notes == []
    }

    def 'damage is an error at its cell: #says'() {
        when:
        DataFiles.readMeasure(file(text), options())

        then:
        def e = thrown(BadInputException)
        e.message.contains('data.csv')
        e.message.contains(says)

        where:
        text                                    | says
        'x,w\n1,2\n3,oops\n'                    | "line 3, column 2 'w': 'oops' is not a number"
        'x,w\n1,2\n3,\n5,6\n'                   | "line 3, column 2 'w': the cell is empty"
        'x,w\n1,2\n3,4\n5'                      | "line 4, column 2 'w': the row ends here"
        'x,w\n1,2\n3,0,5\n'                     | 'line 3, column 3: this row has 3 cells'
        'x,w\n#N/A,2\n3,4\n'                    | "line 2, column 1 'x': '#N/A' is not a number"
        'x,w\nNaN,NaN\n3,4\n5,6\n'              | "line 2, column 1 'x': 'NaN' is not a number"
        'x,w\n1,2\nsee below\n3,4\n'            | "line 3, column 1 'x': 'see below' is not a number"
        'x,w\n1,2\n3,-4\n'                      | "line 3, column 2 'w': a weight must be finite and not negative"
        'x,w\n1,2\n1e999,4\n'                   | "'1e999' is not a number"
        'x,w\n1,2\n2f,4\n'                      | "'2f' is not a number"
        'x,w\n1,2\n10²,4\n'                     | "'10²' is not a number"
        'size,w\n1 kg,2\n3 kg,4\n'              | "'1 kg' is not a number"
        'x;w\n1,5;2\n2.5;4\n'                   | "'2.5' is not a number in a table whose decimal mark is ','"
        'x;w\n1.500;2\n2.500;4\n'               | "line 2, column 1 'x': '1.500' may be 1.5 or 1500.0"
        'x,w\n1,2\n"3,4\n5,6\n'                 | 'line 3: a quoted cell never closes'
        'oops,0.5\n2,0.25\n3,0.25\n'            | "line 1, column 1: 'oops' is not a number"
        'value\nabout 1.5\n2.5\n3.5\n'          | "'about 1.5' is not a number"
        'value\n1,5\n2,5\n'                     | "'1,5' may be one number or two"
        'x,w\n'                                 | 'has no rows of numbers'
        ' \n'                                   | 'is empty'
    }

    def 'options settle what the file leaves open'() {
        expect:
        DataFiles.readMeasure(file(text), options(named)).points == points as double[]

        where:
        text                      | named                        | points
        'x;w\n1.500;2\n2.500;4\n' | [decimal: '.']               | [1.5, 2.5]
        'x;w\n1.500;2\n2.500;4\n' | [decimal: ',']               | [1500, 2500]
        'value\n1,5\n2,5\n'       | [decimal: ',']               | [1.5, 2.5]
        'value\n1,05\n2,5\n'      | [:]                          | [1.05, 2.5]
        '1:2\n3:4\n'              | [separator: ':', weight: 2]  | [1, 3]
        '2030\n1\n2\n'            | [header: true]               | [1, 2]
    }

    def 'a named encoding lets a column be found by its name'() {
        given:
        def saved = file('цена;вес\n1;2\n3;4\n'.getBytes('windows-1251'))

        expect:
        DataFiles.readMeasure(saved, options(encoding: 'windows-1251', weight: 'ВЕС')).weights == [2, 4] as double[]
    }

    def 'a wrong option is never dropped: #says'() {
        when:
        DataFiles.readMeasure(file('x,w\n1,2\n'), options(named))

        then:
        def e = thrown(BadInputException)
        e.message.contains(says)

        where:
        named                       | says
        [wieght: 'w']               | "unknown option 'wieght'"
        [invert: true]              | 'readMeasure has no option invert'
        [weight: 0]                 | 'a number from 1'
        [weight: 'mass']            | "no column named 'mass'. Its header has 'x' and 'w'"
        [weight: 2, samples: true]  | 'not both'
        [weight: 1, columns: 'x']   | 'both a coordinate and the weight'
        [encoding: 'klingon']       | 'unknown encoding'
    }
}
