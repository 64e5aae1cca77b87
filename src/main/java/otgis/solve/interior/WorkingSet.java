package otgis.solve.interior;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.BitSet;
import otgis.numeric.Indices;
import otgis.numeric.Order;
import otgis.numeric.Workers;
import otgis.problem.Conditional;
import otgis.problem.Coupling;
import otgis.problem.KeptCells;

/**
 * Chooses the cells that the interior-point method works on. It starts with a coarse sample of each row, which keeps the
 * multipliers from straying, and adds the cells whose reduced costs come near 0 as the steps go on.
 */
final class WorkingSet {
    /** A row starts with so many cells, and more if a column would otherwise get fewer than half as many. */
    private static final int FIRST_CELLS = 12;

    /** Rows end with three or four times their first cells, each about four times as dear as one in a full row. */
    private static final int LEAST_SAVING = 16;

    /** A row takes at most so many new cells in a step. */
    private static final int QUOTA = 4;

    /** The fractional parts of its multiples are spread evenly, so neighbouring rows sample different columns. */
    private static final double GOLDEN = 0.6180339887498949;

    private final int[] hits;
    private final double[] keys;

    /** A chooser for one thread. */
    WorkingSet(int columns) {
        hits = new int[columns];
        keys = new double[columns];
    }

    /** Whether the plan's rows are long enough for a working set to pay. Under a capacity a sample of cells could not hold the mass. */
    static boolean suits(Coupling coupling) {
        return coupling.capacity() == null && LEAST_SAVING * firstCells(coupling) <= coupling.columns();
    }

    /** About how many cells it will hold in the end. */
    static double expectedCells(Coupling coupling) {
        return (double) LEAST_SAVING * firstCells(coupling) * coupling.rows();
    }

    static KeptCells first(Coupling coupling, Workers workers) {
        int[][] columns = new int[coupling.rows()][0];
        int[] anyRow = new int[coupling.columns()];
        Arrays.fill(anyRow, -1);
        boolean[] covered = new boolean[anyRow.length];
        double[] scratch = new double[anyRow.length];
        for (int i = 0; i < columns.length; i++) {
            workers.checkpoint(i, scratch.length);
            if (!coupling.isClosedRow(i)) {
                double[] cost = coupling.cost().row(i, scratch);
                int[] open = Indices.where(
                        scratch.length, j -> cost[j] < Double.POSITIVE_INFINITY && !coupling.closedColumns()[j]);
                columns[i] = sample(coupling, i, open, scratch);
                for (int j : open) {
                    anyRow[j] = i;
                }
                for (int j : columns[i]) {
                    covered[j] = true;
                }
            }
        }
        for (int j = 0; j < covered.length; j++) {
            if (!covered[j] && anyRow[j] >= 0) {
                columns[anyRow[j]] = merged(columns[anyRow[j]], new int[] {j});
            }
        }
        return KeptCells.of(columns, coupling.parts());
    }

    /**
     * The cells that a row should take in, in order: the lowest of the valleys in its reduced costs that reach under the limit.
     *
     * @param gains minus the reduced costs of all its cells; those of the kept ones are overwritten
     */
    int[] entering(double[] gains, double limit, int[] kept) {
        for (int j : kept) {
            gains[j] = Double.NEGATIVE_INFINITY;
        }
        int found = FAST.above(gains, -limit, 0, gains.length, hits);
        int peaks = 0;
        for (int k = 0; k < found; k++) {
            int j = hits[k];
            if ((j == 0 || gains[j] > gains[j - 1]) && (j == gains.length - 1 || gains[j] >= gains[j + 1])) {
                keys[peaks] = gains[j];
                hits[peaks++] = j;
            }
        }
        int count = Math.min(peaks, QUOTA * Math.max(1, kept.length / (4 * FIRST_CELLS)));
        Order.selectGreatest(keys, hits, peaks, count);
        int[] entering = Arrays.copyOf(hits, count);
        Arrays.sort(entering);
        return entering;
    }

    static int[] merged(int[] kept, int[] entering) {
        int[] all = Arrays.copyOf(kept, kept.length + entering.length);
        System.arraycopy(entering, 0, all, kept.length, entering.length);
        Arrays.sort(all);
        return all;
    }

    private static int firstCells(Coupling coupling) {
        return (int) (FIRST_CELLS * Math.max(coupling.partCount(), 0.5 * coupling.columns() / coupling.rows()));
    }

    /** Even steps through each part, the cells that let the row meet its own constraints, and those that others single out. */
    private static int[] sample(Coupling coupling, int row, int[] open, double[] scratch) {
        BitSet chosen = new BitSet();
        int[] parts = KeptCells.partsOf(open, coupling.parts());
        int count = firstCells(coupling) / coupling.partCount();
        for (int part = 0; part < coupling.partCount() && open.length > 0; part++) {
            int[] own = Arrays.copyOfRange(open, parts[part], parts[part + 1]);
            for (int k = 0; k < count && own.length > 0; k++) {
                chosen.set(own[(int) ((k + row * GOLDEN % 1) / count * own.length)]);
            }
            for (Conditional conditional : coupling.conditionals()) {
                addExtremes(conditional.function().row(row, scratch), conditional.limit(0), own, chosen);
            }
        }
        for (int j : coupling.joints().touched(row).cells()) {
            chosen.set(j, Arrays.binarySearch(open, j) >= 0);
        }
        return chosen.stream().toArray();
    }

    /** The cells of the least and greatest values, and of the one nearest to the limit. */
    private static void addExtremes(double[] function, double limit, int[] open, BitSet chosen) {
        if (open.length == 0) {
            return;
        }
        int least = open[0];
        int greatest = open[0];
        int nearest = open[0];
        for (int j : open) {
            least = function[j] < function[least] ? j : least;
            greatest = function[j] > function[greatest] ? j : greatest;
            nearest = Math.abs(function[j] - limit) < Math.abs(function[nearest] - limit) ? j : nearest;
        }
        chosen.set(least);
        chosen.set(greatest);
        chosen.set(nearest);
    }
}
