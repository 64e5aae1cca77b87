package otgis.cli.common;

import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.Objects;
import otgis.report.Diagnosis;

/** The three streams, and which of them are terminals. */
public record Console(
        InputStream in,
        PrintStream out,
        PrintStream err,
        boolean inIsTerminal,
        boolean outIsTerminal,
        boolean errIsTerminal) {

    /** Java cannot ask each stream whether it is a terminal, so the Unix launcher lists their numbers. */
    public static Console system() {
        String terminals = System.getProperty("otgis.terminals");
        if (terminals == null) {
            terminals = hasTerminal() ? "012" : "";
        }
        boolean capable = !Objects.equals(System.getenv("TERM"), "dumb");
        return new Console(
                System.in,
                System.out,
                System.err,
                terminals.contains("0"),
                capable && terminals.contains("1"),
                capable && terminals.contains("2"));
    }

    @SuppressWarnings("SystemConsoleNull") // The launchers ask for the console that is null without a terminal.
    private static boolean hasTerminal() {
        return System.console() != null;
    }

    /** Whether the diagnosis may hold colours and small pictures. */
    public boolean showsPictures() {
        String older = System.getProperty(
                "sun.stdout.encoding", Charset.defaultCharset().name());
        String encoding = System.getProperty("stdout.encoding", older);
        return outIsTerminal
                && encoding.equalsIgnoreCase("UTF-8")
                && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    }

    /** The terminal's width, as the Unix launcher found it. */
    public int columns() {
        int columns = Integer.getInteger("otgis.columns", 0);
        return columns > 0 ? columns : 80;
    }

    /** The same console with all text sent to standard error, for when standard output carries data. */
    public Console diverted() {
        return new Console(in, err, err, inIsTerminal, errIsTerminal, errIsTerminal);
    }

    public void note(String note) {
        err.println("note: " + Diagnosis.harmless(note));
    }
}
