package otgis.pricing.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import otgis.measure.PathFunction;
import otgis.numeric.Memory;
import otgis.numeric.Zeros;
import otgis.pricing.market.TermStructure;
import otgis.pricing.states.Knots.Prices;
import otgis.pricing.trade.EarlyPayments;

/**
 * A trade with few states, on the knots of one market. It is immutable.
 *
 * <p>A node is a state from which the price moves on the way to its date. Where neither the trade nor a quote looks at that date's
 * price, as for a knocked-out barrier between two expiries, the price may as well wait, and the state is no node.
 */
public final class StateMachine {
    /** The number of a state that is no node, and of the node after the last date. */
    static final int NONE = -1;

    /** With more multiplications in one factorisation, a solve would take minutes. A barrier on every working day of a year is just within it. */
    private static final double MOST_WORK = 2e10;

    /** The share of the memory that one factorisation may take. Both bounds may be solved at once. */
    private static final double MEMORY_SHARE = 0.3;

    record Node(int date, State state) {}

    final Knots knots;
    final List<Prices> prices;
    /** The states before each date. */
    final List<List<State>> states;
    /** What is paid on every path, in today's money. */
    final double constant;
    /** In the order of their dates. */
    final List<Node> nodes = new ArrayList<>();

    private final int[][] numbers;

    private StateMachine(Knots knots, List<Prices> prices, StateSearch.Found found, TermStructure market) {
        this.knots = knots;
        this.prices = prices;
        this.states = found.states();
        this.constant = found.constant();
        this.numbers = new int[states.size()][];
        for (int t = 0; t < numbers.length; t++) {
            boolean watched = t == 0
                    || t == numbers.length - 1
                    || !market.slices().get(t).quotes().isEmpty();
            numbers[t] = new int[states.get(t).size()];
            for (int s = 0; s < numbers[t].length; s++) {
                State state = states.get(t).get(s);
                boolean moves = watched || !state.isIndifferent();
                numbers[t][s] = moves ? nodes.size() : NONE;
                if (moves) {
                    nodes.add(new Node(t, state));
                }
            }
        }
    }

    /**
     * The machine of a payoff, or nothing if its states are too many or its solve would be too dear.
     *
     * @param atEnd what is paid on the last date. Its statistics read only the date, their old value and the new price, and change
     *     only at the levels. In each state it is linear in the last price between the levels and kinks
     * @param early what is paid before, from the same statistics
     * @param levels the prices at which a statistic or the payoff jumps
     * @param kinks the prices at which a payment bends
     * @param top the highest price over forward, above 1
     */
    public static Optional<StateMachine> of(
            PathFunction atEnd,
            EarlyPayments early,
            double[] levels,
            double[] kinks,
            TermStructure market,
            double top) {
        if (atEnd.isOfWholePath()) {
            return Optional.empty();
        }
        double[] rising =
                Arrays.stream(levels).map(Zeros::unsigned).sorted().distinct().toArray();
        return on(Knots.ofTrade(rising, kinks, early, market, top), atEnd, early, rising, market)
                .filter(StateMachine::isAffordable);
    }

    /** The machine of a trade that pays nothing, for prices on a grid. */
    static StateMachine idle(double[] grid, TermStructure market) {
        PathFunction nothing = PathFunction.of(List.of(), (values, last) -> 0);
        return on(Knots.onGrid(grid, market), nothing, EarlyPayments.NONE, new double[0], market)
                .orElseThrow();
    }

    static Optional<StateMachine> on(
            Knots knots, PathFunction atEnd, EarlyPayments early, double[] levels, TermStructure market) {
        List<Prices> prices = market.forwards().stream()
                .map(forward -> knots.prices(levels, forward))
                .toList();
        List<double[]> values = prices.stream().map(Prices::values).toList();
        return new StateSearch(atEnd, early, market.last().discount(), levels, values)
                .run()
                .map(found -> new StateMachine(knots, prices, found, market));
    }

    /** The most states on any date. */
    public int mostStates() {
        return states.stream().mapToInt(List::size).max().orElseThrow();
    }

    int dates() {
        return states.size();
    }

    /** The number of a state among the nodes, if it is one. */
    int node(int date, int state) {
        return numbers[date][state];
    }

    /** The node from which the price next moves, after it has arrived at one of a node's prices. */
    int nodeAfter(Node node, int point) {
        int state = node.state.next()[point];
        for (int t = node.date + 1; t < dates(); t++) {
            if (numbers[t][state] != NONE) {
                return numbers[t][state];
            }
            state = states.get(t).get(state).next()[0];
        }
        return NONE;
    }

    /** The memory of one factorisation. Each knot of each node gives it one row, with two entries for every node. */
    double bytes() {
        double rows =
                nodes.stream().mapToDouble(node -> knots.of(node.date).length).sum();
        return Double.BYTES * rows * 2 * nodes.size();
    }

    /** Each entry of the factorisation is multiplied by all of its row. */
    boolean isAffordable() {
        double work = bytes() / Double.BYTES * 2 * nodes.size();
        return work <= MOST_WORK && bytes() <= MEMORY_SHARE * Memory.budget();
    }
}
