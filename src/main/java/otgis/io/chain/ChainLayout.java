package otgis.io.chain;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.io.input.ReadSettings;
import otgis.io.table.Cells;
import otgis.io.table.Row;
import otgis.io.table.Table;

/**
 * Which columns of an option table hold what. A column that the table lacks is -1.
 *
 * @param sides one for a contract in each row, or two for a call and a put side by side
 */
record ChainLayout(int expiry, int strike, int type, int root, int quoteDate, List<Side> sides) {
    private static final List<String> EXPIRY = List.of(
            "expiry",
            "expiration",
            "expirationdate",
            "expirydate",
            "expdate",
            "expiredate",
            "exdate",
            "expires",
            "exp",
            "maturity",
            "maturitydate");
    private static final List<String> STRIKE = List.of("strike", "strikeprice", "exerciseprice", "k");
    private static final List<String> TYPE = List.of(
            "optiontype", "callput", "putcall", "cpflag", "cp", "pc", "right", "contracttype", "type", "kind", "side");
    private static final List<String> SYMBOL = List.of(
            "contractsymbol",
            "optionsymbol",
            "contractname",
            "contract",
            "option",
            "symbol",
            "ticker",
            "underlyingsymbol",
            "underlying");
    private static final List<String> CALLS = List.of("calls", "call", "callsymbol");
    private static final List<String> PUTS = List.of("puts", "put", "putsymbol");
    private static final List<String> ROOT = List.of("root", "optionroot", "rootsymbol", "tradingclass");
    private static final List<String> QUOTE_DATE =
            List.of("quotedate", "datepulled", "quotedatetime", "datadate", "asof", "asofdate", "tradedate", "date");

    /** The columns of one contract. Whether it is a call is null where each row says so itself. */
    record Side(@Nullable Boolean call, int symbol, int bid, int ask) {}

    static boolean isHeader(List<String> names) {
        // Cboe's preamble quotes the underlying as "Bid: 7".
        List<String> keys = names.stream()
                .filter(name -> !name.matches(".*: *\\d.*"))
                .map(Cells::key)
                .toList();
        return prices(keys, "bid", "").length > 0
                || prices(keys, "bid", "call").length > 0
                || (first(keys, STRIKE) >= 0 && keys.size() > 2);
    }

    static ChainLayout of(Table table, ReadSettings options) {
        Row header = table.header();
        if (header == null) {
            if (table.names().size() != 5) {
                throw new BadInputException(table.file() + " has no header. Without one, a chain must have the five"
                        + " columns expiry, strike, type, bid and ask.");
            }
            options.note(table.file() + ": no header, so the columns are read as expiry, strike, type, bid and ask");
            return new ChainLayout(0, 1, 2, -1, -1, List.of(new Side(null, -1, 3, 4)));
        }
        List<String> keys = table.names().stream().map(Cells::key).toList();
        List<Side> sides = sides(table, header, keys);
        int expiry = first(keys, EXPIRY);
        int strike = first(keys, STRIKE);
        int type = sides.size() == 1 ? first(keys, TYPE) : -1;
        if (sides.get(0).symbol() < 0) {
            require(expiry >= 0, "expiry", table, header);
            require(strike >= 0, "strike", table, header);
            require(type >= 0 || sides.size() == 2, "type", table, header);
        }
        return new ChainLayout(expiry, strike, type, first(keys, ROOT), first(keys, QUOTE_DATE), sides);
    }

    int[] numberColumns() {
        return IntStream.concat(IntStream.of(strike), sides.stream().flatMapToInt(s -> IntStream.of(s.bid(), s.ask())))
                .filter(column -> column >= 0)
                .toArray();
    }

    private static List<Side> sides(Table table, Row header, List<String> keys) {
        int calls = first(keys, CALLS);
        int puts = first(keys, PUTS);
        if (prices(keys, "bid", "call").length > 0) {
            return List.of(namedSide(table, header, keys, "call", calls), namedSide(table, header, keys, "put", puts));
        }
        int[] bids = prices(keys, "bid", "");
        int[] asks = prices(keys, "ask", "");
        require(bids.length > 0, "bid", table, header);
        require(asks.length > 0, "ask", table, header);
        if (bids.length == 1 && asks.length == 1 && (calls < 0 || puts < 0)) {
            return List.of(new Side(null, first(keys, SYMBOL), bids[0], asks[0]));
        }
        if (bids.length != 2 || asks.length != 2) {
            throw table.error(
                    header,
                    bids[0],
                    "the header has " + bids.length + " bid and " + asks.length
                            + " ask columns. A chain has one of each, or two for calls and puts side by side.");
        }
        int callSide = callsComeFirst(table, header, bids[1]) ? 0 : 1;
        return List.of(
                new Side(true, calls, bids[callSide], asks[callSide]),
                new Side(false, puts, bids[1 - callSide], asks[1 - callSide]));
    }

    private static Side namedSide(Table table, Row header, List<String> keys, String kind, int symbol) {
        int[] bids = prices(keys, "bid", kind);
        int[] asks = prices(keys, "ask", kind);
        require(bids.length == 1, kind + " bid", table, header);
        require(asks.length == 1, kind + " ask", table, header);
        return new Side(kind.equals("call"), symbol, bids[0], asks[0]);
    }

    /** The words Calls and Puts stand in the header, or in a row of group names above it. */
    private static boolean callsComeFirst(Table table, Row header, int column) {
        for (Row row :
                Stream.concat(Stream.of(header), table.preamble().stream()).toList()) {
            List<String> keys = row.cells().stream().map(Cells::key).toList();
            int calls = first(keys, CALLS);
            int puts = first(keys, PUTS);
            if (calls >= 0 && puts >= 0) {
                return calls < puts;
            }
        }
        throw table.error(
                header,
                column,
                "nothing says which bid is the call's. Name the columns call bid, call ask," + " put bid and put ask.");
    }

    /** The columns such as "Bid", "best_bid", "Bid.1" and, for a kind of contract, "Call Bid", "C_BID" and "bid_call". */
    private static int[] prices(List<String> keys, String price, String kind) {
        String name = "(best)?" + (price.equals("ask") ? "(ask|offer)" : price) + "(price|1545|eod)?";
        String side = kind.isEmpty() ? "" : "(" + kind + "s?|" + kind.charAt(0) + ")";
        String pattern = kind.isEmpty() ? name + "\\d?" : side + name + "|" + name + side;
        return IntStream.range(0, keys.size())
                .filter(column -> keys.get(column).matches(pattern))
                .toArray();
    }

    private static int first(List<String> keys, List<String> wanted) {
        return wanted.stream()
                .mapToInt(keys::indexOf)
                .filter(i -> i >= 0)
                .findFirst()
                .orElse(-1);
    }

    private static void require(boolean found, String what, Table table, Row header) {
        if (!found) {
            throw new BadInputException(table.file() + ", line " + header.line() + ": no column is named " + what
                    + ". A chain needs expiry, strike, type, bid and ask, and the header has "
                    + String.join(", ", table.names().stream().map(Cells::quote).toList()) + ".");
        }
    }
}
