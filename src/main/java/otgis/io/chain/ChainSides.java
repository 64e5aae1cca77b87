package otgis.io.chain;

import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.io.cell.Cells;
import otgis.io.cell.NumberStyle;
import otgis.io.cell.Row;
import otgis.io.chain.column.ChainColumns;
import otgis.io.chain.column.ChainField;
import otgis.io.chain.vendor.ContractSymbol;
import otgis.io.chain.vendor.Dialect;
import otgis.io.chain.vendor.Vendors;
import otgis.io.input.ReadSettings;
import otgis.io.table.ColumnNames;
import otgis.io.table.Table;

/** Finds the bids and asks in a row: of one contract, or of a call and a put side by side. */
final class ChainSides {
    private static final String CALLS = "calls call callsymbol";
    private static final String PUTS = "puts put putsymbol";

    /** With fewer steps from strike to strike, or less agreement among them, stale quotes could decide the sides. */
    private static final int FEWEST_STEPS = 3;

    private static final double LEAST_AGREEMENT = 0.8;

    private final Table table;
    private final ChainColumns columns;
    private final Dialect dialect;
    private final ReadSettings options;

    /** The columns of one contract. Whether it is a call is null where each row says so itself. */
    record Side(@Nullable Boolean call, int symbol, int strike, int bid, int ask) {}

    ChainSides(Table table, ChainColumns columns, Dialect dialect, ReadSettings options) {
        this.dialect = dialect;
        this.table = table;
        this.columns = columns;
        this.options = options;
    }

    /** True for a call, false for a put, and null if the cell names neither. */
    static @Nullable Boolean kind(String cell) {
        return switch (Cells.key(cell)) {
            case "c", "call", "calls", "ce" -> true;
            case "p", "put", "puts", "pe" -> false;
            default -> null;
        };
    }

    List<Side> find() {
        int calls = columns.named(CALLS);
        int puts = columns.named(PUTS);
        int strike = columns.first(ChainField.STRIKE);
        if (columns.first(ChainField.CALL_BID) >= 0 && !columns.isGiven(ChainField.BID)) {
            return List.of(
                    new Side(true, calls, strike, only(ChainField.CALL_BID), only(ChainField.CALL_ASK)),
                    new Side(false, puts, strike, only(ChainField.PUT_BID), only(ChainField.PUT_ASK)));
        }
        int[] bids = columns.all(ChainField.BID);
        int[] asks = columns.all(ChainField.ASK);
        boolean oneTypeARow = columns.all(ChainField.TYPE).length == 1
                && (calls < 0 || puts < 0)
                && columns.firstHolding(columns.all(ChainField.TYPE), cell -> kind(cell) != null) >= 0;
        if (bids.length != 2 || asks.length != 2 || oneTypeARow) {
            return List.of(new Side(null, symbol(), strike, only(ChainField.BID), only(ChainField.ASK)));
        }
        int callSide = callsComeFirst(bids, asks) ? 0 : 1;
        int putSide = 1 - callSide;
        int[] strikes = onBothSides(ChainField.STRIKE, strike);
        int[] symbols = onBothSides(ChainField.SYMBOL, -1);
        return List.of(
                new Side(
                        true,
                        calls >= 0 ? calls : symbols[callSide],
                        strikes[callSide],
                        bids[callSide],
                        asks[callSide]),
                new Side(false, puts >= 0 ? puts : symbols[putSide], strikes[putSide], bids[putSide], asks[putSide]));
    }

    /** The left and the right column of a field whose name stands twice, or else the fallback for both. */
    private int[] onBothSides(ChainField field, int fallback) {
        int[] found = columns.all(field);
        boolean twice = found.length == 2 && columns.key(found[0]).equals(columns.key(found[1]));
        return twice ? found : new int[] {fallback, fallback};
    }

    /** A column of whole contract symbols is the best, whatever its name: some vendors call it the root. */
    private int symbol() {
        int[] named = IntStream.concat(
                        IntStream.of(columns.all(ChainField.SYMBOL)), IntStream.of(columns.all(ChainField.ROOT)))
                .toArray();
        int contracts = columns.firstHolding(named, cell -> Vendors.symbol(cell) != null);
        return contracts >= 0 && !columns.isGiven(ChainField.SYMBOL) ? contracts : columns.first(ChainField.SYMBOL);
    }

