package otgis.report;

import java.util.Map;
import otgis.report.kind.Description;
import otgis.report.text.ConstraintTable;
import otgis.report.text.TextTable;
import otgis.report.text.VisibleText;
import otgis.result.Result;

/** The short, aligned account of a solve that the launcher prints. It is for people; programs read the JSON. */
public final class Diagnosis {
    private static final String INDENT = "  ";
    private static final int LABEL_WIDTH = 12;
    private static final int LINE_WIDTH = 100;
    private static final int MOST_CONSTRAINTS = 12;
    private static final int MOST_PART_ROWS = 6;

    private Diagnosis() {}

    /**
     * Lines of plain text, each with its line end.
     *
     * @param loops what {@code Otgis.loops()} says, or nothing
     */
    public static String plain(Result result, String loops) {
        return result.getKind() + "\n" + body(result, new Description(result), loops, LINE_WIDTH);
    }

    /** The same with small pictures of the measures and plans, for a terminal that has Unicode and 256 colours. */
    public static String illustrated(Result result, String loops, int terminalColumns) {
        int columns = terminalColumns > 0 ? Math.min(terminalColumns, LINE_WIDTH) : 80;
        Description about = new Description(result);
        // The numbers come last, so that they stay on a short screen.
        String pictures = new TerminalPictures(INDENT, LABEL_WIDTH, columns).draw(about);
        return "\033[1m" + result.getKind() + "\033[0m\n" + pictures + (pictures.isEmpty() ? "" : "\n")
                + body(result, about, loops, columns);
    }

    /** Text that cannot steer a terminal: control characters other than line ends and tabs are spelt out. */
    public static String harmless(String text) {
        return VisibleText.lines(text);
    }

    private static String body(Result result, Description about, String loops, int columns) {
        StringBuilder out = new StringBuilder();
        Map<String, String> facts = about.forTrader ? about.chiefFacts() : about.facts(loops);
        int width = LABEL_WIDTH;
        for (String label : facts.keySet()) {
            width = Math.max(width, label.length() + 2);
        }
        for (Map.Entry<String, String> fact : facts.entrySet()) {
            wrap(out, VisibleText.padded(fact.getKey(), width), fact.getValue(), columns);
        }
        about.tables.forEach(table -> table.get().print(out.append('\n'), INDENT));
        if (!about.forTrader && !result.getConstraints().isEmpty()) {
            ConstraintTable.of(result.getConstraints(), MOST_CONSTRAINTS).print(out.append('\n'), INDENT);
        }
        for (Description.Part part : about.parts) {
            wrap(out.append('\n'), part.name() + ": ", part.summary(), columns);
            TextTable table = part.table().apply(MOST_PART_ROWS);
            if (!table.rows.isEmpty()) {
                table.print(out, INDENT + INDENT);
            }
        }
        if (!result.getNotes().isEmpty()) {
            out.append('\n');
        }
        for (String note : result.getNotes()) {
            wrap(out, "note: ", note, columns);
        }
        return out.toString();
    }

    /** Appends a label and its text, broken at spaces so that further lines start under the first. */
    private static void wrap(StringBuilder out, String label, String text, int columns) {
        int room = Math.max(columns - INDENT.length() - label.length() - 1, 24);
        String rest = VisibleText.line(text);
        out.append(INDENT).append(label);
        while (rest.length() > room && rest.lastIndexOf(' ', room) > 0) {
            int space = rest.lastIndexOf(' ', room);
            out.append(rest, 0, space).append('\n').append(INDENT).append(" ".repeat(label.length()));
            rest = rest.substring(space + 1);
        }
        out.append(rest).append('\n');
    }
}
