package otgis.kernel;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import otgis.kernel.Tiler.Line;
import otgis.kernel.Tiler.Tile;
import otgis.numeric.Workers;

/** Convolves even lines, in tilted tiles that keep every output's relative accuracy. */
final class FftPass implements Pass {
    private static final int SHORTEST_SHARED_LINE = 1 << 14;
    private static final double OPERATIONS_PER_POINT = 30;

    private final int rows;
    private final int columns;
    private final int lines;
    private final int interleaved;
    private final IntFunction<List<Line>> inputs;
    private final int block;
    private final int blocksPerLine;
    private final Workers workers;
    private final Pool<Tiler> tilers;

    private interface BlockJob {
        void run(Tiler tiler, int index, int start, int from, int to);
    }

    /**
     * @param lines how many lines of outputs there are
     * @param interleaved how many lines of inputs alternate in memory; 1 if each lies in one piece
     * @param inputs the lines of inputs that reach a line of outputs
     */
    private FftPass(Axis axis, int lines, int interleaved, IntFunction<List<Line>> inputs, Workers workers) {
        this.rows = axis.rowCount();
        this.columns = axis.columnCount();
        this.lines = lines;
        this.interleaved = interleaved;
        this.inputs = inputs;
        this.workers = workers;
        int whole = Integer.highestOneBit(2 * Math.max(rows, columns) - 1);
        // Threads share a long line by quarters, or by finer parts where the tiles must be that small anyway.
        int size = whole >= SHORTEST_SHARED_LINE && lines < 4 ? whole / 4 : whole;
        Symbol symbol = inputs.apply(0).get(0).symbol();
        while (size < whole && size > whole / 16 && !symbol.patch(size, size).isConvolvable()) {
            size /= 2;
        }
        int largest = size;
        this.block = largest;
        this.blocksPerLine = (rows - 1) / largest + 1;
        this.tilers = new Pool<>(() -> new Tiler(axis.rowCount(), axis.columnCount(), largest, workers));
    }

    /** One axis of a squared distance. It comes as the slowest index and leaves as the fastest. */
    static Pass alongAxis(Axis axis, int lines, double epsilon, Workers workers) {
        Symbol symbol = new Symbol(axis, axis.step().orElseThrow(), true, 0, epsilon);
        return new FftPass(axis, lines, lines, line -> List.of(new Line(symbol, line * axis.columnCount())), workers);
    }

    /** A distance, which does not separate: each line along the last axis meets every other. */
    static Pass ofDistance(List<Axis> axes, double epsilon, Workers workers) {
        Axis last = axes.get(axes.size() - 1);
        List<Axis> others = axes.subList(0, axes.size() - 1);
        double[] steps =
                axes.stream().mapToDouble(axis -> axis.step().orElseThrow()).toArray();
        Map<Double, Symbol> symbols = new ConcurrentHashMap<>();
        int inputLines = others.stream().mapToInt(Axis::columnCount).reduce(1, Math::multiplyExact);
        int outputLines = others.stream().mapToInt(Axis::rowCount).reduce(1, Math::multiplyExact);
        IntFunction<List<Line>> inputs = output -> {
            List<Line> found = new ArrayList<>();
            for (int input = 0; input < inputLines; input++) {
                Symbol symbol = symbols.computeIfAbsent(
                        squaredGap(others, steps, output, input),
                        across -> new Symbol(last, steps[others.size()], false, across, epsilon));
                found.add(new Line(symbol, input * last.columnCount()));
            }
            return found;
        };
        return new FftPass(last, outputLines, 1, inputs, workers);
    }

    /** Between two lines. It is computed from their indices, so that equal gaps have equal bits and share a symbol. */
    private static double squaredGap(List<Axis> axes, double[] steps, int outputLine, int inputLine) {
        double sum = 0;
        int row = outputLine;
        int column = inputLine;
        for (int k = axes.size() - 1; k >= 0; k--) {
            Axis axis = axes.get(k);
            double gap = axis.wrapped(axis.origin() + steps[k] * (row % axis.rowCount() - column % axis.columnCount()));
            sum += gap * gap;
            row /= axis.rowCount();
            column /= axis.columnCount();
        }
        return sum;
    }

    @Override
    public Weights weigh(double[] logs) {
        Tiled tiled = new Tiled(lineByLine(logs));
        return new Weights(
                tiled.logSums,
                values -> tiled.average(new Terms.Values(lineByLine(values))),
                () -> tiled.average(Terms.Fixed.EXPONENTS));
    }

    private double[] lineByLine(double[] data) {
        if (interleaved == 1) {
            return data;
        }
        double[] out = new double[data.length];
        workers.split(interleaved, columns, (piece, from, to) -> {
            for (int j = 0; j < columns; j++) {
                for (int line = from; line < to; line++) {
                    out[line * columns + j] = data[j * interleaved + line];
                }
            }
        });
        return out;
    }

    private void eachBlock(int inputCount, BlockJob job) {
        double operations = OPERATIONS_PER_POINT * (block + (double) inputCount / interleaved);
        tilers.split(workers, lines * blocksPerLine, operations, (tiler, index) -> {
            int start = index / blocksPerLine * rows;
            int row = index % blocksPerLine * block;
            job.run(tiler, index, start, start + row, start + Math.min(rows, row + block));
        });
    }

    /**
     * Each row's sum is exp(reference) / inverse. The tiles' scalings cost little and are made anew for each product.
     */
    private final class Tiled {
        private final double[] logs;
        private final double[] references = new double[lines * rows];
        private final double[] inverses = new double[lines * rows];
        private final double[] logSums = new double[lines * rows];
        private final AtomicReferenceArray<List<Tile>> kept = new AtomicReferenceArray<>(lines * blocksPerLine);

        Tiled(double[] logs) {
            this.logs = logs;
            eachBlock(logs.length, (tiler, index, start, from, to) -> {
                List<Tile> tiles = tiles(tiler, logs, index);
                Arrays.fill(references, from, to, Double.NEGATIVE_INFINITY);
                tiler.raise(tiles, references, start);
                tiler.add(tiles, logs, Terms.Fixed.ONES, references, inverses, start);
                for (int i = from; i < to; i++) {
                    logSums[i] = references[i] + Math.log(inverses[i]);
                    inverses[i] = inverses[i] > 0 ? 1 / inverses[i] : 0;
                }
            });
        }

        private double[] average(Terms terms) {
            double[] out = new double[lines * rows];
            eachBlock(logs.length, (tiler, index, start, from, to) -> {
                tiler.add(tiles(tiler, logs, index), logs, terms, references, out, start);
                FAST.product(1, out, inverses, out, from, to);
            });
            return out;
        }

        private List<Tile> tiles(Tiler tiler, double[] input, int index) {
            List<Tile> tiles = kept.get(index);
            if (tiles == null) {
                List<Line> reaching = inputs.apply(index / blocksPerLine);
                tiles = tiler.cover(input, reaching, index % blocksPerLine * block);
                // Where every line meets every other, the tiles would take more memory than the grid.
                if (reaching.size() == 1) {
                    kept.set(index, tiles);
                }
            }
            return tiles;
        }
    }
}
