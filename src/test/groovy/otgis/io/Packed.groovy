package otgis.io

import java.util.zip.GZIPOutputStream
import java.util.zip.ZipEntry
import java.util.zip.ZipOutputStream

/** Small archives and workbooks, put together from their specifications. */
class Packed {
    static final String MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main'
    static final String RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
    static final List<Integer> FORMATS = [0, 14, 31, 55, 57, 164, 165]

    static byte[] gzip(Object content) {
        def bytes = new ByteArrayOutputStream()
        new GZIPOutputStream(bytes).withCloseable { it.write(bytesOf(content)) }
        bytes.toByteArray()
    }

    static byte[] zip(Map<String, ?> members) {
        def bytes = new ByteArrayOutputStream()
        new ZipOutputStream(bytes).withCloseable { out ->
            members.each { name, content ->
                out.putNextEntry(new ZipEntry(name))
                out.write(bytesOf(content))
            }
        }
        bytes.toByteArray()
    }

    /** A cell is a number, text, null, or a map with a date's day number, or with a formula and its value. */
    static byte[] workbook(Map<String, List<List>> sheets) {
        workbook(sheets, [])
    }

    /** A cell may also be a map with its own markup. The ranges are merged on every sheet. */
    static byte[] workbook(Map<String, List<List>> sheets, List<String> merged) {
        def numbers = 1..sheets.size()
        def names = sheets.keySet().toList()
        zip([
            '[Content_Types].xml': '<Types><Override PartName="/xl/styles.xml" ContentType=' +
                    '"application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml"/></Types>',
            'xl/styles.xml': "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[\$-411]ggge\\年m\\月'/>" +
                    "<numFmt numFmtId='165' formatCode='0.00E+00'/></numFmts><cellXfs>" +
                    FORMATS.sum { "<xf numFmtId='$it'/>" } + '</cellXfs></styleSheet>',
            'xl/workbook.xml': "<workbook xmlns='$MAIN' xmlns:r='$RELATIONS'><sheets>" +
                    numbers.sum { "<sheet name='${names[it - 1]}' sheetId='$it' r:id='s$it'/>" } +
                    '</sheets></workbook>',
            'xl/_rels/workbook.xml.rels': '<Relationships>' +
                    numbers.sum { "<Relationship Id='s$it' Target='sheet${it}.xml'/>" } + '</Relationships>',
        ] + numbers.collectEntries { ["xl/sheet${it}.xml".toString(), sheet(sheets[names[it - 1]], merged)] })
    }

    private static String sheet(List<List> rows, List<String> merged) {
        def filled = rows.indexed(1).findAll { number, cells -> cells }.collect { number, cells ->
            def xml = cells.indexed().collect { column, value -> cell(('A'..'Z')[column] + number, value) }
            "<row r='$number'>${xml.join()}</row>"
        }
        def ranges = merged.collect { "<mergeCell ref='$it'/>" }.join()
        "<worksheet xmlns='$MAIN'><sheetData>${filled.join()}</sheetData><mergeCells>$ranges</mergeCells></worksheet>"
    }

    private static String cell(String address, Object value) {
        if (value instanceof Map && value.markup) {
            return "<c r='$address' t='${value.type ?: 'n'}'>$value.markup</c>"
        }
        if (value instanceof Map) {
            int style = FORMATS.indexOf(value.format ?: 14)
            return value.day ? "<c r='$address' s='$style'><v>$value.day</v></c>" :
                    "<c r='$address'><f>$value.formula</f>${value.saved ? "<v>$value.saved</v>" : '<v/>'}</c>"
        }
        if (value instanceof Number) {
            return "<c r='$address'><v>$value</v></c>"
        }
        value == null ? '' : "<c r='$address' t='inlineStr'><is><t>$value</t></is></c>"
    }

    private static byte[] bytesOf(Object content) {
        content instanceof byte[] ? content : content.toString().getBytes('UTF-8')
    }
}
