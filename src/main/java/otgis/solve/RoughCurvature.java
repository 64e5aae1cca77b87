package otgis.solve;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.problem.Features;

/**
 * An elimination's outer products, kept in single precision and without their negligible entries. Conjugate gradients are
 * limited by memory traffic, and a Newton direction needs few digits.
 */
final class RoughCurvature implements Curvature.Product {
    /** Vectors are at most 1 long. Dropping small entries of theirs errs on the side of damping. */
    private static final double NEGLIGIBLE = 1e-9;

    private final Elimination elimination;
    private final double[] scale;
    private final float[][] vectors;
    private final int[] starts;

    RoughCurvature(Elimination elimination, double[] scale) {
        this.elimination = elimination;
        this.scale = scale;
        Coupling coupling = elimination.coupling();
        int perRow = coupling.partCount() + elimination.functions();
        vectors = new float[coupling.rows() * perRow][];
        starts = new int[vectors.length];
        Arrays.fill(vectors, new float[0]);
        elimination.workers().split(coupling.rows(), Totals.rowWork(coupling), (piece, from, to) -> {
            RowBasis basis = elimination.newBasis();
            double[] vector = new double[scale.length];
            for (int i = from; i < to; i++) {
                elimination.workers().checkpoint(i, vector.length);
                if (elimination.rowWeights()[i] > 0) {
                    elimination.loader().load(i, basis);
                    for (int k = 0; k < perRow; k++) {
                        keep(i * perRow + k, basis, k, vector);
                    }
                }
            }
        });
    }

    static double bytes(Coupling coupling, int shared) {
        return 4.0
                * coupling.rows()
                * (coupling.partCount() + coupling.conditionals().size())
                * shared;
    }

    @Override
    public void addTo(double[] vector, double[] out) {
        int size = scale.length;
        double largest = Double.MIN_NORMAL;
        for (double value : vector) {
            largest = Math.max(largest, Math.abs(value));
        }
        float[] input = new float[size];
        for (int t = 0; t < size; t++) {
            double value = vector[t] / largest;
            input[t] = Math.abs(value) < 1e-15 ? 0 : (float) value;
        }
        double work = size / 4.0;
        float[][] pieces = new float[Workers.pieces(vectors.length, work)][size];
        elimination.workers().split(vectors.length, work, (piece, from, to) -> {
            for (int k = from; k < to; k++) {
                FAST.addProjection(vectors[k], starts[k], input, pieces[piece]);
            }
        });
        for (float[] piece : pieces) {
            for (int t = 0; t < size; t++) {
                out[t] -= largest * piece[t];
            }
        }
        addSecondMoments(vector, out);
    }

    private void addSecondMoments(double[] vector, double[] out) {
        Features features = elimination.coupling().columnFeatures();
        double[] shared = new double[scale.length];
        FAST.product(1, scale, vector, shared, 0, shared.length);
        double[] columns = features.spread(shared, elimination.factor());
        FAST.product(1, columns, elimination.columnWeights(), columns, 0, columns.length);
        Arrays.fill(shared, 0);
        features.gather(columns, 1, shared, 0);
        FAST.product(1, scale, shared, shared, 0, shared.length);
        FAST.addScaled(1, shared, out, 0, shared.length);
    }

    private void keep(int index, RowBasis basis, int k, double[] vector) {
        if (basis.norm(k) == 0) {
            return;
        }
        Arrays.fill(vector, 0);
        elimination.coupling().columnFeatures().gather(basis.weighted(k), 1, vector, 0);
        FAST.product(
                Math.sqrt(elimination.factor()) / Math.sqrt(basis.norm(k)), vector, scale, vector, 0, vector.length);
        int from = 0;
        int to = vector.length;
        while (from < to && Math.abs(vector[from]) < NEGLIGIBLE) {
            from++;
        }
        while (from < to && Math.abs(vector[to - 1]) < NEGLIGIBLE) {
            to--;
        }
        float[] kept = new float[to - from];
        for (int t = from; t < to; t++) {
            kept[t - from] = Math.abs(vector[t]) < NEGLIGIBLE ? 0 : (float) vector[t];
        }
        vectors[index] = kept;
        starts[index] = from;
    }
}
