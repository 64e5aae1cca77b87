package otgis.pricing.bounds;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import otgis.pricing.Hedge;
import otgis.pricing.OptionQuote;
import otgis.pricing.grid.GridMarket;
import otgis.pricing.internal.Solving;
import otgis.pricing.trade.Trade;
import otgis.result.Result;
import otgis.result.TransportResult;

/** A bound over two expiries, found by martingale transport with free marginals. */
record TransportOptimum(GridMarket market, PayoffTable payoff, boolean above, TransportResult solve)
        implements Optimum {
    /** The solver of a trade's bounds. Both share one table of the payoff. */
    static BiFunction<Side, @Nullable Result, Optimum> solver(GridMarket market, Trade trade, Solving solving) {
        List<Axis> axes = market.market().slices().stream()
                .map(slice -> Axis.of(slice, market.grid()))
                .toList();
        PayoffTable payoff = new PayoffTable(trade::at, axes.get(0), axes.get(1), solving);
        return (side, start) -> new TransportOptimum(
                market,
                payoff,
                side == Side.UPPER,
                side.solve(market.transport().cost(payoff::at), solving, start));
    }

    @Override
    public double scale() {
        return payoff.scale();
    }

    @Override
    public double multiplier(OptionQuote quote) {
        return solve.constraint(quote.getName()).getMultiplier();
    }

    @Override
    public double cash(List<Hedge.Position> positions) {
        return unchecked(positions).cash();
    }

    @Override
    public Hedge hedge(List<Hedge.Position> positions) {
        return payoff.verified(unchecked(positions));
    }

    private Hedge unchecked(List<Hedge.Position> positions) {
        List<double[]> claims = market.market().slices().stream()
                .map(slice -> Optimum.paid(slice, positions, market.grid()))
                .toList();
        return payoff.hedge(above, claims.get(0), claims.get(1), Optimum.outlay(positions), positions);
    }
}
