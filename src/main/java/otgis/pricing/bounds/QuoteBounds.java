package otgis.pricing.bounds;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Text;
import otgis.pricing.Hedge;
import otgis.pricing.PriceBounds;
import otgis.pricing.PriceBounds.GridCheck;
import otgis.pricing.grid.GridMarket;
import otgis.pricing.grid.Grids;
import otgis.pricing.grid.PathGrids;
import otgis.pricing.internal.Solving;
import otgis.pricing.market.TermStructure;
import otgis.pricing.trade.Trade;
import otgis.result.Result;

/** The way from a market to a trade's bounds: the grid, the solves, the hedges and the caveats. The dates only pick the solver. */
public record QuoteBounds(TermStructure whole, Trade trade, Solving solving) {
    /** The lower and the upper bound, and what they were found on. */
    public record Found(
            List<Bound> bounds, GridMarket market, @Nullable GridCheck gridCheck) {}

    /** @param moneyness the user's grid, if any */
    public Found solve(double @Nullable [] moneyness, boolean checkGrid, @Nullable PriceBounds earlier) {
        GridMarket market = GridMarket.forTrade(whole, trade, moneyness, solving);
        Trade fitted = PathGrids.fitted(trade, market, moneyness != null, solving);
        List<Optimum> optima = optima(market, fitted, earlier);
        List<Bound> bounds = new ArrayList<>();
        for (Side side : Side.values()) {
            Optimum optimum = optima.get(side.ordinal());
            Hedge hedge = optimum.hedge(optimum.positions(market.market().quotes(), side));
            bounds.add(new Bound(optimum.solve(), hedge).noted(optimum.scale(), solving));
        }
        String holds = "The bounds hold for prices on this grid: " + Grids.describe(market.grid()) + ". ";
        if (!checkGrid) {
            solving.note(holds + "checkGrid() shows how far they move on a finer and wider one.");
            return new Found(bounds, market, null);
        }
        GridMarket finer = market.on(Grids.finerAndWider(market.grid()));
        List<Optimum> again = optima(finer, PathGrids.fitted(PathGrids.refined(fitted), finer, true, solving), null);
        solving.note(
                holds + "On " + Grids.describe(finer.grid()) + ", the lower bound " + move(optima.get(0), again.get(0))
                        + " and the upper bound " + move(optima.get(1), again.get(1)) + ".");
        return new Found(
                bounds,
                market,
                new GridCheck(
                        finer.grid().length,
                        again.get(0).solve().getCost(),
                        again.get(1).solve().getCost()));
    }

    private List<Optimum> optima(GridMarket market, Trade fitted, @Nullable PriceBounds earlier) {
        boolean overPaths = !whole.isTwoExpiries();
        BiFunction<Side, @Nullable Result, Optimum> solver = overPaths
                ? (side, start) -> new PathOptimum(market, fitted, side, start, solving)
                : TransportOptimum.solver(market, trade, solving);
        return market.blamingGrid(() -> Stream.of(Side.values())
                .map(side -> solver.apply(side, side.start(earlier, overPaths, solving)))
                .toList());
    }

    private static String move(Optimum from, Optimum to) {
        double value = to.solve().getCost();
        return "moves by " + Text.rough(value - from.solve().getCost()) + " to " + Text.number(value, 6);
    }
}
