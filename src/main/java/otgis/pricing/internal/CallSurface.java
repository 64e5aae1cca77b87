package otgis.pricing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Mehrotra;
import otgis.numeric.Mehrotra.Lengths;
import otgis.numeric.Mehrotra.Pair;

/**
 * The call prices on a grid, for every date, that miss some bands by the least total amount. They are convex in the strike and
 * rise with the date, so a martingale on the grid has them.
 *
 * <p>This linear programme has one unknown for each date and point, where the one over paths has one for each pair of points.
 * Its normal matrix is banded. A primal-dual interior-point method solves it from a strictly feasible start, so every iterate is
 * a martingale's, however the method ends.
 */
public final class CallSurface {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final int MOST_STEPS = 200;
    /** It ends when the total miss is within this much of the least, as a share of the forward. */
    private static final double GAP = 1e-10;
    /** A step aims at this share of the gap or more. */
    private static final double LEAST_CENTRING = 0.02;

    /**
     * Asks that a sum of up to three call prices, plus a constant and any excess, be 0 or more.
     *
     * @param excess none if the row must hold. Its dual is what the slack's dual leaves of the price of a miss
     */
    private record Row(
            int[] unknowns,
            double[] factors,
            Pair slack,
            @Nullable Pair excess) {
        double compliance() {
            return slack.value / slack.dual + (excess == null ? 0 : excess.value / excess.dual);
        }

        /** The change in the sum that would centre both products at the aim, if the dual stayed. */
        double wanted(double aim) {
            return aim / slack.dual - slack.value - (excess == null ? 0 : aim / excess.dual - excess.value);
        }
    }

    private final double[] grid;
    private final int dates;
    /** Point by point, and date by date within a point. Those of the grid's two ends never change. */
    private final double[] calls;

    private final List<Row> rows = new ArrayList<>();
    private final List<Pair> pairs = new ArrayList<>();
    private final BandMatrix matrix;

    /**
     * @param grid rising values of price over forward, on both sides of 1. No two may nearly coincide, as strikes of different dates
     *     do: the second differences would lose their digits
     */
    public CallSurface(double[] grid, int dates) {
        this.grid = grid;
        this.dates = dates;
        this.calls = new double[grid.length * dates];
        this.matrix = new BandMatrix(calls.length, 2 * dates);
        int last = grid.length - 1;
        // A power of the distance to the top is strictly convex, and falls more slowly than the intrinsic value.
        double span = grid[last] - grid[0];
        double power = (1 + span / (1 - grid[0])) / 2;
        Arrays.setAll(calls, k -> {
            double share = (k % dates + 1.0) / (dates + 1);
            double strike = grid[k / dates];
            return (1 - share) * Math.max(1 - strike, 0)
                    + share * (1 - grid[0]) * Math.pow((grid[last] - strike) / span, Math.min(power, 2));
        });
        for (int t = 0; t < dates; t++) {
            for (int i = 0; i <= last; i++) {
                double left = i == 0 ? 0 : 1 / (grid[i] - grid[i - 1]);
                double right = i == last ? 0 : 1 / (grid[i + 1] - grid[i]);
                int[] around = {Math.max(i - 1, 0) * dates + t, i * dates + t, Math.min(i + 1, last) * dates + t};
                add(around, new double[] {left, -left - right, right}, i == 0 ? 1 : 0, INF);
                if (t > 0 && i > 0 && i < last) {
                    add(new int[] {i * dates + t - 1, i * dates + t}, new double[] {-1, 1}, 0, INF);
                }
            }
        }
    }

    /** Asks for a call's price to be at least a limit if the side is 1, or at most if it is -1, at this price for a miss. */
    public void limit(int date, double strike, int side, double limit, double price) {
        if (strike > grid[0] && strike < grid[grid.length - 1]) {
            int i = gapOf(strike);
            double share = (strike - grid[i]) / (grid[i + 1] - grid[i]);
            int[] around = {i * dates + date, (i + 1) * dates + date};
            add(around, new double[] {side * (1 - share), side * share}, -side * limit, price);
        }
    }

