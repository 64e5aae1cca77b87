package otgis.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import otgis.error.BadInputException;
import otgis.io.OutputFiles;

/** The shell's earlier entries. JLine stops at a line that it cannot read, so such lines are taken out first. */
final class HistoryFile {
    /** A time in milliseconds and the entry, with no control character and no byte that was not UTF-8. */
    private static final Pattern SOUND_LINE = Pattern.compile("\\d{1,18}:[^\\x00-\\x08\\x0E-\\x1F\\uFFFD]*");
    /** JLine keeps 10,000 entries, so a file beyond this is something else. */
    private static final long MOST_BYTES = 16 << 20;

    private HistoryFile() {}

    /** Repairs the file if need be, and says whether JLine can use it. */
    static boolean prepare(Path file) {
        if (!Files.exists(file)) {
            return Files.isWritable(file.toAbsolutePath().resolveSibling(""));
        }
        if (!Files.isRegularFile(file) || !Files.isWritable(file)) {
            return false;
        }
        try {
            if (Files.size(file) > MOST_BYTES) {
                return false;
            }
            byte[] found = Files.readAllBytes(file);
            byte[] sound = new String(found, UTF_8)
                    .lines()
                    .filter(SOUND_LINE.asMatchPredicate())
                    .map(line -> line + "\n")
                    .collect(Collectors.joining())
                    .getBytes(UTF_8);
            if (!Arrays.equals(found, sound)) {
                OutputFiles.write(file, out -> out.write(sound));
            }
            return true;
        } catch (IOException | BadInputException unusable) {
            return false;
        }
    }
}
