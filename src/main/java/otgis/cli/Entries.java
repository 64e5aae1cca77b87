package otgis.cli;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where the shell's entries come from. An entry is one line, or as many as its brackets and quotes need. */
interface Entries {
    /** Comments and whole strings; what is left of a quote or a comment afterwards is still open. */
    Pattern TEXT = Pattern.compile(
            "(?s)//[^\\n]*|/\\*.*?\\*/|'''.*?'''|\"\"\".*?\"\"\"|(?!'''|\"\"\")(['\"])(?:\\\\.|(?!\\1)[^\\\\\\n])*+\\1");

    /** The next entry, or null at the end. */
    @Nullable
    String next();

    /** Whether Groovy would need more lines to finish the text. */
    static boolean isUnfinished(String text) {
        String code = TEXT.matcher(text)
                .replaceAll(found -> found.group().startsWith("/") ? " " : "s")
                .strip();
        long open = code.chars()
                .map(next -> "([{".indexOf(next) >= 0 ? 1 : ")]}".indexOf(next) >= 0 ? -1 : 0)
                .sum();
        boolean dangling = code.matches("(?s).*([-+*=,.&|?:\\\\]|\\s/)") && !code.matches("(?s).*(\\+\\+|--|\\.\\*)");
        return open > 0 || dangling || code.contains("'''") || code.contains("\"\"\"") || code.contains("/*");
    }
}
