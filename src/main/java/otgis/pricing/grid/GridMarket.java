package otgis.pricing.grid;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import otgis.Otgis;
import otgis.PathsBuilder;
import otgis.TransportBuilder;
import otgis.error.InfeasibleException;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.pricing.OptionQuote;
import otgis.pricing.internal.Solving;
import otgis.pricing.market.Slice;
import otgis.pricing.market.TermStructure;

/**
 * A market on one grid of price over forward, which all dates share.
 *
 * @param whole the market with all its quotes
 * @param market the quotes that the grid is to price. A default grid may take fewer, and widen some
 */
public record GridMarket(TermStructure whole, TermStructure market, double[] grid) {
    /** The name of the constraint on the first date's mean. */
    public static final String FORWARD = "forward";

    /** Each quote adds to every step's work, so all are kept only if they are at most this many times those that a grid tells apart. */
    private static final double SURPLUS_QUOTES = 1.6;

    /**
     * A market on a default grid. If the grid cannot price all the quotes, it keeps those that it can tell apart, and widens them as
     * far as it needs.
     */
    public static GridMarket suiting(TermStructure whole, double[] grid, Solving solving) {
        if (whole.isTwoExpiries()) {
            return new GridMarket(whole, whole, grid);
        }
        TermStructure fewer = whole.withQuotes(slice -> PathGrids.thinned(slice, grid));
        boolean allFit =
                whole.quotes().size() <= SURPLUS_QUOTES * fewer.quotes().size()
                        && Repair.suiting(whole, grid, solving).equals(whole);
        return new GridMarket(whole, allFit ? whole : Repair.suiting(fewer, grid, solving), grid);
    }

    /** The same quotes on another grid. */
    public GridMarket on(double[] other) {
        return new GridMarket(whole, market, other);
    }

    /** For each date, the prices at the grid's points. */
    public double[][][] points() {
        return market.slices().stream()
                .map(slice -> Arrays.stream(grid)
                        .mapToObj(x -> new double[] {slice.forward() * x})
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    StatisticGrids statisticGrids() {
        return new StatisticGrids(
                points(),
                grid,
                Arrays.stream(market.stepVariances()).map(Math::sqrt).toArray());
    }

    /** The martingales of prices that meet the quotes, over any number of dates. */
    public PathsBuilder paths() {
        PathsBuilder problem = Otgis.paths().martingale();
        Arrays.stream(points()).forEach(prices -> problem.through(Support.points(prices)));
        problem.numeraire(
                market.forwards().stream().mapToDouble(Double::doubleValue).toArray());
        Slice first = market.slices().get(0);
        problem.dateExpectation(0, price -> first.discount() * (price - first.forward()))
                .equalTo(0)
                .named(FORWARD);
        for (int t = 0; t < market.slices().size(); t++) {
            Slice slice = market.slices().get(t);
            for (OptionQuote quote : slice.quotes()) {
                problem.dateExpectation(t, price -> slice.discount() * quote.payoff(price))
                        .between(least(quote), quote.ask())
                        .named(quote.getName());
            }
        }
        return problem;
    }

    /** The same over two dates, as plans of price over forward. */
    public TransportBuilder transport() {
        Support support = Support.points(grid);
        TransportBuilder problem = Otgis.transport().from(support).to(support).martingale();
        problem.sourceExpectation(x -> x).equalTo(1).named(FORWARD);
        for (Slice slice : market.slices()) {
            boolean first = slice.expiry().isBefore(market.last().expiry());
            for (OptionQuote quote : slice.quotes()) {
                DoubleUnaryOperator value = x -> slice.value(quote, x);
                (first ? problem.sourceExpectation(value) : problem.targetExpectation(value))
                        .between(least(quote), quote.ask())
                        .named(quote.getName());
            }
        }
        return problem;
    }

    /** Runs a solve. The quotes hold no arbitrage, so if no law meets them, the refusal blames the grid. */
    public <R> R blamingGrid(Supplier<R> solve) {
        List<String> outOfReach = market.slices().stream()
                .flatMap(slice -> slice.quotes().stream()
                        .filter(quote -> quote.bid() > slice.value(quote, grid[quote.call() ? grid.length - 1 : 0])))
                .map(OptionQuote::getName)
                .toList();
        if (!outOfReach.isEmpty()) {
            throw tooSmall(outOfReach);
        }
        try {
            return solve.get();
        } catch (InfeasibleException refused) {
            throw tooSmall(refused.getConflicts());
        }
    }

    /** No option is worth less than 0, so a zero bid says nothing. */
    private static double least(OptionQuote quote) {
        return quote.bid() > 0 ? quote.bid() : Double.NEGATIVE_INFINITY;
    }

    private InfeasibleException tooSmall(List<String> conflicts) {
        // The mass and the martingale may be among the conflicts, but have no bid or ask.
        List<String> options = market.quotes().stream()
                .map(OptionQuote::getName)
                .filter(conflicts::contains)
                .toList();
        return new InfeasibleException(
                "the problem is infeasible on this grid of " + Grids.describe(grid)
                        + ": it is too coarse or too narrow to price "
                        + (options.isEmpty() ? "the quotes" : Text.list(options))
                        + " within bid and ask. The quotes themselves are consistent. Give a finer and wider grid, leave out"
                        + " moneyness, or say widenQuotes().",
                conflicts);
    }
}
