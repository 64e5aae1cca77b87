package otgis.cli.common;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.io.OutputFiles;

/** The files that a command will write. They are checked before the work, so that none of it is lost to a typing slip. */
public final class Destinations {
    private final Console console;
    private boolean takesStandardOutput;
    private final Map<String, Path> taken = new LinkedHashMap<>();

    public Destinations(Console console, Path script) {
        this.console = console;
        taken.put("the script", script);
    }

    /** Keeps a file that the command reads from being written. */
    public void protect(String description, Path input) {
        taken.put(description, input);
    }

    public void add(String flag, @Nullable Path file) {
        if (file == null) {
            return;
        }
        taken.forEach((other, path) -> {
            if (isSame(file, path)) {
                throw new BadInputException(flag + " " + file + " would overwrite " + other);
            }
        });
        if (isStandardOutput(file)) {
            takesStandardOutput = true;
        } else {
            OutputFiles.requireWritable(file);
        }
        taken.put("the file of " + flag, file);
    }

    /** The console for everything else, which must keep off standard output if a file goes there. */
    public Console forText() {
        return takesStandardOutput ? console.diverted() : console;
    }

    /** Has {@code save} write the file, if one was named. Windows has no path for standard output, hence the detour. */
    public void write(@Nullable Path file, Consumer<Path> save) {
        if (file == null) {
            return;
        }
        if (!isStandardOutput(file)) {
            save.accept(file);
            return;
        }
        try {
            Path detour = Files.createTempFile("otgis", null);
            try {
                save.accept(detour);
                Files.copy(detour, console.out());
                console.out().flush();
            } finally {
                Files.delete(detour);
            }
        } catch (IOException unwritable) {
            throw new BadInputException("cannot use a temporary file: " + unwritable.getMessage(), unwritable);
        }
    }

    /** Whether the name is that of a file which can be written again, unlike a pipe, a device or a descriptor. */
    public static boolean isPlainFile(Path file) {
        return !isStandardOutput(file)
                && !file.toString().matches("/dev/stderr|/(dev|proc/[^/]+)/fd/\\d+")
                && (Files.isRegularFile(file) || !Files.exists(file));
    }

    private static boolean isStandardOutput(Path file) {
        return file.toString().equals("-") || file.toString().equals("/dev/stdout");
    }

    private static boolean isSame(Path one, Path other) {
        Path whole = other.toAbsolutePath().normalize();
        try {
            return one.toAbsolutePath().normalize().equals(whole)
                    || (Files.isRegularFile(one) && Files.isSameFile(one, other));
        } catch (IOException absent) {
            return false;
        }
    }
}
