package otgis.solve.paths.graph;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import otgis.problem.Group;

/**
 * Minimise the expected cost of a path of mass 1, plus epsilon times the sum of P log P over whole paths.
 *
 * @param moves entry t leads into date t; the first leads from a single state before all dates
 * @param groups the shared constraints: those on each date's point in order, and then those on moves. Their functions lie
 *     between -1 and 1, and their limits are finite
 * @param sign -1 if the cost is the negated one of a maximisation, else 1
 */
public record PathModel(
        List<Layer> layers, List<Moves> moves, List<Group> groups, Drift drift, double epsilon, int sign) {
    /** The limits on the mean move out of each state, in each coordinate: 0 or infinite. */
    public record Drift(double lower, double upper, double price) {
        public static final Drift FREE =
                new Drift(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

        /** Otherwise a state may leave the limits, at the price for each unit of mass and of the miss. */
        public boolean isHard() {
            return price == Double.POSITIVE_INFINITY;
        }

        public boolean isFree() {
            return lower < 0 && upper > 0;
        }
    }

    public int dates() {
        return layers.size();
    }

    /** The moves into a date, which must be listed. */
    public Moves.Listed listed(int date) {
        return (Moves.Listed) moves.get(date);
    }

    /** The number of states on the date after this one; 0 after the last. */
    public int statesAfter(int date) {
        return date + 1 < dates() ? layers.get(date + 1).size() : 0;
    }

    /** The prices of the soft groups. */
    public DoubleStream prices() {
        return groups.stream().mapToDouble(group -> group.limits().price()).filter(Double::isFinite);
    }

    /** The number of shared constraints. */
    public int shared() {
        return groups.isEmpty() ? 0 : groups.get(groups.size() - 1).end();
    }

    /** The number of shared constraints on points, which come first. */
    public int onPoints() {
        return layers.get(dates() - 1).end();
    }

    public PathModel withGroups(List<Group> others) {
        return new PathModel(layers, moves, others, drift, epsilon, sign);
    }

    /** Whether a date's states are its points, and its only constraint is their law. */
    public boolean isPinned(int date) {
        Layer layer = layers.get(date);
        return IntStream.range(0, layer.size()).allMatch(s -> layer.points()[s] == s)
                && layer.features().singles().isEmpty()
                && layer.constraints() == layer.size()
                && groups.stream().anyMatch(group -> isLaw(group) && group.start() == layer.first());
    }

    /** Whether a group gives the law of a date, or of one of its coordinates. */
    public static boolean isLaw(Group group) {
        return group.kind() == Group.Kind.MARGINAL && group.limits().isFixed();
    }

    /** The largest sum of absolute shortfalls in any one group. */
    public double residual(double[] shortfall) {
        double residual = 0;
        for (Group group : groups) {
            double sum = 0;
            for (int t = group.start(); t < group.end(); t++) {
                sum += Math.abs(shortfall[t]);
            }
            residual = Math.max(residual, sum);
        }
        return residual;
    }
}
