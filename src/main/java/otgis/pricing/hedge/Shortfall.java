package otgis.pricing.hedge;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import otgis.pricing.Hedge;
import otgis.pricing.trade.Shape;
import otgis.pricing.trade.Trade;

/**
 * The most by which a hedge was found on the wrong side of its payoff, valued as its holder would value it, and the path. The search
 * draws paths, and climbs from the worst of them by moving one price or all later ones at a time.
 *
 * @param amount in today's money; negative if the hedge always had room
 */
public record Shortfall(double amount, double[] path) {
    /** One try in so many is a fresh path. The others climb from the worst few of those. */
    private static final int DRAW_EVERY = 3;

    private static final int CLIMBS = 16;

    /** A move is up to the range of the prices, over up to so many powers of ten. */
    private static final double DECADES = 5;

    /** One move in so many goes to a level or kink, and one anywhere, which is often an end of the range. */
    private static final int PLACE_EVERY = 6;

    /**
     * Searches for the worst path.
     *
     * @param low the least price over forward; the greatest is the reach of the prices
     * @param tries about how many paths to value
     */
    public static Shortfall of(Hedge hedge, Trade trade, Shape shape, Prices prices, double low, int tries) {
        double[] places = Knots.of(shape);
        double discount = prices.discount(prices.dates() - 1);
        Function<double[], Shortfall> value = path -> {
            Arrays.setAll(path, t -> Math.max(low * prices.forward(t), Math.min(path[t], prices.top(t))));
            double amount = (hedge.above() ? 1 : -1) * (discount * trade.at(path) - hedge.valueAt(path));
            return new Shortfall(Double.isFinite(amount) ? amount : Double.NEGATIVE_INFINITY, path);
        };
        SplittableRandom random = new SplittableRandom(0);
        Comparator<Shortfall> byAmount = Comparator.comparingDouble(Shortfall::amount);
        List<Shortfall> drawn = Stream.generate(
                        () -> value.apply(moved(prices.trialPath(random), places, prices, random)))
                .limit(tries / DRAW_EVERY)
                .sorted(byAmount.reversed())
                .limit(CLIMBS)
                .toList();
        Shortfall worst = drawn.get(0);
        for (Shortfall start : drawn) {
            Shortfall best = start;
            for (int k = 0; k < (tries - tries / DRAW_EVERY) / CLIMBS; k++) {
                Shortfall next = value.apply(moved(best.path, places, prices, random));
                best = next.amount >= best.amount ? next : best;
            }
            worst = best.amount > worst.amount ? best : worst;
        }
        return worst;
    }

    private static double[] moved(double[] path, double[] places, Prices prices, SplittableRandom random) {
        double[] other = path.clone();
        int date = random.nextInt(path.length);
        int kind = random.nextInt(PLACE_EVERY);
        if (kind == 0 && places.length > 0) {
            other[date] = places[random.nextInt(places.length)];
        } else if (kind == 1) {
            other[date] = random.nextDouble(-1, 2) * prices.top(date);
        } else {
            double move = random.nextDouble(-1, 1) * prices.top(date) * Math.pow(10, -DECADES * random.nextDouble());
            for (int t = date, end = random.nextBoolean() ? date + 1 : path.length; t < end; t++) {
                other[t] += move;
            }
        }
        return other;
    }
}
