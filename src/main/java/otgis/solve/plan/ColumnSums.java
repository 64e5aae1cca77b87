package otgis.solve.plan;

import static otgis.numeric.Loops.FAST;

import java.util.List;
import otgis.numeric.Workers;
import otgis.problem.Coupling;

/** Sums that run across rows. Each piece of a parallel loop has its own, and they are added in order. */
public final class ColumnSums {
    /** About how many simple operations a pass spends on one cell. */
    private static final int CELL_WORK = 4;

    private final Coupling coupling;
    private final double[][] columns;
    private final double[][] joints;
    private final double[][] jointSquares;

    public ColumnSums(Coupling coupling) {
        this.coupling = coupling;
        int pieces = Workers.pieces(coupling.rows(), rowWork(coupling));
        this.columns = new double[pieces][coupling.columns()];
        this.joints = new double[pieces][coupling.joints().size()];
        this.jointSquares = new double[pieces][coupling.joints().size()];
    }

    public static double rowWork(Coupling coupling) {
        return (double) CELL_WORK * coupling.columns();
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
        workers.split(coupling.rows(), rowWork(coupling), range);
    }

    public void add(int piece, int row, double[] masses, double[] scratch) {
        add(piece, row, masses, 1, 0, coupling.columns(), scratch);
    }

    /** Adds {@code factor} times a stretch of a row's masses. */
    public void add(int piece, int row, double[] masses, double factor, int from, int to, double[] scratch) {
        FAST.addScaled(factor, masses, columns[piece], from, to);
        List<Coupling.Joint> functions = coupling.joints();
        for (int k = 0; k < functions.size(); k++) {
            double[] function = functions.get(k).function().row(row, scratch);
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

    static double[] sum(double[][] pieces) {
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
