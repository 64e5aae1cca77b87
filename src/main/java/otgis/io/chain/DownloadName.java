package otgis.io.chain;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import otgis.io.cell.Dates;

/**
 * What a vendor says only in the name of its download.
 *
 * @param root the underlying's ticker, or nothing
 */
record DownloadName(String root, @Nullable LocalDate expiry) {
    /** NSE's option-chain-ED-XYZ-15-Mar-2030.csv. */
    private static final Pattern NSE =
            Pattern.compile("(?i)option-chain-[A-Z]{2,3}-(?<root>[\\w&-]+?)-(?<date>\\d\\d-[A-Z]{3}-\\d{4})");

    /** Barchart's xyz-options-exp-2030-03-15-monthly.csv. For options on futures the date is 03_15_30. */
    private static final Pattern BARCHART = Pattern.compile(
            "(?i)(?<root>[A-Z][A-Z0-9.]*)-(?:options|volatility-greeks)-(?:[A-Z-]+-)?exp-(?<date>\\d{4}-\\d\\d-\\d\\d|\\d\\d_\\d\\d_\\d\\d)");

    static DownloadName of(String file) {
        String name = file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
        for (Pattern form : List.of(NSE, BARCHART)) {
            Matcher parts = form.matcher(name);
            if (parts.find()) {
                return new DownloadName(
                        parts.group("root").toUpperCase(Locale.ROOT),
                        Dates.parse(parts.group("date").replace('_', '/'), false));
            }
        }
        return new DownloadName("", null);
    }
}
