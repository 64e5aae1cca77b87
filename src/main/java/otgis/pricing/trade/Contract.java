package otgis.pricing.trade;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.Text;
import otgis.pricing.market.TermStructure;

/**
 * A trade as it was agreed, before its dates are known: a sum of legs. Every way of combining trades acts on each leg, so the
 * sum stays flat. {@link #on} turns it into the {@link Trade} that the solvers take.
 *
 * @param quoting how its price is quoted as a volatility, if it is
 * @param remarks what its user may not have meant
 */
public record Contract(TradeName name, List<Leg> legs, Trade.@Nullable Quoting quoting, List<Remark> remarks) {
    /** A note on a trade, which is given unless today's price lies in the corridor. Without a corridor it is always given. */
    public record Remark(String text, @Nullable Corridor unlessWithin) {}

    public static Contract of(String name, Claim claim, Trade.@Nullable Quoting quoting) {
        return new Contract(TradeName.of(name), List.of(Leg.of(claim)), quoting, List.of());
    }

    /** The same trade under another name. */
    public Contract called(String other) {
        return new Contract(TradeName.of(other), legs, quoting, remarks);
    }

    public Contract with(Remark remark) {
        return new Contract(name, legs, quoting, joined(remarks, List.of(remark)));
    }

    public Contract plus(Contract other) {
        return new Contract(name.plus(other.name), joined(legs, other.legs), null, joined(remarks, other.remarks));
    }

    public Contract minus(Contract other) {
        return new Contract(
                name.minus(other.name), joined(legs, other.times(-1).legs), null, joined(remarks, other.remarks));
    }

    public Contract times(double factor) {
        return changed(name.times(factor), leg -> leg.times(factor));
    }

    public Contract knockOut(Corridor corridor) {
        return knocked("knockOut", corridor, new Barriers(corridor, List.of()));
    }

    public Contract knockIn(Corridor corridor) {
        return knocked("knockIn", corridor, new Barriers(Corridor.ALL, List.of(corridor)));
    }

    /** What is left of it after these prices, which follow any fixings that it already has. */
    public Contract after(double[] fixings) {
        TradeName longer = name.after(fixings);
        List<Leg> left =
                legs.stream().flatMap(leg -> leg.after(fixings).stream()).toList();
        List<Remark> all = new ArrayList<>(remarks);
        if (left.size() < legs.size()) {
            all.add(new Remark(
                    "The fixings of " + longer + " have ended " + (left.isEmpty() ? "it" : "a part of it")
                            + ", by a knock-out or by a payment on one of their dates. Money that was paid then does"
                            + " not count.",
                    null));
        }
        return new Contract(longer, left, null, List.copyOf(all));
    }

    /** The trade that ends on a date. */
    public Contract paidOn(PayDate date) {
        if (legs.stream().anyMatch(leg -> leg.end() != null)) {
            throw new BadInputException(
                    name + " already has a date of payment. Give paidOn to each part, and add the parts afterwards.");
        }
        return changed(name.then("paidOn(" + date + ")"), leg -> leg.endingOn(date));
    }

    /** The trade whose autocallables are paid on the date of their call. */
    public Contract paidWhenCalled() {
        if (legs.stream().noneMatch(leg -> leg.claim() instanceof Claim.Autocallable)) {
            throw new BadInputException("paidWhenCalled() is for an autocallable, and " + name
                    + " holds none that can still be called. paidOn(date) pays any trade early.");
        }
        return changed(
                name.then("paidWhenCalled()"),
                leg -> leg.claim() instanceof Claim.Autocallable note
                        ? leg.with(new Claim.Autocallable(note.trigger(), note.coupon(), note.protection(), true))
                        : leg);
    }

    /** The trade that its holder may end on any date. */
    public Contract bermudan() {
        if (legs.stream().anyMatch(Leg::paysEarly)) {
            throw new BadInputException("bermudan() needs a trade that is paid on its last date, and " + name
                    + " can pay earlier. To end the right on a date, write trade.bermudan().paidOn(date).");
        }
        if (legs.stream().anyMatch(Contract::readsWholePath)) {
            throw new BadInputException("bermudan() needs a payoff that has a meaning on every date, and " + name
                    + " holds a function of all its prices. Write that with running statistics, as in"
                    + " payoffOf(runningMax) { top, last -> top - last }, or as a function of the last price, as in"
                    + " european { last -> abs(last - 100) }.");
        }
        return new Contract(name.then("bermudan()"), List.of(Leg.of(new Claim.Bermudan(legs))), null, remarks);
    }

