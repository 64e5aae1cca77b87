package otgis.cli;

import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import otgis.dsl.internal.Spelling;
import otgis.error.BadInputException;
import otgis.numeric.Text;

/** Refuses a value for a parameter that the script never asks for. */
final class ParameterNames {
    private ParameterNames() {}

    /** Refuses before the run, if the text spells out all its parameters' names. */
    static void checkAhead(Collection<String> given, String script) {
        if (given.isEmpty() || script.contains("evaluate")) {
            return;
        }
        Set<String> spelt = new TreeSet<>();
        Matcher use = Pattern.compile("\\bparam\\b(?:\\s*\\(?\\s*(['\"])([^'\"$\\\\]*)\\1\\s*[,)])?")
                .matcher(script);
        while (use.find()) {
            if (use.group(2) == null) {
                return;
            }
            spelt.add(use.group(2));
        }
        check(given, spelt);
    }

    static void check(Collection<String> given, Collection<String> asked) {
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
