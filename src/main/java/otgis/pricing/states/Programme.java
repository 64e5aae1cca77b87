package otgis.pricing.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import otgis.pricing.OptionQuote;
import otgis.pricing.market.Slice;
import otgis.pricing.market.TermStructure;
import otgis.pricing.states.Knots.Prices;
import otgis.pricing.states.StateMachine.Node;

/**
 * The linear programme of one bound or fit, in price over forward. Its unknowns are the masses that arrive from each node at each price.
 *
 * <p>What a node's move adds to the value of a call is the call's value under the arrivals less that under the mass that entered
 * the node. The move is a martingale's if it keeps the mass and the mean, and adds no less than 0 at any knot. A quoted call's
 * value is what all the nodes up to its date add at its strike. So each row bounds a sum of neighbouring entries in one short
 * vector, which holds every node's net mass above a knot, and then every node's addition at the knot. One sweep down the knots
 * gives all rows. The transposed sweep goes up, and its vector holds the value and then the slope of every node's hedge.
 */
final class Programme {
    /** A band narrower than this share of the forward is one price. */
    private static final double NARROWEST = 1e-11;

    /** Two arrivals at one knot are alike if their payments differ by less than this share of the payoff's size. */
    private static final double SAME_PAY = 1e-10;

    /** One unknown. Its cost is the payment, signed to be minimised, over the payoff's size. */
    record Arrival(int node, int point, int next, double cost) {}

    /** Keeps the sum of the entries from {@code from} up to {@code to} between two limits, which may be equal. */
    record Row(int from, int to, double low, double high) {}

    /**
     * The row of one quote.
     *
     * @param place the quote's number among those of its date
     * @param unit today's money for a call's value of 1
     */
    record Band(int row, int date, int place, double unit) {}

    private record Quoted(int date, int place) {}

    final Goal goal;
    final TermStructure market;
    final StateMachine machine;
    final int nodes;
    final double[] knots;
    /** The payoff's size in today's money. */
    final double scale;

    /** Knot by knot, from the lowest up. */
    final Arrival[] arrivals;
    /** Knot by knot, from the lowest up. At a knot the nodes' own rows come first, in their order, and then the options'. */
    final Row[] rows;

    final int[] firstArrival;
    final int[] firstRow;
    final List<Band> bands = new ArrayList<>();
    /** The rows that may be missed at a price. */
    private final int[] softRows;

    /** The cost of each unknown. For a fit the arrivals are followed by how far each band's sum is under it, and over it. */
    final double[] costs;

    Programme(StateMachine machine, TermStructure market, Goal goal) {
        this.machine = machine;
        this.market = market;
        this.goal = goal;
        this.nodes = machine.nodes.size();
        this.knots = machine.knots.at;
        this.scale = goal == Goal.FIT ? market.last().forward() : size(machine);
        this.firstArrival = new int[knots.length + 1];
        this.firstRow = new int[knots.length + 1];
        List<Arrival> columns = new ArrayList<>();
        List<Row> limits = new ArrayList<>();
        List<List<Quoted>> quoted = quotesByKnot();
        for (int k = 0; k < knots.length; k++) {
            for (int n = 0;
                    n < nodes && machine.knots.mattersOn(k, machine.nodes.get(n).date());
                    n++) {
                addArrivals(columns, n, k);
                addMartingale(limits, n, k);
            }
            // An option struck at an end or beyond has the same value under every law.
            if (k > 0 && k < knots.length - 1) {
                quoted.get(k).forEach(quote -> addBand(limits, quote));
            }
            firstArrival[k + 1] = columns.size();
            firstRow[k + 1] = limits.size();
        }
        this.arrivals = columns.toArray(Arrival[]::new);
        this.rows = limits.toArray(Row[]::new);
        List<Band> missable = goal == Goal.FIT ? bands : List.of();
        this.softRows = missable.stream().mapToInt(Band::row).toArray();
        this.costs = DoubleStream.concat(
                        columns.stream().mapToDouble(Arrival::cost),
                        missable.stream()
                                .flatMapToDouble(band -> DoubleStream.of(band.unit / scale, band.unit / scale)))
                .toArray();
    }

    /** Writes each row's sum under these masses. The first node's entering mass is no unknown, and stands in the limits. */
    void sums(double[] masses, double[] out) {
        double[] entries = new double[2 * nodes];
        for (int k = knots.length - 1; k >= 0; k--) {
            for (int j = firstArrival[k]; j < firstArrival[k + 1]; j++) {
                entries[arrivals[j].node] += masses[j];
                if (arrivals[j].next != StateMachine.NONE) {
                    entries[arrivals[j].next] -= masses[j];
                }
            }
            for (int r = firstRow[k]; r < firstRow[k + 1]; r++) {
                out[r] = sum(rows[r], entries, 0);
            }
            stepDown(entries, k);
        }
        for (int i = 0; i < softRows.length; i++) {
            out[softRows[i]] += masses[under(i)] - masses[under(i) + 1];
        }
    }

    /** Writes what the hedge with these multipliers of the rows gains at each arrival. */
    void gains(double[] multipliers, double[] out) {
        double[] hedge = new double[2 * nodes];
        for (int k = 0; k < knots.length; k++) {
            stepUp(hedge, k);
            for (int r = firstRow[k]; r < firstRow[k + 1]; r++) {
                add(rows[r], multipliers[r], hedge);
            }
            for (int j = firstArrival[k]; j < firstArrival[k + 1]; j++) {
                Arrival arrival = arrivals[j];
                out[j] = hedge[arrival.node] - (arrival.next == StateMachine.NONE ? 0 : hedge[arrival.next]);
            }
        }
        for (int i = 0; i < softRows.length; i++) {
            out[under(i)] = multipliers[softRows[i]];
            out[under(i) + 1] = -multipliers[softRows[i]];
        }
    }

