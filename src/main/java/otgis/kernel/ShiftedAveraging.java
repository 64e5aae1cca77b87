package otgis.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Doubles;

/** Averaging through any kernel. Signed values are shifted until they are positive, so that they have logarithms. */
final class ShiftedAveraging implements Averaging {
    private final Kernel kernel;
    private final double[] logs;
    private final double[] logSums;
    private @Nullable Spread plain;

    private record Spread(double[] masses, double[] arrivals) {}

    ShiftedAveraging(Kernel kernel, double[] logs) {
        this.kernel = kernel;
        this.logs = logs;
        this.logSums = kernel.apply(logs);
    }

    @Override
    public double[] logSums() {
        return logSums;
    }

    @Override
    public double[] means(double[] values) {
        double size = size(values);
        double[] shifted = Doubles.of(logs.length, j -> logs[j] + Math.log(2 + values[j] / size));
        double[] out = kernel.apply(shifted);
        Arrays.setAll(out, i -> isEmpty(i) ? 0 : size * (Math.exp(out[i] - logSums[i]) - 2));
        return out;
    }

    @Override
    public double[] spread(double[] masses, double[] values) {
        Spread known = plain;
        if (known == null || !Arrays.equals(known.masses, masses)) {
            known = new Spread(masses.clone(), arrivals(masses));
            plain = known;
        }
        double[] base = known.arrivals;
        if (Arrays.stream(values).allMatch(value -> value == 1)) {
            return base.clone();
        }
        double size = size(values);
        double[] shifted = Doubles.of(masses.length, i -> masses[i] * (2 + values[i] / size));
        double[] out = arrivals(shifted);
        Arrays.setAll(out, j -> size * (out[j] - 2 * base[j]));
        return out;
    }

    private double[] arrivals(double[] masses) {
        double[] scales = Doubles.of(
                masses.length, i -> isEmpty(i) ? Double.NEGATIVE_INFINITY : Math.log(masses[i]) - logSums[i]);
        double[] out = kernel.applyTransposed(scales);
        Arrays.setAll(out, j -> Math.exp(out[j] + logs[j]));
        return out;
    }

    private boolean isEmpty(int row) {
        return logSums[row] == Double.NEGATIVE_INFINITY;
    }

    private static double size(double[] values) {
        return Math.max(Double.MIN_NORMAL, Doubles.largestSize(values));
    }
}
