package otgis.pricing.bounds;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Text;
import otgis.pricing.Hedge;
import otgis.pricing.PriceBounds;
import otgis.pricing.grid.GridMarket;
import otgis.pricing.grid.Grids;
import otgis.pricing.grid.PathGrids;
import otgis.pricing.hedge.Exposure;
import otgis.pricing.hedge.Prices;
import otgis.pricing.internal.Solving;
import otgis.pricing.market.TermStructure;
import otgis.pricing.trade.RunningCall;
import otgis.pricing.trade.Trade;
import otgis.result.NotConvergedException;
import otgis.result.Status;

/**
 * Bounds for all real prices. A solve gives a law, whose price is attained, and options, which a backward pass over all prices
 * completes to a safe hedge. If the law meets every quote, the truth lies between the two. A trade with few states is solved exactly. Any other is solved on a
 * grid, which is refined until the two are close.
 */
final class RealPriceBounds {
    /** The hedge is checked apart from the solve, so a solve over paths needs only this tolerance. */
    private static final double PATH_TOLERANCE = 1e-6;

    /** Over many dates the grid loses far more than the last stage of a solve gains. */
    private static final double LONG_PATH_TOLERANCE = 4e-6;

    /** The first grid over paths takes this share of the usual work; or the next, for a lookback on few dates. */
    private static final double FIRST_EFFORT = 0.25;

    private static final double LOOKBACK_EFFORT = 0.8;

    /** Each further grid has so many times the points. */
    private static final double GROWTH = 1.5;

    /** No finer grid is tried beyond so many rounds, or if it would have more moves, or more points. */
    private static final int MOST_ROUNDS = 4;

    private static final double MOST_MOVES = 6e6;
    private static final int MOST_POINTS = 1200;

    /** Points that the payoff suggests are worth a round of their own if they add this share to the grid. */
    private static final double TELLING_SHARE = 0.1;

    /** The quantities of instruments are sought to this share of the range without them, if there are few states. */
    private static final double EXACT_SEARCH_SHARE = 1e-6;

    private final TermStructure whole;
    private final Book book;
    private final Conflicts conflicts;
    private final boolean leavesOutExpiries;
    private final Solving solving;

    /** The sum of the book's trades, which the grids must suit. */
    private final Trade trade;

    private final Prices prices;
    private final Exposure exposure;
    private final Map<List<Double>, Exposure> ofRests = new ConcurrentHashMap<>();
    private final Bracket bracket;
    private final double widthWithout;

    /** @param without the trade's two bounds without the instruments, if the book has any */
    private RealPriceBounds(
            TermStructure whole,
            Book book,
            Conflicts conflicts,
            List<Bound> without,
            boolean leavesOutExpiries,
            Solving solving) {
        this.whole = whole;
        this.book = book;
        this.conflicts = conflicts;
        this.leavesOutExpiries = leavesOutExpiries;
        this.solving = solving;
        this.trade = book.whole();
        this.prices = Prices.of(whole, Grids.reach(whole, trade.told().places()));
        this.exposure = new Exposure(trade, prices, solving::checkpoint);
        this.bracket = new Bracket(book, exposure, this::exposureLeft, without);
        this.widthWithout = without.isEmpty()
                ? 0
                : without.get(1).hedge().price() - without.get(0).hedge().price();
    }

    static QuoteBounds.Found solve(
            TermStructure whole, Book book, Solving solving, boolean checkGrid, @Nullable PriceBounds earlier) {
        Conflicts conflicts = new Conflicts(whole, book, null, solving);
        List<Bound> without = book.count() == 0 ? List.of() : withoutInstruments(whole, book, conflicts, solving);
        if (FirstAndLast.suits(whole, book.whole())) {
            RealPriceBounds ends = new RealPriceBounds(
                    FirstAndLast.market(whole),
                    book,
                    conflicts,
                    without,
                    whole.expiries().size() > 2,
                    solving);
            return FirstAndLast.spread(whole, ends.onGrids(checkGrid, earlier), solving);
        }
        RealPriceBounds bounds = new RealPriceBounds(whole, book, conflicts, without, false, solving);
        return bounds.exactly(checkGrid, earlier).orElseGet(() -> bounds.onGrids(checkGrid, earlier));
    }

    /** Instruments bring more states, and so coarser grids. The hedges without them make sure that no bound gets wider. */
    private static List<Bound> withoutInstruments(
            TermStructure whole, Book book, Conflicts conflicts, Solving solving) {
        if (!whole.isTwoExpiries()) {
            conflicts.testQuickOnes();
        }
        QuoteBounds.Found found = solve(whole, new Book(book.trade(), List.of()), solving.aside(), false, null);
        List<Hedge> hedges = found.hedges();
        solving.note("Without the instrument" + (book.count() == 1 ? " " : "s ") + Text.list(book.instruments())
                + ", the safe range is "
                + Text.number(hedges.get(0).price(), 6) + " to "
                + Text.number(hedges.get(1).price(), 6) + ".");
        return found.bounds();
    }

    /** The exposure of what some quantities of the instruments leave. */
    private Exposure exposureLeft(double[] quantities) {
        if (book.count() == 0) {
            return exposure;
        }
        return ofRests.computeIfAbsent(
                Arrays.stream(quantities).boxed().toList(),
                same -> new Exposure(book.unhedged(quantities), prices, solving::checkpoint));
    }

