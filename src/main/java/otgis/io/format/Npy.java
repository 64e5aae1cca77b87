package otgis.io.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import otgis.error.BadInputException;
import otgis.io.cell.Cells;
import otgis.io.cell.Dates;
import otgis.io.input.HalfFloat;
import otgis.io.input.InputFiles;

/** NumPy's array format: a magic string, a header that is a Python dictionary, and the bare entries. */
public final class Npy {
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)([^'\"]*)['\"]");
    private static final Pattern FORTRAN_ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*True");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\dL,\\s]*)\\)");
    private static final Pattern EXTENT = Pattern.compile("\\d{1,18}");
    private static final List<String> REAL_TYPES =
            List.of("f8", "f4", "f2", "i8", "i4", "i2", "i1", "u8", "u4", "u2", "u1", "b1");
    private static final Pattern TEXT_TYPE = Pattern.compile("[US]\\d{1,6}");
    private static final Map<String, ChronoUnit> DATE_TYPES = Map.of(
            "M8[D]",
            ChronoUnit.DAYS,
            "M8[h]",
            ChronoUnit.HOURS,
            "M8[m]",
            ChronoUnit.MINUTES,
            "M8[s]",
            ChronoUnit.SECONDS,
            "M8[ms]",
            ChronoUnit.MILLIS,
            "M8[us]",
            ChronoUnit.MICROS,
            "M8[ns]",
            ChronoUnit.NANOS);
    private static final int ALIGNMENT = 64;

    private final String file;
    private final ByteBuffer entries;
    private final String code;
    private final long[] shape;
    private final boolean byColumn;

    /** Reads the header. The entries are checked when they are asked for, so an archive may hold others of any kind. */
    Npy(String file, byte[] bytes) {
        if (!isArray(bytes)) {
            throw new BadInputException(file + " is not a NumPy array");
        }
        this.file = file;
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        String header = header(file, in);
        Matcher type = TYPE.matcher(header);
        boolean typed = type.find();
        code = typed ? type.group(2) : "";
        entries = in.slice().order(typed && type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        shape = shape(file, header);
        byColumn = FORTRAN_ORDER.matcher(header).find();
    }

    static boolean isArray(byte[] bytes) {
        return InputFiles.startsWith(bytes, 0x93, 'N', 'U', 'M', 'P', 'Y');
    }

    long rows() {
        return shape.length > 0 ? shape[0] : 1;
    }

    boolean isVector() {
        return shape.length == 1;
    }

    /** An array of one dimension becomes a column. */
    NumberArray numbers() {
        if (!REAL_TYPES.contains(code)) {
            throw notNumbers();
        }
        int columns = checkedColumns();
        InputFiles.requireRoom(file, rows() * columns, entries.limit() + (double) Double.BYTES * rows() * columns);
        DMatrixRMaj matrix = new DMatrixRMaj((int) rows(), columns);
        entries.rewind();
        for (int k = 0; k < matrix.data.length; k++) {
            matrix.data[byColumn ? k % matrix.numRows * matrix.numCols + k / matrix.numRows : k] = next(entries, code);
        }
        return new NumberArray(file, matrix);
    }

    /** The number of columns, once the shape is known to be that of a table and to fit the bytes. */
    int checkedColumns() {
        if (shape.length > 2) {
            String extents = Arrays.toString(shape).replace('[', '(').replace(']', ')');
            throw new BadInputException(file + " holds an array of shape " + extents + ", and at most two"
                    + " dimensions can be read. Save array.reshape(len(array), -1).");
        }
        long columns = shape.length > 1 ? shape[1] : 1;
        double expected = (double) rows() * columns * entryBytes();
        if (expected != entries.limit()) {
            throw new BadInputException(
                    file + " has " + entries.limit() + " bytes of entries where its header promises " + (long) expected
                            + ": it is cut short, or holds more than one array");
        }
        if (expected == 0) {
            throw new BadInputException(file + " holds an empty array");
        }
        return (int) columns;
    }

    /** One row as cells of a table, which may also be text or dates. */
    List<Object> cells(int row) {
        int columns = checkedColumns();
        int size = entryBytes();
        List<Object> cells = new ArrayList<>();
        for (int column = 0; column < columns; column++) {
            entries.position(size * (byColumn ? column * (int) rows() + row : row * columns + column));
            cells.add(nextCell(size));
        }
        return cells;
    }

    private Object nextCell(int size) {
        // A double would round the last digits of a seed or of a time in nanoseconds.
        if (code.equals("i8")) {
            return new StoredRows.Numeral(Long.toString(entries.getLong()));
        }
        if (code.equals("u8")) {
            return new StoredRows.Numeral(Long.toUnsignedString(entries.getLong()));
        }
        if (REAL_TYPES.contains(code)) {
            return StoredRows.Numeral.of(next(entries, code));
        }
        ChronoUnit tick = DATE_TYPES.get(code);
        if (tick != null) {
            long ticks = entries.getLong();
            try {
                return ticks == Long.MIN_VALUE
                        ? ""
                        : Dates.text(LocalDate.EPOCH.atStartOfDay().plus(ticks, tick));
            } catch (DateTimeException | ArithmeticException e) {
                throw new BadInputException(file + " holds a date beyond any calendar", e);
            }
        }
        byte[] text = new byte[size];
        entries.get(text);
        String wide = entries.order() == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE";
        return new String(text, code.startsWith("U") ? Charset.forName(wide) : ISO_8859_1).replace("\0", "");
    }

    private int entryBytes() {
        if (DATE_TYPES.containsKey(code)) {
            return Long.BYTES;
        }
        if (!REAL_TYPES.contains(code) && !TEXT_TYPE.matcher(code).matches()) {
            throw notNumbers();
        }
        return Integer.parseInt(code.substring(1)) * (code.startsWith("U") ? Integer.BYTES : 1);
    }

    private BadInputException notNumbers() {
        return new BadInputException(file + " holds " + (code.isEmpty() ? "records" : "the dtype " + Cells.quote(code))
                + ", not real numbers. Save array.astype(float).");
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

    private static String header(String file, ByteBuffer in) {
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

    private static long[] shape(String file, String header) {
        Matcher shape = SHAPE.matcher(header);
        if (!shape.find()) {
            throw damaged(file);
        }
        return EXTENT.matcher(shape.group(1))
                .results()
                .mapToLong(extent -> Long.parseLong(extent.group()))
                .toArray();
    }

    private static double next(ByteBuffer in, String code) {
        return switch (code) {
            case "f8" -> in.getDouble();
            case "f4" -> in.getFloat();
            case "f2" -> HalfFloat.toDouble(in.getShort());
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

    private static BadInputException damaged(String file) {
        return new BadInputException(file + " starts as a NumPy array, but its header is damaged");
    }
}
