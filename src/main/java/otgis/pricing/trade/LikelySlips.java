package otgis.pricing.trade;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import otgis.numeric.Text;

/** Finds terms of a trade that have a meaning, but seldom the one that their author had in mind. Each gets a note. */
final class LikelySlips {
    /** A price that differs from today's by this factor is more often a share of it, or in another unit, than meant. */
    private static final double FAR = 10;

    private final TradeName name;
    private final double spot;
    private final List<Corridor> explained;
    private final Set<Double> farPrices = new LinkedHashSet<>();
    private final Set<Double> passedLevels = new LinkedHashSet<>();
    private final List<String> notes = new ArrayList<>();

    private LikelySlips(TradeName name, double spot, List<Corridor> explained) {
        this.name = name;
        this.spot = spot;
        this.explained = explained;
    }

    /**
     * The notes on a trade.
     *
     * @param spot today's price, or NaN
     * @param explained barriers that already have a note
     */
    static List<String> in(Contract contract, double spot, List<Corridor> explained) {
        LikelySlips slips = new LikelySlips(contract.name(), spot, explained);
        contract.legs().forEach(slips::read);
        slips.notePrices();
        return slips.notes;
    }

    private void read(Leg leg) {
        leg.fixings().forEach(this::readPrice);
        readBarrier(leg.barriers().knockOut());
        leg.barriers().knockIns().forEach(this::readBarrier);
        Claim claim = leg.claim();
        readTerms(claim.prices());
        if (claim instanceof Claim.Bermudan right) {
            right.legs().forEach(this::read);
        } else if (claim instanceof Claim.Autocallable note) {
            readAutocallable(note, leg);
        } else if (claim instanceof Claim.ForwardStart start && start.multiple() > FAR) {
            notes.add("In " + name + " the strike is " + Text.number(start.multiple())
                    + " times the first price. At the money it is forwardStart(1).");
        }
    }

    /** A strike or a level of 0 is the usual way to say that there is none. */
    private void readTerms(List<Double> prices) {
        prices.stream().filter(price -> price != 0).forEach(this::readPrice);
    }

    private void readPrice(double price) {
        if (price > FAR * spot || price < spot / FAR) {
            farPrices.add(price);
        }
    }

    /** A level on today's price is left alone, since triggers are commonly set there. */
    private void readBarrier(Corridor corridor) {
        readTerms(corridor.levels());
        if (spot < corridor.below() && explained.stream().noneMatch(other -> other.below() == corridor.below())) {
            passedLevels.add(corridor.below());
        }
        if (spot > corridor.above() && explained.stream().noneMatch(other -> other.above() == corridor.above())) {
            passedLevels.add(corridor.above());
        }
    }

    private void readAutocallable(Claim.Autocallable note, Leg leg) {
        if (note.coupon() >= 1) {
            notes.add("In " + name + " each coupon is " + Text.number(100 * note.coupon())
                    + "% of the notional. A coupon of 2% is 0.02.");
        }
        if (note.protection() > note.trigger()) {
            notes.add(
                    "In " + name + " the protection lies above the trigger. The order is trigger, coupon, protection.");
        }
        if (leg.fixings().stream().anyMatch(price -> price >= note.trigger())) {
            notes.add("The fixings of " + name
                    + " have called it. Each counts as a date, so a note that starts today takes none.");
        }
    }

    private void notePrices() {
        String today = "Today's price is " + Text.number(spot, 6);
        if (!farPrices.isEmpty()) {
            notes.add(today + ", far from the " + listed(farPrices) + " in " + name
                    + ". Strikes, levels and fixings are prices, not shares of today's.");
        }
        passedLevels.removeAll(farPrices);
        if (!passedLevels.isEmpty()) {
            notes.add(today + ", already beyond the barrier at " + listed(passedLevels) + " in " + name
                    + ". Today does not count, unless it is a fixing, as in after(spot).");
        }
    }

    private static String listed(Set<Double> prices) {
        return Text.list(prices.stream().map(Text::number).toList());
    }
}
