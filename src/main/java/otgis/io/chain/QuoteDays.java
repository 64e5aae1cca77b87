package otgis.io.chain;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.io.input.ReadSettings;
import otgis.numeric.Text;

/** The days on which the files' quotes were taken, and the user's choice among them. */
final class QuoteDays {
    private final @Nullable LocalDateTime wanted;
    private final NavigableSet<LocalDate> seen = new TreeSet<>();
    private @Nullable LocalTime earliest;

    QuoteDays(ReadSettings options) {
        wanted = options.get("date", LocalDateTime.class);
    }

    /** Whether a quote of this day and time is read. One without a day always is. */
    boolean takes(@Nullable LocalDate day, @Nullable LocalTime time) {
        if (day == null) {
            return true;
        }
        seen.add(day);
        if (wanted == null) {
            return true;
        }
        if (!day.equals(wanted.toLocalDate())) {
            return false;
        }
        if (time != null && (earliest == null || time.isBefore(earliest))) {
            earliest = time;
        }
        return time == null || !time.isAfter(wanted.toLocalTime());
    }

    /** The chain's quote date, once all rows are seen. Refuses a choice that has left no quote. */
    @Nullable
    LocalDate settle(boolean anyQuote, ReadSettings options) {
        if (wanted != null) {
            if (!anyQuote && !seen.isEmpty()) {
                throw new BadInputException(
                        earliest != null
                                ? "the option date asks for " + wanted + ", and that day's first quote is of "
                                        + earliest
                                : "the option date asks for " + wanted.toLocalDate() + ", and the quotes are from "
                                        + Text.list(seen));
            }
            return wanted.toLocalDate();
        }
        if (seen.size() > 1) {
            options.note("the quotes are from " + seen.size() + " days, " + seen.first() + " to " + seen.last()
                    + ", so they may not fit together; the option date chooses one");
        }
        return seen.isEmpty() ? null : seen.last();
    }

    /** The refusal of a contract that is quoted on two days. */
    BadInputException severalDays(ListedQuote quote) {
        return new BadInputException(
                quote.place() + ": " + quote.quote().getName() + " is quoted on more than one day. The quotes are from "
                        + Text.list(seen) + ". Choose one, as in date: '" + seen.last() + "'.");
    }
}
