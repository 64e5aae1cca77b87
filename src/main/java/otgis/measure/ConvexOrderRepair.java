package otgis.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import otgis.error.BadInputException;
import otgis.numeric.Order;
import otgis.numeric.Text;

/**
 * The pair in convex order that is nearest to a given pair on the line, in the sum of squared Wasserstein distances.
 *
 * <p>With quantile functions F and G, the order holds when every integral of F - G from 0 is positive and the whole one
 * is 0. The nearest such difference is F - G less its isotonic regression, so that regression is how far points move.
 */
public final class ConvexOrderRepair {
    private final Measure source;
    private final Measure target;
    private final double sourceMoved;
    private final double targetMoved;

    /** Mass that has one source point and one target point as its quantiles. */
    private record Slice(int source, int target, double mass) {}

    /** Neighbouring slices that move together. */
    private record Pool(int end, double mass, double drift) {}

    private ConvexOrderRepair(Measure source, Measure target, double sourceMoved, double targetMoved) {
        this.source = source;
        this.target = target;
        this.sourceMoved = sourceMoved;
        this.targetMoved = targetMoved;
    }

    /** Repairs a pair by moving the points of "both" measures, the "source" or the "target". */
    public static ConvexOrderRepair of(Measure source, Measure target, String move) {
        double sourceShare = switch (move) {
            case "both" -> 0.5;
            case "source" -> 1;
            case "target" -> 0;
            default ->
                throw new BadInputException(
                        "repairConvexOrder can move 'both', 'source' or 'target', not '" + move + "'");
        };
        for (Measure measure : List.of(source, target)) {
            measure.getSupport().requireLine("repairConvexOrder", "weakTransport, whose means are a repaired source");
        }
        double[] x = source.getPoints();
        double[] y = target.getPoints();
        List<Slice> slices = slices(source.normalized(), target.normalized());
        List<Pool> pools = pools(slices, x, y);
        TreeMap<Double, Double> sourceAtoms = new TreeMap<>();
        TreeMap<Double, Double> targetAtoms = new TreeMap<>();
        double squared = 0;
        int next = 0;
        for (Pool pool : pools) {
            squared += pool.mass * pool.drift * pool.drift;
            for (Slice slice : slices.subList(next, pool.end)) {
                sourceAtoms.merge(x[slice.source] - sourceShare * pool.drift, slice.mass, Double::sum);
                targetAtoms.merge(y[slice.target] + (1 - sourceShare) * pool.drift, slice.mass, Double::sum);
            }
            next = pool.end;
        }
        double moved = Math.sqrt(squared);
        double reach = slices.stream()
                .mapToDouble(s -> Math.abs(x[s.source] - y[s.target]))
                .max()
                .orElse(0);
        if (pools.stream().allMatch(pool -> Math.abs(pool.mass * pool.drift) <= 1e-14 * reach)) {
            return new ConvexOrderRepair(source, target, 0, 0);
        }
        return new ConvexOrderRepair(
                sourceShare == 0 ? source : measure(sourceAtoms, source.getMass()),
                sourceShare == 1 ? target : measure(targetAtoms, target.getMass()),
                sourceShare * moved,
                (1 - sourceShare) * moved);
    }

    public Measure getSource() {
        return source;
    }

    public Measure getTarget() {
        return target;
    }

    /** The 2-Wasserstein distance from the given source to the repaired one, per unit of mass. */
    public double getSourceMoved() {
        return sourceMoved;
    }

    public double getTargetMoved() {
        return targetMoved;
    }

    /** How far the two moved together. It is the same whichever of them moves. */
    public double getDistance() {
        return sourceMoved + targetMoved;
    }

    @Override
    public String toString() {
        return getDistance() == 0
                ? "The pair is already in convex order; nothing moved."
                : "Convex order was repaired: the source moved by " + Text.rough(sourceMoved) + " and the target by "
                        + Text.rough(targetMoved) + " (2-Wasserstein distance).";
    }

    private static List<Slice> slices(Measure source, Measure target) {
        int[] rows = rising(source);
        int[] columns = rising(target);
        double[] left = source.getWeights();
        double[] room = target.getWeights();
        List<Slice> slices = new ArrayList<>();
        for (int a = 0, b = 0; a < rows.length && b < columns.length; ) {
            int i = rows[a];
            int j = columns[b];
            double mass = Math.min(left[i], room[j]);
            slices.add(new Slice(i, j, mass));
            left[i] -= mass;
            room[j] -= mass;
            // What rounding leaves of an atom would become a point of its own.
            a += left[i] <= 1e-13 * source.weight(i) ? 1 : 0;
            b += room[j] <= 1e-13 * target.weight(j) ? 1 : 0;
        }
        return slices;
    }

    /** Pools adjacent violators, which gives the isotonic regression of the slices' drifts. */
    private static List<Pool> pools(List<Slice> slices, double[] x, double[] y) {
        List<Pool> pools = new ArrayList<>();
        for (int k = 0; k < slices.size(); k++) {
            Slice slice = slices.get(k);
            Pool pool = new Pool(k + 1, slice.mass, x[slice.source] - y[slice.target]);
            while (!pools.isEmpty() && pools.get(pools.size() - 1).drift >= pool.drift) {
                Pool before = pools.remove(pools.size() - 1);
                double mass = before.mass + pool.mass;
                pool = new Pool(k + 1, mass, before.mass / mass * before.drift + pool.mass / mass * pool.drift);
            }
            pools.add(pool);
        }
        return pools;
    }

    private static int[] rising(Measure measure) {
        double[] points = measure.getPoints();
        return Arrays.stream(Order.rising(points))
                .filter(i -> measure.weight(i) > 0)
                .toArray();
    }

    private static Measure measure(Map<Double, Double> atoms, double mass) {
        return Measure.of(
                Support.points(
                        atoms.keySet().stream().mapToDouble(Double::doubleValue).toArray()),
                atoms.values().stream().mapToDouble(weight -> weight * mass).toArray());
    }
}