    /** The rows' compliances in the normal equations. A miss is an unknown in one row only, so its weight adds to that row's. */
    double[] softened(double[] compliances, double[] weights) {
        double[] softer = compliances.clone();
        for (int i = 0; i < softRows.length; i++) {
            softer[softRows[i]] += weights[under(i)] + weights[under(i) + 1];
        }
        return softer;
    }

    /**
     * The least cost that these multipliers prove. No more than all the mass arrives on one date, which limits the harm of a hedge
     * that falls short there.
     */
    double provenCost(double[] multipliers, double[] gains) {
        double[] shortfalls = new double[machine.dates()];
        for (int j = 0; j < arrivals.length; j++) {
            int date = machine.nodes.get(arrivals[j].node).date();
            shortfalls[date] = Math.max(shortfalls[date], gains[j] - arrivals[j].cost);
        }
        double cost = -Arrays.stream(shortfalls).sum();
        // No call is missed by more than the forward.
        for (int j = arrivals.length; j < costs.length; j++) {
            cost -= Math.max(gains[j] - costs[j], 0);
        }
        for (int r = 0; r < rows.length; r++) {
            cost += multipliers[r] * (multipliers[r] >= 0 ? rows[r].low : rows[r].high);
        }
        return cost;
    }

    /** The distance from a knot to the one below it, or 0 from the first. */
    double gapBelow(int knot) {
        return knot == 0 ? 0 : knots[knot] - knots[knot - 1];
    }

    /** Carries masses and calls' values from a knot to the one below. */
    void stepDown(double[] entries, int knot) {
        double gap = gapBelow(knot);
        for (int n = 0; n < nodes; n++) {
            entries[nodes + n] += gap * entries[n];
        }
    }

    /** Carries hedges' values and slopes to a knot from the one below. */
    void stepUp(double[] hedge, int knot) {
        double gap = gapBelow(knot);
        for (int n = 0; n < nodes; n++) {
            hedge[n] += gap * hedge[nodes + n];
        }
    }

    /** A row's sum in the vector that begins at {@code start}. */
    static double sum(Row row, double[] entries, int start) {
        double sum = 0;
        for (int i = row.from; i < row.to; i++) {
            sum += entries[start + i];
        }
        return sum;
    }

    static void add(Row row, double amount, double[] entries) {
        for (int i = row.from; i < row.to; i++) {
            entries[i] += amount;
        }
    }

    /** A payment far above the forward counts for less, since little mass can be there. */
    private static double size(StateMachine machine) {
        double size = 0;
        for (Node node : machine.nodes) {
            int[] first = machine.prices.get(node.date()).first();
            for (int k = 0; k < machine.knots.count(); k++) {
                for (int point = first[k]; point < first[k + 1]; point++) {
                    size = Math.max(size, Math.abs(node.state().pay()[point]) / Math.max(1, machine.knots.at[k]));
                }
            }
        }
        return size > 0 ? size : 1;
    }

    /** The number of the unknown by which a soft row's sum is under its band. */
    private int under(int soft) {
        return arrivals.length + 2 * soft;
    }

    private List<List<Quoted>> quotesByKnot() {
        List<List<Quoted>> quoted = new ArrayList<>();
        while (quoted.size() < knots.length) {
            quoted.add(new ArrayList<>());
        }
        for (int t = 0; t < machine.dates(); t++) {
            Slice slice = market.slices().get(t);
            for (int q = 0; q < slice.quotes().size(); q++) {
                int knot = machine.knots.nearest(slice.moneyness(slice.quotes().get(q)));
                quoted.get(knot).add(new Quoted(t, q));
            }
        }
        return quoted;
    }

    /** A level's sides are tried first, so the level itself is an arrival only where it differs from both. */
    private void addArrivals(List<Arrival> columns, int number, int knot) {
        Node node = machine.nodes.get(number);
        Prices prices = machine.prices.get(node.date());
        int first = prices.first()[knot];
        int count = prices.first()[knot + 1] - first;
        int known = columns.size();
        for (int i = 0; i < count; i++) {
            int point = first + (count - i) % count;
            int next = machine.nodeAfter(node, point);
            double cost = goal.sign * node.state().pay()[point] / scale;
            boolean isNew = true;
            for (int j = known; j < columns.size(); j++) {
                isNew &= columns.get(j).next != next || Math.abs(columns.get(j).cost - cost) > SAME_PAY;
            }
            if (isNew) {
                columns.add(new Arrival(number, point, next, cost));
            }
        }
    }

    /** All the mass enters the first node, at 1. */
    private void addMartingale(List<Row> limits, int node, int knot) {
        double entering = node == 0 ? 1 : 0;
        double call = entering * Math.max(1 - knots[knot], 0);
        if (knot == 0) {
            limits.add(new Row(node, node + 1, entering, entering));
            limits.add(new Row(nodes + node, nodes + node + 1, call, call));
        } else if (knot < knots.length - 1) {
            limits.add(new Row(nodes + node, nodes + node + 1, call, Double.POSITIVE_INFINITY));
        }
    }

    private void addBand(List<Row> limits, Quoted quoted) {
        Slice slice = market.slices().get(quoted.date);
        OptionQuote quote = slice.quotes().get(quoted.place);
        double low = slice.asCall(quote, quote.bid());
        double high = slice.asCall(quote, quote.ask());
        // Every state before a quoted date is a node.
        int moved = machine.node(quoted.date, machine.states.get(quoted.date).size() - 1) + 1;
        bands.add(new Band(limits.size(), quoted.date, quoted.place, slice.discount() * slice.forward()));
        limits.add(new Row(nodes, nodes + moved, low, high - low < NARROWEST ? low : high));
    }
}
