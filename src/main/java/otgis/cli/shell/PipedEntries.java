package otgis.cli.shell;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;

/** Entries from a pipe or a file, each handed on as soon as it is whole. */
final class PipedEntries implements Entries {
    private static final int LOOK_AHEAD = 200;

    private final BufferedReader lines;

    PipedEntries(InputStream in) {
        this.lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
    }

    @Override
    public @Nullable String next() {
        try {
            StringBuilder entry = new StringBuilder();
            while (!Thread.currentThread().isInterrupted()) {
                String line = lines.readLine();
                if (line == null) {
                    return entry.isEmpty() ? null : entry.toString();
                }
                entry.append(line.startsWith("\uFEFF") ? line.substring(1) : line)
                        .append('\n');
                if (!Entries.isUnfinished(entry.toString()) && !nextLineContinues()) {
                    return entry.toString();
                }
            }
            return null;
        } catch (IOException unreadable) {
            throw new BadInputException("cannot read standard input: " + unreadable.getMessage(), unreadable);
        }
    }

    /** Looks only at what has already arrived, since the writer may be waiting for an answer. */
    private boolean nextLineContinues() throws IOException {
        char[] ahead = new char[LOOK_AHEAD];
        lines.mark(LOOK_AHEAD + 1);
        int length = lines.ready() ? lines.read(ahead) : 0;
        lines.reset();
        return new String(ahead, 0, Math.max(0, length)).matches("(?s)\\s*(\\??\\.[A-Za-z]|(else|catch|finally)\\b).*");
    }
}
