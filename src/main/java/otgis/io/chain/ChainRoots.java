package otgis.io.chain;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.io.cell.Row;
import otgis.io.chain.ChainSides.Side;
import otgis.io.table.Table;

/** Names the series that a row's contract belongs to. */
final class ChainRoots {
    /** The root at the start of a symbol of any other form, such as "SPXW" or "SPY C600". */
    private static final Pattern TICKER = Pattern.compile("[$^]?[A-Z][A-Z.]{0,9}");

    /** The last expiry that was listed under the short symbols, which were given up in 2010. */
    private static final LocalDate LAST_LEGACY_EXPIRY = LocalDate.of(2013, 1, 31);

    private static final List<String> TICKERS = List.of("ticker", "underlyingsymbol", "underlying");

    private final List<Side> sides;
    private final int root;
    private final boolean rootIsGiven;
    private final int underlying;
    private final int security;
    private final int morningSettlement;
    private final String fallback;

    /** The columns in which a symbol of before 2010 may stand: not those of tickers, whose letters may fit by chance. */
    private final int[] legacy;

    /** @param fallback the root of a table that names none */
    ChainRoots(Table table, ChainColumns columns, List<Side> sides, String fallback) {
        this.sides = sides;
        this.fallback = fallback;
        root = columns.first(ChainField.ROOT);
        rootIsGiven = columns.isGiven(ChainField.ROOT);
        underlying = columns.named(String.join(" ", TICKERS) + " symbol");
        security = varying(table, security(columns));
        morningSettlement = varying(table, columns.named("amsettlement"));
        legacy = IntStream.of(sides.get(0).symbol(), root)
                .filter(column -> varying(table, column) >= 0 && !TICKERS.contains(columns.key(column)))
                .filter(column -> !columns.key(column).equals("symbol") || security(columns) >= 0)
                .toArray();
    }

    /** A contract's symbol knows best: a column beside it may say SPX for SPXW too. */
    String of(Row row, Side side, @Nullable ContractSymbol symbol, LocalDate expiry, boolean call) {
        String named = row.cell(root).replaceAll("\\p{Cc}", " ").toUpperCase(Locale.ROOT);
        if (rootIsGiven && ContractSymbol.parse(named) == null) {
            return named;
        }
        if (symbol != null) {
            return symbol.root();
        }
        // Where one side has no contract, the other side names the root.
        for (Side any : sides) {
            ContractSymbol other = ContractSymbol.parse(row.cell(any.symbol()));
            if (other != null) {
                return other.root();
            }
        }
        for (int column : expiry.isAfter(LAST_LEGACY_EXPIRY) ? new int[0] : legacy) {
            // A root by itself has up to three letters.
            String found = column == root && named.length() <= 3
                    ? null
                    : ContractSymbol.legacyRoot(row.cell(column), expiry, call);
            if (found != null) {
                return found;
            }
        }
        return named.isEmpty() ? fromUnderlying(row, side) : named;
    }

    /** OptionMetrics may tell its series apart only by a number for the underlying, and by the hour of settlement. */
    private String fromUnderlying(Row row, Side side) {
        Matcher ticker = TICKER.matcher(row.cell(side.symbol()).toUpperCase(Locale.ROOT));
        boolean found = ticker.lookingAt()
                || ticker.reset(row.cell(underlying).toUpperCase(Locale.ROOT)).lookingAt();
        String name =
                found ? ticker.group() : security >= 0 ? row.cell(security).replaceAll("\\p{Cc}", " ") : fallback;
        if (morningSettlement < 0) {
            return name;
        }
        return name + (name.isEmpty() ? "" : "-") + (row.cell(morningSettlement).startsWith("1") ? "AM" : "PM");
    }

    private static int security(ChainColumns columns) {
        return columns.named("secid securityid");
    }

    /** The column if it holds more than one value, and else -1. */
    private static int varying(Table table, int column) {
        boolean varies = column >= 0
                && table.rows().map(row -> row.cell(column)).distinct().limit(2).count() > 1;
        return varies ? column : -1;
    }
}
