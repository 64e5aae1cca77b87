package otgis.io

import static otgis.io.NpySpec.npy
import static otgis.io.Packed.gzip
import static otgis.io.Packed.workbook
import static otgis.io.Packed.zip

import java.nio.ByteBuffer
import java.nio.ByteOrder
import java.nio.file.Files
import java.time.LocalDate
import otgis.cli.Outcome
import otgis.error.BadInputException
import otgis.pricing.Hedge
import otgis.pricing.OptionQuote

class TableFormatsSpec extends FileSpecification {
    static final String CSV = 'x,weight\n1.125,0.25\n-2,0.75\n'
    static final List<List> CELLS = [['x', 'weight'], [1.125, 0.25], [-2, 0.75]]
    static final String RECORDS = '[{"x": 1.125, "weight": 0.25}, {"weight": 0.75, "x": -2}]'
    static final byte[] POINTS = npy("'<f2'", '(2,)', '803c00c0')
    static final byte[] WEIGHTS = npy("'<f2'", '(2,)', '0034003a')
    static final byte[] PAIRS = npy("'<f2'", '(2, 2)', '803c003400c0003a')

    static byte[] joined(byte[]... parts) {
        parts.collectMany { it.toList() } as byte[]
    }

    def 'a measure comes from #format'() {
        when:
        def measure = DataFiles.readMeasure(file(content, 'data'), options(named))

        then:
        measure.support.points == [1.125, -2] as double[]
        measure.weights == [0.25, 0.75] as double[]

        where:
        format                     | named               | content
        'gzip'                     | [:]                 | gzip(CSV)
        'gzip in two members'      | [:]                 | joined(gzip(CSV[0..11]), gzip(CSV[12..-1]), new byte[9])
        'a zip with clutter'       | [:]                 | zip('a/b.csv': CSV, 'README.txt': '1', '__MACOSX/._b': '')
        'gzip in a zip'            | [:]                 | zip('b.csv.gz': gzip(CSV))
        'a chosen member'          | [member: 'B.csv']   | zip('a.csv': '1', 'in/b.csv': CSV)
        'a workbook'               | [:]                 | workbook(Notes: [['none']], Law: [['Title'], []] + CELLS)
        'a sheet by name'          | [sheet: 'law']      | workbook(Other: [[1]], Law: CELLS)
        'a sheet by number'        | [sheet: 2]          | workbook(Other: [[1]], Law: CELLS*.plus(0, [null]))
        'numbers beside text'      | [:]                 | workbook(A: [CELLS[0], [1.125, '0,25'], ['-2,0', 0.75]])
        'a formula'                | [:]                 | workbook(A: CELLS[0..1] + [[-2, [formula: 1, saved: 0.75]]])
        'JSON records'             | [:]                 | RECORDS
        'JSON with decimal commas' | [decimal: ',']      | RECORDS.replace('0.25', '"0,25"')
        'JSON in a fence'          | [:]                 | "```json\n$RECORDS\n```\n"
        'JSON lines'               | [:]                 | RECORDS[1..-2].replace('}, ', '}\n')
        'a wrapped list'           | [:]                 | """{"ok": true, "tags": [1], "result": [{"a": $RECORDS}]}"""
        'a chosen list'            | [array: 'b']        | """{"a": [{"x": 1}], "b": $RECORDS}"""
        'JSON columns'             | [:]                 | '{"x": [1.125, -2], "weight": [0.25, 0.75]}'
        'labelled columns'         | [:]                 | '{"x": {"0": 1.125, "1": -2}, "w": {"1": 0.75, "0": 0.25}}'
        'labelled rows'            | [:]                 | '{"0": {"x": 1.125, "w": 0.25}, "1": {"x": -2, "w": 0.75}}'
        'names and rows'           | [:]                 | '{"columns": ["x", "w"], "data":[[1.125,0.25],[-2,0.75]]}'
        'bare rows'                | [:]                 | '[[1.125, 0.25], [-2, 0.75]]'
        'one array'                | [:]                 | zip('arr_0.npy': PAIRS)
        'arrays as columns'        | [:]                 | zip('weight.npy': WEIGHTS, 'x.npy': POINTS)
        'a chosen array'           | [array: 'law']      | zip('x.npy': POINTS, 'law.npy': PAIRS)
        'chosen arrays'            | [array: ['x', 'w']] | zip('x.npy': POINTS, 'law.npy': PAIRS, 'w.npy': WEIGHTS)
    }

