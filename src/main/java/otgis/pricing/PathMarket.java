package otgis.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import otgis.Otgis;
import otgis.PathsBuilder;
import otgis.error.InfeasibleException;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.pricing.PriceBounds.Widening;
import otgis.pricing.internal.CallSurface;
import otgis.pricing.internal.StatisticGrids;
import otgis.result.PathResult;
import otgis.result.SolveListener;
import otgis.result.Step;

/** The quotes of any number of dates on one grid of price over forward, stated as a martingale with free laws. */
final class PathMarket {
    /** The name of the constraint on the first date's mean. */
    static final String FORWARD = "forward";

    /** A band left by less than this share of the forward is the solver's noise. */
    private static final double NOISE = 1e-8;
    /** Widened by exactly the least amount, bands would leave no room inside, and hedges could grow without limit. */
    private static final double MARGIN = 1e-6;
    /** More widened quotes than this are left to the result's list. */
    private static final int MOST_NOTED = 6;

    final double[] grid;
    final List<Widening> widenings = new ArrayList<>();
    TermStructure market;

    private final MarketWords words;
    private final Solving solving;

    PathMarket(TermStructure market, double[] grid, MarketWords words, Solving solving) {
        this.market = market;
        this.grid = grid;
        this.words = words;
        this.solving = solving;
    }

    /** For each date, the prices at the grid's points. */
    double[][][] points() {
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

    /**
     * Does some work on the quotes. An arbitrage is refused as a trade, or repaired if the user said so. Where only the grid
     * cannot price the quotes, they are widened if the user said so or did not choose the grid.
     */
    <R> R consistently(Function<PathMarket, R> work) {
        Arbitrage arbitrage = new Arbitrage(market.slices(), Double.POSITIVE_INFINITY);
        boolean widen = words.given.has("widenQuotes");
        if (arbitrage.exists() && !widen) {
            throw arbitrage.refusal();
        }
        if (widen || words.moneyness == null) {
            widen(arbitrage.exists());
        }
        try {
            return work.apply(this);
        } catch (InfeasibleException refused) {
            throw gridTooSmall(refused.getConflicts());
        }
    }

    PathsBuilder problem() {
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
                // No option is worth less than 0, so a zero bid says nothing.
                problem.dateExpectation(t, price -> slice.discount() * quote.payoff(price))
                        .between(quote.bid() > 0 ? quote.bid() : Double.NEGATIVE_INFINITY, quote.ask())
                        .named(quote.getName());
            }
        }
        return problem;
    }

    /** Solves under the user's words, in the time that is left. The listener hears of the steps, but not of the result. */
    PathResult solve(PathsBuilder problem) {
        words.solvingWords.forEach(word -> word.accept(problem));
        solving.checkpoint();
        PathResult result = problem.timeLimit(Math.max(words.timeLimit - solving.seconds(), Double.MIN_NORMAL))
                .listener(new SolveListener() {
                    @Override
                    public void stepped(Step step) {
                        words.listener.stepped(step);
                    }
                })
                .solve();
        result.getNotes().forEach(solving::note);
        return result;
    }

    private InfeasibleException gridTooSmall(List<String> conflicts) {
        List<OptionQuote> options = market.quotes().stream()
                .filter(quote -> conflicts.contains(quote.getName()))
                .toList();
        String which = options.size() == 1
                ? options.get(0).getName()
                : "the quotes of "
                        + Text.list(options.stream()
                                .map(OptionQuote::expiry)
                                .distinct()
                                .toList());
        return new InfeasibleException(
                "the problem is infeasible on this grid of " + Grids.describe(grid)
                        + ": it is too coarse or too narrow to price "
                        + (options.isEmpty() ? "the quotes" : which)
                        + " within bid and ask. The quotes themselves are consistent. Give a finer and wider grid, leave out"
                        + " moneyness, or say widenQuotes().",
                conflicts);
    }

    /** Widens the bands to the prices of the martingale on the grid that misses them by the least money. */
    private void widen(boolean arbitrage) {
        List<Slice> slices = market.slices();
        CallSurface surface = new CallSurface(grid, slices.size());
        for (int t = 0; t < slices.size(); t++) {
            Slice slice = slices.get(t);
            double price = slice.discount() * slice.forward() / market.last().forward();
            for (OptionQuote quote : slice.quotes()) {
                surface.limit(t, slice.moneyness(quote), -1, slice.asCall(quote, quote.ask()), price);
                if (quote.bid() > 0) {
                    surface.limit(t, slice.moneyness(quote), 1, slice.asCall(quote, quote.bid()), price);
                }
            }
        }
        surface.solve(solving::checkpoint);
        market = market.withQuotes(slice -> slice.quotes().stream()
                .map(quote -> {
                    double call = surface.call(slices.indexOf(slice), slice.moneyness(quote));
                    return widened(
                            quote,
                            (call - slice.asCall(quote, 0)) * slice.discount() * slice.forward(),
                            slice.forward());
                })
                .toList());
        if (!widenings.isEmpty()) {
            double total = widenings.stream()
                    .mapToDouble(each -> each.ask()
                            - each.bid()
                            - (each.quote().ask() - each.quote().bid()))
                    .sum();
            solving.note("Widened " + widenings.size() + (widenings.size() == 1 ? " quote" : " quotes") + " by "
                    + Text.rough(total) + " in all"
                    + (arbitrage ? "." : ", only because this grid cannot price them: they hold no arbitrage.")
                    + (widenings.size() > MOST_NOTED ? " The result's widenings lists them." : "")
                    + (words.kind.equals("priceBounds") ? " The hedges trade at the widened prices." : ""));
            widenings.stream()
                    .limit(widenings.size() > MOST_NOTED ? 0 : MOST_NOTED)
                    .forEach(each -> solving.note(each + "."));
        }
    }

    private OptionQuote widened(OptionQuote quote, double value, double forward) {
        double bid = value < quote.bid() - NOISE * forward ? Math.max(value - MARGIN * forward, 0) : quote.bid();
        double ask = value > quote.ask() + NOISE * forward ? value + MARGIN * forward : quote.ask();
        if (bid < quote.bid() || ask > quote.ask()) {
            widenings.add(new Widening(quote, bid, ask));
        }
        return quote.withBand(bid, ask);
    }
}
