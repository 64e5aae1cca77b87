package otgis.pricing.market;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.error.InfeasibleException;
import otgis.numeric.Text;
import otgis.pricing.OptionQuote;
import otgis.pricing.internal.Envelope;

/**
 * Decides, without any grid, whether the quotes of several expiries hold an arbitrage.
 *
 * <p>Two laws of mean 1 are joined by a martingale exactly when their call curves are convex, start at (0, 1), fall to
 * 0, and the first lies under the second. The highest such curves under the asks are convex envelopes: the second
 * date's of its own asks, the first date's of the asks of both dates, and so on for more dates. So the quotes are consistent exactly when no bid
 * lies above its envelope, and a bid that does forms an arbitrage with the one or two asks that span the envelope there.
 */
public final class Arbitrage {
    /** Rounding in call prices of size 1. */
    private static final double NOISE = 1e-13;

    /** An ask on a call curve. The ends of the curve have no quote. */
    private record Ask(Slice slice, @Nullable OptionQuote quote, double strike, double price) {}

    private record Purchase(OptionQuote quote, double quantity) {}

    /** One option sold at its bid against at most two bought at their asks. */
    private record Trade(OptionQuote sold, List<Purchase> bought, double gain, boolean needsForward) {
        List<OptionQuote> quotes() {
            return Stream.concat(Stream.of(sold), bought.stream().map(Purchase::quote))
                    .toList();
        }
    }

    private final List<Slice> slices;
    private final List<Trade> trades = new ArrayList<>();

    /**
     * @param slices in the order of their dates
     * @param top the largest price over forward that is thought possible; infinite for the market itself
     */
    public Arbitrage(List<Slice> slices, double top) {
        this.slices = slices;
        for (int t = 0; t < slices.size(); t++) {
            search(slices.get(t), slices.subList(t, slices.size()), top);
        }
    }

    public boolean exists() {
        return !trades.isEmpty();
    }

    /** Whether some trade is an arbitrage whatever the forwards and discounts are. */
    boolean existsAtAnyForward() {
        return trades.stream().anyMatch(trade -> !trade.needsForward());
    }

    /** The sum of the trades' gains, in which a trade that only costs nothing counts a little. */
    double totalGain() {
        return trades.stream().mapToDouble(trade -> trade.gain() + NOISE).sum();
    }

    /** Describes the trade that gains most. One that rests on a doubtful fit comes last, and is not called an arbitrage. */
    public InfeasibleException refusal() {
        List<Trade> certain =
                trades.stream().filter(trade -> !isDoubtful(trade)).toList();
        Trade best = (certain.isEmpty() ? trades : certain)
                .stream().max(Comparator.comparingDouble(Trade::gain)).orElseThrow();
        return certain.isEmpty() ? conflictWithFit(best) : refusal(best, certain.size());
    }

    private boolean isDoubtful(Trade trade) {
        List<LocalDate> traded =
                trade.quotes().stream().map(OptionQuote::expiry).toList();
        return trade.needsForward()
                && slices.stream().anyMatch(slice -> slice.doubtful() && traded.contains(slice.expiry()));
    }

    private InfeasibleException conflictWithFit(Trade trade) {
        return new InfeasibleException(
                "the quotes " + Text.list(trade.quotes())
                        + " do not fit the forwards and discounts from put-call parity ("
                        + terms(trade) + "). That fit is doubtful, so the quotes may well be sound."
                        + "\nGive forwards and discounts. If these are right, correct or drop the quotes, or say widenQuotes().",
                trade.quotes().stream().map(OptionQuote::getName).toList());
    }

