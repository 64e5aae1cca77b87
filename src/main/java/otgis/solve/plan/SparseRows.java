package otgis.solve.plan;

import java.util.Arrays;

/** A plan's cells that hold mass. Those of row i lie from {@code starts[i]} up to {@code starts[i + 1]}, by column. */
public record SparseRows(int[] starts, int[] columns, double[] masses) {
    public double[] row(int i, int width) {
        double[] row = new double[width];
        for (int k = starts[i]; k < starts[i + 1]; k++) {
            row[columns[k]] = masses[k];
        }
        return row;
    }

    public double at(int i, int j) {
        int k = Arrays.binarySearch(columns, starts[i], starts[i + 1], j);
        return k < 0 ? 0 : masses[k];
    }
}
