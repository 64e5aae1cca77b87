package otgis.pricing.market;

import static otgis.pricing.market.ParityLine.median;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.Text;
import otgis.pricing.OptionQuote;
import otgis.pricing.market.ParityBands.Pair;
import otgis.pricing.market.ParityBands.Range;

/**
 * Fits put-call parity, call - put = discount * (forward - strike), to one expiry, and judges the fit.
 *
 * <p>Only strikes near the money enter, since far from it one leg is deep in the money, often stale, and for American
 * options worth more than parity allows. Least squares on the middles of the firm quotes gives a first line, which is then
 * moved into the bands of all. The middle of a token quote means nothing, so it counts only by its band.
 */
final class Parity {
    /** Within this share of the money both options of a strike are traded, so their quotes are fresh. */
    private static final double NEAR_THE_MONEY = 0.15;

    /** So many strikes enter however far they lie, so that a line can outvote a stale one. */
    private static final int LEAST_STRIKES = 8;

    /** A line that misses more than this share of the bands is a poor fit. Sound chains have fewer stale quotes. */
    private static final double POOR_SHARE = 0.1;

    /** No rate gives a listed option a discount outside these, so such a fit is refused. */
    private static final double LEAST_DISCOUNT = 0.05;

    private static final double GREATEST_DISCOUNT = 1.25;

    /** A discount above this is a negative rate, and not a rate of 0 with rounded quotes. */
    private static final double ROUNDED_ONE = 1 + 1e-6;

    /** No market maker's spread is this share of the ask, on the dearer option of a strike. */
    private static final double TOKEN_SPREAD = 0.5;

    /** A spread of this share is a token too, if the band is several times as wide as the narrowest. */
    private static final double WIDE_SPREAD = 0.15;

    private static final double SEVERAL_TIMES = 5;

    /** Bands that leave the discount open by this much do not confirm the fitted one. */
    private static final double OPEN_DISCOUNT = 0.1;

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

    private static final String ONE_UNIT =
            "Strikes, prices and forwards must be in one unit. For prices in coins, in cents"
                    + " or for a whole contract, give readOptionChain the option priceScale; for strikes, strikeScale.";

    private final @Nullable LocalDate quoteDate;
    private final LocalDate expiry;
    private final List<OptionQuote> quotes;
    private final @Nullable Double givenForward;
    private final @Nullable Double givenDiscount;
    private final List<Pair> pairs;

    /** The pairs without a token quote. */
    private final List<Pair> firm;

    private final Fit fit;

    /** Whether the user has said that the options are American. */
    private final boolean american;

    /**
     * @param bands what the quotes allow; null if nothing was fitted, or no line meets the quotes
     * @param assumesDiscount whether the middles gave no usual discount, so that it was chosen from what the bands allow
     */
    private record Fit(ParityLine line, @Nullable ParityBands bands, boolean assumesDiscount) {}

    /**
     * @param series the quotes for the expiry, with at most one call and one put at each strike
     * @param likelyDiscount taken where the quotes leave the discount open, as far as they allow it
     */
    Parity(
            @Nullable LocalDate quoteDate,
            LocalDate expiry,
            List<OptionQuote> series,
            @Nullable Double forward,
            @Nullable Double discount,
            double likelyDiscount,
            boolean american) {
        this.american = american;
        this.quoteDate = quoteDate;
        this.expiry = expiry;
        givenForward = forward;
        givenDiscount = discount;
        quotes = series.stream()
                .sorted(Comparator.comparingDouble(OptionQuote::strike).thenComparing(quote -> !quote.call()))
                .toList();
        pairs = pairs(quotes);
        firm = firm(pairs);
        fit = forward != null && discount != null
                ? new Fit(new ParityLine(forward, discount), null, false)
                : fit(likelyDiscount);
        requireOneUnit(fit.line());
    }

    /** The same quotes, fitted with another guess at the discount. */
    Parity expecting(double likelyDiscount) {
        return new Parity(quoteDate, expiry, quotes, givenForward, givenDiscount, likelyDiscount, american);
    }

    List<Pair> firm() {
        return firm;
    }

    LocalDate expiry() {
        return expiry;
    }

    ParityLine line() {
        return fit.line();
    }

    @Nullable
    ParityBands bands() {
        return fit.bands();
    }

    boolean assumesDiscount() {
        return fit.assumesDiscount();
    }

    /** The market under the fitted line, or under another that the bands allow. */
    Slice slice(ParityLine line) {
        Slice slice = Slice.outOfTheMoney(expiry, line.forward(), line.discount(), quotes);
        return isDoubtful(line) ? slice.inDoubt() : slice;
    }

    private boolean isGiven() {
        return givenForward != null && givenDiscount != null;
    }

    private boolean isDoubtful(ParityLine line) {
        ParityBands bands = fit.bands();
        boolean open = bands != null && bands.discounts().width() > OPEN_DISCOUNT;
        boolean oddDiscount = givenDiscount == null && !usualDiscounts().holds(line.discount());
        return !isGiven() && (firm.isEmpty() || fit.assumesDiscount() || open || oddDiscount || isPoor(misses(line)));
    }

