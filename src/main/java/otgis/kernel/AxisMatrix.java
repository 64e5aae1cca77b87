package otgis.kernel;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.Loops;
import otgis.numeric.Loops.Panel;
import otgis.numeric.Memory;

/**
 * One axis's matrix exp(-(x - y)^2 / epsilon), in blocks. With u and v measured from the centres of a block's rows and
 * columns, which lie d apart, (x - y)^2 = d^2 + 2 d u - 2 d v + (u - v)^2. The first three terms only scale rows and
 * columns, and the blocks are so narrow that the last can neither underflow nor overflow.
 */
final class AxisMatrix {
    private static final int LONGEST_RUN = 1024;
    // Where the matrix is split anyway, runs end once they are this long and wide, so that the far blocks drop out.
    private static final int LONG_RUN = 192;
    private static final double WIDE_SPAN = 60;
    // The product takes this many outputs at once; a strip's entries for DEPTH inputs fit the first cache.
    private static final int STRIP = 3 * Loops.TILE;
    private static final int DEPTH = 128;
    private static final double BYTES_PER_BLOCK = 100;

    private final Axis axis;
    private final double epsilon;
    /** Whether a circle's whole cost spans so little that blocks need neither a tilt nor a turn. */
    private final boolean plain;

    /** Whether the blocks fit in memory; if not, each use makes them anew. */
    private final boolean stored;

    private final List<Run> rowRuns;
    private final List<Run> columnRuns;
    private final List<List<Block>> blocks;

    /** Neighbouring points: their indices, coordinates, and offsets from their centre. */
    record Run(int[] indices, double[] points, double[] offsets, double centre, boolean consecutive) {
        static Run of(int[] indices, double[] all) {
            double[] points = Indices.pick(all, indices);
            double centre = points[0] / 2 + points[points.length - 1] / 2;
            boolean consecutive = true;
            for (int k = 0; k < indices.length; k++) {
                consecutive &= indices[k] == indices[0] + k;
            }
            return new Run(indices, points, Doubles.mapped(points, x -> x - centre), centre, consecutive);
        }

        int size() {
            return indices.length;
        }

        double low() {
            return points[0];
        }

        double high() {
            return points[points.length - 1];
        }
    }

    AxisMatrix(Axis axis, double epsilon) {
        this.axis = axis;
        this.epsilon = epsilon;
        plain = axis.period() > 0 && span(axis.period() / 2) <= Pass.WIDEST_SPAN;
        rowRuns = runs(axis.rows().getPoints());
        columnRuns = runs(axis.columns().getPoints());
        double paddedRows =
                rowRuns.stream().mapToDouble(run -> Loops.padded(run.size())).sum();
        double bytes =
                Double.BYTES * paddedRows * axis.columnCount() + BYTES_PER_BLOCK * rowRuns.size() * columnRuns.size();
        stored = bytes <= Memory.budget() / 16;
        blocks = stored ? rowRuns.stream().map(this::blocksOf).toList() : List.of();
    }

    List<Run> rowRuns() {
        return rowRuns;
    }

    /** The blocks that cover one run of rows. */
    List<Block> blocks(int rowRun) {
        return stored ? blocks.get(rowRun) : blocksOf(rowRuns.get(rowRun));
    }

    /** The most points in a run. */
    int longestRun() {
        return Math.min(LONGEST_RUN, Math.max(axis.rowCount(), axis.columnCount()));
    }

    private double span(double width) {
        return width * width / epsilon;
    }

    private List<Run> runs(double[] points) {
        int[] order = Axis.order(points);
        boolean narrow = plain || span(points[order[order.length - 1]] - points[order[0]]) <= Pass.WIDEST_SPAN;
        List<Run> runs = new ArrayList<>();
        int first = 0;
        for (int next = 1; next <= order.length; next++) {
            double widest = next - first >= LONG_RUN ? WIDE_SPAN : Pass.WIDEST_SPAN;
            if (next == order.length
                    || next - first == LONGEST_RUN
                    || (!narrow && span(points[order[next]] - points[order[first]]) > widest)) {
                runs.add(Run.of(Arrays.copyOfRange(order, first, next), points));
                first = next;
            }
        }
        return runs;
    }

