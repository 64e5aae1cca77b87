package otgis.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import otgis.error.BadInputException;
import otgis.io.input.InputFiles;

/**
 * Writes a file whole or not at all. The content goes to a draft beside the target, which then takes the target's
 * place in one step. A replaced file keeps its permissions, a symbolic link stays a link, and missing folders are made.
 * Pipes and devices such as {@code /dev/stdout} cannot be replaced, and are written directly.
 */
public final class OutputFiles {
    private static final int MOST_LINKS = 40;
    private static final Pattern DESCRIPTOR = Pattern.compile("/dev/std(out|err)|/(dev|proc/[^/]+)/fd/\\d+");
    private static final Set<Path> DRAFTS = ConcurrentHashMap.newKeySet();

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> DRAFTS.forEach(OutputFiles::discard)));
        } catch (IllegalStateException alreadyShuttingDown) {
            // The first write comes from a shutdown hook, which the JVM lets finish.
        }
    }

    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes the bytes. There is no need to close the stream, and no harm in it. */
        void writeTo(OutputStream out) throws IOException;
    }

    private OutputFiles() {}

    /** Writes text as UTF-8. */
    public static void write(Path file, String text) {
        write(file, out -> out.write(text.getBytes(UTF_8)));
    }

    /**
     * Writes bytes. If {@code content} throws, the file stays as it was.
     *
     * @throws BadInputException if the file cannot be written
     */
    public static void write(Path file, Content content) {
        try {
            Path target = checkedTarget(file);
            String name = target.toString();
            if (name.equals("/dev/stdout") || name.equals("/dev/stderr")) {
                // A second handle on a redirected stream would have its own position, and overwrite other output.
                fill(name.equals("/dev/stdout") ? System.out : System.err, content);
            } else if (isStream(target)) {
                try (OutputStream out = Files.newOutputStream(target, WRITE, APPEND)) {
                    fill(out, content);
                }
            } else {
                replace(target, content);
            }
        } catch (IOException e) {
            throw refusal(file, e);
        } catch (UncheckedIOException e) {
            throw refusal(file, Objects.requireNonNull(e.getCause()));
        }
    }

    /**
     * Fails now if a later write plainly would, so that a long computation is not lost to a mistyped path.
     *
     * @throws BadInputException if the file cannot be written
     */
    public static void requireWritable(Path file) {
        try {
            checkedTarget(file);
        } catch (IOException e) {
            throw refusal(file, e);
        }
    }

    private static Path checkedTarget(Path file) throws IOException {
        Path target = followLinks(file.toAbsolutePath());
        if (Files.isDirectory(target)) {
            throw new FileSystemException(null, null, "it is a folder");
        }
        if (isStream(target)) {
            return target;
        }
        Path folder = target.getParent();
        while (folder != null && !Files.exists(folder)) {
            folder = folder.getParent();
        }
        if (folder == null || !Files.isDirectory(folder)) {
            throw new FileSystemException(
                    null, null, (folder == null ? target.getRoot() : folder) + " is not a folder");
        }
        if (!Files.isWritable(folder) || (Files.exists(target) && !Files.isWritable(target))) {
            throw new AccessDeniedException(target.toString());
        }
        return target;
    }

    /** Unlike {@code toRealPath}, this follows a link to a file that does not exist yet. */
    private static Path followLinks(Path file) throws IOException {
        Path target = file;
        for (int links = 0; Files.isSymbolicLink(target) && !isDescriptor(target); links++) {
            if (links == MOST_LINKS) {
                throw new FileSystemException(null, null, "its symbolic links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    private static boolean isDescriptor(Path target) {
        return DESCRIPTOR.matcher(target.toString()).matches();
    }

    private static boolean isStream(Path target) {
        return isDescriptor(target) || (Files.exists(target) && !Files.isRegularFile(target));
    }

    private static void replace(Path target, Content content) throws IOException {
        Path folder = target.getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        // Files.createTempFile would ignore the umask and leave the result readable by its owner alone.
        long tag = ThreadLocalRandom.current().nextLong();
        Path draft = target.resolveSibling(".otgis-" + Long.toHexString(tag) + ".tmp");
        DRAFTS.add(draft);
        // An interrupted solve still saves how far it came, and a pending interrupt would close the channel.
        boolean interrupted = Thread.interrupted();
        try {
            try (FileChannel channel = FileChannel.open(draft, CREATE_NEW, WRITE)) {
                copyPermissions(target, draft);
                fill(Channels.newOutputStream(channel), content);
                channel.force(false);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            discard(draft);
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static void copyPermissions(Path target, Path draft) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (view != null && Files.exists(target)) {
            var wanted = Files.getPosixFilePermissions(target);
            if (!wanted.equals(view.readAttributes().permissions())) {
                view.setPermissions(wanted);
            }
        }
    }

    private static void fill(OutputStream sink, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(sink) {
            @Override
            public void close() throws IOException {
                flush();
            }
        }) {
            content.writeTo(out);
        }
    }

    private static void discard(Path draft) {
        draft.toFile().delete();
        DRAFTS.remove(draft);
    }

    private static BadInputException refusal(Path file, IOException cause) {
        return new BadInputException("cannot write " + file + ": " + InputFiles.reason(cause), cause);
    }
}
