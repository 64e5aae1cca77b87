package otgis.numeric;

import static otgis.numeric.Loops.FAST;
import static otgis.numeric.Loops.TILE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import otgis.numeric.Loops.Panel;

/**
 * A symmetric matrix kept as its upper triangle, with the two operations that dominate a direct Newton step: subtracting
 * outer products, and Cholesky's factorisation. They are several times as fast as EJML's (see the benchmarks), skip
 * tiles of zeros, and pass over dependent rows where EJML's would fail. Entries should be scaled to about 1.
 */
public final class SymmetricMatrix {
    /** How many outer products go through the registers at once. */
    public static final int BATCH = 64;

    private static final int STRIP = 3 * TILE;
    private static final double NEGLIGIBLE = 1e-18;
    private static final double TINY = 1e-100;

    private final int size;
    private final int padded;
    private final int stride;
    private final double[] data;
    private double[] spare = {};

    public SymmetricMatrix(int size) {
        this.size = size;
        this.padded = Loops.padded(size);
        // A stride that is a power of two would put a whole column in one cache set.
        this.stride = padded % 64 == 0 ? padded + TILE : padded;
        this.data = new double[padded * stride];
    }

    public static double bytes(int size) {
        return 8.0 * (size + 2 * TILE) * (size + 2 * TILE);
    }

    public int size() {
        return size;
    }

    /** Room for {@code count} vectors, one to a row, for {@link #subtractOuterProducts}. Later calls reuse it. */
    public Panel vectors(int count) {
        if (spare.length < count * stride) {
            spare = new double[count * stride];
        }
        return new Panel(spare, 0, stride);
    }

    public void clear() {
        Arrays.fill(data, 0);
    }

    public double get(int row, int column) {
        return data[index(row, column)];
    }

    public void set(int row, int column, double value) {
        data[index(row, column)] = value;
    }

    public void add(int row, int column, double value) {
        data[index(row, column)] += value;
    }

