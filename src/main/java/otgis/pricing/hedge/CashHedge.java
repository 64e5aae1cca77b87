package otgis.pricing.hedge;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import otgis.numeric.Zeros;
import otgis.pricing.Hedge;
import otgis.pricing.Strategy;

/**
 * The hedge that holds cash alone: the most that a payoff pays, or the least. Where the backward pass loses more than the options
 * gain, this keeps the bound of a call from falling below 0, or that of a digital from rising above 1.
 */
public final class CashHedge {
    private static final int TRIAL_PATHS = 400;

    /** The extreme is then sought on about so many prices. */
    private static final int SEARCHED_PRICES = 120_000;

    private CashHedge() {}

    /** The hedge given, or cash if the payoff is level at an extreme that is cheaper. */
    public static Hedge orCheaper(Hedge hedge, Exposure exposure) {
        Prices prices = exposure.prices;
        double sign = hedge.above() ? 1 : -1;
        if (!exposure.searched) {
            return exposure.shape.neverNegative() && !hedge.above() && hedge.price() < 0 ? holding(0, hedge) : hedge;
        }
        SplittableRandom random = new SplittableRandom(0);
        double[] paid = DoubleStream.generate(() -> sign * exposure.trade.finiteAt(prices.trialPath(random)))
                .limit(TRIAL_PATHS)
                .sorted()
                .toArray();
        double extreme = paid[TRIAL_PATHS - 1];
        double cash = Zeros.unsigned(sign * extreme * prices.discount(prices.dates() - 1));
        if (paid[TRIAL_PATHS - 2] < extreme || sign * (hedge.price() - cash) <= 0) {
            return hedge;
        }
        Hedge plain = holding(cash, hedge);
        boolean holds = Shortfall.of(plain, exposure.trade, exposure.shape, prices, 0, SEARCHED_PRICES / prices.dates())
                        .amount()
                <= 0;
        return holds ? plain : hedge;
    }

    /** This much cash, in the form of another hedge. */
    private static Hedge holding(double cash, Hedge like) {
        List<Hedge.Leg> legs = like.legs().stream()
                .map(leg -> new Hedge.Leg(
                        leg.forward(),
                        leg.discount(),
                        leg.prices(),
                        Collections.nCopies(leg.prices().size(), 0.0)))
                .toList();
        Strategy strategy = like.strategy();
        if (strategy == null) {
            return new Hedge(
                    like.above(),
                    cash,
                    cash,
                    0,
                    List.of(),
                    legs.get(0),
                    legs.get(1),
                    legs.get(0).payoffs());
        }
        Map<Integer, Strategy.Holding> idle = new TreeMap<>();
        strategy.getHoldings()
                .forEach(held -> idle.computeIfAbsent(
                        held.date(), date -> new Strategy.Holding(date, held.price(), held.memory(), 0)));
        Strategy none = Strategy.interpolated(
                legs, List.copyOf(idle.values()), strategy.getGrids().size(), strategy.getStatistics());
        return Hedge.over(like.above(), cash, cash, 0, List.of(), none);
    }
}
