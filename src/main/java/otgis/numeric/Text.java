package otgis.numeric;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Numbers and lists as messages show them, the same in every locale. */
public final class Text {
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

    public static String point(double[] point) {
        return point.length == 1
                ? number(point[0])
                : Arrays.stream(point).mapToObj(Text::number).collect(Collectors.joining(", ", "(", ")"));
    }

    /** "a", "a and b", "a, b and c". */
    public static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** Up to so many significant digits. */
    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NaN" : value > 0 ? "INF" : "-INF";
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < 12
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }
}