    private List<Block> blocksOf(Run rows) {
        List<Block> found = new ArrayList<>();
        for (Run columns : columnRuns) {
            double fewest = axis.turns(rows.low() - columns.high());
            double more = plain ? 0 : axis.turns(rows.high() - columns.low()) - fewest;
            for (int extra = 0; extra <= more; extra++) {
                found.add(new Block(rows, columns, fewest + extra));
            }
        }
        return found;
    }

    /**
     * A cell's entry is exp(level - slope u + slope v) times a stored factor between 1 and exp(span). On a circle a
     * block holds only the cells whose short way round takes its number of turns. The others are 0 here and larger in a
     * twin block, so the formula with the factor 1 is still a lower bound on every cell.
     */
    final class Block {
        final Run columns;
        final double level;
        final double slope;
        final double span;

        private final Run rows;
        private final double turns;
        /** The packed factors, once they are made: first the plain ones, then those with exponents. */
        private final AtomicReferenceArray<double[]> kept = new AtomicReferenceArray<>(2);

        private Block(Run rows, Run columns, double turns) {
            this.rows = rows;
            this.columns = columns;
            this.turns = turns;
            double gap = plain ? 0 : rows.centre - columns.centre - turns * axis.period();
            span = span((plain ? axis.period() : (rows.high() - rows.low()) + (columns.high() - columns.low())) / 2);
            level = -span(gap) - span;
            slope = 2 * gap / epsilon;
        }

        /**
         * out[line][i] = sum_k in[k][line] factor(i, from + k), for k under {@code depth}, with each factor times cost
         * / epsilon if {@code withExponents} holds. The lines are a multiple of the tile, and out's rows are padded to
         * one.
         */
        void multiply(double[] in, int from, int depth, int lines, boolean withExponents, double[] out) {
            double[] packed = factors(withExponents);
            int width = Loops.padded(rows.size());
            Arrays.fill(out, 0, lines * width, 0);
            for (int k = 0; k < depth; k += DEPTH) {
                Panel left = new Panel(in, k * lines, lines);
                for (int i = 0; i < width; i += STRIP) {
                    int strip = Math.min(STRIP, width - i);
                    Panel right = new Panel(packed, i * columns.size() + (from + k) * strip, strip);
                    FAST.multiplyAdd(
                            1, left, right, new Panel(out, i, width), Math.min(DEPTH, depth - k), lines, strip);
                }
            }
        }

        private double[] factors(boolean withExponents) {
            int slot = withExponents ? 1 : 0;
            double[] known = kept.get(slot);
            if (known == null) {
                known = pack(withExponents);
                if (stored) {
                    kept.set(slot, known);
                }
            }
            return known;
        }

        /** The factors, one strip of rows after another. */
        private double[] pack(boolean withExponents) {
            int width = Loops.padded(rows.size());
            double[] logs = new double[width * columns.size()];
            int next = 0;
            for (int first = 0; first < width; first += STRIP) {
                for (int j = 0; j < columns.size(); j++) {
                    for (int i = first; i < Math.min(width, first + STRIP); i++) {
                        logs[next++] = i < rows.size() ? logFactor(i, j, withExponents) : Double.NEGATIVE_INFINITY;
                    }
                }
            }
            double[] packed = new double[logs.length];
            FAST.exp(logs, 0, Pass.WIDEST_SPAN, packed, 0, logs.length);
            return packed;
        }

        private double logFactor(int i, int j, boolean withExponents) {
            double difference = rows.points[i] - columns.points[j];
            if (!plain && axis.turns(difference) != turns) {
                return Double.NEGATIVE_INFINITY;
            }
            double factor = span - span(plain ? axis.wrapped(difference) : rows.offsets[i] - columns.offsets[j]);
            return withExponents ? factor + Math.log(span(axis.wrapped(difference))) : factor;
        }
    }
}
