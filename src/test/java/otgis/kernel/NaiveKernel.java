package otgis.kernel;

import java.util.HashMap;
import java.util.Map;
import otgis.measure.Support;

/** The kernel's definitions, cell by cell. It shares no code with the kernels or their costs. */
final class NaiveKernel {
    static final double NOTHING = Double.NEGATIVE_INFINITY;

    /** Under this exponent the exponential is exactly 0. */
    private static final double UNDERFLOW = -746;

    /** One row's logarithmic sum, and its means of the cost and of the values. */
    record Row(double logSum, double meanCost, double mean) {}

    final double epsilon;
    private final Support source;
    private final Support target;
    private final boolean squared;
    private final Map<Integer, double[]> rows = new HashMap<>();

    NaiveKernel(Support source, Support target, boolean squared, double epsilon) {
        this.source = source;
        this.target = target;
        this.squared = squared;
        this.epsilon = epsilon;
    }

    Row row(int i, double[] logs, double[] values) {
        double[] costs = rows.computeIfAbsent(i, this::costs);
        double peak = NOTHING;
        for (int j = 0; j < logs.length; j++) {
            peak = Math.max(peak, logs[j] - costs[j] / epsilon);
        }
        if (Double.isInfinite(peak)) {
            return new Row(NOTHING, 0, 0);
        }
        double mass = 0;
        double cost = 0;
        double value = 0;
        for (int j = 0; j < logs.length; j++) {
            double exponent = logs[j] - costs[j] / epsilon - peak;
            double weight = exponent < UNDERFLOW ? 0 : Math.exp(exponent);
            mass += weight;
            cost += weight * costs[j];
            value += weight * values[j];
        }
        return new Row(peak + Math.log(mass), cost / mass, value / mass);
    }

    double cheapest(int i, double[] potential) {
        double[] costs = rows.computeIfAbsent(i, this::costs);
        double least = Double.POSITIVE_INFINITY;
        for (int j = 0; j < potential.length; j++) {
            least = Math.min(least, costs[j] - potential[j]);
        }
        return least;
    }

    private double[] costs(int i) {
        double[] costs = new double[target.getSize()];
        for (int axis = 0; axis < source.getDimension(); axis++) {
            double from = source.coordinate(i, axis);
            double period = Math.max(source.period(axis), target.period(axis));
            for (int j = 0; j < costs.length; j++) {
                double gap = Math.abs(from - target.coordinate(j, axis));
                if (period > 0) {
                    gap -= period * Math.floor(gap / period);
                    gap = Math.min(gap, period - gap);
                }
                costs[j] += gap * gap;
            }
        }
        for (int j = 0; !squared && j < costs.length; j++) {
            costs[j] = Math.sqrt(costs[j]);
        }
        return costs;
    }
}
