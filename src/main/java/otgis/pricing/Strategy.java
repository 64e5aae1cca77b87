package otgis.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.formulation.paths.ForwardPass;
import otgis.measure.Statistic;
import otgis.measure.Support;
import otgis.pricing.hedge.PositionTable;

/**
 * The part of a hedge that spans any number of dates: what its options pay on each, and the position in the forward, which
 * depends on the state. A state is the price with what the payoff remembers: its running statistics, or the earlier prices.
 */
public final class Strategy {
    /**
     * The position in one state.
     *
     * @param date the date's number, from 0
     * @param memory the statistics' values, or the prices on the earlier dates
     * @param forwards how many forward contracts for the next date to enter
     */
    public record Holding(int date, double price, List<Double> memory, double forwards) {
        public Holding {
            memory = List.copyOf(memory);
        }
    }

    private final List<Hedge.Leg> legs;
    private final List<Holding> holdings;
    private final List<List<Double>> grids;
    private final List<Statistic> statistics;
    private final boolean interpolated;
    private final List<PositionTable> tables = new ArrayList<>();

    /** For each date but the last, how many values a state remembers. */
    private final int[] remembered;

    /**
     * A strategy for the prices of a grid.
     *
     * @param grids for each running statistic, the values on which it is kept; none if it is exact
     */
    public Strategy(List<Hedge.Leg> legs, List<Holding> holdings, List<List<Double>> grids) {
        this(legs, holdings, grids, List.of());
    }

    /** The same with the statistics themselves, so that a hedge can be valued from prices alone. */
    public Strategy(
            List<Hedge.Leg> legs, List<Holding> holdings, List<List<Double>> grids, List<Statistic> statistics) {
        this(legs, holdings, grids, statistics, false);
    }

    private Strategy(
            List<Hedge.Leg> legs,
            List<Holding> holdings,
            List<List<Double>> grids,
            List<Statistic> statistics,
            boolean interpolated) {
        this.legs = List.copyOf(legs);
        this.holdings = List.copyOf(holdings);
        this.grids = grids.stream().map(List::copyOf).toList();
        this.statistics = List.copyOf(statistics);
        this.interpolated = interpolated;
        List<List<Holding>> byDate = new ArrayList<>();
        legs.stream().skip(1).forEach(leg -> byDate.add(new ArrayList<>()));
        this.remembered = new int[byDate.size()];
        for (Holding holding : holdings) {
            int count = holding.memory.size();
            boolean fits = count == grids.size() || (count == holding.date && grids.isEmpty());
            if (holding.date < 0
                    || holding.date >= byDate.size()
                    || !fits
                    || (!byDate.get(holding.date).isEmpty() && count != remembered[holding.date])) {
                throw new BadInputException("a hedge over " + legs.size() + " dates with " + grids.size()
                        + " statistics has no state on date " + holding.date + " that remembers " + count + " values");
            }
            remembered[holding.date] = count;
            byDate.get(holding.date).add(holding);
        }
        if (legs.isEmpty() || byDate.stream().anyMatch(List::isEmpty)) {
            throw new BadInputException("a hedge needs one date or more, and a position on each but the last");
        }
        byDate.forEach(own -> tables.add(interpolated ? PositionTable.interpolated(own) : PositionTable.onGrid(own)));
    }

    /**
     * A strategy for all real prices. Each date lists positions for every combination of some remembered values, each at its own
     * prices. Between them the position is linear in the price and in each value. The first date's depends on the price alone.
     *
     * @param count how many running statistics it follows
     * @param statistics those, or none if they are to be given with each path
     */
    public static Strategy interpolated(
            List<Hedge.Leg> legs, List<Holding> holdings, int count, List<Statistic> statistics) {
        return new Strategy(legs, holdings, Collections.nCopies(count, List.of()), statistics, true);
    }

    /** Whether it is for all real prices, as {@link #interpolated} describes. */
    public boolean isInterpolated() {
        return interpolated;
    }

    /** The running statistics that it follows, or none if it was read from a file that could not name them. */
    public List<Statistic> getStatistics() {
        return statistics;
    }

    /** For each date, its grid of prices and what the options of that date pay at each. */
    public List<Hedge.Leg> getLegs() {
        return legs;
    }

