package otgis.pricing.bounds;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Text;
import otgis.pricing.Hedge;
import otgis.pricing.grid.GridMarket;
import otgis.pricing.grid.Grids;
import otgis.pricing.hedge.CashHedge;
import otgis.pricing.hedge.Exposure;
import otgis.pricing.hedge.SafeHedge;
import otgis.pricing.internal.Solving;
import otgis.pricing.market.TermStructure;

/** For each side, the price that a law attains and the cheapest safe hedge so far. */
final class Bracket {
    /** The share of the width to which each side's two figures should agree: for two dates or few states, and otherwise. */
    private static final double CLOSE = 0.01;

    private static final double FAIRLY_CLOSE = 0.05;

    /** A range under this share of the payoff's size is one price. */
    private static final double NO_WIDTH = 1e-7;

    /**
     * Over many dates, a hedge of a running statistic beside a sum of returns takes longer than all the solves, and loses up to half of
     * the range. It is sought only if the instruments take this share of the range off a model's price.
     */
    private static final double LEAST_DEAR_GAIN = 0.4;

    /**
     * A safe hedge, before it is listed and checked.
     *
     * @param quantities of the instruments that it holds
     * @param rest the hedge of what they leave
     */
    private record Draft(double[] quantities, SafeHedge rest, double price) {}

    private final Book book;
    private final Exposure whole;
    private final Function<double[], Exposure> exposures;
    private final List<Bound> withoutInstruments;
    private final double aim;
    private final @Nullable Draft[] drafts = new Draft[2];
    private final double[] attained = new double[2];
    private double scale;

    /**
     * @param whole the exposure of all the book's trades
     * @param exposures that of what some quantities of the instruments leave
     * @param withoutInstruments the two bounds to beat, if the book has instruments; else none
     */
    Bracket(Book book, Exposure whole, Function<double[], Exposure> exposures, List<Bound> withoutInstruments) {
        this.book = book;
        this.whole = whole;
        this.exposures = exposures;
        this.withoutInstruments = withoutInstruments;
        this.aim = whole.prices().market().slices().size() <= 2 || whole.shape().fewStates() ? CLOSE : FAIRLY_CLOSE;
    }

    /** Takes in the two sides' solves on a grid. */
    void narrow(GridMarket market, List<? extends Extreme<?>> extremes, Solving solving) {
        scale = Math.max(extremes.get(0).scale(), extremes.get(1).scale());
        double width = Math.max(
                Math.abs(extremes.get(1).law().getCost() - extremes.get(0).law().getCost()), NO_WIDTH * scale);
        Side.both(!whole.isSearched(), solving, (side, own) -> {
            Extreme<?> extreme = extremes.get(side.number());
            attained[side.number()] = extreme.attained();
            if (withoutInstruments.isEmpty() || isWorthAHedge(extreme, side, own)) {
                double[] quantities = extreme.quantities();
                SafeHedge rest = new Completion(
                                exposures.apply(quantities),
                                side,
                                extreme.restCost(),
                                width,
                                aim * width,
                                scale,
                                own::checkpoint)
                        .of(extreme.rest(), market);
                keepIfCheaper(side, new Draft(quantities, rest, rest.price() + book.outlay(quantities, side)));
            }
            return side;
        });
    }

    /** Whether a hedge with the instruments may beat the one without. It notes where that is too unlikely to try. */
    private boolean isWorthAHedge(Extreme<?> extreme, Side side, Solving solving) {
        if (!extreme.holdsInstruments()) {
            return false;
        }
        Exposure rest = exposures.apply(extreme.quantities());
        boolean dear = rest.isDear()
                && rest.shape().returns() != null
                && Grids.hasManyDates(whole.prices().market());
        double width =
                withoutInstruments.get(1).value() - withoutInstruments.get(0).value();
        double gain = side.beyond(withoutInstruments.get(side.number()).attained(), extreme.attained());
        if (dear && gain <= LEAST_DEAR_GAIN * width) {
            solving.note("The " + (side == Side.UPPER ? "super" : "sub") + "-hedge holds no instrument. With a running"
                    + " statistic and a sum of returns over so many dates, its grid would lose more than an instrument"
                    + " gains. Fewer expiries allow a finer grid.");
            return false;
        }
        return true;
    }

    boolean isClose() {
        return gap(price(Side.LOWER), price(Side.UPPER)) <= aim;
    }

