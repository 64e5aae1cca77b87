package otgis.bench;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.jtransforms.fft.DoubleFFT_1D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import otgis.numeric.Loops;
import otgis.numeric.SymmetricMatrix;
import otgis.numeric.Workers;

/** The inner loops, beside the library routines and the memory that they could have been limited by. */
public class LoopBenchmarks {
    static final int ORDER = 1000;
    /** A matrix of this side in single precision is 1 GB, which no cache holds. */
    static final int SIDE = 16_000;

    private static final Workers ONE = new Workers(1, () -> {});
    private static final Workers ALL = new Workers(Runtime.getRuntime().availableProcessors(), () -> {});

    @State(Scope.Benchmark)
    public static class Signal {
        final DoubleFFT_1D transform = new DoubleFFT_1D(1 << 21);
        final double[] values = new SplittableRandom(1).doubles(1 << 21).toArray();
    }

    @State(Scope.Benchmark)
    public static class Square {
        final DMatrixRMaj vectors = RandomMatrices_DDRM.rectangle(ORDER, ORDER, -0.03, 0.03, new Random(1));
        final DMatrixRMaj product = new DMatrixRMaj(ORDER, ORDER);
        final SymmetricMatrix definite = new SymmetricMatrix(ORDER);
        final SymmetricMatrix scratch = new SymmetricMatrix(ORDER);
        final Loops.Panel panel = scratch.vectors(ORDER);
        final boolean[] all = new boolean[ORDER];

        public Square() {
            CommonOps_DDRM.multInner(vectors, product);
            Arrays.fill(all, true);
            for (int i = 0; i < ORDER; i++) {
                product.add(i, i, 1);
                System.arraycopy(vectors.data, i * ORDER, panel.data(), i * panel.stride(), ORDER);
                for (int j = 0; j <= i; j++) {
                    definite.set(i, j, product.get(i, j));
                }
            }
        }
    }

    @State(Scope.Benchmark)
    public static class Singles {
        final float[][] rows = new float[SIDE][SIDE];
        final float[] input = new float[SIDE];
    }

    @State(Scope.Benchmark)
    public static class Doubles {
        final double[][] rows = new double[SIDE][SIDE / 2];
    }

    @Benchmark
    public double[] roundTrip(Signal signal) {
        signal.transform.realForward(signal.values);
        signal.transform.realInverse(signal.values, true);
        return signal.values;
    }

    @Benchmark
    public void outerProducts(Square square) {
        square.scratch.subtractOuterProducts(square.panel, ORDER, ONE);
    }

    @Benchmark
    public void outerProductsByEjml(Square square) {
        CommonOps_DDRM.multInner(square.vectors, square.product);
    }

    @Benchmark
    public void cholesky(Square square) {
        square.scratch.copy(square.definite, square.all);
        square.scratch.factor(0, ONE);
    }

    @Benchmark
    public boolean choleskyByEjml(Square square) {
        return DecompositionFactory_DDRM.chol(ORDER, true).decompose(square.product.copy());
    }

    /** The pass that conjugate gradients repeat: both products with the plan, in one reading of it. */
    @Benchmark
    public void densePass(Singles matrix) {
        ALL.split(SIDE, SIDE, (piece, from, to) -> {
            float[] out = new float[SIDE];
            float factor = 0;
            for (int i = from; i < to; i++) {
                factor = FAST.addAndDot(
                        factor, matrix.rows[Math.max(from, i - 1)], out, matrix.rows[i], matrix.input, 0, SIDE);
            }
        });
    }

    /** Reads as many bytes, and does nothing with them but add. */
    @Benchmark
    public double[] bandwidth(Doubles matrix) {
        double[] sums = new double[SIDE];
        ALL.split(SIDE, SIDE, (piece, from, to) -> {
            for (int i = from; i < to; i++) {
                sums[i] = FAST.sum(matrix.rows[i], 0, SIDE / 2);
            }
        });
        return sums;
    }
}
