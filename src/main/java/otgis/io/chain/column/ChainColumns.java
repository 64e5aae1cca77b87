package otgis.io.chain.column;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import otgis.error.BadInputException;
import otgis.io.cell.Cells;
import otgis.io.cell.Row;
import otgis.io.input.ReadSettings;
import otgis.io.table.ColumnNames;
import otgis.io.table.Table;
import otgis.numeric.Text;

/** Finds an option table's columns: where the user says, or else by their names. A column that is not there is -1. */
public final class ChainColumns {
    private final Table table;
    private final List<String> keys;
    private final Map<ChainField, Integer> given = new EnumMap<>(ChainField.class);
    private final Map<ChainField, Integer> ofVendor = new EnumMap<>(ChainField.class);
    private final ReadSettings options;
    private final Function<ChainField, String> vendorsNames;

    /** @param vendorsNames further names for each field, which count where no column has a usual one */
    public ChainColumns(Table table, ReadSettings options, Function<ChainField, String> vendorsNames) {
        this.table = table;
        this.options = options;
        this.vendorsNames = vendorsNames;
        keys = table.names().stream().map(Cells::key).toList();
        byMeaning(options)
                .forEach((word, column) ->
                        given.put(field(word.toString()), ColumnNames.find(table.file(), table.names(), column)));
    }

    /** Whether a row could be the header of an option table. */
    public static boolean isHeader(
            List<String> names, ReadSettings options, Function<ChainField, String> vendorsNames) {
        // A title may quote the underlying as "Bid: 7".
        List<String> keys = names.stream()
                .filter(name -> !name.matches(".*: *\\d.*"))
                .map(Cells::key)
                .toList();
        return ChainField.BID.columnsAmong(keys).length > 0
                || ChainField.named(keys, vendorsNames.apply(ChainField.BID)).length > 0
                || ChainField.CALL_BID.columnsAmong(keys).length > 0
                || (ChainField.STRIKE.columnsAmong(keys).length > 0 && keys.size() > 2)
                || Cells.namesAny(names, List.copyOf(byMeaning(options).values()));
    }

    public Table table() {
        return table;
    }

    /** Takes the vendor's columns for these fields, where the user has named none; -1 stands for no column. */
    public void prefer(Map<ChainField, Integer> columns) {
        ofVendor.putAll(columns);
    }

    /** Tells the user something of this table. */
    public void note(String note) {
        options.note(table.file() + ": " + note);
    }

    /** Whether a column or the user gives the quote date. */
    public boolean isDated() {
        return first(ChainField.DATE) >= 0 || options.get("date", Object.class) != null;
    }

    /** The column if it holds more than one value, and else -1. */
    public int ifVarying(int column) {
        boolean varies = column >= 0
                && table.rows().map(row -> row.cell(column)).distinct().limit(2).count() > 1;
        return varies ? column : -1;
    }

    /** Whether the user has named the field's column. */
    public boolean isGiven(ChainField field) {
        return given.containsKey(field);
    }

    /** Every column that may hold the field, the likeliest first. */
    public int[] all(ChainField field) {
        Integer column = given.containsKey(field) ? given.get(field) : ofVendor.get(field);
        if (column != null) {
            return column < 0 ? new int[0] : new int[] {column};
        }
        int[] usual = field.columnsAmong(keys);
        return IntStream.of(usual.length > 0 ? usual : ChainField.named(keys, vendorsNames.apply(field)))
                .filter(found -> !given.containsValue(found))
                .toArray();
    }

    public int first(ChainField field) {
        return IntStream.of(all(field)).findFirst().orElse(-1);
    }

    /** The first column with one of these names, which are separated by spaces. */
    public int named(String names) {
        return IntStream.of(ChainField.named(keys, names)).findFirst().orElse(-1);
    }

    /** The first of the columns whose first filled cell passes a test. */
    public int firstHolding(int[] columns, Predicate<String> test) {
        return IntStream.of(columns)
                .filter(column -> test.test(firstValue(column)))
                .findFirst()
                .orElse(-1);
    }

    /** Every column with one of these names, in their order. */
    public int[] allNamed(String names) {
        return ChainField.named(keys, names);
    }

    /** The first cell of the column that is not missing, or nothing. */
    public String firstValue(int column) {
        return column < 0
                ? ""
                : table.rows()
                        .map(row -> row.cell(column))
                        .filter(cell -> !Cells.isMissing(cell))
                        .findFirst()
                        .orElse("");
    }

    public String key(int column) {
        return column < 0 ? "" : keys.get(column);
    }

    /** The refusal of a table that lacks a field, with the option that names it. */
    public BadInputException missing(ChainField field) {
        Row header = table.header();
        return new BadInputException(
                (header == null ? table.file() : table.place(header)) + ": no column is named " + field.word
                        + ". A chain needs expiry, strike, type, bid and ask"
                        + (header == null ? "" : ", and the header has " + Cells.quoteAll(table.names())) + ". "
                        + advice(field));
    }

    public static String advice(ChainField field) {
        return "Name the column, as in columns: [" + field.word + ": 'its name']"
                + (field == ChainField.EXPIRY ? ", or give the date, as in expiry: '2030-03-15'." : ".");
    }

    private static Map<?, ?> byMeaning(ReadSettings options) {
        Object columns = options.get("columns", Object.class);
        if (columns != null && !(columns instanceof Map)) {
            throw new BadInputException(
                    "readOptionChain takes columns as a map, as in columns: [bid: 'bid_eod', ask: 'ask_eod']");
        }
        return columns == null ? Map.of() : (Map<?, ?>) columns;
    }

    private static ChainField field(String word) {
        return Arrays.stream(ChainField.values())
                .filter(field -> Cells.key(field.word).equals(Cells.key(word)))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("the option columns has no key " + Cells.quote(word) + "; it takes "
                                + Text.list(Arrays.stream(ChainField.values())
                                        .map(field -> field.word)
                                        .toList())));
    }
}
