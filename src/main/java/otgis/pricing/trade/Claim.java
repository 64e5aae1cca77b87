package otgis.pricing.trade;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.measure.PathFunction;
import otgis.measure.Statistic;
import otgis.measure.StepFunction;

/** One of the payoffs of which trades are made. Each knows what is left of it after some fixings. */
public sealed interface Claim {
    /**
     * What it pays on the dates that follow its fixings.
     *
     * @param fixings the prices that are already fixed, oldest first. There may be none
     */
    Flows on(double[] fixings, Schedule schedule);

    /** What must be remembered of its last price if it is paid before the trade's last date. */
    default double remembered(double price) {
        return price;
    }

    /** Those of its terms that are prices of the underlying. */
    default List<Double> prices() {
        return List.of();
    }

    /** One unit of money. */
    record Cash() implements Claim {
        @Override
        public Flows on(double[] fixings, Schedule schedule) {
            return Flows.constant(1);
        }

        @Override
        public double remembered(double price) {
            return 0;
        }
    }

    /** A call or a put on the last price. */
    record Option(double strike, boolean call) implements Claim {
        @Override
        public List<Double> prices() {
            return List.of(strike);
        }

        @Override
        public Flows on(double[] fixings, Schedule schedule) {
            return Flows.european(
                    last -> Math.max(call ? last - strike : strike - last, 0), List.of(), List.of(strike));
        }
    }

    /** One unit if the last price is at or above the strike. */
    record Digital(double strike) implements Claim {
        @Override
        public List<Double> prices() {
            return List.of(strike);
        }

        @Override
        public Flows on(double[] fixings, Schedule schedule) {
            return Flows.european(last -> last >= strike ? 1 : 0, List.of(strike), List.of());
        }

        @Override
        public double remembered(double price) {
            return price >= strike ? strike : 0;
        }
    }

    /** A call on the last price, struck at a multiple of the first. After a fixing it is a plain call. */
    record ForwardStart(double multiple) implements Claim {
        @Override
        public Flows on(double[] fixings, Schedule schedule) {
            if (fixings.length > 0) {
                return new Option(multiple * fixings[0], true).on(fixings, schedule);
            }
            return Flows.told(
                    ending(ReadyStatistics.FIRST, (start, last) -> Math.max(last - multiple * start, 0)),
                    new Shape(
                            List.of(),
                            List.of(),
                            false,
                            new RunningCall(RunningCall.Kind.FIRST, multiple),
                            null,
                            true));
        }
    }

    /** A call on the mean price. After fixings it is a share of a call on the mean of the other dates, at another strike. */
    record Asian(double strike) implements Claim {
        @Override
        public List<Double> prices() {
            return List.of(strike);
        }

        @Override
        public Flows on(double[] fixings, Schedule schedule) {
            int open = schedule.size();
            double rest = strike
                    + DoubleStream.of(fixings).map(fixed -> strike - fixed).sum() / open;
            PathFunction call = ending(Statistic.RUNNING_AVERAGE, (mean, last) -> Math.max(mean - rest, 0));
            return Flows.told(call, onRunning(RunningCall.Kind.MEAN, rest))
                    .times((double) open / (open + fixings.length));
        }

        @Override
        public double remembered(double price) {
            return 0;
        }
    }

    /** A call on the highest price. After fixings it is what they have earned, and a call struck at the highest of them. */
    record Lookback(double strike) implements Claim {
        @Override
        public List<Double> prices() {
            return List.of(strike);
        }

        @Override
        public Flows on(double[] fixings, Schedule schedule) {
            double floor = DoubleStream.of(fixings).reduce(strike, Math::max);
            // Below the floor the maximum does not matter, which saves half of the states.
            PathFunction call = ending(ReadyStatistics.highestFrom(floor), (highest, last) -> highest - strike);
            return Flows.told(call, onRunning(RunningCall.Kind.HIGHEST, floor));
        }

        @Override
        public double remembered(double price) {
            return 0;
        }
    }

    /**
     * A note that is called on the first date with a price at or above its trigger.
     *
     * @param paidWhenCalled whether the money comes on the date of the call, and not on the last date
     */
    record Autocallable(double trigger, double coupon, double protection, boolean paidWhenCalled) implements Claim {
        @Override
        public List<Double> prices() {
            return List.of(trigger, protection);
        }