    public List<Holding> getHoldings() {
        return holdings;
    }

    public List<List<Double>> getGrids() {
        return grids;
    }

    /** The position on a date. A strategy for a grid interpolates between its prices, in the state whose memory is nearest. */
    public double deltaAt(int date, double price, double... memory) {
        if (date < 0 || date >= tables.size()) {
            throw new BadInputException(
                    "a position is held from the dates 0 to " + (tables.size() - 1) + ", not " + date);
        }
        if (memory.length != remembered[date]) {
            throw new BadInputException(
                    "a state of this hedge remembers " + remembered[date] + " values, but got " + memory.length);
        }
        return tables.get(date).at(price, memory);
    }

    /** On the first date each price has one state. */
    double firstDeltaAt(double price) {
        return tables.isEmpty() ? 0 : tables.get(0).at(price, new double[0]);
    }

    /** What the options and the positions bring along a path, discounted to today. */
    double valueAt(double[] prices, List<Statistic> given) {
        if (prices.length != legs.size()) {
            throw new BadInputException(
                    "this hedge needs " + legs.size() + " prices, one for each date, but got " + prices.length);
        }
        List<List<ForwardPass.Visit>> visits = visits(tracked(given.isEmpty() ? statistics : given), prices);
        double value = legs.get(0).discount() * legs.get(0).payoffAt(prices[0]);
        for (int t = 1; t < prices.length; t++) {
            double position = 0;
            boolean listed = grids.isEmpty() && remembered[t - 1] > 0;
            for (ForwardPass.Visit visit : visits.get(t - 1)) {
                position += visit.probability()
                        * deltaAt(t - 1, prices[t - 1], listed ? Arrays.copyOf(prices, t - 1) : visit.values());
            }
            Hedge.Leg leg = legs.get(t);
            double move =
                    prices[t] - prices[t - 1] * leg.forward() / legs.get(t - 1).forward();
            value += leg.discount() * (leg.payoffAt(prices[t]) + position * move);
        }
        return value;
    }

    /** The states that a path is in on each date. There are several only where a statistic is split between grid values. */
    private List<List<ForwardPass.Visit>> visits(List<Statistic> tracked, double[] prices) {
        double[][] path =
                Arrays.stream(prices).mapToObj(price -> new double[] {price}).toArray(double[][]::new);
        if (!interpolated) {
            return ForwardPass.visits(tracked, path);
        }
        List<List<ForwardPass.Visit>> visits = new ArrayList<>();
        double[] values = new double[tracked.size()];
        for (int t = 0; t + 1 < path.length; t++) {
            for (int k = 0; k < values.length; k++) {
                values[k] = t == 0
                        ? tracked.get(k).start(path[0])
                        : tracked.get(k).update(t - 1, values[k], path[t - 1], path[t]);
            }
            visits.add(List.of(new ForwardPass.Visit(1, values.clone())));
        }
        return visits;
    }

    private List<Statistic> tracked(List<Statistic> given) {
        List<Statistic> distinct = given.stream().distinct().toList();
        if (distinct.size() != grids.size()) {
            throw new BadInputException(
                    "this hedge depends on " + grids.size() + " running statistics, and a file cannot hold"
                            + " their formulas. Give them after the prices, as in valueAt(prices, runningMax); got "
                            + distinct.size());
        }
        List<Statistic> tracked = new ArrayList<>();
        for (int k = 0; k < grids.size(); k++) {
            double[] grid =
                    grids.get(k).stream().mapToDouble(Double::doubleValue).toArray();
            tracked.add(grid.length == 0 ? distinct.get(k) : distinct.get(k).on(Support.points(grid)));
        }
        return tracked;
    }

    /** Strategies are equal if their numbers are. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Strategy that
                && interpolated == that.interpolated
                && legs.equals(that.legs)
                && holdings.equals(that.holdings)
                && grids.equals(that.grids);
    }

    @Override
    public int hashCode() {
        return Objects.hash(legs, holdings, grids);
    }

    @Override
    public String toString() {
        return "a strategy over " + legs.size() + " dates and " + holdings.size() + " states";
    }
}
