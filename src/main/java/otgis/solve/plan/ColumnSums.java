package otgis.solve.plan;

import static otgis.numeric.Loops.FAST;

import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.problem.Joints;

/** Sums that run across rows. Each piece of a parallel loop has its own, and they are added in order. */
public final class ColumnSums {
    /** About how many simple operations a pass spends on one cell. */
    private static final int CELL_WORK = 4;

    /** A kept cell is reached through an index, in a row too short for the vector loops to gain much. */
    private static final int KEPT_CELL_WORK = 16;

    private final Coupling coupling;
    private final double rowWork;
    private final double[][] columns;
    private final double[][] joints;
    private final double[][] jointSquares;

    public ColumnSums(Coupling coupling) {
        this.coupling = coupling;
        this.rowWork = rowWork(coupling);
        int pieces = Workers.pieces(coupling.rows(), rowWork);
        this.columns = new double[pieces][coupling.columns()];
        this.joints = new double[pieces][coupling.joints().size()];
        this.jointSquares = new double[pieces][coupling.joints().size()];
    }

    public static double rowWork(Coupling coupling) {
        return coupling.kept() == null
                ? (double) CELL_WORK * coupling.columns()
                : KEPT_CELL_WORK * coupling.cells() / coupling.rows();
    }

    /** Adds what a plan gives to each shared constraint. */
    public static void addShared(
            Coupling coupling, double[] rows, double[] columns, double[] joints, double factor, double[] out) {
        coupling.rowFeatures().gather(rows, factor, out, 0);
        coupling.columnFeatures().gather(columns, factor, out, 0);
        addJoints(coupling, joints, factor, out);
    }

    /** The same for the squares of the constraints' functions. */
    public static void addSharedSquares(
            Coupling coupling, double[] rows, double[] columns, double[] jointSquares, double factor, double[] out) {
        coupling.rowFeatures().gatherSquares(rows, factor, out);
        coupling.columnFeatures().gatherSquares(columns, factor, out);
        addJoints(coupling, jointSquares, factor, out);
    }

    public void overRows(Workers workers, Workers.Range range) {
        workers.split(coupling.rows(), rowWork, range);
    }

    public void add(int piece, int row, double[] masses, double[] scratch) {
        add(piece, row, masses, 1, 0, coupling.width(row), scratch);
    }

    /** Adds {@code factor} times a stretch of a row's masses. */
    public void add(int piece, int row, double[] masses, double factor, int from, int to, double[] scratch) {
        coupling.addToColumns(row, factor, masses, from, to, columns[piece]);
        Joints.Touched touched = coupling.joints().touched(row);
        for (int e = 0; e < touched.cells().length; e++) {
            int cell = touched.cells()[e];
            double sum = cell >= from && cell < to ? factor * masses[cell] * touched.values()[e] : 0;
            joints[piece][touched.joints()[e]] += sum;
            jointSquares[piece][touched.joints()[e]] += sum * touched.values()[e];
        }
        for (int k : coupling.joints().dense()) {
            double[] function = coupling.joints().get(k).function().row(row, scratch);
            joints[piece][k] += factor * FAST.dot(masses, function, from, to);
            jointSquares[piece][k] += factor * FAST.dot(masses, function, function, from, to);
        }
    }

    public double[] columns() {
        return sum(columns);
    }

    public double[] joints() {
        return sum(joints);
    }

    public double[] jointSquares() {
        return sum(jointSquares);
    }

    public static double[] sum(double[][] pieces) {
        double[] total = pieces[0].clone();
        for (int piece = 1; piece < pieces.length; piece++) {
            FAST.addScaled(1, pieces[piece], total, 0, total.length);
        }
        return total;
    }

    private static void addJoints(Coupling coupling, double[] values, double factor, double[] out) {
        for (int k = 0; k < values.length; k++) {
            out[coupling.joints().get(k).constraint()] += factor * values[k];
        }
    }
}
