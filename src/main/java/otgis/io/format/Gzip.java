package otgis.io.format;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.io.input.InputFiles;

/**
 * Unpacks gzip within the memory limit. A file may hold several members, one after another. The JDK's reader stops in
 * silence at a later member whose header is damaged, so each member is opened here by itself.
 */
final class Gzip {
    private static final int BUFFER_BYTES = 1 << 16;

    /** A member's header and checksum alone are this long, so anything shorter is cut off. */
    private static final int SHORTEST_MEMBER = 18;

    private Gzip() {}

    static boolean isPacked(byte[] bytes) {
        return InputFiles.startsWith(bytes, 0x1F, 0x8B);
    }

    /** The size that gzip records is not to be trusted and wraps at 4 GB, so a first pass counts and keeps nothing. */
    static byte[] unpack(String file, byte[] packed) {
        long size = readMembers(file, packed, null);
        InputFiles.requireRoom(file + ", once unpacked,", size, packed.length + 2.0 * size);
        ByteBuffer bytes = ByteBuffer.allocate((int) size);
        readMembers(file, packed, bytes);
        return bytes.array();
    }

    /** Returns the number of unpacked bytes, and stops counting once no array could hold them. */
    private static long readMembers(String file, byte[] packed, @Nullable ByteBuffer into) {
        ByteArrayInputStream rest = new ByteArrayInputStream(packed);
        byte[] buffer = new byte[BUFFER_BYTES];
        long size = 0;
        while (size <= Integer.MAX_VALUE && !isPadding(packed, packed.length - rest.available())) {
            boolean tooShort = rest.available() < SHORTEST_MEMBER;
            try (GzipCompressorInputStream in = new GzipCompressorInputStream(rest)) {
                for (int read = in.read(buffer); read >= 0 && size <= Integer.MAX_VALUE; read = in.read(buffer)) {
                    size += read;
                    if (into != null) {
                        into.put(buffer, 0, read);
                    }
                }
            } catch (IOException e) {
                boolean cutShort = tooShort || e instanceof EOFException;
                throw new BadInputException(
                        file + " is a damaged gzip file: " + (cutShort ? "it is cut short" : InputFiles.reason(e)), e);
            }
        }
        return size;
    }

    /** Tapes fill their last block with zeros, and some downloads end in a line feed. */
    private static boolean isPadding(byte[] packed, int from) {
        return IntStream.range(from, packed.length)
                .allMatch(i -> packed[i] == 0 || packed[i] == '\n' || packed[i] == '\r');
    }
}
