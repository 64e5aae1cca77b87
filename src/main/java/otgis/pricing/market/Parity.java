package otgis.pricing.market;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.Text;
import otgis.pricing.OptionQuote;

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

    /** Units differ by factors of ten or more, and no market's noise by this much. */
    private static final double GROSS_FACTOR = 2;

    /** A miss below this share of call less put is too small to come from a unit. */
    private static final double GROSS_SHARE = 0.25;

    /** Currencies with listed options have seldom had rates outside these. */
    private static final double HIGHEST_RATE = 0.2;

    private static final double LOWEST_RATE = -0.03;

    /** The spreads leave a fitted discount this uncertain, which over a few days would look like any rate. */
    private static final double DISCOUNT_NOISE = 0.005;

    /** Stands in for the time to expiry where the quote date is not known. */
    private static final double LONGEST_USUAL_YEARS = 3;

    private static final double DAYS_A_YEAR = 365;
    private static final String ONE_UNIT =
            "Strikes, prices and forwards must be in one unit. For prices in coins, in cents"
                    + " or for a whole contract, give readOptionChain the option priceScale; for strikes, strikeScale.";

    /** The band in which call less put can be traded at one strike. */
    private record Pair(double strike, double middle, double halfWidth) {}

    private record Line(double forward, double discount) {
        double miss(Pair pair) {
            return Math.abs(discount * (forward - pair.strike()) - pair.middle());
        }
    }

    private Parity() {}

    /** @param series the quotes for the expiry, with at most one call and one put at each strike */
    static Slice slice(
            @Nullable LocalDate quoteDate,
            LocalDate expiry,
            List<OptionQuote> series,
            @Nullable Double forward,
            @Nullable Double discount,
            Consumer<String> notes) {
        List<OptionQuote> quotes = series.stream()
                .sorted(Comparator.comparingDouble(OptionQuote::strike).thenComparing(quote -> !quote.call()))
                .toList();
        List<String> roots = series.stream().map(OptionQuote::root).distinct().toList();
        if (roots.size() > 1) {
            notes.accept(expiry + ": the roots " + Expiries.listed(roots)
                    + " share no contract, and are joined into one series.");
        }
        List<Pair> pairs = pairs(quotes);
        boolean given = forward != null && discount != null;
        Line line = forward != null && discount != null
                ? new Line(forward, discount)
                : fit(expiry, nearTheMoney(pairs), forward, discount);
        if (pairs.size() < 2 ? breaksIntrinsicValues(quotes, line) : missesGrossly(pairs, line)) {
            throw new BadInputException(expiry + ": the quotes are nowhere near put-call parity with the forward "
                    + Text.number(line.forward(), 6) + " and the discount " + Text.number(line.discount(), 6) + ". "
                    + ONE_UNIT);
        }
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
        noteAbsurdRate(quoteDate, expiry, line.discount(), notes);
        return Slice.outOfTheMoney(expiry, line.forward(), line.discount(), quotes);
    }

    /** Early exercise and stale quotes bend the line. Only a wrong unit changes its slope, or its level, by a factor. */
    private static boolean missesGrossly(List<Pair> pairs, Line line) {
        double miss = median(pairs.stream().mapToDouble(pair -> line.miss(pair) - pair.halfWidth()));
        double size =
                line.discount() * median(pairs.stream().mapToDouble(pair -> Math.abs(line.forward() - pair.strike())));
        if (miss <= GROSS_SHARE * size) {
            return false;
        }
        double slope = repeatedMedianSlope(nearTheMoney(pairs)) / line.discount();
        return slope < 1 / GROSS_FACTOR
                || slope > GROSS_FACTOR
                || miss > line.discount() * line.forward() / GROSS_FACTOR;
    }

    /** Without pairs, the options in the money show the unit: each is worth its intrinsic value, and less than forward and strike. */
    private static boolean breaksIntrinsicValues(List<OptionQuote> quotes, Line line) {
        List<OptionQuote> inTheMoney = quotes.stream()
                .filter(quote -> quote.payoff(line.forward()) > 0)
                .toList();
        long broken = inTheMoney.stream()
                .filter(quote -> GROSS_FACTOR * quote.ask() < line.discount() * quote.payoff(line.forward())
                        || quote.bid() > GROSS_FACTOR * Math.max(line.forward(), quote.strike()))
                .count();
        return broken > 1 && 2 * broken > inTheMoney.size();
    }

    private static void noteAbsurdRate(
            @Nullable LocalDate quoteDate, LocalDate expiry, double discount, Consumer<String> notes) {
        double years = quoteDate == null
                ? LONGEST_USUAL_YEARS
                : Math.max(1, ChronoUnit.DAYS.between(quoteDate, expiry)) / DAYS_A_YEAR;
        double interest = -Math.log(discount);
        if (interest > HIGHEST_RATE * years + DISCOUNT_NOISE || interest < LOWEST_RATE * years - DISCOUNT_NOISE) {
            notes.accept(expiry + ": the discount " + Text.number(discount, 6) + " implies a rate of "
                    + Text.rough(100 * interest / years)
                    + "% a year" + (quoteDate == null ? " even over " + Text.rough(years) + " years" : "")
                    + ". Check the dates, and the units with priceScale and strikeScale, or give other discounts.");
        }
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
                    + " and the discount " + Text.number(line.discount(), 6) + ", which cannot be right. " + ONE_UNIT
                    + " If only the quotes are stale, give forwards and discounts.");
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
