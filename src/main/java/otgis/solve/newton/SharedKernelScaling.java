package otgis.solve.newton;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Loops;
import otgis.numeric.Loops.Panel;
import otgis.numeric.Memory;
import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.problem.Group;
import otgis.problem.Model;
import otgis.solve.plan.CostScale;
import otgis.solve.plan.Route;
import otgis.solve.plan.WarmStart;

/**
 * Starts a barycenter of many measures that share one cost. Scaling all their rows and columns is then two matrix
 * products, a small part of one Newton step. Nesterov's momentum, with restarts, carries it to the tolerance, and
 * Newton's method finds the rest from there if the kernel has underflowed or the sweeps run out.
 */
final class SharedKernelScaling {
    /** The plans in one product: a multiple of every tile. Fewer plans than a third of this gain nothing. */
    private static final int GROUP = 24;

    /** The kernel counts as 0 under exp(-this), which keeps subnormal numbers out of the products. */
    private static final double CUTOFF = 500;

    /** With a range of more than so many epsilons, so much of the kernel is 0 that the scalings overflow. */
    private static final double WIDEST = 4000;

    /** So many sweeps take about as long as Newton's method would from a cold start. */
    private static final int MOST_SWEEPS = 2000;

    /** The two copies of the kernel may take this share of the memory. */
    private static final double MEMORY_SHARE = 0.3;

    /** Under this, the first term that five terms of the series leave out is below rounding. */
    private static final double SMALL_CHANGE = 0.04;

    private final Model model;
    private final int rows;
    private final int columns;
    private final Panel kernel;
    private final Panel transposed;
    private final Plans[] groups;
    private final Workers workers;

    private SharedKernelScaling(Model model, CostScale costs, Workers workers) {
        Coupling first = model.couplings().get(0);
        this.model = model;
        this.workers = workers;
        this.rows = first.rows();
        this.columns = first.columns();
        kernel = new Panel(new double[rows * Loops.padded(columns)], 0, Loops.padded(columns));
        transposed = new Panel(new double[columns * Loops.padded(rows)], 0, Loops.padded(rows));
        double[] logs = new double[columns];
        double[] row = new double[columns];
        for (int i = 0; i < rows; i++) {
            workers.checkpoint(i, columns);
            FAST.affine(
                    -1 / model.epsilon(), first.cost().row(i, logs), costs.least() / model.epsilon(), logs, 0, columns);
            FAST.exp(logs, 0, CUTOFF, row, 0, columns);
            for (int j = 0; j < columns; j++) {
                kernel.data()[i * kernel.stride() + j] = transposed.data()[j * transposed.stride() + i] = row[j];
            }
        }
        List<Coupling> all = model.couplings();
        groups = new Plans[(all.size() + GROUP - 1) / GROUP];
        Arrays.setAll(groups, g -> new Plans(all.subList(g * GROUP, Math.min(all.size(), (g + 1) * GROUP))));
    }

    /** The multipliers reached; or null if the model is not of this kind, or the scalings overflow. */
    static @Nullable WarmStart start(Model model, Route route, CostScale costs, double tolerance, Workers workers) {
        Coupling first = model.couplings().get(0);
        boolean suits = 3 * model.couplings().size() >= GROUP
                && !route.hasKernel()
                && !route.forbidsStorage()
                && model.groups().stream().allMatch(group -> group.kind() == Group.Kind.LINK)
                && model.couplings().stream()
                        .allMatch(plan -> plan.cost().equals(first.cost())
                                && plan.rowLimits().isFixed())
                && costs.greatest() - costs.least() <= WIDEST * model.epsilon()
                && 16 * first.cells() <= MEMORY_SHARE * Memory.budget();
        return suits ? new SharedKernelScaling(model, costs, workers).run(tolerance) : null;
    }

    private @Nullable WarmStart run(double tolerance) {
        double[] logMean = new double[columns];
        double[] mean = new double[columns];
        double[][] measures = new double[groups.length][];
        for (int sweep = 0, sinceRestart = 0; sweep < MOST_SWEEPS; sweep++, sinceRestart++) {
            double momentum = sinceRestart / (sinceRestart + 3.0);
            workers.each(groups.length, g -> {
                groups[g].advance(momentum);
                groups[g].scaleRows();
            });
            Arrays.fill(logMean, 0);
            for (Plans plans : groups) {
                FAST.addScaled(1, plans.logMean, logMean, 0, columns);
            }
            Arrays.setAll(mean, j -> Math.exp(logMean[j]));
            workers.each(groups.length, g -> measures[g] = groups[g].scaleColumns(logMean, mean));
            double residual =
                    Arrays.stream(measures).mapToDouble(each -> each[0]).max().orElseThrow();
            if (!Double.isFinite(residual)) {
                return null;
            }
            // Two plans differ by at most the sum of their distances from the mean.
            if (2 * residual <= tolerance) {
                break;
            }
            sinceRestart = Arrays.stream(measures).mapToDouble(each -> each[1]).sum() < 0 ? -1 : sinceRestart;
        }
        WarmStart start = WarmStart.zero(model);
        for (int p = 1; p < model.couplings().size(); p++) {
            double factor = model.epsilon() * model.couplings().get(p).weight();
            for (int j = 0; j < columns; j++) {
                start.multipliers()[(p - 1) * columns + j] = factor * groups[p / GROUP].logs[j * GROUP + p % GROUP];
            }
        }
        return Arrays.stream(start.multipliers()).allMatch(Double::isFinite) ? start : null;
    }

