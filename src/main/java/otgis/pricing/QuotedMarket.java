package otgis.pricing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.Otgis;
import otgis.TransportBuilder;
import otgis.error.InfeasibleException;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.result.TransportResult;

/** Two expiries' quotes on one grid of price over forward, stated as martingale transport with free marginals. */
final class QuotedMarket {
    /** Positions are dropped below a share of the largest: first 1, then each tenth of that down to this. */
    private static final double FINEST_DUST = 1e-11;

    /** The share of its price that dropping positions may cost a hedge. */
    private static final double TIDINESS = 3e-8;

    private final Slice first;
    private final Slice second;
    private final double[] grid;

    QuotedMarket(Slice first, Slice second, double[] grid) {
        this.first = first;
        this.second = second;
        this.grid = grid;
    }

    List<OptionQuote> quotes() {
        return Stream.concat(first.quotes().stream(), second.quotes().stream()).toList();
    }

    /** The lower and the upper bound. */
    List<Bound> bounds(DoubleBinaryOperator function, Solving solving, @Nullable PriceBounds earlier) {
        Payoff payoff = new Payoff(function, axis(first), axis(second), solving);
        List<Bound> bounds = new ArrayList<>();
        for (boolean upper : new boolean[] {false, true}) {
            TransportResult solve;
            try {
                solve = solving.bound(problem(false).cost(payoff::at), upper, earlier);
            } catch (InfeasibleException e) {
                throw gridTooSmall(e.getConflicts());
            }
            bounds.add(solving.checked(solve, hedge(payoff, solve, upper), payoff.scale()));
        }
        return bounds;
    }

    /** @param soft whether a band may be left, at a cost of 1 for each unit of money */
    TransportBuilder problem(boolean soft) {
        Support support = Support.points(grid);
        TransportBuilder problem = Otgis.transport().from(support).to(support).martingale();
        problem.sourceExpectation(x -> x).equalTo(1).named("forward");
        for (Slice slice : List.of(first, second)) {
            for (OptionQuote quote : slice.quotes()) {
                DoubleUnaryOperator value = x -> slice.value(quote, x);
                // No option is worth less than 0, so a zero bid says nothing.
                (slice.equals(first) ? problem.sourceExpectation(value) : problem.targetExpectation(value))
                        .between(quote.bid() > 0 ? quote.bid() : Double.NEGATIVE_INFINITY, quote.ask())
                        .named(quote.getName());
                if (soft) {
                    problem.soft(1);
                }
            }
        }
        return problem;
    }

    /** Refuses at once a grid that ends before the strike of an option with a bid. */
    void requireReach() {
        List<String> worthless = Stream.of(first, second)
                .flatMap(slice -> slice.quotes().stream()
                        .filter(quote -> quote.bid() > slice.value(quote, grid[quote.call() ? grid.length - 1 : 0])))
                .map(OptionQuote::getName)
                .toList();
        if (!worthless.isEmpty()) {
            throw gridTooSmall(worthless);
        }
    }

    private InfeasibleException gridTooSmall(List<String> conflicts) {
        // The mass and the martingale may be among the conflicts, but have no bid or ask.
        List<String> options = quotes().stream()
                .map(OptionQuote::getName)
                .filter(conflicts::contains)
                .toList();

        return new InfeasibleException(
                "the problem is infeasible on this grid of " + Grids.describe(grid)
                        + ": it is too coarse or too narrow to"
                        + " price " + (options.isEmpty() ? "the quotes" : Text.list(options))
                        + " within bid and ask. The quotes themselves are consistent. Give a finer and wider grid, leave out"
                        + " moneyness for one that holds every strike, or say widenQuotes().",
                conflicts);
    }

    private Axis axis(Slice slice) {
        return new Axis(grid, slice.forward(), 1, slice.discount());
    }

    /** An interior point leaves a speck of every option. As many are dropped as can be without costing anything. */
    private Hedge hedge(Payoff payoff, TransportResult solve, boolean above) {
        List<Hedge.Position> all = new ArrayList<>();
        for (OptionQuote quote : quotes()) {
            double multiplier = solve.constraint(quote.getName()).getMultiplier();
            if (multiplier != 0) {
                all.add(new Hedge.Position(
                        quote, Payoff.sign(above) * multiplier, multiplier > 0 ? quote.bid() : quote.ask()));
            }
        }
        all.sort(Comparator.comparingDouble(position -> -Math.abs(position.quantity())));
        Hedge full = hedge(payoff, all, above);
        double allowed = TIDINESS * Math.min(Math.abs(full.price()), payoff.scale());
        for (double dust = 1; !all.isEmpty() && dust > FINEST_DUST; dust /= 10) {
            double least = dust * Math.abs(all.get(0).quantity());
            Hedge tidy = hedge(
                    payoff,
                    all.stream()
                            .filter(held -> Math.abs(held.quantity()) > least)
                            .toList(),
                    above);
            if (Payoff.sign(above) * (full.price() - tidy.price()) <= allowed) {
                return payoff.verified(tidy);
            }
        }
        return payoff.verified(full);
    }

    private Hedge hedge(Payoff payoff, List<Hedge.Position> positions, boolean above) {
        double price = positions.stream()
                .mapToDouble(held -> held.quantity() * held.price())
                .sum();
        return payoff.hedge(above, claim(first, positions), claim(second, positions), price, positions);
    }

    private double[] claim(Slice slice, List<Hedge.Position> positions) {
        List<Hedge.Position> own = positions.stream()
                .filter(held -> held.quote().expiry().equals(slice.expiry()))
                .toList();
        return DoubleStream.of(grid)
                .map(x -> own.stream()
                        .mapToDouble(held -> held.quantity() * slice.value(held.quote(), x))
                        .sum())
                .toArray();
    }
}
