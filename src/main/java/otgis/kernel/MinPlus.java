package otgis.kernel;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.Workers;
import otgis.problem.GroundCost;

/**
 * min_j (cost_ij - potential_j) along one axis, in n log n. The cost is convex in the difference of the coordinates, so
 * the best column never moves back as the row moves on. A circle's columns are laid out for three turns.
 */
final class MinPlus {
    private static final double OPERATIONS_PER_POINT = 20;
    private static final int ROWS_PER_CHECKPOINT = 1 << 16;

    private final boolean squared;
    private final Workers workers;
    private final double[] rows;
    private final int[] rowOrder;
    private final double[] columns;
    private final int[] columnOrder;

    /** The columns of one line that have a finite price, in rising order. */
    private record Offers(double[] places, double[] prices, double lowest) {}

    private MinPlus(Axis axis, boolean squared, Workers workers) {
        this.squared = squared;
        this.workers = workers;
        double[] x = Doubles.mapped(axis.rows().getPoints(), axis::wrapped);
        double[] y = Doubles.mapped(axis.columns().getPoints(), axis::wrapped);
        int[] order = Axis.order(y);
        int turns = axis.period() > 0 ? 3 : 1;
        rowOrder = Axis.order(x);
        rows = Indices.pick(x, rowOrder);
        columnOrder = new int[turns * y.length];
        columns = new double[columnOrder.length];
        for (int k = 0; k < columns.length; k++) {
            int turn = k / y.length - turns / 2;
            columnOrder[k] = order[k % y.length];
            columns[k] = y[columnOrder[k]] + turn * axis.period();
        }
    }

    static double[] cheapest(GroundCost cost, double[] potential, Workers workers) {
        List<Axis> axes = Axis.of(cost);
        double[] prices = Doubles.mapped(potential, value -> -value);
        if (!cost.isSquared()) {
            return new MinPlus(axes.get(axes.size() - 1), false, workers).lineAgainstLine(cost, axes, prices);
        }
        for (Axis axis : axes) {
            prices = new MinPlus(axis, true, workers).alongSlowestAxis(prices, prices.length / axis.columnCount());
        }
        return prices;
    }

    private double[] alongSlowestAxis(double[] prices, int lines) {
        double[] out = Doubles.filled(lines * rows.length, Double.POSITIVE_INFINITY);
        workers.split(lines, OPERATIONS_PER_POINT * (rows.length + columns.length), (piece, from, to) -> {
            for (int line = from; line < to; line++) {
                workers.checkpoint(line, rows.length + columns.length);
                lower(offers(prices, line, lines), 0, out, line * rows.length);
            }
        });
        return out;
    }

    private double[] lineAgainstLine(GroundCost cost, List<Axis> axes, double[] prices) {
        int length = axes.get(axes.size() - 1).columnCount();
        Offers[] offers = new Offers[prices.length / length];
        Arrays.setAll(offers, line -> offers(prices, line * length, 1));
        double[] out = Doubles.filled(cost.source().getSize(), Double.POSITIVE_INFINITY);
        double operations = OPERATIONS_PER_POINT * offers.length * (rows.length + columns.length);
        workers.split(out.length / rows.length, operations, (piece, from, to) -> {
            double[] across = new double[offers.length];
            double[] floors = new double[offers.length];
            for (int start = from * rows.length; start < to * rows.length; start += rows.length) {
                for (int line = 0; line < offers.length; line++) {
                    across[line] = squaredGap(cost, axes, start, line * length);
                    floors[line] = Math.sqrt(across[line]) + offers[line].lowest;
                }
                int visited = 0;
                for (int line : Axis.order(floors)) {
                    if (floors[line] >= FAST.max(out, start, start + rows.length)) {
                        break;
                    }
                    workers.checkpoint(visited++, rows.length + columns.length);
                    lower(offers[line], across[line], out, start);
                }
            }
        });
        return out;
    }

    /** The squared distance between a row's line and a column's. */
    private static double squaredGap(GroundCost cost, List<Axis> axes, int row, int column) {
        double sum = 0;
        for (int k = 0; k < axes.size() - 1; k++) {
            double gap = axes.get(k)
                    .wrapped(cost.source().coordinate(row, k) - cost.target().coordinate(column, k));
            sum += gap * gap;
        }
        return sum;
    }

    private Offers offers(double[] prices, int start, int stride) {
        double[] places = new double[columns.length];
        double[] finite = new double[columns.length];
        double lowest = Double.POSITIVE_INFINITY;
        int count = 0;
        for (int k = 0; k < columns.length; k++) {
            double price = prices[start + columnOrder[k] * stride];
            if (price < Double.POSITIVE_INFINITY) {
                places[count] = columns[k];
                finite[count++] = price;
                lowest = Math.min(lowest, price);
            }
        }
        return new Offers(Arrays.copyOf(places, count), finite, lowest);
    }

    private void lower(Offers offers, double across, double[] out, int start) {
        if (offers.places.length > 0) {
            lower(offers, across, out, start, 0, rows.length, 0, offers.places.length - 1);
        }
    }

    /** Lowers the rows from {@code from} up to {@code to}, whose best offers lie from {@code first} to {@code last}. */
    private void lower(Offers offers, double across, double[] out, int start, int from, int to, int first, int last) {
        if (from >= to) {
            return;
        }
        if (to - from >= ROWS_PER_CHECKPOINT) {
            workers.checkpoint();
        }
        int row = (from + to) >>> 1;
        int best = first;
        double least = Double.POSITIVE_INFINITY;
        for (int k = first; k <= last; k++) {
            double gap = rows[row] - offers.places[k];
            double total = (squared ? gap * gap : Math.sqrt(across + gap * gap)) + offers.prices[k];
            if (total < least) {
                least = total;
                best = k;
            }
        }
        out[start + rowOrder[row]] = Math.min(out[start + rowOrder[row]], least);
        lower(offers, across, out, start, from, row, first, best);
        lower(offers, across, out, start, row + 1, to, best, last);
    }
}