    /** Some plans side by side: each array has a row for each point and a column for each plan. */
    private final class Plans {
        private final int count;
        private final double[] weights = new double[GROUP];
        private final double[] sources = new double[rows * GROUP];

        /** The logarithms of the columns' scalings: where the sweep starts, where it leads, and where the one before led. */
        private final double[] logs = new double[columns * GROUP];

        private double[] next = new double[logs.length];
        private double[] before = new double[logs.length];
        private final double[] scalings = new double[logs.length];
        private final double[] rowSums = new double[Loops.padded(rows) * GROUP];
        private final double[] columnSums = new double[Loops.padded(columns) * GROUP];
        private final double[] logSums = new double[logs.length];
        private final double[] lastSums = new double[logs.length];
        private final double[] changes = new double[logs.length];
        private final double[] logMean = new double[columns];

        Plans(List<Coupling> plans) {
            count = plans.size();
            for (int p = 0; p < count; p++) {
                weights[p] = plans.get(p).weight();
                for (int i = 0; i < rows; i++) {
                    sources[i * GROUP + p] = plans.get(p).rowLimits().upper()[i] / model.mass();
                }
            }
        }

        void advance(double momentum) {
            FAST.affine(1 + momentum, next, 0, logs, 0, logs.length);
            FAST.addScaled(-momentum, before, logs, 0, logs.length);
            double[] spare = before;
            before = next;
            next = spare;
        }

        /** Gives each row its mass, and finds what then reaches each column before its own scaling. */
        void scaleRows() {
            FAST.exp(logs, 0, Math.log(Double.MAX_VALUE) - 2, scalings, 0, logs.length);
            multiply(transposed, scalings, rowSums, columns);
            for (int k = 0; k < sources.length; k++) {
                rowSums[k] = sources[k] / (rowSums[k] + Double.MIN_NORMAL);
            }
            multiply(kernel, rowSums, columnSums, rows);
            updateLogSums();
            for (int j = 0; j < columns; j++) {
                logMean[j] = FAST.dot(weights, 0, logSums, j * GROUP, count);
            }
        }

        /** Most sums change little in a sweep. The series of 2 artanh z then gives the logarithm's change, in a loop that vectorises. */
        private void updateLogSums() {
            for (int k = 0; k < logSums.length; k++) {
                double sum = columnSums[k] + Double.MIN_NORMAL;
                changes[k] = (sum - lastSums[k]) / (sum + lastSums[k]);
                lastSums[k] = sum;
            }
            for (int k = 0; k < logSums.length; k++) {
                double square = changes[k] * changes[k];
                logSums[k] += changes[k]
                        * (2 + square * (2.0 / 3 + square * (2.0 / 5 + square * (2.0 / 7 + square * (2.0 / 9)))));
            }
            for (int k = 0; k < logSums.length; k++) {
                if (!(Math.abs(changes[k]) < SMALL_CHANGE)) {
                    logSums[k] = Math.log(lastSums[k]);
                }
            }
        }

        /** Aims at the geometric mean. It returns the worst plan's distance from that, and how far the move follows the slope. */
        double[] scaleColumns(double[] logTarget, double[] target) {
            double[] distances = new double[GROUP];
            double agreement = 0;
            for (int j = 0; j < columns; j++) {
                for (int p = 0, k = j * GROUP; p < count; p++, k++) {
                    double lack = target[j] - scalings[k] * columnSums[k];
                    next[k] = logTarget[j] - logSums[k];
                    distances[p] += Math.abs(lack);
                    agreement += weights[p] * lack * (next[k] - before[k]);
                }
            }
            return new double[] {Arrays.stream(distances).max().orElseThrow(), agreement};
        }

        private void multiply(Panel matrix, double[] in, double[] out, int depth) {
            Arrays.fill(out, 0);
            FAST.multiplyAdd(
                    1, matrix, new Panel(in, 0, GROUP), new Panel(out, 0, GROUP), depth, matrix.stride(), GROUP);
        }
    }
}
