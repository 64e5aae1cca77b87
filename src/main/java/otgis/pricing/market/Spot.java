package otgis.pricing.market;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.Text;

/** Today's price of the underlying: what the forwards imply, and whether a stated one agrees with them. */
final class Spot {
    /** The forwards' growth is measured over at least this share of the time that it is carried back over. */
    private static final double LEAST_SPAN = 0.25;

    /** A price that was taken some hours from the quotes, or before a dividend, can differ from theirs by this share. */
    private static final double USUAL_GAP = 0.02;

    /** Income and the cost of borrowing may add this share for each year up to the first expiry. */
    private static final double USUAL_GAP_A_YEAR = 0.04;

    /** A price that is off by this factor is in another unit, or of another underlying. */
    private static final double GROSS_FACTOR = 2;

    private Spot() {}

    /** What the first forward implies; NaN for a market without dates. */
    static double implied(List<Slice> slices, @Nullable LocalDate today) {
        List<Slice> quoted =
                slices.stream().filter(slice -> !slice.quotes().isEmpty()).toList();
        List<Slice> known = quoted.isEmpty() ? slices : quoted;
        if (known.isEmpty()) {
            return Double.NaN;
        }
        Slice first = known.get(0);
        Slice last = known.get(known.size() - 1);
        if (today == null) {
            return first.forward() * first.discount();
        }
        return carriedBack(
                new ParityLine(first.forward(), first.discount()),
                TermStructure.years(today, first.expiry()),
                last.forward(),
                TermStructure.years(today, last.expiry()));
    }

    /**
     * The first forward, carried back to today at the rate at which the forwards grow from it to the last. If those two are too
     * near to show a rate, the underlying is taken to pay nothing, so that its forward grows with the interest.
     */
    static double carriedBack(ParityLine first, double firstYears, double lastForward, double lastYears) {
        double span = lastYears - firstYears;
        return span > LEAST_SPAN * firstYears
                ? first.forward() * Math.pow(first.forward() / lastForward, firstYears / span)
                : first.forward() * first.discount();
    }

    /**
     * The user's spot, or else the chain's, held against the forwards. A chain's that cannot be right is passed over, since the
     * user did not ask for it.
     *
     * @param market one whose spot is what its forwards imply
     * @return null if there is none to use
     */
    static @Nullable Double checked(
            @Nullable Double given, @Nullable Double ofChain, TermStructure market, Consumer<String> notes) {
        Double stated = given != null ? given : ofChain;
        if (stated == null) {
            return null;
        }
        Slice first = market.slices().get(0);
        LocalDate today = market.today();
        double years = today == null ? 1 : TermStructure.years(today, first.expiry());
        double gap = Math.abs(Math.log(stated / market.spot())) - USUAL_GAP_A_YEAR * years;
        String shown = Text.number(stated, 6);
        String subject = given != null ? "spot " + shown : "price of the underlying in the chain, " + shown + ",";
        String conflict = subject + " is far from the " + Text.number(market.spot(), 6) + " that the forward "
                + Text.number(first.forward(), 6) + " of " + first.expiry() + " implies.";
        if (gap > Math.log(GROSS_FACTOR) && given != null) {
            throw new BadInputException("the " + conflict + " It must be in the unit of the strikes.");
        }
        if (gap > Math.log(GROSS_FACTOR)) {
            notes.accept("The " + conflict + " It is passed over; give spot if you know it.");
            return null;
        }
        if (gap > USUAL_GAP) {
            notes.accept("The " + conflict + " It is used all the same. If it is of another time than the quotes, give"
                    + (given != null ? " another" : "") + " spot.");
        }
        return stated;
    }
}
