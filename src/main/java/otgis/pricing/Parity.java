package otgis.pricing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.Text;

/**
 * Fits put-call parity, call - put = discount * (forward - strike), to one expiry.
 *
 * <p>Only strikes near the money enter, since far from it one leg is deep in the money, often stale, and for American
 * options worth more than parity allows. A line of medians finds the outliers, and least squares fits the rest, each
 * strike weighted by how narrow its quotes are.
 */
final class Parity {
    private static final double NEAR_THE_MONEY = 0.15;
    private static final int LEAST_STRIKES = 8;
    private static final double OUTLIER_MEDIANS = 4;
    private static final double POOR_SHARE = 0.1;
    private static final double LEAST_DISCOUNT = 0.05;
    private static final double GREATEST_DISCOUNT = 1.25;

    /** The band in which call less put can be traded at one strike. */
    private record Pair(double strike, double middle, double halfWidth) {}

    private record Line(double forward, double discount) {
        double miss(Pair pair) {
            return Math.abs(discount * (forward - pair.strike()) - pair.middle());
        }
    }

    private Parity() {}

    /** @param quotes one root's quotes for the expiry, by strike, the call before the put */
    static Slice slice(
            LocalDate expiry,
            List<OptionQuote> quotes,
            @Nullable Double forward,
            @Nullable Double discount,
            Consumer<String> notes) {
        List<Pair> pairs = pairs(quotes);
        boolean given = forward != null && discount != null;
        Line line = forward != null && discount != null
                ? new Line(forward, discount)
                : fit(expiry, nearTheMoney(pairs), forward, discount);
        double noise = 1e-9 * line.forward();
        double[] misses = pairs.stream()
                .mapToDouble(pair -> line.miss(pair) - pair.halfWidth())
                .filter(miss -> miss > noise)
                .toArray();
        if (misses.length > POOR_SHARE * pairs.size()) {
            notes.accept(expiry + ": put-call parity is a poor fit. The " + (given ? "given" : "fitted") + " forward "
                    + Text.number(line.forward(), 6) + " and discount " + Text.number(line.discount(), 6)
                    + " miss the quotes at " + misses.length + " of " + pairs.size() + " strikes, by up to "
                    + Text.rough(DoubleStream.of(misses).max().orElseThrow())
                    + ". American options and stale quotes do this; the bounds treat every option as European."
                    + (given ? "" : " Give forwards and discounts if you know them."));
        } else if (discount == null && line.discount() > 1 + 1e-6) {
            notes.accept(expiry + ": put-call parity gives the discount " + Text.number(line.discount(), 6)
                    + ", a negative rate. If rates are not negative the fit is poor: give discounts.");
        }
        return Slice.outOfTheMoney(expiry, line.forward(), line.discount(), quotes);
    }

    private static List<Pair> pairs(List<OptionQuote> quotes) {
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i + 1 < quotes.size(); i++) {
            OptionQuote call = quotes.get(i);
            OptionQuote put = quotes.get(i + 1);
            if (call.strike() == put.strike()) {
                double low = call.bid() - put.ask();
                double high = call.ask() - put.bid();
                pairs.add(new Pair(call.strike(), (low + high) / 2, (high - low) / 2));
            }
        }
        return pairs;
    }

    private static List<Pair> nearTheMoney(List<Pair> pairs) {
        double money = median(pairs.stream().mapToDouble(pair -> pair.strike() + pair.middle()));
        List<Pair> sorted = pairs.stream()
                .sorted(Comparator.comparingDouble(pair -> Math.abs(pair.strike() - money)))
                .toList();
        long near = sorted.stream()
                .filter(pair -> Math.abs(pair.strike() - money) <= NEAR_THE_MONEY * money)
                .count();
        return sorted.stream().limit(Math.max(near, LEAST_STRIKES)).toList();
    }

    private static Line fit(LocalDate expiry, List<Pair> pairs, @Nullable Double forward, @Nullable Double discount) {
        int needed = discount == null ? 2 : 1;
        if (pairs.size() < needed) {
            throw new BadInputException(expiry + " has a call and a put at " + pairs.size() + " of its strikes, and"
                    + " put-call parity needs " + needed + ". Give forwards and discounts.");
        }
        double slope = discount != null ? discount : repeatedMedianSlope(pairs);
        Line rough = new Line(median(pairs.stream().mapToDouble(pair -> pair.strike() + pair.middle() / slope)), slope);
        double usualMiss = median(pairs.stream().mapToDouble(rough::miss));
        List<Pair> sound = pairs.stream()
                .filter(pair ->
                        rough.miss(pair) <= pair.halfWidth() + OUTLIER_MEDIANS * usualMiss + 1e-9 * pair.strike())
                .toList();
        Line line = leastSquares(sound.size() < needed ? pairs : sound, forward, discount);
        boolean credible =
                discount != null || (line.discount() > LEAST_DISCOUNT && line.discount() < GREATEST_DISCOUNT);
        if (!credible || !(line.forward() > 0)) {
            throw new BadInputException(expiry + ": put-call parity gives the forward " + Text.number(line.forward(), 6)
                    + " and the discount " + Text.number(line.discount(), 6) + ", which cannot be right. Check that"
                    + " strikes and prices are in the same unit, or give forwards and discounts.");
        }
        return line;
    }

    /** Siegel's estimate, which half of the strikes may be wrong without moving. */
    private static double repeatedMedianSlope(List<Pair> pairs) {
        return median(pairs.stream()
                .mapToDouble(from -> median(pairs.stream()
                        .filter(to -> to.strike() != from.strike())
                        .mapToDouble(to -> (from.middle() - to.middle()) / (to.strike() - from.strike())))));
    }

    private static Line leastSquares(List<Pair> pairs, @Nullable Double forward, @Nullable Double discount) {
        // The floor keeps one locked quote from taking all the weight.
        double floor = median(pairs.stream().mapToDouble(Pair::halfWidth)) / 2
                + 1e-9 * pairs.get(0).strike();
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
        return new Line(pivotStrike + pivotValue / slope, slope);
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
