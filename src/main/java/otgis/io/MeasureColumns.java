package otgis.io;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import otgis.error.BadInputException;
import otgis.io.cell.Cells;
import otgis.io.input.ReadSettings;
import otgis.io.table.NumberTable;

/** Decides which columns of a table are a measure's coordinates and which, if any, is its weight. */
final class MeasureColumns {
    /** The weight column of a table of samples. */
    static final int NONE = -1;

    private static final Pattern WEIGHT = Pattern.compile(
            "(weight|mass|masse|prob|count|freq|gewicht|peso|poid)s?|probabilit(y|ies)|frequenc(y|ies)|probabilitymass"
                    + "|density|pmf|pdf|w|wt|p|pr");
    private static final Pattern COORDINATE = Pattern.compile("[xyz]\\d*|lat(itude)?|lon(gitude)?|lng|(dim|pc)\\d+");
    private static final Set<String> LABELS = Set.of("id", "index", "idx", "row", "label", "name", "unnamed0");

    /** Probabilities rounded to a few digits still sum to 1 within this. */
    private static final double UNIT_SUM = 1e-3;

    private final NumberTable table;
    private final ReadSettings options;
    private final int weight;
    private final int[] coordinates;

    MeasureColumns(NumberTable table, ReadSettings options) {
        this.table = table;
        this.options = options;
        int[] chosen = options.chosenColumns().stream().mapToInt(table::column).toArray();
        int[] candidates = table.columns().filter(this::mayBeCoordinate).toArray();
        weight = findWeight(chosen, candidates);
        coordinates = chosen.length > 0
                ? chosen
                : inAxisOrder(IntStream.of(candidates)
                        .filter(column -> column != weight)
                        .toArray());
        if (coordinates.length == 0) {
            throw new BadInputException(table.file() + " has no column of coordinates beside "
                    + table.describe(table.columns().toArray()) + ". Name them with the option columns.");
        }
        if (contains(coordinates, weight)) {
            throw new BadInputException(table.describe(weight) + " cannot be both a coordinate and the weight");
        }
        if (chosen.length == 0) {
            noteUnused();
        }
    }

    static boolean isHeader(List<String> names, ReadSettings options) {
        Object weight = options.get("weight", Object.class);
        return Cells.namesAny(names, options.chosenColumns())
                || (weight != null && Cells.namesAny(names, List.of(weight)))
                || (names.size() > 1 && names.stream().anyMatch(MeasureColumns::isWeightName));
    }

    int weight() {
        return weight;
    }

    int[] coordinates() {
        return coordinates.clone();
    }

    private int findWeight(int[] chosen, int[] candidates) {
        Object given = options.get("weight", Object.class);
        if (given != null) {
            if (options.is("samples", true)) {
                throw new BadInputException("samples have no weight column; give samples: true or weight, not both");
            }
            return table.column(given);
        }
        if (options.is("samples", true) || (table.names().size() == 1 && !options.is("samples", false))) {
            return NONE;
        }
        int[] named = table.columns()
                .filter(column -> isWeightName(table.names().get(column)) && !contains(chosen, column))
                .toArray();
        if (named.length > 1) {
            throw new BadInputException(table.file() + ": each of " + table.describe(named) + " could be the weight."
                    + " Name the columns, as in columns: [1], weight: " + (named[0] + 1) + ".");
        }
        if (named.length == 1) {
            return named[0];
        }
        int[] free = IntStream.of(candidates)
                .filter(column -> !contains(chosen, column))
                .toArray();
        if (options.is("samples", false)) {
            if (free.length == 0) {
                throw new BadInputException(table.file() + " has no column left for the weights");
            }
            return free[free.length - 1];
        }
        if (chosen.length > 0 && free.length > 0) {
            options.note(table.file() + ": no weight column is named, so each row is one sample");
        }
        return chosen.length > 0 || candidates.length < 2 ? NONE : inferWeight(candidates);
    }

    /** No name settles it, so only values that allow a single reading do. */
    private int inferWeight(int[] candidates) {
        DMatrixRMaj values = table.numbers(candidates);
        int last = candidates.length - 1;
        boolean[] sumsToOne = new boolean[candidates.length];
        for (int k = 0; k <= last; k++) {
            // One slip of the sign must end in an error about that weight, and not turn the table into samples.
            sumsToOne[k] = Math.abs(column(values, k).map(Math::abs).sum() - 1) <= UNIT_SUM;
        }
        boolean anyElse = IntStream.range(0, last).anyMatch(k -> sumsToOne[k]);
        boolean allCoordinates = IntStream.of(candidates)
                .allMatch(column -> COORDINATE.matcher(key(column)).matches());
        String lastName = table.describe(candidates[last]);
        if (sumsToOne[last] && !allCoordinates) {
            options.note(table.file() + ": " + lastName + " sums to 1 and is read as the weights;"
                    + " say samples: true if it is a coordinate");
            return candidates[last];
        }
        boolean signed = column(values, last).anyMatch(value -> value < 0);
        if (!sumsToOne[last] && (allCoordinates || (signed && !anyElse))) {
            options.note(table.file() + ": no column of weights, so each row is one sample in " + candidates.length
                    + " dimensions");
            return NONE;
        }
        throw new BadInputException(table.place(0, candidates[last]) + ": this column may hold weights or one more"
                + " coordinate. Say weight: " + (candidates[last] + 1) + " or samples: true, or give the weights the"
                + " heading 'weight'.");
    }

    /** Columns named x, y and z are those axes wherever they stand. Any others keep the file's order. */
    private int[] inAxisOrder(int[] columns) {
        if (!IntStream.of(columns).allMatch(column -> key(column).matches("[xyz]"))) {
            return columns;
        }
        return IntStream.of(columns)
                .boxed()
                .sorted(Comparator.comparing(this::key))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private String key(int column) {
        return Cells.key(table.names().get(column));
    }

    private boolean mayBeCoordinate(int column) {
        String name = table.names().get(column);
        boolean index = column == 0 && name.isEmpty() && table.hasHeader();
        boolean label =
                (index || LABELS.contains(Cells.key(name))) && table.names().size() > 1;
        // A column that is headed x and holds no number is damaged, and must fail rather than vanish.
        return !label
                && (table.isNumeric(column)
                        || COORDINATE.matcher(Cells.key(name)).matches());
    }

    private void noteUnused() {
        BitSet used = new BitSet();
        IntStream.of(coordinates).forEach(used::set);
        int[] unused = table.columns()
                .filter(column -> column != weight && !used.get(column))
                .filter(column ->
                        !table.isEmpty(column) || !table.names().get(column).isEmpty())
                .toArray();
        boolean plain = IntStream.of(coordinates)
                .mapToObj(this::key)
                .allMatch(key -> key.isEmpty() || COORDINATE.matcher(key).matches());
        if (unused.length > 0 || (coordinates.length > 1 && !plain)) {
            options.note(table.file() + ": the coordinates are " + table.describe(coordinates)
                    + (unused.length > 0 ? "; passed over " + table.describe(unused) : ""));
        }
        if (weight != NONE && Set.of("density", "pdf").contains(key(weight))) {
            options.note(
                    table.file() + ": " + table.describe(weight) + " is read as masses, with no regard to spacing");
        }
    }

    private static boolean isWeightName(String name) {
        return WEIGHT.matcher(Cells.key(name)).matches();
    }

    private static DoubleStream column(DMatrixRMaj values, int column) {
        return IntStream.range(0, values.numRows).mapToDouble(row -> values.get(row, column));
    }

    private static boolean contains(int[] columns, int column) {
        return Arrays.stream(columns).anyMatch(each -> each == column);
    }
}
