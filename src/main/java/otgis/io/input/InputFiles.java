package otgis.io.input;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import otgis.error.BadInputException;
import otgis.numeric.Memory;

/** Takes a file's bytes into memory, or says why it cannot. */
public final class InputFiles {
    private static final long LARGEST_ARRAY = Integer.MAX_VALUE - 8;

    private InputFiles() {}

    public static byte[] read(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder, not a file");
        }
        try {
            // The bytes and what is decoded from them are held together.
            long size = Files.size(file);
            requireRoom(file.toString(), size, 2.0 * size);
            return Files.readAllBytes(file);
        } catch (NoSuchFileException e) {
            String place = file.isAbsolute() ? "" : " in " + Path.of("").toAbsolutePath();
            throw new BadInputException("there is no file " + file + place, e);
        } catch (IOException e) {
            throw new BadInputException("cannot read " + file + ": " + reason(e), e);
        }
    }

    /** Refuses, before the memory is taken, an array of too many entries or more bytes than the heap holds. */
    public static void requireRoom(String file, long entries, double bytes) {
        if (entries > LARGEST_ARRAY) {
            throw new BadInputException(file + " is too large: it has " + entries + " bytes or entries, and the limit"
                    + " is 2^31. Give a cost as a function, or use fewer points.");
        }
        Memory.require(bytes, file, "Use a smaller file");
    }

    /** The cause of a failure without the path, which the JDK often gives as the whole message. */
    public static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        String reason = failure instanceof FileSystemException known ? known.getReason() : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }

    public static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
