package otgis.measure;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A law on the line, as a rising function of a standard variable z whose density varies on the scale 1.
 *
 * @param reach z lies between minus this and this
 * @param logDensity of z, up to a constant
 */
record LineLaw(DoubleUnaryOperator point, DoubleUnaryOperator standard, DoubleUnaryOperator logDensity, double reach) {
    /** Beyond so many deviations a normal law has under 1e-32 of its mass, which no sum notices. */
    private static final double NORMAL_REACH = 12;

    /** On panels of this width in z, the rule below is exact to rounding. */
    private static final double PANEL = 0.5;

    /** The positive half of the Gauss-Legendre rule with eight nodes. */
    private static final double[] NODES = {
        0.1834346424956498, 0.5255324099163290, 0.7966664774136267, 0.9602898564975363
    };

    private static final double[] WEIGHTS = {
        0.3626837833783620, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763
    };

    /** A rule of integration whose weights sum to 1. */
    record Nodes(double[] points, double[] weights) {}

    static LineLaw normal(double mean, double deviation) {
        return new LineLaw(z -> mean + deviation * z, x -> (x - mean) / deviation, z -> -z * z / 2, NORMAL_REACH);
    }

    /** The mean comes from around z = deviation, so the rule reaches that much further. */
    static LineLaw lognormal(double mean, double deviation) {
        return new LineLaw(
                z -> Math.exp(mean + deviation * z),
                x -> (Math.log(x) - mean) / deviation,
                z -> -z * z / 2,
                NORMAL_REACH + Math.min(deviation, NORMAL_REACH));
    }

    /** One turn about the mean. */
    static LineLaw vonMises(double mean, double concentration) {
        double scale = 1 / Math.sqrt(Math.max(1, concentration));
        return new LineLaw(
                z -> mean + scale * z,
                x -> (x - mean) / scale,
                z -> -2 * concentration * Math.pow(Math.sin(scale * z / 2), 2),
                Math.min(Math.PI / scale, 2 * NORMAL_REACH));
    }

    /** A rule whose panels end at the kinks, so that it is exact for functions that are straight between them. */
    Nodes nodes(double[] kinks) {
        int panels = (int) Math.ceil(2 * reach / PANEL);
        double[] ends = DoubleStream.concat(
                        IntStream.rangeClosed(0, panels).mapToDouble(k -> reach * (2.0 * k / panels - 1)),
                        Arrays.stream(kinks).map(standard).filter(z -> Math.abs(z) < reach))
                .sorted()
                .toArray();
        double[] points = new double[2 * NODES.length * (ends.length - 1)];
        double[] weights = new double[points.length];
        for (int k = 0; k < points.length; k++) {
            int panel = k / (2 * NODES.length);
            int node = k / 2 % NODES.length;
            double half = (ends[panel + 1] - ends[panel]) / 2;
            double z = ends[panel] + half * (k % 2 == 0 ? 1 - NODES[node] : 1 + NODES[node]);
            points[k] = point.applyAsDouble(z);
            weights[k] = half * WEIGHTS[node] * Math.exp(logDensity.applyAsDouble(z));
        }
        FAST.affine(1 / FAST.sum(weights, 0, weights.length), weights, 0, weights, 0, weights.length);
        return new Nodes(points, weights);
    }
}
