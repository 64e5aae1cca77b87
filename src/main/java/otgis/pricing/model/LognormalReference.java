package otgis.pricing.model;

import java.util.Arrays;

/** Lognormal steps of mean 0 on a grid of price over forward, each point weighted by the length that it stands for. */
public final class LognormalReference {
    /**
     * The chance of a jump to anywhere on the grid. Without it the market's crash prices would need multipliers of thousands,
     * and the law between far strikes would be a few spikes.
     */
    private static final double JUMP = 1e-9;

    private final double[] grid;
    private final double[] lengths;

    /** @param grid rising points, none below 0 */
    public LognormalReference(double[] grid) {
        this.grid = grid;
        this.lengths = new double[grid.length];
        Arrays.setAll(lengths, j -> (grid[Math.min(j + 1, grid.length - 1)] - grid[Math.max(j - 1, 0)]) / 2);
    }

    /** Minus the logarithm of each point's probability, for a step from {@code start} whose logarithm has this variance. */
    public double[] costs(double start, double variance) {
        double[] logs = new double[grid.length];
        Arrays.setAll(logs, j -> {
            double end = positive(grid[j]);
            double move = Math.log(end / positive(start)) + variance / 2;
            return -move * move / (2 * variance) + Math.log(lengths[j] / end);
        });
        double peak = Arrays.stream(logs).max().orElseThrow();
        double sum = Arrays.stream(logs).map(log -> Math.exp(log - peak)).sum();
        double span = grid[grid.length - 1] - grid[0];
        double[] costs = new double[grid.length];
        Arrays.setAll(costs, j -> -Math.log((1 - JUMP) * Math.exp(logs[j] - peak) / sum + JUMP * lengths[j] / span));
        return costs;
    }

    /** The point 0 stands for the lowest quarter of the first gap. */
    private double positive(double point) {
        return point > 0 ? point : grid[1] / 4;
    }
}
