package otgis.solve.elimination;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.problem.Features;
import otgis.solve.plan.ColumnSums;

/**
 * One plan's outer products, kept in single precision from one Newton step to the next. Conjugate gradients are limited by
 * memory traffic, and a Newton direction needs few digits.
 */
public final class SinglePrecisionCurvature {
    /** Entries that were too faint to keep stay negligible while no logarithm of a scaling moves further than this. */
    private static final double FURTHEST = 3;

    private float[][] vectors = {};
    /** Each vector is 0 outside the stretch from its start up to its end. */
    private int[] starts = {};

    private int[] ends = {};
    private double[] keptScale = {};
    private Elimination.@Nullable Scaling keptScaling;

    /** The product with S H S. A plan that is the kept one with its rows and columns scaled needs no new copy. */
    Curvature.Product product(Elimination elimination, double[] scale) {
        double[] rowFactors = new double[elimination.coupling().rows() * elimination.perRow()];
        double[] sharedFactors = new double[scale.length];
        if (!rescale(elimination, scale, rowFactors, sharedFactors)) {
            copy(elimination, scale);
            Arrays.fill(rowFactors, 1);
            Arrays.fill(sharedFactors, 1);
        }
        Consumer<double[]> secondMoments =
                columns -> FAST.product(1, columns, elimination.columnWeights(), columns, 0, columns.length);
        return (vector, out) -> {
            subtractProjections(vector, rowFactors, sharedFactors, out, elimination.workers());
            elimination.addThroughColumns(scale, vector, secondMoments, out);
        };
    }

    private boolean rescale(Elimination elimination, double[] scale, double[] rowFactors, double[] sharedFactors) {
        Elimination.Scaling now = elimination.scaling();
        Elimination.Scaling kept = keptScaling;
        if (now == null || kept == null || !now.kernel().equals(kept.kernel())) {
            return false;
        }
        double largest = 0;
        for (int i = 0; i < rowFactors.length; i++) {
            double growth = now.rowLogs()[i] - kept.rowLogs()[i];
            rowFactors[i] = now.rowLogs()[i] == Double.NEGATIVE_INFINITY ? 0 : Math.exp(2 * growth);
            largest = Math.max(largest, rowFactors[i] == 0 ? 0 : Math.abs(growth));
        }
        for (Features.Run run : elimination.coupling().columnFeatures().runs()) {
            for (int j = 0; j < run.count(); j++) {
                int t = run.start() + j;
                if (scale[t] > 0 && now.columnLogs()[j] > Double.NEGATIVE_INFINITY) {
                    sharedFactors[t] = Math.exp(now.columnLogs()[j] - kept.columnLogs()[j]) * scale[t] / keptScale[t];
                    largest = Math.max(largest, Math.abs(Math.log(sharedFactors[t])));
                }
            }
        }
        return largest <= FURTHEST;
    }

    private void copy(Elimination elimination, double[] scale) {
        Coupling coupling = elimination.coupling();
        int perRow = elimination.perRow();
        keptScaling = null;
        if (vectors.length == 0) {
            vectors = new float[coupling.rows() * perRow][0];
        }
        starts = new int[vectors.length];
        ends = new int[vectors.length];
        elimination.workers().split(coupling.rows(), ColumnSums.rowWork(coupling), (piece, from, to) -> {
            RowBasis basis = elimination.newBasis();
            double[] scratch = new double[scale.length];
            for (int i = from; i < to; i++) {
                elimination.workers().checkpoint(i, scratch.length);
                if (elimination.rowWeights()[i] == 0) {
                    continue;
                }
                elimination.loader().load(i, basis);
                for (int k = 0; k < perRow; k++) {
                    if (basis.norm(k) > 0) {
                        double[] sums = coupling.columnFeatures().gathered(basis.weighted(k), scratch);
                        keep(i * perRow + k, Math.sqrt(elimination.factor()) / Math.sqrt(basis.norm(k)), sums, scale);
                    }
                }
            }
        });
        keptScale = scale;
        keptScaling = elimination.scaling();
    }

    private void keep(int index, double factor, double[] sums, double[] scale) {
        int size = scale.length;
        float[] kept = vectors[index].length == size ? vectors[index] : new float[size];
        FAST.narrow(factor, sums, scale, kept, 0, size);
        int from = 0;
        int to = size;
        while (from < to && kept[from] == 0) {
            from++;
        }
        while (from < to && kept[to - 1] == 0) {
            to--;
        }
        vectors[index] = kept;
        starts[index] = from;
        ends[index] = to;
    }

    private void subtractProjections(
            double[] vector, double[] rowFactors, double[] sharedFactors, double[] out, Workers workers) {
        int size = vector.length;
        double length = Math.sqrt(FAST.dot(vector, vector, 0, size));
        float[] input = new float[size];
        FAST.narrow(length > 0 ? 1 / length : 0, vector, sharedFactors, input, 0, size);
        double work = size / 16.0;
        float[][] pieces = new float[Workers.pieces(vectors.length, work)][size];
        workers.split(
                vectors.length, work, (piece, from, to) -> addProjections(from, to, rowFactors, input, pieces[piece]));
        for (float[] piece : pieces) {
            for (int t = 0; t < size; t++) {
                out[t] -= length * sharedFactors[t] * piece[t];
            }
        }
    }

    /** Adds factor (v . input) v for some of the vectors v. */
    private void addProjections(int from, int to, double[] factors, float[] input, float[] out) {
        int previous = -1;
        float share = 0;
        for (int k = from; k < to; k++) {
            if (starts[k] < ends[k]) {
                int last = previous < 0 ? k : previous;
                int start = Math.min(starts[last], starts[k]);
                share = (float) (factors[k]
                        * FAST.addAndDot(
                                share, vectors[last], out, vectors[k], input, start, Math.max(ends[last], ends[k])));
                previous = k;
            }
        }
        if (previous >= 0) {
            FAST.addAndDot(share, vectors[previous], out, vectors[previous], input, starts[previous], ends[previous]);
        }
    }
}
