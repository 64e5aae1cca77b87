package otgis.kernel;

import otgis.numeric.Doubles;
import otgis.numeric.Loops;

/** The kernel of a cost that is 0 everywhere, with which feasibility is decided in linear time. */
public record FlatKernel(int rows, int columns) implements Kernel {
    @Override
    public double[] apply(double[] logs) {
        return Doubles.filled(rows, logSum(logs));
    }

    @Override
    public double[] applyTransposed(double[] logs) {
        return Doubles.filled(columns, logSum(logs));
    }

    @Override
    public double[] meanCost(double[] logs) {
        return new double[rows];
    }

    @Override
    public double[] cheapest(double[] potential) {
        return Doubles.filled(rows, -Loops.FAST.max(potential, 0, columns));
    }

    private static double logSum(double[] logs) {
        double peak = Loops.FAST.max(logs, 0, logs.length);
        return peak + Math.log(Loops.FAST.exp(logs, peak, Loops.CUTOFF, new double[logs.length], 0, logs.length));
    }
}
