package otgis.numeric;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** Numbers and lists as messages show them, the same in every locale. */
public final class Text {
    /** About as many names as a reader takes in, and two or three lines of a terminal. */
    private static final int MOST_LISTED = 12;

    private Text() {}

    /** Up to ten significant digits. */
    public static String number(double value) {
        return number(value, 10);
    }

    /** Up to three significant digits. */
    public static String rough(double value) {
        return number(value, 3);
    }

    /** A value that is being refused. */
    public static String fault(double value) {
        return Double.isNaN(value) ? "NaN (not a number)" : number(value);
    }

    /** "1 row", "2 rows", "2 entries". */
    public static String count(long number, String noun) {
        String plural = noun.endsWith("y") ? noun.substring(0, noun.length() - 1) + "ies" : noun + "s";
        return number + " " + (number == 1 ? noun : plural);
    }

    public static String point(double[] point) {
        return point.length == 1
                ? number(point[0])
                : Arrays.stream(point).mapToObj(Text::number).collect(Collectors.joining(", ", "(", ")"));
    }

    /** "a", "a and b", "a, b and c"; a long list ends in "and 40 more". */
    public static String list(Collection<?> all) {
        List<String> items = new ArrayList<>();
        all.stream()
                .limit(all.size() > MOST_LISTED + 1 ? MOST_LISTED : all.size())
                .forEach(item -> items.add(String.valueOf(item)));
        if (items.size() < all.size()) {
            items.add(all.size() - items.size() + " more");
        }
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** Up to so many significant digits. */
    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value).replace("Infinity", "INF");
        }
        if (value == (int) value && Math.abs(value) < Math.pow(10, digits)) {
            return Integer.toString((int) value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < 12
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }
}
