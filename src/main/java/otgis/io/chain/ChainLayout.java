package otgis.io.chain;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import otgis.error.BadInputException;
import otgis.io.cell.Cells;
import otgis.io.cell.Dates;
import otgis.io.chain.ChainSides.Side;
import otgis.io.chain.column.ChainColumns;
import otgis.io.chain.column.ChainField;
import otgis.io.chain.vendor.Dialect;
import otgis.io.chain.vendor.Vendors;
import otgis.io.input.ReadSettings;
import otgis.io.table.Table;

/**
 * Which columns of an option table hold what. A column that the table lacks is -1.
 *
 * @param quoteTime the column that may tell a day's snapshots apart
 * @param sides one for a contract in each row, or two for a call and a put side by side
 */
record ChainLayout(int expiry, int type, int quoteDate, int quoteTime, List<Side> sides) {
    /** Names that other tables use for other things, so they count only above dates. */
    private static final String OTHER_DATES = "quotereadtime quotetime cdate tdate timestamp quoteunixtime ";

    private static final String TIMES = "quotedatetime quotereadtime quotetime timestamp quoteunixtime ";
    private static final int PLAIN_WIDTH = 5;

    static ChainLayout of(Table table, ChainColumns columns, Dialect dialect, ReadSettings options) {
        if (table.header() == null && options.get("columns", Object.class) == null) {
            if (table.names().size() != PLAIN_WIDTH) {
                throw new BadInputException(table.file() + " has no header. Without one, a chain must have the five"
                        + " columns expiry, strike, type, bid and ask, or be given their numbers, as in columns: [expiry: 2,"
                        + " strike: 3, type: 4, bid: 6, ask: 7].");
            }
            options.note(table.file() + ": no header, so the columns are read as expiry, strike, type, bid and ask");
            return new ChainLayout(0, 2, -1, -1, List.of(new Side(null, -1, 1, 3, 4)));
        }
        List<Side> sides = new ChainSides(table, columns, dialect, options).find();
        int type = columns.firstHolding(columns.all(ChainField.TYPE), cell -> ChainSides.kind(cell) != null);
        int date = columns.first(ChainField.DATE);
        if (date < 0) {
            date = firstAbove(
                    table,
                    columns.allNamed(OTHER_DATES + dialect.timeColumns()),
                    cell -> Dates.parse(cell, true) != null || Dates.parse(cell, false) != null);
        }
        int time = columns.isGiven(ChainField.DATE)
                ? -1
                : firstAbove(table, columns.allNamed(TIMES + dialect.timeColumns()), cell -> Dates.time(cell) != null);
        boolean symbolsTell = Vendors.symbol(columns.firstValue(sides.get(0).symbol())) != null;
        return new ChainLayout(
                columns.first(ChainField.EXPIRY),
                type >= 0 || symbolsTell ? type : columns.first(ChainField.TYPE),
                date,
                time >= 0 ? time : date,
                sides);
    }

    /** The first of the columns whose first date passes the test. */
    private static int firstAbove(Table table, int[] columns, Predicate<String> test) {
        return IntStream.of(columns)
                .filter(column -> table.rows()
                        .map(row -> row.cell(column))
                        .filter(cell -> !isUndated(cell))
                        .limit(1)
                        .anyMatch(test))
                .findFirst()
                .orElse(-1);
    }

    /** Web services give the time 0 to a contract that has not been quoted yet. */
    static boolean isUndated(String cell) {
        return Cells.isMissing(cell) || cell.equals("0");
    }

    /** The column of strikes on the other side of the row, which is the same unless each side has its own. */
    int otherStrike(Side side) {
        return sides.get(sides.size() - 1 - sides.indexOf(side)).strike();
    }

    int[] numberColumns() {
        return sides.stream()
                .flatMapToInt(side -> IntStream.of(side.strike(), side.bid(), side.ask()))
                .filter(column -> column >= 0)
                .distinct()
                .toArray();
    }
}
