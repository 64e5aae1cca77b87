package otgis.pricing.bounds;

import java.util.List;
import java.util.stream.DoubleStream;
import otgis.pricing.grid.Grids;
import otgis.pricing.hedge.Exposure;
import otgis.pricing.market.TermStructure;
import otgis.pricing.trade.Instrument;
import otgis.pricing.trade.Parts;
import otgis.pricing.trade.Returns;
import otgis.pricing.trade.Trade;

/** Gives a grid the low prices that a book needs if it holds a variance swap. */
final class LowPrices {
    /** Up to so many times the variance at the money, ordinary prices can meet the quote of a variance swap. */
    private static final double USUAL_VARIANCES = 3;

    private LowPrices() {}

    /** @param whole the exposure of all the book's trades */
    static double[] addedTo(double[] grid, Book book, Exposure whole) {
        TermStructure market = whole.prices().market();
        Returns returns = whole.shape().returns();
        if (returns == null || !returns.gainsNearZero()) {
            return grid;
        }
        if (!Grids.hasManyDates(market)) {
            return Grids.withFalls(grid, market, returns);
        }
        // Over many dates each point is dear, so prices that fall by orders of magnitude are kept for the books that
        // need them.
        double[] finer = Grids.finerBelow(grid, whole.isDear());
        double variance = DoubleStream.of(market.stepVariances()).sum();
        boolean needsFalls =
                swaps(book.trade()) > 0 || book.instruments().stream().anyMatch(quoted -> isHigh(quoted, variance));
        return needsFalls ? Grids.withFalls(finer, market, returns) : finer;
    }

    /** Whether an instrument holds variance swaps at a price that it may take such falls to meet. */
    private static boolean isHigh(Instrument quoted, double variance) {
        double held = swaps(quoted.trade());
        double price = Math.max(Math.abs(quoted.bid()), Math.abs(quoted.ask()));
        return held > 0 && price > USUAL_VARIANCES * variance * held;
    }

    /** How many variance swaps a trade holds, long or short. */
    private static double swaps(Trade trade) {
        Parts parts = Parts.of(trade);
        List<Parts.Steps> sums = parts == null ? List.of() : parts.stepsFrom(0);
        return sums.stream()
                .filter(sum -> sum.returns().gainsNearZero())
                .mapToDouble(sum -> Math.abs(sum.weight()))
                .sum();
    }
}
