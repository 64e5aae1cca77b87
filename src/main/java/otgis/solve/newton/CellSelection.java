package otgis.solve.newton;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Indices;
import otgis.numeric.Memory;
import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.problem.KeptCells;
import otgis.problem.Model;
import otgis.solve.plan.Exponents;
import otgis.solve.plan.Route;

/** Finds the cells that hold a noticeable share of their row's or their column's mass at a point of the dual. */
final class CellSelection {
    /** Under this many cells a pass over them all takes about as long as choosing some. */
    private static final double FEW_CELLS = 1e6;

    /** A kept cell takes about so many times as long as one in a stored row, and as one in a row that is computed afresh. */
    private static final double STORED_SAVING = 16;

    private static final double LAZY_SAVING = 3;

    /** The kept cells may take this share of the memory. */
    private static final double MEMORY_SHARE = 0.45;

    /** So many rows tell how many cells would be kept. */
    private static final int SAMPLED_ROWS = 48;

    /** The row solves drop weights under about this share of the mass, so a fainter column's mass is not known. */
    private static final double FAINTEST = 1e-30;

    private final Coupling coupling;
    private final Exponents exponents;
    private final PlanDual.State state;
    private final double[] logColumns;
    private final Workers workers;

    private CellSelection(PlanDual.State state, Workers workers) {
        this.state = state;
        this.exponents = state.plan().exponents();
        this.coupling = exponents.coupling();
        this.logColumns = Arrays.stream(state.columnMasses()).map(Math::log).toArray();
        this.workers = workers;
    }

    /** Whether a model is large enough for this, and is visited row by row. */
    static boolean suits(Model model, Route route) {
        return !route.hasKernel()
                && !route.forbidsStorage()
                && !model.hasCapacity()
                && model.couplings().stream().allMatch(coupling -> coupling.cells() >= FEW_CELLS);
    }

    /** The model on the cells with over exp(-depth) of their row or column; or null if those are too many. */
    static @Nullable Model of(DualPoint point, double depth, Route route, Workers workers) {
        Model model = point.stage.model();
        List<CellSelection> plans = point.plans.stream()
                .map(state -> new CellSelection(state, workers))
                .toList();
        double kept = 0;
        double bytes = 0;
        for (CellSelection plan : plans) {
            plan.measureFaintColumns(FAINTEST * point.mass);
            double count = plan.estimate(depth);
            kept += count;
            int functions = 1
                    + plan.coupling.conditionals().size()
                    + plan.coupling.joints().dense().length;
            bytes += count * (Integer.BYTES + (Double.BYTES + Float.BYTES) * functions);
        }
        if (kept * (route.hasRoomForSingles(model) ? STORED_SAVING : LAZY_SAVING) > model.cells()
                || bytes > MEMORY_SHARE * Memory.budget()) {
            return null;
        }
        List<Coupling> restricted =
                plans.stream().map(plan -> plan.restricted(depth)).toList();
        return new Model(restricted, model.groups(), model.epsilon(), model.mass(), model.massFixed());
    }

    /** A faint column's heaviest cell stands for its mass. With no cell kept, nothing would restrain its multiplier. */
    private void measureFaintColumns(double floor) {
        int[] faint =
                Indices.where(logColumns.length, j -> state.columnMasses()[j] < floor && !coupling.closedColumns()[j]);
        double[] logs = new double[logColumns.length];
        double[] scratch = new double[logs.length];
        for (int i = 0; i < coupling.rows() && faint.length > 0; i++) {
            workers.checkpoint(i, logs.length);
            exponents.scaled(i, logs, scratch);
            for (int j : faint) {
                logColumns[j] = logs[j] > logColumns[j] ? logs[j] : logColumns[j];
            }
        }
    }

    private double estimate(double depth) {
        int rows = Math.min(SAMPLED_ROWS, coupling.rows());
        Buffers buffers = new Buffers();
        double count = 0;
        for (int k = 0; k < rows; k++) {
            count += buffers.select((int) ((k + 0.5) * coupling.rows() / rows), depth).length;
        }
        return count * coupling.rows() / rows;
    }

    private Coupling restricted(double depth) {
        int[][] columns = new int[coupling.rows()][];
        workers.split(columns.length, coupling.columns(), (piece, from, to) -> {
            Buffers buffers = new Buffers();
            for (int i = from; i < to; i++) {
                workers.checkpoint(i, coupling.columns());
                columns[i] = buffers.select(i, depth);
            }
        });
        return coupling.keeping(KeptCells.of(columns, coupling.parts()), workers);
    }

    /** One thread's rows. */
    private final class Buffers {
        private final double[] logs = new double[logColumns.length];
        private final double[] scratch = new double[logColumns.length];
        private final int[] hits = new int[logColumns.length];

        int[] select(int row, double depth) {
            if (!(state.rows().masses[row] > 0)) {
                return new int[0];
            }
            double logRow = Math.log(state.rows().masses[row]);
            exponents.scaled(row, logs, scratch);
            for (int j = 0; j < logs.length; j++) {
                logs[j] -= Math.min(logRow, logColumns[j]);
            }
            return Arrays.copyOf(hits, FAST.above(logs, -depth, 0, logs.length, hits));
        }
    }
}
