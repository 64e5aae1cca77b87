package otgis.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import otgis.error.BadInputException;
import otgis.io.chain.ChainReader;
import otgis.io.format.Npy;
import otgis.io.picture.PictureReader;
import otgis.io.table.FormatStamp;
import otgis.measure.Measure;
import otgis.pricing.Hedge;
import otgis.pricing.MarketModel;
import otgis.pricing.OptionChain;
import otgis.result.Plan;

/**
 * Reads and saves data. Readers know a workbook, JSON, a NumPy array, gzip and ZIP by their content, and take anything
 * else as a text table, whose encoding, separator, decimal mark and header they detect. {@code save} writes a NumPy array if the name ends in
 * {@code .npy}, and otherwise CSV that reads back to the last bit. Every method throws {@link BadInputException} with
 * the file, line and column of what it cannot accept.
 */
public final class DataFiles {
    private DataFiles() {}

    /** A table of coordinates and a weight, or of samples. The masses stay as given. */
    public static Measure readMeasure(Path file, ReadOptions options) {
        return MeasureFile.read(file, options.settings());
    }

    public static Measure readMeasure(Path file) {
        return readMeasure(file, ReadOptions.defaults());
    }

    /** A table of numbers, in which INF is allowed. It also reads a saved plan. */
    public static DMatrixRMaj readMatrix(Path file, ReadOptions options) {
        return MatrixReader.matrix("readMatrix", file, options.settings());
    }

    public static DMatrixRMaj readMatrix(Path file) {
        return readMatrix(file, ReadOptions.defaults());
    }

    /** One row or one column of numbers. */
    public static double[] readArray(Path file, ReadOptions options) {
        return MatrixReader.array(file, options.settings());
    }

    public static double[] readArray(Path file) {
        return readArray(file, ReadOptions.defaults());
    }

    /** A picture as a probability measure on the unit square. Dark is mass; x runs to the right and y upwards. */
    public static Measure readImage(Path file, ReadOptions options) {
        return PictureReader.read(file, options.settings());
    }

    public static Measure readImage(Path file) {
        return readImage(file, ReadOptions.defaults());
    }

    /** Option quotes in a vendor's layout, or as a table of expiry, strike, type, bid and ask. */
    public static OptionChain readOptionChain(List<Path> files, ReadOptions options) {
        return ChainReader.read(files, options.settings());
    }

    public static OptionChain readOptionChain(Path... files) {
        return readOptionChain(List.of(files), ReadOptions.defaults());
    }

    /**
     * The rows of a table of text and numbers, each by its columns' names and without its empty cells. Numbers are written plainly,
     * with a decimal point.
     *
     * @param columns the names that the table may have, in any case and with any spaces or underscores. Any other is refused
     */
    public static List<Map<String, String>> readTable(Path file, List<String> columns, ReadOptions options) {
        options.settings().allow("readTable");
        return NamedTable.read(file, columns, options.settings()::note);
    }

    public static List<Map<String, String>> readTable(Path file, List<String> columns) {
        return readTable(file, columns, ReadOptions.defaults());
    }

    /** A hedge that {@link #save(Hedge, Path)} wrote. */
    public static Hedge readHedge(Path file, ReadOptions options) {
        return HedgeFile.read(file, options.settings());
    }

    public static Hedge readHedge(Path file) {
        return readHedge(file, ReadOptions.defaults());
    }

    /** A model that {@link #save(MarketModel, Path)} wrote. It prices and samples to the same bits as the one that was saved. */
    public static MarketModel readModel(Path file) {
        return ModelFile.read(file);
    }

    /** Saves a model as JSON. */
    public static void save(MarketModel model, Path file) {
        ModelFile.save(model, file);
    }

    /** Saves a row for each point: its coordinates, then its weight. */
    public static void save(Measure measure, Path file) {
        if (isArray(file)) {
            int width = measure.getSupport().getDimension() + 1;
            OutputFiles.write(file, out -> Npy.write(out, i -> MeasureFile.row(measure, i), measure.getSize(), width));
        } else {
            MeasureFile.saveTable(measure, file);
        }
    }

    /**
     * Saves a row for each source point and a column for each target point, without holding the plan in memory. As CSV, a
     * {@linkplain Plan#isSparse() sparse} plan is the list of its entries.
     */
    public static void save(Plan plan, Path file) {
        if (plan.isSparse() && !isArray(file)) {
            SparsePlanFile.save(plan, file);
        } else {
            saveRows("plan", plan::row, plan.getRows(), plan.getColumns(), file);
        }
    }

    public static void save(DMatrixRMaj matrix, Path file) {
        int width = matrix.numCols;
        saveRows(
                "matrix",
                i -> Arrays.copyOfRange(matrix.data, i * width, (i + 1) * width),
                matrix.numRows,
                width,
                file);
    }

    /** Saves one column, or a NumPy array of one dimension. */
    public static void save(double[] array, Path file) {
        if (isArray(file)) {
            OutputFiles.write(file, out -> Npy.write(out, i -> array, array.length));
        } else {
            saveRows("array", i -> new double[] {array[i]}, array.length, 1, file);
        }
    }

    public static void save(Hedge hedge, Path file) {
        if (isArray(file)) {
            throw new BadInputException("a hedge has names and dates, which " + file + " cannot hold; save it as .csv");
        }
        HedgeFile.save(hedge, file);
    }

    /** A table as CSV text. Numbers keep every digit, null is an empty cell, and text stays text in a spreadsheet. */
    public static String toCsv(List<String> header, List<? extends List<?>> rows) {
        return CsvOutput.text(Stream.<List<?>>concat(Stream.of(header), rows.stream()));
    }

    private static void saveRows(String kind, IntFunction<double[]> row, int rows, int columns, Path file) {
        if (isArray(file)) {
            OutputFiles.write(file, out -> Npy.write(out, row, rows, columns));
        } else {
            CsvOutput.save(
                    file,
                    FormatStamp.line(kind, ""),
                    IntStream.range(0, rows).mapToObj(i -> CsvOutput.row(row.apply(i))));
        }
    }

    /** Also refuses a name that promises a format which would not be inside. */
    private static boolean isArray(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (name.matches("(?s).*\\.(npz|xlsx?|ods|json|html?|png|svg|jpe?g|pdf|parquet|mat|h5|gz|zip|tsv)")) {
            throw new BadInputException("cannot save " + file + ": data is saved as .csv or .npy");
        }
        return name.endsWith(".npy");
    }
}
