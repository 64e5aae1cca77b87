package otgis.io.picture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import javax.imageio.plugins.tiff.TIFFTag;

/** The whole-number tags of a TIFF's first picture, read and changed in the file's bytes. */
final class TiffDirectory {
    private static final int ENTRY_BYTES = 12;
    private static final int TYPE_OFFSET = 2;
    private static final int COUNT_OFFSET = 4;
    private static final int VALUE_OFFSET = 8;

    private final ByteBuffer bytes;
    private final Map<Integer, Integer> entryOfTag = new HashMap<>();

    /** @throws IndexOutOfBoundsException if the directory lies outside the file */
    TiffDirectory(byte[] file) {
        bytes = ByteBuffer.wrap(file).order(file[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int start = bytes.getInt(Integer.BYTES);
        for (int k = 0; k < bytes.getChar(start); k++) {
            int entry = start + Short.BYTES + k * ENTRY_BYTES;
            entryOfTag.put((int) bytes.getChar(entry), entry);
        }
    }

    /** A tag's first value. */
    int first(int tag, int ifAbsent) {
        Integer entry = entryOfTag.get(tag);
        if (entry == null || bytes.getInt(entry + COUNT_OFFSET) == 0) {
            return ifAbsent;
        }
        int place = valuesAt(entry);
        return switch (valueBytes(entry)) {
            case Byte.BYTES -> Byte.toUnsignedInt(bytes.get(place));
            case Short.BYTES -> bytes.getChar(place);
            default -> bytes.getInt(place);
        };
    }

    /** Changes each value of a tag of 16-bit values, if the file has the tag. */
    void change(int tag, IntUnaryOperator change) {
        Integer entry = entryOfTag.get(tag);
        for (int k = 0;
                entry != null && valueBytes(entry) == Short.BYTES && k < bytes.getInt(entry + COUNT_OFFSET);
                k++) {
            int place = valuesAt(entry) + k * Short.BYTES;
            bytes.putChar(place, (char) change.applyAsInt(bytes.getChar(place)));
        }
    }

    /** Gives a tag one small value, if the file has the tag. */
    void replace(int tag, int value) {
        Integer entry = entryOfTag.get(tag);
        if (entry != null) {
            bytes.putChar(entry + TYPE_OFFSET, (char) TIFFTag.TIFF_SHORT)
                    .putInt(entry + COUNT_OFFSET, 1)
                    .putChar(entry + VALUE_OFFSET, (char) value);
        }
    }

    private int valueBytes(int entry) {
        return TIFFTag.getSizeOfType(bytes.getChar(entry + TYPE_OFFSET));
    }

    /** Values that do not fit in the entry lie where it points. */
    private int valuesAt(int entry) {
        boolean inside = (long) valueBytes(entry) * bytes.getInt(entry + COUNT_OFFSET) <= Integer.BYTES;
        return inside ? entry + VALUE_OFFSET : bytes.getInt(entry + VALUE_OFFSET);
    }
}
