package otgis.pricing.model;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import otgis.pricing.grid.Grids;

/** One step of a martingale with a local volatility, which hops between neighbouring points and stays at the two ends. */
final class Diffusion {
    /** A law is carried in so many implicit steps of second order, which leave about 1e-5 of an option's price. */
    private static final int IMPLICIT_STEPS = 16;
    /** The weight of the two-stage implicit Runge-Kutta method that damps the roughness of a law on one point. */
    private static final double STAGE = 1 - Math.sqrt(0.5);
    /** The step is halved until it has at most so many hops on average, where a series is cheaper than further squares. */
    private static final double SERIES_HOPS = 16;
    /** A probability under this counts as 0, which keeps products away from the slow subnormal numbers. */
    private static final double NEGLIGIBLE = 1e-40;

    /** For each point, the mean numbers of hops up and down if the whole step were spent there. */
    private final double[] up;

    private final double[] down;

    /** @param variances for each point, the variance of the logarithm over the whole step */
    Diffusion(double[] points, double[] variances) {
        up = new double[points.length];
        down = new double[points.length];
        for (int j = 1; j + 1 < points.length; j++) {
            double rate = variances[j] * points[j] * points[j] / (points[j + 1] - points[j - 1]);
            up[j] = rate / (points[j + 1] - points[j]);
            down[j] = rate / (points[j] - points[j - 1]);
        }
    }

    /** The law after the step. It is far cheaper than {@link #transitions}, but its far tails are rough. */
    double[] carry(double[] before) {
        int size = before.length;
        double length = STAGE / IMPLICIT_STEPS;
        double[] pivots = new double[size];
        double[] fromBelow = new double[size];
        double[] fromAbove = new double[size];
        for (int j = 0; j < size; j++) {
            double lost = j == 0 ? 0 : length * up[j - 1] * fromAbove[j - 1];
            pivots[j] = 1 / (1 + length * (up[j] + down[j]) - lost);
            fromBelow[j] = j == 0 ? 0 : length * up[j - 1] * pivots[j];
            fromAbove[j] = j + 1 == size ? 0 : length * down[j + 1] * pivots[j];
        }
        double[] law = before.clone();
        double[] stage = new double[size];
        for (int n = 0; n < IMPLICIT_STEPS; n++) {
            solve(pivots, fromBelow, fromAbove, law, stage);
            for (int j = 0; j < size; j++) {
                stage[j] = law[j] + (1 - STAGE) / STAGE * (stage[j] - law[j]);
            }
            solve(pivots, fromBelow, fromAbove, stage, law);
        }
        return law;
    }

    /** The two sweeps of a tridiagonal elimination. */
    private static void solve(double[] pivots, double[] fromBelow, double[] fromAbove, double[] side, double[] out) {
        double carried = 0;
        for (int j = 0; j < side.length; j++) {
            carried = side[j] * pivots[j] + NEGLIGIBLE + fromBelow[j] * carried;
            out[j] = carried;
        }
        for (int j = side.length - 2; j >= 0; j--) {
            carried = out[j] + fromAbove[j] * carried;
            out[j] = carried;
        }
    }

    /** The law after the step from each point. Only positive terms are added, so small probabilities keep their digits. */
    double[][] transitions() {
        double hops = 0;
        for (int j = 0; j < up.length; j++) {
            hops = Math.max(hops, up[j] + down[j]);
        }
        int squarings = (int) Math.max(0, Math.ceil(Math.log(hops / SERIES_HOPS) / Math.log(2)));
        double[][] matrix = new double[up.length][];
        for (int i = 0; i < up.length; i++) {
            matrix[i] = afterHops(i, hops, Math.scalb(hops, -squarings));
        }
        for (int n = 0; n < squarings; n++) {
            double[][] half = matrix;
            matrix = Arrays.stream(half).map(row -> push(row, half)).toArray(double[][]::new);
        }
        return matrix;
    }

    /** Today's law of price over forward: all the mass at 1, shared between the two nearest points. */
    static double[] today(double[] grid) {
        int found = Arrays.binarySearch(grid, 1);
        int above = Math.max(1, Math.min(found >= 0 ? found : -found - 1, grid.length - 1));
        double[] masses = new double[grid.length];
        masses[above] = (1 - grid[above - 1]) / (grid[above] - grid[above - 1]);
        masses[above - 1] = 1 - masses[above];
        return masses;
    }

    /** The length of a hop at the forward. */
    static double spacingAtTheForward(double[] grid) {
        int point = Math.max(1, Grids.nearest(grid, 1));
        return grid[point] - grid[point - 1];
    }

    /** The law after one step of a chain, whose rows are the laws from each point. */
    static double[] push(double[] law, double[][] transitions) {
        double[] later = new double[law.length];
        for (int i = 0; i < law.length; i++) {
            if (law[i] > NEGLIGIBLE) {
                FAST.addScaled(law[i], transitions[i], later, 0, later.length);
            }
        }
        return later;
    }

    /** Uniformisation: a clock that rings at the fastest point's rate offers a Poisson number of hops, of this mean. */
    private double[] afterHops(int start, double fastest, double mean) {
        int size = up.length;
        double[] sum = new double[size];
        double[] law = new double[size];
        law[start] = 1;
        double weight = Math.exp(-mean);
        for (int n = 0; weight > NEGLIGIBLE; weight *= mean / ++n) {
            int end = Math.min(start + n + 2, size);
            double risen = 0;
            for (int j = Math.max(start - n - 1, 0); j < end; j++) {
                double own = law[j];
                double fallen = j + 1 < size ? law[j + 1] * down[j + 1] : 0;
                sum[j] += weight * own;
                law[j] = (own * (fastest - up[j] - down[j]) + risen + fallen) / fastest;
                risen = own * up[j];
            }
        }
        Arrays.setAll(sum, j -> sum[j] > NEGLIGIBLE ? sum[j] : 0);
        return sum;
    }
}
