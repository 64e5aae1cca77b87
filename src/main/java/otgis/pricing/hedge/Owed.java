package otgis.pricing.hedge;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.pricing.trade.Returns;
import otgis.pricing.trade.RunningCall;

/**
 * What a hedge owes after one step, as a profile of the next price: the next date's need or the final payoff, and the step's own.
 *
 * @param date on which the step begins
 * @param later the next date's needs; null if that is the last date
 * @param worth today's value of one unit of the payoff: negative for a sub-hedge
 * @param probes the next prices at which it is first tried
 */
record Owed(
        Exposure exposure,
        int date,
        @Nullable Stage later,
        double worth,
        double[] probes,
        Accuracy accuracy,
        Runnable checkpoint) {
    /** From a memory, where the price before the step does not count. The step's own payoff is left out. */
    Profile from(double[] memory) {
        return from(memory, probes).simplified(price -> accuracy.rounding());
    }

    /** The same for a payoff that is smooth between these knots. */
    Profile from(double[] memory, double[] knots) {
        return profile(memory, exposure.prices.forward(date), false, knots);
    }

    /** From a memory and a price, with the step's own payoff. */
    Profile from(double[] memory, double price) {
        return profile(memory, price, true, around(price)).simplified(any -> accuracy.rounding());
    }

    /** The step's own payoff, from any price; null if it has none. */
    PriceAxis.@Nullable Payoff ofStep() {
        if (exposure.trade.eachStep() == null) {
            return null;
        }
        Returns returns = exposure.shape.returns();
        DoubleBinaryOperator paid = (before, after) -> exposure.step(date, before, after);
        if (returns != null) {
            return new ReturnPayoff(
                    returns, paid, worth, ReturnPayoff.floor(returns) * exposure.prices.forward(date), top(), accuracy);
        }
        Map<Double, Profile> known = new HashMap<>();
        DoubleFunction<Profile> search =
                price -> new Majorant(after -> worth * paid.applyAsDouble(price, after), around(price), accuracy, true)
                        .profile()
                        .simplified(any -> accuracy.rounding());
        return searched(price -> known.computeIfAbsent(price, search::apply));
    }

    /** A function of the earlier price that is lifted by its neighbours. */
    PriceAxis.Payoff searched(DoubleFunction<Profile> function) {
        return new PriceAxis.Payoff() {
            @Override
            public Profile at(double price) {
                return function.apply(price);
            }

            @Override
            public Profile lifted(double[] prices, int node, IntFunction<Profile> known) {
                return Neighbours.lifted(prices, node, known, accuracy);
            }
        };
    }

    /** From each node of the grid of a call's running statistic, lifted to cover the values between. */
    List<Profile> byCall(RunningCall call, double[] grid) {
        RunningLifts lifts =
                new RunningLifts(call, date, grid, exposure.prices, later == null ? List.of() : later.needs(), worth);
        return IntStream.range(0, grid.length)
                .mapToObj(node ->
                        from(new double[] {grid[node]}, lifts.knots(node)).plus(lifts.lift(node)))
                .toList();
    }

    /** Over two dates that statistic follows from the first price, whose cells can then be halved just where that helps. */
    PriceAxis.Payoff byCall(RunningCall call) {
        return new PriceAxis.Payoff() {
            @Override
            public Profile at(double price) {
                return from(exposure.memory.start(price), lifts(price).knots(0));
            }

            @Override
            public Profile lifted(double[] prices, int node, IntFunction<Profile> known) {
                RunningLifts around = lifts(
                        prices[Math.max(node - 1, 0)], prices[node], prices[Math.min(node + 1, prices.length - 1)]);
                return known.apply(node).plus(around.lift(1));
            }

            private RunningLifts lifts(double... first) {
                double[] values = Arrays.stream(first)
                        .map(price -> exposure.memory.start(price)[0])
                        .toArray();
                return new RunningLifts(call, 0, values, exposure.prices, List.of(), worth);
            }
        };
    }

    private Profile profile(double[] memory, double price, boolean withStep, double[] knots) {
        checkpoint.run();
        DoubleFunction<double[]> next = after -> exposure.memory.next(date, memory, price, after);
        Stage stage = later;
        DoubleUnaryOperator owed = after -> {
            double step = withStep ? worth * exposure.step(date, price, after) : 0;
            return step
                    + (stage == null
                            ? worth * exposure.memory.pays(next.apply(after), after)
                            : stage.money(next.apply(after), after));
        };
        return new Majorant(
                        owed,
                        stage == null ? knots : stage.knotsAlong(knots, next, Need::money),
                        accuracy,
                        exposure.searched)
                .profile();
    }

    /** Many payoffs bend where the price stays as it was. */
    private double[] around(double price) {
        return Knots.within(top(), probes, new double[] {price});
    }

    private double top() {
        return exposure.prices.top(date + 1);
    }
}
