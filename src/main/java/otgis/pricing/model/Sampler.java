package otgis.pricing.model;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Draws paths of real prices from a model on cells. One uniform number picks a date's cell and the place in it. */
final class Sampler {
    private final Chain chain;
    private final Cells cells;

    Sampler(Chain chain, Cells cells) {
        this.chain = chain;
        this.cells = cells;
    }

    /** Independent paths. A longer sample with the same seed begins with a shorter one. */
    double[][] random(int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] paths = new double[count][];
        Arrays.setAll(paths, k -> random.doubles(chain.dates()).toArray());
        return toPrices(paths);
    }

    /** Paths that cover the law far more evenly: Richtmyer's sequence of the roots of primes, shifted at random. */
    double[][] even(int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] paths = new double[count][chain.dates()];
        BigInteger prime = BigInteger.TWO;
        for (int date = 0; date < chain.dates(); date++, prime = prime.nextProbablePrime()) {
            double root = Math.sqrt(prime.doubleValue());
            double shift = random.nextDouble();
            for (int k = 0; k < count; k++) {
                double turns = shift + k * root;
                paths[k][date] = turns - Math.floor(turns);
            }
        }
        return toPrices(paths);
    }

    /** Replaces the uniform numbers by prices. All paths take each step together, so its sums are formed once. */
    private double[][] toPrices(double[][] paths) {
        int[] reached = new int[paths.length];
        for (int date = 0; date < chain.dates(); date++) {
            Chain.checkpoint();
            double[][] sums =
                    Arrays.stream(chain.steps[date]).map(Sampler::sumsBefore).toArray(double[][]::new);
            for (int k = 0; k < paths.length; k++) {
                double[] before = sums[reached[k]];
                double mass = (1 - paths[k][date]) * before[before.length - 1];
                int cell = reaching(before, mass);
                double place = (mass - before[cell]) / (before[cell + 1] - before[cell]);
                paths[k][date] = chain.forward(date) * (cells.edges[cell] + place * cells.width(cell));
                reached[k] = cell;
            }
        }
        return paths;
    }

    /** One place, drawn in proportion to its mass. */
    static int draw(double[] masses, SplittableRandom random) {
        double[] sums = sumsBefore(masses);
        return reaching(sums, (1 - random.nextDouble()) * sums[masses.length]);
    }

    /** For each place, the sum of the masses before it; and then the sum of all. */
    static double[] sumsBefore(double[] masses) {
        double[] sums = new double[masses.length + 1];
        for (int j = 0; j < masses.length; j++) {
            sums[j + 1] = sums[j] + masses[j];
        }
        return sums;
    }

    /** The first place with whose mass those sums reach a positive amount. */
    static int reaching(double[] sumsBefore, double amount) {
        int low = 0;
        int high = sumsBefore.length - 2;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sumsBefore[middle + 1] >= amount) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
