package otgis.pricing.model;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import otgis.numeric.Doubles;
import otgis.pricing.internal.Black;

/**
 * Splits one step of a model, between two laws of price over forward, into shorter steps of a martingale.
 *
 * <p>At each point of the grid the implied variance grows linearly from the first law's to the second's, which gives a law for
 * every moment between. A walk that hops between neighbouring points then follows those laws exactly: the mass that leaves a
 * point is in proportion to the time value that an option there gains, as in Dupire's formula.
 */
final class SplitStep {
    /** A part of the walk makes about so many hops at the forward. Parts with many more have tails that are too heavy. */
    private static final double HOPS_PER_PART = 1.5;
    /** A shorter step has at least so many parts, and at most so many, which leave it an excess kurtosis of about 0.04. */
    private static final int FEWEST_PARTS = 6;

    private static final int MOST_PARTS = 64;
    /** Every point is taken to hold at least this mass, so that the walk can cross a point at which the law has none. */
    private static final double LEAST_MASS = 1e-30;
    /** No point is left more often in one part, so that rounding in a far tail cannot swamp the elimination. */
    private static final double MOST_HOPS = 1e6;
    /** A probability under this counts as 0, which keeps products away from the slow subnormal numbers. */
    private static final double NEGLIGIBLE = 1e-40;

    private final double[] grid;
    private final double[] lawBefore;
    private final double[] valuesBefore;
    private final double[] valuesAfter;
    private final double[] variancesBefore;
    private final double[] variancesAfter;
    /** The mean number of hops at the forward over the whole step. */
    private final double hops;

    /** The share of the step that is done, and the time values there. */
    private double reached;

    private double[] values;

    /** @param hops the variance of the whole step, over the square of the grid's spacing at the forward */
    SplitStep(double[] grid, double[] lawBefore, double[] lawAfter, double hops) {
        this.grid = grid;
        this.lawBefore = lawBefore;
        this.hops = hops;
        this.valuesBefore = timeValues(lawBefore);
        double[] after = timeValues(lawAfter);
        // The solve's tolerance can leave a later value a little under an earlier one.
        this.valuesAfter = Doubles.of(grid.length, j -> Math.max(after[j], valuesBefore[j]));
        this.variancesBefore = variances(valuesBefore);
        this.variancesAfter = variances(valuesAfter);
        this.values = valuesBefore;
    }

    /**
     * The shorter steps, each as the law of the next point from every point.
     *
     * @param ends the share of the whole step's time at which each ends, rising to 1
     */
    double[][][] into(double[] ends) {
        double[][][] steps = new double[ends.length][][];
        double[] law = lawBefore;
        for (int k = 0; k < ends.length; k++) {
            steps[k] = stepTo(ends[k], law);
            law = Diffusion.push(law, steps[k]);
        }
        return steps;
    }

    private double[][] stepTo(double end, double[] start) {
        int size = grid.length;
        double from = reached;
        int parts = (int) Math.max(FEWEST_PARTS, Math.min(Math.ceil(hops * (end - from) / HOPS_PER_PART), MOST_PARTS));
        // Row j holds the chance of being at j from each starting point, and then the law's own mass at j.
        double[][] chances = new double[size][size + 1];
        for (int j = 0; j < size; j++) {
            chances[j][j] = 1;
            chances[j][size] = start[j];
        }
        for (int part = 1; part <= parts; part++) {
            Chain.checkpoint();
            double[] later = valuesAt(part == parts ? end : from + (end - from) * part / parts);
            chances = hopped(chances, later);
            values = later;
        }
        reached = end;
        double[][] arrived = chances;
        double[][] rows = new double[size][];
        Arrays.setAll(rows, i -> Doubles.of(size, j -> arrived[j][i] > NEGLIGIBLE ? arrived[j][i] : 0));
        return rows;
    }

    /**
     * One part of the walk. Half of each point's outflow leaves in proportion to its mass before, as far as that mass allows, and
     * the rest in proportion to its mass afterwards. That is Crank and Nicolson's scheme, kept from turning a chance negative.
     */
    private double[][] hopped(double[][] chances, double[] later) {
        int size = grid.length;
        double[] outflow = new double[size];
        double[] upShares = new double[size];
        for (int j = 1; j + 1 < size; j++) {
            double up = 1 / (grid[j + 1] - grid[j]);
            double down = 1 / (grid[j] - grid[j - 1]);
            outflow[j] = Math.max(later[j] - values[j], 0) * (up + down);
            upShares[j] = up / (up + down);
        }
        double[] massesLater = masses(later);
        double[] early = new double[size];
        double[] late = new double[size];
        for (int j = 1; j + 1 < size; j++) {
            double mass = chances[j][size] + LEAST_MASS;
            early[j] = Math.min(outflow[j] / mass, 1) / 2;
            late[j] = Math.min((outflow[j] - early[j] * mass) / (massesLater[j] + LEAST_MASS), MOST_HOPS);
        }
        return implicitly(explicitly(chances, early, upShares), late, upShares);
    }

