package otgis.pricing;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import otgis.PathsBuilder;
import otgis.error.BadInputException;
import otgis.formulation.paths.PathOutcome;
import otgis.measure.PathFunction;
import otgis.measure.StepFunction;
import otgis.measure.Support;
import otgis.numeric.Text;
import otgis.pricing.PriceBounds.GridCheck;
import otgis.result.NotConvergedException;
import otgis.result.PathResult;
import otgis.result.Status;
import otgis.result.TransportResult;

/** The way from a chain to the bounds of a payoff on any number of dates: the grids, the solves, the hedges and the caveats. */
final class PathPricing {
    /** A hedge's price may be this share of the bound beyond the solve's own bound, for rounding and tidying. */
    private static final double AGREEMENT = 1e-6;

    private final MarketWords words;
    private final Solving solving;
    private final double epsilon;
    private final @Nullable PriceBounds earlier;

    PathPricing(MarketWords words, Solving solving, double epsilon, @Nullable PriceBounds earlier) {
        this.words = words;
        this.solving = solving;
        this.epsilon = epsilon;
        this.earlier = earlier;
    }

    SolvedBounds solve(OptionChain chain, PathPayoff stated) {
        PathMarket market = market(TermStructure.of(words, chain, solving), stated);
        PathPayoff payoff = PathGrids.fitted(stated, market, words.moneyness != null, solving);
        List<PathOutcome> solves =
                market.consistently(own -> List.of(bound(own, payoff, false), bound(own, payoff, true)));
        Hedge sub = hedge(market, payoff, solves.get(0), false);
        Hedge sup = hedge(market, payoff, solves.get(1), true);
        String holds = "The bounds hold for prices on this grid: " + Grids.describe(market.grid) + ". ";
        GridCheck check = words.given.has("checkGrid") ? check(market, payoff) : null;
        solving.note(holds
                + (check == null
                        ? "checkGrid() shows how far they move on a finer and wider one."
                        : "On a finer and wider one of " + check.points() + " points, the lower bound moves by "
                                + Text.rough(check.lower() - solves.get(0).getCost()) + " and the upper bound by "
                                + Text.rough(check.upper() - solves.get(1).getCost()) + "."));
        SolvedBounds.FromQuotes quotes = new SolvedBounds.FromQuotes(
                market.market.expiries(), market.market.quotes(), List.copyOf(market.widenings), check);
        return new Solved(solves, List.of(sub, sup), quotes, market, solving);
    }

    /** On a default grid that a payoff's states have made coarse, it keeps the quotes that the grid can tell apart. */
    private PathMarket market(TermStructure all, PathPayoff payoff) {
        if (words.moneyness != null) {
            return new PathMarket(all, words.moneyness, words, solving);
        }
        PathMarket finest = new PathMarket(all, Grids.around(all, PathGrids.MOST_POINTS), words, solving);
        double[] grid = PathGrids.suiting(payoff, finest);
        if (grid.length >= finest.grid.length) {
            return finest;
        }
        Arbitrage arbitrage = new Arbitrage(all.slices(), Double.POSITIVE_INFINITY);
        if (arbitrage.exists() && !words.given.has("widenQuotes")) {
            throw arbitrage.refusal();
        }
        TermStructure fewer = all.withQuotes(slice -> PathGrids.thinned(slice, grid));
        if (fewer.quotes().size() < all.quotes().size()) {
            solving.note("Of " + all.quotes().size() + " quotes, the "
                    + fewer.quotes().size() + " nearest to the grid's points are"
                    + " used. The others could only narrow the bounds; with a moneyness of your own, all count.");
        }
        return new PathMarket(fewer, grid, words, solving);
    }

    private GridCheck check(PathMarket market, PathPayoff payoff) {
        PathMarket finer = new PathMarket(market.market, Grids.finerAndWider(market.grid), words, solving);
        PathPayoff refined = PathGrids.fitted(PathGrids.refined(payoff), finer, true, solving);
        return new GridCheck(
                finer.grid.length,
                bound(finer, refined, false).getCost(),
                bound(finer, refined, true).getCost());
    }

    private PathOutcome bound(PathMarket market, PathPayoff payoff, boolean upper) {
        PathsBuilder problem = market.problem().epsilon(epsilon);
        double discount = market.market.last().discount();
        PathFunction atEnd = payoff.atEnd;
        StepFunction eachStep = payoff.eachStep;
        if (atEnd != null) {
            problem.cost(
                    atEnd.isOfWholePath()
                            ? PathFunction.of(path -> discount * finite(atEnd.apply(new double[0], path), path))
                            : PathFunction.of(
                                    atEnd.getStatistics(),
                                    (values, last) ->
                                            discount * finite(atEnd.apply(values, new double[][] {last}), last)));
        }
        if (eachStep != null) {
            problem.stepCost((date, x, y) -> discount * finite(eachStep.apply(date, x, y), x, y));
        }
        if (earlier instanceof PathBounds paths) {
            problem.startFrom(upper ? paths.getUpperPaths() : paths.getLowerPaths());
        }
        return (PathOutcome) market.solve(upper ? problem.maximize() : problem);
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

    private static Hedge hedge(PathMarket market, PathPayoff payoff, PathOutcome solve, boolean above) {
        Hedge hedge = new PathHedging(
                        market, solve, payoff.atEnd == null ? List.of() : payoff.atEnd.getStatistics(), above)
                .hedge();
        double proved = above ? solve.getUpperBound() : solve.getLowerBound();
        double allowed = AGREEMENT
                * (Math.abs(proved)
                        + Math.abs(hedge.cash())
                        + AGREEMENT * market.market.last().forward());
        if (!((above ? hedge.price() - proved : proved - hedge.price()) <= allowed)) {
            throw new NotConvergedException(
                    "priceBounds did not converge: a hedge costs " + Text.number(hedge.price()) + ", and its bound is "
                            + Text.number(proved),
                    Status.STALLED,
                    solve);
        }
        return hedge;
    }

    /** Two solved bounds over paths. */
    private static final class Solved extends SolvedBounds implements PathBounds {
        private final List<PathOutcome> solves;
        private final TermStructure market;
        private final Support moneyness;

        Solved(List<PathOutcome> solves, List<Hedge> hedges, FromQuotes quotes, PathMarket market, Solving solving) {
            super(solves, hedges, quotes, solving);
            this.solves = solves;
            this.market = market.market;
            this.moneyness = Support.points(market.grid);
        }

        @Override
        public List<LocalDate> getDates() {
            return market.dates();
        }

        @Override
        public PathResult getLowerPaths() {
            return solves.get(0);
        }

        @Override
        public PathResult getUpperPaths() {
            return solves.get(1);
        }

        @Override
        public TransportResult getLowerSolve() {
            throw new BadInputException(
                    "bounds that are not over two expiries have no one plan; use lowerPaths and upperPaths");
        }

        @Override
        public TransportResult getUpperSolve() {
            return getLowerSolve();
        }

        @Override
        public Support getMoneyness() {
            return moneyness;
        }

        @Override
        public List<Double> getForwards() {
            return market.forwards();
        }

        @Override
        public List<Double> getDiscounts() {
            return market.discounts();
        }
    }
}
