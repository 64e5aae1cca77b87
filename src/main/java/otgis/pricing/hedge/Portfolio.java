package otgis.pricing.hedge;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import otgis.pricing.Hedge;
import otgis.pricing.OptionQuote;
import otgis.pricing.market.TermStructure;

/** Quantities of options, which are netted by contract as they are added. */
public final class Portfolio {
    private final Map<String, Double> quantities = new HashMap<>();

    Portfolio(List<Hedge.Position> positions) {
        positions.forEach(held -> add(held.quote(), held.quantity()));
    }

    /** What the options trade for. */
    public static double outlay(List<Hedge.Position> positions) {
        return positions.stream()
                .mapToDouble(held -> held.quantity() * held.price())
                .sum();
    }

    /**
     * The positions without the smallest.
     *
     * @param positions largest first
     * @param spare the most that all those which are left out could pay together
     * @param top the highest price
     */
    public static List<Hedge.Position> withoutDust(List<Hedge.Position> positions, double spare, double top) {
        int kept = positions.size();
        for (double left = spare; kept > 0; kept--) {
            left -= Math.abs(positions.get(kept - 1).quantity()) * top;
            if (left < 0) {
                break;
            }
        }
        return positions.subList(0, kept);
    }

    /** What the options of one expiry pay on it, at prices up to the top. */
    static Profile paid(List<Hedge.Position> positions, LocalDate expiry, double top) {
        List<Hedge.Position> own = positions.stream()
                .filter(held -> held.quote().expiry().equals(expiry))
                .toList();
        double[] strikes =
                own.stream().mapToDouble(held -> held.quote().strike()).toArray();
        return Profile.through(Knots.within(top, strikes), price -> {
            double sum = 0;
            for (Hedge.Position held : own) {
                sum += held.quantity() * held.quote().payoff(price);
            }
            return sum;
        });
    }

    void add(OptionQuote quote, double quantity) {
        quantities.merge(quote.getName(), quantity, Double::sum);
    }

    /** The positions of a super-hedge or a sub-hedge, largest first. Each trades at its bid or its ask in this market. */
    List<Hedge.Position> positions(boolean above, TermStructure market) {
        List<Hedge.Position> all = new ArrayList<>();
        for (OptionQuote quote : market.quotes()) {
            double quantity = quantities.getOrDefault(quote.getName(), 0.0);
            if (quantity != 0) {
                all.add(new Hedge.Position(quote, quantity, above == (quantity > 0) ? quote.ask() : quote.bid()));
            }
        }
        all.sort(Comparator.comparingDouble(position -> -Math.abs(position.quantity())));
        return all;
    }
}
