package otgis.io.chain;

import java.util.List;
import java.util.stream.IntStream;
import otgis.error.BadInputException;
import otgis.io.cell.Dates;
import otgis.io.chain.ChainSides.Side;
import otgis.io.input.ReadSettings;
import otgis.io.table.Table;

/**
 * Which columns of an option table hold what. A column that the table lacks is -1.
 *
 * @param quoteTime the column that may tell a day's snapshots apart
 * @param sides one for a contract in each row, or two for a call and a put side by side
 */
record ChainLayout(int expiry, int strike, int type, int quoteDate, int quoteTime, List<Side> sides) {
    /** Names that other tables use for other things, so they count only above dates. */
    private static final String OTHER_DATES =
            "quotereadtime quotetime cdate tdate timestamp creationtimestamp quoteunixtime";

    private static final String TIMES =
            "quotedatetime quotereadtime quotetime timestamp creationtimestamp quoteunixtime";
    private static final int PLAIN_WIDTH = 5;

    static ChainLayout of(Table table, ChainColumns columns, ReadSettings options) {
        if (table.header() == null && options.get("columns", Object.class) == null) {
            if (table.names().size() != PLAIN_WIDTH) {
                throw new BadInputException(table.file() + " has no header. Without one, a chain must have the five"
                        + " columns expiry, strike, type, bid and ask, or be given their numbers, as in columns: [expiry: 2,"
                        + " strike: 3, type: 4, bid: 6, ask: 7].");
            }
            options.note(table.file() + ": no header, so the columns are read as expiry, strike, type, bid and ask");
            return new ChainLayout(0, 1, 2, -1, -1, List.of(new Side(null, -1, 3, 4)));
        }
        List<Side> sides = new ChainSides(table, columns, options).find();
        int type = columns.firstHolding(columns.all(ChainField.TYPE), cell -> ChainSides.kind(cell) != null);
        int date = columns.first(ChainField.DATE);
        date = date >= 0
                ? date
                : columns.firstHolding(
                        OTHER_DATES, cell -> Dates.parse(cell, true) != null || Dates.parse(cell, false) != null);
        int time =
                columns.isGiven(ChainField.DATE) ? -1 : columns.firstHolding(TIMES, cell -> Dates.time(cell) != null);
        boolean symbolsTell =
                ContractSymbol.parse(columns.firstValue(sides.get(0).symbol())) != null;
        return new ChainLayout(
                columns.first(ChainField.EXPIRY),
                columns.first(ChainField.STRIKE),
                type >= 0 || symbolsTell ? type : columns.first(ChainField.TYPE),
                date,
                time >= 0 ? time : date,
                sides);
    }

    int[] numberColumns() {
        return IntStream.concat(IntStream.of(strike), sides.stream().flatMapToInt(s -> IntStream.of(s.bid(), s.ask())))
                .filter(column -> column >= 0)
                .toArray();
    }
}
