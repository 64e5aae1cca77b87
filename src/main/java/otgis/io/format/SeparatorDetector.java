package otgis.io.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import otgis.error.BadInputException;
import otgis.io.cell.Cells;
import otgis.io.cell.Row;
import otgis.io.input.ReadSettings;

/** Finds the character that separates a table's cells. FastCSV parses at a given separator and detects none. */
final class SeparatorDetector {
    /** A comma comes after the others because it is also a decimal mark. */
    private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',');

    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t ]*\\n");
    private static final Pattern COMMA_DECIMAL = Pattern.compile("[-+]?\\d+(,\\d+)?([eE][-+]?\\d+)?");
    private static final Pattern NEVER_TWO_INTEGERS = Pattern.compile(".*,0\\d.*|-0,.*");
    private static final int SAMPLE_LINES = 200;
    private static final int SAMPLE_LINE_LENGTH = 2000;

    private final String file;
    private final List<String> lines;
    private final List<String> sample;

    private SeparatorDetector(String file, String text) {
        this.file = file;
        this.lines = text.lines()
                .limit(SAMPLE_LINES)
                .map(line -> line.substring(0, Math.min(line.length(), SAMPLE_LINE_LENGTH)))
                .toList();
        List<String> withDigits = lines.stream()
                .filter(line ->
                        !line.stripLeading().startsWith("#") && line.chars().anyMatch(Character::isDigit))
                .toList();
        // Titles come first, so the later lines speak for the table.
        this.sample = withDigits.subList(withDigits.size() / 3, withDigits.size());
    }

    static DelimitedText split(String file, String text, ReadSettings options) {
        Character given = options.get("separator", Character.class);
        Matcher declared = DECLARED.matcher(text);
        if (declared.lookingAt() && "\"#".indexOf(declared.group(1).charAt(0)) < 0) {
            String rest = text.substring(declared.end() - 1);
            return new DelimitedText(
                    file, rest, given != null ? given : declared.group(1).charAt(0));
        }
        return new DelimitedText(file, text, given != null ? given : new SeparatorDetector(file, text).detect(options));
    }

    private char detect(ReadSettings options) {
        Character decimal = options.get("decimal", Character.class);
        for (char candidate : CANDIDATES) {
            List<Row> rows = cut(candidate);
            boolean loneDecimals = candidate == ',' && sample.stream().allMatch(SeparatorDetector::isCommaDecimal);
            if (loneDecimals && sample.stream().anyMatch(line -> line.contains(","))) {
                return (decimal != null ? decimal == ',' : isOneColumn(options)) ? DelimitedText.NONE : ',';
            }
            if (mostlySplit(rows) && !standsInsideCells(candidate, rows)) {
                return isAlignedByBlanks(candidate, rows) ? DelimitedText.BLANKS : candidate;
            }
        }
        // One column, perhaps with a separator left at the end of each line.
        for (char candidate : CANDIDATES) {
            if (!sample.isEmpty() && sample.stream().allMatch(line -> line.endsWith(String.valueOf(candidate)))) {
                return mostlySplit(cut(DelimitedText.BLANKS)) ? DelimitedText.BLANKS : candidate;
            }
        }
        // Titles alone, as in a download without rows: commas lead to the plainest error.
        if (cut(',').stream().allMatch(row -> row.width() > 1 && !row.holdsData())) {
            return ',';
        }
        return mostlySplit(cut(DelimitedText.BLANKS)) ? DelimitedText.BLANKS : DelimitedText.NONE;
    }

    private List<Row> cut(char separator) {
        DelimitedText records = new DelimitedText(file, "", separator);
        List<Row> rows = new ArrayList<>();
        for (String line : sample) {
            rows.add(new Row(
                    0, records.split(separator == DelimitedText.BLANKS ? line.replace('\t', ' ') : line), false));
        }
        return rows;
    }

    private static boolean mostlySplit(List<Row> rows) {
        long split =
                rows.stream().filter(row -> row.width() > 1 && row.holdsData()).count();
        return split > 0 && 2 * split >= rows.size();
    }

    /** Whether the candidate is part of a name, as in XYZ|20300315|110C, in a table whose header has only commas. */
    private boolean standsInsideCells(char candidate, List<Row> rows) {
        boolean holdsCommaCells = rows.stream()
                .flatMap(row -> row.cells().stream())
                .anyMatch(cell -> cell.indexOf(',') != cell.lastIndexOf(',') && !Cells.isNumber(cell));
        if (candidate == ',' || !holdsCommaCells) {
            return false;
        }
        DelimitedText commas = new DelimitedText(file, "", ',');
        Set<Integer> widths = cut(',').stream()
                .filter(Row::holdsNumber)
                .map(row -> row.fields().size())
                .collect(Collectors.toSet());
        return lines.stream()
                .filter(line -> line.indexOf(candidate) < 0)
                .map(line -> new Row(0, commas.split(line), false))
                .anyMatch(row -> row.width() > 2
                        && !row.holdsNumber()
                        && widths.contains(row.fields().size()));
    }

    /** Whether the candidate only seems to separate: "1,5 2,5", or columns lined up with a mix of tabs and spaces. */
    private boolean isAlignedByBlanks(char candidate, List<Row> rows) {
        List<Row> byBlanks = cut(DelimitedText.BLANKS);
        boolean regular = byBlanks.stream().map(Row::width).distinct().count() == 1
                && byBlanks.stream()
                        .allMatch(row -> row.width() > 1 && row.cells().stream().allMatch(Cells::isNumber));
        boolean irregular = rows.stream().map(Row::width).distinct().count() > 1
                || rows.stream()
                        .flatMap(row -> row.cells().stream())
                        .anyMatch(cell -> cell.contains(" ") && (candidate == ',' || !Cells.isNumber(cell)));
        return regular && irregular;
    }

    private static boolean isCommaDecimal(String line) {
        return COMMA_DECIMAL.matcher(line.strip()).matches();
    }

    /** Lines such as 1,5 are two whole numbers or one with a decimal comma. */
    private boolean isOneColumn(ReadSettings options) {
        int first = 0;
        while (!isCommaDecimal(lines.get(first))) {
            first++;
        }
        String above = first == 0 ? "" : lines.get(first - 1).strip();
        if (above.contains(",") || above.startsWith("# otgis ")) {
            return false;
        }
        List<String> numbers = lines.stream()
                .filter(SeparatorDetector::isCommaDecimal)
                .map(String::strip)
                .toList();
        if (numbers.stream().anyMatch(NEVER_TWO_INTEGERS.asMatchPredicate())) {
            options.note(file + ": read as one column with decimal commas; say separator: ',' if there are two");
            return true;
        }
        if (!above.isEmpty() && !above.startsWith("#") && !above.startsWith("```")) {
            throw new BadInputException(file + ", line " + (first + 1) + ", column 1: under the one heading "
                    + Cells.quote(above) + ", " + Cells.quote(lines.get(first)) + " may be one number or two."
                    + " Say decimal: ',' for one, or separator: ',' for two.");
        }
        if (numbers.stream().anyMatch(line -> line.matches(".*,\\d{2,}"))) {
            options.note(file + ": read as two columns of whole numbers; say decimal: ',' if there is one column");
        }
        return false;
    }
}
