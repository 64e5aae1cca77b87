package otgis.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.formulation.paths.ForwardPass;
import otgis.measure.Statistic;
import otgis.measure.Support;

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
    private final List<TreeMap<Double, List<Holding>>> byPrice = new ArrayList<>();

    /** @param grids for each running statistic, the values on which it is kept; none if it is exact */
    public Strategy(List<Hedge.Leg> legs, List<Holding> holdings, List<List<Double>> grids) {
        this(legs, holdings, grids, List.of());
    }

    /** The same with the statistics themselves, so that a hedge can be valued from prices alone. */
    public Strategy(
            List<Hedge.Leg> legs, List<Holding> holdings, List<List<Double>> grids, List<Statistic> statistics) {
        this.legs = List.copyOf(legs);
        this.holdings = List.copyOf(holdings);
        this.grids = grids.stream().map(List::copyOf).toList();
        this.statistics = List.copyOf(statistics);
        legs.stream().skip(1).forEach(leg -> byPrice.add(new TreeMap<>()));
        for (Holding holding : holdings) {
            int remembered = holding.memory.size();
            if (holding.date < 0
                    || holding.date >= byPrice.size()
                    || (remembered != grids.size() && (remembered != holding.date || !grids.isEmpty()))) {
                throw new BadInputException("a hedge over " + legs.size() + " dates with " + grids.size()
                        + " statistics has no state on date " + holding.date + " that remembers " + remembered
                        + " values");
            }
            byPrice.get(holding.date)
                    .computeIfAbsent(holding.price, price -> new ArrayList<>())
                    .add(holding);
        }
        if (legs.isEmpty() || byPrice.stream().anyMatch(Map::isEmpty)) {
            throw new BadInputException("a hedge needs one date or more, and a position on each but the last");
        }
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

    /** The position on a date, interpolated between the grid's prices, in the state whose memory is nearest. */
    public double deltaAt(int date, double price, double... memory) {
        if (date < 0 || date >= byPrice.size()) {
            throw new BadInputException(
                    "a position is held from the dates 0 to " + (byPrice.size() - 1) + ", not " + date);
        }
        Map.Entry<Double, List<Holding>> below = byPrice.get(date).floorEntry(price);
        Map.Entry<Double, List<Holding>> above = byPrice.get(date).ceilingEntry(price);
        if (below == null || above == null || below.getKey().equals(above.getKey())) {
            return nearest(Objects.requireNonNullElse(below, above).getValue(), memory);
        }
        double share = (price - below.getKey()) / (above.getKey() - below.getKey());
        return (1 - share) * nearest(below.getValue(), memory) + share * nearest(above.getValue(), memory);
    }

    /** On the first date each price has one state. */
    double firstDeltaAt(double price) {
        Map.Entry<Double, List<Holding>> state =
                byPrice.isEmpty() ? null : byPrice.get(0).floorEntry(price);
        return state == null ? 0 : state.getValue().get(0).forwards;
    }

    /** What the options and the positions bring along a path, discounted to today. */
    double valueAt(double[] prices, List<Statistic> given) {
        if (prices.length != legs.size()) {
            throw new BadInputException(
                    "this hedge needs " + legs.size() + " prices, one for each date, but got " + prices.length);
        }
        List<List<ForwardPass.Visit>> visits = ForwardPass.visits(
                tracked(given.isEmpty() ? statistics : given),
                Arrays.stream(prices).mapToObj(price -> new double[] {price}).toArray(double[][]::new));
        double value = legs.get(0).discount() * legs.get(0).payoffAt(prices[0]);
        for (int t = 1; t < prices.length; t++) {
            double position = 0;
            boolean listed = grids.isEmpty()
                    && !byPrice.get(t - 1).firstEntry().getValue().get(0).memory.isEmpty();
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

    private static double nearest(List<Holding> states, double[] memory) {
        if (states.get(0).memory.size() != memory.length) {
            throw new BadInputException("a state of this hedge remembers "
                    + states.get(0).memory.size() + " values, but got " + memory.length);
        }
        Holding best = states.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (Holding state : states) {
            double distance = 0;
            for (int k = 0; k < memory.length; k++) {
                distance += memory[k] == state.memory.get(k) ? 0 : Math.abs(memory[k] - state.memory.get(k));
            }
            best = distance < least ? state : best;
            least = Math.min(least, distance);
        }
        return best.forwards;
    }

    /** Strategies are equal if their numbers are. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Strategy that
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
