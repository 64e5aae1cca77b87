package otgis.solve.plan;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.kernel.Kernel;
import otgis.numeric.Doubles;
import otgis.numeric.Lazy;
import otgis.numeric.Workers;
import otgis.problem.Coupling;

/**
 * A regularised plan, kept as its potentials.
 *
 * @param kernel if given, the plan is summed through it and not cell by cell
 */
public record GibbsPlan(
        Exponents exponents,
        double[] rowMultipliers,
        double[][] conditionalMultipliers,
        @Nullable Kernel kernel) implements PlanState {
    private static final double LARGEST_LOG = 700;

    @Override
    public double[] row(int i) {
        Coupling coupling = exponents.coupling();
        double[] out = new double[coupling.columns()];
        if (!coupling.isClosedRow(i)) {
            double[] masses = new double[out.length];
            exponents.scaled(i, masses, new double[out.length]);
            Arrays.setAll(masses, cell -> exp(masses[cell]));
            coupling.addToColumns(i, 1, masses, 0, coupling.width(i), out);
        }
        return out;
    }

    @Override
    public PlanSums planSums(Workers workers) {
        return kernel == null ? PlanSums.ofRows(exponents.coupling(), this::reader, workers) : planSums(kernel);
    }

    public GibbsPlan withoutKernel() {
        return new GibbsPlan(exponents, rowMultipliers, conditionalMultipliers, null);
    }

    private PlanSums.RowReader reader() {
        int columns = exponents.coupling().columns();
        double[] logs = new double[columns];
        return (i, out) -> {
            exponents.scaled(i, logs, out);
            // Only an unfinished iterate can be this large.
            int width = exponents.coupling().width(i);
            double excess = Math.max(0, FAST.max(logs, 0, width) - LARGEST_LOG + 20);
            double mass = FAST.exp(logs, excess, LARGEST_LOG, out, 0, width);
            return FAST.weightedSum(out, logs, 0, width) - mass;
        };
    }

    private PlanSums planSums(Kernel through) {
        double[] rowLogs = exponents.logScales()[0];
        double[] columnLogs = exponents.columnLogs();
        double[] rows = masses(rowLogs, through.apply(columnLogs));
        double[] columns = masses(columnLogs, through.applyTransposed(rowLogs));
        return new PlanSums(new double[][] {rows}, columns, new double[0][][], new double[0], 0, new Lazy<>(() -> {
            double cost = weighted(rows, through.meanCost(columnLogs));
            double logs = weighted(rows, rowLogs) + weighted(columns, columnLogs) - cost / exponents.epsilon();
            return new PlanSums.Prices(cost, logs - Doubles.sum(rows));
        }));
    }

    private static double[] masses(double[] scales, double[] sums) {
        return Doubles.of(scales.length, i -> exp(scales[i] + sums[i]));
    }

    private static double weighted(double[] masses, double[] values) {
        return IntStream.range(0, masses.length)
                .mapToDouble(i -> masses[i] == 0 ? 0 : masses[i] * values[i])
                .sum();
    }

    private static double exp(double log) {
        return Math.exp(Math.min(log, LARGEST_LOG));
    }
}
