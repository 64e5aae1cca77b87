package otgis.cli.common;

import java.util.Collection;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import otgis.dsl.internal.Spelling;
import otgis.error.BadInputException;
import otgis.numeric.Text;

/** Refuses a value for a parameter that the script never asks for. */
public final class ParameterNames {
    private static final Pattern USE = Pattern.compile("\\bparam\\b(?:\\s*\\(?\\s*(['\"])([^'\"$\\\\]*)\\1\\s*[,)])?");

    private ParameterNames() {}

    /** Refuses before the run, if the text spells out all its parameters' names. */
    public static void checkAhead(Collection<String> given, String script) {
        if (!given.isEmpty()
                && !script.contains("evaluate")
                && USE.matcher(script).results().allMatch(use -> use.group(2) != null)) {
            check(given, spelt(script));
        }
    }

    /** The names that the text spells out. It may compute others. */
    public static Set<String> spelt(String script) {
        return USE.matcher(script)
                .results()
                .map(use -> use.group(2))
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    public static void check(Collection<String> given, Collection<String> asked) {
        for (String name : given) {
            if (!asked.contains(name)) {
                String suggestion = Spelling.suggestion(name, asked);
                String known = asked.isEmpty() ? "; it has no param(...)" : "; its parameters are " + Text.list(asked);
                throw new BadInputException("the script never asks for the parameter '" + name + "'"
                        + (suggestion.isEmpty() ? known : suggestion));
            }
        }
    }
}
