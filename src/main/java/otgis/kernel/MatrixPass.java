package otgis.kernel;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import otgis.kernel.AxisMatrix.Block;
import otgis.kernel.AxisMatrix.Run;
import otgis.numeric.Doubles;
import otgis.numeric.Loops;
import otgis.numeric.Workers;

/**
 * One axis of a squared distance, by matrix products on many lines at once. The axis comes as the slowest index and
 * leaves as the fastest. The weights keep their scalings, so a mean takes no logarithm and no exponential.
 */
final class MatrixPass implements Pass {
    private static final int LINES_AT_ONCE = 32;
    private static final double NO_SHARE = 1e-18;
    private static final double NEARLY_SUBNORMAL = 1e-290;

    private final AxisMatrix matrix;
    private final int rows;
    private final int columns;
    private final int lines;
    private final int sheets;
    private final Workers workers;
    private final Pool<Space> spaces;

    private record Space(double[] inputs, double[] products, double[] sums) {}

    /** A block with scalings for one sheet: [input from {@code from} on][line] and [line][output]. */
    private record Scaled(Block block, int from, double[] inputScales, double[] outputScales) {}

    MatrixPass(Axis axis, int lines, double epsilon, Workers workers) {
        this.matrix = new AxisMatrix(axis, epsilon);
        this.rows = axis.rowCount();
        this.columns = axis.columnCount();
        this.lines = lines;
        this.sheets = ((lines - 1) / LINES_AT_ONCE + 1) * matrix.rowRuns().size();
        this.workers = workers;
        int room = LINES_AT_ONCE * Loops.padded(matrix.longestRun());
        this.spaces = new Pool<>(() -> new Space(new double[room], new double[room], new double[room]));
    }

    @Override
    public Weights weigh(double[] logs) {
        double[] logSums = new double[lines * rows];
        Sheet[] all = new Sheet[sheets];
        eachSheet((space, index) -> {
            all[index] = new Sheet(index);
            all[index].weigh(logs, space, logSums);
        });
        return new Weights(
                logSums, values -> average(all, new Terms.Values(values)), () -> average(all, Terms.Fixed.EXPONENTS));
    }

    private double[] average(Sheet[] all, Terms terms) {
        double[] out = new double[lines * rows];
        eachSheet((space, index) -> all[index].average(terms, space, out));
        return out;
    }

    private void eachSheet(ObjIntConsumer<Space> job) {
        double operations = (double) lines * rows * (4 + columns / 16.0) / sheets;
        spaces.split(workers, sheets, operations, (space, index) -> {
            workers.checkpoint();
            job.accept(space, index);
        });
    }

    /**
     * One run of outputs on a few neighbouring lines. Its arrays are padded to {@code height} lines of {@code width}.
     */
    private final class Sheet {
        private final int runIndex;
        private final Run run;
        private final int firstLine;
        private final int count;
        private final int height;
        private final int width;
        private final int area;
        private final List<Scaled> parts = new ArrayList<>();

        Sheet(int index) {
            runIndex = index % matrix.rowRuns().size();
            run = matrix.rowRuns().get(runIndex);
            firstLine = index / matrix.rowRuns().size() * LINES_AT_ONCE;
            count = Math.min(LINES_AT_ONCE, lines - firstLine);
            height = Loops.padded(count);
            width = Loops.padded(run.size());
            area = height * width;
        }

        void weigh(double[] logs, Space space, double[] logSums) {
            List<Block> blocks = matrix.blocks(runIndex);
            double[][] peaks = new double[blocks.size()][];
            double[] references = Doubles.filled(area, Double.NEGATIVE_INFINITY);
            for (int b = 0; b < peaks.length; b++) {
                peaks[b] = peaks(blocks.get(b), logs);
                floors(blocks.get(b), peaks[b], space.products);
                for (int k = 0; k < area; k++) {
                    references[k] = Math.max(references[k], space.products[k]);
                }
            }
            Arrays.fill(space.sums, 0, area, 0);
            List<double[]> shares = new ArrayList<>();
            for (int b = 0; b < peaks.length; b++) {
                Block block = blocks.get(b);
                double cutoff = block.span + NEGLIGIBLE;
                floors(block, peaks[b], space.products);
                FAST.addScaled(-1, references, space.products, 0, area);
                if (reaches(space.products, 0, area, -cutoff)) {
                    workers.checkpoint();
                    double[] outputScales = new double[area];
                    FAST.exp(space.products, 0, cutoff, outputScales, 0, area);
                    Scaled part = scaled(block, logs, peaks[b], outputScales, space.inputs);
                    add(part, Terms.Fixed.ONES, space);
                    parts.add(part);
                    shares.add(peaks.length == 1 ? space.sums : Arrays.copyOf(space.products, area));
                }
            }
            normalise(shares, space);
            for (int k = 0; k < area; k++) {
                references[k] += Math.log(space.sums[k]);
            }
            write(references, logSums);
        }

