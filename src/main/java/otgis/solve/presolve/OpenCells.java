package otgis.solve.presolve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import otgis.problem.Cells;
import otgis.problem.Coupling;
import otgis.problem.Limits;

/** The cells of one plan that presolve has not yet proved empty. */
final class OpenCells {
    final Coupling coupling;
    final boolean[] closedRows;
    final boolean[] closedColumns;
    private final Map<Integer, BitSet> closedCells = new HashMap<>();
    private boolean rowsChanged;

    OpenCells(Coupling coupling) {
        this.coupling = coupling;
        closedColumns = coupling.closedColumns().clone();
        closedRows = new boolean[coupling.rows()];
        for (int i = 0; i < closedRows.length; i++) {
            closedRows[i] = coupling.isClosedRow(i);
        }
    }

    void closeCell(int row, int column) {
        closedCells.computeIfAbsent(row, unused -> new BitSet()).set(column);
    }

    void closeRow(int row) {
        closedRows[row] = true;
        if (coupling.rowLimits().isRelaxed()) {
            // Its weight must stay, since the penalty counts it.
            closedCells.computeIfAbsent(row, unused -> new BitSet()).set(0, coupling.columns());
        } else {
            rowsChanged = true;
        }
    }

    /** Marks the open cells of a row. */
    void read(int row, double[] scratch, boolean[] open) {
        double[] cost = new Masked(coupling.cost(), closedCells, open.length).row(row, scratch);
        for (int j = 0; j < open.length; j++) {
            open[j] = cost[j] < Double.POSITIVE_INFINITY && !closedColumns[j];
        }
    }

    Coupling reduced() {
        Cells given = coupling.cost();
        Cells cost = closedCells.isEmpty() ? given : new Masked(given, closedCells, coupling.columns());
        Limits rows = rowsChanged ? coupling.rowLimits().closing(closedRows) : coupling.rowLimits();
        return coupling.restricted(cost, rows, closedColumns);
    }

    /** A reduced plan with another cost, in which the same cells are closed. */
    static Coupling withCost(Coupling reduced, Cells cost) {
        return reduced.withCost(
                reduced.cost() instanceof Masked old ? new Masked(cost, old.closed, old.columns) : cost);
    }

    /** A cost that is infinite in the closed cells, which are listed by row. */
    private record Masked(Cells cost, Map<Integer, BitSet> closed, int columns) implements Cells {
        @Override
        public double[] row(int i, double[] scratch) {
            double[] values = cost.row(i, scratch);
            BitSet cells = closed.get(i);
            if (cells == null) {
                return values;
            }
            System.arraycopy(values, 0, scratch, 0, columns);
            for (int j = cells.nextSetBit(0); j >= 0; j = cells.nextSetBit(j)) {
                int end = cells.nextClearBit(j);
                Arrays.fill(scratch, j, end, Double.POSITIVE_INFINITY);
                j = end;
            }
            return scratch;
        }
    }
}
