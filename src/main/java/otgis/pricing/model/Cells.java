package otgis.pricing.model;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import otgis.pricing.OptionQuote;
import otgis.pricing.grid.Grids;
import otgis.pricing.market.Slice;
import otgis.pricing.market.TermStructure;

/**
 * The default grid of a model: intervals of price over forward, which all dates share. The model moves from cell to cell as a
 * martingale of their middles, and within a cell every price is as likely as any other.
 */
final class Cells {
    /** A step of the calibration takes time in proportion to the cube of this. */
    static final int COUNT = 240;

    /** The lowest cell runs from 0 to this or less, so that it can stand for a default where the quotes ask for one. */
    private static final double HIGHEST_BOTTOM = 1e-3;
    /** The cells reach so many deviations of the last date to either side, beyond which a normal law has 2e-8 of its mass. */
    private static final double DEVIATIONS = 5.5;
    /** The solver's tolerance is a share of what a call can pay, so the cells end by this multiple of the forward. */
    private static final double HIGHEST_TOP = 1e3;
    /** The cells are about even in the logarithm within a distance of the forward that lies between these. */
    private static final double LEAST_CORE = 1e-3;

    private static final double GREATEST_CORE = 1;

    final double[] edges;
    final double[] middles;
    /** A martingale that meets the quotes need not rise above this. */
    final double topOfQuotes;

    private Cells(double[] edges, double topOfQuotes) {
        this.topOfQuotes = topOfQuotes;
        this.edges = edges;
        this.middles = new double[edges.length - 1];
        Arrays.setAll(middles, j -> (edges[j] + edges[j + 1]) / 2);
    }

    /** The cells of a model that was saved. */
    static Cells withEdges(double[] edges) {
        return new Cells(edges, edges[edges.length - 1]);
    }

    /** Cells that are finest at the forward. The logarithms of their edges are a hyperbolic sine of even steps. */
    static Cells suiting(TermStructure market) {
        double[] variances = market.stepVariances();
        int firstExpiry = market.dates().indexOf(market.expiries().get(0));
        double first = Math.sqrt(Arrays.stream(variances, 0, firstExpiry + 1).sum());
        double last = Math.sqrt(Arrays.stream(variances).sum());
        // Between the deviations of the first expiry and the last date, so that both laws get their share of the cells.
        double core = Math.max(LEAST_CORE, Math.min(Math.sqrt(first * last), GREATEST_CORE));
        DoubleSummaryStatistics strikes = strikes(market.slices());
        double bottom = Math.min(HIGHEST_BOTTOM, Math.min(strikes.getMin() / 2, Math.exp(-DEVIATIONS * last)));
        double topOfQuotes = Arrays.stream(Grids.holdingStrikes(market)).max().orElseThrow();
        double top = Math.max(topOfQuotes, Math.min(Math.exp(DEVIATIONS * last), HIGHEST_TOP));
        double low = asinh(Math.log(bottom) / core);
        double step = (asinh(Math.log(top) / core) - low) / (COUNT - 2);
        // The forward lies in the middle of a cell, so that the first step starts from one point.
        double firstEdge = Math.ceil(low / step - 0.5) - 0.5;
        double[] edges = new double[COUNT + 1];
        for (int k = 1; k <= COUNT; k++) {
            edges[k] = Math.exp(core * Math.sinh((firstEdge + k - 1) * step));
        }
        return new Cells(edges, topOfQuotes);
    }

    /** The range of these dates' strikes over their forwards. */
    static DoubleSummaryStatistics strikes(List<Slice> slices) {
        return slices.stream()
                .flatMapToDouble(slice -> slice.quotes().stream().mapToDouble(slice::moneyness))
                .summaryStatistics();
    }

    double width(int cell) {
        return edges[cell + 1] - edges[cell];
    }

    /** How much a function of the cells rises across one of them, at the slope between its neighbours. It is 0 at both ends. */
    double rise(int cell, IntToDoubleFunction function) {
        if (cell == 0 || cell == middles.length - 1) {
            return 0;
        }
        double change = function.applyAsDouble(cell + 1) - function.applyAsDouble(cell - 1);
        return change * width(cell) / (middles[cell + 1] - middles[cell - 1]);
    }

    /** The cell that holds a value, or the last one if the value is beyond it. */
    int holding(double value) {
        int found = Arrays.binarySearch(edges, value);
        int cell = found >= 0 ? found : -found - 2;
        return Math.max(0, Math.min(cell, middles.length - 1));
    }

    /** How much more an option pays on average in a cell than at its middle. It is 0 unless the strike is in the cell. */
    double convexity(int cell, double strike) {
        double toNearerEdge = Math.max(width(cell) / 2 - Math.abs(strike - middles[cell]), 0);
        return toNearerEdge * toNearerEdge / (2 * width(cell));
    }

    /** What an option pays on average in a cell, in money of its expiry. */
    double meanPayoff(Slice slice, OptionQuote option, int cell) {
        return option.payoff(slice.forward() * middles[cell])
                + slice.forward() * convexity(cell, slice.moneyness(option));
    }

    /** The prices of calls on price over forward, under a law of mean 1. */
    double[] calls(double[] masses, double[] strikes) {
        double[] massFrom = new double[masses.length + 1];
        double[] meanFrom = new double[masses.length + 1];
        for (int j = masses.length - 1; j >= 0; j--) {
            massFrom[j] = massFrom[j + 1] + masses[j];
            meanFrom[j] = meanFrom[j + 1] + masses[j] * middles[j];
        }
        double[] calls = new double[strikes.length];
        Arrays.setAll(calls, k -> {
            int cell = holding(strikes[k]);
            double own = Math.max(middles[cell] - strikes[k], 0) + convexity(cell, strikes[k]);
            return masses[cell] * own + meanFrom[cell + 1] - strikes[k] * massFrom[cell + 1];
        });
        return calls;
    }

    static double asinh(double x) {
        return Math.copySign(Math.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
    }
}