    private InfeasibleException refusal(Trade best, int count) {
        List<String> names = new ArrayList<>(List.of(best.sold().getName()));
        StringBuilder text = new StringBuilder("the quotes hold an arbitrage:\n  sell 1 x ")
                .append(best.sold().getName())
                .append(" at the bid ")
                .append(Text.number(best.sold().bid()));
        for (Purchase purchase : best.bought()) {
            names.add(purchase.quote().getName());
            text.append("\n  buy ")
                    .append(Text.number(purchase.quantity(), 6))
                    .append(" x ")
                    .append(purchase.quote().getName())
                    .append(" at the ask ")
                    .append(Text.number(purchase.quote().ask()));
        }
        text.append(
                best.gain() > 0
                        ? "\nThis takes in " + Text.number(best.gain(), 6) + " today and never loses"
                        : "\nThis costs nothing, may gain and never loses");
        text.append(best.needsForward() ? ", when hedged with cash and forwards (" + terms(best) + ")." : ".");
        if (count > 1) {
            text.append(" In all, ").append(count).append(" bids can be sold in such a trade.");
        }
        text.append(
                "\nArbitrage leaves no bounds. Correct or drop these quotes, or say widenQuotes() to widen the bands"
                        + " as little as possible.");
        return new InfeasibleException(text.toString(), names);
    }

    private String terms(Trade trade) {
        List<LocalDate> traded =
                trade.quotes().stream().map(OptionQuote::expiry).toList();
        return slices.stream()
                .filter(slice -> slices.size() == 2 || traded.contains(slice.expiry()))
                .map(slice -> slice.expiry() + ": forward " + Text.number(slice.forward(), 6) + ", discount "
                        + Text.number(slice.discount(), 6))
                .collect(Collectors.joining("; "));
    }

    private void search(Slice selling, List<Slice> buying, double top) {
        List<Ask> asks = asks(buying, top);
        Envelope envelope = new Envelope(
                asks.stream().mapToDouble(Ask::strike).toArray(),
                asks.stream().mapToDouble(Ask::price).toArray());
        Ask cheapest = asks.stream().min(Comparator.comparingDouble(Ask::price)).orElseThrow();
        for (OptionQuote quote : selling.quotes()) {
            double strike = selling.moneyness(quote);
            double bid = selling.asCall(quote, quote.bid());
            if (strike > cheapest.strike()) {
                // A call curve falls strictly until it is 0, so here even an equal price is an arbitrage.
                if (bid > NOISE && bid > cheapest.price() - NOISE) {
                    add(selling, quote, cheapest, cheapest, 1, bid - cheapest.price());
                }
            } else if (bid > envelope.valueAt(strike) + NOISE) {
                Ask left = asks.get(envelope.left(strike));
                Ask right = asks.get(envelope.right(strike));
                double share = left.equals(right) ? 1 : (right.strike() - strike) / (right.strike() - left.strike());
                add(selling, quote, left, right, share, bid - envelope.valueAt(strike));
            }
        }
    }

    private static List<Ask> asks(List<Slice> slices, double top) {
        List<Ask> asks = new ArrayList<>(List.of(new Ask(slices.get(0), null, 0, 1)));
        if (Double.isFinite(top)) {
            asks.add(new Ask(slices.get(0), null, top, 0));
        }
        for (Slice slice : slices) {
            for (OptionQuote quote : slice.quotes()) {
                asks.add(new Ask(slice, quote, slice.moneyness(quote), slice.asCall(quote, quote.ask())));
            }
        }
        asks.sort(Comparator.comparingDouble(Ask::strike));
        return asks;
    }

    private void add(Slice slice, OptionQuote sold, Ask left, Ask right, double leftShare, double excess) {
        double unit = slice.discount() * slice.forward();
        List<Purchase> bought = new ArrayList<>();
        boolean needsForward = false;
        for (Ask ask : left.equals(right) ? List.of(left) : List.of(left, right)) {
            OptionQuote quote = ask.quote();
            if (quote == null) {
                // The curve's start is a put of strike 0, or to a seller of calls the underlying itself.
                needsForward |= sold.call();
            } else {
                double share = ask.equals(left) ? leftShare : 1 - leftShare;
                double size = ask.slice().discount() * ask.slice().forward();
                bought.add(new Purchase(quote, share * unit / size));
                needsForward |= quote.call() != sold.call() || !quote.expiry().equals(sold.expiry());
            }
        }
        needsForward |= !sold.call() && left.equals(right);
        trades.add(new Trade(sold, bought, excess > NOISE ? excess * unit : 0, needsForward));
    }
}
