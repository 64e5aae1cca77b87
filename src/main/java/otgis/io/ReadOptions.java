package otgis.io;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.io.input.ReadSettings;

/**
 * What a reader cannot tell from the file itself. Each method returns a changed copy. An option that means nothing to
 * the reader it is given to is an error.
 */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS = new ReadOptions(Map.of(), note -> System.err.println("note: " + note));

    private final Map<String, Object> values;
    private final Consumer<String> notes;

    private ReadOptions(Map<String, Object> values, Consumer<String> notes) {
        this.values = values;
        this.notes = notes;
    }

    /** Everything is detected, and notes go to standard error. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /** Options under the names of this class's methods, as a script gives them. */
    public static ReadOptions of(Map<String, ?> named) {
        ReadOptions options = DEFAULTS;
        for (Map.Entry<String, ?> entry : named.entrySet()) {
            options = options.set(entry.getKey(), entry.getValue());
        }
        return options;
    }

    /** Where to say what the reader passed over or assumed. */
    public ReadOptions notes(Consumer<String> listener) {
        return new ReadOptions(values, listener);
    }

    /** The columns of a measure's coordinates or of a matrix, each by name or by number from 1. */
    public ReadOptions columns(Object... columns) {
        if (columns.length == 0) {
            throw new BadInputException("the option columns needs at least one column");
        }
        return with("columns", Arrays.stream(columns).map(ReadOptions::column).toList());
    }

    /** The column of a measure's weights, by name or by number from 1. */
    public ReadOptions weight(Object column) {
        return with("weight", column(column));
    }

    /** Whether every row is one sample of equal weight. If not, the weight is in the last column unless named. */
    public ReadOptions samples(boolean samples) {
        return with("samples", samples);
    }

    /** Whether the table's first row names its columns. */
    public ReadOptions header(boolean header) {
        return with("header", header);
    }

    /** The character between cells. A space stands for any run of spaces and tabs. */
    public ReadOptions separator(char separator) {
        if ("\"#\r\n".indexOf(separator) >= 0) {
            throw new BadInputException("a quote, # or a line end cannot be the separator");
        }
        return with("separator", separator);
    }

    /** The decimal mark, a point or a comma. The other one may then group thousands. */
    public ReadOptions decimal(char mark) {
        if (mark != '.' && mark != ',') {
            throw new BadInputException("the option decimal is '.' or ',', not '" + mark + "'");
        }
        return with("decimal", mark);
    }

    /** The text's encoding, such as {@code windows-1251}. */
    public ReadOptions encoding(String name) {
        try {
            return with("encoding", Charset.forName(name));
        } catch (IllegalArgumentException e) {
            throw new BadInputException("unknown encoding '" + name + "'; names are like UTF-8 and windows-1251", e);
        }
    }

    /** Whether an option chain's 01/02/2030 is the first of February. */
    public ReadOptions dayFirst(boolean dayFirst) {
        return with("dayFirst", dayFirst);
    }

    /** Whether a picture's mass lies in its light parts and not in its dark ones. */
    public ReadOptions invert(boolean invert) {
        return with("invert", invert);
    }

    private ReadOptions set(String name, @Nullable Object value) {
        if (value == null) {
            throw new BadInputException("the option " + name + " is null");
        }
        return switch (name) {
            case "columns" -> columns(several(value));
            case "weight" -> weight(value);
            case "samples", "header", "dayFirst", "invert" -> with(name, flag(name, value));
            case "separator" -> separator(character(name, value));
            case "decimal" -> decimal(character(name, value));
            case "encoding" -> encoding(value.toString());
            default ->
                throw new BadInputException("unknown option '" + name + "'; the readers know columns, weight, samples,"
                        + " header, separator, decimal, encoding, dayFirst and invert");
        };
    }

    private static Object[] several(Object value) {
        if (value instanceof List<?> list) {
            return list.toArray();
        }
        if (value instanceof int[] numbers) {
            return Arrays.stream(numbers).boxed().toArray();
        }
        return value instanceof Object[] array ? array : new Object[] {value};
    }

    private static Object column(@Nullable Object column) {
        if (column instanceof CharSequence name) {
            return name.toString();
        }
        if (column instanceof Number number && number.intValue() >= 1 && number.intValue() == number.doubleValue()) {
            return number.intValue();
        }
        throw new BadInputException("a column is a name or a number from 1, not " + column);
    }

    private static boolean flag(String name, Object value) {
        String text = value.toString().toLowerCase(Locale.ROOT);
        if (!text.equals("true") && !text.equals("false")) {
            throw new BadInputException("the option " + name + " is true or false, not " + value);
        }
        return text.equals("true");
    }

    private static char character(String name, Object value) {
        String text = value.toString();
        if (text.length() != 1) {
            throw new BadInputException("the option " + name + " is one character, not '" + text + "'");
        }
        return text.charAt(0);
    }

    private ReadOptions with(String name, Object value) {
        Map<String, Object> changed = new HashMap<>(values);
        changed.put(name, value);
        return new ReadOptions(Map.copyOf(changed), notes);
    }

    ReadSettings settings() {
        return new ReadSettings(values, notes);
    }
}