    def 'text that only starts as JSON does is a table: #text'() {
        expect:
        DataFiles.readArray(file(text), options()) == [5, 6] as double[]

        where:
        text << ['"[0,1)",5\n"[1,2)",6\n', '[0,1);5\n[1,2);6\n', '[MASS]\n5\n6\n']
    }

    def 'a chain comes from #format'() {
        expect:
        DataFiles.readOptionChain([file(content, 'data')], options()).quotes*.toString() ==
                ['2030-04-05 110 call 1.5/1.75', '2030-04-05 110 put 0/9.25']

        where:
        [format, content] << [
            ['two sheets', workbook(
                About: [['Made up', 1]],
                Calls: [['expiry', 'strike', 'type', 'ask', 'bid'], [[day: 47578], 110, 'C', 1.75, 1.5]],
                Puts: [['expiry', 'strike', 'type', 'ask', 'bid'], [[day: 47578], 110, 'P', 9.25]])],
            ['nested records', """{"records": {"data": [{"strikePrice": 110, "expiryDate": "05-Apr-2030",
                "CE": {"bidprice": 1.5, "askPrice": 1.75}, "PE": {"bidprice": null, "askPrice": 9.25}}]}}"""],
            ['arrays of dates, letters and numbers', zip(
                'expiry.npy': npy("'<M8[D]'", '(2,)', 'f955000000000000' * 2),
                'type.npy': npy("'<U1'", '(2,)', '4300000050000000'), 'strike.npy': npy("'|u1'", '(2,)', '6e6e'),
                'bid.npy': npy("'<f2'", '(2,)', '003e0000'), 'ask.npy': npy("'<f2'", '(2,)', '003fa048'))],
        ]
    }

    def 'a hedge comes from a packed file, and from one whose columns were moved'() {
        given:
        def leg = new Hedge.Leg(3d, 1d, [1d], [2d])
        def held = new Hedge.Position(OptionQuote.call(LocalDate.of(2030, 3, 1), 100d, 1d, 2d), 1d, 2d)
        def hedge = new Hedge(true, 1d, 0d, 0d, [held], leg, leg, [0d])
        DataFiles.save(hedge, folder.resolve('hedge.csv'))
        def lines = Files.readAllLines(folder.resolve('hedge.csv'))
        def moved = lines.tail().collect { 'remark,' + it.split(',', -1).reverse().join(',') }

        expect:
        DataFiles.readHedge(file(gzip(lines.join('\n'))), options()) == hedge
        DataFiles.readHedge(file(moved.join('\n')), options()) == hedge
    }

    def 'a file is refused: #says'() {
        when:
        DataFiles.readMeasure(file(content, 'data'), options(named))

        then:
        def e = thrown(BadInputException)
        e.message.contains(says)

        where:
        content                                      | named        | says
        workbook(A: CELLS, B: CELLS)                 | [:]          | "sheets 'A' and 'B'. Choose one, as in sheet: 'A'"
        workbook(A: CELLS, B: CELLS)                 | [sheet: 'C'] | "no sheet 'C'. It has 'A' and 'B'"
        workbook(A: CELLS + [[3, 'some']], B: [[1]]) | [sheet: 'A'] | "sheet 'A', row 4, column 2 'weight': 'some'"
        workbook(A: CELLS + [[3, [formula: 1]]])     | [:]          | 'cell B4: the formula was saved without'
        CSV                                          | [sheet: 'A'] | 'has no sheets'
        zip('a.csv': CSV, 'b.csv': CSV)              | [:]          | "as in member: 'a.csv'"
        zip('a.npy': POINTS, 'b.npy': PAIRS)         | [:]          | "as in array: 'a'"
        zip('a.npy': npy("'|O'", '(1,)', '00'))      | [:]          | 'not real numbers'
        zip(mimetype: '', 'content.xml': '')         | [:]          | '.ods'
        Arrays.copyOf(zip('a.csv': CSV), 60)         | [:]          | 'cut short'
        Arrays.copyOf(gzip(CSV), 20)                 | [:]          | 'cut short'
        gzip(gzip(gzip(gzip(CSV))))                  | [:]          | 'packed too many times'
        RECORDS.replace('0.75', 'null')              | [:]          | "record 2, column 2 'weight': 'null'"
        RECORDS.replace(', "x": -2', '')             | [:]          | "record 2, column 1 'x': the cell is empty"
        RECORDS.replace('"x": -2', '"weight": 1')    | [:]          | 'Duplicate field'
        RECORDS[0..-9]                               | [:]          | 'line 1, column 50: this is not valid JSON'
    }

