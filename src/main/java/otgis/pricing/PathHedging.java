package otgis.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import otgis.formulation.paths.Certificate;
import otgis.formulation.paths.PathOutcome;
import otgis.measure.Statistic;
import otgis.measure.Support;

/**
 * Makes the hedge of a bound over any number of dates. The options are the solve's multipliers. The cash and the positions in
 * the forward come from a backward pass over every move of the grid, so the hedge holds on every path whatever the options are.
 */
final class PathHedging {
    /** Positions are dropped below a share of the largest: first this, then each hundredth of it down to the next. */
    private static final double COARSEST_DUST = 1e-2;

    private static final double FINEST_DUST = 1e-11;
    /** The share of its price that dropping positions may cost a hedge. */
    private static final double TIDINESS = 1e-7;

    private final PathMarket market;
    private final PathOutcome solve;
    private final List<Statistic> statistics;
    private final boolean above;
    private final int sign;
    private final Map<String, Double> multipliers;

    PathHedging(PathMarket market, PathOutcome solve, List<Statistic> statistics, boolean above) {
        this.market = market;
        this.solve = solve;
        this.statistics = statistics.stream().distinct().toList();
        this.above = above;
        this.sign = above ? -1 : 1;
        this.multipliers = Certificate.multipliers(solve);
    }

    /** A smoothed solve leaves a speck of every option. As many are dropped as can be without costing anything. */
    Hedge hedge() {
        List<Hedge.Position> all = new ArrayList<>();
        for (OptionQuote quote : market.market.quotes()) {
            double multiplier = multipliers.getOrDefault(quote.getName(), 0.0);
            if (multiplier < 0 || (multiplier > 0 && quote.bid() > 0)) {
                all.add(new Hedge.Position(quote, sign * multiplier, multiplier > 0 ? quote.bid() : quote.ask()));
            }
        }
        all.sort(Comparator.comparingDouble(position -> -Math.abs(position.quantity())));
        double full = price(all, certificate(all));
        for (double dust = COARSEST_DUST; !all.isEmpty() && dust > FINEST_DUST; dust *= COARSEST_DUST) {
            double least = dust * Math.abs(all.get(0).quantity());
            List<Hedge.Position> kept = all.stream()
                    .filter(held -> Math.abs(held.quantity()) > least)
                    .toList();
            Certificate certificate = certificate(kept);
            if (sign * (full - price(kept, certificate)) <= TIDINESS * Math.abs(full)) {
                return hedge(kept, certificate);
            }
        }
        return hedge(all, certificate(all));
    }

    private Certificate certificate(List<Hedge.Position> positions) {
        Map<String, Double> held = new HashMap<>(Map.of(PathMarket.FORWARD, forwards() * sign));
        positions.forEach(position -> held.put(position.quote().getName(), sign * position.quantity()));
        return Certificate.of(solve, held);
    }

    private double forwards() {
        return sign * multipliers.getOrDefault(PathMarket.FORWARD, 0.0) + 0.0;
    }

    private double price(List<Hedge.Position> positions, Certificate certificate) {
        return sign * certificate.constant()
                + positions.stream()
                        .mapToDouble(held -> held.quantity() * held.price())
                        .sum();
    }

    private Hedge hedge(List<Hedge.Position> positions, Certificate certificate) {
        List<Slice> slices = market.market.slices();
        List<Hedge.Leg> legs =
                slices.stream().map(slice -> leg(slice, positions)).toList();
        List<Strategy.Holding> holdings = new ArrayList<>();
        for (int t = 0; t + 1 < slices.size(); t++) {
            double unit = slices.get(t + 1).discount() * slices.get(t + 1).forward();
            for (double[] state : certificate.states().get(t)) {
                List<Double> memory =
                        Arrays.stream(state, 2, state.length).boxed().toList();
                holdings.add(new Strategy.Holding(t, state[0], memory, sign * state[1] / unit + 0.0));
            }
        }
        List<List<Double>> grids = statistics.stream().map(PathHedging::grid).toList();
        return Hedge.over(
                above,
                price(positions, certificate),
                sign * certificate.constant() + 0.0,
                forwards(),
                positions,
                new Strategy(legs, holdings, grids, statistics));
    }

    private static List<Double> grid(Statistic statistic) {
        Support grid = statistic.getGrid();
        return grid == null
                ? List.of()
                : Arrays.stream(grid.getPoints()).boxed().toList();
    }

    private Hedge.Leg leg(Slice slice, List<Hedge.Position> positions) {
        List<Hedge.Position> own = positions.stream()
                .filter(held -> held.quote().expiry().equals(slice.expiry()))
                .toList();
        List<Double> prices =
                Arrays.stream(market.grid).mapToObj(x -> slice.forward() * x).toList();
        List<Double> payoffs = prices.stream()
                .map(price -> own.stream()
                                .mapToDouble(
                                        held -> held.quantity() * held.quote().payoff(price))
                                .sum()
                        + 0.0)
                .toList();
        return new Hedge.Leg(slice.forward(), slice.discount(), prices, payoffs);
    }
}
