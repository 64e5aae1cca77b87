package otgis.numeric;

import static otgis.numeric.Loops.FAST;

/** Solves with some rows of a Cholesky factor, each kept from its diagonal on. A row with a zero pivot has the unknown 0. */
public final class Triangular {
    private Triangular() {}

    /** Eliminates the rows' unknowns from a right side. What is left for the later unknowns stands after them. */
    public static void substituteForwards(double[][] rows, double[] values) {
        for (int i = 0; i < rows.length; i++) {
            values[i] = rows[i][0] == 0 ? 0 : values[i] / rows[i][0];
            FAST.addScaled(-values[i], rows[i], 1, values, i + 1, rows[i].length - 1);
        }
    }

    /** Finds the rows' unknowns, once the later ones stand after them. */
    public static void substituteBackwards(double[][] rows, double[] values) {
        for (int i = rows.length - 1; i >= 0; i--) {
            double rest = values[i] - FAST.dot(rows[i], 1, values, i + 1, rows[i].length - 1);
            values[i] = rows[i][0] == 0 ? 0 : rest / rows[i][0];
        }
    }
}
