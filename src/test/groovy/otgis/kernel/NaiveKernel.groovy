package otgis.kernel

import groovy.transform.CompileStatic
import otgis.measure.Support

/** The kernel's definitions, cell by cell. It shares no code with the kernels or their costs. */
@CompileStatic
class NaiveKernel {
    static final double NOTHING = Double.NEGATIVE_INFINITY

    final Support source
    final Support target
    final boolean squared
    final double epsilon
    private final Map<Integer, double[]> rows = [:]

    NaiveKernel(Support source, Support target, boolean squared, double epsilon) {
        this.source = source
        this.target = target
        this.squared = squared
        this.epsilon = epsilon
    }

    private double[] costs(int i) {
        double[] costs = rows[i]
        if (costs == null) {
            costs = new double[target.size]
            for (int j = 0; j < costs.length; j++) {
                costs[j] = cost(i, j)
            }
            rows[i] = costs
        }
        costs
    }

    private double cost(int i, int j) {
        double sum = 0
        for (int axis = 0; axis < source.dimension; axis++) {
            double gap = Math.abs(source.coordinate(i, axis) - target.coordinate(j, axis))
            double period = Math.max(source.period(axis), target.period(axis))
            if (period > 0d) {
                gap -= period * Math.floor(gap / period)
                gap = Math.min(gap, period - gap)
            }
            sum += gap * gap
        }
        squared ? sum : Math.sqrt(sum)
    }

    /** One row's logarithmic sum, and its means of the cost and of the values. */
    Row row(int i, double[] logs, double[] values) {
        double[] costs = costs(i)
        double peak = NOTHING
        for (int j = 0; j < logs.length; j++) {
            peak = Math.max(peak, logs[j] - costs[j] / epsilon)
        }
        if (Double.isInfinite(peak)) {
            return new Row(logSum: NOTHING)
        }
        double mass = 0
        Row row = new Row()
        for (int j = 0; j < logs.length; j++) {
            double weight = Math.exp(logs[j] - costs[j] / epsilon - peak)
            mass += weight
            row.meanCost += weight * costs[j]
            row.mean += weight * values[j]
        }
        row.logSum = peak + Math.log(mass)
        row.meanCost /= mass
        row.mean /= mass
        row
    }

    double cheapest(int i, double[] potential) {
        double[] costs = costs(i)
        double least = Double.POSITIVE_INFINITY
        for (int j = 0; j < potential.length; j++) {
            least = Math.min(least, costs[j] - potential[j])
        }
        least
    }

    static class Row {
        double logSum
        double meanCost
        double mean
    }
}
