package otgis.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.io.OutputFiles;

/** The files that a command will write. They are checked before the work, so that none of it is lost to a typing slip. */
final class Destinations {
    private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");

    private final Console console;
    private final Map<String, Path> taken = new LinkedHashMap<>();

    Destinations(Console console, Path script) {
        this.console = console;
        taken.put("the script", script);
    }

    void add(String flag, @Nullable Path given) {
        if (given == null) {
            return;
        }
        Path file = fileOf(given);
        taken.forEach((other, path) -> {
            if (isSame(file, path)) {
                throw new BadInputException(flag + " " + file + " would overwrite " + other);
            }
        });
        OutputFiles.requireWritable(file);
        taken.put("the file of " + flag, file);
    }

    /** The console for everything else, which must keep off standard output if a file goes there. */
    Console forText() {
        return taken.containsValue(STANDARD_OUTPUT) ? console.diverted() : console;
    }

    /** The file that a flag's value stands for. */
    static Path fileOf(Path given) {
        return given.toString().equals("-") ? STANDARD_OUTPUT : given;
    }

    private static boolean isSame(Path one, Path other) {
        try {
            return one.toAbsolutePath()
                            .normalize()
                            .equals(other.toAbsolutePath().normalize())
                    || (Files.isRegularFile(one) && Files.isSameFile(one, other));
        } catch (IOException absent) {
            return false;
        }
    }
}
