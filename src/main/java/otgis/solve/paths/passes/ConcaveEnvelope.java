package otgis.solve.paths.passes;

import otgis.solve.paths.graph.PathModel;

/** The line that supports the concave envelope of gains over moves, at the move 0. */
final class ConcaveEnvelope {
    private static final double INF = Double.POSITIVE_INFINITY;

    private ConcaveEnvelope() {}

    /**
     * The h of the allowed sign and size that minimises the largest gain + h move, or NaN if that falls without end.
     *
     * @param start a guess
     */
    static double slope(double[] gains, double[] moves, int length, double start, PathModel.Drift drift) {
        double least = drift.upper() == 0 ? -drift.price() : 0;
        double most = drift.lower() == 0 ? drift.price() : 0;
        double slope = start;
        // Each round takes the chord between the best points on either side, which can only rise at 0.
        for (double height = -INF; ; ) {
            int down = bestOnSide(gains, moves, length, slope, -1);
            int up = bestOnSide(gains, moves, length, slope, 1);
            if (down < 0 || up < 0) {
                double free = oneSided(gains, moves, length, down < 0 ? 1 : -1);
                double allowed = Math.max(least, Math.min(free, most));
                return Double.isFinite(allowed) ? allowed : Double.NaN;
            }
            double chord = (gains[down] - gains[up]) / (moves[up] - moves[down]);
            double reached = gains[up] + chord * moves[up];
            if (!(reached > height)) {
                return Math.max(least, Math.min(slope, most));
            }
            height = reached;
            slope = chord;
        }
    }

    private static int bestOnSide(double[] gains, double[] moves, int length, double slope, int side) {
        int best = -1;
        double largest = -INF;
        for (int c = 0; c < length; c++) {
            double value = gains[c] + slope * moves[c];
            if (value > largest && side * moves[c] > 0) {
                largest = value;
                best = c;
            }
        }
        return best;
    }

    /** The smallest slope at which no move to this side gains more than staying does. */
    private static double oneSided(double[] gains, double[] moves, int length, int side) {
        double staying = -INF;
        for (int c = 0; c < length; c++) {
            staying = moves[c] == 0 ? Math.max(staying, gains[c]) : staying;
        }
        double steepest = 0;
        for (int c = 0; c < length; c++) {
            if (moves[c] != 0 && gains[c] > staying) {
                steepest = Math.max(steepest, (gains[c] - staying) / Math.abs(moves[c]));
            }
        }
        return -side * steepest;
    }
}
