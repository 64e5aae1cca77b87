package otgis.cli.sweep;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import otgis.error.BadInputException;

/**
 * The file beside a sweep's table that says where the table came from and holds each run as one line. The table's own
 * layout has no room for that. A line counts once its line end is written, so a kill loses at most the last.
 */
final class SweepJournal implements AutoCloseable {
    // Unlike a channel, it survives the interrupt of Ctrl-C. It is the only handle, since closing any drops the lock.
    private final RandomAccessFile file;
    private final Path path;

    static Path beside(Path table) {
        return Path.of(table + ".journal");
    }

    SweepJournal(Path table) throws IOException {
        path = beside(table);
        Path folder = path.toAbsolutePath().getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        file = new RandomAccessFile(path.toFile(), "rw");
        if (isInUse()) {
            file.close();
            throw new BadInputException("another sweep is writing " + table);
        }
    }

    private boolean isInUse() {
        try {
            return file.getChannel().tryLock() == null;
        } catch (OverlappingFileLockException inThisJvm) {
            return true;
        } catch (IOException noLocksOnThisFileSystem) {
            return false;
        }
    }

    /** The whole lines. What is appended next takes the place of a torn one. */
    List<String> read() throws IOException {
        byte[] bytes = new byte[Math.toIntExact(file.length())];
        file.seek(0);
        file.readFully(bytes);
        String text = new String(bytes, US_ASCII);
        int end = text.lastIndexOf('\n') + 1;
        file.seek(end);
        return text.substring(0, end).lines().toList();
    }

    /** Whether a part of a line follows those that were read. */
    boolean isTorn() throws IOException {
        return file.getFilePointer() < file.length();
    }

    void clear() throws IOException {
        file.setLength(0);
    }

    void append(String line) throws IOException {
        file.write((line + "\n").getBytes(US_ASCII));
    }

    @Override
    public void close() throws IOException {
        boolean unused = file.length() == 0;
        file.close();
        if (unused) {
            Files.deleteIfExists(path);
        }
    }
}
