package otgis.io.chain;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import otgis.io.cell.Dates;

/**
 * What a vendor's name for an option says of it.
 *
 * @param strike NaN if the symbol leaves its unit open
 * @param mayBeInCoins whether contracts named so are often priced in their underlying
 */
record ContractSymbol(String root, LocalDate expiry, boolean call, double strike, boolean mayBeInCoins) {
    private static final String ROOT = "(?<root>[A-Z][A-Z0-9.]{0,5}?)";
    private static final String STRIKE = "(?<strike>\\d+(?:\\.\\d+)?)";

    /** The clearing house's form: root, yymmdd, C or P, and the strike in thousandths. */
    private static final Pattern CURRENT = Pattern.compile(ROOT + " *(?<date>\\d{6})(?<type>[CP])(?<strike>\\d{8})\\b");

    /** The same without padding. OptionMetrics counts the strike in thousandths and brokers, with a dot in front, in units. */
    private static final Pattern UNPADDED =
            Pattern.compile("(?<dot>\\.)?" + ROOT + "[ _]*(?<date>\\d{6})(?<type>[CP])" + STRIKE);

    /** Cboe's form until 2018: root, yydd, a letter for month and type, the strike, and perhaps an exchange. */
    private static final Pattern FORMER = Pattern.compile(
            "\\(" + ROOT + "(?<year>\\d\\d)(?<day>\\d\\d)(?<month>[A-X])" + STRIKE + "(?<exchange>-\\w+)?\\)");

    /** Barchart's $XYZ|20300315|110.00WC, in which W marks the weekly series. */
    private static final Pattern BARCHART = Pattern.compile(
            "\\$?" + ROOT + "\\|(?<date>\\d{8})\\|(?<strike>\\d[\\d,]*(?:\\.\\d+)?)(?<weekly>W?)(?<type>[CP])");

    /** Deribit's BTC-15MAR30-3200-C. A root such as XRP_USDC is priced in that currency, and D is its decimal point. */
    private static final Pattern DERIBIT = Pattern.compile(
            "(?<root>[A-Z]{2,10}(?:_[A-Z]{3,4})?)-(?<date>\\d{1,2}[A-Z]{3}\\d\\d)-(?<strike>\\d+(?:[.D]\\d+)?)-(?<type>[CP])");

    private static final Pattern COIN_FUTURE =
            Pattern.compile("[A-Z_]{2,15}-(PERPETUAL|\\d{1,2}[A-Z]{3}\\d\\d|FS-\\w+)");

    /** Until 2010: a root, a letter for month and type, and a letter that stands for the strike. */
    private static final Pattern LEGACY = Pattern.compile("(?<root>[A-Z]{1,3})[ .+]?(?<month>[A-X])[A-Z](?:\\.X)?");

    private static final int MONTHS = 12;

    static @Nullable ContractSymbol parse(String cell) {
        String text = cell.toUpperCase(Locale.ROOT);
        Matcher parts = CURRENT.matcher(text);
        if (parts.find()) {
            return of(
                    parts,
                    parts.group("root"),
                    "20" + parts.group("date"),
                    Integer.parseInt(parts.group("strike")) / 1000.0,
                    false);
        }
        if (parts.usePattern(UNPADDED).reset().matches()) {
            double strike = parts.group("dot") == null ? Double.NaN : Double.parseDouble(parts.group("strike"));
            return of(parts, parts.group("root"), "20" + parts.group("date"), strike, false);
        }
        if (parts.usePattern(BARCHART).reset().matches()) {
            double strike = Double.parseDouble(parts.group("strike").replace(",", ""));
            return of(parts, parts.group("root") + parts.group("weekly"), parts.group("date"), strike, false);
        }
        if (parts.usePattern(DERIBIT).reset().matches()) {
            double strike = Double.parseDouble(parts.group("strike").replace('D', '.'));
            return of(
                    parts,
                    parts.group("root"),
                    parts.group("date"),
                    strike,
                    !parts.group("root").contains("_"));
        }
        return parts.usePattern(FORMER).reset().find() ? former(parts) : null;
    }

    /** Whether the name is that of a future, which Deribit lists among its options. */
    static boolean isFuture(String cell) {
        return COIN_FUTURE.matcher(cell).matches();
    }

    /** The root in a symbol of before 2010, if its letter for month and type fits the contract; else null. */
    static @Nullable String legacyRoot(String cell, LocalDate expiry, boolean call) {
        Matcher parts = LEGACY.matcher(cell.toUpperCase(Locale.ROOT));
        boolean fits = parts.matches() && monthLetter(parts) == expiry.getMonthValue() - 1 + (call ? 0 : MONTHS);
        return fits ? parts.group("root") : null;
    }

    private static @Nullable ContractSymbol of(Matcher parts, String root, String date, double strike, boolean coins) {
        LocalDate expiry = Dates.parse(date, true);
        return expiry == null
                ? null
                : new ContractSymbol(root, expiry, parts.group("type").equals("C"), strike, coins);
    }

    private static @Nullable ContractSymbol former(Matcher parts) {
        int letter = monthLetter(parts);
        LocalDate expiry =
                Dates.parse("20" + parts.group("year") + "-" + (letter % MONTHS + 1) + "-" + parts.group("day"), false);
        String root = parts.group("root") + Objects.toString(parts.group("exchange"), "");
        return expiry == null
                ? null
                : new ContractSymbol(root, expiry, letter < MONTHS, Double.parseDouble(parts.group("strike")), false);
    }

    /** From 0. A to L are the calls of January to December, and M to X the puts. */
    private static int monthLetter(Matcher parts) {
        return parts.group("month").charAt(0) - 'A';
    }
}
