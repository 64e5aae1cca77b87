package otgis.testing;

import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.SplittableRandom;
import otgis.measure.Support;

/** Seeded choices of sizes, points and weights. Hostile dice also choose zeros, tiny weights, repeats and odd units. */
public final class Dice {
    final boolean hostile;
    private final SplittableRandom random;
    private final double origin;
    private final double length;
    private final PrimitiveIterator.OfInt sizes;

    public Dice(long seed, boolean hostile) {
        this(seed, hostile, new int[0]);
    }

    /** Dice whose first supports have at least these sizes, and up to a third more. */
    public Dice(long seed, boolean hostile, int[] sizes) {
        this.sizes = Arrays.stream(sizes).iterator();
        this.random = new SplittableRandom(seed);
        this.hostile = hostile;
        this.length = odd(0.2) ? logUniform(-4, 4) : 1;
        this.origin = odd(0.2) ? length * between(-100, 100) : 0;
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    /** A chance that only hostile dice take. */
    boolean odd(double probability) {
        return chance(probability) && hostile;
    }

    int upTo(int count) {
        return random.nextInt(count);
    }

    double between(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    double logUniform(double lowPower, double highPower) {
        return Math.pow(10, between(lowPower, highPower));
    }

    int size() {
        if (sizes.hasNext()) {
            int least = sizes.nextInt();
            return least + upTo(1 + least / 3);
        }
        return hostile ? 1 + upTo(chance(0.15) ? 60 : 14) : 3 + upTo(6);
    }

    /** A point's first coordinate in the dice's own units, about 0 to 1. */
    double standard(double[] point) {
        return (point[0] - origin) / length;
    }

    double length() {
        return length;
    }

    Support grid(int size) {
        return Support.grid(origin, origin + (size == 1 ? 0 : length), size);
    }

    Support support(int size, int dimension) {
        if (dimension == 1 && chance(0.4)) {
            return grid(size);
        }
        double[][] points = new double[size][dimension];
        for (int i = 0; i < size; i++) {
            Arrays.setAll(points[i], axis -> origin + length * random.nextDouble());
            points[i] = i > 0 && odd(0.05) ? points[upTo(i)] : points[i];
        }
        return Support.points(points);
    }

    /** Weights that sum to 1. */
    double[] weights(int size) {
        boolean zeros = odd(0.2);
        boolean tiny = odd(0.2);
        double[] weights = new double[size];
        Arrays.setAll(
                weights,
                i -> zeros && chance(0.3)
                        ? 0
                        : tiny && chance(0.3) ? logUniform(chance(0.5) ? -300 : -15, -2) : between(0.1, 1));
        weights[upTo(size)] = 1;
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /** A plan of mass 1; a hostile one may be sparse. */
    double[][] plan(int rows, int columns) {
        double[] source = weights(rows);
        double[] target = weights(columns);
        double density = odd(0.35) ? between(0, 0.6) : 1;
        double[][] plan = new double[rows][columns];
        for (int i = 0; i < rows; i++) {
            double[] row = plan[i];
            Arrays.setAll(row, j -> chance(density) ? target[j] * between(0.05, 1) : 0);
            while (Arrays.stream(row).sum() < 1e-3) {
                int j = upTo(columns);
                row[j] = target[j];
            }
            double share = source[i] / Arrays.stream(row).sum();
            Arrays.setAll(row, j -> row[j] * share);
        }
        return plan;
    }
}