    /** @param leaving for each point, the share of its mass that hops */
    private static double[][] explicitly(double[][] chances, double[] leaving, double[] upShares) {
        int width = chances[0].length;
        double[][] next = new double[chances.length][width];
        for (int j = 0; j < chances.length; j++) {
            FAST.affine(1 - leaving[j], chances[j], NEGLIGIBLE * NEGLIGIBLE, next[j], 0, width);
            if (j > 0) {
                FAST.addScaled(leaving[j - 1] * upShares[j - 1], chances[j - 1], next[j], 0, width);
            }
            if (j + 1 < chances.length) {
                FAST.addScaled(leaving[j + 1] * (1 - upShares[j + 1]), chances[j + 1], next[j], 0, width);
            }
        }
        return next;
    }

    /**
     * Solves the tridiagonal system of an implicit step, in place.
     *
     * @param leaving for each point, its outflow over the mass that it ends with
     */
    private static double[][] implicitly(double[][] chances, double[] leaving, double[] upShares) {
        int size = chances.length;
        int width = chances[0].length;
        double[] fromAbove = new double[size];
        for (int j = 0; j < size; j++) {
            double fromBelow = j == 0 ? 0 : leaving[j - 1] * upShares[j - 1];
            double pivot = 1 + leaving[j] - (j == 0 ? 0 : fromBelow * fromAbove[j - 1]);
            if (j > 0) {
                FAST.addScaled(fromBelow, chances[j - 1], chances[j], 0, width);
            }
            FAST.affine(1 / pivot, chances[j], 0, chances[j], 0, width);
            fromAbove[j] = j + 1 == size ? 0 : leaving[j + 1] * (1 - upShares[j + 1]) / pivot;
        }
        for (int j = size - 2; j >= 0; j--) {
            FAST.addScaled(fromAbove[j], chances[j + 1], chances[j], 0, width);
        }
        return chances;
    }

    /** The time values at a share of the step. They lie between the latest and the last, and belong to a law. */
    private double[] valuesAt(double share) {
        if (share == 1) {
            return valuesAfter;
        }
        double[] found = new double[grid.length];
        for (int j = 1; j + 1 < grid.length; j++) {
            double variance = variancesBefore[j] + share * (variancesAfter[j] - variancesBefore[j]);
            double value = variance > 0 ? Black.outOfTheMoney(grid[j], Math.sqrt(variance)) : 0;
            found[j] = Math.max(values[j], Math.min(value, valuesAfter[j]));
        }
        return withoutButterflies(found);
    }

    /** Lowers time values as little as possible until the prices of calls are convex, so that no mass is negative. */
    private double[] withoutButterflies(double[] timeValues) {
        int[] corners = new int[grid.length];
        int count = 0;
        for (int j = 0; j < grid.length; j++) {
            while (count >= 2
                    && chord(timeValues, corners[count - 2], j, corners[count - 1]) < timeValues[corners[count - 1]]) {
                count--;
            }
            corners[count++] = j;
        }
        double[] lowered = timeValues.clone();
        for (int k = 1; k < count; k++) {
            for (int j = corners[k - 1] + 1; j < corners[k]; j++) {
                lowered[j] = chord(timeValues, corners[k - 1], corners[k], j);
            }
        }
        return lowered;
    }

    /** The time value at a point, if the prices of calls are linear between two points around it. */
    private double chord(double[] timeValues, int low, int high, int point) {
        double share = (grid[point] - grid[low]) / (grid[high] - grid[low]);
        // Only the intrinsic value's kink at 1 adds to the line, so a tiny value in a tail keeps its digits.
        double kink = grid[point] < 1 ? share * Math.max(grid[high] - 1, 0) : (1 - share) * Math.max(1 - grid[low], 0);
        return (1 - share) * timeValues[low] + share * timeValues[high] + kink;
    }

    /** The masses at the inner points of the law that has these time values. */
    private double[] masses(double[] timeValues) {
        double[] masses = new double[grid.length];
        for (int j = 1; j + 1 < grid.length; j++) {
            double butterfly = chord(timeValues, j - 1, j + 1, j) - timeValues[j];
            masses[j] = Math.max(butterfly, 0) * (1 / (grid[j + 1] - grid[j]) + 1 / (grid[j] - grid[j - 1]));
        }
        return masses;
    }

    /** For each point, the mean of the put that is struck there if it lies under 1, and else of the call. */
    private double[] timeValues(double[] law) {
        return Doubles.of(grid.length, j -> {
            double sum = 0;
            for (int k = 0; k < grid.length; k++) {
                sum += law[k] * Math.max(grid[j] < 1 ? grid[j] - grid[k] : grid[k] - grid[j], 0);
            }
            return sum;
        });
    }

    private double[] variances(double[] timeValues) {
        return Doubles.of(
                grid.length, j -> timeValues[j] > 0 ? Math.pow(Black.deviation(grid[j], timeValues[j]), 2) : 0);
    }
}
