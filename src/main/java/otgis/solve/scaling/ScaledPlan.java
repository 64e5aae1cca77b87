package otgis.solve.scaling;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import otgis.kernel.DirectKernel;
import otgis.kernel.Kernel;
import otgis.numeric.Doubles;
import otgis.numeric.Loops;
import otgis.numeric.Workers;
import otgis.problem.Cells;
import otgis.problem.Conditional;
import otgis.problem.Coupling;
import otgis.solve.plan.ColumnSums;
import otgis.solve.plan.ExactSteps;
import otgis.solve.plan.Exponents;
import otgis.solve.plan.GibbsPlan;
import otgis.solve.plan.SharedTerms;

/** One plan of iterative scaling, in its dual form: the rows' multipliers, and sums taken in logarithms. */
final class ScaledPlan {
    private static final double NOTHING = Double.NEGATIVE_INFINITY;

    final Coupling coupling;
    /** The multipliers of the rows' masses, by part. */
    final double[][] rowMultipliers;

    final double[][] tilts;
    private final double epsilon;
    private final @Nullable Kernel kernel;
    private final Workers workers;

    /** @param kernel null unless the plan is a scaled kernel */
    ScaledPlan(Coupling coupling, double epsilon, double[][] tilts, @Nullable Kernel kernel, Workers workers) {
        this.coupling = coupling;
        this.epsilon = epsilon;
        this.kernel = kernel;
        this.workers = workers;
        this.rowMultipliers = new double[coupling.partCount()][coupling.rows()];
        this.tilts = Doubles.copy(tilts);
    }

    /** The plan as it stands, which later steps leave alone. */
    GibbsPlan state(double[] shared) {
        SharedTerms terms = SharedTerms.potentials(coupling, shared);
        double[][] logScales = new double[rowMultipliers.length][coupling.rows()];
        for (int part = 0; part < logScales.length; part++) {
            double[] own = rowMultipliers[part];
            Arrays.setAll(
                    logScales[part],
                    i -> coupling.isClosedRow(i)
                            ? NOTHING
                            : (own[i] + terms.rows()[i] - SharedTerms.atLimits(coupling, tilts, i)) / epsilon);
        }
        double[][] kept = Doubles.copy(tilts);
        Exponents exponents = new Exponents(coupling.cost(), terms, kept, logScales, epsilon);
        return new GibbsPlan(exponents, rowMultipliers[0].clone(), kept, kernel);
    }

    double[] logColumns(double[] shared) {
        Exponents exponents = state(shared).exponents();
        if (kernel == null) {
            return whole(exponents, 0, coupling.columns()).applyTransposed(new double[coupling.rows()]);
        }
        double[] logs = exponents.columnLogs();
        FAST.addScaled(1, kernel.applyTransposed(exponents.logScales()[0]), logs, 0, logs.length);
        return logs;
    }

    double[] logRows(double[] shared, int part) {
        Exponents exponents = state(shared).exponents();
        if (kernel == null) {
            int from = coupling.parts()[part];
            int to = coupling.parts()[part + 1];
            return whole(exponents, from, to).apply(new double[to - from]);
        }
        double[] logs = kernel.apply(exponents.columnLogs()).clone();
        FAST.addScaled(1, exponents.logScales()[0], logs, 0, logs.length);
        return logs;
    }

    /** The change in each row's multiplier that one step of generalised iterative scaling makes for a conditional constraint. */
    double[] conditionalStep(double[] shared, int index, double stride) {
        Exponents exponents = state(shared).exponents();
        Conditional conditional = coupling.conditionals().get(index);
        int columns = coupling.columns();
        double[] change = new double[coupling.rows()];
        workers.split(change.length, ColumnSums.rowWork(coupling), (piece, from, to) -> {
            double[] logs = new double[columns];
            double[] weights = new double[columns];
            double[] scratch = new double[columns];
            double[] spare = new double[columns];
            for (int i = from; i < to; i++) {
                workers.checkpoint(i, columns);
                exponents.scaled(i, logs, scratch);
                double peak = FAST.max(logs, 0, columns);
                if (peak == NOTHING) {
                    continue;
                }
                double mass = FAST.exp(logs, peak, Loops.CUTOFF, weights, 0, columns);
                double[] function = conditional.function().row(i, scratch);
                double most = FAST.max(function, 0, columns);
                double least = FAST.min(function, 0, columns);
                double tilt = tilts[index][i];
                double mean = FAST.dot(weights, function, 0, columns) / mass;
                if (Math.abs(mean - conditional.wanted(tilt, mean))
                        <= Math.max(1e-15 * conditional.unit(), conditional.rounding())) {
                    continue;
                }
                FAST.affine(-1, function, most, spare, 0, columns);
                double logOdds = -logDot(logs, peak, weights, spare);
                FAST.affine(1, function, -least, spare, 0, columns);
                logOdds += logDot(logs, peak, weights, spare);
                change[i] = ScalingBlock.oddsStep(
                        tilt, logOdds, conditional.lower(), conditional.upper(), least, most, stride);
            }
        });
        return change;
    }

    /** log sum exp(logs - peak) values, for values that are not negative, however small it is. */
    private static double logDot(double[] logs, double peak, double[] weights, double[] values) {
        double sum = FAST.dot(weights, values, 0, values.length);
        if (sum > 1e-15 * FAST.max(values, 0, values.length)) {
            return Math.log(sum);
        }
        ExactSteps.LogSum exact = new ExactSteps.LogSum();
        for (int j = 0; j < values.length; j++) {
            exact.add(logs[j] - peak + Math.log(values[j]));
        }
        return exact.value();
    }

    /** The kernel whose entries are the plan's own, in some of its columns. */
    private Kernel whole(Exponents exponents, int from, int to) {
        ThreadLocal<double[][]> buffers = ThreadLocal.withInitial(() -> new double[2][coupling.columns()]);
        Cells negated = (i, out) -> {
            double[][] own = buffers.get();
            exponents.scaled(i, own[0], own[1]);
            FAST.affine(-1, own[0], 0, own[0], from, to);
            System.arraycopy(own[0], from, out, 0, to - from);
            return out;
        };
        return new DirectKernel(negated, coupling.rows(), to - from, 1, workers);
    }
}