    /** What is left of a live trade on a day: its parts that were paid on a day of the calendar up to then are gone. */
    public Contract asOf(@Nullable LocalDate today) {
        List<Leg> left = legs.stream()
                .filter(leg -> today == null || !leg.wasPaidBy(today))
                .toList();
        if (left.size() == legs.size()) {
            return this;
        }
        Remark gone = new Remark("What " + name + " paid up to " + today + " does not count.", null);
        return new Contract(name, left, null, remarks).with(gone);
    }

    /** What it still pays over all the dates of a market, in money of the last. */
    public Trade on(TermStructure market) {
        return asOf(market.today()).on(Schedule.of(market.slices()));
    }

    /** What it pays over these dates, in money of the last. */
    public Trade on(Schedule schedule) {
        if (legs.stream().anyMatch(leg -> leg.claim() instanceof Claim.Bermudan)) {
            throw new BadInputException("what " + name + " pays depends on when its holder takes it, and not on the"
                    + " prices alone. The best date depends on the model, so a Bermudan has a model's price but no"
                    + " bounds, and it cannot be an instrument or be evaluated on a path.");
        }
        requireSteps(schedule);
        return Parts.shaped(heldToTheEnd(schedule));
    }

    /** The same for a trade whose holder never takes a Bermudan early, and without its shape. */
    public Trade heldToTheEnd(Schedule schedule) {
        return Flows.sum(legs.stream().map(leg -> leg.on(schedule)).toList())
                .asTrade(name.toString(), quoting, new Terms(legs, schedule));
    }

    /** Refuses a sum over steps that has no step, which would be worth 0 without a word. */
    public void requireSteps(Schedule schedule) {
        for (Leg leg : legs) {
            if (leg.lastDate(schedule) == 0 && lacksFirstPrice(leg)) {
                throw new BadInputException(name + " sums over the steps between its dates, and one date has none."
                        + " Give it more dates, or start it today with after(spot).");
            }
        }
    }

    /** What its user should know in a market. */
    public List<String> notes(TermStructure market) {
        return asOf(market.today()).notes(market.spot());
    }

    /** What its user should know, given today's price, which is NaN if it is not known. */
    public List<String> notes(double spot) {
        List<String> notes = new ArrayList<>();
        List<Corridor> explained = new ArrayList<>();
        for (Remark remark : remarks) {
            Corridor corridor = remark.unlessWithin();
            if (corridor == null) {
                notes.add(remark.text());
            } else if (!corridor.holds(spot) && !Double.isNaN(spot)) {
                notes.add("Today's price is " + Text.number(spot, 6) + ". " + remark.text());
                explained.add(corridor);
            }
        }
        notes.addAll(LikelySlips.in(this, spot, explained));
        return notes.stream().distinct().toList();
    }

    private static boolean readsWholePath(Leg leg) {
        return leg.claim() instanceof Claim.Written written
                && written.function().isOfWholePath();
    }

    private static boolean lacksFirstPrice(Leg leg) {
        boolean ofSteps = leg.claim() instanceof Claim.Bermudan right
                ? right.legs().stream().anyMatch(Contract::lacksFirstPrice)
                : leg.claim() instanceof Claim.Steps;
        return ofSteps && leg.fixings().isEmpty();
    }

    /** Barriers watch the dates of the trade as it stands, so fixings that it already has do not count. */
    private Contract knocked(String word, Corridor corridor, Barriers more) {
        Contract knocked = changed(
                name.then(word + "(" + corridor + ")"),
                leg -> leg.with(leg.barriers().and(more)));
        DoubleStream fixed =
                legs.stream().flatMap(leg -> leg.fixings().stream()).mapToDouble(Double::doubleValue);
        if (fixed.allMatch(corridor::holds)) {
            return knocked;
        }
        Remark unseen = new Remark(
                "In " + knocked.name + " a fixing is at or beyond the level, but does not count, because " + word
                        + " comes after it. Write " + word + "(...).after(...) to let it count.",
                null);
        return knocked.with(unseen);
    }

    private Contract changed(TradeName other, UnaryOperator<Leg> change) {
        return new Contract(other, legs.stream().map(change).toList(), null, remarks);
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
