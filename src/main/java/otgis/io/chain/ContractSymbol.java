package otgis.io.chain;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What an exchange's name for an option says of it. */
record ContractSymbol(String root, LocalDate expiry, boolean call, double strike) {
    /** The clearing house's form: root, yymmdd, C or P, and the strike in thousandths. */
    private static final Pattern CURRENT =
            Pattern.compile("([A-Z][A-Z0-9.]{0,5}?) *(\\d\\d)(\\d\\d)(\\d\\d)([CP])(\\d{8})\\b");

    /** Cboe's form until 2018: root, yydd, a letter for month and type, the strike, and perhaps an exchange. */
    private static final Pattern FORMER =
            Pattern.compile("\\(([A-Z][A-Z0-9.]{0,5}?)(\\d\\d)(\\d\\d)([A-X])(\\d+(?:\\.\\d+)?)(-\\w+)?\\)");

    static @Nullable ContractSymbol parse(String cell) {
        String text = cell.toUpperCase(Locale.ROOT);
        try {
            Matcher parts = CURRENT.matcher(text);
            if (parts.find()) {
                LocalDate expiry = LocalDate.of(2000 + number(parts, 2), number(parts, 3), number(parts, 4));
                return new ContractSymbol(
                        parts.group(1), expiry, parts.group(5).equals("C"), number(parts, 6) / 1000.0);
            }
            parts = FORMER.matcher(text);
            if (parts.find()) {
                // A to L are the calls of January to December, and M to X the puts.
                int letter = parts.group(4).charAt(0) - 'A';
                LocalDate expiry = LocalDate.of(2000 + number(parts, 2), letter % 12 + 1, number(parts, 3));
                String root = parts.group(1) + (parts.group(6) == null ? "" : parts.group(6));
                return new ContractSymbol(root, expiry, letter < 12, Double.parseDouble(parts.group(5)));
            }
            return null;
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    private static int number(Matcher parts, int group) {
        return Integer.parseInt(parts.group(group));
    }
}
