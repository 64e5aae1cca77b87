package otgis.cli.script;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import otgis.io.TextFiles;

/** A script's text, and the name by which messages call it. */
public final class ScriptSource {
    private static final Map<String, ScriptSource> BY_UNIT = new ConcurrentHashMap<>();

    private final String name;
    private final String text;
    private final String folder;
    private final int firstLine;
    private final String className;

    private ScriptSource(String name, String text, File folder, int firstLine) {
        this.name = name;
        this.text = text;
        this.folder = folder.getPath();
        this.firstLine = firstLine;
        // A class named after the file would clash with a variable or a word of that name.
        CRC32 sum = new CRC32();
        sum.update((name + '\0' + firstLine + '\0' + text).getBytes(StandardCharsets.UTF_8));
        this.className = "Script_" + Long.toHexString(sum.getValue());
    }

    /** Reads a file in any common encoding. */
    public static ScriptSource read(Path file, Consumer<String> notes) {
        String text = TextFiles.read(file, notes);
        File place = file.toFile().getAbsoluteFile();
        try {
            place = place.getCanonicalFile();
        } catch (IOException unresolved) {
            // The absolute path leads to the same folder.
        }
        File folder = place.isFile() ? place.getParentFile() : null;
        return new ScriptSource(file.toString(), text, folder == null ? workingFolder() : folder, 1);
    }

    /** Text that is in no file, such as an entry at the prompt, whose lines count from {@code firstLine}. */
    public static ScriptSource of(String name, String text, int firstLine) {
        return new ScriptSource(name, text, workingFolder(), firstLine);
    }

    /** A script that was read on another machine, with the folder that stands for its own on this one. */
    public static ScriptSource moved(String name, String text, File folder) {
        return new ScriptSource(name, text, folder, 1);
    }

    private static File workingFolder() {
        return new File("").getAbsoluteFile();
    }

    /** The script that a stack frame belongs to, if any. */
    public static @Nullable ScriptSource behind(StackTraceElement frame) {
        return frame.getFileName() == null || frame.getLineNumber() < 1 ? null : BY_UNIT.get(frame.getFileName());
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    /** The file and line, as {@code name:12}. */
    public String place(int line) {
        return name + ":" + (firstLine + line - 1);
    }

    /** One line of the text, or nothing if there is no such line. */
    public String line(int line) {
        return line < 1 ? "" : text.lines().skip(line - 1L).findFirst().orElse("");
    }

    public String folder() {
        return folder;
    }

    String className() {
        return className;
    }

    /** The file name that stack frames carry. */
    String unitName() {
        return className + ".groovy";
    }

    void register() {
        BY_UNIT.put(unitName(), this);
    }
}
