package otgis.pricing.internal;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import otgis.numeric.Memory;
import otgis.numeric.Triangular;

/** A symmetric band matrix with Cholesky's factorisation. It passes over dependent rows, where EJML's would fail. */
final class BandMatrix {
    /** A pivot under this share of its diagonal entry is rounding. */
    private static final double SMALLEST_PIVOT = 1e-15;

    /** Each row from its diagonal on. */
    private final double[][] rows;

    /** @param reach how far an entry may lie from the diagonal */
    BandMatrix(int size, int reach) {
        Memory.require(
                8.0 * size * (reach + 1), "the widening of quotes on " + size + " points", "Use fewer points or dates");
        rows = new double[size][];
        Arrays.setAll(rows, i -> new double[Math.min(reach + 1, size - i)]);
    }

    void clear() {
        Arrays.stream(rows).forEach(row -> Arrays.fill(row, 0));
    }

    /** Adds to an entry on or above the diagonal. */
    void add(int row, int column, double value) {
        rows[row][column - row] += value;
    }

    void factor() {
        double[] diagonal = Arrays.stream(rows).mapToDouble(row -> row[0]).toArray();
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            FAST.affine(row[0] > SMALLEST_PIVOT * diagonal[i] ? 1 / Math.sqrt(row[0]) : 0, row, 0, row, 0, row.length);
            for (int k = 1; k < row.length; k++) {
                FAST.addScaled(-row[k], row, k, rows[i + k], 0, row.length - k);
            }
        }
    }

    /** Overwrites a right side with the solution, which is 0 in dependent rows. */
    void solve(double[] values) {
        Triangular.substituteForwards(rows, values);
        Triangular.substituteBackwards(rows, values);
    }
}
