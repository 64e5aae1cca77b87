package otgis.io.format;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import otgis.error.BadInputException;
import otgis.io.cell.Cells;
import otgis.io.input.ReadSettings;

/** Picks among the sheets, members or arrays of one file, by the user's option or else by what holds a table. */
final class PartChoice {
    private static final List<String> OPTIONS = List.of("sheet", "member", "array");

    private final ReadSettings options;
    private final boolean several;
    private final Set<String> consulted = new HashSet<>();

    /** @param several whether the reader can join several tables */
    PartChoice(ReadSettings options, boolean several) {
        this.options = options;
        this.several = several;
    }

    /** The indices of the parts that the option names, or none if it is not given. */
    List<Integer> named(String file, String option, List<String> names) {
        consulted.add(option);
        return options.list(option).stream()
                .map(wanted -> find(file, option, names, wanted))
                .toList();
    }

    /**
     * The indices of the parts to read.
     *
     * @param holdsTable asked only if the user has named no part
     */
    List<Integer> pick(String file, String option, List<String> names, IntPredicate holdsTable) {
        List<Integer> chosen = named(file, option, names);
        boolean byUser = !chosen.isEmpty();
        if (!byUser) {
            chosen = IntStream.range(0, names.size()).filter(holdsTable).boxed().toList();
        }
        if (chosen.isEmpty()) {
            throw new BadInputException(file + " holds no table of numbers"
                    + (names.isEmpty() ? "" : "; its " + option + "s are " + Cells.quoteAll(names)));
        }
        List<String> taken = chosen.stream().map(names::get).toList();
        if (chosen.size() > 1 && !several) {
            throw new BadInputException(file + " has the " + option + "s " + Cells.quoteAll(taken)
                    + ". Choose one, as in " + option + ": " + Cells.quote(taken.get(0)) + ".");
        }
        if (!byUser && chosen.size() < names.size()) {
            options.note(file + ": read " + Cells.quoteAll(taken) + "; passed over "
                    + Cells.quoteAll(
                            names.stream().filter(name -> !taken.contains(name)).toList()));
        }
        return chosen;
    }

    /** Refuses an option for parts that this file does not have. */
    void requireAllConsulted(String file) {
        for (String option : OPTIONS) {
            if (!consulted.contains(option) && !options.list(option).isEmpty()) {
                throw new BadInputException(file + " has no " + option + "s to choose from. The option sheet is for"
                        + " workbooks, member for .zip, and array for .npz and JSON.");
            }
        }
    }

    /** A name may be given in any case, and without the folders or keys that lead to it. */
    private static int find(String file, String option, List<String> names, Object wanted) {
        if (wanted instanceof Integer number && number <= names.size()) {
            return number - 1;
        }
        String name = wanted.toString();
        Pattern loosely = Pattern.compile("(?is)(.*[/.])?" + Pattern.quote(name));
        List<String> found = names.contains(name)
                ? List.of(name)
                : names.stream().filter(loosely.asMatchPredicate()).toList();
        if (found.size() != 1) {
            throw new BadInputException(
                    file + " has " + (found.isEmpty() ? "no " + option : found.size() + " " + option + "s named") + " "
                            + Cells.quote(name) + ". It has " + Cells.quoteAll(names) + ".");
        }
        return names.indexOf(found.get(0));
    }
}
