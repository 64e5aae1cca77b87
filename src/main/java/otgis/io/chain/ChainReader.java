package otgis.io.chain;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.io.input.InputFiles;
import otgis.io.input.ReadSettings;
import otgis.io.table.Cells;
import otgis.io.table.NumberStyle;
import otgis.io.table.Row;
import otgis.io.table.Table;
import otgis.pricing.OptionChain;
import otgis.pricing.OptionQuote;

/** Gathers the quotes of one or more option tables into a chain. */
public final class ChainReader {
    /** The root at the start of a symbol of any other form, such as "SPXW" or "SPY C600". */
    private static final Pattern TICKER = Pattern.compile("[$^]?[A-Z][A-Z.]{0,9}");

    private record Found(OptionQuote quote, String place) {}

    private final ReadSettings options;
    private final Map<String, Found> contracts = new LinkedHashMap<>();
    private final NavigableSet<LocalDate> quoteDates = new TreeSet<>();
    private int repeats;
    private int missingBids;

    private ChainReader(ReadSettings options) {
        this.options = options;
    }

    public static OptionChain read(List<Path> files, ReadSettings options) {
        options.allowForTable("readOptionChain", "dayFirst");
        if (files.isEmpty()) {
            throw new BadInputException("readOptionChain needs at least one file");
        }
        ChainReader reader = new ChainReader(options);
        for (Path file : files) {
            reader.add(new Table(file, InputFiles.read(file), options, ChainLayout::isHeader));
        }
        return reader.chain();
    }

    private OptionChain chain() {
        OptionChain chain = OptionChain.of(
                contracts.values().stream().map(Found::quote).toList(),
                quoteDates.isEmpty() ? null : quoteDates.last());
        options.note("option chain: " + chain);
        if (quoteDates.size() > 1) {
            options.note("the quotes are from " + quoteDates.size() + " days, " + quoteDates.first() + " to "
                    + quoteDates.last() + ", so they may not fit together");
        }
        if (repeats > 0) {
            options.note(repeats + " quotes repeat earlier ones, and count once");
        }
        if (missingBids > 0) {
            options.note(missingBids + " quotes have an ask and no bid; their bid is taken as 0");
        }
        return chain;
    }

    private void add(Table table) {
        ChainLayout layout = ChainLayout.of(table, options);
        NumberStyle style = table.style(layout.numberColumns());
        ChainDates dates = new ChainDates(table, layout, options);
        table.notePassedOver(dates::isExchangeHeading);
        table.rows().forEach(row -> {
            for (ChainLayout.Side side : layout.sides()) {
                OptionQuote quote = quote(table, layout, side, row, style, dates);
                keep(quote, table.file() + ", line " + row.line());
            }
        });
        quoteDates.addAll(dates.quoteDates());
    }

    private void keep(OptionQuote quote, String place) {
        Found earlier = contracts.putIfAbsent(quote.getName(), new Found(quote, place));
        if (earlier != null && !earlier.quote().equals(quote)) {
            throw new BadInputException(place + ": " + quote + " contradicts " + earlier.quote() + " in "
                    + earlier.place() + ". Keep one of them; if they are of different roots, add a column named root.");
        }
        repeats += earlier == null ? 0 : 1;
    }

    private OptionQuote quote(
            Table table, ChainLayout layout, ChainLayout.Side side, Row row, NumberStyle style, ChainDates dates) {
        ContractSymbol symbol = ContractSymbol.parse(row.cell(side.symbol()));
        LocalDate expiry = layout.expiry() >= 0
                ? dates.date(row, layout.expiry())
                : required(symbol, "expiry", table, row, side).expiry();
        double strike = layout.strike() >= 0
                ? table.number(row, layout.strike(), style)
                : required(symbol, "strike", table, row, side).strike();
        if (!(strike > 0 && Double.isFinite(strike))) {
            throw table.error(row, Math.max(layout.strike(), 0), "a strike must be positive and finite, not " + strike);
        }
        Boolean call = side.call();
        if (call == null) {
            call = layout.type() >= 0
                    ? isCall(table, row, layout.type())
                    : required(symbol, "type", table, row, side).call();
        }
        double bid = price(table, row, side.bid(), style);
        double ask = price(table, row, side.ask(), style);
        missingBids += ask > 0 && Cells.isMissing(row.cell(side.bid())) ? 1 : 0;
        return new OptionQuote(root(layout, side, row, symbol), expiry, strike, call, bid, ask);
    }

    private static ContractSymbol required(
            @Nullable ContractSymbol symbol, String what, Table table, Row row, ChainLayout.Side side) {
        if (symbol == null) {
            throw table.error(
                    row,
                    side.symbol(),
                    "no column is named " + what + ", and " + Cells.quote(row.cell(side.symbol()))
                            + " is not a contract symbol like XYZ300315C00110000");
        }
        return symbol;
    }

    /** A contract's symbol knows best: a column beside it may say SPX for SPXW too. */
    private static String root(ChainLayout layout, ChainLayout.Side side, Row row, @Nullable ContractSymbol symbol) {
        if (symbol != null) {
            return symbol.root();
        }
        // Where one side has no contract, the other side names the root.
        for (ChainLayout.Side any : layout.sides()) {
            ContractSymbol other = ContractSymbol.parse(row.cell(any.symbol()));
            if (other != null) {
                return other.root();
            }
        }
        if (!row.cell(layout.root()).isEmpty()) {
            return row.cell(layout.root()).replaceAll("\\p{Cc}", " ").toUpperCase(Locale.ROOT);
        }
        Matcher ticker = TICKER.matcher(row.cell(side.symbol()).toUpperCase(Locale.ROOT));
        return ticker.lookingAt() ? ticker.group() : "";
    }

    private static boolean isCall(Table table, Row row, int column) {
        return switch (Cells.key(row.cell(column))) {
            case "c", "call", "calls", "ce" -> true;
            case "p", "put", "puts", "pe" -> false;
            default -> throw table.error(row, column, Cells.quote(row.cell(column)) + " is neither call nor put");
        };
    }

    /** A missing price is zero, as exchanges write it. A row that ends too early is a file cut short, and an error. */
    private static double price(Table table, Row row, int column, NumberStyle style) {
        if (column < row.fields().size() && Cells.isMissing(row.cell(column))) {
            return 0;
        }
        double price = table.number(row, column, style);
        if (!(price >= 0 && Double.isFinite(price))) {
            throw table.error(row, column, "a price must be finite and not negative, and this is " + price);
        }
        return price + 0.0;
    }
}
