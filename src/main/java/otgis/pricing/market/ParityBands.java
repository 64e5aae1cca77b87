package otgis.pricing.market;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import otgis.pricing.OptionQuote;

/**
 * The forwards and discounts at which put-call parity passes through the quoted band of call less put at every one of some
 * strikes. There is at least one such pair.
 */
final class ParityBands {
    /** Rounding, as a share of the strike or of a discount. */
    static final double ROUNDING = 1e-9;

    /** A call and a put of one strike. Call less put can be sold at {@code low} and bought at {@code high}. */
    record Pair(OptionQuote call, OptionQuote put) {
        double strike() {
            return call.strike();
        }

        double low() {
            return call.bid() - put.ask();
        }

        double high() {
            return call.ask() - put.bid();
        }

        double middle() {
            return (low() + high()) / 2;
        }

        double halfWidth() {
            return (high() - low()) / 2;
        }
    }

    /** The numbers from one end to the other. */
    record Range(double least, double greatest) {
        double nearest(double value) {
            return Math.max(least, Math.min(greatest, value));
        }

        double at(double share) {
            return least + share * width();
        }

        double width() {
            return greatest - least;
        }

        boolean holds(double value) {
            return value >= least && value <= greatest;
        }
    }

    private record Band(double strike, double low, double high) {}

    private final List<Band> bands;
    private final Range discounts;
    private final @Nullable Double forward;

    private ParityBands(List<Band> bands, Range discounts, @Nullable Double forward) {
        this.bands = bands;
        this.discounts = discounts;
        this.forward = forward;
    }

    /** Null if there are no pairs, or no line meets them all with the forward and discount that are given. */
    static @Nullable ParityBands of(List<Pair> pairs, @Nullable Double forward, @Nullable Double discount) {
        List<Band> bands = new ArrayList<>();
        pairs.forEach(pair -> bands.add(new Band(pair.strike(), pair.low(), pair.high())));
        if (forward != null) {
            bands.add(new Band(forward, 0, 0));
        }
        // The discount is the line's slope, so any two bands bound it.
        double least = discount != null ? discount : ROUNDING;
        double greatest = discount != null ? discount : Double.POSITIVE_INFINITY;
        for (Band left : bands) {
            for (Band right : bands) {
                double distance = right.strike() - left.strike();
                if (distance > 0) {
                    least = Math.max(least, (left.low() - right.high()) / distance);
                    greatest = Math.min(greatest, (left.high() - right.low()) / distance);
                } else if (distance == 0 && left.low() > right.high()) {
                    return null;
                }
            }
        }
        if (pairs.isEmpty() || least > greatest + ROUNDING) {
            return null;
        }
        Range discounts =
                discount != null ? new Range(discount, discount) : new Range(least, Math.max(least, greatest));
        return new ParityBands(bands, discounts, forward);
    }

    Range discounts() {
        return discounts;
    }

    /** The forwards that go with one of the discounts. */
    Range forwards(double discount) {
        if (forward != null) {
            return new Range(forward, forward);
        }
        double least = 0;
        double greatest = Double.POSITIVE_INFINITY;
        for (Band band : bands) {
            least = Math.max(least, band.strike() + band.low() / discount);
            greatest = Math.min(greatest, band.strike() + band.high() / discount);
        }
        return new Range(least, Math.max(least, greatest));
    }
}