    /** Becomes {@code source}, but with the identity's rows and columns in place of those that are not kept. */
    public void copy(SymmetricMatrix source, boolean[] kept) {
        System.arraycopy(source.data, 0, data, 0, data.length);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size && !kept[i]; j++) {
                set(i, j, i == j ? 1 : 0);
            }
        }
    }

    public void multiply(double[] x, double[] out) {
        Arrays.fill(out, 0, size, 0);
        for (int i = 0; i < size; i++) {
            out[i] += FAST.dot(data, i * stride + i, x, i, size - i);
            FAST.addScaled(x[i], data, i * stride + i + 1, out, i + 1, size - i - 1);
        }
    }

    /** Subtracts v v' for each of the first {@code count} rows v of {@code vectors}. */
    public void subtractOuterProducts(Panel vectors, int count, Workers workers) {
        subtract(vectors, count, 0, workers);
    }

    /** Subtracts v v' for short vectors v, whose entries lie in the given rising columns. An empty vector is 0. */
    public void subtractOuterProducts(double[][] vectors, IntFunction<int[]> columns, Workers workers) {
        // Each task owns every other run of rows.
        workers.each(2, task -> {
            for (int k = 0; k < vectors.length; k++) {
                double[] vector = vectors[k];
                int[] cells = columns.apply(k);
                workers.checkpoint(k, vector.length);
                for (int a = 0; a < vector.length; a++) {
                    if ((cells[a] / TILE & 1) == task && Math.abs(vector[a]) > NEGLIGIBLE) {
                        subtractRow(vector, cells, a);
                    }
                }
            }
        });
    }

    private void subtractRow(double[] vector, int[] cells, int first) {
        int row = cells[first] * stride;
        double factor = vector[first];
        for (int b = first; b < vector.length; b++) {
            data[row + cells[b]] -= factor * vector[b];
        }
    }

    /** Writes one whole row. */
    public void row(int i, double[] out) {
        for (int j = 0; j < i; j++) {
            out[j] = data[j * stride + i];
        }
        System.arraycopy(data, i * stride + i, out, i, size - i);
    }

    /**
     * Replaces the matrix by R, where R'R is the matrix. A row whose pivot is not above {@code smallestPivot} depends on
     * the rows before it, and its unknown will be 0.
     */
    public void factor(double smallestPivot, Workers workers) {
        factor(padded, smallestPivot, workers);
    }

    /** Factorises only the first rows, a multiple of {@link Loops#TILE}, and leaves their Schur complement in the rest. */
    public void factor(int leading, double smallestPivot, Workers workers) {
        Panel all = new Panel(data, 0, stride);
        for (int block = 0; block < leading; block += BATCH) {
            int end = Math.min(leading, block + BATCH);
            int reach = reach(block, end);
            for (int strip = block; strip < end; strip += TILE) {
                if (strip > block) {
                    Panel done = all.at(block, strip);
                    FAST.multiplyAdd(-1, done, done, all.at(strip, strip), strip - block, TILE, reach - strip);
                }
                factorStrip(strip, reach, smallestPivot);
            }
            subtract(all.at(block, 0), end - block, end, workers);
        }
    }

    /** Overwrites b with the solution of R'R x = b. */
    public void solve(double[] b) {
        substituteForward(b, size);
        substituteBack(b, size);
    }

    /** Solves with the first rows of R', and takes their share off the rest of b. */
    public void substituteForward(double[] b, int leading) {
        for (int i = 0; i < leading; i++) {
            b[i] = divideByPivot(b[i], i);
            FAST.addScaled(-b[i], data, i * stride + i + 1, b, i + 1, size - i - 1);
        }
    }

    /** Solves with the first rows of R, for given unknowns in the rest of b. */
    public void substituteBack(double[] b, int leading) {
        for (int i = leading - 1; i >= 0; i--) {
            b[i] = divideByPivot(b[i] - FAST.dot(data, i * stride + i + 1, b, i + 1, size - i - 1), i);
        }
    }

    private double divideByPivot(double value, int i) {
        double pivot = data[i * stride + i];
        return pivot == 0 ? 0 : value / pivot;
    }

    /** The padded column after the last entry that counts in these rows; later ones are cleared. */
    private int reach(int fromRow, int toRow) {
        int reach = toRow;
        for (int i = fromRow; i < toRow; i++) {
            int last = padded;
            while (last > reach && Math.abs(data[i * stride + last - 1]) < NEGLIGIBLE * NEGLIGIBLE) {
                data[i * stride + --last] = 0;
            }
            reach = last;
        }
        return Loops.padded(reach);
    }

    private void factorStrip(int strip, int reach, double smallestPivot) {
        for (int i = strip; i < strip + TILE; i++) {
            int row = i * stride;
            double pivot = data[row + i];
            double scale = pivot > smallestPivot ? 1 / Math.sqrt(pivot) : 0;
            Arrays.fill(data, row + strip, row + i, 0);
            for (int j = row + i; j < row + reach; j++) {
                double value = data[j] * scale;
                data[j] = Math.abs(value) < TINY ? 0 : value;
            }
            for (int below = i + 1; below < strip + TILE; below++) {
                FAST.addScaled(-data[row + below], data, row + strip, data, below * stride + strip, reach - strip);
            }
        }
    }

    private void subtract(Panel vectors, int count, int from, Workers workers) {
        int batches = (count + BATCH - 1) / BATCH;
        BitSet[] occupied = new BitSet[batches];
        workers.split(batches, (double) BATCH * (padded - from), (piece, first, last) -> {
            for (int k = first; k < last; k++) {
                occupied[k] = occupiedStrips(vectors.at(k * BATCH, 0), Math.min(BATCH, count - k * BATCH), from);
            }
        });
        Panel all = new Panel(data, 0, stride);
        int strips = (padded - from + STRIP - 1) / STRIP;
        // A task is one strip of columns, and the tallest go first.
        IntConsumer task = k -> {
            int strip = strips - 1 - k;
            int column = from + strip * STRIP;
            int width = Math.min(STRIP, padded - column);
            for (int batch = 0; batch < batches; batch++) {
                Panel some = vectors.at(batch * BATCH, 0);
                int depth = Math.min(BATCH, count - batch * BATCH);
                for (int above = 0; above <= strip && occupied[batch].get(strip); above++) {
                    int row = from + above * STRIP;
                    if (occupied[batch].get(above)) {
                        int height = Math.min(STRIP, padded - row);
                        FAST.multiplyAdd(
                                -1, some.at(0, row), some.at(0, column), all.at(row, column), depth, height, width);
                    }
                }
            }
        };
        if (Workers.pieces(strips, strips * STRIP * STRIP * count / 16.0) > 1) {
            workers.each(strips, task);
        } else {
            IntStream.range(0, strips).forEach(task);
        }
    }

    /** The strips in which some vector has an entry that counts. */
    private BitSet occupiedStrips(Panel vectors, int count, int from) {
        BitSet strips = new BitSet();
        for (int column = from; column < padded; column += STRIP) {
            int width = Math.min(STRIP, padded - column);
            for (int k = 0; k < count; k++) {
                int start = vectors.start() + k * vectors.stride() + column;
                if (FAST.dot(vectors.data(), start, vectors.data(), start, width) > NEGLIGIBLE * NEGLIGIBLE) {
                    strips.set((column - from) / STRIP);
                    break;
                }
            }
        }
        return strips;
    }

    private int index(int row, int column) {
        return Math.min(row, column) * stride + Math.max(row, column);
    }
}
