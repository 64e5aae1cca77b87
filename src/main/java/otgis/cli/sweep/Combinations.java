package otgis.cli.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import otgis.cli.common.ParameterValues;
import otgis.error.BadInputException;

/** The settings of a sweep's runs. */
final class Combinations {
    private static final int MOST_RUNS = 1_000_000;
    private static final Pattern RANGE = Pattern.compile("(-?\\d{1,9})\\.\\.(-?\\d{1,9})");

    private Combinations() {}

    /** Each of the rows with every combination of the varied values, the last name varying fastest. */
    static List<Map<String, String>> of(List<Map<String, String>> rows, Map<String, String> varied) {
        requireFew(rows.size());
        List<Map<String, String>> combinations = rows;
        for (Map.Entry<String, String> axis : varied.entrySet()) {
            List<String> values = values(axis.getKey(), axis.getValue());
            requireFew((long) combinations.size() * values.size());
            List<Map<String, String>> longer = new ArrayList<>();
            for (Map<String, String> start : combinations) {
                for (String value : values) {
                    Map<String, String> combination = new LinkedHashMap<>(start);
                    combination.put(axis.getKey(), value);
                    longer.add(combination);
                }
            }
            combinations = longer;
        }
        return combinations;
    }

    private static List<String> values(String name, String text) {
        List<String> values = new ArrayList<>();
        for (String item : ParameterValues.split(text)) {
            Matcher range = RANGE.matcher(item);
            if (range.matches()) {
                int first = Integer.parseInt(range.group(1));
                int last = Integer.parseInt(range.group(2));
                requireFew(Math.abs(last - first) + 1L);
                IntStream.rangeClosed(0, Math.abs(last - first))
                        .forEach(step -> values.add(Integer.toString(first + Integer.signum(last - first) * step)));
            } else {
                values.add(item);
            }
        }
        if (values.isEmpty() || values.contains("")) {
            throw new BadInputException("--vary " + name + "=" + text + " lacks a value; write " + name + "=a,b,c");
        }
        return values;
    }

    private static void requireFew(long runs) {
        if (runs > MOST_RUNS) {
            throw new BadInputException("the sweep asks for more than " + MOST_RUNS + " runs");
        }
    }
}