    def 'a gzip file that is cut anywhere in its second member is refused'() {
        given:
        byte[] second = gzip('3,1\n')

        when:
        def answers = (1..<second.length).collect { int length ->
            try {
                DataFiles.readMeasure(file(joined(gzip(CSV), Arrays.copyOf(second, length))), options())
            } catch (BadInputException e) {
                e.message.find(/damaged gzip file/)
            }
        }

        then:
        answers.toUnique() == ['damaged gzip file']
    }

    def 'only the value of #formula counts'() {
        given:
        def rows = [['x', 'remark'], [[markup: first + '<v>1</v>'], [type: 'str', markup: '<f>""</f><v></v>']],
                    [[markup: second + '<v>4</v>'], [type: 'str', markup: '<f t="shared" si="7"/><v/>']]]

        expect:
        DataFiles.readMeasure(file(workbook(A: rows)), options(columns: 'x')).support.points == [1, 4] as double[]

        where:
        formula << ['a filled-down function', 'an odd sheet name', 'an array formula']
        first << ['<f t="shared" ref="A2:A3" si="0">DAYS360(C2,D2)</f>',
                  """<f t="shared" ref="A2:A3" si="0">'US\$'!A1</f>""", '<f t="array" ref="A2:A3">C2:C3&gt;1</f>']
        second << ['<f t="shared" si="0"/>', '<f t="shared" si="0"></f>', '']
    }

    def 'JSON Lines may have one line: #line'() {
        when:
        def measure = DataFiles.readMeasure(file(line + '\n', name), options(weight: weight))

        then:
        measure.mass == 2
        measure.support.dimension == dimension

        where:
        line                             | name      | weight   | dimension
        '{"x": 1, "weight": 2}'          | 'data'    | 'weight' | 1
        '{"point": [1, 5], "weight": 2}' | 'a.jsonl' | 'weight' | 2
        '[1, 2]'                         | 'a.jsonl' | 2        | 1
    }

    def 'a line that is too long for the memory is refused as that'() {
        given:
        file('1,' * 2_000_000 + '1\n', 'wide.csv')
        file("readMatrix('wide.csv')", 'wide.groovy')

        when:
        def command = Outcome.java(Outcome.QUICK_START, '-Xmx128m', 'otgis.cli.Main', 'run', 'wide.groovy')
        def outcome = Outcome.ofProcess(folder, command)

        then:
        outcome.code == 2
        outcome.err.contains('wide.csv, line 1, with its 2000001 cells, is too large')
    }

    def 'a member whose #field is changed is refused'() {
        given:
        byte[] bytes = zip('a.csv': CSV)
        int entry = new String(bytes, 'ISO-8859-1').indexOf('PK\u0001\u0002')
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(entry + offset, value)

        when:
        DataFiles.readMeasure(file(bytes), options())

        then:
        def e = thrown(BadInputException)
        e.message.contains(says)

        where:
        field      | offset | value | says
        'checksum' | 16     | 1     | 'does not match its size and checksum'
        'size'     | 24     | 20    | 'does not match its size and checksum'
        'size'     | 24     | -2    | 'once unpacked, is too large'
    }

    def 'plain text is read without the libraries of the other formats'() {
        given:
        List<String> asked = []
        URL[] classes = [DataFiles.protectionDomain.codeSource.location]
        def loader = new URLClassLoader(classes, getClass().classLoader) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) {
                asked << name
                name.startsWith('otgis.io.') ? findLoadedClass(name) ?: findClass(name) : super.loadClass(name, resolve)
            }
        }

        when:
        loader.loadClass(DataFiles.name).readMeasure(file(CSV))

        then:
        asked.any { it.contains('fastcsv') }
        asked.findAll { it =~ /jackson|dhatim|apache/ } == []

        cleanup:
        loader.close()
    }
}