    /** Whether the sub-hedge sells for more than the super-hedge costs, which only quotes in conflict allow. */
    boolean isCrossed() {
        return price(Side.LOWER) - price(Side.UPPER) > NO_WIDTH * scale;
    }

    /**
     * The two bounds, with their finished hedges. It notes what they rest on.
     *
     * @param leavesOutExpiries whether the user's market has further expiries, whose quotes the laws need not meet
     */
    List<Bound> bounds(
            GridMarket market, List<? extends Extreme<?>> extremes, boolean leavesOutExpiries, Solving solving) {
        List<Hedge> safe = Side.both(!whole.isSearched(), solving, (side, own) -> finished(side, market.grid()));
        double lower = safe.get(0).price();
        double upper = safe.get(1).price();
        noteReach(safe, solving);
        boolean meetsOptions = noteQuotes(market, solving) && !leavesOutExpiries;
        boolean meetsInstruments = Conflicts.noteMissed(extremes, solving);
        if (solving.epsilon() == 0 && gap(lower, upper) > aim) {
            solving.note("A hedge's price differs from the bound that a model attains by "
                    + Text.rough(100 * gap(lower, upper)) + "% of the range. The hedges' prices are safe"
                    + (meetsOptions && meetsInstruments ? ", and each true bound lies between the two." : "."));
        }
        List<Bound> bounds = new ArrayList<>();
        for (int k = 0; k < 2; k++) {
            // Only the solve's tolerance, or a quote that the law need not meet, can take it beyond a hedge.
            double inside = Math.max(lower, Math.min(attained[k], upper));
            bounds.add(new Bound(
                    extremes.get(k).law(),
                    safe.get(k),
                    solving.epsilon() > 0 ? inside : safe.get(k).price(),
                    inside));
        }
        return bounds;
    }

    private void keepIfCheaper(Side side, Draft found) {
        boolean first = drafts[side.number()] == null && withoutInstruments.isEmpty();
        if (first || side.beyond(found.price, price(side)) < 0) {
            drafts[side.number()] = found;
        }
    }

    private double price(Side side) {
        Draft draft = drafts[side.number()];
        return draft == null ? withoutInstruments.get(side.number()).hedge().price() : draft.price;
    }

    /** Checking a draft may raise its cash, so it is held against the hedge without instruments once more. */
    private Hedge finished(Side side, double[] grid) {
        Draft draft = drafts[side.number()];
        Hedge known = withoutInstruments.isEmpty()
                ? null
                : withoutInstruments.get(side.number()).hedge();
        if (draft == null) {
            return Objects.requireNonNull(known);
        }
        Hedge rest = CashHedge.orCheaper(draft.rest.hedge(grid), exposures.apply(draft.quantities));
        Hedge hedge = book.completed(rest, draft.quantities);
        return known == null || side.beyond(hedge.price(), known.price()) < 0 ? hedge : known;
    }

    /** An instrument's levels may take the prices further than those on which a hedge without it holds. */
    private void noteReach(List<Hedge> safe, Solving solving) {
        double reach = safe.stream()
                .map(Hedge::first)
                .mapToDouble(leg -> leg.prices().get(leg.prices().size() - 1) / leg.forward())
                .min()
                .orElseThrow();
        String proof = whole.isSearched()
                ? ", as far as a search of the payoff's function shows: they are searched, and not proved."
                : ".";
        solving.note("The hedges hold for all prices from 0 to " + Text.rough(reach) + " times the forward" + proof);
    }

    /** Notes how a grid's quotes differ from the market's, and tells whether they are the same. */
    private boolean noteQuotes(GridMarket market, Solving solving) {
        TermStructure quoted = whole.prices().market();
        int all = quoted.quotes().size();
        int used = market.market().quotes().size();
        if (used < all) {
            solving.note("Of " + all + " quotes, the " + used
                    + " nearest to the grid's points are used. The others could only narrow"
                    + " the bounds, and the attained prices need not meet them.");
        }
        boolean widened = !market.market().widenings().equals(quoted.widenings());
        if (widened) {
            solving.note(
                    "The attained prices rest on the quotes as they were widened for the grid. The hedges do not.");
        }
        return used == all && !widened;
    }

    /** The greater distance between a hedge's price and the attained one, as a share of the safe range. */
    private double gap(double lower, double upper) {
        double distance = Math.max(attained[0] - lower, upper - attained[1]);
        return distance <= NO_WIDTH * scale ? 0 : distance / (upper - lower);
    }
}
