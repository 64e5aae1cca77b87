package otgis.io

import java.nio.file.Files
import otgis.error.BadInputException

/** The entries below are the bytes that NumPy's tobytes() gives. */
class NpySpec extends FileSpecification {
    static byte[] npy(String type, String shape, String entries, boolean fortran = false) {
        def header = "{'descr': $type, 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': $shape, }"
        ('\u0093NUMPY\u0001\u0000v\u0000' + header.padRight(117) + '\n').getBytes('ISO-8859-1').toList() +
                entries.decodeHex().toList()
    }

    def 'dtype #type is read'() {
        expect:
        DataFiles.readArray(file(npy("'$type'", '(2,)', entries)), options()) == values as double[]

        where:
        type  | entries                            | values
        '<f8' | '000000000000f83f00000000000000c0' | [1.5, -2]
        '>f8' | '3ff8000000000000c000000000000000' | [1.5, -2]
        '<f4' | '0000c03f000000c0'                 | [1.5, -2]
        '<f2' | '003e0180'                         | [1.5, -Math.pow(2, -24)]
        '<i8' | '0100000000000000feffffffffffffff' | [1, -2]
        '>i2' | '0001fffe'                         | [1, -2]
        '<u4' | '01000000feffffff'                 | [1, 4294967294]
        '<u8' | '01000000000000000000000000000080' | [1, Math.pow(2, 63)]
        '|u1' | '01fe'                             | [1, 254]
        '|b1' | '0100'                             | [1, 0]
    }

    def 'both orders of entries give the same matrix'() {
        expect:
        DataFiles.readMatrix(file(npy("'|i1'", '(2, 3)', entries, fortran)), options()).get2DData() ==
                [[1, 2, 3], [4, 5, 6]] as double[][]

        where:
        entries        | fortran
        '010203040506' | false
        '010402050306' | true
    }

    def 'a saved array has the bytes that numpy.save writes'() {
        when:
        DataFiles.save([1.5, -2] as double[], folder.resolve('a.npy'))

        then:
        Files.readAllBytes(folder.resolve('a.npy')) == npy("'<f8'", '(2,)', '000000000000f83f00000000000000c0')
    }

    def 'what is not a table of real numbers is refused: #says'() {
        when:
        DataFiles.readMatrix(file(npy(type, shape, entries)), options())

        then:
        def e = thrown(BadInputException)
        e.message.contains(says)

        where:
        type             | shape                  | entries    | says
        "'|O'"           | '(1,)'                 | '80'       | "dtype 'O'"
        "[('a', '<f4')]" | '(1,)'                 | '0000c03f' | 'records'
        "'|u1'"          | '(1, 1, 1)'            | '01'       | 'at most two dimensions'
        "'<f8'"          | '(9000000000, 900000)' | '01'       | 'cut short'
        "'<f4'"          | '(1, 1)'               | '0000c07f' | 'entry [0]: NaN'
        "'<f8'"          | '(0,)'                 | ''         | 'empty array'
    }
}
