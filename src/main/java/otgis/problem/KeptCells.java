package otgis.problem;

import java.util.Arrays;
import otgis.numeric.Workers;

/**
 * The cells of a plan that a method works on. The others hold no mass.
 *
 * @param columns for each row, in rising order
 * @param parts for each row, the place in that list at which each part begins, and then its length
 */
public record KeptCells(int[][] columns, int[][] parts) {
    /** The cells of a plan whose parts begin at these columns. */
    public static KeptCells of(int[][] columns, int[] planParts) {
        int[][] parts = new int[columns.length][];
        Arrays.setAll(parts, i -> partsOf(columns[i], planParts));
        return new KeptCells(columns, parts);
    }

    public static int[] partsOf(int[] columns, int[] planParts) {
        int[] parts = new int[planParts.length];
        for (int part = 1; part < parts.length; part++) {
            int place = Arrays.binarySearch(columns, planParts[part]);
            parts[part] = place < 0 ? -place - 1 : place;
        }
        return parts;
    }

    public double count() {
        double count = 0;
        for (int[] row : columns) {
            count += row.length;
        }
        return count;
    }

    /** The kept values of a function of cells, stored. */
    public Cells pick(Cells function, int width, Workers workers) {
        double[][] rows = new double[columns.length][];
        workers.split(rows.length, function.isStored() ? count() / rows.length : width, (piece, from, to) -> {
            double[] scratch = new double[width];
            for (int i = from; i < to; i++) {
                workers.checkpoint(i, width);
                rows[i] = function.pick(i, columns[i], scratch);
            }
        });
        return Cells.stored(rows);
    }
}
