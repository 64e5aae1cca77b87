package otgis.pricing.bounds;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.Expectation;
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
import otgis.pricing.trade.Instrument;
import otgis.pricing.trade.Trade;
import otgis.result.Result;

/** A bound over any number of dates, found as a law of paths. */
final class PathOptimum implements GridOptimum {
    /** Where the grid cannot meet an instrument's quote, a miss of the quote's own size costs so many times the trade's range. */
    private static final double PENALTY = 10;

    /** An instrument's quote is narrowed by this share of its size, so that the solve's tolerance leaves its price inside. */
    private static final double MARGIN = 2e-5;

    /** The same if a miss has no price. Only the residual limits it then, so a quote needs room for the least of these. */
    private static final double HARD_MARGIN = 5e-3;

    private static final double LEAST_HARD_MARGIN = 1e-3;

    private final GridMarket market;
    private final Trade trade;
    private final PathOutcome solve;
    private final List<Statistic> statistics;
    private final double scale;
    private final boolean above;
    private final double sign;
    private final Map<String, Double> multipliers;

    /** By their names, the quantities that a hedge holds of the instruments whose quotes were constraints. */
    private final Map<String, Double> instruments = new LinkedHashMap<>();

    /** @param chosenGrid whether the grid is the user's, on which a rounded statistic makes the bound itself approximate */
    PathOptimum(
            GridMarket market, Trade trade, boolean chosenGrid, Side side, @Nullable Result start, Solving solving) {
        this(problem(market, trade), market, trade, chosenGrid, side, start, solving);
    }

    private PathOptimum(
            PathsBuilder problem,
            GridMarket market,
            Trade trade,
            boolean chosenGrid,
            Side side,
            @Nullable Result start,
            Solving solving) {
        PathFunction atEnd = trade.atEnd();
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
        return optimum.asProbe(book, quantities, solving);
    }

    /**
     * Solves a book's trade with the instruments' quotes as constraints, whose multipliers are the quantities.
     *
     * @param width of the trade's range without the instruments
     */
    static Probe<GridOptimum> constrained(GridMarket market, Book book, double width, Side side, Solving solving) {
        Trade trade = book.only(0);
        PathsBuilder problem = problem(market, trade);
        double[] usual = Doubles.of(book.count(), k -> width / book.size(k, 0));
        for (int k = 0; k < book.count(); k++) {
            Instrument quoted = book.instruments().get(k);
            double room = (quoted.ask() - quoted.bid()) / 4;
            // A running statistic is solved by Newton's method. A price for missing a sum of steps can triple its work.
            boolean hard = trade.runningCall() != null
                    && quoted.trade().eachStep() != null
                    && Grids.hasManyDates(market.whole())
                    && room >= LEAST_HARD_MARGIN * book.size(k, 0);
            double margin = Math.min((hard ? HARD_MARGIN : MARGIN) * book.size(k, 0), room);
            priceOf(book, k, market.market().last().discount(), problem)
                    .between(quoted.bid() + margin, quoted.ask() - margin)
                    .named(book.name(k));
            if (!hard) {
                problem.soft(PENALTY * usual[k]);
            }
        }
        PathOptimum optimum = new PathOptimum(problem, market, trade, false, side, null, solving);
        double[] quantities = new double[book.count()];
        for (int k = 0; k < quantities.length; k++) {
            quantities[k] = Book.quantity(optimum.multipliers.getOrDefault(book.name(k), 0.0), side, usual[k]);
            optimum.instruments.put(book.name(k), quantities[k]);
        }
        return optimum.asProbe(book, quantities, solving);
    }

    /** Whether each instrument can be a constraint: it is a sum over the steps or is paid at the end, and its quote has a size. */
    static boolean canConstrain(Book book) {
        return book.instruments().stream()
                .allMatch(quoted ->
                        (quoted.trade().atEnd() == null || quoted.trade().eachStep() == null)
                                && (quoted.bid() != 0 || quoted.ask() != 0));
    }

    private static Expectation<PathsBuilder> priceOf(Book book, int instrument, double discount, PathsBuilder problem) {
        StepFunction eachStep = book.instruments().get(instrument).trade().eachStep();
        return eachStep != null
                ? problem.stepExpectation(today(eachStep, discount))
                : problem.expectation(
                        today(Objects.requireNonNull(book.only(instrument + 1).atEnd()), discount));
    }

    private Probe<GridOptimum> asProbe(Book book, double[] quantities, Solving solving) {
        return Probe.of(this, quantities, Doubles.of(book.count() + 1, k -> price(book.only(k))), solving);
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
        if (atEnd != null) {
            problem.cost(today(atEnd, discount));
        }
        if (eachStep != null) {
            problem.stepCost(today(eachStep, discount));
        }
        return problem;
    }

    private static PathFunction today(PathFunction atEnd, double discount) {
        if (atEnd.isOfWholePath()) {
            return PathFunction.of(path -> discount * Trade.finite(atEnd.apply(new double[0], path), path));
        }
        return PathFunction.of(
                atEnd.getStatistics(),
                (values, last) -> discount * Trade.finite(atEnd.apply(values, new double[][] {last}), last));
    }

    private static StepFunction today(StepFunction eachStep, double discount) {
        return (date, x, y) -> discount * Trade.finite(eachStep.apply(date, x, y), x, y);
    }

    @Override
    public double cost() {
        double cost = solve.getCost();
        for (Map.Entry<String, Double> held : instruments.entrySet()) {
            cost -= held.getValue() * solve.constraint(held.getKey()).getValue();
        }
        return cost;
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
        instruments.forEach((name, quantity) -> held.put(name, sign * quantity));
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
