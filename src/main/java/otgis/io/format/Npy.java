package otgis.io.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import otgis.error.BadInputException;
import otgis.io.input.InputFiles;

/** NumPy's array format: a magic string, a header that is a Python dictionary, and the bare entries. */
public final class Npy {
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)([^'\"]*)['\"]");
    private static final Pattern FORTRAN_ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*True");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\dL,\\s]*)\\)");
    private static final Pattern EXTENT = Pattern.compile("\\d{1,18}");
    private static final List<String> REAL_TYPES =
            List.of("f8", "f4", "f2", "i8", "i4", "i2", "i1", "u8", "u4", "u2", "u1", "b1");
    private static final int ALIGNMENT = 64;

    private Npy() {}

    static boolean isArray(byte[] bytes) {
        return InputFiles.startsWith(bytes, 0x93, 'N', 'U', 'M', 'P', 'Y');
    }

    /** An array of one dimension becomes a column. */
    public static DMatrixRMaj read(Path file, byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        String header = header(file, in);
        Matcher type = TYPE.matcher(header);
        boolean typed = type.find();
        if (!typed || !REAL_TYPES.contains(type.group(2))) {
            throw new BadInputException(
                    file + " holds " + (typed ? "the dtype " + Cells.quote(type.group(2)) : "records")
                            + ", not real numbers. Save array.astype(float).");
        }
        String code = type.group(2);
        long[] shape = shape(file, header);
        long rows = shape.length > 0 ? shape[0] : 1;
        long columns = shape.length > 1 ? shape[1] : 1;
        double expected = (double) rows * columns * (code.charAt(1) - '0');
        if (expected != in.remaining()) {
            throw new BadInputException(file + " has " + in.remaining() + " bytes of entries where its header promises "
                    + (long) expected + ": it is cut short, or holds more than one array");
        }
        if (expected == 0) {
            throw new BadInputException(file + " holds an empty array");
        }
        InputFiles.requireRoom(file, rows * columns, bytes.length + (double) Double.BYTES * rows * columns);
        in.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        DMatrixRMaj matrix = new DMatrixRMaj((int) rows, (int) columns);
        boolean byColumn = FORTRAN_ORDER.matcher(header).find();
        for (int k = 0; k < matrix.data.length; k++) {
            matrix.data[byColumn ? k % matrix.numRows * matrix.numCols + k / matrix.numRows : k] = next(in, code);
        }
        return matrix;
    }

    /** Writes doubles in row order. The shape has one extent or two; a single extent is one row long. */
    public static void write(OutputStream out, IntFunction<double[]> row, int... shape) throws IOException {
        String extents = shape.length == 1 ? shape[0] + "," : shape[0] + ", " + shape[1];
        String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + extents + "), }";
        // The magic string, the version and the length take ten bytes, and the header ends in a line feed.
        header += " ".repeat(Math.floorMod(-(10 + header.length() + 1), ALIGNMENT)) + "\n";
        out.write(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, (byte) header.length(), 0});
        out.write(header.getBytes(ISO_8859_1));
        ByteBuffer entry = ByteBuffer.allocate(Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < (shape.length == 1 ? 1 : shape[0]); i++) {
            for (double value : row.apply(i)) {
                out.write(entry.putDouble(0, value).array());
            }
        }
    }

    private static String header(Path file, ByteBuffer in) {
        if (in.limit() < 12) {
            throw damaged(file);
        }
        int version = in.get(6);
        if (version < 1 || version > 3) {
            throw new BadInputException(file + " is in version " + version + " of the .npy format; 1 to 3 are known");
        }
        in.position(8);
        int length = version == 1 ? Short.toUnsignedInt(in.getShort()) : in.getInt();
        if (length < 0 || length > in.remaining()) {
            throw damaged(file);
        }
        byte[] header = new byte[length];
        in.get(header);
        return new String(header, ISO_8859_1);
    }

    private static long[] shape(Path file, String header) {
        Matcher shape = SHAPE.matcher(header);
        if (!shape.find()) {
            throw damaged(file);
        }
        long[] extents = EXTENT.matcher(shape.group(1))
                .results()
                .mapToLong(extent -> Long.parseLong(extent.group()))
                .toArray();
        if (extents.length > 2) {
            throw new BadInputException(file + " holds an array of shape (" + shape.group(1) + "), and at most two"
                    + " dimensions can be read. Save array.reshape(len(array), -1).");
        }
        return extents;
    }

    private static double next(ByteBuffer in, String code) {
        return switch (code) {
            case "f8" -> in.getDouble();
            case "f4" -> in.getFloat();
            case "f2" -> half(in.getShort());
            case "i8" -> (double) in.getLong();
            case "i4" -> in.getInt();
            case "i2" -> in.getShort();
            case "i1" -> in.get();
            case "u8" -> unsigned(in.getLong());
            case "u4" -> (double) Integer.toUnsignedLong(in.getInt());
            case "u2" -> Short.toUnsignedInt(in.getShort());
            default -> Byte.toUnsignedInt(in.get());
        };
    }

    /** The lowest bit is kept through the halving so that the result rounds correctly. */
    private static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
    }

    /** IEEE 754 binary16: a sign, five bits of exponent and ten of fraction. */
    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1F;
        int fraction = bits & 0x3FF;
        double size;
        if (exponent == 0x1F) {
            size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        } else {
            size = Math.scalb((double) (exponent == 0 ? fraction : fraction + 0x400), Math.max(exponent, 1) - 25);
        }
        return bits < 0 ? -size : size;
    }

    private static BadInputException damaged(Path file) {
        return new BadInputException(file + " starts as a NumPy array, but its header is damaged");
    }
}
