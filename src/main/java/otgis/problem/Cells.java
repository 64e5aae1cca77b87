package otgis.problem;

import otgis.numeric.Loops;

/** A number for each cell of a plan, read a row at a time. Several threads may read at once. */
@FunctionalInterface
public interface Cells {
    /** Row {@code i}: either {@code scratch}, filled, or an array of its own that the caller must not change. */
    double[] row(int i, double[] scratch);

    /** Whether the rows lie in memory. */
    default boolean isStored() {
        return false;
    }

    static Cells negated(Cells cells, int columns) {
        return (i, scratch) -> {
            Loops.FAST.affine(-1, cells.row(i, scratch), 0, scratch, 0, columns);
            return scratch;
        };
    }

    /** Rows that lie in memory. */
    static Cells stored(double[][] rows) {
        return new Cells() {
            @Override
            public double[] row(int i, double[] scratch) {
                return rows[i];
            }

            @Override
            public boolean isStored() {
                return true;
            }
        };
    }
}
