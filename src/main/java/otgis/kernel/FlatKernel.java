package otgis.kernel;

import java.util.Arrays;
import otgis.numeric.Loops;

/** The kernel of a cost that is 0 everywhere, with which feasibility is decided in linear time. */
public record FlatKernel(int rows, int columns) implements Kernel {
    @Override
    public double[] apply(double[] logs) {
        return filled(rows, logSum(logs));
    }

    @Override
    public double[] applyTransposed(double[] logs) {
        return filled(columns, logSum(logs));
    }

    @Override
    public double[] meanCost(double[] logs) {
        return new double[rows];
    }

    @Override
    public double[] cheapest(double[] potential) {
        return filled(rows, -Loops.FAST.max(potential, 0, columns));
    }

    private static double logSum(double[] logs) {
        double peak = Loops.FAST.max(logs, 0, logs.length);
        return peak + Math.log(Loops.FAST.exp(logs, peak, Loops.CUTOFF, new double[logs.length], 0, logs.length));
    }

    private static double[] filled(int size, double value) {
        double[] out = new double[size];
        Arrays.fill(out, value);
        return out;
    }
}
