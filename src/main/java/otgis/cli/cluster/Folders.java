package otgis.cli.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** What folders hold, in the order of the names. */
final class Folders {
    private Folders() {}

    /** Nothing if there is no such folder. */
    static List<Path> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        }
    }

    /** The file or folder itself, and all below it. */
    static List<Path> walk(Path start) throws IOException {
        try (Stream<Path> entries = Files.walk(start, FileVisitOption.FOLLOW_LINKS)) {
            return entries.sorted().toList();
        } catch (UncheckedIOException unreadable) {
            throw Objects.requireNonNull(unreadable.getCause());
        }
    }
}