    /** What the user should know of the fitted line, or of another that is used in its place. */
    void report(ParityLine line, Consumer<String> notes) {
        List<String> roots =
                quotes.stream().map(OptionQuote::root).distinct().sorted().toList();
        if (roots.size() > 1) {
            notes.accept(expiry + ": the roots " + Expiries.listed(roots)
                    + " share no contract, and are joined into one series.");
        }
        double[] misses = misses(line);
        ParityBands bands = fit.bands();
        if (isPoor(misses)) {
            notes.accept(
                    expiry + ": put-call parity is a poor fit. The " + (isGiven() ? "given" : "fitted") + " forward "
                            + Text.number(line.forward(), 6) + " and discount " + Text.number(line.discount(), 6)
                            + " miss the quotes at " + misses.length + " of " + pairs.size() + " strikes, by up to "
                            + Text.rough(DoubleStream.of(misses).max().orElseThrow())
                            + (american
                                    ? ". Stale quotes do this, and premiums for early exercise that differ from the tree's."
                                    : ". Stale quotes do this, and so do American options, which need american().")
                            + (isGiven() ? "" : " Give forwards and discounts if you know them."));
        } else if (givenDiscount == null && !fit.assumesDiscount() && line.discount() > ROUNDED_ONE) {
            notes.accept(
                    expiry + ": put-call parity gives the discount " + Text.number(line.discount(), 6)
                            + ", a negative rate. If rates are not negative the fit is poor: give discounts, or say american() if the options are.");
        }
        if (bands != null && fit.assumesDiscount()) {
            notes.accept(expiry + ": the quotes are too wide to fix the discount. Put-call parity allows "
                    + Text.rough(Math.max(bands.discounts().least(), LEAST_DISCOUNT)) + " to "
                    + Text.rough(Math.min(bands.discounts().greatest(), GREATEST_DISCOUNT)) + ", and "
                    + Text.number(line.discount(), 6) + " is taken, with the forward " + Text.number(line.forward(), 6)
                    + ". Give forwards and discounts if you know them.");
        } else if (bands != null && givenForward == null && firm.isEmpty()) {
            notes.accept(expiry + ": the quotes are too wide to fix the forward, and " + Text.number(line.forward(), 6)
                    + " is taken from what put-call parity allows. Give forwards if you know them.");
        }
        noteAbsurdRate(line.discount(), notes);
    }

    /** By how much the line passes outside each band that it does not meet. */
    private double[] misses(ParityLine line) {
        return pairs.stream()
                .mapToDouble(pair -> line.miss(pair) - pair.halfWidth())
                .filter(miss -> miss > ParityBands.ROUNDING * line.forward())
                .toArray();
    }

    private boolean isPoor(double[] misses) {
        return misses.length > POOR_SHARE * pairs.size();
    }

    private Fit fit(double likelyDiscount) {
        int needed = ParityLine.pairsNeeded(givenDiscount);
        if (pairs.size() < needed) {
            throw new BadInputException(expiry + " has a call and a put at " + pairs.size() + " of its strikes, and"
                    + " put-call parity needs " + needed + ". Give forwards and discounts.");
        }
        List<Pair> near = nearTheMoney(firm);
        List<Pair> sound = near.size() < needed ? near : ParityLine.withoutOutliers(near, givenDiscount);
        ParityBands bands = allowed(near, sound);
        if (bands == null) {
            List<Pair> used =
                    sound.size() < needed ? ParityLine.withoutOutliers(nearTheMoney(pairs), givenDiscount) : sound;
            return credible(new Fit(ParityLine.leastSquares(used, givenForward, givenDiscount), null, false));
        }
        Fit within = withinBands(bands, sound, likelyDiscount);
        if (within.assumesDiscount() || sound.size() < needed) {
            return credible(within);
        }
        // Early exercise bends the bands, so a line that is forced through the near ones may miss many others.
        ParityLine free = ParityLine.leastSquares(sound, givenForward, givenDiscount);
        return credible(misses(free).length < misses(within.line()).length ? new Fit(free, bands, false) : within);
    }

    /** The line of least squares, moved into the bands. The likely discount replaces one that is absurd, if they allow it. */
    private Fit withinBands(ParityBands bands, List<Pair> sound, double likelyDiscount) {
        double likely = bands.discounts().nearest(likelyDiscount);
        double discount = likely;
        boolean assumed = givenDiscount == null;
        if (assumed && sound.size() >= ParityLine.pairsNeeded(null)) {
            double fitted = bands.discounts()
                    .nearest(ParityLine.leastSquares(sound, givenForward, null).discount());
            assumed = !usualDiscounts().holds(fitted) && usualDiscounts().holds(likely);
            discount = assumed ? likely : fitted;
        }
        Range forwards = bands.forwards(discount);
        double forward = sound.isEmpty()
                ? forwards.at(0.5)
                : forwards.nearest(
                        ParityLine.leastSquares(sound, givenForward, discount).forward());
        return new Fit(new ParityLine(forward, discount), bands, assumed);
    }

