package otgis.pricing.model;

import static otgis.numeric.Loops.FAST;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import otgis.measure.PathFunction;
import otgis.measure.Statistic;
import otgis.numeric.Doubles;
import otgis.pricing.trade.Flows;
import otgis.pricing.trade.Leg;
import otgis.pricing.trade.Schedule;

/**
 * What the right to take a payoff early adds to its mean, by backward induction. On each date the holder takes the greater of
 * what the payoff would pay if it ended there, and what it is worth to wait. All values are in money of the last date.
 */
final class BermudanPricing {
    /** A move with less chance is left out, since each costs an evaluation of the payoff. */
    private static final double NEGLIGIBLE = 1e-13;

    /** What waiting is worth on one date, by the node of the memory and that of the price: with the right, and without it. */
    private record Waiting(MemoryNodes memory, double[][] free, double[][] bound) {}

    /** What the trade is worth at each node of one date: with the right, and without it. */
    private record Worth(double[] free, double[] bound) {}

    private final Expectations nodes;
    private final Schedule schedule;
    private final int last;
    /** For each date, what is paid if it ends there. All of them read the same statistics. */
    private final List<PathFunction> payoffs;

    private final KeptStatistics kept;
    private final List<MemoryNodes> memories;

    /** @param leg a Bermudan, whose last date is the schedule's */
    BermudanPricing(Expectations nodes, Leg leg, Schedule schedule, Consumer<String> notes) {
        this.nodes = nodes;
        this.schedule = schedule;
        this.last = schedule.size() - 1;
        this.payoffs = IntStream.rangeClosed(0, last)
                .mapToObj(date -> date == last ? leg.unit(schedule) : leg.taken(schedule.upTo(date)))
                .map(Flows::asOneFunction)
                .toList();
        this.kept = nodes.kept(payoffs.get(last).getStatistics());
        this.memories = MemoryNodes.beforeLastDate(nodes, kept, notes);
    }

    /** The mean with the right, less that without it. Both are found on the same nodes, so most of the nodes' error cancels. */
    double premium() {
        Waiting waiting = new Waiting(MemoryNodes.NONE, new double[0][], new double[0][]);
        for (int date = last - 1; date >= 0; date--) {
            waiting = waitingOn(date, waiting);
        }
        double[] prices = nodes.prices(0);
        double[] law = nodes.rows(0)[0];
        Worth worth = worthOn(
                0, node -> law[node] > NEGLIGIBLE, node -> MemoryNodes.start(kept.exact, prices[node]), waiting);
        return FAST.dot(law, worth.free, 0, law.length) - FAST.dot(law, worth.bound, 0, law.length);
    }

    private Waiting waitingOn(int date, Waiting later) {
        MemoryNodes memory = memories.get(date);
        double[][] rows = nodes.rows(date + 1);
        double[][] free = new double[memory.size()][rows.length];
        double[][] bound = new double[memory.size()][rows.length];
        for (int state = 0; state < memory.size(); state++) {
            Chain.checkpoint();
            double[] values = memory.values(state);
            IntFunction<Worth> following = from -> worthOn(
                    date + 1,
                    to -> kept.pooled || rows[from][to] > NEGLIGIBLE,
                    to -> updated(date, values, from, to),
                    later);
            // Unless an update reads the price before, what follows a step is the same from every price.
            Worth common = kept.pooled ? following.apply(0) : null;
            for (int from = 0; from < rows.length; from++) {
                Worth worth = common != null ? common : following.apply(from);
                free[state][from] = FAST.dot(rows[from], worth.free, 0, worth.free.length);
                bound[state][from] = FAST.dot(rows[from], worth.bound, 0, worth.bound.length);
            }
        }
        return new Waiting(memory, free, bound);
    }

    /**
     * What the trade is worth at the nodes of a date.
     *
     * @param reached the nodes that count. The others get 0
     * @param statistics their values at a node
     */
    private Worth worthOn(int date, IntPredicate reached, IntFunction<double[]> statistics, Waiting waiting) {
        double[] prices = nodes.prices(date);
        Worth worth = new Worth(new double[prices.length], new double[prices.length]);
        double[] gains = Doubles.filled(prices.length, Leg.NOT_ALLOWED);
        for (int node = 0; node < prices.length; node++) {
            if (!reached.test(node)) {
                continue;
            }
            double[] values = statistics.apply(node);
            double taken = payoffs.get(date).apply(values, new double[][] {{prices[node]}});
            if (date == last) {
                worth.free[node] = Expectations.finite(taken, "at the last price", prices[node]);
                worth.bound[node] = taken;
                continue;
            }
            if (taken != Leg.NOT_ALLOWED) {
                Expectations.finite(taken, "if it is taken early at the price", prices[node]);
            }
            double[] freeAndBound = waiting.memory.interpolated(values, node, waiting.free, waiting.bound);
            worth.free[node] = freeAndBound[0];
            worth.bound[node] = freeAndBound[1];
            gains[node] = schedule.growthFrom(date) * taken - freeAndBound[0];
        }
        for (int node = 0; node < prices.length; node++) {
            double spread = slope(gains, prices, node) * nodes.width(date, node) / 2;
            worth.free[node] += meanIfPositive(gains[node], spread);
        }
        return worth;
    }

    /** The size of the gains' slope at a node. It is the lesser of those on its two sides, so that a jump beside it does not count. */
    private static double slope(double[] gains, double[] prices, int node) {
        if (node == 0 || node == gains.length - 1) {
            return 0;
        }
        double below = (gains[node] - gains[node - 1]) / (prices[node] - prices[node - 1]);
        double above = (gains[node + 1] - gains[node]) / (prices[node + 1] - prices[node]);
        return below * above > 0 ? Math.min(Math.abs(below), Math.abs(above)) : 0;
    }

    /**
     * The mean of a gain's positive part, if the gain lies evenly within a spread of its middle. So the holder may take the payoff
     * in a part of a node's range. Otherwise the vega would jump whenever the boundary of exercise passed a node.
     */
    private static double meanIfPositive(double middle, double spread) {
        double overlap = spread - Math.abs(middle);
        return Math.max(middle, 0) + (overlap > 0 ? overlap * overlap / (4 * spread) : 0);
    }

    private double[] updated(int date, double[] values, int from, int to) {
        List<Statistic> statistics = kept.exact;
        double[] next = new double[values.length];
        for (int k = 0; k < next.length; k++) {
            next[k] = KeptStatistics.updated(
                    statistics.get(k), date, values[k], nodes.prices(date)[from], nodes.prices(date + 1)[to]);
        }
        return next;
    }
}
