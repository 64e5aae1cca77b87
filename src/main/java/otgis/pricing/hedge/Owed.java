package otgis.pricing.hedge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import otgis.pricing.trade.Parts;

/**
 * What a hedge owes after one step, as a profile of the next price: the next date's need and what is paid on that date, and the step's own.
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
    private Profile from(double[] memory, double[] knots) {
        return profile(memory, exposure.prices.forward(date), false, knots);
    }

    /** From a memory and a price, with the step's own payoff. */
    Profile from(double[] memory, double price) {
        return profile(memory, price, true, around(price)).simplified(any -> accuracy.rounding());
    }

    /** The step's own payoff, from any price; null if it has none. */
    PriceAxis.@Nullable Payoff ofStep() {
        if (!exposure.searched) {
            List<ReturnPayoff> sums =
                    exposure.stepsFrom(date).stream().map(this::ofReturns).toList();
            return sums.isEmpty() ? null : new PayoffSum(sums);
        }
        if (exposure.trade.eachStep() == null) {
            return null;
        }
        Map<Double, Profile> known = new HashMap<>();
        DoubleFunction<Profile> search =
                price -> new Majorant(after -> worth * exposure.step(date, price, after), around(price), accuracy, true)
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

    /** From each node of a lattice whose last axis is the calls' running statistic, lifted to cover the values between. */
    List<Profile> byCalls(Lattice lattice) {
        double[] grid = lattice.axes()[lattice.axes().length - 1];
        List<Need> needs = later == null ? List.of() : later.needs();
        // One for each state of the other statistics on the next date.
        List<RunningLifts> lifts = new ArrayList<>();
        for (int from = 0; from == 0 || from < needs.size(); from += grid.length) {
            lifts.add(lifts(grid, needs.subList(from, Math.min(from + grid.length, needs.size()))));
        }
        List<Profile> profiles = new ArrayList<>();
        for (int node = 0; node < lattice.size(); node++) {
            double[] memory = lattice.memory(node);
            int place = node % grid.length;
            List<Profile> byState = lifts.stream().map(each -> each.lift(place)).toList();
            profiles.add(fromCalls(memory, lifts.get(0).knots(place)).plus(ofStateReached(memory, byState)));
        }
        return profiles;
    }

    /** Over two dates that statistic follows from the first price, whose cells can then be halved just where that helps. */
    PriceAxis.Payoff byCalls() {
        return new PriceAxis.Payoff() {
            @Override
            public Profile at(double price) {
                return fromCalls(exposure.memory.start(price), around(price).knots(0));
            }

            @Override
            public Profile lifted(double[] prices, int node, IntFunction<Profile> known) {
                RunningLifts cells = around(
                        prices[Math.max(node - 1, 0)], prices[node], prices[Math.min(node + 1, prices.length - 1)]);
                return known.apply(node).plus(cells.lift(1));
            }

            private RunningLifts around(double... first) {
                int running = exposure.memory.statistics.size() - 1;
                double[] values = Arrays.stream(first)
                        .map(price -> exposure.memory.start(price)[running])
                        .toArray();
                return lifts(values, List.of());
            }
        };
    }

    private RunningLifts lifts(double[] grid, List<Need> needs) {
        return new RunningLifts(exposure.calls(), date, grid, exposure.prices, needs, worth);
    }

    /** From a memory whose running statistic makes what is owed bend at these knots. */
    private Profile fromCalls(double[] memory, double[] knots) {
        return from(memory, Knots.within(top(), knots, probes));
    }

    /** At each next price, the profile of the state to which that price takes the other statistics. */
    private Profile ofStateReached(double[] memory, List<Profile> byState) {
        Stage stage = later;
        if (stage == null || byState.size() == 1) {
            return byState.get(0);
        }
        int nodes = stage.needs().size() / byState.size();
        double[] knots = byState.stream()
                .flatMapToDouble(profile -> Arrays.stream(profile.prices()))
                .toArray();
        return Profile.through(Knots.within(top(), probes, knots), after -> {
            int node = stage.lattice().nodeBelow(exposure.memory.next(date, memory, after, after));
            return byState.get(node / nodes).at(after);
        });
    }

    private ReturnPayoff ofReturns(Parts.Steps sum) {
        return new ReturnPayoff(
                sum.returns(),
                (before, after) -> sum.paid().apply(date, new double[] {before}, new double[] {after}),
                worth * sum.weight(),
                ReturnPayoff.floor(sum.returns()) * exposure.prices.forward(date),
                top(),
                accuracy);
    }

    private Profile profile(double[] memory, double price, boolean withStep, double[] knots) {
        checkpoint.run();
        DoubleFunction<double[]> next = after -> exposure.memory.next(date, memory, price, after);
        Stage stage = later;
        DoubleUnaryOperator owed = after -> {
            double step = withStep ? worth * exposure.step(date, price, after) : 0;
            return step + exposure.owed(date + 1, stage, worth, next.apply(after), after);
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
