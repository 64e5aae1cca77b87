package otgis.dsl.internal;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.measure.Density;
import otgis.measure.Measure;
import otgis.measure.Support;

/** Takes supports, measures, text and paths in whatever form a script has them. {@code what} names the argument in messages. */
public final class Values {
    public static final List<String> METHODS = List.of("auto", "gis", "stacked");
    public static final List<String> KERNELS = List.of("auto", "dense", "fft", "separable", "lazy");

    private Values() {}

    /** A support, or a list of points. */
    public static Support support(@Nullable Object value, String what) {
        if (value instanceof Support support) {
            return support;
        }
        if (Numbers.isTable(value)) {
            return Support.points(Numbers.dense(value, what));
        }
        if (Numbers.isList(value)) {
            return Support.points(Numbers.vector(value, what));
        }
        throw advised(what, "a support or a list of points", value, value instanceof Measure ? "write m.support" : "");
    }

    public static Measure measure(@Nullable Object value, String what) {
        if (value instanceof Measure measure) {
            return measure;
        }
        if (value instanceof Density) {
            throw advised(what, "a measure", value, "sample it with .on(support)");
        }
        boolean points = value instanceof Support || Numbers.isList(value);
        throw advised(what, "a measure", value, points ? "write measure(points, weights) or uniform(points)" : "");
    }

    public static List<Measure> measures(@Nullable Object value, String what) {
        List<Measure> measures = new ArrayList<>();
        for (Object item : Numbers.items(value, what, "a list of measures")) {
            measures.add(measure(item, "each of " + what));
        }
        return measures;
    }

    /** Whether an end of a plan is given as points alone, which leaves its marginal free. */
    public static boolean isFree(@Nullable Object end) {
        return end instanceof Support || Numbers.isList(end) || Numbers.isTable(end);
    }

    public static <T> T as(Class<T> type, @Nullable Object value, String what, String kind) {
        if (!type.isInstance(value)) {
            throw Numbers.refusal(what, kind, value);
        }
        return type.cast(value);
    }

    public static String text(@Nullable Object value, String what) {
        return as(CharSequence.class, value, what, "text in quotes").toString();
    }

    /** A name out of a few. A near miss is refused here, with the name that was probably meant. */
    public static String choice(@Nullable Object value, String word, List<String> known) {
        String name = text(value, word);
        String suggestion = known.stream().anyMatch(name::equalsIgnoreCase) ? "" : Spelling.suggestion(name, known);
        if (!suggestion.isEmpty()) {
            throw new BadInputException("there is no " + word + " '" + name + "'" + suggestion);
        }
        return name;
    }

    /** Whether the arguments are a list of things and a list of their weights. */
    public static boolean isWeighted(Object @Nullable [] arguments) {
        return arguments != null && arguments.length == 2 && Numbers.isList(arguments[0]);
    }

    /** The value with its lists of numbers turned into arrays and its matrices made dense, at any depth. */
    public static Object plottable(@Nullable Object value) {
        if (value instanceof Map<?, ?> labelled) {
            Map<String, Object> all = new LinkedHashMap<>();
            labelled.forEach((label, item) -> all.put(String.valueOf(label), plottable(item)));
            return all;
        }
        if (Matrices.isMatrix(value)) {
            return Numbers.dense(value, "the matrix to plot");
        }
        if (!Numbers.isList(value)) {
            return as(Object.class, value, "what plot draws", "a measure, a plan, a hedge, a result or numbers");
        }
        List<?> items = Numbers.items(value, "what plot draws", "a list");
        return !items.isEmpty() && items.get(0) instanceof Number
                ? Numbers.vector(items, "the numbers to plot")
                : items.stream().map(Values::plottable).toList();
    }

    public static Path path(@Nullable Object value) {
        if (value instanceof Path path) {
            return path;
        }
        try {
            return value instanceof File file ? file.toPath() : expanded(text(value, "a file's name"));
        } catch (InvalidPathException unusable) {
            throw new BadInputException("'" + value + "' cannot name a file: " + unusable.getReason(), unusable);
        }
    }

    /** The arguments of a word that takes several values, or one list of them, as one value. */
    public static @Nullable Object spread(Object @Nullable [] arguments) {
        if (arguments == null) {
            return null;
        }
        return arguments.length == 1 ? arguments[0] : Arrays.asList(arguments);
    }

    /** Those arguments as a list. */
    public static List<?> several(Object @Nullable [] arguments, String what) {
        Object value = spread(arguments);
        return Numbers.isList(value) ? Numbers.items(value, what, "a list") : Collections.singletonList(value);
    }

    private static Path expanded(String name) {
        return name.startsWith("~/") ? Path.of(System.getProperty("user.home"), name.substring(2)) : Path.of(name);
    }

    private static BadInputException advised(String what, String kind, @Nullable Object value, String advice) {
        BadInputException plain = Numbers.refusal(what, kind, value);
        return advice.isEmpty() ? plain : new BadInputException(plain.getMessage() + "; " + advice);
    }
}
