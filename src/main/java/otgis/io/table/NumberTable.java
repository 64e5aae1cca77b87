package otgis.io.table;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import otgis.error.BadInputException;
import otgis.io.cell.Cells;
import otgis.io.cell.NumberStyle;
import otgis.io.cell.Row;
import otgis.io.format.NumberArray;
import otgis.io.format.TableContent;
import otgis.io.format.TableFiles;
import otgis.io.input.InputFiles;
import otgis.io.input.ReadSettings;

/** Columns of numbers, from a table of cells or from a NumPy array. */
public abstract class NumberTable {
    private final String file;

    private NumberTable(String file) {
        this.file = file;
    }

    /**
     * The one table of a file in any format.
     *
     * @param familiar whether a row holds the column names that the reader hopes for
     */
    public static NumberTable read(Path file, ReadSettings options, Predicate<List<String>> familiar) {
        TableContent content = TableFiles.one(file, options);
        return content instanceof NumberArray array
                ? new OfArray(array.name(), array.values())
                : new OfText(new Table(TableFiles.rows(content), options, familiar));
    }

    /** One name for each column, empty where there is none. */
    public abstract List<String> names();

    /** Whether the column is meant to hold numbers, as opposed to labels or nothing. */
    public abstract boolean isNumeric(int column);

    public abstract boolean isEmpty(int column);

    /** The chosen columns, free of NaN. */
    public abstract DMatrixRMaj numbers(int... columns);

    /** Where an entry stands in the file, for a message. */
    public abstract String place(int row, int column);

    /** What otgis said of the file if it wrote it: the words after the stamp's version, or an empty list. */
    public abstract List<String> stamp();

    public String file() {
        return file;
    }

    public boolean hasHeader() {
        return names().stream().anyMatch(name -> !name.isEmpty());
    }

    public IntStream columns() {
        return IntStream.range(0, names().size());
    }

    /** Finds a column by its number from 1 or by its name, in any case. */
    public int column(Object wanted) {
        return ColumnNames.find(file, names(), wanted);
    }

    /** Such as "'x' and 'y'" or "column 3". */
    public String describe(int... columns) {
        return ColumnNames.describe(names(), columns);
    }

    private static final class OfText extends NumberTable {
        private final Table table;
        private final List<String> stamp;
        private final boolean[] numeric;
        private final boolean[] filled;

        OfText(Table table) {
            super(table.file());
            this.table = table;
            stamp = FormatStamp.details(table);
            table.notePassedOver(FormatStamp::isStamp);
            numeric = new boolean[table.names().size()];
            filled = new boolean[numeric.length];
            table.rows()
                    .takeWhile(row -> IntStream.range(0, numeric.length).anyMatch(i -> !numeric[i]))
                    .forEach(this::survey);
        }

        private void survey(Row row) {
            for (int column = 0; column < numeric.length; column++) {
                if (!numeric[column]) {
                    String cell = row.cell(column);
                    filled[column] |= !cell.isEmpty();
                    numeric[column] = Cells.isNumber(cell) || (Cells.isSpoiltNumber(cell) && !Cells.isMissing(cell));
                }
            }
        }

        @Override
        public List<String> names() {
            return table.names();
        }

        @Override
        public boolean isNumeric(int column) {
            return numeric[column];
        }

        @Override
        public boolean isEmpty(int column) {
            return !filled[column];
        }

        @Override
        public DMatrixRMaj numbers(int... columns) {
            long entries = (long) table.rowCount() * columns.length;
            InputFiles.requireRoom(file(), entries, (double) Double.BYTES * entries);
            NumberStyle style = table.style(columns);
            DMatrixRMaj matrix = new DMatrixRMaj(table.rowCount(), columns.length);
            int next = 0;
            for (Row row : (Iterable<Row>) table.rows()::iterator) {
                for (int column : columns) {
                    matrix.data[next++] = table.number(row, column, style);
                }
            }
            return matrix;
        }

        @Override
        public String place(int row, int column) {
            return table.place(table.rows().skip(row).findFirst().orElseThrow(), column);
        }

        @Override
        public List<String> stamp() {
            return stamp;
        }
    }

    private static final class OfArray extends NumberTable {
        private final DMatrixRMaj array;

        OfArray(String file, DMatrixRMaj array) {
            super(file);
            this.array = array;
        }

        @Override
        public List<String> names() {
            return Collections.nCopies(array.numCols, "");
        }

        @Override
        public boolean isNumeric(int column) {
            return true;
        }

        @Override
        public boolean isEmpty(int column) {
            return false;
        }

        @Override
        public DMatrixRMaj numbers(int... columns) {
            boolean whole = Arrays.equals(columns, columns().toArray());
            DMatrixRMaj matrix = whole ? array : new DMatrixRMaj(array.numRows, columns.length);
            for (int row = 0; row < array.numRows; row++) {
                for (int k = 0; k < columns.length; k++) {
                    double value = array.get(row, columns[k]);
                    if (Double.isNaN(value)) {
                        throw new BadInputException(place(row, columns[k]) + ": NaN is not a number");
                    }
                    matrix.set(row, k, value);
                }
            }
            return matrix;
        }

        @Override
        public String place(int row, int column) {
            return file() + ", entry [" + row + (array.numCols == 1 ? "" : ", " + column) + "]";
        }

        @Override
        public List<String> stamp() {
            return List.of();
        }
    }
}
