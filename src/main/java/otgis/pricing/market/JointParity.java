package otgis.pricing.market;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Text;
import otgis.pricing.market.ParityBands.Range;

/**
 * Settles the forwards and discounts of several expiries together. An expiry whose quotes leave its discount open takes the
 * rate of another. And where the fitted lines alone make an arbitrage, other lines within the same bands are looked for: the
 * quotes speak for those just as well.
 */
final class JointParity {
    /** The values tried on each side of a discount, and of a forward, in one round. */
    private static final int STEPS = 3;

    /** The search looks this many times, each time around the best line so far and three times as closely. */
    private static final int ROUNDS = 4;

    /** Moving one expiry may call for moving its neighbour, so all are gone through again. */
    private static final int PASSES = 3;

    private final List<Parity> fits;
    private final List<ParityLine> lines = new ArrayList<>();
    private final List<Slice> slices = new ArrayList<>();

    private JointParity(List<Parity> fits) {
        this.fits = fits;
        for (Parity fit : fits) {
            lines.add(fit.line());
            slices.add(fit.slice(fit.line()));
        }
    }

    /** @param separate each expiry's own fit, in the order of their dates */
    static List<Slice> slices(List<Parity> separate, @Nullable LocalDate today, Consumer<String> notes) {
        List<Parity> fits = separate.stream()
                .map(fit -> withKnownRate(fit, separate, today))
                .toList();
        JointParity moved = new JointParity(fits);
        JointParity settled = moved.removeArbitrage() ? moved : new JointParity(fits);
        for (int t = 0; t < fits.size(); t++) {
            settled.report(t, notes);
        }
        return settled.slices;
    }

    /** The last expiry with a usual discount of its own lends its rate, since the spreads blur that one least. */
    private static Parity withKnownRate(Parity fit, List<Parity> all, @Nullable LocalDate today) {
        if (!fit.assumesDiscount() || today == null) {
            return fit;
        }
        return all.stream()
                .filter(other -> !other.assumesDiscount() && other.expiry().isAfter(today))
                .filter(other -> other.usualDiscounts().holds(other.line().discount()))
                .max(Comparator.comparing(Parity::expiry))
                .map(other -> fit.expecting(Math.pow(
                        other.line().discount(),
                        TermStructure.years(today, fit.expiry()) / TermStructure.years(today, other.expiry()))))
                .orElse(fit);
    }

    private void report(int t, Consumer<String> notes) {
        Parity fit = fits.get(t);
        ParityLine line = lines.get(t);
        fit.report(line, notes);
        if (!line.equals(fit.line())) {
            notes.accept(fit.expiry() + ": the first fit of put-call parity, with " + describe(fit.line())
                    + ", conflicts with other quotes. Taken instead, within the same bids and asks: " + describe(line)
                    + ". Give forwards and discounts if you know them.");
        }
    }

    private static String describe(ParityLine line) {
        return "the forward " + Text.number(line.forward(), 6) + " and the discount " + Text.number(line.discount(), 6);
    }

    /** Moves the lines, and says whether that has left no arbitrage. */
    private boolean removeArbitrage() {
        if (fits.stream().allMatch(fit -> fit.bands() == null)) {
            return false;
        }
        Arbitrage arbitrage = arbitrage(slices);
        for (int pass = 0; pass < PASSES && arbitrage.exists() && !arbitrage.existsAtAnyForward(); pass++) {
            // The doubtful lines move first, since the others may then stay as they are.
            for (boolean doubtful : List.of(true, false)) {
                for (int t = 0; t < fits.size(); t++) {
                    if (slices.get(t).doubtful() == doubtful) {
                        move(t);
                    }
                }
            }
            arbitrage = arbitrage(slices);
        }
        return !arbitrage.exists();
    }

    /** Moves one line to where the trades with its neighbours gain least, and among such places to the nearest. */
    private void move(int t) {
        ParityBands bands = fits.get(t).bands();
        if (bands == null) {
            return;
        }
        double leastGain = gainAround(t, slices.get(t));
        double reach = 1;
        for (int round = 0; round < ROUNDS && leastGain > 0; round++) {
            for (ParityLine line : candidates(lines.get(t), bands, fits.get(t).usualDiscounts(), reach)) {
                Slice slice = fits.get(t).slice(line);
                double gain = slice.quotes().isEmpty() ? Double.POSITIVE_INFINITY : gainAround(t, slice);
                if (gain < leastGain) {
                    leastGain = gain;
                    lines.set(t, line);
                    slices.set(t, slice);
                }
            }
            reach /= STEPS;
        }
    }

    /** Lines within the bands and the usual rates, up to a share of their width away. Other forwards come before other discounts. */
    private static List<ParityLine> candidates(ParityLine centre, ParityBands bands, Range usual, double reach) {
        Range allowed = bands.discounts();
        Range discounts = new Range(allowed.nearest(usual.least()), allowed.nearest(usual.greatest()));
        List<ParityLine> candidates = new ArrayList<>();
        for (double discount : around(centre.discount(), discounts, reach)) {
            for (double forward : around(centre.forward(), bands.forwards(discount), reach)) {
                candidates.add(new ParityLine(forward, discount));
            }
        }
        return candidates;
    }

    /** Values of the range, the nearest first. */
    private static List<Double> around(double centre, Range range, double reach) {
        List<Double> values = new ArrayList<>();
        for (int step = 0; step <= STEPS; step++) {
            double distance = reach * range.width() * step / STEPS;
            values.add(range.nearest(centre + distance));
            values.add(range.nearest(centre - distance));
        }
        return values.stream().distinct().toList();
    }

    private double gainAround(int t, Slice slice) {
        int first = Math.max(t - 1, 0);
        List<Slice> neighbours = new ArrayList<>(slices.subList(first, Math.min(t + 2, slices.size())));
        neighbours.set(t - first, slice);
        return arbitrage(neighbours).totalGain();
    }

    private static Arbitrage arbitrage(List<Slice> slices) {
        return new Arbitrage(slices, Double.POSITIVE_INFINITY);
    }
}
