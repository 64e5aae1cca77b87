package otgis.pricing.model;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * One date's cells as intervals of prices, cut at the levels of a payoff. A piece has the share of its cell's mass that it has
 * of its width, so a mean over the pieces moves continuously with the levels.
 */
final class Pieces {
    /** A piece with less of all paths' mass is left out. */
    private static final double NEGLIGIBLE = 1e-14;
    /** A piece with less is not searched for breaks. */
    private static final double FAINT = 1e-10;
    /** A break is found to this share of its piece's width. */
    private static final double PRECISION = 1e-5;
    /** One mean follows up to about so many breaks. */
    private static final int MOST_BREAKS = 8;
    /** A level within this share of a cell's width from another cut is taken to lie on it. */
    private static final double THINNEST = 1e-7;

    final double[] edges;
    final double[] middles;
    /** For each piece, the number of its cell. */
    final int[] cells;

    private final double[] shares;

    /** @param levels prices, rising */
    Pieces(Cells grid, double forward, double[] levels) {
        DoubleStream.Builder cuts = DoubleStream.builder().add(0);
        int next = 0;
        for (int cell = 0; cell < grid.middles.length; cell++) {
            double clearance = THINNEST * forward * grid.width(cell);
            double latest = forward * grid.edges[cell];
            double end = forward * grid.edges[cell + 1];
            for (; next < levels.length && levels[next] < end - clearance; next++) {
                if (levels[next] > latest + clearance) {
                    latest = levels[next];
                    cuts.add(latest);
                }
            }
            cuts.add(end);
        }
        edges = cuts.build().toArray();
        middles = new double[edges.length - 1];
        cells = new int[middles.length];
        shares = new double[middles.length];
        for (int k = 0; k < middles.length; k++) {
            middles[k] = (edges[k] + edges[k + 1]) / 2;
            cells[k] = grid.holding(middles[k] / forward);
            shares[k] = (edges[k + 1] - edges[k]) / (forward * grid.width(cells[k]));
        }
    }

    /** The masses of the pieces, from those of the cells times a factor. */
    double[] masses(double factor, double[] ofCells) {
        double[] masses = new double[middles.length];
        for (int k = 0; k < masses.length; k++) {
            masses[k] = factor * ofCells[cells[k]] * shares[k];
        }
        return masses;
    }

    /** The piece that holds a price between the first edge and the last. */
    int holding(double price) {
        int found = Arrays.binarySearch(edges, price);
        return found >= 0 ? found : -found - 2;
    }

    /**
     * The mean of a function under these masses, or 0 if they are all negligible. A piece counts by its middle, and one in which
     * the function jumps or bends by the middles of its parts.
     */
    double mean(double[] masses, DoubleUnaryOperator function) {
        return mean(masses, function, () -> true);
    }

    /** The same, but pieces are searched for breaks only for as long as the caller can afford it. */
    double mean(double[] masses, DoubleUnaryOperator function, BooleanSupplier affordable) {
        int from = 0;
        int to = masses.length;
        while (from < to && masses[from] <= NEGLIGIBLE) {
            from++;
        }
        while (from < to && masses[to - 1] <= NEGLIGIBLE) {
            to--;
        }
        Chain.checkpoint();
        Breaks breaks = new Breaks(function, middles, from, to, PRECISION, MOST_BREAKS);
        double sum = 0;
        double total = 0;
        for (int k = from; k < to; k++) {
            double value = breaks.atMiddle(k);
            if (masses[k] > FAINT && affordable.getAsBoolean()) {
                double[] cuts = breaks.within(k, edges[k], edges[k + 1]);
                value = cuts.length == 0 ? value : meanOfParts(k, cuts, function);
            }
            sum += masses[k] * value;
            total += masses[k];
        }
        return total > 0 ? sum / total : 0;
    }

    private double meanOfParts(int piece, double[] cuts, DoubleUnaryOperator function) {
        double sum = 0;
        double low = edges[piece];
        for (int c = 0; c <= cuts.length; c++) {
            double high = c < cuts.length ? cuts[c] : edges[piece + 1];
            sum += (high - low) * function.applyAsDouble((low + high) / 2);
            low = high;
        }
        return sum / (edges[piece + 1] - edges[piece]);
    }
}
