package otgis.solve.paths.elimination;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import otgis.numeric.Loops;
import otgis.numeric.Loops.Panel;
import otgis.numeric.SymmetricMatrix;
import otgis.numeric.Workers;
import otgis.problem.Features;
import otgis.solve.paths.graph.Layer;
import otgis.solve.paths.graph.Moves;

/**
 * One date's block in an elimination that goes from date to date. Its last unknowns belong to the next date's states, and their
 * rows of the Cholesky factor are carried on to that date. A factor's rows are kept from their diagonal on.
 */
public final class DateMatrix {
    private final Workers workers;
    private SymmetricMatrix matrix = new SymmetricMatrix(0);

    /** Writes one state's row of a map from the unknowns, beyond those of the date's own constraints. */
    public interface MapRow {
        void write(int state, double[] out, int start);
    }

    public DateMatrix(Workers workers) {
        this.workers = workers;
    }

    /** Starts a block of zeros. */
    public SymmetricMatrix begin(int size) {
        matrix = matrix.size() == size ? matrix : new SymmetricMatrix(size);
        matrix.clear();
        return matrix;
    }

    /**
     * Sets the block to B'R'R B, where R is the carried factor. B gives what lies ahead of each state from the unknowns: its first
     * columns are the date's functions, and {@code rest} writes the others, already scaled.
     */
    public void setCarried(double[][] carried, Layer layer, double[] stateScales, double[] scales, MapRow rest) {
        int states = Loops.padded(layer.size());
        int columns = Loops.padded(matrix.size());
        double[] transposed = new double[states * states];
        double[] map = new double[states * columns];
        Features.ByPoint own = layer.features().byPoint();
        for (int s = 0; s < layer.size(); s++) {
            for (int j = 0; j < carried[s].length; j++) {
                transposed[(s + j) * states + s] = carried[s][j];
            }
            for (int e = own.starts()[layer.points()[s]]; e < own.starts()[layer.points()[s] + 1]; e++) {
                int k = own.constraints()[e];
                map[s * columns + k] = own.values()[e] * scales[layer.first() + k] / stateScales[s];
            }
            rest.write(s, map, s * columns + layer.constraints());
        }
        Panel vectors = clearedVectors(matrix, states);
        int batch = SymmetricMatrix.BATCH;
        workers.each((states + batch - 1) / batch, strip -> {
            int first = strip * batch;
            for (int from = first; from < states; from += batch) {
                Panel left = new Panel(transposed, from * states + first, states);
                Panel right = new Panel(map, from * columns, columns);
                int depth = Math.min(batch, states - from);
                FAST.multiplyAdd(1, left, right, vectors.at(first, 0), depth, Math.min(batch, states - first), columns);
            }
        });
        matrix.subtractOuterProducts(vectors, layer.size(), workers);
        for (int i = 0; i < matrix.size(); i++) {
            for (int j = i; j < matrix.size(); j++) {
                matrix.set(i, j, -matrix.get(i, j));
            }
        }
    }

    /** Adds a diagonal for a date's constraints, whose unknowns begin at this offset. */
    public void addDiagonal(Layer layer, double[] scales, double[] diagonal, int offset) {
        for (int k = 0; k < layer.constraints(); k++) {
            double scale = scales[layer.first() + k];
            matrix.add(offset + k, offset + k, scale == 0 ? 1 : scale * diagonal[layer.first() + k] * scale);
        }
    }

    /** Adds the weighted squares of the means that one state's cells take of the later states, which begin at this offset. */
    public void addSquares(
            Moves.Listed moves, int state, double factor, double[] weights, double[] scales, int offset) {
        for (int a = moves.starts()[state] * moves.width(); a < moves.starts()[state + 1] * moves.width(); a++) {
            int i = moves.next()[a];
            double weight = factor * weights[a / moves.width()] * moves.shares()[a] * scales[i];
            for (int b = a - a % moves.width(); b <= a; b++) {
                matrix.add(offset + i, offset + moves.next()[b], weight * moves.shares()[b] * scales[moves.next()[b]]);
            }
        }
    }

    /** Some rows of the factor. */
    public double[][] rows(int from, int to) {
        double[][] rows = new double[to - from][];
        for (int i = from; i < to; i++) {
            int row = i;
            rows[i - from] = new double[matrix.size() - i];
            Arrays.setAll(rows[i - from], j -> matrix.get(row, row + j));
        }
        return rows;
    }

    public static Panel clearedVectors(SymmetricMatrix matrix, int count) {
        Panel vectors = matrix.vectors(count);
        Arrays.fill(vectors.data(), 0, count * vectors.stride(), 0);
        return vectors;
    }
}
