package otgis.pricing.trade;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.Text;

/**
 * The date on which a part of a trade ends and is paid.
 *
 * @param day its day in the calendar, or null if it goes by its number
 * @param number its number among the trade's dates, from 0. It is negative once the date is among the fixings
 */
public record PayDate(@Nullable LocalDate day, int number) {
    /** The same date, once so many of the first dates have become fixings. */
    PayDate after(int fixings) {
        return day == null ? new PayDate(null, number - fixings) : this;
    }

    boolean isPast() {
        return number < 0;
    }

    /** Its number in a schedule, which must have it. */
    int in(Schedule schedule) {
        if (day == null) {
            if (number >= schedule.size()) {
                throw new BadInputException("paidOn asks for the date with the number " + number
                        + ", but the dates that are not yet fixed run from 0 to " + (schedule.size() - 1));
            }
            return number;
        }
        if (schedule.days().isEmpty()) {
            throw new BadInputException("paidOn(" + this + ") needs the days of the trade's dates, which are not known"
                    + " here. Give paidOn the date's number from 0, or evaluate the trade with valueAt on a market.");
        }
        int found = schedule.days().indexOf(day);
        if (found < 0) {
            String ifPast = day.isBefore(schedule.days().get(0))
                    ? " If it has passed, give the trade its fixings with after."
                    : "";
            throw new BadInputException("paidOn(" + this + ") is not one of the trade's dates, which are "
                    + Text.list(schedule.days()) + ". Add it with observing." + ifPast);
        }
        return found;
    }

    @Override
    public String toString() {
        return day == null ? String.valueOf(number) : "'" + day + "'";
    }
}
