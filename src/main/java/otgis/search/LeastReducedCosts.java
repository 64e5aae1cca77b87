package otgis.search;

import static otgis.numeric.Loops.FAST;

import otgis.numeric.Indices;
import otgis.numeric.Workers;
import otgis.problem.GroundCost;

/** For each row of a named cost, a lower bound on c(x, y) - g(y) over all columns, which is tight at an optimum. */
public final class LeastReducedCosts {
    /** Pairs are sought only where they beat a row's potential by this share of the potentials' size. Ties are then passed over. */
    private static final double ROUNDING = 4e-14;

    /**
     * What a method knows that makes the search quick. Wrong hints cannot make a bound too high.
     *
     * @param rows those with mass, in {@link KdOrder}
     * @param rowPartners for each of those, the place in {@code columns} of one that it sends mass to
     */
    public record Hints(int[] rows, int[] columns, int[] rowPartners, int[] columnPartners) {}

    private LeastReducedCosts() {}

    /**
     * The bounds, and minus infinity for rows that are not listed.
     *
     * @param rowPotential about what the bounds will be
     * @param columnPotential minus infinity in closed columns
     */
    public static double[] of(
            GroundCost cost, double[] rowPotential, double[] columnPotential, Hints hints, Workers workers) {
        requireListed(columnPotential, hints.columns);
        double[] potential = Indices.pick(columnPotential, hints.columns);
        double[] least = cost.source().getDimension() == 1
                ? onLine(cost, potential, hints, workers)
                : byBoxes(cost, Indices.pick(rowPotential, hints.rows), potential, hints, workers);
        return Indices.place(least, hints.rows, rowPotential.length, Double.NEGATIVE_INFINITY);
    }

    private static void requireListed(double[] potential, int[] columns) {
        boolean[] listed = new boolean[potential.length];
        for (int j : columns) {
            listed[j] = true;
        }
        for (int j = 0; j < listed.length; j++) {
            if (!listed[j] && potential[j] > Double.NEGATIVE_INFINITY) {
                throw new IllegalStateException("the open column " + j + " was left out of the search");
            }
        }
    }

    private static double[] byBoxes(
            GroundCost cost, double[] rowPotential, double[] potential, Hints hints, Workers workers) {
        double margin = ROUNDING * Math.max(size(rowPotential), size(potential));
        double[] least = new double[rowPotential.length];
        FAST.affine(1, rowPotential, -margin, least, 0, least.length);
        RowVisitor lowering =
                (row, cells, costs, gains, count) -> least[row] = Math.min(least[row], -FAST.max(gains, 0, count));
        PairSearch.Side rows = new PairSearch.Side(rowPotential, hints.rowPartners);
        PairSearch.Side columns = new PairSearch.Side(potential, hints.columnPartners);
        PairSearch.among(cost, hints.rows, hints.columns).run(rows, columns, -margin, piece -> lowering, workers);
        return least;
    }

    private static double size(double[] values) {
        return Math.max(FAST.max(values, 0, values.length), -FAST.min(values, 0, values.length));
    }

    /** Under a convex cost the best column never moves back as the row moves on, so bisection finds them all. */
    private static double[] onLine(GroundCost cost, double[] potential, Hints hints, Workers workers) {
        Line line = new Line(
                rising(cost.sourceAxes()[0], hints.rows),
                rising(cost.targetAxes()[0], hints.columns),
                potential,
                cost.isSquared(),
                new double[hints.rows.length]);
        int middle = line.x.length / 2;
        int best = line.best(middle, 0, potential.length - 1);
        workers.split(2, line.x.length + (double) potential.length, (piece, from, to) -> {
            for (int half = from; half < to; half++) {
                if (half == 0) {
                    line.bisect(0, middle, 0, best);
                } else {
                    line.bisect(middle + 1, line.x.length, best, potential.length - 1);
                }
            }
        });
        return line.least;
    }

    private static double[] rising(double[] points, int[] order) {
        double[] sorted = Indices.pick(points, order);
        for (int k = 1; k < sorted.length; k++) {
            if (sorted[k] < sorted[k - 1]) {
                throw new IllegalStateException("the points are not in order");
            }
        }
        return sorted;
    }

    private record Line(double[] x, double[] y, double[] potential, boolean squared, double[] least) {
        /** The rows from {@code from} up to {@code to}, whose best columns lie from {@code first} to {@code last}. */
        void bisect(int from, int to, int first, int last) {
            if (from < to) {
                int middle = (from + to) >>> 1;
                int best = best(middle, first, last);
                bisect(from, middle, first, best);
                bisect(middle + 1, to, best, last);
            }
        }

        int best(int row, int first, int last) {
            int best = first;
            double lowest = Double.POSITIVE_INFINITY;
            for (int j = first; j <= last; j++) {
                double offset = y[j] - x[row];
                double value = (squared ? offset * offset : Math.abs(offset)) - potential[j];
                if (value < lowest) {
                    lowest = value;
                    best = j;
                }
            }
            least[row] = lowest;
            return best;
        }
    }
}
