package otgis.problem;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import otgis.numeric.Loops.Panel;
import otgis.numeric.Workers;

/**
 * Distances in many dimensions, a block of rows at a time: |x|^2 + |y|^2 - 2 x . y is one matrix product. The points are
 * centred first, and a pair so close that this sum would cancel is measured directly.
 */
final class DistanceBlocks implements Cells {
    /** A panel of so many points and axes is a multiple of every tile, and two of them stay in the fastest cache. */
    private static final int WIDTH = 48;

    private static final int DEPTH = 64;

    /** A square under this share of its terms has lost more than three digits. */
    private static final double CANCELLED = 1e-3;

    private final double[][] sourceAxes;
    private final double[][] targetAxes;
    private final Metric metric;
    private final Panels sources;
    private final Panels targets;

    /** Each thread's latest block. */
    private final Map<Thread, Block> latest = Collections.synchronizedMap(new WeakHashMap<>());

    /** Centred points, {@link #WIDTH} to a panel, each panel axis by axis. */
    private record Panels(double[][] data, double[] squares) {}

    private record Block(int index, double[][] rows) {}

    DistanceBlocks(double[][] sourceAxes, double[][] targetAxes, Metric metric, Workers workers) {
        this.sourceAxes = sourceAxes;
        this.targetAxes = targetAxes;
        this.metric = metric;
        double[] centre = new double[targetAxes.length];
        if (metric != Metric.MANHATTAN) {
            Arrays.setAll(
                    centre, axis -> FAST.sum(targetAxes[axis], 0, targetAxes[axis].length) / targetAxes[axis].length);
        }
        this.sources = pack(sourceAxes, centre, workers);
        this.targets = pack(targetAxes, centre, workers);
    }

    double[][] table(Workers workers) {
        double[][] table = new double[sourceAxes[0].length][];
        workers.each(sources.data.length, index -> {
            double[][] rows = rows(index);
            System.arraycopy(rows, 0, table, index * WIDTH, rows.length);
        });
        return table;
    }

    @Override
    public double[] row(int i, double[] scratch) {
        Thread thread = Thread.currentThread();
        Block block = latest.get(thread);
        if (block == null || block.index != i / WIDTH) {
            block = new Block(i / WIDTH, rows(i / WIDTH));
            latest.put(thread, block);
        }
        return block.rows[i % WIDTH];
    }

    private double[][] rows(int index) {
        int columns = targetAxes[0].length;
        int first = index * WIDTH;
        double[][] rows = new double[Math.min(WIDTH, sourceAxes[0].length - first)][columns];
        double[] sums = new double[WIDTH * WIDTH];
        for (int panel = 0; panel < targets.data.length; panel++) {
            sum(new Panel(sources.data[index], 0, WIDTH), new Panel(targets.data[panel], 0, WIDTH), sums);
            for (int r = 0; r < rows.length; r++) {
                System.arraycopy(sums, r * WIDTH, rows[r], panel * WIDTH, Math.min(WIDTH, columns - panel * WIDTH));
            }
        }
        for (int r = 0; r < rows.length && metric != Metric.MANHATTAN; r++) {
            finish(first + r, rows[r]);
        }
        return rows;
    }

    private void sum(Panel from, Panel to, double[] sums) {
        Arrays.fill(sums, 0);
        Panel out = new Panel(sums, 0, WIDTH);
        for (int axis = 0; axis < targetAxes.length; axis += DEPTH) {
            int depth = Math.min(DEPTH, targetAxes.length - axis);
            if (metric == Metric.MANHATTAN) {
                FAST.addDistances(from.at(axis, 0), to.at(axis, 0), out, depth, WIDTH, WIDTH);
            } else {
                FAST.multiplyAdd(-2, from.at(axis, 0), to.at(axis, 0), out, depth, WIDTH, WIDTH);
            }
        }
    }

    /** Turns one row of -2 x . y into costs. */
    private void finish(int i, double[] row) {
        for (int j = 0; j < row.length; j++) {
            double size = sources.squares[i] + targets.squares[j];
            double square = size + row[j];
            row[j] = square > CANCELLED * size ? square : Metric.SQUARED.between(sourceAxes, i, targetAxes, j);
        }
        if (metric == Metric.EUCLIDEAN) {
            FAST.squareRoots(row, 0, row.length);
        }
    }

    private static Panels pack(double[][] axes, double[] centre, Workers workers) {
        int size = axes[0].length;
        double[][] data = new double[(size + WIDTH - 1) / WIDTH][];
        double[] squares = new double[size];
        workers.each(data.length, panel -> {
            data[panel] = new double[WIDTH * axes.length];
            for (int axis = 0; axis < axes.length; axis++) {
                for (int i = panel * WIDTH; i < Math.min(size, (panel + 1) * WIDTH); i++) {
                    double value = axes[axis][i] - centre[axis];
                    data[panel][axis * WIDTH + i - panel * WIDTH] = value;
                    squares[i] += value * value;
                }
            }
        });
        return new Panels(data, squares);
    }
}
