package otgis.formulation.distortion;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Indices;
import otgis.problem.Cells;
import otgis.solve.plan.CellList;

/**
 * Lets two cells of a sparse plan exchange their targets, which keeps both marginals. The distortion is often concave along such a
 * move, so it can gain in the end though it starts uphill, and no linear problem would propose it.
 */
final class Exchanges {
    private final Rounds rounds;
    private final QuadraticModel model;

    /** Two cells, by their places in a list, that exchange all that they can. */
    private record Exchange(int one, int other) {}

    Exchanges(Rounds rounds) {
        this.rounds = rounds;
        this.model = rounds.model;
    }

    /** The sparse plan after the best exchange is made for as long as one gains, or null if none does. */
    @Nullable
    Masses improved(Masses first) {
        Masses plan = first;
        // More exchanges than cells are seldom needed, and a limit keeps rounding from leading in circles.
        for (int left = first.list().size(); left > 0; left--) {
            CellList cells = plan.list();
            Exchange best =
                    best(cells, model.cost(rounds.slope(model.distortion().read(plan))));
            if (best == null) {
                break;
            }
            plan = made(best, plan, cells);
        }
        return plan.equals(first) ? null : plan;
    }

    private @Nullable Exchange best(CellList cells, Cells slope) {
        model.workers().checkpoint();
        int[] rows = cells.rows();
        int[] columns = cells.columns();
        // An exchange of mass m changes the objective by m rise + m^2 factor bend. The tables' skew parts add no bend.
        double[][] a = among(model.distortion().source().parts().get(0), rows, rows, model.rows());
        double[][] b = among(model.distortion().target().parts().get(0), columns, columns, model.columns());
        double[][] prices = among(slope, rows, columns, model.columns());
        Exchange best = null;
        double most = 2 * rounds.rounding();
        for (int k = 0; k < rows.length; k++) {
            for (int l = 0; l < k; l++) {
                double mass = Math.min(cells.masses()[k], cells.masses()[l]);
                double rise = (prices[k][l] - prices[k][k]) + (prices[l][k] - prices[l][l]);
                double bend = -2 * (a[k][k] + a[l][l] - 2 * a[k][l]) * (b[k][k] + b[l][l] - 2 * b[k][l]);
                double gain = -mass * (rise + mass * model.factor() * bend);
                if (gain > most && rows[k] != rows[l] && columns[k] != columns[l]) {
                    most = gain;
                    best = new Exchange(k, l);
                }
            }
        }
        return best;
    }

    private static Masses made(Exchange exchange, Masses plan, CellList cells) {
        int[] rows = {cells.rows()[exchange.one], cells.rows()[exchange.other]};
        int[] columns = {cells.columns()[exchange.one], cells.columns()[exchange.other]};
        double mass = Math.min(cells.masses()[exchange.one], cells.masses()[exchange.other]);
        CellList move = new CellList(
                new int[] {rows[0], rows[1], rows[0], rows[1]},
                new int[] {columns[0], columns[1], columns[1], columns[0]},
                new double[] {-mass, -mass, mass, mass});
        Masses change = Masses.of(plan.rows(), plan.columns(), move);
        CellList sum = Masses.mixed(List.of(plan, change), new double[] {1, 1}).list();
        return Masses.of(plan.rows(), plan.columns(), sum.pick(Indices.where(sum.size(), k -> sum.masses()[k] > 0)));
    }

    /** The entries in the listed rows and columns. */
    private static double[][] among(Cells table, int[] rows, int[] columns, int width) {
        double[] scratch = new double[width];
        return Arrays.stream(rows)
                .mapToObj(i -> table.pick(i, columns, scratch))
                .toArray(double[][]::new);
    }
}
