package otgis.pricing.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import otgis.numeric.Indices;
import otgis.pricing.OptionQuote;
import otgis.pricing.PriceBounds.Widening;
import otgis.pricing.grid.Repair;
import otgis.pricing.internal.CallSurface;
import otgis.pricing.market.Slice;
import otgis.pricing.market.TermStructure;

/** Widens quotes that are free of arbitrage, but ask for a sharper law than one that is even within each cell. */
final class CellRepair {
    /** A price within this share of the forward of its band's end counts as on it. */
    private static final double NOISE = 1e-10;
    /** Once some band must be widened, each gets this share of the forward as room, so that finite multipliers meet all. */
    private static final double MARGIN = 1e-6;
    /** Very noisy quotes leave only a law of spikes, and may need this much room before the calibration can find it. */
    private static final double WIDE_MARGIN = 3e-5;
    /** The widening counts as the least if it is within this share of the forward of it. */
    private static final double GREATEST_GAP = 1e-5;

    private final Cells cells;
    /** The cells that may have mass, rising. */
    private final int[] used;

    private final TermStructure market;
    private final CallSurface surface;
    /** Today's price of each quote under the martingale on the cells that misses them least; none if that was not found. */
    private final Map<OptionQuote, Double> prices = new HashMap<>();

    CellRepair(TermStructure market, Cells cells, Runnable checkpoint) {
        this.market = market;
        this.cells = cells;
        List<Slice> slices = market.slices();
        DoubleSummaryStatistics strikes = Cells.strikes(slices);
        int from = cells.holding(Math.min(strikes.getMin(), 1)) - 1;
        int to = cells.holding(Math.max(strikes.getMax(), 1)) + 1;
        int top = cells.holding(cells.topOfQuotes);
        // Beyond the strikes only a tail's mass and mean count, and its many slight cells would cost digits.
        used = Indices.where(cells.middles.length, cell -> cell == 0 || (cell >= from && cell <= to) || cell == top);
        surface = new CallSurface(Indices.pick(cells.middles, used), slices.size());
        for (int t = 0; t < slices.size(); t++) {
            ask(t, slices.get(t));
        }
        if (surface.solve(checkpoint) <= GREATEST_GAP) {
            for (int t = 0; t < slices.size(); t++) {
                readPrices(t, slices.get(t));
            }
        }
    }

    /** The market after the least total widening that lets a martingale on the cells meet every quote. */
    TermStructure least() {
        return reaching(-NOISE).isEmpty() ? market : Repair.forTheGrid(market, reaching(MARGIN));
    }

    /** The same with more room inside each band. */
    TermStructure roomy() {
        return Repair.forTheGrid(market, reaching(WIDE_MARGIN));
    }

    private void ask(int date, Slice slice) {
        double priceOfMiss = slice.discount() * slice.forward() / market.last().forward();
        for (OptionQuote quote : slice.quotes()) {
            double strike = slice.moneyness(quote);
            int cell = cells.holding(strike);
            int point = Arrays.binarySearch(used, cell);
            double convexity = cells.convexity(cell, strike);
            surface.limit(date, strike, point, convexity, -1, slice.asCall(quote, quote.ask()), priceOfMiss);
            if (quote.bid() > 0) {
                surface.limit(date, strike, point, convexity, 1, slice.asCall(quote, quote.bid()), priceOfMiss);
            }
        }
    }

    private void readPrices(int date, Slice slice) {
        double[] strikes = slice.quotes().stream().mapToDouble(slice::moneyness).toArray();
        double[] calls = cells.calls(masses(date), strikes);
        for (int k = 0; k < calls.length; k++) {
            OptionQuote quote = slice.quotes().get(k);
            prices.put(quote, (calls[k] - slice.asCall(quote, 0)) * slice.discount() * slice.forward());
        }
    }

    /** The changes after which each band reaches this share of the forward beyond its price, on both sides. */
    private List<Widening> reaching(double room) {
        List<Widening> changes = new ArrayList<>();
        for (Slice slice : market.slices()) {
            for (OptionQuote quote : slice.quotes()) {
                double price = prices.getOrDefault(quote, (quote.bid() + quote.ask()) / 2);
                double bid = Math.min(quote.bid(), Math.max(price - room * slice.forward(), 0));
                double ask = Math.max(quote.ask(), price + room * slice.forward());
                if (bid < quote.bid() || ask > quote.ask()) {
                    changes.add(new Widening(quote, bid, ask));
                }
            }
        }
        return changes;
    }

    /** A point's mass is the rise there in the slope of the call prices. */
    private double[] masses(int date) {
        double[] points = Indices.pick(cells.middles, used);
        double[] masses = new double[points.length];
        double before = -1;
        for (int j = 0; j + 1 < points.length; j++) {
            double slope =
                    (surface.call(date, points[j + 1]) - surface.call(date, points[j])) / (points[j + 1] - points[j]);
            masses[j] = slope - before;
            before = slope;
        }
        masses[points.length - 1] = -before;
        return Indices.place(masses, used, cells.middles.length, 0);
    }
}
