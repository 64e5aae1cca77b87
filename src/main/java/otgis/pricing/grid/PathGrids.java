package otgis.pricing.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import otgis.formulation.paths.ForwardPass;
import otgis.measure.PathFunction;
import otgis.measure.Statistic;
import otgis.measure.Support;
import otgis.pricing.OptionQuote;
import otgis.pricing.internal.Solving;
import otgis.pricing.market.Slice;
import otgis.pricing.market.TermStructure;
import otgis.pricing.trade.ReadyStatistics;
import otgis.pricing.trade.RunningCall;
import otgis.pricing.trade.Trade;

/** Chooses how fine the grids of a problem over many dates are, so that its graph has a size that solves in seconds. */
public final class PathGrids {
    /** The most points of a default grid. A step's work grows with their cube. */
    public static final int MOST_POINTS = 240;

    /** A default grid is as fine as about this many moves allow, but has at least so many points. */
    private static final double USUAL_MOVES = 1.2e6;

    /** With few values it is the cubes of the dates' numbers of states that count, and they sum to about this. */
    private static final double USUAL_CUBES = 1.4e8;

    private static final int FEW_DATES = 5;
    private static final int FEWEST_POINTS = 40;

    /** Where paths are listed, each further point multiplies their number, so fewer must do. */
    private static final int FEWEST_LISTED_POINTS = 10;

    /** On a grid that the user chose, statistics stay exact up to this many moves. */
    private static final double MOST_EXACT_MOVES = 1e7;

    /** On a default grid for many dates it is this many, since each move is carried through the quotes of all later dates. */
    private static final double MOST_EXACT_MOVES_OF_MANY_DATES = 7e5;

    /** A statistic of many values gets a grid with half as many points as the prices', within these limits. */
    private static final int FEWEST_VALUES = 12;

    private static final int MOST_VALUES = 60;

    private static final double USUAL_VALUES = 0.5;

    /**
     * A law can exploit the rounding of a running mean, so an Asian gains more from values than from prices. Its dates share so many
     * values for each price.
     */
    private static final double MEAN_VALUES = 5;

    private PathGrids() {}

    /**
     * The default grid for a payoff.
     *
     * @param effort the share of the usual work that its solve should take
     */
    public static double[] suiting(Trade payoff, TermStructure market, double effort) {
        GridMarket finest =
                new GridMarket(market, market, Grids.around(market, (int) (MOST_POINTS * Math.cbrt(effort))));
        PathFunction function = payoff.atEnd();
        int dates = finest.market().slices().size();
        if (function == null || dates <= 2) {
            return finest.grid();
        }
        double size = Math.pow(USUAL_MOVES, 1.0 / dates);
        if (!function.isOfWholePath()) {
            StatisticGrids statistics = finest.statisticGrids();
            int[] counts = function.getStatistics().stream()
                    .mapToInt(statistics::fewValues)
                    .toArray();
            long many = Arrays.stream(counts).filter(count -> count == 0).count();
            double few = Arrays.stream(counts)
                    .mapToDouble(count -> Math.max(count, 1))
                    .reduce(1, (a, b) -> a * b);
            // Each move is carried through the quotes of all later dates, so many dates get fewer.
            double moves = effort * USUAL_MOVES * Math.min(1, (double) FEW_DATES / dates);
            double byMoves = Math.pow(moves * Math.pow(2, (double) many) / few / (dates - 2), 1.0 / (2 + many));
            size = Math.max(size, Math.min(byMoves, Math.cbrt(effort * USUAL_CUBES / (dates - 2)) / few));
        }
        return size >= finest.grid().length
                ? finest.grid()
                : Grids.around(finest.market(), (int)
                        Math.max(size, function.isOfWholePath() ? FEWEST_LISTED_POINTS : FEWEST_POINTS));
    }

    /** About how many moves a solve would have on so many points, in place of this market's grid. */
    public static double moves(Trade payoff, GridMarket market, double points) {
        PathFunction function = payoff.atEnd();
        int dates = market.whole().slices().size();
        if (function == null || dates <= 2) {
            return dates * points * points;
        }
        if (function.isOfWholePath()) {
            return Math.pow(points, dates);
        }
        double moves = (dates - 2) * points * points;
        for (Statistic statistic : function.getStatistics()) {
            int few = market.statisticGrids().fewValues(statistic);
            moves *= few > 0 ? few : points * valuesPerPoint(payoff, market.whole());
        }
        return moves;
    }

    /** The payoff with its statistics on grids, unless their exact values fit. */
    public static Trade fitted(Trade payoff, GridMarket market, boolean chosenGrid, Solving solving) {
        PathFunction function = payoff.atEnd();
        double usualLimit = Grids.hasManyDates(market.whole()) ? MOST_EXACT_MOVES_OF_MANY_DATES : 2 * USUAL_MOVES;
        double limit = chosenGrid ? MOST_EXACT_MOVES : usualLimit;
        if (function == null
                || function.getStatistics().isEmpty()
                || ForwardPass.moves(function, market.points(), limit, solving::checkpoint) <= limit) {
            return payoff;
        }
        RunningCall call = payoff.runningCall();
        double[] grid = market.grid();
        if (call != null && !chosenGrid) {
            int size = (int) (grid.length * valuesPerPoint(payoff, market.market()));
            double[] values = Grids.ofRunning(call, market.market(), grid[grid.length - 1], size);
            function = function.withStatistics(function.getStatistics().stream()
                    .map(statistic -> ReadyStatistics.fillsRange(statistic)
                            ? Forgetting.onGrid(statistic, values, payoff)
                            : statistic)
                    .toList());
        }
        int size = Math.max(FEWEST_VALUES, Math.min(grid.length / 2, MOST_VALUES));
        return payoff.withEnd(market.statisticGrids().gridded(function, size));
    }

    private static double valuesPerPoint(Trade payoff, TermStructure market) {
        RunningCall call = payoff.runningCall();
        boolean mean = call != null && call.kind() == RunningCall.Kind.MEAN;
        return Math.max(
                USUAL_VALUES, mean ? MEAN_VALUES / Math.max(market.slices().size() - 2, 2) : 0);
    }

    /** The payoff with a point in the middle of each gap of its statistics' grids. */
    public static Trade refined(Trade payoff) {
        PathFunction function = payoff.atEnd();
        return function == null
                ? payoff
                : payoff.withEnd(function.withStatistics(function.getStatistics().stream()
                        .map(PathGrids::refined)
                        .toList()));
    }

    private static Statistic refined(Statistic statistic) {
        Support grid = statistic.getGrid();
        if (grid == null) {
            return statistic;
        }
        double[] points = grid.getPoints();
        double[] finer = new double[2 * points.length - 1];
        Arrays.setAll(finer, k -> (points[k / 2] + points[(k + 1) / 2]) / 2);
        return statistic.on(Support.points(finer));
    }

    /** Of the quotes nearest to one point of the grid, the nearest. More would ask for a detail that the grid lacks. */
    public static List<OptionQuote> thinned(Slice slice, double[] grid) {
        Map<Integer, OptionQuote> kept = new TreeMap<>();
        for (OptionQuote quote : slice.quotes()) {
            int point = Grids.nearest(grid, slice.moneyness(quote));
            kept.merge(
                    point,
                    quote,
                    BinaryOperator.minBy(
                            Comparator.comparingDouble(each -> Math.abs(slice.moneyness(each) - grid[point]))));
        }
        return new ArrayList<>(kept.values());
    }
}
