package otgis.dsl.internal;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import org.codehaus.groovy.runtime.MethodRankHelper;

/** Finds the name that was probably meant. */
public final class Spelling {
    /** What other libraries call the same thing. */
    private static final Map<String, String> SYNONYMS = Map.of(
            "linspace", "grid",
            "gaussian", "normal",
            "reg", "epsilon",
            "regularization", "epsilon",
            "regularisation", "epsilon",
            "sinkhorn", "transport",
            "coupling", "plan",
            "ln", "log",
            "length", "size");
    /** What Groovy's edit distance charges for one wrong letter. */
    private static final int LETTER = 10;

    private Spelling() {}

    /** {@code "; did you mean 'x'?"}, or nothing if no known name is near. */
    public static String suggestion(String given, Collection<String> known) {
        String lower = given.toLowerCase(Locale.ROOT);
        String nearest = null;
        int least = LETTER * Math.max(1, Math.min(3, given.length() / 3)) + 1;
        for (String name : known) {
            int distance = name.equals(SYNONYMS.get(lower)) ? 0 : distance(lower, name.toLowerCase(Locale.ROOT));
            if (distance < least && !name.equals(given)) {
                least = distance;
                nearest = name;
            }
        }
        return nearest == null ? "" : "; did you mean '" + nearest + "'?";
    }

    private static int distance(String given, String name) {
        int edits = MethodRankHelper.delDistance(given, name);
        if (given.length() < 3) {
            return edits < LETTER ? edits : Integer.MAX_VALUE;
        }
        if (name.startsWith(given)) {
            return Math.min(edits, LETTER);
        }
        return name.length() >= 3 && given.startsWith(name) ? Math.min(edits, 3 * LETTER) : edits;
    }
}
