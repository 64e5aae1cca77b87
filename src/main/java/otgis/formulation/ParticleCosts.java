package otgis.formulation;

import java.util.Arrays;
import otgis.error.BadInputException;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.solve.particles.Interaction;

/** Tabulates the cost of a pair of particles, and refuses one that is not a symmetric number. */
final class ParticleCosts {
    /** The two orders of a pair may differ by this share of the costs in their row, as rounding makes them. */
    private static final double ROUNDING = 1e-10;

    private ParticleCosts() {}

    /** The interaction on the {@code kept} points of a particle's support. */
    static Interaction tabulate(int count, Marginal particle, int[] kept, PairCost cost, SolveContext context) {
        Support support = particle.support();
        double[][] matrix = cost.matrix();
        if (matrix != null) {
            PairCost.requireShape("the pairCost matrix", matrix, particle, particle);
        }
        double[][] points = Arrays.stream(kept).mapToObj(support::point).toArray(double[][]::new);
        double[][] costs = new double[kept.length][kept.length];
        for (int i = 0; i < kept.length; i++) {
            for (int j = 0; j < kept.length; j++) {
                context.monitor.checkpoint();
                double value =
                        matrix == null ? cost.between(points[i].clone(), points[j].clone()) : matrix[kept[i]][kept[j]];
                costs[i][j] = checked(value, points[i], points[j]);
            }
        }
        for (int i = 0; i < kept.length; i++) {
            symmetrize(costs, i, points);
        }
        return new Interaction(count, points, costs);
    }

    private static double checked(double cost, double[] x, double[] y) {
        if (cost == Double.POSITIVE_INFINITY) {
            return Interaction.FORBIDDEN;
        }
        if (!(Math.abs(cost) <= Interaction.GREATEST_COST)) {
            String advice = Arrays.equals(x, y)
                    ? "give INF there to keep particles apart, or a number to let them share a point"
                    : "give a number of a size up to " + Text.number(Interaction.GREATEST_COST)
                            + ", or INF to forbid the pair";
            throw new BadInputException("pairCost is " + Text.fault(cost) + " " + between(x, y) + "; " + advice);
        }
        return cost;
    }

    /** Makes a row agree with its column. Rounding is judged by the row's median size, which no huge cost can inflate. */
    private static void symmetrize(double[][] costs, int i, double[][] points) {
        double[] sizes = Arrays.stream(costs[i])
                .filter(Interaction::isAllowed)
                .map(Math::abs)
                .sorted()
                .toArray();
        double median = sizes.length == 0 ? 0 : sizes[(sizes.length - 1) / 2];
        for (int j = 0; j < i; j++) {
            double there = costs[i][j];
            double back = costs[j][i];
            double size = Math.max(median, Math.min(Math.abs(there), Math.abs(back)));
            if (Math.abs(there - back) > ROUNDING * size) {
                throw new BadInputException("pairCost must be symmetric, since the particles are identical, but is "
                        + shown(back) + " " + between(points[j], points[i]) + ", and " + shown(there)
                        + " the other way round");
            }
            costs[i][j] = (there + back) / 2;
            costs[j][i] = costs[i][j];
        }
    }

    private static String between(double[] x, double[] y) {
        return "between " + Text.point(x) + " and " + Text.point(y);
    }

    private static String shown(double cost) {
        return Interaction.isAllowed(cost) ? Text.number(cost, 12) : "INF";
    }
}
