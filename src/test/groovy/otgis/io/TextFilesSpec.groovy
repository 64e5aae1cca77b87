package otgis.io

import otgis.error.BadInputException

class TextFilesSpec extends FileSpecification {
    static final String TEXT = 'größe = 1\nprice = "€ 2"\n'

    def 'text in #charset reads the same, with mark: #mark'() {
        expect:
        TextFiles.read(file(((mark ? '\uFEFF' : '') + TEXT).getBytes(charset))) { notes << it } == TEXT
        notes == []

        where:
        [charset, mark] << [['UTF-8', 'UTF-16LE', 'UTF-16BE'], [true, false]].combinations() +
                [['UTF-32LE', true], ['UTF-32BE', true]]
    }

    def 'a Windows code page is read with a note, even when mixed with UTF-8'() {
        given:
        byte[] bytes = 'ä\n'.getBytes('UTF-8').toList() + TEXT.getBytes('windows-1252').toList()

        expect:
        TextFiles.read(file(bytes)) { notes << it } == 'ä\n' + TEXT
        notes.size() == 1
        notes[0].contains('line 2: not UTF-8, so read as Windows-1252')
    }

    def 'every kind of line end becomes a line feed'() {
        expect:
        TextFiles.read(file('a\r\nb\rc\nd\r\r\ne\u001A')) { } == 'a\nb\nc\nd\ne'
    }

    def 'what is not text is refused: #says'() {
        when:
        TextFiles.read(file(bytes as byte[])) { }

        then:
        def e = thrown(BadInputException)
        e.message.contains(says)

        where:
        bytes                        | says
        [0x50, 0x4B, 3, 4, 20, 0]    | 'Save the sheet as CSV'
        [0x1F, 0x8B, 8, 0]           | 'gzip'
        [0x89, 0x50, 0x4E, 0x47]     | 'readImage'
        [1, 2, 3, 4, 5, 6, 7, 8]     | 'binary data'
        [0xFF, 0xFE, 0x61, 0, 0x62]  | 'not UTF-16LE text'
    }

    def 'a missing file and a folder are named'() {
        when:
        TextFiles.read(folder.resolve(name)) { }

        then:
        def e = thrown(BadInputException)
        e.message.contains(says)

        where:
        name       | says
        'none.csv' | 'there is no file'
        ''         | 'is a folder'
    }
}
