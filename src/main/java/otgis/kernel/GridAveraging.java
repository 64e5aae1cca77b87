package otgis.kernel;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Doubles;
import otgis.numeric.Workers;

/**
 * Averaging by linear products. A spread is what arrives at a column times the mean over where it came from; those
 * means have weights of their own, since a cell that is nothing to its row can be everything to its column.
 */
final class GridAveraging implements Averaging {
    private static final double SMALLEST_LOG = 708;
    private static final double OPERATIONS_PER_LOG = 10;

    private final double[] logs;
    private final Pass.Weights weights;
    private final Pass backward;
    private final Workers workers;
    private @Nullable Origins known;

    private record Origins(double[] masses, double[] arrivals, Pass.Weights weights) {}

    GridAveraging(double[] logs, Pass forward, Pass backward, Workers workers) {
        this.logs = logs;
        this.weights = forward.weigh(logs);
        this.backward = backward;
        this.workers = workers;
    }

    /** The means of values of any size. */
    static double[] means(Pass.Weights weights, double[] values) {
        double square = FAST.dot(values, values, 0, values.length);
        if (square > 1e-30 && square < 1e30) {
            return weights.means().apply(values);
        }
        double size = Math.max(Double.MIN_NORMAL, Doubles.largestSize(values));
        return Doubles.scaled(size, weights.means().apply(Doubles.mapped(values, value -> value / size)));
    }

    @Override
    public double[] logSums() {
        return weights.logSums();
    }

    @Override
    public double[] means(double[] values) {
        return means(weights, values);
    }

    @Override
    public double[] spread(double[] masses, double[] values) {
        if (known == null || !Arrays.equals(known.masses, masses)) {
            // The old weights go first, so that the two are never in memory together.
            known = null;
            known = origins(masses);
        }
        Origins origins = known;
        if (Arrays.stream(values).allMatch(value -> value == 1)) {
            return origins.arrivals.clone();
        }
        double[] out = means(origins.weights, values);
        FAST.product(1, out, origins.arrivals, out, 0, out.length);
        return out;
    }

    private Origins origins(double[] masses) {
        double[] logSums = logSums();
        double[] scales = new double[masses.length];
        workers.split(scales.length, OPERATIONS_PER_LOG, (piece, from, to) -> {
            for (int i = from; i < to; i++) {
                scales[i] = logSums[i] == Double.NEGATIVE_INFINITY ? logSums[i] : Math.log(masses[i]) - logSums[i];
            }
        });
        Pass.Weights reversed = backward.weigh(scales);
        double[] logArrivals = reversed.logSums();
        FAST.addScaled(1, logs, logArrivals, 0, logs.length);
        double[] arrivals = new double[logs.length];
        FAST.exp(logArrivals, 0, SMALLEST_LOG, arrivals, 0, logs.length);
        return new Origins(masses.clone(), arrivals, reversed);
    }
}
