package otgis.cli.common;

import java.io.File;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import otgis.dsl.internal.Numbers;
import otgis.error.BadInputException;

/** Reads the text given for a parameter as the kind of value that its default is. It is never run as code. */
public final class ParameterValues {
    private ParameterValues() {}

    public static Object read(String name, String text, @Nullable Object usual) {
        if (usual instanceof Number example) {
            Number number = number(text);
            if (number == null) {
                throw refusal(name, "a number", text);
            }
            return Numbers.isIntegerType(example) ? wholeIfPossible(number) : (Object) number.doubleValue();
        }
        if (usual instanceof Boolean) {
            return switch (text.strip().toLowerCase(Locale.ROOT)) {
                case "true", "yes", "on", "1" -> true;
                case "false", "no", "off", "0" -> false;
                default -> throw refusal(name, "true or false", text);
            };
        }
        if (usual instanceof List<?> examples) {
            List<Object> items = new ArrayList<>();
            for (String item : split(text.strip().replaceAll("^\\[(.*)]$", "$1"))) {
                items.add(read(name, item, examples.isEmpty() ? null : examples.get(0)));
            }
            return items;
        }
        if (usual == null) {
            boolean truth = text.equals("true") || text.equals("false");
            return truth ? Boolean.valueOf(text) : Objects.<Object>requireNonNullElse(number(text), text);
        }
        if (usual instanceof CharSequence || usual instanceof File || usual instanceof Path) {
            return text;
        }
        throw new BadInputException("the parameter '" + name + "' cannot be set, because its default is "
                + Numbers.describe(usual) + " and not a number, a truth value, text or a list of them");
    }

    /** The items between commas, leaving those in square brackets together. */
    public static List<String> split(String text) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i <= text.length() && !text.isBlank(); i++) {
            char next = i == text.length() ? ',' : text.charAt(i);
            if (next == '[' || next == ']') {
                depth += next == '[' ? 1 : -1;
            } else if (next == ',' && (depth == 0 || i == text.length())) {
                items.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        return items;
    }

    /** The number that the text spells, if any: an Integer if it has only digits, else a Double. */
    public static @Nullable Number number(String text) {
        String digits = text.strip();
        if (digits.matches("(?i)[+-]?inf(inity)?")) {
            return digits.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        try {
            double value = new BigDecimal(digits).doubleValue();
            return digits.matches("[+-]?\\d+") ? wholeIfPossible(value) : (Number) value;
        } catch (NumberFormatException notOne) {
            return null;
        }
    }

    private static Number wholeIfPossible(Number number) {
        double value = number.doubleValue();
        if (value == (int) value) {
            return (int) value;
        }
        return value == Math.rint(value) && Math.abs(value) < 0x1p53 ? (Number) (long) value : (Number) value;
    }

    private static BadInputException refusal(String name, String kind, String text) {
        return new BadInputException("the parameter '" + name + "' takes " + kind + ", not '" + text + "'");
    }
}