    /** The same limit on the call's price plus a multiple of the mass at one of the two points around its strike. */
    public void limit(int date, double strike, int point, double multiple, int side, double limit, double price) {
        if (point == 0 || point == grid.length - 1) {
            limit(date, strike, side, limit, price);
            return;
        }
        double left = 1 / (grid[point] - grid[point - 1]);
        double right = 1 / (grid[point + 1] - grid[point]);
        double below = left * (multiple + Math.max(grid[point] - strike, 0));
        double above = right * (multiple + Math.max(strike - grid[point], 0));
        int[] around = {(point - 1) * dates + date, point * dates + date, (point + 1) * dates + date};
        add(around, new double[] {side * below, side * (1 - below - above), side * above}, -side * limit, price);
    }

    /** The price of a call on price over forward. */
    public double call(int date, double strike) {
        if (strike <= grid[0] || strike >= grid[grid.length - 1]) {
            return Math.max(1 - strike, 0);
        }
        int i = gapOf(strike);
        double share = (strike - grid[i]) / (grid[i + 1] - grid[i]);
        return (1 - share) * calls[i * dates + date] + share * calls[(i + 1) * dates + date];
    }

    /**
     * Moves the prices to the least total miss. The checkpoint throws to abandon the work.
     *
     * @return by how much their miss may still exceed the least
     */
    public double solve(Runnable checkpoint) {
        double[] change = new double[calls.length];
        // These equations have no second-order term, so they centre more: by the square, where others take the cube.
        Mehrotra mehrotra =
                new Mehrotra(pairs, (gap, trust) -> direction(gap / pairs.size(), change), LEAST_CENTRING, 2);
        double gap = mehrotra.gap(Lengths.NONE);
        for (int step = 0; step < MOST_STEPS && gap > GAP; step++) {
            checkpoint.run();
            factor();
            mehrotra.predictAndCorrect(gap, 0);
            Lengths lengths = mehrotra.lengths(Mehrotra.STEP_SHARE);
            double next = mehrotra.advance(lengths);
            if (Double.isNaN(next)) {
                break;
            }
            gap = next;
            Arrays.setAll(calls, k -> calls[k] + lengths.primal() * change[k]);
        }
        return gap;
    }

    /** Starts the row with the product of its slack and its dual near 1. */
    private void add(int[] unknowns, double[] factors, double constant, double price) {
        double value = sum(unknowns, factors, calls) + constant;
        Pair excess = price < INF ? new Pair(Math.max(-value, 0) + 2 / price, price / 2) : null;
        Pair slack = excess == null ? new Pair(value, 1 / value) : new Pair(value + excess.value, price / 2);
        pairs.addAll(excess == null ? List.of(slack) : List.of(slack, excess));
        for (int k = 0; k < unknowns.length; k++) {
            factors[k] = unknowns[k] < dates || unknowns[k] >= calls.length - dates ? 0 : factors[k];
        }
        rows.add(new Row(unknowns, factors, slack, excess));
    }

    private void factor() {
        matrix.clear();
        for (Row row : rows) {
            double weight = 1 / row.compliance();
            for (int a = 0; a < row.unknowns.length; a++) {
                for (int b = a; b < row.unknowns.length; b++) {
                    matrix.add(row.unknowns[a], row.unknowns[b], weight * row.factors[a] * row.factors[b]);
                }
            }
        }
        matrix.factor();
    }

    /** Finds the rows' steps towards products of this size, and writes the calls' steps into {@code change}. */
    private void direction(double aim, double[] change) {
        Arrays.fill(change, 0);
        for (Row row : rows) {
            double pull = row.slack.dual + row.wanted(aim) / row.compliance();
            for (int k = 0; k < row.unknowns.length; k++) {
                change[row.unknowns[k]] += pull * row.factors[k];
            }
        }
        matrix.solve(change);
        for (Row row : rows) {
            double moved = sum(row.unknowns, row.factors, change);
            row.slack.dualStep = (row.wanted(aim) - moved) / row.compliance();
            row.slack.valueStep = moved;
            if (row.excess != null) {
                row.excess.aimAt(aim, 0);
                row.excess.stepDual(-row.slack.dualStep);
                row.slack.valueStep += row.excess.valueStep;
            }
        }
    }

    private static double sum(int[] unknowns, double[] factors, double[] values) {
        double sum = 0;
        for (int k = 0; k < unknowns.length; k++) {
            sum += factors[k] * values[unknowns[k]];
        }
        return sum;
    }

    private int gapOf(double strike) {
        int found = Arrays.binarySearch(grid, strike);
        return found >= 0 ? found : -found - 2;
    }
}
