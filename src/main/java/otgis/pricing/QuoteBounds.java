package otgis.pricing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.Text;
import otgis.pricing.PriceBounds.GridCheck;
import otgis.pricing.PriceBounds.Widening;
import otgis.result.TransportResult;

/** The way from two expiries of a chain to their bounds: parity, arbitrage, the grid, the solves and the caveats. */
final class QuoteBounds {
    /** A band left by less than this share of the forward is the solver's noise. */
    private static final double NOISE = 1e-8;

    /** Widened by exactly the least amount, bands would leave no room inside, and hedges could grow without limit. */
    private static final double MARGIN = 1e-6;

    private final Solving solving;
    private final List<Widening> widenings = new ArrayList<>();
    private Slice first;
    private Slice second;

    /** What the user said of one expiry; null is left to the chain. */
    record Terms(
            LocalDate expiry,
            @Nullable String root,
            @Nullable Double forward,
            @Nullable Double discount) {}

    QuoteBounds(OptionChain chain, Terms firstTerms, Terms secondTerms, Solving solving) {
        this.solving = solving;
        first = slice(chain, firstTerms, solving);
        second = slice(chain, secondTerms, solving);
        String firstRoot = first.quotes().get(0).root();
        String secondRoot = second.quotes().get(0).root();
        if (!firstRoot.equals(secondRoot)) {
            solving.note("The first expiry has the root '" + firstRoot + "' and the second '" + secondRoot
                    + "'. They are taken as options on one underlying.");
        }
    }

    static Slice slice(OptionChain chain, Terms terms, Solving solving) {
        LocalDate expiry = terms.expiry();
        OptionChain there = Expiries.select(chain, expiry, terms.root());
        if (!there.getCrossed().isEmpty() || !there.getEmpty().isEmpty()) {
            solving.note(expiry + ": " + there.unusable() + " quotes are left out.");
        }
        Slice slice = Parity.slice(
                there.getQuoteDate(), expiry, there.getQuotes(), terms.forward(), terms.discount(), solving::note);
        if (slice.quotes().isEmpty()) {
            throw new BadInputException("no quote of " + expiry + " counts: it has no put below the forward "
                    + Text.number(slice.forward(), 6) + " and no call from there up");
        }
        return slice;
    }

    PriceBounds solve(
            DoubleBinaryOperator payoff,
            double @Nullable [] moneyness,
            boolean widen,
            boolean checkGrid,
            @Nullable PriceBounds earlier) {
        Arbitrage arbitrage = new Arbitrage(first, second, Double.POSITIVE_INFINITY);
        if (arbitrage.exists() && !widen) {
            throw arbitrage.refusal();
        }
        double[] grid = moneyness != null ? moneyness : Grids.around(first, second);
        if (widen && (arbitrage.exists() || moneyness != null)) {
            widen(grid);
        }
        QuotedMarket market = new QuotedMarket(first, second, grid);
        market.requireReach();
        List<Bound> bounds = market.bounds(payoff, solving, earlier);
        String holds = "The bounds hold for prices on this grid: " + Grids.describe(grid) + ". ";
        GridCheck check = null;
        if (checkGrid) {
            double[] finer = Grids.finerAndWider(grid);
            List<Bound> again = new QuotedMarket(first, second, finer).bounds(payoff, solving, null);
            check = new GridCheck(
                    finer.length, again.get(0).value(), again.get(1).value());
            solving.note(
                    holds + "On " + Grids.describe(finer) + ", the lower bound " + move(bounds.get(0), check.lower())
                            + " and the upper bound " + move(bounds.get(1), check.upper()) + ".");
        } else {
            solving.note(holds + "checkGrid() shows how far they move on a finer and wider one.");
        }
        List<LocalDate> expiries = List.of(first.expiry(), second.expiry());
        return new SolvedBounds(
                bounds.get(0),
                bounds.get(1),
                new SolvedBounds.FromQuotes(expiries, market.quotes(), List.copyOf(widenings), check),
                solving);
    }

    private static String move(Bound bound, double to) {
        return "moves by " + Text.rough(to - bound.value()) + " to " + Text.number(to, 6);
    }

    /** The least total widening is a linear programme: the same constraints, made soft, with no other cost. */
    private void widen(double[] grid) {
        TransportResult nearest = solving.run(
                new QuotedMarket(first, second, grid)
                        .problem(true)
                        .cost((x, y) -> 0)
                        .epsilon(0),
                "the least widening of the quotes");
        first = widened(first, nearest);
        second = widened(second, nearest);
        if (!widenings.isEmpty()) {
            double total = widenings.stream()
                    .mapToDouble(each -> each.quote().bid()
                            - each.bid()
                            + each.ask()
                            - each.quote().ask())
                    .sum();
            solving.note("Widened " + widenings.size() + (widenings.size() == 1 ? " quote" : " quotes") + " by "
                    + Text.rough(total) + " in all. The hedges trade at the widened prices.");
            widenings.forEach(widening -> solving.note(widening + "."));
        }
    }

    private Slice widened(Slice slice, TransportResult nearest) {
        double noise = NOISE * slice.forward();
        double margin = MARGIN * slice.forward();
        List<OptionQuote> quotes = new ArrayList<>();
        for (OptionQuote quote : slice.quotes()) {
            double value = nearest.constraint(quote.getName()).getValue();
            double bid = value < quote.bid() - noise ? Math.max(value - margin, 0) : quote.bid();
            double ask = value > quote.ask() + noise ? value + margin : quote.ask();
            if (bid < quote.bid() || ask > quote.ask()) {
                widenings.add(new Widening(quote, bid, ask));
            }
            quotes.add(quote.withBand(bid, ask));
        }
        return new Slice(slice.expiry(), slice.forward(), slice.discount(), quotes);
    }
}
