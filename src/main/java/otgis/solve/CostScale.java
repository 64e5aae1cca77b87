package otgis.solve;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.OptionalDouble;
import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.problem.GroundCost;
import otgis.problem.Model;

/**
 * The extent of a model's finite costs.
 *
 * @param range the differences in cost that the plan must weigh
 */
record CostScale(double least, double greatest, double range) {
    private static final double INF = Double.POSITIVE_INFINITY;
    /** Costs a factor of 2^GAP above all the others are taken to mean "never", unless no plan avoids them. */
    private static final int GAP = 17;

    static CostScale of(Model model, Workers workers) {
        double least = INF;
        double greatest = -INF;
        double range = 0;
        for (Coupling coupling : model.couplings()) {
            CostScale own = coupling.cost() instanceof GroundCost ground
                    ? new CostScale(0, ground.ceiling(), ground.ceiling())
                    : scan(coupling, workers);
            least = Math.min(least, own.least);
            greatest = Math.max(greatest, own.greatest);
            range = Math.max(range, own.range);
        }
        return least > greatest ? new CostScale(0, 0, 0) : new CostScale(least, greatest, Math.min(range, Double.MAX_VALUE / 4));
    }

    double size() {
        return Math.max(Math.abs(least), Math.abs(greatest));
    }

    /** A level that separates huge costs from ordinary ones, if the costs fall into two such classes. */
    OptionalDouble hugeFrom(Model model, Workers workers) {
        if (range <= Math.scalb(model.epsilon(), GAP) || model.couplings().stream().anyMatch(c -> c.cost() instanceof GroundCost)) {
            return OptionalDouble.empty();
        }
        int lowest = Double.MIN_EXPONENT - 1;
        long[] counts = new long[Double.MAX_EXPONENT + 2 - lowest];
        for (Coupling coupling : model.couplings()) {
            double[] scratch = new double[coupling.columns()];
            for (int i = 0; i < coupling.rows(); i++) {
                workers.checkpoint(i, scratch.length);
                for (double cost : coupling.cost().row(i, scratch)) {
                    // Differences at the level of rounding, or under epsilon, are not a class of their own.
                    double floor = Math.max(model.epsilon(), 1e-9 * Math.abs(least));
                    counts[Math.getExponent(Math.max(cost - least, floor)) - lowest] += cost < INF ? 1 : 0;
                }
            }
        }
        long total = Arrays.stream(counts).sum();
        long below = 0;
        int previous = -1;
        for (int k = 0; k < counts.length; k++) {
            if (counts[k] > 0) {
                if (previous > 0 && k - previous > GAP && below >= Math.sqrt((double) total)) {
                    return OptionalDouble.of(least + Math.scalb(1.0, (previous + k) / 2 + lowest));
                }
                below += counts[k];
                previous = k;
            }
        }
        return OptionalDouble.empty();
    }

    private static CostScale scan(Coupling coupling, Workers workers) {
        int columns = coupling.columns();
        double[] lows = new double[coupling.rows()];
        double[] highs = new double[coupling.rows()];
        workers.split(lows.length, columns, (piece, from, to) -> {
            double[] scratch = new double[columns];
            for (int i = from; i < to; i++) {
                workers.checkpoint(i, columns);
                double[] row = coupling.cost().row(i, scratch);
                highs[i] = FAST.max(row, 0, columns);
                if (highs[i] == INF) {
                    highs[i] = Arrays.stream(row, 0, columns).filter(cost -> cost < INF).max().orElse(-INF);
                }
                FAST.affine(-1, row, 0, scratch, 0, columns);
                lows[i] = -FAST.max(scratch, 0, columns);
            }
        });
        double least = Arrays.stream(lows).min().orElse(INF);
        double greatest = Arrays.stream(highs).max().orElse(-INF);
        // A constant in a row whose mass is held changes nothing.
        double range = coupling.rowLimits().isFixed() ? 0 : greatest - least;
        for (int i = 0; i < lows.length; i++) {
            range = Math.max(range, highs[i] - lows[i]);
        }
        return new CostScale(least, greatest, range);
    }
}
