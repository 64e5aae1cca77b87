package otgis.formulation;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import otgis.error.BadInputException;
import otgis.numeric.Text;

/** The words that one builder has been given, and the checks on their values. */
public final class GivenWords {
    private final String kind;
    private final Set<String> given = new HashSet<>();

    /** @param kind the word that opens the block */
    public GivenWords(String kind) {
        this.kind = kind;
    }

    /** Notes a word, and refuses it the second time. */
    public void once(String word) {
        if (!given.add(word)) {
            throw new BadInputException("'" + word + "' is given twice in one " + kind + "; keep one");
        }
    }

    public boolean has(String word) {
        return given.contains(word);
    }

    public static double positive(String word, double value) {
        if (finite(word, value) <= 0) {
            throw new BadInputException(word + " must be positive, but is " + Text.number(value));
        }
        return value;
    }

    public static double finite(String word, double value) {
        if (!Double.isFinite(value)) {
            throw new BadInputException(word + " must be a finite number, but is " + Text.fault(value));
        }
        return value;
    }

    /** The choice that is spelt so, in any case. */
    public static <T> T oneOf(String word, String name, List<T> choices) {
        String lower = name.toLowerCase(Locale.ROOT);
        return choices.stream()
                .filter(choice -> lower.equals(String.valueOf(choice)))
                .findFirst()
                .orElseThrow(() -> new BadInputException("there is no " + word + " '" + name + "'; choose from "
                        + Text.list(
                                choices.stream().map(each -> "'" + each + "'").toList())));
    }
}
