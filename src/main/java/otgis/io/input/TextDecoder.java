package otgis.io.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static otgis.io.input.InputFiles.startsWith;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;

/** Finds a text's encoding from its bytes, and unifies its line ends. */
public final class TextDecoder {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final int SAMPLE_BYTES = 4096;
    private static final int TAR_MAGIC_OFFSET = 257;
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char DOS_END_OF_FILE = 0x1A;

    private TextDecoder() {}

    public static String decode(String file, byte[] bytes, @Nullable Charset given, Consumer<String> notes) {
        refuseKnownBinary(file, bytes);
        Charset charset = given != null ? given : wideCharset(bytes);
        int broken = firstBrokenByte(bytes, charset == null ? UTF_8 : charset);
        String text;
        if (broken < 0) {
            text = new String(bytes, charset == null ? UTF_8 : charset);
        } else if (charset != null) {
            throw new BadInputException(place(file, bytes, broken, charset) + ": this is not " + charset + " text");
        } else {
            text = decodeMixed(bytes);
            notes.accept(place(file, bytes, broken, UTF_8) + ": not UTF-8, so read as Windows-1252");
        }
        return clean(file, text);
    }

    private static void refuseKnownBinary(String file, byte[] bytes) {
        if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new BadInputException(file + " is a workbook or an archive, not text. Save the sheet as CSV, or"
                    + " take the file out of the archive.");
        }
        if (startsWith(bytes, 0x1F, 0x8B)) {
            throw new BadInputException(file + " is compressed with gzip. Unpack it first.");
        }
        if (startsWith(bytes, '7', 'z', 0xBC, 0xAF)
                || startsWith(bytes, 'R', 'a', 'r', '!', 0x1A)
                || startsWith(bytes, 0xFD, '7', 'z', 'X', 'Z')
                || startsWith(bytes, 0x28, 0xB5, 0x2F, 0xFD)
                || startsWith(bytes, 'B', 'Z', 'h', '9', '1', 'A', 'Y')
                || isTar(bytes)) {
            throw new BadInputException(
                    file + " is packed with 7-Zip, RAR, xz, Zstandard, bzip2 or tar. Unpack it first.");
        }
        if (startsWith(bytes, 'P', 'A', 'R', '1', 0x15)) {
            throw new BadInputException(file + " is a Parquet file. Save the table as CSV.");
        }
        if (startsWith(bytes, 0x89, 'P', 'N', 'G') || startsWith(bytes, 0xFF, 0xD8, 0xFF)) {
            throw new BadInputException(file + " is a picture, not text. readImage reads pictures.");
        }
    }

    private static boolean isTar(byte[] bytes) {
        return bytes.length > TAR_MAGIC_OFFSET
                && bytes[TAR_MAGIC_OFFSET - 1] == 0
                && startsWith(
                        Arrays.copyOfRange(bytes, TAR_MAGIC_OFFSET, TAR_MAGIC_OFFSET + 5), 'u', 's', 't', 'a', 'r');
    }

    /** UTF-16 or UTF-32, known by the byte-order mark or by the zero bytes that pad ASCII characters. */
    private static @Nullable Charset wideCharset(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        }
        int pairs = Math.min(bytes.length, SAMPLE_BYTES) / 2;
        int lowFirst = 0;
        int highFirst = 0;
        for (int i = 0; i < pairs; i++) {
            lowFirst += bytes[2 * i] != 0 && bytes[2 * i + 1] == 0 ? 1 : 0;
            highFirst += bytes[2 * i] == 0 && bytes[2 * i + 1] != 0 ? 1 : 0;
        }
        if (startsWith(bytes, 0xFE, 0xFF) || highFirst > pairs / 3 + lowFirst) {
            return UTF_16BE;
        }
        return startsWith(bytes, 0xFF, 0xFE) || lowFirst > pairs / 3 + highFirst ? UTF_16LE : null;
    }

    private static int firstBrokenByte(byte[] bytes, Charset charset) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer scratch = CharBuffer.allocate(SAMPLE_BYTES);
        CoderResult result = CoderResult.OVERFLOW;
        while (result.isOverflow()) {
            result = decoder.decode(in, scratch.clear(), true);
        }
        return result.isError() ? in.position() : -1;
    }

    /** Keeps whatever is valid UTF-8, since a file edited on two systems holds both encodings. */
    private static String decodeMixed(byte[] bytes) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        while (decoder.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, WESTERN));
        }
        return out.flip().toString();
    }

    private static String place(String file, byte[] bytes, int offset, Charset charset) {
        String before = unifyLineEnds(new String(Arrays.copyOf(bytes, offset), charset));
        return file + ", line " + (1 + before.chars().filter(c -> c == '\n').count());
    }

    private static String clean(String file, String decoded) {
        // Files joined end to end carry a mark at each seam.
        String text = unifyLineEnds(decoded.replace(String.valueOf(BYTE_ORDER_MARK), ""));
        int end = text.length();
        while (end > 0 && (text.charAt(end - 1) == DOS_END_OF_FILE || text.charAt(end - 1) == 0)) {
            end--;
        }
        long controls = text.chars()
                .limit(Math.min(end, SAMPLE_BYTES))
                .filter(c -> c < '\t' || (c > '\r' && c < DOS_END_OF_FILE))
                .count();
        if (controls > 2 + Math.min(end, SAMPLE_BYTES) / 20) {
            throw new BadInputException(file + " holds binary data, not text");
        }
        return text.substring(0, end);
    }

    /** A CR LF that was written in text mode on Windows has become CR CR LF, and is still one line end. */
    private static String unifyLineEnds(String text) {
        return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
    }
}
