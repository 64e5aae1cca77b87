package otgis.pricing.market;

import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import otgis.pricing.market.ParityBands.Pair;

/** Call less put as discount * (forward - strike), and its fits to the middles of the quoted bands. */
record ParityLine(double forward, double discount) {
    /** A strike is an outlier if the line of medians misses its band by more than this many usual misses. */
    private static final double OUTLIER_MEDIANS = 4;

    /** How far the line passes from the middle of the band. */
    double miss(Pair pair) {
        return Math.abs(discount * (forward - pair.strike()) - pair.middle());
    }

    /** The pairs without the outliers, which a line of medians finds. */
    static List<Pair> withoutOutliers(List<Pair> pairs, @Nullable Double discount) {
        double slope = discount != null ? discount : repeatedMedianSlope(pairs);
        ParityLine rough = new ParityLine(
                median(pairs.stream().mapToDouble(pair -> pair.strike() + pair.middle() / slope)), slope);
        double allowed = OUTLIER_MEDIANS * median(pairs.stream().mapToDouble(rough::miss));
        List<Pair> sound = pairs.stream()
                .filter(pair -> rough.miss(pair) <= pair.halfWidth() + allowed + ParityBands.ROUNDING * pair.strike())
                .toList();
        return sound.size() < pairsNeeded(discount) ? pairs : sound;
    }

    static int pairsNeeded(@Nullable Double discount) {
        return discount == null ? 2 : 1;
    }

    /** Siegel's estimate, which half of the strikes may be wrong without moving. */
    static double repeatedMedianSlope(List<Pair> pairs) {
        return median(pairs.stream()
                .mapToDouble(from -> median(pairs.stream()
                        .filter(to -> to.strike() != from.strike())
                        .mapToDouble(to -> (from.middle() - to.middle()) / (to.strike() - from.strike())))));
    }

    /** Each strike is weighted by how narrow its quotes are. */
    static ParityLine leastSquares(List<Pair> pairs, @Nullable Double forward, @Nullable Double discount) {
        // The floor keeps one locked quote from taking all the weight.
        double floor = median(pairs.stream().mapToDouble(Pair::halfWidth)) / 2
                + ParityBands.ROUNDING * pairs.get(0).strike();
        double[] weights = pairs.stream()
                .mapToDouble(pair -> Math.pow(Math.max(pair.halfWidth(), floor), -2))
                .toArray();
        double total = DoubleStream.of(weights).sum();
        // The line passes through (forward, 0) if that is given, and otherwise through the weighted mean.
        double pivotStrike = forward != null ? forward : 0;
        double pivotValue = 0;
        for (int i = 0; forward == null && i < weights.length; i++) {
            pivotStrike += weights[i] / total * pairs.get(i).strike();
            pivotValue += weights[i] / total * pairs.get(i).middle();
        }
        double covariance = 0;
        double variance = 0;
        for (int i = 0; i < weights.length; i++) {
            double distance = pivotStrike - pairs.get(i).strike();
            covariance += weights[i] * distance * (pairs.get(i).middle() - pivotValue);
            variance += weights[i] * distance * distance;
        }
        double slope = discount != null ? discount : covariance / variance;
        return new ParityLine(pivotStrike + pivotValue / slope, slope);
    }

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
