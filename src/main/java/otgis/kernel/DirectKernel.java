package otgis.kernel;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import otgis.numeric.Doubles;
import otgis.numeric.Loops;
import otgis.numeric.Workers;
import otgis.problem.Cells;

/** Sums over every cell. It is the dense kernel if the cost is stored, and the lazy one if its rows are recomputed. */
public record DirectKernel(Cells cost, int rows, int columns, double epsilon, Workers workers) implements Kernel {
    private static final double NOTHING = Double.NEGATIVE_INFINITY;

    private interface RowSummary {
        double of(double[] costs, double[] exponents, double peak, double[] scratch);
    }

    @Override
    public double[] apply(double[] logs) {
        RowSummary logSum = (costs, exponents, peak, scratch) ->
                peak == NOTHING ? peak : peak + Math.log(weigh(exponents, peak, scratch));
        return summarise(logs, 1 / epsilon, logSum);
    }

    @Override
    public double[] meanCost(double[] logs) {
        return summarise(logs, 1 / epsilon, (costs, exponents, peak, scratch) -> {
            double total = peak == NOTHING ? 0 : weigh(exponents, peak, scratch);
            return total == 0 ? 0 : FAST.weightedSum(scratch, costs, 0, columns) / total;
        });
    }

    @Override
    public double[] cheapest(double[] potential) {
        return summarise(potential, 1, (costs, exponents, peak, scratch) -> -peak);
    }

    @Override
    public double[] applyTransposed(double[] logs) {
        double[][] parts = new double[Workers.pieces(rows, columns)][columns];
        visit(logs, parts, NOTHING, (part, exponents, scratch) -> {
            for (int j = 0; j < columns; j++) {
                part[j] = Math.max(part[j], exponents[j]);
            }
        });
        double[] peaks = Doubles.filled(columns, -Double.MAX_VALUE);
        for (double[] part : parts) {
            Arrays.setAll(peaks, j -> Math.max(peaks[j], part[j]));
        }
        visit(logs, parts, 0, (part, exponents, scratch) -> {
            FAST.addScaled(-1, peaks, exponents, 0, columns);
            weigh(exponents, 0, scratch);
            FAST.addScaled(1, scratch, part, 0, columns);
        });
        double[] out = new double[columns];
        for (double[] part : parts) {
            FAST.addScaled(1, part, out, 0, columns);
        }
        Arrays.setAll(out, j -> peaks[j] + Math.log(out[j]));
        return out;
    }

    private interface ColumnVisitor {
        void add(double[] part, double[] exponents, double[] scratch);
    }

    private void visit(double[] logs, double[][] parts, double start, ColumnVisitor visitor) {
        workers.split(rows, columns, (piece, from, to) -> {
            double[] exponents = new double[columns];
            double[] scratch = new double[columns];
            Arrays.fill(parts[piece], start);
            for (int i = from; i < to; i++) {
                workers.checkpoint(i, columns);
                if (logs[i] > NOTHING) {
                    FAST.affine(-1 / epsilon, cost.row(i, scratch), logs[i], exponents, 0, columns);
                    visitor.add(parts[piece], exponents, scratch);
                }
            }
        });
    }

    /** Summarises each row of logs_j - scale cost_ij. */
    private double[] summarise(double[] logs, double scale, RowSummary summary) {
        double[] out = new double[rows];
        workers.split(rows, columns, (piece, from, to) -> {
            double[] row = new double[columns];
            double[] exponents = new double[columns];
            double[] scratch = new double[columns];
            for (int i = from; i < to; i++) {
                workers.checkpoint(i, columns);
                double[] costs = cost.row(i, row);
                System.arraycopy(logs, 0, exponents, 0, columns);
                FAST.addScaled(-scale, costs, exponents, 0, columns);
                out[i] = summary.of(costs, exponents, FAST.max(exponents, 0, columns), scratch);
            }
        });
        return out;
    }

    private double weigh(double[] exponents, double peak, double[] out) {
        return FAST.exp(exponents, peak, Loops.CUTOFF, out, 0, columns);
    }
}
