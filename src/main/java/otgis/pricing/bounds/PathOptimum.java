package otgis.pricing.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import otgis.PathsBuilder;
import otgis.error.BadInputException;
import otgis.formulation.paths.Certificate;
import otgis.formulation.paths.PathOutcome;
import otgis.measure.PathFunction;
import otgis.measure.Statistic;
import otgis.measure.StepFunction;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.pricing.Hedge;
import otgis.pricing.OptionQuote;
import otgis.pricing.Strategy;
import otgis.pricing.grid.GridMarket;
import otgis.pricing.internal.Solving;
import otgis.pricing.market.Slice;
import otgis.pricing.trade.Trade;
import otgis.result.Result;

/** A bound over any number of dates, found as a law of paths. */
final class PathOptimum implements Optimum {
    private final GridMarket market;
    private final PathOutcome solve;
    private final List<Statistic> statistics;
    private final boolean above;
    private final double sign;
    private final Map<String, Double> multipliers;

    PathOptimum(GridMarket market, Trade trade, Side side, @Nullable Result start, Solving solving) {
        PathFunction atEnd = trade.atEnd();
        this.market = market;
        this.solve = (PathOutcome) side.solve(problem(market, trade), solving, start);
        this.statistics = atEnd == null
                ? List.of()
                : atEnd.getStatistics().stream().distinct().toList();
        this.above = side == Side.UPPER;
        this.sign = PayoffTable.sign(above);
        this.multipliers = Certificate.multipliers(solve);
    }

    private static PathsBuilder problem(GridMarket market, Trade trade) {
        PathsBuilder problem = market.paths();
        double discount = market.market().last().discount();
        PathFunction atEnd = trade.atEnd();
        StepFunction eachStep = trade.eachStep();
        if (atEnd != null && atEnd.isOfWholePath()) {
            problem.cost(PathFunction.of(path -> discount * finite(atEnd.apply(new double[0], path), path)));
        } else if (atEnd != null) {
            problem.cost(PathFunction.of(
                    atEnd.getStatistics(),
                    (values, last) -> discount * finite(atEnd.apply(values, new double[][] {last}), last)));
        }
        if (eachStep != null) {
            problem.stepCost((date, x, y) -> discount * finite(eachStep.apply(date, x, y), x, y));
        }
        return problem;
    }

    private static double finite(double payoff, double[]... prices) {
        if (!Double.isFinite(payoff)) {
            throw new BadInputException("the payoff is " + Text.fault(payoff) + " where the "
                    + (prices.length == 1 ? "last price is " : "prices are ")
                    + Text.list(Arrays.stream(prices).map(Text::point).toList())
                    + ". It must be finite on the whole grid; if it fails at 0, give a moneyness that starts above 0.");
        }
        return payoff;
    }

    @Override
    public Result solve() {
        return solve;
    }

    /** The payoff is not tabulated, so the forward stands for its size. */
    @Override
    public double scale() {
        return Math.max(market.market().last().forward(), Math.abs(solve.getCost()));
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
                holdings.add(new Strategy.Holding(t, state[0], memory, sign * state[1] / unit + 0.0));
            }
        }
        List<List<Double>> grids = statistics.stream().map(PathOptimum::grid).toList();
        double cash = sign * certificate.constant() + 0.0;
        double forwards = sign * multipliers.getOrDefault(GridMarket.FORWARD, 0.0) + 0.0;
        return Hedge.over(
                above,
                cash + Optimum.outlay(positions),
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
