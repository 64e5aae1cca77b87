package otgis.dsl;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import otgis.dsl.internal.Run;
import otgis.dsl.internal.Values;
import otgis.io.DataFiles;
import otgis.io.ReadOptions;
import otgis.measure.Measure;
import otgis.pricing.Hedge;
import otgis.pricing.MarketModel;
import otgis.pricing.OptionChain;
import otgis.report.Plot;

/** The part of {@link Words} that reads and saves files, and draws pictures. Import that class, not this one. */
public abstract sealed class FileWords extends MeasureWords permits TradeWords {
    FileWords() {}

    /** A table of coordinates and a weight, or of samples. */
    public static Measure readMeasure(Object file) {
        return readMeasure(Map.of(), file);
    }

    public static Measure readMeasure(Map<String, ?> options, Object file) {
        return DataFiles.readMeasure(Values.path(file), reading(options));
    }

    /** A table of numbers, as text or .npy. */
    public static DMatrixRMaj readMatrix(Object file) {
        return readMatrix(Map.of(), file);
    }

    public static DMatrixRMaj readMatrix(Map<String, ?> options, Object file) {
        return DataFiles.readMatrix(Values.path(file), reading(options));
    }

    /** One row or column of numbers, as text or .npy. */
    public static double[] readArray(Object file) {
        return readArray(Map.of(), file);
    }

    public static double[] readArray(Map<String, ?> options, Object file) {
        return DataFiles.readArray(Values.path(file), reading(options));
    }

    /** A picture as a measure on the unit square. */
    public static Measure readImage(Object file) {
        return readImage(Map.of(), file);
    }

    public static Measure readImage(Map<String, ?> options, Object file) {
        return DataFiles.readImage(Values.path(file), reading(options));
    }

    /** A hedge that {@code save} wrote. */
    public static Hedge readHedge(Object file) {
        return readHedge(Map.of(), file);
    }

    public static Hedge readHedge(Map<String, ?> options, Object file) {
        return DataFiles.readHedge(Values.path(file), reading(options));
    }

    /** The rows of a table that may hold text, each as a map. It may have only the columns that are listed. */
    public static List<Map<String, String>> readTable(Object file, List<?> columns) {
        List<String> names = columns.stream().map(String::valueOf).toList();
        return DataFiles.readTable(Values.path(file), names, reading(Map.of()));
    }

    /** A model that {@code save} wrote. */
    public static MarketModel readModel(Object file) {
        return DataFiles.readModel(Values.path(file));
    }

    /** The quotes in one or more files. */
    public static OptionChain readOptionChain(Object... files) {
        return readOptionChain(Map.of(), files);
    }

    public static OptionChain readOptionChain(Map<String, ?> options, Object... files) {
        List<Path> paths =
                Values.several(files, "the files").stream().map(Values::path).toList();
        return DataFiles.readOptionChain(paths, reading(options));
    }

    private static ReadOptions reading(Map<String, ?> options) {
        return ReadOptions.of(options).notes(Run.current()::note);
    }

    /** Writes a measure, a plan, a hedge or numbers as CSV or .npy, a model as JSON, or a plot as PNG or SVG. */
    public static void save(Object value, Object file) {
        Saving.save(value, Values.path(file));
    }

    /** A picture of measures, a plan, a hedge, a result or numbers; named arguments become labels. */
    public static Plot plot(Object... subjects) {
        return subjects != null && subjects.length == 0
                ? new Plot()
                : Plot.of(Values.plottable(Values.spread(subjects)));
    }
}
