package otgis.io.cell;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two ways to write a number: 1,234.5 and 1.234,5. */
public enum NumberStyle {
    POINT('.', ','),
    COMMA(',', '.');

    private static final Set<String> INFINITE = Set.of("inf", "infinity", "\u221E");
    private static final String CURRENCIES = "$\u20AC\u00A3\u00A5\u20B9";

    private final char decimal;
    private final Pattern unsigned;

    NumberStyle(char decimal, char thousands) {
        this.decimal = decimal;
        String grouped = "[1-9]\\d{0,2}(?:[" + thousands + " '\u2019]\\d{3})++"
                // In India all groups but the last have two digits: 1,07,458.
                + (thousands == ',' ? "|[1-9]\\d?(?:,\\d\\d(?=,))++,\\d{3}" : "");
        this.unsigned = Pattern.compile(
                "(?=[" + decimal + "]?\\d)(" + grouped + "|\\d*+)(?:[" + decimal + "](\\d*+))?(?:[eEdD]([-+]?\\d++))?");
    }

    public static NumberStyle withMark(char mark) {
        return mark == '.' ? POINT : COMMA;
    }

    public char mark() {
        return decimal;
    }

    public NumberStyle other() {
        return this == POINT ? COMMA : POINT;
    }

    /** The cell's value, or NaN if it is not a number in this style or overflows a double. */
    public double parse(String cell) {
        if (isPlain(cell)) {
            try {
                return finite(Double.parseDouble(cell.replace(decimal, '.')));
            } catch (NumberFormatException e) {
                return parseDressed(cell);
            }
        }
        return parseDressed(cell);
    }

    /** Java's parser alone would also take 1f, 0x1p3 and NaN. */
    private boolean isPlain(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            boolean sign = (c == '-' || c == '+') && (i == 0 || (cell.charAt(i - 1) | ' ') == 'e');
            if (!(c >= '0' && c <= '9') && c != decimal && (c | ' ') != 'e' && !sign) {
                return false;
            }
        }
        return !cell.isEmpty();
    }

    /** Takes off what spreadsheets put around a number: a currency, a percent sign, a minus in any of its forms. */
    private double parseDressed(String cell) {
        String text = withoutCurrency(cell.replace('\u2212', '-').replace('\u2013', '-'));
        double sign = -1;
        if (text.startsWith("(") && text.endsWith(")")) {
            text = text.substring(1, text.length() - 1);
        } else if (text.startsWith("-")) {
            text = text.substring(1);
        } else if (text.endsWith("-")) {
            text = text.substring(0, text.length() - 1);
        } else {
            sign = 1;
            text = text.startsWith("+") ? text.substring(1) : text;
        }
        if (INFINITE.contains(text.toLowerCase(Locale.ROOT))) {
            return sign * Double.POSITIVE_INFINITY;
        }
        boolean percent = text.endsWith("%");
        Matcher parts =
                unsigned.matcher(percent ? text.substring(0, text.length() - 1).strip() : withoutCurrency(text));
        if (!parts.matches()) {
            return Double.NaN;
        }
        String digits = parts.group(1).replaceAll("\\D", "") + "." + (parts.group(2) == null ? "" : parts.group(2));
        double value = Double.parseDouble(digits + "e" + (parts.group(3) == null ? "0" : parts.group(3)));
        return finite(sign * (percent ? value / 100 : value));
    }

    private static String withoutCurrency(String text) {
        if (text.length() > 1 && CURRENCIES.indexOf(text.charAt(0)) >= 0) {
            return text.substring(1).strip();
        }
        if (text.length() > 1 && CURRENCIES.indexOf(text.charAt(text.length() - 1)) >= 0) {
            return text.substring(0, text.length() - 1).strip();
        }
        return text;
    }

    private static double finite(double value) {
        return Double.isInfinite(value) ? Double.NaN : value;
    }
}
