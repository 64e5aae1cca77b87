package otgis.pricing.hedge;

import java.util.SplittableRandom;
import otgis.pricing.grid.Grids;
import otgis.pricing.market.TermStructure;

/**
 * The real prices on which a hedge must hold: on each date, from 0 to a multiple of the forward.
 *
 * @param deviations for each date, that of the logarithm of its price
 */
public record Prices(TermStructure market, double reach, double[] deviations, Wings wings) {
    /** One trial path in so many jumps anywhere, on the dates that do not stay where they were. */
    private static final int WILD_EVERY = 4;

    /** The other paths' deviations lie between these multiples of the market's. */
    private static final double CALMEST = 0.2;

    private static final double WILDEST = 2.5;

    public static Prices of(TermStructure market, double reach) {
        return new Prices(market, reach, market.deviations(), new Wings(market, reach));
    }

    int dates() {
        return deviations.length;
    }

    double forward(int date) {
        return market.slices().get(date).forward();
    }

    double discount(int date) {
        return market.slices().get(date).discount();
    }

    double top(int date) {
        return reach * forward(date);
    }

    /** So many prices of a date, closest around its forward. */
    public double[] spread(int date, int count) {
        return Grids.spread(forward(date), deviations[date] * forward(date), 0, top(date), count);
    }

    Accuracy accuracy(int date, double tolerance, double rounding) {
        return new Accuracy(
                forward(date), wings.securedOn(market.slices().get(date).expiry()), tolerance, rounding);
    }

    /** A path on which to try a payoff: most are about as wild as the market, and some go anywhere. */
    double[] trialPath(SplittableRandom random) {
        double[] path = new double[dates()];
        boolean wild = random.nextInt(WILD_EVERY) == 0;
        double scale = random.nextDouble(CALMEST, WILDEST);
        double moneyness = 1;
        for (int t = 0; t < path.length; t++) {
            double variance = deviations[t] * deviations[t] - (t == 0 ? 0 : deviations[t - 1] * deviations[t - 1]);
            moneyness *= Math.exp(scale * Math.sqrt(Math.max(variance, 0)) * random.nextGaussian());
            moneyness = wild && random.nextBoolean() ? random.nextDouble(reach) : Math.min(moneyness, reach);
            path[t] = moneyness * forward(t);
        }
        return path;
    }
}