        @Override
        public Flows on(double[] fixings, Schedule schedule) {
            int calledAfter = datesUntilCall(fixings);
            if (calledAfter > 0) {
                return Flows.constant(paidWhenCalled ? 0 : 1 + calledAfter * coupon);
            }
            DoubleUnaryOperator redemption = last -> last < protection ? last / trigger : 1;
            DoubleUnaryOperator called = count -> (1 + (fixings.length + count) * coupon)
                    * (paidWhenCalled ? schedule.growthFrom(Math.min((int) count, schedule.size()) - 1) : 1);
            PathFunction note = ending(
                    ReadyStatistics.datesUntilAbove(trigger),
                    (count, last) -> count > 0 ? called.applyAsDouble(count) : redemption.applyAsDouble(last));
            return Flows.told(note, new Shape(List.of(trigger, protection), List.of(), true));
        }

        /** How many of these prices it takes to call the note, or 0 if they do not. */
        int datesUntilCall(double[] prices) {
            for (int t = 0; t < prices.length; t++) {
                if (prices[t] >= trigger) {
                    return t + 1;
                }
            }
            return 0;
        }
    }

    /**
     * A sum over the steps. The steps between fixings are known, and the one from the last fixing depends on the first price.
     *
     * @param returns how it bends, if it is a ready function of each step's return
     */
    record Steps(StepFunction function, @Nullable Returns returns) implements Claim {
        @Override
        public Flows on(double[] fixings, Schedule schedule) {
            Shape shape =
                    new Shape(List.of(), List.of(), false, null, returns, returns != null && returns.least() >= 0);
            int count = fixings.length;
            if (count == 0) {
                return new Flows(null, function, List.of(), shape, returns == null);
            }
            double earned = 0;
            for (int t = 1; t < count; t++) {
                earned += function.apply(t - 1, new double[] {fixings[t - 1]}, new double[] {fixings[t]});
            }
            double known = earned;
            double latest = fixings[count - 1];
            List<Double> kinks = returns == null
                    ? List.of()
                    : returns.ratios().stream().map(ratio -> ratio * latest).toList();
            return new Flows(
                    null,
                    (date, before, after) -> function.apply(date + count, before, after),
                    List.of(new Flows.Payment(
                            0,
                            price -> known + function.apply(count - 1, new double[] {latest}, new double[] {price}))),
                    shape.withPlaces(List.of(), kinks),
                    returns == null);
        }

        @Override
        public double remembered(double price) {
            return 0;
        }
    }

    /** A function of the path or of its statistics that the user wrote. */
    record Written(PathFunction function) implements Claim {
        @Override
        public Flows on(double[] fixings, Schedule schedule) {
            return new Flows(fixings.length == 0 ? function : after(fixings), null, List.of(), Shape.UNKNOWN, true);
        }

        private PathFunction after(double[] fixings) {
            if (function.isOfWholePath()) {
                return PathFunction.of(path -> function.apply(Stream.concat(
                                DoubleStream.of(fixings).mapToObj(price -> new double[] {price}), Arrays.stream(path))
                        .toArray(double[][]::new)));
            }
            List<Statistic> shifted = new ArrayList<>();
            function.getStatistics().forEach(statistic -> shifted.add(SharedStatistics.after(statistic, fixings)));
            return function.withStatistics(shifted);
        }
    }

    /** The right to end a trade on any date, and to be paid then as if that date were its last. */
    record Bermudan(List<Leg> legs) implements Claim {
        /** What taking it on the schedule's last date pays. */
        @Override
        public Flows on(double[] fixings, Schedule schedule) {
            return Flows.sum(legs.stream()
                    .flatMap(leg -> leg.after(fixings).stream())
                    .map(leg -> leg.on(schedule))
                    .toList());
        }
    }

    private static Shape onRunning(RunningCall.Kind kind, double strike) {
        return new Shape(List.of(), List.of(strike), false, new RunningCall(kind, strike), null, true);
    }

    private static PathFunction ending(Statistic statistic, DoubleBinaryOperator function) {
        return PathFunction.of(List.of(statistic), (values, last) -> function.applyAsDouble(values[0], last[0]));
    }
}
