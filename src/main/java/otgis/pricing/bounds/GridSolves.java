package otgis.pricing.bounds;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import otgis.error.InfeasibleException;
import otgis.numeric.Lazy;
import otgis.pricing.PriceBounds;
import otgis.pricing.grid.GridMarket;
import otgis.pricing.grid.Grids;
import otgis.pricing.grid.PathGrids;
import otgis.pricing.internal.Solving;
import otgis.pricing.trade.Instrument;
import otgis.result.NotConvergedException;
import otgis.result.Status;

/**
 * Both bounds of a trade on one grid. The dates pick the solver.
 *
 * @param fitted the book with its statistics on the grids that the solves used
 * @param extremes the lower bound's and the upper's
 * @param notes what the solves noted
 */
record GridSolves(GridMarket market, Book fitted, List<Extreme<GridOptimum>> extremes, List<String> notes) {
    /** The quantities of instruments are sought to this share of the range without them. */
    private static final double SEARCH_SHARE = 2e-3;

    /** Over many dates a solve takes seconds, so a search makes at most so many for each instrument. */
    private static final int DEAR_SOLVES = 6;

    /**
     * What is to be solved, on whatever grid.
     *
     * @param chosenGrid whether the grid is the user's, on which statistics stay exact for longer
     * @param width of the trade's safe range without the instruments; 0 if that is not known
     */
    record Task(Book book, Conflicts conflicts, boolean chosenGrid, double width) {}

    /** @param coarser the solves on a grid before, whose quantities of the instruments are a start */
    static GridSolves of(
            GridMarket market,
            Task task,
            @Nullable GridSolves coarser,
            @Nullable PriceBounds earlier,
            Solving solving) {
        boolean overPaths = !market.whole().isTwoExpiries();
        Book book = task.book;
        Book fitted =
                overPaths ? book.fittedLike(PathGrids.fitted(book.whole(), market, task.chosenGrid, solving)) : book;
        List<Extreme<GridOptimum>> extremes = overPaths
                ? market.blamingGrid(() -> overPaths(market, task, fitted, coarser, earlier, solving))
                : overTwoExpiries(market, task, earlier, solving);
        task.conflicts.testIfMissed(extremes);
        return new GridSolves(market, fitted, extremes, List.copyOf(solving.notes()));
    }

    Extreme<GridOptimum> get(Side side) {
        return extremes.get(side.number());
    }

    /** The same with both kinds of grid twice as fine, and the prices' twice as wide. */
    GridSolves finerAndWider(Task task, Solving solving) {
        Book refined = fitted.fittedLike(PathGrids.refined(fitted.whole()));
        return of(
                market.on(Grids.finerAndWider(market.grid())),
                new Task(refined, task.conflicts, true, task.width),
                this,
                null,
                solving);
    }

    private static List<Extreme<GridOptimum>> overPaths(
            GridMarket market,
            Task task,
            Book book,
            @Nullable GridSolves coarser,
            @Nullable PriceBounds earlier,
            Solving solving) {
        boolean chosen = task.chosenGrid;
        return Side.both(!chosen && book.whole().shape() != null, solving, (side, own) -> {
            if (book.count() == 0) {
                return Extreme.of(
                        new PathOptimum(market, book.whole(), chosen, side, side.start(earlier, true, own), own));
            }
            if (earlier != null) {
                own.note("startFrom was not used, because the solves for instruments over paths take no start.");
            }
            double[] near = coarser == null ? new double[0] : coarser.get(side).quantities();
            return withInstruments(market, task, book, near, side, own);
        });
    }

    /** @param near the quantities that were best on a coarser grid, or none */
    private static Extreme<GridOptimum> withInstruments(
            GridMarket market, Task task, Book book, double[] near, Side side, Solving solving) {
        boolean dear = !task.chosenGrid && Grids.hasManyDates(market.whole());
        int mostSolves = (dear ? DEAR_SOLVES : QuantitySearch.USUAL_SOLVES) * book.count();
        double aim = SEARCH_SHARE * task.width;
        BiFunction<double[], Solving, Probe<GridOptimum>> solver =
                (quantities, aside) -> PathOptimum.probe(market, book, quantities, task.chosenGrid, side, aside);
        if (task.chosenGrid || task.width <= 0 || !PathOptimum.canConstrain(book)) {
            return new QuantitySearch<>(book, side, solver, mostSolves, solving).run(near, aim);
        }
        boolean needsNoMore = dear && book.instruments().stream().noneMatch(GridSolves::mayBeRounded);
        Probe<GridOptimum> first;
        try {
            first = PathOptimum.constrained(market, book, task.width, side, solving.aside());
        } catch (InfeasibleException offThisGrid) {
            // The search goes on without the constraints, and names the quotes that its laws miss.
            first = solver.apply(new double[book.count()], solving.aside());
        } catch (NotConvergedException unfinished) {
            if (unfinished.getStatus() != Status.STALLED) {
                throw unfinished;
            }
            return new QuantitySearch<>(book, side, solver, mostSolves, solving).run(near, aim);
        }
        return new QuantitySearch<>(book, side, solver, needsNoMore ? 1 : mostSolves, solving).from(first, aim);
    }

    /** Whether a solve may keep one of an instrument's statistics on a grid, and so misjudge its price. */
    private static boolean mayBeRounded(Instrument quoted) {
        return quoted.trade().atEnd() != null && !quoted.trade().told().fewStates();
    }

    /** Both solves read the same tables. If they fail, and no instrument is proved to be at fault, its quote may be missed. */
    private static List<Extreme<GridOptimum>> overTwoExpiries(
            GridMarket market, Task task, @Nullable PriceBounds earlier, Solving solving) {
        Lazy<List<PayoffTable>> tables = new Lazy<>(() -> TransportOptimum.tables(market, task.book, solving));
        Function<Boolean, List<Extreme<GridOptimum>>> solve = mayMiss -> market.blamingGrid(() -> {
            List<PayoffTable> known = tables.get();
            return Side.both(
                    !task.chosenGrid,
                    solving,
                    (side, own) -> TransportOptimum.extreme(
                            market, task.book, known, mayMiss, side, side.start(earlier, false, own), own));
        });
        try {
            return solve.apply(false);
        } catch (InfeasibleException | NotConvergedException failed) {
            boolean stopped = failed instanceof NotConvergedException unfinished
                    && (unfinished.getStatus() == Status.TIME_LIMIT || unfinished.getStatus() == Status.INTERRUPTED);
            if (stopped || task.book.count() == 0) {
                throw failed;
            }
            task.conflicts.testAll();
            return solve.apply(true);
        }
    }
}