    /** What most of the bands allow. Token quotes are often stale as well, so they count only where firm ones are few. */
    private @Nullable ParityBands allowed(List<Pair> near, List<Pair> sound) {
        List<Pair> tokens = near.size() >= LEAST_STRIKES
                ? List.of()
                : pairs.stream().filter(pair -> !firm.contains(pair)).toList();
        List<List<Pair>> attempts = List.of(
                Stream.concat(near.stream(), tokens.stream()).toList(),
                Stream.concat(sound.stream(), tokens.stream()).toList(),
                sound);
        return attempts.stream()
                .flatMap(attempt -> Stream.ofNullable(ParityBands.of(attempt, givenForward, givenDiscount)))
                .findFirst()
                .orElse(null);
    }

    private Fit credible(Fit found) {
        ParityLine line = found.line();
        boolean credible =
                givenDiscount != null || (line.discount() > LEAST_DISCOUNT && line.discount() < GREATEST_DISCOUNT);
        if (!credible || !(line.forward() > 0)) {
            throw new BadInputException(expiry + ": put-call parity gives the forward " + Text.number(line.forward(), 6)
                    + " and the discount " + Text.number(line.discount(), 6) + ", which cannot be right. " + ONE_UNIT
                    + " If only the quotes are stale, give forwards and discounts.");
        }
        return found;
    }

    private void requireOneUnit(ParityLine line) {
        if (firm.size() < 2 ? breaksIntrinsicValues(quotes, line) : missesGrossly(firm, line)) {
            throw new BadInputException(expiry + ": the quotes are nowhere near put-call parity with the forward "
                    + Text.number(line.forward(), 6) + " and the discount " + Text.number(line.discount(), 6) + ". "
                    + ONE_UNIT);
        }
    }

    /** Early exercise and stale quotes bend the line. Only a wrong unit changes its slope, or its level, by a factor. */
    private static boolean missesGrossly(List<Pair> pairs, ParityLine line) {
        double miss = median(pairs.stream().mapToDouble(pair -> line.miss(pair) - pair.halfWidth()));
        double size =
                line.discount() * median(pairs.stream().mapToDouble(pair -> Math.abs(line.forward() - pair.strike())));
        if (miss <= GROSS_SHARE * size) {
            return false;
        }
        double slope = ParityLine.repeatedMedianSlope(nearTheMoney(pairs)) / line.discount();
        return slope < 1 / GROSS_FACTOR
                || slope > GROSS_FACTOR
                || miss > line.discount() * line.forward() / GROSS_FACTOR;
    }

    /** Without pairs, the options in the money show the unit: each is worth its intrinsic value, and less than forward and strike. */
    private static boolean breaksIntrinsicValues(List<OptionQuote> quotes, ParityLine line) {
        List<OptionQuote> inTheMoney = quotes.stream()
                .filter(quote -> quote.payoff(line.forward()) > 0)
                .toList();
        long broken = inTheMoney.stream()
                .filter(quote -> GROSS_FACTOR * quote.ask() < line.discount() * quote.payoff(line.forward())
                        || quote.bid() > GROSS_FACTOR * Math.max(line.forward(), quote.strike()))
                .count();
        return broken > 1 && 2 * broken > inTheMoney.size();
    }

    private double years() {
        return quoteDate == null
                ? LONGEST_USUAL_YEARS
                : Math.max(1, ChronoUnit.DAYS.between(quoteDate, expiry)) / TermStructure.DAYS_A_YEAR;
    }

    /** The discounts of the usual rates. */
    Range usualDiscounts() {
        return new Range(
                Math.exp(-HIGHEST_RATE * years() - DISCOUNT_NOISE), Math.exp(-LOWEST_RATE * years() + DISCOUNT_NOISE));
    }

    private void noteAbsurdRate(double discount, Consumer<String> notes) {
        double years = years();
        double interest = -Math.log(discount);
        if (!usualDiscounts().holds(discount)) {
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
                pairs.add(new Pair(call, put));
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

    private static List<Pair> firm(List<Pair> pairs) {
        double narrowest = pairs.stream().mapToDouble(Pair::halfWidth).min().orElse(0);
        return pairs.stream().filter(pair -> !isToken(pair, narrowest)).toList();
    }

    /** The cheaper option of a strike often has no bid at all, so only the dearer one is judged. */
    private static boolean isToken(Pair pair, double narrowest) {
        OptionQuote dearer = pair.call().ask() > pair.put().ask() ? pair.call() : pair.put();
        double spread = (dearer.ask() - dearer.bid()) / dearer.ask();
        return spread > TOKEN_SPREAD || (spread > WIDE_SPREAD && pair.halfWidth() > SEVERAL_TIMES * narrowest);
    }
}
