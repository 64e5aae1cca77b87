package otgis.io.cell;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates as exchanges, data vendors and spreadsheets spell them. A time of day may follow. */
public final class Dates {
    private static final Pattern YEAR_FIRST = Pattern.compile("(?<!\\d)(\\d{4})([-/.])(\\d{1,2})\\2(\\d{1,2})(?!\\d)");
    private static final Pattern YEAR_LAST =
            Pattern.compile("(?<!\\d)(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4}|\\d{2})(?!\\d)");
    private static final Pattern BARE_NUMBER = Pattern.compile("(\\d{5,19})([.,]\\d*)?");
    private static final Pattern COMPACT_WITH_TIME = Pattern.compile("(\\d{8})[ T-]+\\d{1,2}:\\d{2}.*");
    private static final Pattern TIME = Pattern.compile("\\d{1,2}:\\d{2}.*");
    private static final Pattern WORD = Pattern.compile("\\p{L}{3,}");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,9}");
    private static final LocalDate SPREADSHEET_DAY_ZERO = LocalDate.of(1899, 12, 30);
    private static final int DIGITS_OF_SECONDS = 10;
    private static final Pattern CLOCK =
            Pattern.compile("(?i)(?<!\\d)([01]?\\d|2[0-3]):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d+)?))? ?(?:([ap])m)?");

    /** Options were first listed in 1973, so a year of two digits from there on is of that century. */
    private static final int FIRST_SHORT_YEAR = 73;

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
            parts = COMPACT_WITH_TIME.matcher(text);
            if (parts.matches()) {
                return counted(parts.group(1));
            }
            parts = BARE_NUMBER.matcher(text);
            return parts.matches()
                    ? counted(parts.group(1))
                    : spelt(TIME.matcher(text).replaceFirst(""));
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    /** A moment in ISO form. At midnight it is a plain date, since formats without a type for dates store them so. */
    public static String text(LocalDateTime moment) {
        return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? moment.toLocalDate().toString()
                : moment.toString();
    }

    /** A Unix time as the date and time that a clock in the zone showed. Any other text stays as it is. */
    public static String onClock(String text, ZoneId zone) {
        Matcher number = BARE_NUMBER.matcher(text);
        LocalDateTime moment = number.matches() ? sinceEpoch(number.group(1)) : null;
        return moment == null
                ? text
                : LocalDateTime.ofInstant(moment.toInstant(ZoneOffset.UTC), zone)
                        .toString();
    }

    private static @Nullable LocalDate counted(String digits) {
        LocalDateTime moment = sinceEpoch(digits);
        return switch (digits.length()) {
            case 5 -> SPREADSHEET_DAY_ZERO.plusDays(Long.parseLong(digits));
            case 8 -> date(digits.substring(0, 4), digits.substring(4, 6), digits.substring(6));
            default -> moment == null ? null : moment.toLocalDate();
        };
    }

    /** Unix time in seconds, or in their thousandths, millionths or billionths; in UTC. */
    private static @Nullable LocalDateTime sinceEpoch(String digits) {
        int finer = digits.length() - DIGITS_OF_SECONDS;
        if (finer < 0 || finer % 3 != 0) {
            return null;
        }
        int nanos = Integer.parseInt((digits.substring(DIGITS_OF_SECONDS) + "000000000").substring(0, 9));
        return LocalDateTime.ofEpochSecond(
                Long.parseLong(digits.substring(0, DIGITS_OF_SECONDS)), nanos, ZoneOffset.UTC);
    }

    /** The time of day in the text, or null if there is none. */
    public static @Nullable LocalTime time(String text) {
        Matcher parts = BARE_NUMBER.matcher(text);
        if (parts.matches()) {
            LocalDateTime moment = sinceEpoch(parts.group(1));
            return moment == null ? null : moment.toLocalTime();
        }
        parts = CLOCK.matcher(text);
        if (!parts.find()) {
            return null;
        }
        int hour = Integer.parseInt(parts.group(1));
        if (parts.group(4) != null) {
            hour = hour % 12 + (parts.group(4).equalsIgnoreCase("p") ? 12 : 0);
        }
        double seconds = parts.group(3) == null ? 0 : Double.parseDouble(parts.group(3));
        return LocalTime.of(hour, Integer.parseInt(parts.group(2))).plusNanos(Math.round(seconds * 1e9));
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
        int century = year.length() == 4 ? 0 : Integer.parseInt(year) < FIRST_SHORT_YEAR ? 2000 : 1900;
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
