package otgis.report.plot;

import org.ejml.data.DMatrixRMaj;
import otgis.report.raster.AxisRange;
import otgis.report.raster.Raster;

/**
 * Values to draw as colours over a rectangle.
 *
 * @param values indexed upwards, then across
 */
record HeatMap(Kind kind, double[][] values, AxisRange across, AxisRange up) {
    private static final int MOST_PIXELS = 512;

    enum Kind {
        /** Both axes have the same scale. */
        MEASURE,
        /** Colours follow the square root, which keeps thin parts in sight beside a peak. */
        PLAN,
        /** The vertical axis counts rows from the top: its coordinates are their negatives. */
        MATRIX
    }

    static HeatMap of(Kind kind, Raster raster) {
        return new HeatMap(kind, raster.values, raster.across.edges, raster.up.edges);
    }

    /** A large matrix is averaged over blocks. */
    static HeatMap of(DMatrixRMaj matrix) {
        int height = Math.min(matrix.numRows, MOST_PIXELS);
        int width = Math.min(matrix.numCols, MOST_PIXELS);
        double[][] means = new double[height][width];
        int[][] counts = new int[height][width];
        for (int i = 0; i < matrix.numRows; i++) {
            int y = height - 1 - (int) ((long) i * height / matrix.numRows);
            for (int j = 0; j < matrix.numCols; j++) {
                int x = (int) ((long) j * width / matrix.numCols);
                counts[y][x]++;
                means[y][x] += (matrix.get(i, j) - means[y][x]) / counts[y][x];
            }
        }
        AxisRange across = new AxisRange(-0.5, matrix.numCols - 0.5);
        return new HeatMap(Kind.MATRIX, means, across, new AxisRange(0.5 - matrix.numRows, 0.5));
    }
}