        void average(Terms terms, Space space, double[] out) {
            Arrays.fill(space.sums, 0, area, 0);
            for (Scaled part : parts) {
                add(part, terms, space);
            }
            write(space.sums, out);
        }

        /** Each line's largest tilted input. */
        private double[] peaks(Block block, double[] logs) {
            double[] peaks = Doubles.filled(count, Double.NEGATIVE_INFINITY);
            for (int j = 0; j < block.columns.size(); j++) {
                int start = block.columns.indices()[j] * lines + firstLine;
                double tilt = block.slope * block.columns.offsets()[j];
                for (int line = 0; line < count; line++) {
                    double tilted = logs[start + line] + tilt;
                    peaks[line] = tilted > peaks[line] ? tilted : peaks[line];
                }
            }
            return peaks;
        }

        /** The logarithm of the block's largest term in each output is between this and this plus the span. */
        private void floors(Block block, double[] peaks, double[] out) {
            Arrays.fill(out, 0, area, Double.NEGATIVE_INFINITY);
            for (int line = 0; line < count; line++) {
                Arrays.fill(out, line * width, line * width + run.size(), peaks[line] + block.level);
                FAST.addScaled(-block.slope, run.offsets(), 0, out, line * width, run.size());
            }
        }

        /** Scales the inputs by their peaks, and leaves out those at either end that count on no line. */
        private Scaled scaled(Block block, double[] logs, double[] peaks, double[] outputScales, double[] exponents) {
            double cutoff = block.span + NEGLIGIBLE;
            int from = 0;
            int depth = 0;
            int filled = 0;
            for (int j = 0; j < block.columns.size(); j++) {
                int start = block.columns.indices()[j] * lines + firstLine;
                double tilt = block.slope * block.columns.offsets()[j];
                int at = filled * height;
                for (int line = 0; line < count; line++) {
                    exponents[at + line] = logs[start + line] + tilt - peaks[line];
                }
                Arrays.fill(exponents, at + count, at + height, Double.NEGATIVE_INFINITY);
                if (reaches(exponents, at, at + count, -cutoff)) {
                    from = j - filled;
                    depth = ++filled;
                } else if (filled > 0) {
                    filled++;
                }
            }
            double[] inputScales = new double[depth * height];
            FAST.exp(exponents, 0, cutoff, inputScales, 0, inputScales.length);
            return new Scaled(block, from, inputScales, outputScales);
        }

        /** Leaves one part's sums in the space's products, and adds them to its sums. */
        private void add(Scaled part, Terms terms, Space space) {
            double[] inputs = part.inputScales;
            int depth = inputs.length / height;
            if (terms instanceof Terms.Values given) {
                int[] indices = part.block.columns.indices();
                for (int k = 0; k < depth; k++) {
                    int start = indices[part.from + k] * lines + firstLine;
                    System.arraycopy(given.values(), start, space.inputs, k * height, count);
                    Arrays.fill(space.inputs, k * height + count, (k + 1) * height, 0);
                }
                FAST.product(1, space.inputs, inputs, space.inputs, 0, inputs.length);
                inputs = space.inputs;
            }
            part.block.multiply(inputs, part.from, depth, height, terms == Terms.Fixed.EXPONENTS, space.products);
            FAST.product(1, space.products, part.outputScales, space.products, 0, area);
            FAST.addScaled(1, space.products, space.sums, 0, area);
        }

        /** Divides the parts by the sums, and drops those that turned out to have no share in any. */
        private void normalise(List<double[]> shares, Space space) {
            double[] inverses = space.products;
            for (int k = 0; k < area; k++) {
                inverses[k] = space.sums[k] > 0 ? 1 / space.sums[k] : 0;
            }
            for (int p = parts.size() - 1; p >= 0; p--) {
                if (FAST.dot(shares.get(p), inverses, 0, area) < NO_SHARE) {
                    parts.remove(p);
                    continue;
                }
                double[] scales = parts.get(p).outputScales;
                for (int k = 0; k < area; k++) {
                    scales[k] = scales[k] > NEARLY_SUBNORMAL * space.sums[k] ? scales[k] * inverses[k] : 0;
                }
            }
        }

        private void write(double[] sheet, double[] out) {
            int[] indices = run.indices();
            for (int line = 0; line < count; line++) {
                int start = (firstLine + line) * rows;
                if (run.consecutive()) {
                    System.arraycopy(sheet, line * width, out, start + indices[0], indices.length);
                    continue;
                }
                for (int i = 0; i < indices.length; i++) {
                    out[start + indices[i]] = sheet[line * width + i];
                }
            }
        }
    }

    /** An empty line's exponents are NaN, which reaches nothing. */
    private static boolean reaches(double[] exponents, int from, int to, double least) {
        for (int k = from; k < to; k++) {
            if (exponents[k] >= least) {
                return true;
            }
        }
        return false;
    }
}
