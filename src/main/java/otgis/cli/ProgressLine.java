package otgis.cli;

import java.util.function.Supplier;

/** One line on a terminal that is written over as work goes on. Work that ends quickly never shows it. */
final class ProgressLine {
    private static final long FIRST_AFTER_NANOS = 500_000_000;
    private static final long EVERY_NANOS = 100_000_000;

    private final Console console;
    private long due = System.nanoTime() + FIRST_AFTER_NANOS;
    private String shown = "";

    ProgressLine(Console console) {
        this.console = console;
    }

    synchronized void show(Supplier<String> text) {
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

    synchronized void clear() {
        if (!shown.isEmpty()) {
            // Two more columns cover the ^C that a terminal echoes.
            console.err().print("\r" + " ".repeat(shown.length() + 2) + "\r");
            console.err().flush();
            shown = "";
        }
        due = System.nanoTime() + FIRST_AFTER_NANOS;
    }
}
