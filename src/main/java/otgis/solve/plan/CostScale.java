package otgis.solve.plan;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import otgis.numeric.Workers;
import otgis.problem.Cells;
import otgis.problem.Coupling;
import otgis.problem.GroundCost;
import otgis.problem.Model;

/**
 * The extent of a model's finite costs.
 *
 * @param range the differences in cost that the plan must weigh
 */
public record CostScale(double least, double greatest, double range) {
    private static final double GAP_TOLERANCES = 10;

    /** A range under this share of the costs asks for more digits than they have. */
    private static final double FINEST = 1e-5;

    /** The relative rounding in a sum of costs. */
    private static final double ROUNDING = 1e-14;

    private static final double INF = Double.POSITIVE_INFINITY;

    public static CostScale of(Model model, Workers workers) {
        double least = INF;
        double greatest = -INF;
        double range = 0;
        Set<Cells> seen = new HashSet<>();
        for (Coupling coupling : model.couplings()) {
            if (!seen.add(coupling.cost())) {
                continue;
            }
            CostScale own = coupling.cost() instanceof GroundCost ground
                    ? new CostScale(0, ground.ceiling(), ground.ceiling())
                    : scan(coupling, workers);
            least = Math.min(least, own.least);
            greatest = Math.max(greatest, own.greatest);
            range = Math.max(range, own.range);
        }
        return least > greatest
                ? new CostScale(0, 0, 0)
                : new CostScale(least, greatest, Math.min(range, Double.MAX_VALUE / 4));
    }

    /** The same costs, for a plan that must also weigh this price. */
    public CostScale reaching(double price) {
        return new CostScale(least, greatest, Math.max(range, price));
    }

    public double size() {
        return Math.max(Math.abs(least), Math.abs(greatest));
    }

    /** No plan costs less than its mass at the least cost. At a large epsilon the multipliers know less than that. */
    public double plainBound(Model model) {
        if (model.massFixed()) {
            return model.couplings().get(0).partCount() * model.mass() * least;
        }
        return least >= 0 ? 0 : -INF;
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
                    highs[i] = -INF;
                    for (int j = 0; j < columns; j++) {
                        highs[i] = row[j] > highs[i] && row[j] < INF ? row[j] : highs[i];
                    }
                }
                lows[i] = FAST.min(row, 0, columns);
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

    /** How far apart the bounds of an exact solve may end, per unit of mass: ten tolerances of the range, and rounding. */
    public double allowedGap(double tolerance) {
        return GAP_TOLERANCES * tolerance * Math.max(range, FINEST * size()) + ROUNDING * size();
    }
}
