package otgis.solve.particles;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Moves one particle at a time to the point at which the reduced cost is least: the energy less the sum of a potential.
 *
 * <p>The field that a particle feels is the sum of those of the particles before it and after it. It is never a total less
 * the particle's own share, in which a huge cost would wipe out the small ones.
 */
final class Descent {
    /** A descent takes three or four sweeps. This many means that rounding is moving particles back and forth. */
    private static final int MOST_SWEEPS = 20;

    private final Interaction interaction;
    private final double[] potential;
    private final SplittableRandom random;
    private final int count;
    private final int size;
    /** The cost of a particle on each point, with the particles before the one that moves. */
    private final double[] earlier;
    /** For each particle, the potential less the cost on each point with the particles after it. */
    private final double[][] later;

    private final double[] field;

    /** The potential is kept and not copied, so its owner may change it between descents. */
    Descent(Interaction interaction, double[] potential, SplittableRandom random) {
        this.interaction = interaction;
        this.potential = potential;
        this.random = random;
        count = interaction.count();
        size = interaction.size();
        earlier = new double[size];
        later = new double[count][size];
        later[count - 1] = potential;
        field = new double[size];
    }

    double reducedCost(Configuration configuration) {
        return interaction.energy(configuration) - configuration.sum(potential);
    }

    /** All particles on one random point: a start that owes nothing to earlier ones, and that suits attraction. */
    int[] gathered() {
        int[] points = new int[count];
        Arrays.fill(points, random.nextInt(size));
        return points;
    }

    /** The best configuration that differs from this one by the move of a single particle. */
    Configuration bestNeighbour(Configuration configuration) {
        int[] points = configuration.points();
        beginSweep(points);
        int mover = 0;
        int destination = points[0];
        double best = 0;
        for (int p = 0; p < count; p++) {
            double least = leastOfField(p);
            if (field[points[p]] - least > best) {
                best = field[points[p]] - least;
                mover = p;
                destination = pointWith(least);
            }
            pass(points[p]);
        }
        points[mover] = destination;
        return new Configuration(points);
    }

    /** Moves the particles, in a random order, until none can gain alone. */
    Configuration localMinimum(int[] start) {
        int[] points = start.clone();
        shuffle(points, random);
        // The number of particles, up to the latest, that are at their best while the others stay.
        int settled = 0;
        for (int sweeps = 0; sweeps < MOST_SWEEPS && settled < count; sweeps++) {
            beginSweep(points);
            for (int p = 0; p < count && settled < count; p++) {
                double least = leastOfField(p);
                if (least < field[points[p]]) {
                    points[p] = pointWith(least);
                    settled = 0;
                }
                settled++;
                pass(points[p]);
            }
        }
        return new Configuration(points);
    }

    private void beginSweep(int[] points) {
        for (int p = count - 1; p > 0; p--) {
            FAST.difference(1, later[p], interaction.costs()[points[p]], later[p - 1], 0, size);
        }
        Arrays.fill(earlier, 0);
    }

    /** Computes the field that a particle feels, and returns its least value. */
    private double leastOfField(int p) {
        FAST.difference(1, earlier, later[p], field, 0, size);
        return FAST.min(field, 0, size);
    }

    /** Leaves a particle on this point, and turns to the next. */
    private void pass(int point) {
        FAST.addScaled(1, interaction.costs()[point], earlier, 0, size);
    }

    /** A point at which the field has this value. Ties are broken at random. */
    private int pointWith(double value) {
        int point = random.nextInt(size);
        while (field[point] != value) {
            point = point + 1 == size ? 0 : point + 1;
        }
        return point;
    }

    static void shuffle(int[] items, SplittableRandom random) {
        for (int last = items.length - 1; last > 0; last--) {
            int chosen = random.nextInt(last + 1);
            int item = items[chosen];
            items[chosen] = items[last];
            items[last] = item;
        }
    }
}
