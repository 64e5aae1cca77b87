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
import otgis.io.chain.column.ChainColumns;
import otgis.io.chain.column.ChainField;
import otgis.io.chain.vendor.ClearingHouse;
import otgis.io.chain.vendor.ContractSymbol;
import otgis.io.chain.vendor.Dialect;
import otgis.io.chain.vendor.Vendors;

/** Names the series that a row's contract belongs to. */
final class ChainRoots {
    /** The root at the start of a symbol of any other form, such as "SPXW" or "SPY C600". */
    private static final Pattern TICKER = Pattern.compile("[$^]?[A-Z][A-Z.]{0,9}");

    private static final List<String> TICKERS = List.of("ticker", "underlyingsymbol", "underlying");

    private final List<Side> sides;
    private final int root;
    private final boolean rootIsGiven;
    private final int underlying;
    private final Dialect dialect;
    private final String fallback;

    /** The columns in which a symbol of before 2010 may stand: not those of tickers, whose letters may fit by chance. */
    private final int[] legacy;

    /** @param fallback the root of a table that names none */
    ChainRoots(ChainColumns columns, Dialect dialect, List<Side> sides, String fallback) {
        this.dialect = dialect;
        this.sides = sides;
        this.fallback = fallback;
        root = columns.first(ChainField.ROOT);
        rootIsGiven = columns.isGiven(ChainField.ROOT);
        underlying = columns.named(String.join(" ", TICKERS) + " symbol");
        legacy = IntStream.of(sides.get(0).symbol(), root)
                .filter(column -> columns.ifVarying(column) >= 0 && !TICKERS.contains(columns.key(column)))
                .filter(column -> !columns.key(column).equals("symbol") || dialect.symbolNamesContracts())
                .toArray();
    }

    /** A contract's symbol knows best: a column beside it may say SPX for SPXW too. */
    String of(Row row, Side side, @Nullable ContractSymbol symbol, LocalDate expiry, boolean call) {
        String named = row.cell(root).replaceAll("\\p{Cc}", " ").toUpperCase(Locale.ROOT);
        if (rootIsGiven && Vendors.symbol(named) == null) {
            return named;
        }
        if (symbol != null) {
            return symbol.root();
        }
        // Where one side has no contract, the other side names the root.
        for (Side any : sides) {
            ContractSymbol other = Vendors.symbol(row.cell(any.symbol()));
            if (other != null) {
                return other.root();
            }
        }
        for (int column : legacy) {
            // A root by itself has up to three letters.
            String found = column == root && named.length() <= 3
                    ? null
                    : ClearingHouse.legacyRoot(row.cell(column), expiry, call);
            if (found != null) {
                return found;
            }
        }
        return named.isEmpty() ? fromUnderlying(row, side) : named;
    }

    /** The underlying's name, with whatever else the vendor tells its series apart by. */
    private String fromUnderlying(Row row, Side side) {
        Matcher ticker = TICKER.matcher(row.cell(side.symbol()).toUpperCase(Locale.ROOT));
        boolean found = ticker.lookingAt()
                || ticker.reset(row.cell(underlying).toUpperCase(Locale.ROOT)).lookingAt();
        String named = found ? ticker.group() : dialect.underlying(row).replaceAll("\\p{Cc}", " ");
        String name = named.isEmpty() ? fallback : named;
        String series = dialect.series(row);
        return name.isEmpty() || series.isEmpty() ? name + series : name + "-" + series;
    }
}
