package otgis.pricing.bounds;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.PathsBuilder;
import otgis.formulation.paths.Certificate;
import otgis.formulation.paths.PathOutcome;
import otgis.formulation.paths.UnroundedMean;
import otgis.measure.PathFunction;
import otgis.measure.Statistic;
import otgis.measure.StepFunction;
import otgis.measure.Support;
import otgis.numeric.Doubles;
import otgis.numeric.Zeros;
import otgis.pricing.Hedge;
import otgis.pricing.OptionQuote;
import otgis.pricing.Strategy;
import otgis.pricing.grid.GridMarket;
import otgis.pricing.grid.Grids;
import otgis.pricing.hedge.Portfolio;
import otgis.pricing.internal.Solving;
import otgis.pricing.market.Slice;
import otgis.pricing.trade.Trade;
import otgis.result.Result;

/** A bound over any number of dates, found as a law of paths. */
final class PathOptimum implements GridOptimum {
    private final GridMarket market;
    private final Trade trade;
    private final PathOutcome solve;
    private final List<Statistic> statistics;
    private final double scale;
    private final boolean above;
    private final double sign;
    private final Map<String, Double> multipliers;

    /** @param chosenGrid whether the grid is the user's, on which a rounded statistic makes the bound itself approximate */
    PathOptimum(
            GridMarket market, Trade trade, boolean chosenGrid, Side side, @Nullable Result start, Solving solving) {
        PathFunction atEnd = trade.atEnd();
        PathsBuilder problem = problem(market, trade);
        this.market = market;
        this.trade = trade;
        this.solve = side.solve(problem, chosenGrid, solving, start);
        this.statistics = atEnd == null
                ? List.of()
                : atEnd.getStatistics().stream().distinct().toList();
        // The payoff is not tabulated, so the grid's flat paths stand for it, with the forward as their first price.
        this.scale = Arrays.stream(market.grid())
                .map(x -> Math.abs(trade.at(flatPath(x))))
                .filter(Double::isFinite)
                .reduce(Math.abs(solve.getCost()), Math::max);
        this.above = side == Side.UPPER;
        this.sign = side.sign();
        this.multipliers = Certificate.multipliers(solve);
    }

    /** Solves a book's trade less some quantities of its instruments, and prices each of them under that law. */
    static Probe<GridOptimum> probe(
            GridMarket market, Book book, double[] quantities, boolean chosenGrid, Side side, Solving solving) {
        PathOptimum optimum = new PathOptimum(market, book.less(quantities), chosenGrid, side, null, solving);
        return Probe.of(optimum, quantities, Doubles.of(book.count() + 1, k -> optimum.price(book.only(k))), solving);
    }

    /** The price of a trade with the same statistics under the solve's law, with none of them rounded. */
    private double price(Trade other) {
        PathFunction atEnd = Objects.requireNonNullElse(other.atEnd(), PathFunction.of(List.of(), (values, last) -> 0));
        return market.market().last().discount() * UnroundedMean.of(solve, atEnd, other.eachStep());
    }

    private double[] flatPath(double moneyness) {
        List<Double> forwards = market.market().forwards();
        double start = market.grid()[Grids.nearest(market.grid(), 1)];
        return IntStream.range(0, forwards.size())
                .mapToDouble(t -> forwards.get(t) * (t == 0 && forwards.size() > 1 ? start : moneyness))
                .toArray();
    }

    private static PathsBuilder problem(GridMarket market, Trade trade) {
        PathsBuilder problem = market.paths();
        double discount = market.market().last().discount();
        PathFunction atEnd = trade.atEnd();
        StepFunction eachStep = trade.eachStep();
        if (atEnd != null && atEnd.isOfWholePath()) {
            problem.cost(PathFunction.of(path -> discount * Trade.finite(atEnd.apply(new double[0], path), path)));
        } else if (atEnd != null) {
            problem.cost(PathFunction.of(
                    atEnd.getStatistics(),
                    (values, last) -> discount * Trade.finite(atEnd.apply(values, new double[][] {last}), last)));
        }
        if (eachStep != null) {
            problem.stepCost((date, x, y) -> discount * Trade.finite(eachStep.apply(date, x, y), x, y));
        }
        return problem;
    }

    @Override
    public Result solve() {
        return solve;
    }

    @Override
    public double scale() {
        return scale;
    }

    @Override
    public double attained() {
        return statistics.stream().allMatch(statistic -> statistic.getGrid() == null) ? solve.getCost() : price(trade);
    }

    @Override
    public double[] masses() {
        double[] masses = new double[market.grid().length];
        for (int date = 0; date < solve.getDates(); date++) {
            FAST.addScaled(1, solve.law(date).getWeights(), masses, 0, masses.length);
        }
        return masses;
    }

    @Override
    public double multiplier(OptionQuote quote) {
        return multipliers.getOrDefault(quote.getName(), 0.0);
    }

    @Override
    public double cash(List<Hedge.Position> positions) {
        return sign * certificate(positions).constant();
    }

    @Override
    public Hedge hedge(List<Hedge.Position> positions) {
        Certificate certificate = certificate(positions);
        List<Slice> slices = market.market().slices();
        List<Hedge.Leg> legs = slices.stream()
                .map(slice -> Axis.of(slice, market.grid()).leg(Optimum.paid(slice, positions, market.grid())))
                .toList();
        List<Strategy.Holding> holdings = new ArrayList<>();
        for (int t = 0; t + 1 < slices.size(); t++) {
            double unit = slices.get(t + 1).discount() * slices.get(t + 1).forward();
            for (double[] state : certificate.states().get(t)) {
                List<Double> memory =
                        Arrays.stream(state, 2, state.length).boxed().toList();
                holdings.add(new Strategy.Holding(t, state[0], memory, Zeros.unsigned(sign * state[1] / unit)));
            }
        }
        List<List<Double>> grids = statistics.stream().map(PathOptimum::grid).toList();
        double cash = Zeros.unsigned(sign * certificate.constant());
        double forwards = Zeros.unsigned(sign * multipliers.getOrDefault(GridMarket.FORWARD, 0.0));
        return Hedge.over(
                above,
                cash + Portfolio.outlay(positions),
                cash,
                forwards,
                positions,
                new Strategy(legs, holdings, grids, statistics));
    }

    private Certificate certificate(List<Hedge.Position> positions) {
        Map<String, Double> held =
                new HashMap<>(Map.of(GridMarket.FORWARD, multipliers.getOrDefault(GridMarket.FORWARD, 0.0)));
        positions.forEach(position -> held.put(position.quote().getName(), sign * position.quantity()));
        return Certificate.of(solve, held);
    }

    private static List<Double> grid(Statistic statistic) {
        Support grid = statistic.getGrid();
        return grid == null
                ? List.of()
                : Arrays.stream(grid.getPoints()).boxed().toList();
    }
}
