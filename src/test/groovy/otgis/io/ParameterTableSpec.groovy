package otgis.io

import static otgis.io.NpySpec.npy
import static otgis.io.Packed.workbook
import static otgis.io.Packed.zip

import java.nio.ByteBuffer
import otgis.io.table.ParameterTable

/** What the runs of a sweep get from formats that know the types of their cells. */
class ParameterTableSpec extends FileSpecification {
    static byte[] array(String type, Closure<ByteBuffer> put) {
        npy("'>$type'", '(1,)', put(ByteBuffer.allocate(8)).array().encodeHex().toString())
    }

    List<Map<String, String>> runs(Object content) {
        ParameterTable.read(file(content, 'runs'), { it in ['a', 'b', 'c'] }) { notes << it }.rows()
    }

    def "JSON's null leaves the default, and the text null does not"() {
        expect:
        runs(json) == [[b: 'null'], [a: '1200.5']]

        where:
        json << ['[{"a": null, "b": "null"}, {"a": "1,200.50", "b": null}]',
                 '[["a", "b"], [null, "null"], ["1,200.50", null]]',
                 '{"a": [null, "1,200.50"], "b": ["null", null]}']
    }

    def "NumPy's #type arrives as #text"() {
        expect:
        runs(zip('a.npy': array(type, put), 'b.npy': array('i8') { it.putLong(1) })) == [[a: text, b: '1']]

        where:
        type    | put                               | text
        'i8'    | { it.putLong(20300102) }          | '20300102'
        'i8'    | { it.putLong(9007199254740993) }  | '9007199254740993'
        'f8'    | { it.putDouble(20300100) }        | '20300100'
        'f8'    | { it.putDouble(12345678.5) }      | '12345678.5'
        'M8[D]' | { it.putLong(21916) }             | '2030-01-02'
        'M8[s]' | { it.putLong(21916 * 86400) }     | '2030-01-02'
        'M8[m]' | { it.putLong(21916 * 1440 + 61) } | '2030-01-02T01:01'
    }

    def "a workbook's #value in the format #format arrives as #text"() {
        expect:
        runs(workbook(A: [['a'], [[day: value, format: format]]])) == [[a: text]]

        where:
        value   | format | text
        47485   | 31     | '2030-01-02'
        47485   | 55     | '2030-01-02'
        47485   | 57     | '2030-01-02'
        47485   | 164    | '2030-01-02'
        0.5     | 55     | '0.5'
        '2.0E7' | 165    | '20000000'
    }

    def 'merged cells give their value to each run and parameter that they cover'() {
        given:
        def rows = [['Runs'], ['a', 'b', 'c'], ['call', 1, 2], [null, 3, null], ['put', 4, 5], [null], ['x', 6, 7]]

        expect: 'the title stays one cell, and the row that is only twice as tall stays one run'
        runs(workbook([A: rows], ['A1:C1', 'A3:A4', 'B4:C4', 'A5:A6', 'B5:B6', 'C5:C6'])) ==
                [[a: 'call', b: '1', c: '2'], [a: 'call', b: '3', c: '3'], [a: 'put', b: '4', c: '5'],
                 [a: 'x', b: '6', c: '7']]
        notes.any { it.contains('2 merged cells') }
    }
}
