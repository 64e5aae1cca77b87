package otgis.kernel;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import org.jtransforms.fft.DoubleFFT_1D;
import otgis.numeric.Doubles;

/** A convolution, out_i = sum_j taps(i - j) in_j, of at most {@code size} inputs and outputs. */
interface Filter {
    /** Up to this size plain sums are the quickest, and they keep relative accuracy whatever the taps span. */
    int LONGEST_DIRECT = 64;

    /**
     * JTransforms runs longer transforms on threads of its own, which ignore the solve's thread limit and keep the JVM
     * alive.
     */
    int LONGEST_TRANSFORM = 4096;

    /** The longest filter whose taps need not be smooth. */
    int LONGEST_ROUGH = LONGEST_TRANSFORM / 2;

    /** Overwrites the outputs, with room for {@link #LONGEST_TRANSFORM} numbers in {@code work}. */
    void apply(double[] in, int inputs, double[] out, int outputs, double[] work);

    /** The quickest filter. Smooth taps vary only on the scale of {@code size}, and go on so a little beyond it. */
    static Filter of(int size, boolean smooth, IntToDoubleFunction taps) {
        if (size <= LONGEST_DIRECT) {
            double[] table = Doubles.of(2 * size - 1, k -> taps.applyAsDouble(k - (size - 1)));
            return new Direct(table);
        }
        return smooth && size >= LONGEST_ROUGH / 2 ? new Coarse(size, taps) : new Spectral(size, taps);
    }

    /** By plain sums. */
    record Direct(double[] taps) implements Filter {
        @Override
        public void apply(double[] in, int inputs, double[] out, int outputs, double[] work) {
            Arrays.fill(out, 0, outputs, 0);
            for (int j = 0; j < inputs; j++) {
                if (in[j] != 0) {
                    FAST.addScaled(in[j], taps, taps.length / 2 - j, out, 0, outputs);
                }
            }
        }
    }

    /** By one round trip of the FFT. Each output errs by about 1e-16 of the largest tap times the inputs' sum. */
    final class Spectral implements Filter {
        private static final Map<Integer, DoubleFFT_1D> TRANSFORMS = new ConcurrentHashMap<>();

        private final DoubleFFT_1D transform;
        private final double[] spectrum;

        /** @param size a power of two */
        Spectral(int size, IntToDoubleFunction taps) {
            spectrum = new double[2 * size];
            transform = TRANSFORMS.computeIfAbsent(spectrum.length, length -> new DoubleFFT_1D(length));
            for (int offset = 1 - size; offset < size; offset++) {
                // The unscaled round trip multiplies by half the length.
                spectrum[offset & (spectrum.length - 1)] = taps.applyAsDouble(offset) / size;
            }
            transform.realForward(spectrum);
        }

        @Override
        public void apply(double[] in, int inputs, double[] out, int outputs, double[] work) {
            System.arraycopy(in, 0, work, 0, inputs);
            Arrays.fill(work, inputs, spectrum.length, 0);
            transform.realForward(work);
            // The first two places hold the real coefficients of the lowest and the highest frequency.
            work[0] *= spectrum[0];
            work[1] *= spectrum[1];
            for (int k = 2; k < spectrum.length; k += 2) {
                double real = work[k];
                work[k] = real * spectrum[k] - work[k + 1] * spectrum[k + 1];
                work[k + 1] = real * spectrum[k + 1] + work[k + 1] * spectrum[k];
            }
            transform.realInverse(work, false);
            System.arraycopy(work, 0, out, 0, outputs);
        }
    }

    /**
     * By the FFT on a coarse grid, with Lagrange interpolation through eight nodes in both indices. For Gaussian taps
     * that span {@link Symbol#FLAT_SPAN}, each tap is reproduced to 1e-13 of itself.
     */
    final class Coarse implements Filter {
        private static final int NODES = 256;
        private static final int REACH = 4;

        private final int step;
        private final double[] hat;
        private final Filter coarse;

        Coarse(int size, IntToDoubleFunction taps) {
            int stride = (size - 1) / (NODES - 2 * REACH) + 1;
            int used = (size - 1) / stride + 2 * REACH;
            step = stride;
            coarse = new Spectral(NODES, offset -> Math.abs(offset) < used ? taps.applyAsDouble(offset * stride) : 0);
            hat = Doubles.of(2 * REACH * stride, k -> share(k / stride - REACH, (double) k / stride - REACH));
        }

        /** Node 0's share in the value at a place that lies in the cell after node {@code cell}. */
        private static double share(int cell, double place) {
            double share = 1;
            for (int node = cell - REACH + 1; node <= cell + REACH; node++) {
                share *= node == 0 ? 1 : (node - place) / node;
            }
            return share;
        }

        @Override
        public void apply(double[] in, int inputs, double[] out, int outputs, double[] work) {
            double[] nodes = new double[NODES];
            for (int node = 0; start(node) < inputs; node++) {
                int from = Math.max(0, start(node));
                int to = Math.min(inputs, start(node) + hat.length);
                nodes[node] = FAST.dot(in, from, hat, from - start(node), to - from);
            }
            coarse.apply(nodes, NODES, nodes, NODES, work);
            Arrays.fill(out, 0, outputs, 0);
            for (int node = 0; start(node) < outputs; node++) {
                int from = Math.max(0, start(node));
                int to = Math.min(outputs, start(node) + hat.length);
                FAST.addScaled(nodes[node], hat, from - start(node), out, from, to - from);
            }
        }

        /** The first fine index that a node's hat covers. */
        private int start(int node) {
            return (node + 1 - 2 * REACH) * step;
        }
    }
}
