package otgis.io.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Prepares a workbook's sheets for the library that reads them. The library parses shared and array formulas, which fails
 * on some and takes quadratic time on others, and it does not report merged cells. So each formula is replaced by a
 * stand-in, and the merged ranges are moved to a first row, numbered 0.
 */
final class SheetMarkup {
    /** The number of the row whose cells name the merged ranges. No sheet has such a row of its own. */
    static final int ROW_OF_RANGES = 0;

    private static final String PREFIX = "(?:\\w+:)?";
    private static final Pattern SHEET_DATA = Pattern.compile("<(" + PREFIX + ")sheetData\\s*>");
    private static final Pattern MERGED =
            Pattern.compile("<" + PREFIX + "mergeCell\\s[^>]*?ref=[\"']([A-Z]{1,3}\\d{1,7}:[A-Z]{1,3}\\d{1,7})[\"']");

    /** A cell's opening tag, its formula, and the start of its value if it has one. */
    private static final Pattern FORMULA = Pattern.compile("(?<cell><(?<prefix>" + PREFIX + ")c(?:\\s[^>]*+)?>)\\s*+"
            + "<\\k<prefix>f(?:\\s[^>]*?)?(?:/>|(?<!/)>(?s:.*?)</\\k<prefix>f>)(?<value>\\s*+<\\k<prefix>v\\b)?");

    private static final Pattern GIVES_TEXT = Pattern.compile("\\st=[\"']str[\"']");

    private SheetMarkup() {}

    /** The workbook with its sheets prepared. Every member is unpacked, since the library checks no size or checksum. */
    static byte[] prepared(ZipArchive archive) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            List<String> names = archive.names();
            for (int i = 0; i < names.size(); i++) {
                byte[] member = archive.unpack(i);
                zip.putNextEntry(new ZipEntry(names.get(i)));
                zip.write(names.get(i).endsWith(".xml") ? prepared(member) : member);
            }
        }
        return bytes.toByteArray();
    }

    /** The markup is ASCII, so one character for each byte leaves the text between the tags as it was. */
    private static byte[] prepared(byte[] member) {
        String markup = new String(member, ISO_8859_1);
        Matcher data = SHEET_DATA.matcher(markup);
        if (!data.find()) {
            return member;
        }
        String rows = FORMULA.matcher(markup.substring(data.end()))
                .replaceAll(formula ->
                        Matcher.quoteReplacement(standIn(formula.group(1), formula.group(2), formula.group(3))));
        return (markup.substring(0, data.end()) + rowOfRanges(rows, data.group(1)) + rows).getBytes(ISO_8859_1);
    }

    /** A formula that gave text, even empty text, has been calculated. Any other stays marked, so that it can be checked. */
    private static String standIn(String cell, String prefix, @Nullable String value) {
        if (value != null && GIVES_TEXT.matcher(cell).find()) {
            return cell + value;
        }
        return cell + "<" + prefix + "f>0</" + prefix + "f>" + (value == null ? "" : value);
    }

    private static String rowOfRanges(String markup, String prefix) {
        List<String> ranges = new ArrayList<>();
        MERGED.matcher(markup).results().forEach(found -> ranges.add(found.group(1)));
        if (ranges.isEmpty()) {
            return "";
        }
        String row = "<@row r='" + ROW_OF_RANGES + "'><@c r='A1' t='str'><@v>" + String.join(" ", ranges)
                + "</@v></@c></@row>";
        return row.replace("@", prefix);
    }
}