    private int only(ChainField field) {
        int[] found = columns.all(field);
        if (found.length == 0) {
            throw columns.missing(field);
        }
        if (found.length > 1) {
            throw new BadInputException(table.file() + ": each of " + ColumnNames.describe(table.names(), found)
                    + " could be the " + field.word + ". Choose one by name or number, as in columns: [" + field.word
                    + ": " + (found[0] + 1) + "].");
        }
        return found[0];
    }

    /** A line above the header does not move with the columns, so the prices must not contradict it. */
    private boolean callsComeFirst(int[] bids, int[] asks) {
        Row header = Objects.requireNonNull(table.header());
        Boolean labelled = callsNamedFirst(header);
        labelled = labelled != null ? labelled : firstTypeIsCall();
        labelled = labelled != null ? labelled : firstSymbolIsCall();
        if (labelled != null) {
            return labelled;
        }
        Boolean banner = table.preamble().stream()
                .map(ChainSides::callsNamedFirst)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(dialect.hasCallsFirst() ? Boolean.TRUE : null);
        double falling = shareOfFallingSteps(asks);
        boolean pricesTell = falling >= LEAST_AGREEMENT || falling <= 1 - LEAST_AGREEMENT;
        boolean callsFirst = falling >= LEAST_AGREEMENT;
        if (banner != null && (!pricesTell || banner == callsFirst)) {
            return banner;
        }
        if (banner == null && pricesTell) {
            options.note(table.file() + ": the calls are taken to be on the " + (callsFirst ? "left" : "right")
                    + ", where prices fall as the strike rises");
            return callsFirst;
        }
        throw table.error(
                header,
                bids[1],
                (banner == null
                                ? "nothing says which bid is the call's"
                                : "the prices under Calls rise with the strike, as those of puts do")
                        + ". Give the columns' numbers, as in columns: [callBid: " + (bids[0] + 1) + ", callAsk: "
                        + (asks[0] + 1) + ", putBid: " + (bids[1] + 1) + ", putAsk: " + (asks[1] + 1) + "].");
    }

    /** Null unless the row has both the words Calls and Puts. */
    private static @Nullable Boolean callsNamedFirst(Row row) {
        List<String> keys = row.cells().stream().map(Cells::key).toList();
        int[] calls = ChainField.named(keys, CALLS);
        int[] puts = ChainField.named(keys, PUTS);
        return (calls.length > 0 && puts.length > 0) ? calls[0] < puts[0] : null;
    }

    /** Null unless each side has its own column of types. */
    private @Nullable Boolean firstTypeIsCall() {
        List<Boolean> kinds = IntStream.of(columns.all(ChainField.TYPE))
                .sorted()
                .mapToObj(column -> kind(columns.firstValue(column)))
                .filter(Objects::nonNull)
                .toList();
        return (kinds.size() == 2 && !kinds.get(0).equals(kinds.get(1))) ? kinds.get(0) : null;
    }

    /** Null unless each side has its own column of symbols. */
    private @Nullable Boolean firstSymbolIsCall() {
        int[] symbols = onBothSides(ChainField.SYMBOL, -1);
        ContractSymbol left = Vendors.symbol(columns.firstValue(symbols[0]));
        ContractSymbol right = Vendors.symbol(columns.firstValue(symbols[1]));
        return (left != null && right != null && left.call() != right.call()) ? Boolean.valueOf(left.call()) : null;
    }

    /** How often the left ask less the right one falls as the strike rises; NaN if there are too few rows to tell. */
    private double shareOfFallingSteps(int[] asks) {
        int strike = columns.first(ChainField.STRIKE);
        NumberStyle style = table.style(asks);
        List<double[]> points = table.rows()
                .map(row -> IntStream.of(strike, asks[0], asks[1])
                        .mapToDouble(column -> style.parse(row.cell(column)))
                        .toArray())
                .filter(values -> DoubleStream.of(values).allMatch(value -> value > 0))
                .map(values -> new double[] {values[0], values[1] - values[2]})
                .toList();
        double[] slopes = IntStream.range(1, points.size())
                .mapToDouble(k -> (points.get(k)[0] - points.get(k - 1)[0]) * (points.get(k)[1] - points.get(k - 1)[1]))
                .filter(slope -> slope != 0)
                .toArray();
        return slopes.length < FEWEST_STEPS
                ? Double.NaN
                : (double) DoubleStream.of(slopes).filter(slope -> slope < 0).count() / slopes.length;
    }
}