    private Optional<QuoteBounds.Found> exactly(boolean checkGrid, @Nullable PriceBounds earlier) {
        StateSolves solves = new StateSolves(book, exposure, this::exposureLeft, prices);
        double tolerance = EXACT_SEARCH_SHARE * widthWithout;
        return solves.solve(tolerance, solving).map(extremes -> {
            if (earlier != null) {
                solving.note("startFrom was not used, because the method for a trade with few states takes no start.");
            }
            GridMarket market = new GridMarket(whole, whole, solves.knots(extremes));
            conflicts.testIfMissed(extremes);
            narrow(market, extremes);
            QuoteBounds.Found found =
                    new QuoteBounds.Found(bracket.bounds(market, extremes, false, solving), market, null);
            if (!checkGrid) {
                return found;
            }
            return new StateSolves(book, exposure, this::exposureLeft, Prices.of(whole, 2 * prices.reach()))
                    .solve(tolerance, solving.aside())
                    .map(others -> found.checked(others, solves.knots(others), solving))
                    .orElse(found);
        });
    }

    private QuoteBounds.Found onGrids(boolean checkGrid, @Nullable PriceBounds earlier) {
        RunningCall call = trade.runningCall();
        boolean highest = call != null && call.kind() == RunningCall.Kind.HIGHEST;
        double effort = highest && !Grids.hasManyDates(whole) ? LOOKBACK_EFFORT : FIRST_EFFORT;
        double[] grid = whole.isTwoExpiries() ? Grids.holdingStrikes(whole) : PathGrids.suiting(trade, whole, effort);
        double[] placed = Grids.withPlaces(grid, whole, exposure.shape(), prices.reach());
        GridSolves solves = solve(LowPrices.addedTo(placed, book, exposure), null, earlier);
        for (int round = 1; round < MOST_ROUNDS && !bracket.isClose() && mayRefine(solves); round++) {
            // A time limit must end the work at once, so the answer that would then stand is finished beforehand.
            Solving standingNotes = solving.aside();
            QuoteBounds.Found standing = solving.isTimed() ? finished(solves, standingNotes) : null;
            try {
                solves = solve(finer(solves, round), solves, null);
            } catch (NotConvergedException unfinished) {
                if (unfinished.getStatus() == Status.TIME_LIMIT && standing != null) {
                    standingNotes.notes().forEach(solving::note);
                    solving.note(
                            "The time limit ended the solves on a finer grid, so the bounds are those of the grid before."
                                    + (checkGrid ? " No time was left for checkGrid()." : ""));
                    return standing;
                }
                if (unfinished.getStatus() != Status.STALLED) {
                    throw unfinished;
                }
                // The answer on the grid before stands, and its gap shows.
                break;
            }
        }
        QuoteBounds.Found found = finished(solves, solving);
        GridSolves finer = checkGrid ? solves.finerAndWider(task(), aside()) : null;
        return finer == null
                ? found
                : found.checked(finer.extremes(), finer.market().grid(), solving);
    }

    private QuoteBounds.Found finished(GridSolves solves, Solving noting) {
        solves.notes().forEach(noting::note);
        return new QuoteBounds.Found(
                bracket.bounds(solves.market(), solves.extremes(), leavesOutExpiries, noting), solves.market(), null);
    }

    /** @param coarser the solves on the grid before, if there is one */
    private GridSolves solve(double[] grid, @Nullable GridSolves coarser, @Nullable PriceBounds earlier) {
        GridSolves solves = GridSolves.of(GridMarket.suiting(whole, grid, solving), task(), coarser, earlier, aside());
        narrow(solves.market(), solves.extremes());
        return solves;
    }

    private GridSolves.Task task() {
        return new GridSolves.Task(book, conflicts, false, widthWithout);
    }

    private void narrow(GridMarket market, List<? extends Extreme<?>> extremes) {
        bracket.narrow(market, extremes, solving);
        if (book.count() > 0 && bracket.isCrossed()) {
            throw conflicts.ofCrossedHedges();
        }
    }

    private double[] finer(GridSolves solves, int round) {
        double[] grid = solves.market().grid();
        if (round == 1 && whole.isTwoExpiries()) {
            double[] telling = Grids.with(
                    grid, exposure.oppositeStrikes(solves.get(Side.UPPER).scale()), (MOST_POINTS - grid.length) / 2);
            if (telling.length > (1 + TELLING_SHARE) * grid.length) {
                return telling;
            }
        }
        double[] masses = solves.get(Side.LOWER).rest().masses();
        FAST.addScaled(1, solves.get(Side.UPPER).rest().masses(), masses, 0, masses.length);
        return Grids.denser(grid, masses, (int) ((GROWTH - 1) * grid.length));
    }

    private Solving aside() {
        return whole.isTwoExpiries() || solving.epsilon() > 0
                ? solving.aside()
                : solving.aside(Grids.hasManyDates(whole) ? LONG_PATH_TOLERANCE : PATH_TOLERANCE);
    }

    /** With entropy or the user's own way of stopping, it is not the grid that keeps the figures apart. */
    private boolean mayRefine(GridSolves solves) {
        if (solving.epsilon() > 0 || solving.has("stopWhen") || Grids.hasManyDates(whole)) {
            return false;
        }
        if (exposure.isSearched() && exposure.isDear()) {
            // Here it is the search that loses most, and a finer solve would not mend that.
            return false;
        }
        return GROWTH * solves.market().grid().length <= MOST_POINTS
                && PathGrids.moves(
                                trade, solves.market(), GROWTH * solves.market().grid().length)
                        <= MOST_MOVES;
    }
}
