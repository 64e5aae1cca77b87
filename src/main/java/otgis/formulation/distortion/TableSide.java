package otgis.formulation.distortion;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Doubles;
import otgis.numeric.Workers;
import otgis.problem.Cells;
import otgis.problem.GroundCost;
import otgis.problem.Limits;

/** A side whose table is stored. */
final class TableSide extends Side {
    /** The eigenvalues of a table of so many points take about as long as the rest of the solve. */
    private static final int MOST_POINTS_FOR_EIGENVALUES = 200;

    final double[][] symmetric;
    final double @Nullable [][] skew;
    private final double[][] rows;

    TableSide(Cells table, Limits limits, Workers workers) {
        super(limits);
        int size = size();
        rows = new double[size][];
        workers.eachRow(size, size, i -> rows[i] = table.row(i, new double[table.isStored() ? 0 : size]));
        boolean isSymmetric = table instanceof GroundCost || isSymmetric(rows);
        symmetric = isSymmetric ? rows : part(1);
        skew = isSymmetric ? null : part(-1);
    }

    @Override
    Cells table() {
        return Cells.stored(rows);
    }

    @Override
    List<Cells> parts() {
        return skew == null ? List.of(Cells.stored(symmetric)) : List.of(Cells.stored(symmetric), Cells.stored(skew));
    }

    @Override
    double[] times(double[] vector) {
        return times(symmetric, vector);
    }

    static double[] times(double[][] part, double[] vector) {
        return Doubles.of(part.length, i -> FAST.dot(part[i], vector, 0, vector.length));
    }

    @Override
    double[] meanSquares() {
        return squaresTimes(shares);
    }

    /** The squares of both parts' entries, times a vector. */
    double[] squaresTimes(double[] vector) {
        double[] sums = Doubles.of(size(), i -> FAST.dot(symmetric[i], symmetric[i], vector, 0, size()));
        for (int i = 0; skew != null && i < sums.length; i++) {
            sums[i] += FAST.dot(skew[i], skew[i], vector, 0, size());
        }
        return sums;
    }

    @Override
    double largest() {
        return Doubles.largestSize(Doubles.of(size(), i -> Doubles.largestSize(rows[i])));
    }

    @Override
    double @Nullable [] eigenvalues() {
        if (size() > MOST_POINTS_FOR_EIGENVALUES) {
            return null;
        }
        double[] means = means();
        double mean = mean(means);
        DMatrixRMaj centred = new DMatrixRMaj(size(), size());
        for (int i = 0; i < size(); i++) {
            for (int k = 0; k < size(); k++) {
                centred.set(i, k, Math.sqrt(shares[i] * shares[k]) * (symmetric[i][k] - (means[i] + means[k]) + mean));
            }
        }
        return eigenvaluesOf(centred);
    }

    /** Half of the table plus {@code sign} times its transpose. */
    private double[][] part(int sign) {
        double[][] part = new double[size()][];
        Arrays.setAll(part, i -> Doubles.of(size(), k -> (rows[i][k] + sign * rows[k][i]) / 2));
        return part;
    }

    private static boolean isSymmetric(double[][] rows) {
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < i; k++) {
                if (rows[i][k] != rows[k][i]) {
                    return false;
                }
            }
        }
        return true;
    }
}
