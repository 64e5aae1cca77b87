package otgis.cli.shell;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.jline.reader.Completer;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** Entries typed at a prompt, with editing, history and completion. Ctrl-C stops the entry at hand, not the shell. */
final class TerminalEntries implements Entries, Closeable {
    private final Terminal terminal;
    private final LineReader reader;

    TerminalEntries(Completer completer) throws IOException {
        this(
                TerminalBuilder.builder().system(true).dumb(true).build(),
                completer,
                System.getProperty("otgis.cache", ""));
    }

    /** @param cache the folder of the history; empty keeps none */
    TerminalEntries(Terminal terminal, Completer completer, String cache) {
        this.terminal = terminal;
        Thread shell = Thread.currentThread();
        terminal.handle(Terminal.Signal.INT, signal -> shell.interrupt());
        reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .appName("otgis")
                .parser(new GroovyLines())
                .completer(completer)
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "  ...> ")
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
                .option(LineReader.Option.INSERT_TAB, true)
                .build();
        if (!cache.isEmpty() && HistoryFile.prepare(Path.of(cache, "history"))) {
            reader.setVariable(LineReader.HISTORY_FILE, Path.of(cache, "history"));
        }
    }

    @Override
    public @Nullable String next() {
        Thread.interrupted();
        try {
            return reader.readLine("otgis> ");
        } catch (UserInterruptException discarded) {
            return "";
        } catch (EndOfFileException end) {
            return null;
        }
    }

    @Override
    public void close() throws IOException {
        terminal.close();
    }

    /** Words are names and chains of names, such as {@code r.target.mean}; all else parts them. */
    private static final class GroovyLines extends DefaultParser {
        GroovyLines() {
            setEscapeChars((char[]) null);
            setQuoteChars(new char[0]);
        }

        @Override
        public boolean isDelimiterChar(CharSequence buffer, int position) {
            char next = buffer.charAt(position);
            return !Character.isJavaIdentifierPart(next) && next != '.';
        }

        @Override
        public ParsedLine parse(String line, int cursor, ParseContext context) {
            if (context == ParseContext.ACCEPT_LINE && Entries.isUnfinished(line)) {
                throw new EOFError(-1, -1, "unfinished");
            }
            return super.parse(line, cursor, context);
        }
    }
}
