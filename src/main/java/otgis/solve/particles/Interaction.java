package otgis.solve.particles;

import java.util.Arrays;
import otgis.numeric.Doubles;
import otgis.numeric.Order;
import otgis.numeric.Workers;

/**
 * The particles and what their pairs cost.
 *
 * @param count the number of particles
 * @param points the coordinates of each point, which only guide the searches
 * @param costs a symmetric table over the points; its diagonal is for two particles on one point
 */
public record Interaction(int count, double[][] points, double[][] costs) {
    /** Stands for an infinite cost. It is finite so that a search can prefer fewer forbidden pairs to more. */
    public static final double FORBIDDEN = 1e200;
    /** No sum of costs up to this size comes near {@link #FORBIDDEN}. */
    public static final double GREATEST_COST = 1e100;

    /** A cost that jumps to this many times the spread of the cheaper ones is a wall, which says nothing of their scale. */
    private static final double WALL = 1e4;

    /** Whether a cost, or a sum of costs, holds no forbidden pair. */
    public static boolean isAllowed(double cost) {
        return cost < FORBIDDEN / 2;
    }

    public int size() {
        return costs.length;
    }

    /** Whether several particles may be on this point. */
    public boolean isShared(int point) {
        return isAllowed(costs[point][point]);
    }

    /** The sum of the costs over all pairs of particles. Those on one point count together, since there may be thousands. */
    public double energy(Configuration configuration) {
        int[] occupied = new int[configuration.points.length];
        double[] numbers = new double[occupied.length];
        int last = -1;
        for (int point : configuration.points) {
            if (last < 0 || point != occupied[last]) {
                occupied[++last] = point;
            }
            numbers[last]++;
        }
        double energy = 0;
        for (int k = 0; k <= last; k++) {
            double[] row = costs[occupied[k]];
            for (int l = 0; l < k; l++) {
                energy += numbers[k] * numbers[l] * row[occupied[l]];
            }
            energy += numbers[k] * (numbers[k] - 1) / 2 * row[occupied[k]];
        }
        return energy;
    }

    /** The same particles and forbidden pairs, with all other pairs free of cost. */
    public Interaction withoutCosts() {
        double[][] table = new double[size()][];
        Arrays.setAll(table, i -> Doubles.mapped(costs[i], cost -> isAllowed(cost) ? 0 : FORBIDDEN));
        return new Interaction(count, points, table);
    }

    /**
     * The size of a small cost, by which an objective near 0 is judged: the median over the points of their least allowed cost
     * other than 0. It is 1 if there is none.
     */
    public double finestCost() {
        double[] least = Arrays.stream(costs)
                .flatMapToDouble(row ->
                        Arrays.stream(row).filter(cost -> cost != 0 && isAllowed(cost)).map(Math::abs).min().stream())
                .sorted()
                .toArray();
        return least.length == 0 ? 1 : least[(least.length - 1) / 2];
    }

    /**
     * The scale on which costs differ, for these mean numbers of particles on the points. For each point it is the range of the
     * cheapest costs that hold all the other particles, which for repulsion ends near that of the nearest neighbour.
     */
    double spread(double[] occupations, Workers workers) {
        double spread = 0;
        for (int i = 0; i < size(); i++) {
            workers.checkpoint(i, size());
            int[] order = Order.rising(costs[i]);
            double passed = 0;
            double range = 0;
            for (int k = 0; k < size() && passed < count - 1; k++) {
                double cost = costs[i][order[k]];
                double wider = cost - costs[i][order[0]];
                boolean isWall = 2 * passed >= count - 1 && range > 0 && wider > WALL * range;
                if (isWall || !isAllowed(cost)) {
                    break;
                }
                range = wider;
                passed += occupations[order[k]];
            }
            spread += occupations[i] / count * range;
        }
        return spread > 0 ? spread : finestCost();
    }

    double squaredDistance(int first, int second) {
        double sum = 0;
        for (int axis = 0; axis < points[first].length; axis++) {
            double offset = points[first][axis] - points[second][axis];
            sum += offset * offset;
        }
        return sum;
    }
}
