package otgis.problem;

import java.util.Arrays;
import otgis.numeric.Doubles;

/** A function of cells that is 0 but in a few. Its entries are listed by row, and within a row by column. */
public record SparseCells(int width, int[] rows, int[] columns, double[] values) implements Cells {
    @Override
    public double[] row(int i, double[] scratch) {
        Arrays.fill(scratch, 0, width, 0);
        int first = Arrays.binarySearch(rows, i);
        while (first > 0 && rows[first - 1] == i) {
            first--;
        }
        for (int k = first; k >= 0 && k < rows.length && rows[k] == i; k++) {
            scratch[columns[k]] = values[k];
        }
        return scratch;
    }

    public SparseCells times(double factor) {
        return new SparseCells(width, rows, columns, Doubles.mapped(values, value -> factor * value));
    }
}
