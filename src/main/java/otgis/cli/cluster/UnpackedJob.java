package otgis.cli.cluster;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;

/** A {@link JobArchive} on an executor. The user's files lie under their whole paths, so each keeps its place. */
public final class UnpackedJob {
    private final Path folder;
    private final Path files;

    public UnpackedJob(Path unpacked) throws IOException {
        folder = unpacked.toRealPath();
        files = folder.resolve(JobArchive.FILES);
    }

    /** The name in the archive of a path of the user's machine. */
    public static String place(Path original) {
        return StreamSupport.stream(original.toAbsolutePath().normalize().spliterator(), false)
                .map(Path::toString)
                .collect(Collectors.joining("/"));
    }

    public String description() throws IOException {
        return Files.readString(folder.resolve(JobArchive.DESCRIPTION));
    }

    public List<String> classPath() throws IOException {
        return Folders.list(folder.resolve(JobArchive.ADDED_CLASSES)).stream()
                .map(Path::toString)
                .toList();
    }

    public boolean hasFiles() {
        return Files.isDirectory(files);
    }

    /** The copy of a folder. It is made if nothing in it was sent, since a path may lead through it. */
    public Path copyOf(String place) throws IOException {
        return Files.createDirectories(files.resolve(place));
    }

    /** Java cannot change its working folder, so links in it lead relative paths to the copies. */
    public void showInWorkingFolder(String placeOfOriginal) throws IOException {
        for (Path copy : Folders.list(files.resolve(placeOfOriginal))) {
            Path link = Path.of("").resolve(copy.getFileName());
            try {
                // In Spark's local mode this is the user's own folder, which has the originals.
                if (!Files.exists(link)) {
                    Files.createSymbolicLink(link, copy);
                }
            } catch (FileAlreadyExistsException brokenLink) {
                // It is not ours to replace.
            }
        }
    }

    /** A message that names the user's files, and not their copies. */
    public String withOriginalPaths(String message) {
        return message.replace(files + File.separator, File.separator);
    }
}
