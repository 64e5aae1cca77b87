package otgis.cli.common;

import java.util.function.Supplier;

/** One line on a terminal that is written over as work goes on. Work that ends quickly never shows it. */
public final class ProgressLine {
    private static final long FIRST_AFTER_NANOS = 500_000_000;
    private static final long EVERY_NANOS = 100_000_000;

    private final Console console;
    private long due = System.nanoTime() + FIRST_AFTER_NANOS;
    private String shown = "";

    public ProgressLine(Console console) {
        this.console = console;
    }

    public synchronized void show(Supplier<String> text) {
        if (console.errIsTerminal() && System.nanoTime() - due >= 0) {
            String line = text.get();
            if (!line.equals(shown)) {
                console.err().print("\r" + line + " ".repeat(Math.max(0, shown.length() - line.length())));
                console.err().flush();
                shown = line;
            }
            due = System.nanoTime() + EVERY_NANOS;
        }
    }

    public synchronized void clear() {
        if (!shown.isEmpty()) {
            // Two more columns cover the ^C that a terminal echoes.
            console.err().print("\r" + " ".repeat(shown.length() + 2) + "\r");
            console.err().flush();
            shown = "";
        }
        due = System.nanoTime() + FIRST_AFTER_NANOS;
    }
}
