package otgis.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes tables whose numbers read back to the last bit and whose text stays text in a spreadsheet. */
final class CsvOutput {
    /** What a spreadsheet would run as a formula, and the apostrophe that stops it from doing so. */
    private static final Pattern NEEDS_GUARD = Pattern.compile("[\\t\\r\\n']|\\s*[-=+@\\uFF0D\\uFF1D\\uFF0B\\uFF20]");

    /**
     * A reader set to semicolons or tabs does not see a quote in the middle of its cell, so it starts a new cell at these
     * characters. What follows gets an apostrophe too, and one more if it had some, so that the change can be undone.
     */
    private static final String INNER_BREAK = "([;\\t\\r\\n])";

    private static final String INNER_FORMULA = "(?='*+[\\s\"]*+[-=+@\\uFF0D\\uFF1D\\uFF0B\\uFF20])";
    private static final Pattern NEEDS_INNER_GUARD = Pattern.compile(INNER_BREAK + INNER_FORMULA);
    private static final Pattern HAS_INNER_GUARD = Pattern.compile(INNER_BREAK + "'" + INNER_FORMULA);

    private static final Pattern PLAIN_NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private CsvOutput() {}

    static void save(Path file, String stamp, Stream<? extends List<?>> rows) {
        OutputFiles.write(file, out -> {
            Writer writer = new OutputStreamWriter(out, UTF_8);
            writer.write(stamp);
            write(writer, rows);
        });
    }

    static String text(Stream<? extends List<?>> rows) {
        StringWriter writer = new StringWriter();
        try {
            write(writer, rows);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return writer.toString();
    }

    static List<Double> row(double[] values) {
        return DoubleStream.of(values).boxed().toList();
    }

    static boolean needsInnerGuard(String text) {
        return NEEDS_INNER_GUARD.matcher(text).find();
    }

    /**
     * Undoes the guards on a text cell.
     *
     * @param inner whether the file says that it has guards inside its cells
     */
    static String unguarded(String cell, boolean inner) {
        String text = cell.startsWith("'") ? cell.substring(1) : cell;
        return inner ? HAS_INNER_GUARD.matcher(text).replaceAll("$1") : text;
    }

    private static void write(Writer writer, Stream<? extends List<?>> rows) throws IOException {
        try (CsvWriter csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(new QuoteOtherSeparators())
                .build(writer)) {
            rows.forEachOrdered(
                    row -> csv.writeRecord(row.stream().map(CsvOutput::cell).toList()));
        }
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double || value instanceof Float) {
            return number(((Number) value).doubleValue());
        }
        String text = value == null ? "" : value.toString();
        boolean formula = NEEDS_GUARD.matcher(text).lookingAt()
                && !PLAIN_NUMBER.matcher(text).matches();
        return (formula ? "'" : "") + NEEDS_INNER_GUARD.matcher(text).replaceAll("$1'");
    }

    private static String number(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "INF" : "-INF";
        }
        return Double.toString(value);
    }

    /** A spreadsheet set to semicolons or tabs would cut a name there, and could find a formula in the rest. */
    private static final class QuoteOtherSeparators implements QuoteStrategy {
        @Override
        public boolean quoteValue(int line, int column, String value) {
            return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
    }
}
