package otgis.io.format;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import otgis.error.BadInputException;
import otgis.io.input.InputFiles;

/** Unpacks gzip within the memory limit. */
final class Gzip {
    private static final int BUFFER_BYTES = 1 << 16;

    private Gzip() {}

    static boolean isPacked(byte[] bytes) {
        return InputFiles.startsWith(bytes, 0x1F, 0x8B);
    }

    /** The size that gzip records is not to be trusted and wraps at 4 GB, so a first pass counts and keeps nothing. */
    static byte[] unpack(String file, byte[] packed) {
        try {
            long size = 0;
            try (InputStream in = open(packed)) {
                byte[] buffer = new byte[BUFFER_BYTES];
                for (int read = in.read(buffer); read >= 0 && size <= Integer.MAX_VALUE; read = in.read(buffer)) {
                    size += read;
                }
            }
            InputFiles.requireRoom(file + ", once unpacked,", size, packed.length + 2.0 * size);
            byte[] bytes = new byte[(int) size];
            try (InputStream in = open(packed)) {
                in.readNBytes(bytes, 0, bytes.length);
            }
            return bytes;
        } catch (IOException e) {
            throw new BadInputException(
                    file + " is a damaged gzip file: "
                            + (e instanceof EOFException ? "it is cut short" : InputFiles.reason(e)),
                    e);
        }
    }

    private static InputStream open(byte[] packed) throws IOException {
        return new GZIPInputStream(new ByteArrayInputStream(packed), BUFFER_BYTES);
    }
}
