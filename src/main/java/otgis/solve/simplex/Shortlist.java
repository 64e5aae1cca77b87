package otgis.solve.simplex;

import static otgis.numeric.Loops.FAST;

import java.util.function.IntUnaryOperator;
import otgis.numeric.Order;
import otgis.search.RowVisitor;

/** Keeps the best few cells of each row that it is shown. */
final class Shortlist implements RowVisitor {
    final Arcs arcs = new Arcs(0);
    private final double[] rowPotential;
    private final double limit;
    private final IntUnaryOperator quota;
    private int[] hits = {};
    private double[] keys = {};

    /**
     * @param limit for a cell's reduced cost
     * @param quota how many cells to keep in each row
     */
    Shortlist(double[] rowPotential, double limit, IntUnaryOperator quota) {
        this.rowPotential = rowPotential;
        this.limit = limit;
        this.quota = quota;
    }

    @Override
    public void visit(int row, int[] columns, double[] costs, double[] gains, int count) {
        if (hits.length < count) {
            hits = new int[gains.length];
            keys = new double[gains.length];
        }

        int found = FAST.above(gains, -rowPotential[row] - limit, 0, count, hits);
        int kept = Math.min(found, quota.applyAsInt(row));
        if (kept < found) {
            for (int k = 0; k < found; k++) {
                keys[k] = gains[hits[k]];
            }
            Order.selectGreatest(keys, hits, found, kept);
        }
        for (int k = 0; k < kept; k++) {
            arcs.add(row, columns[hits[k]], costs[hits[k]]);
        }
    }
}
