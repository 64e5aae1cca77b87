package otgis.pricing.trade;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.measure.PathFunction;
import otgis.measure.Statistic;
import otgis.measure.StepFunction;

/**
 * One term of a trade: a quantity of a claim, which pays if its barriers allow.
 *
 * @param fixings the claim's prices that are already fixed, oldest first
 * @param barriers the conditions that the fixings have left open
 * @param end the date on which it ends and is paid, or null for the trade's last
 */
public record Leg(
        double quantity,
        Claim claim,
        List<Double> fixings,
        Barriers barriers,
        @Nullable PayDate end) {
    /** What taking a Bermudan pays where its barriers do not allow that. */
    public static final double NOT_ALLOWED = Double.NEGATIVE_INFINITY;

    static Leg of(Claim claim) {
        return new Leg(1, claim, List.of(), Barriers.NONE, null);
    }

    Leg times(double factor) {
        return new Leg(factor * quantity, claim, fixings, barriers, end);
    }

    Leg with(Barriers other) {
        return new Leg(quantity, claim, fixings, other, end);
    }

    Leg with(Claim other) {
        return new Leg(quantity, other, fixings, barriers, end);
    }

    Leg endingOn(PayDate date) {
        return new Leg(quantity, claim, fixings, barriers, date);
    }

    /** What is left after more fixings: nothing if they knock it out, or if it was paid on one of their dates. */
    Optional<Leg> after(double[] more) {
        PayDate left = end == null ? null : end.after(more.length);
        List<Double> all =
                Stream.concat(fixings.stream(), DoubleStream.of(more).boxed()).toList();
        boolean repaid =
                claim instanceof Claim.Autocallable note && note.paidWhenCalled() && note.datesUntilCall(more) > 0;
        if (repaid || (left != null && left.isPast())) {
            return Optional.empty();
        }
        return barriers.after(more).map(open -> new Leg(quantity, claim, all, open, left));
    }

    /** Whether its day of payment has come. Without fixings the trade has no past, so such a day is a mistake and is refused later. */
    boolean wasPaidBy(LocalDate today) {
        LocalDate day = end == null ? null : end.day();
        return day != null && !day.isAfter(today) && !fixings.isEmpty();
    }

    /** Whether some of its money can come before the trade's last date. */
    boolean paysEarly() {
        return end != null || Double.isFinite(trigger()) || claim instanceof Claim.Bermudan;
    }

    /** The number of its last date in a schedule. */
    public int lastDate(Schedule schedule) {
        return end == null ? schedule.size() - 1 : end.in(schedule);
    }

    /** What one unit of its claim pays, without the barriers, if the schedule's last date is its own. */
    public Flows unconditional(Schedule own) {
        return claim.on(fixings.stream().mapToDouble(Double::doubleValue).toArray(), own);
    }

    /** What one unit of it pays if the schedule's last date is its own. */
    public Flows unit(Schedule own) {
        return barriers.on(unconditional(own), trigger(), 0);
    }

    /** What one unit of a Bermudan pays if it is taken early, on the schedule's last date. */
    public Flows taken(Schedule own) {
        return barriers.on(unconditional(own), trigger(), NOT_ALLOWED);
    }

    /** What it pays over all the dates of a trade. */
    Flows on(Schedule schedule) {
        int last = lastDate(schedule);
        Flows own = unit(schedule.upTo(last)).times(quantity * schedule.growthFrom(last));
        return last == schedule.size() - 1 || own.shape().isConstant() ? own : endedOn(last, own);
    }

    /** The price from which it is called and paid at once. It is infinite if there is none. */
    private double trigger() {
        return claim instanceof Claim.Autocallable note && note.paidWhenCalled()
                ? note.trigger()
                : Double.POSITIVE_INFINITY;
    }

    /** Flows that see the dates up to one, as flows over more dates. */
    private Flows endedOn(int last, Flows own) {
        StepFunction step = own.eachStep();
        StepFunction steps =
                step == null ? null : (date, before, after) -> date < last ? step.apply(date, before, after) : 0;
        PathFunction atEnd = own.atEnd();
        Shape shape = own.shape();
        if (atEnd != null && own.needsNoMemory()) {
            // A function of one date's price needs no memory.
            List<Flows.Payment> payments = new ArrayList<>(own.payments());
            payments.add(new Flows.Payment(last, price -> atEnd.apply(new double[][] {{price}})));
            return new Flows(null, steps, payments, shape, own.written());
        }
        boolean fewStates = shape.fewStates() && (claim instanceof Claim.Cash || claim instanceof Claim.Digital);
        return new Flows(
                atEnd == null ? null : frozen(atEnd, last),
                steps,
                own.payments(),
                shape.placesOnly(fewStates),
                own.written());
    }

    /** A function of the path that reads nothing after a date. */
    private PathFunction frozen(PathFunction function, int last) {
        if (function.isOfWholePath()) {
            return PathFunction.of(path -> function.apply(Arrays.copyOf(path, last + 1)));
        }
        List<Statistic> statistics = new ArrayList<>();
        function.getStatistics().forEach(statistic -> statistics.add(SharedStatistics.frozen(statistic, last)));
        int count = statistics.size();
        statistics.add(Statistic.running(
                (double price) -> last == 0 ? claim.remembered(price) : 0,
                (date, value, before, after) -> date + 1 == last ? claim.remembered(after) : value));
        return PathFunction.of(
                statistics,
                (values, end) -> function.apply(Arrays.copyOf(values, count), new double[][] {{values[count]}}));
    }
}
