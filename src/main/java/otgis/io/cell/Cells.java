package otgis.io.cell;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import otgis.numeric.Text;

/** What the text of one cell can be. */
public final class Cells {
    private static final Set<String> MISSING = Set.of(
            "", "-", "--", "\u2013", "\u2014", "?", "na", "n/a", "n.a.", "nan", "<na>", "<empty>", "null", "none",
            "#n/a");
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#(N/A|NV\\b|DIV/0!|[A-Z]{3,6}[!?]|#{2,}(?=$|[,;\\t]\\s*[-\\d#]))");
    private static final Pattern NUMBER_WITH_UNIT =
            Pattern.compile("[-+]?\\d[\\d.,]*([eE][-+]?\\d+)?\\s*[\\p{L}°]\\S{0,5}");
    private static final Pattern INVISIBLE = Pattern.compile("\\e\\[[\\d;]*m|[\\p{Cf}\\x00]");
    private static final Pattern UNIT = Pattern.compile("(?<=.)(\\(.*\\)|\\[.*])$");
    private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final int LONGEST_QUOTE = 60;

    private Cells() {}

    /** The cell without padding and invisible marks, and with full-width and no-break forms made plain. */
    public static String plain(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c < ' ' || c > '~') {
                String visible = INVISIBLE.matcher(cell).replaceAll("");
                // NFKC would turn the exponent of 10² into one more digit.
                boolean raised = visible.chars().anyMatch(d -> Character.getType(d) == Character.OTHER_NUMBER);
                return (raised ? visible : Normalizer.normalize(visible, Normalizer.Form.NFKC)).strip();
            }
        }
        return cell.strip();
    }

    /** The form in which names are compared: "Bid Price ($)" and "bid_price" have the same key. */
    public static String key(String name) {
        String bare = UNIT.matcher(plain(name)).replaceFirst("");
        return NOT_A_LETTER.matcher(bare).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** Whether any of the names is among the columns that the user asked for. */
    public static boolean namesAny(List<String> names, List<?> wanted) {
        List<String> keys =
                names.stream().map(Cells::key).filter(key -> !key.isEmpty()).toList();
        return wanted.stream().anyMatch(column -> column instanceof String name && keys.contains(key(name)));
    }

    public static boolean isNumber(String cell) {
        return !Double.isNaN(NumberStyle.POINT.parse(cell)) || !Double.isNaN(NumberStyle.COMMA.parse(cell));
    }

    /** Whether the cell is empty or says that there is no value. */
    public static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    public static boolean startsWithSpreadsheetError(String text) {
        return SPREADSHEET_ERROR.matcher(text).lookingAt();
    }

    /** Whether the cell stands where a number was meant, so that it must not pass for a title or a label. */
    public static boolean isSpoiltNumber(String cell) {
        return !cell.isEmpty()
                && (isMissing(cell)
                        || startsWithSpreadsheetError(cell)
                        || NUMBER_WITH_UNIT.matcher(cell).matches());
    }

    /** Names as a message lists them: quoted, and only the first of many. */
    public static String quoteAll(Collection<String> names) {
        return Text.list(names.stream().map(Cells::quote).toList());
    }

    /** A file's text as a message shows it: short, on one line, and unable to steer a terminal. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
    }
}
