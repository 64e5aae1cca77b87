package otgis.cli.common;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import otgis.cli.script.ClassPath;
import otgis.error.BadInputException;
import picocli.CommandLine.Option;

/** The flags of every command that runs script text. */
public final class ScriptOptions {
    @Option(
            names = {"-s", "--set"},
            paramLabel = "NAME=VALUE",
            description = "Override param('NAME', default) in the script. May be repeated.")
    List<String> settings = new ArrayList<>();

    @Option(
            names = {"-q", "--quiet"},
            description = "Print no diagnosis, notes or progress.")
    public boolean quiet;

    @Option(names = "--threads", paramLabel = "N", description = "Threads for each solve (default: all cores).")
    @Nullable
    Integer threads;

    @Option(
            names = "--classpath",
            paramLabel = "PATH",
            description = "Jars and folders of classes for the script, written as for java. May be repeated.")
    public List<String> classPath = new ArrayList<>();

    @Option(names = "--debug", description = "Show the stack trace of a failure.")
    public boolean debug;

    public Map<String, String> settings() {
        return pairs(settings, "--set", "NAME=VALUE");
    }

    public Consumer<String> notes(Console console) {
        return quiet ? note -> {} : console::note;
    }

    public ClassPath classPath() {
        return ClassPath.of(classPath);
    }

    /** The threads for each solve, or {@code usual} if the flag is absent. */
    public int threads(int usual) {
        return positive(threads, "--threads", usual);
    }

    public static int positive(@Nullable Integer given, String flag, int usual) {
        if (given != null && given < 1) {
            throw new BadInputException(flag + " must be at least 1, not " + given);
        }
        return given == null ? usual : given;
    }

    public static Map<String, String> pairs(List<String> given, String flag, String form) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String pair : given) {
            int equals = pair.indexOf('=');
            String name = pair.substring(0, Math.max(0, equals)).strip();
            if (name.isEmpty()) {
                throw new BadInputException(flag + " takes " + form + ", not '" + pair + "'");
            }
            if (pairs.put(name, pair.substring(equals + 1)) != null) {
                throw new BadInputException(flag + " names '" + name + "' twice");
            }
        }
        return pairs;
    }
}
