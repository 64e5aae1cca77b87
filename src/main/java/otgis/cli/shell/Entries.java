package otgis.cli.shell;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where the shell's entries come from. An entry is one line, or as many as its brackets and quotes need. */
interface Entries {
    /** Comments and strings. One that may span lines and has no end yet is group 2. */
    Pattern TEXT = Pattern.compile("(?s)//[^\\n]*|/\\*.*?\\*/|(['\"])\\1\\1.*?\\1\\1\\1|((?:/\\*|'''|\"\"\").*)"
            + "|(['\"])(?:\\\\.|(?!\\3)[^\\\\\\n])*+\\3");

    /** The next entry, or null at the end. */
    @Nullable
    String next();

    /** Whether Groovy would need more lines to finish the text. */
    static boolean isUnfinished(String text) {
        String code = TEXT.matcher(text).replaceAll(Entries::standIn).strip();
        int open = code.replaceAll("[^(\\[{]", "").length()
                - code.replaceAll("[^)\\]}]", "").length();
        boolean dangling = code.matches("(?s).*([-+*=,.&|?:\\\\]|\\s/)") && !code.matches("(?s).*(\\+\\+|--|\\.\\*)");
        return open > 0 || dangling;
    }

    /** A string counts as a name and a comment as a space. One that has no end yet counts as an open bracket. */
    private static String standIn(MatchResult found) {
        if (found.group(2) != null) {
            return "(";
        }
        return found.group().startsWith("/") ? " " : "s";
    }
}
