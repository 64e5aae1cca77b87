package otgis.io.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates as exchanges, data vendors and spreadsheets spell them. A time of day after the date is ignored. */
public final class Dates {
    private static final Pattern YEAR_FIRST = Pattern.compile("(?<!\\d)(\\d{4})([-/.])(\\d{1,2})\\2(\\d{1,2})(?!\\d)");
    private static final Pattern YEAR_LAST =
            Pattern.compile("(?<!\\d)(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4}|\\d{2})(?!\\d)");
    private static final Pattern BARE_NUMBER = Pattern.compile("(\\d{5,13})([.,]\\d*)?");
    private static final Pattern TIME = Pattern.compile("\\d{1,2}:\\d{2}.*");
    private static final Pattern WORD = Pattern.compile("\\p{L}{3,}");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,9}");
    private static final LocalDate SPREADSHEET_DAY_ZERO = LocalDate.of(1899, 12, 30);
    private static final long SECONDS_A_DAY = 86_400;
    private static final Map<String, Month> ENGLISH_MONTHS = monthNames("en");

    /** Cboe writes the quote date in the browser's language. Loading these locales is slow, so it waits for need. */
    private static final class Foreign {
        static final Map<String, Month> MONTHS = monthNames("de", "es", "fr", "it", "nl", "pt");

        private Foreign() {}
    }

    private Dates() {}

    /** The date in the text, or null if there is none. A date written with dots always has its day first. */
    public static @Nullable LocalDate parse(String text, boolean dayFirst) {
        try {
            Matcher parts = YEAR_FIRST.matcher(text);
            if (parts.find()) {
                return date(parts.group(1), parts.group(3), parts.group(4));
            }
            parts = YEAR_LAST.matcher(text);
            if (parts.find()) {
                boolean dayLeads = dayFirst || parts.group(2).equals(".");
                return date(parts.group(4), parts.group(dayLeads ? 3 : 1), parts.group(dayLeads ? 1 : 3));
            }
            parts = BARE_NUMBER.matcher(text);
            return parts.matches()
                    ? counted(parts.group(1))
                    : spelt(TIME.matcher(text).replaceFirst(""));
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    private static @Nullable LocalDate counted(String digits) {
        long count = Long.parseLong(digits);
        return switch (digits.length()) {
            case 5 -> SPREADSHEET_DAY_ZERO.plusDays(count);
            case 8 -> date(digits.substring(0, 4), digits.substring(4, 6), digits.substring(6));
            case 10 -> LocalDate.ofEpochDay(count / SECONDS_A_DAY);
            case 13 -> LocalDate.ofEpochDay(count / 1000 / SECONDS_A_DAY);
            default -> null;
        };
    }

    /** "Fri Apr 17 2026", "October 1, 2025", "17-Apr-26", "2026 Apr 17". */
    private static @Nullable LocalDate spelt(String text) {
        List<String> numbers =
                DIGITS.matcher(text).results().map(MatchResult::group).toList();
        if (numbers.size() != 2) {
            return null;
        }
        Month month = lastMonth(text, ENGLISH_MONTHS);
        month = month == null ? lastMonth(text, Foreign.MONTHS) : month;
        int year = numbers.get(0).length() == 4 ? 0 : 1;
        return month == null ? null : date(numbers.get(year), String.valueOf(month.getValue()), numbers.get(1 - year));
    }

    private static @Nullable Month lastMonth(String text, Map<String, Month> names) {
        Month month = null;
        for (Matcher word = WORD.matcher(text.toLowerCase(Locale.ROOT)); word.find(); ) {
            month = names.getOrDefault(word.group(), month);
        }
        return month;
    }

    private static @Nullable LocalDate date(String year, String month, String day) {
        if (year.length() != 2 && year.length() != 4) {
            return null;
        }
        int century = year.length() == 2 ? 2000 : 0;
        return LocalDate.of(century + Integer.parseInt(year), Integer.parseInt(month), Integer.parseInt(day));
    }

    private static Map<String, Month> monthNames(String... languages) {
        Map<String, Month> names = new HashMap<>(Map.of("sept", Month.SEPTEMBER));
        for (String language : languages) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                    String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                    names.put(name.toLowerCase(Locale.ROOT).replace(".", ""), month);
                }
            }
        }
        return names;
    }
}
