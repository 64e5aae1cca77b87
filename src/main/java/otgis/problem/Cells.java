package otgis.problem;

import java.util.function.DoubleBinaryOperator;
import otgis.numeric.Indices;
import otgis.numeric.Loops;

/** A number for each cell of a plan, read a row at a time. Several threads may read at once. */
@FunctionalInterface
public interface Cells {
    /** Row {@code i}: either {@code scratch}, filled, or an array of its own that the caller must not change. */
    double[] row(int i, double[] scratch);

    /** One cell, of rows with so many columns. Unless this is overridden, it costs as much as the row. */
    default double at(int i, int j, int columns) {
        return row(i, new double[isStored() ? 0 : columns])[j];
    }

    /** A new array with some cells of a row. */
    default double[] pick(int i, int[] columns, double[] scratch) {
        return Indices.pick(row(i, scratch), columns);
    }

    /** Whether the rows lie in memory. */
    default boolean isStored() {
        return false;
    }

    static Cells negated(Cells cells, int columns) {
        return mapped(cells, (values, out, count) -> Loops.FAST.affine(-1, values, 0, out, 0, count), columns);
    }

    /** A change of each value by itself, on the first {@code count} of an array. */
    interface Change {
        void apply(double[] values, double[] out, int count);
    }

    static Cells mapped(Cells cells, Change change, int columns) {
        return new Cells() {
            @Override
            public double[] row(int i, double[] scratch) {
                change.apply(cells.row(i, scratch), scratch, columns);
                return scratch;
            }

            @Override
            public double at(int i, int j, int width) {
                double[] cell = {cells.at(i, j, width)};
                change.apply(cell, cell, 1);
                return cell[0];
            }
        };
    }

    /** Two functions joined cell by cell. */
    static Cells combined(Cells first, Cells second, DoubleBinaryOperator operator, int columns) {
        return new Cells() {
            @Override
            public double[] row(int i, double[] scratch) {
                double[] right = second.row(i, new double[second.isStored() ? 0 : columns]);
                double[] left = first.row(i, scratch);
                for (int j = 0; j < columns; j++) {
                    scratch[j] = operator.applyAsDouble(left[j], right[j]);
                }
                return scratch;
            }

            @Override
            public double at(int i, int j, int width) {
                return operator.applyAsDouble(first.at(i, j, width), second.at(i, j, width));
            }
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
            public double at(int i, int j, int columns) {
                return rows[i][j];
            }

            @Override
            public boolean isStored() {
                return true;
            }
        };
    }
}
