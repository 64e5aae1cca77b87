package otgis.report.text;

/** Users' text as it is shown: whatever would steer a terminal or reorder a line is spelt out instead. */
public final class VisibleText {
    private static final String ELLIPSIS = "...";

    private VisibleText() {}

    /** The text on one line. */
    public static String line(String text) {
        return escape(text, false);
    }

    /** The text with its line ends and tabs kept. */
    public static String lines(String text) {
        return escape(text.replace("\r\n", "\n"), true);
    }

    /** The text, cut in the middle if it is longer than this, since names often differ only at their ends. */
    public static String shortened(String text, int most) {
        if (text.codePointCount(0, text.length()) <= most) {
            return text;
        }
        int tail = most / 3;
        return text.substring(0, text.offsetByCodePoints(0, most - tail - ELLIPSIS.length()))
                + ELLIPSIS
                + text.substring(text.offsetByCodePoints(text.length(), -tail));
    }

    /** The columns that a terminal gives the text. */
    public static int width(String text) {
        if (isPlain(text)) {
            return text.length();
        }
        int width = 0;
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int c = text.codePointAt(i);
            if (Character.getType(c) != Character.NON_SPACING_MARK) {
                width += isWide(c) ? 2 : 1;
            }
        }
        return width;
    }

    /** The text, followed by spaces up to a width. */
    public static String padded(String text, int width) {
        return text + " ".repeat(Math.max(0, width - width(text)));
    }

    /** Whether the text is all printable ASCII, as nearly every cell of a diagnosis is. */
    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    private static String escape(String text, boolean keepsLayout) {
        if (isPlain(text)) {
            return text;
        }
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int c = text.codePointAt(i);
            if (c == '\n' || c == '\t') {
                String spelt = c == '\n' ? "\\n" : "\\t";
                out.append(keepsLayout ? Character.toString(c) : spelt);
            } else if (steers(c)) {
                out.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
            } else {
                out.appendCodePoint(c);
            }
        }
        return out.toString();
    }

    /** Control characters, line separators, overrides of the writing direction, and what XML cannot hold. */
    private static boolean steers(int c) {
        return Character.isISOControl(c)
                || (c >= 0x2028 && c <= 0x202e)
                || (c >= 0x2066 && c <= 0x2069)
                || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)
                || c == 0xfffe
                || c == 0xffff;
    }

    /** The main East Asian blocks and emoji. */
    private static boolean isWide(int c) {
        return (c >= 0x2e80 && c <= 0xd7a3) || (c >= 0xff00 && c <= 0xff60) || (c >= 0x1f300 && c <= 0x3fffd);
    }
}
