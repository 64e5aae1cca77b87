package otgis.pricing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import otgis.numeric.Mehrotra;
import otgis.numeric.Mehrotra.Lengths;

/**
 * The call prices on a grid, for every date, that miss some bands by the least total amount. They are convex in the strike and
 * rise with the date, so a martingale on the grid has them.
 *
 * <p>This linear programme has one unknown for each date and point, where the one over paths has one for each pair of points.
 * Its normal matrix is banded. A primal-dual interior-point method solves it from a strictly feasible start, so every iterate is
 * a martingale's, however the method ends.
 */
public final class CallSurface {
    private static final int MOST_STEPS = 200;
    /** It ends when the total miss is within this much of the least, as a share of the forward. */
    private static final double GAP = 1e-10;
    /** A step aims at this share of the gap or more. */
    private static final double LEAST_CENTRING = 0.02;

    /** Asks that a sum of up to three call prices, plus a constant and any excess, be 0 or more. */
    private static final class Row implements Mehrotra.Pairs {
        final int[] unknowns;
        final double[] factors;
        /** What a unit of excess costs; infinite for a row that can have none. */
        final double price;

        double slack;
        double excess;
        double dual;
        double slackStep;
        double excessStep;
        double dualStep;

        Row(int[] unknowns, double[] factors, double price) {
            this.unknowns = unknowns;
            this.factors = factors;
            this.price = price;
        }

        boolean isSoft() {
            return price < Double.POSITIVE_INFINITY;
        }

        double times(double[] values) {
            double sum = 0;
            for (int k = 0; k < unknowns.length; k++) {
                sum += factors[k] * values[unknowns[k]];
            }
            return sum;
        }

        double compliance() {
            return slack / dual + (isSoft() ? excess / (price - dual) : 0);
        }

        /** The change in the sum that would centre both products at the aim, if the dual stayed. */
        double wanted(double aim) {
            return aim / dual - slack - (isSoft() ? aim / (price - dual) - excess : 0);
        }

        @Override
        public void finish(double[] steepest) {
            steepest[0] = Math.max(steepest[0], Math.max(-slackStep / slack, isSoft() ? -excessStep / excess : 0));
            steepest[1] = Math.max(steepest[1], Math.max(-dualStep / dual, dualStep / (price - dual)));
        }

        @Override
        public double gap(double primal, double along) {
            double next = dual + along * dualStep;
            return (slack + primal * slackStep) * next
                    + (isSoft() ? (excess + primal * excessStep) * (price - next) : 0);
        }

        @Override
        public void advance(double primal, double along) {
            slack += primal * slackStep;
            excess += primal * excessStep;
            dual += along * dualStep;
        }
    }

    private final double[] grid;
    private final int dates;
    /** Point by point, and date by date within a point. Those of the grid's two ends never change. */
    private final double[] calls;

    private final List<Row> rows = new ArrayList<>();
    private final BandMatrix matrix;

    /** @param grid rising values of price over forward, on both sides of 1 */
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
                add(around, new double[] {left, -left - right, right}, i == 0 ? 1 : 0, Double.POSITIVE_INFINITY);
                if (t > 0 && i > 0 && i < last) {
                    add(
                            new int[] {i * dates + t - 1, i * dates + t},
                            new double[] {-1, 1},
                            0,
                            Double.POSITIVE_INFINITY);
                }
            }
        }
    }

    /** Asks for a call's price to be at least a limit if the side is 1, or at most if it is -1, at this price for a miss. */
    public void limit(int date, double strike, int side, double limit, double price) {
        if (strike > grid[0] && strike < grid[grid.length - 1]) {
            int i = gapOf(strike);
            double share = (strike - grid[i]) / (grid[i + 1] - grid[i]);
            add(
                    new int[] {i * dates + date, (i + 1) * dates + date},
                    new double[] {side * (1 - share), side * share},
                    -side * limit,
                    price);
        }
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

    /** Moves the prices to the least total miss. The checkpoint throws to abandon the work. */
    public void solve(Runnable checkpoint) {
        double products = rows.stream().mapToInt(row -> row.isSoft() ? 2 : 1).sum();
        double[] change = new double[calls.length];
        // These equations have no second-order term, so they centre more: by the square, where others take the cube.
        Mehrotra mehrotra = new Mehrotra(rows, (gap, trust) -> direction(gap / products, change), LEAST_CENTRING, 2);
        double gap = mehrotra.gap(Lengths.NONE);
        for (int step = 0; step < MOST_STEPS && gap > GAP; step++) {
            checkpoint.run();
            factor();
            mehrotra.predictAndCorrect(gap, 0);
            Lengths lengths = mehrotra.lengths(Mehrotra.STEP_SHARE);
            gap = mehrotra.advance(lengths);
            if (Double.isNaN(gap)) {
                return;
            }
            Arrays.setAll(calls, k -> calls[k] + lengths.primal() * change[k]);
        }
    }

    /** Starts the row with the product of its slack and its dual near 1. */
    private void add(int[] unknowns, double[] factors, double constant, double price) {
        Row row = new Row(unknowns, factors, price);
        double value = row.times(calls) + constant;
        row.excess = row.isSoft() ? Math.max(-value, 0) + 2 / price : 0;
        row.slack = value + row.excess;
        row.dual = row.isSoft() ? price / 2 : 1 / row.slack;
        for (int k = 0; k < unknowns.length; k++) {
            factors[k] = unknowns[k] < dates || unknowns[k] >= calls.length - dates ? 0 : factors[k];
        }
        rows.add(row);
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
            double pull = row.dual + row.wanted(aim) / row.compliance();
            for (int k = 0; k < row.unknowns.length; k++) {
                change[row.unknowns[k]] += pull * row.factors[k];
            }
        }
        matrix.solve(change);
        for (Row row : rows) {
            double moved = row.times(change);
            row.dualStep = (row.wanted(aim) - moved) / row.compliance();
            row.excessStep = row.isSoft() ? (aim + row.excess * row.dualStep) / (row.price - row.dual) - row.excess : 0;
            row.slackStep = moved + row.excessStep;
        }
    }

    private int gapOf(double strike) {
        int found = Arrays.binarySearch(grid, strike);
        return found >= 0 ? found : -found - 2;
    }
}
