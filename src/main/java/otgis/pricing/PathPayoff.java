package otgis.pricing;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import otgis.error.BadInputException;
import otgis.formulation.GivenWords;
import otgis.measure.PairFunction;
import otgis.measure.PathFunction;
import otgis.measure.Statistic;
import otgis.measure.StepFunction;
import otgis.numeric.Text;
import otgis.pricing.internal.Black;
import otgis.pricing.market.TermStructure;
import otgis.pricing.trade.Claim;
import otgis.pricing.trade.Contract;
import otgis.pricing.trade.Corridor;
import otgis.pricing.trade.PayDate;
import otgis.pricing.trade.Returns;
import otgis.pricing.trade.Schedule;
import otgis.pricing.trade.Trade;

/**
 * What a trade pays, from the prices on its dates. The money comes on the last date, unless {@link #paidOn(LocalDate)},
 * {@link #paidWhenCalled} or {@link #bermudan} says otherwise. It is immutable, and its methods combine it into other trades.
 */
public final class PathPayoff {
    /** A price under this share of its neighbour in time counts as that share, since grids reach 0. */
    private static final double LEAST_RATIO = 1e-3;

    final Contract contract;

    /** The trade over each number of dates on which it was evaluated, since {@link #at} is called on many paths. */
    private final Map<Integer, Trade> overDates = new ConcurrentHashMap<>();

    private PathPayoff(Contract contract) {
        this.contract = contract;
    }

    /** A function of the path or of its statistics. */
    public static PathPayoff of(PathFunction function) {
        return of("a payoff", new Claim.Written(function));
    }

    /** A function of the prices on all the dates. The paths are listed, so it suits few dates. */
    public static PathPayoff ofPrices(ToDoubleFunction<double[]> function) {
        return of(PathFunction.onLine(function));
    }

    /** A function of one statistic's last value and of the last price. */
    public static PathPayoff of(Statistic statistic, DoubleBinaryOperator function) {
        return of(PathFunction.of(List.of(statistic), PairFunction.onLine(function)::apply));
    }

    /** The sum over the steps of a function of the date's number and the two prices. */
    public static PathPayoff ofSteps(StepFunction function) {
        return of("a payoff", new Claim.Steps(function, null));
    }

    /** The sum over the steps of a function of the two prices. */
    public static PathPayoff ofSteps(DoubleBinaryOperator function) {
        return ofSteps(summed(function));
    }

    /** A function of the last price. */
    public static PathPayoff european(DoubleUnaryOperator function) {
        return of(PathFunction.of(List.of(), (values, last) -> function.applyAsDouble(last[0])));
    }

    /** A call on the last price. */
    public static PathPayoff europeanCall(double strike) {
        return of(called("europeanCall", strike), new Claim.Option(strike, true));
    }

    /** A put on the last price. */
    public static PathPayoff europeanPut(double strike) {
        return of(called("europeanPut", strike), new Claim.Option(strike, false));
    }

    /** One unit of money if the last price is at or above the strike. */
    public static PathPayoff digital(double strike) {
        return of(called("digital", strike), new Claim.Digital(strike));
    }

    /** A fixed amount of money. */
    public static PathPayoff cash(double amount) {
        String name = called("cash", amount);
        return new PathPayoff(
                Contract.of(name, new Claim.Cash(), null).times(amount).called(name));
    }

    /** A call on the last price, struck at this multiple of the first. */
    public static PathPayoff forwardStart(double multiple) {
        GivenWords.positive("the multiple of forwardStart", multiple);
        Trade.Quoting black = (value, forwards, discount, years) -> {
            double forward = forwards.get(forwards.size() - 1);
            double strike = multiple * forwards.get(0) / forward;
            return Black.deviation(strike, value / (discount * forward) - Math.max(1 - strike, 0)) / Math.sqrt(years);
        };
        return new PathPayoff(Contract.of(called("forwardStart", multiple), new Claim.ForwardStart(multiple), black));
    }

    /** A call on the mean of the prices on all the dates. */
    public static PathPayoff asian(double strike) {
        return of(called("asian", strike), new Claim.Asian(strike));
    }

    /** A call on the highest price on any of the dates. */
    public static PathPayoff lookback(double strike) {
        return of(called("lookback", strike), new Claim.Lookback(strike));
    }

    /**
     * A call that is void if the price on any date is at or beyond the level: down-and-out if the level is at most the strike,
     * and else up-and-out. {@link #knockOutBelow} and {@link #knockOutAbove} say the side.
     */
    public static PathPayoff barrier(double strike, double level) {
        String name = called("barrier", strike, level);
        boolean up = level > strike;
        Corridor alive = up ? new Corridor(Corridor.ALL.below(), level) : new Corridor(level, Corridor.ALL.above());
        String guess = name + " is "
                + (up ? "up-and-out, because its level is above" : "down-and-out, because its level is not above")
                + " its strike, so that price would void it. If the other side was meant, write "
                + called("europeanCall", strike)
                + ".knockOut(" + (up ? "below: " : "above: ") + Text.number(level) + ").";
        return new PathPayoff(
                europeanCall(strike).contract.knockOut(alive).called(name).with(new Contract.Remark(guess, alive)));
    }

    /** The sum of the steps' returns, each kept between the floor and the cap. */
    public static PathPayoff cliquet(double floor, double cap) {
        String name = called("cliquet", floor, cap);
        if (floor > cap) {
            throw new BadInputException(name + " needs the floor first, and then a cap that is not below it");
        }
        StepFunction clipped = summed((before, after) -> Math.max(floor, Math.min(ratio(before, after) - 1, cap)));
        return of(name, new Claim.Steps(clipped, Returns.clipped(floor, cap, LEAST_RATIO)));
    }

    /** The sum of the steps' squared logarithmic returns. */
    public static PathPayoff varianceSwap() {
        StepFunction squared = summed((before, after) -> Math.pow(Math.log(ratio(before, after)), 2));
        Trade.Quoting root = (value, forwards, discount, years) -> Math.sqrt(Math.max(value, 0) / discount / years);
        return new PathPayoff(
                Contract.of("varianceSwap()", new Claim.Steps(squared, Returns.squaredLogarithm(LEAST_RATIO)), root));
    }

    /**
     * A note on a notional of 1. On the first date with a price at or above the trigger it is called, for 1 and a coupon for
     * each date so far. Otherwise it repays 1, or the last price over the trigger if that price is under the protection level.
     */
    public static PathPayoff autocallable(double trigger, double coupon, double protection) {
        GivenWords.positive("the trigger of autocallable", trigger);
        return of(
                called("autocallable", trigger, coupon, protection),
                new Claim.Autocallable(trigger, coupon, protection, false));
    }

    /** Both trades. Each part keeps its own fixings, barriers and date of payment. */
    public PathPayoff plus(PathPayoff other) {
        return new PathPayoff(contract.plus(other.contract));
    }

    /** This trade, and a fixed amount on the last date. */
    public PathPayoff plus(double amount) {
        return plus(cash(amount));
    }

    /** This trade bought, and the other sold. */
    public PathPayoff minus(PathPayoff other) {
        return new PathPayoff(contract.minus(other.contract));
    }

    /** This trade, less a fixed amount on the last date. */
    public PathPayoff minus(double amount) {
        return minus(cash(amount));
    }

    /** So many of this trade. A negative number sells it. */
    public PathPayoff multiply(double quantity) {
        return new PathPayoff(contract.times(GivenWords.finite("the multiple of a trade", quantity)));
    }

    /** This trade, sold. */
    public PathPayoff negative() {
        return multiply(-1);
    }

    /** The trade that is void once a price is at or below the level. */
    public PathPayoff knockOutBelow(double level) {
        return knockOut(GivenWords.finite("the level of knockOut", level), Double.POSITIVE_INFINITY);
    }

    /** The trade that is void once a price is at or above the level. */
    public PathPayoff knockOutAbove(double level) {
        return knockOut(Double.NEGATIVE_INFINITY, GivenWords.finite("the level of knockOut", level));
    }

    /**
     * The trade that is void once a price is at or beyond either level. Money that was paid before stays paid. Fixings count if
     * {@link #after} is called on the result, and not if this trade already has them.
     */
    public PathPayoff knockOut(double below, double above) {
        return new PathPayoff(contract.knockOut(corridor("knockOut", below, above)));
    }

    /** The trade that pays only if a price has been at or below the level. */
    public PathPayoff knockInBelow(double level) {
        return knockIn(GivenWords.finite("the level of knockIn", level), Double.POSITIVE_INFINITY);
    }

    /** The trade that pays only if a price has been at or above the level. */
    public PathPayoff knockInAbove(double level) {
        return knockIn(Double.NEGATIVE_INFINITY, GivenWords.finite("the level of knockIn", level));
    }

    /** The trade that pays only if a price has been at or beyond either level: what {@link #knockOut} leaves out. */
    public PathPayoff knockIn(double below, double above) {
        return new PathPayoff(contract.knockIn(corridor("knockIn", below, above)));
    }

    /**
     * What is left of the trade after prices that are already fixed, oldest first. They come before the first date, and after any
     * fixings that it already has. A trade that starts today has today's price as its one fixing.
     */
    public PathPayoff after(double... fixings) {
        for (double price : fixings) {
            if (GivenWords.finite("each fixing of after", price) < 0) {
                throw new BadInputException("a fixing is a price, so it cannot be " + Text.number(price));
            }
        }
        return fixings.length == 0 ? this : new PathPayoff(contract.after(fixings.clone()));
    }

    /** The trade that ends on one of the dates: it sees the prices up to that date, and is paid on it. */
    public PathPayoff paidOn(LocalDate date) {
        return new PathPayoff(contract.paidOn(new PayDate(date, 0)));
    }

    /** The same for the date with this number, from 0. */
    public PathPayoff paidOn(int date) {
        if (date < 0) {
            throw new BadInputException("paidOn takes a date, or its number from 0, but got " + date);
        }
        return new PathPayoff(contract.paidOn(new PayDate(null, date)));
    }

    /** The autocallable whose money comes on the date of its call. */
    public PathPayoff paidWhenCalled() {
        return new PathPayoff(contract.paidWhenCalled());
    }

    /** The trade that its holder may end on any date, to be paid then as if that date were the last. Only a model prices it. */
    public PathPayoff bermudan() {
        return new PathPayoff(contract.bermudan());
    }

    /** The same trade under a name of your own, which printouts and notes then use. */
    public PathPayoff named(String name) {
        if (name == null || name.isBlank()) {
            throw new BadInputException("named needs a name for " + this + ", but got an empty one");
        }
        return new PathPayoff(contract.called(name));
    }

    /** What it pays in all on these prices, one for each date. Nothing is discounted. */
    public double at(double... prices) {
        if (prices.length == 0) {
            throw new BadInputException("a payoff needs the price on one date or more");
        }
        return overDates
                .computeIfAbsent(prices.length, dates -> contract.on(Schedule.bare(dates)))
                .at(prices);
    }

    /** What it pays on these prices, one for each date of a market, with each payment discounted to today. */
    public double valueAt(Market market, double... prices) {
        TermStructure terms = market.terms;
        if (prices.length != terms.slices().size()) {
            throw new BadInputException("valueAt needs a price for each of the market's "
                    + terms.slices().size() + " dates, but got " + prices.length);
        }
        return terms.last().discount() * on(terms).at(prices);
    }

    @Override
    public String toString() {
        return contract.name().toString();
    }

    /** The trade over all the dates of a market, as the solvers take it. */
    Trade on(TermStructure market) {
        return contract.on(market);
    }

    private static PathPayoff of(String name, Claim claim) {
        return new PathPayoff(Contract.of(name, claim, null));
    }

    private static Corridor corridor(String word, double below, double above) {
        Corridor corridor = new Corridor(below, above);
        if (!(below < above) || corridor.levels().isEmpty()) {
            throw new BadInputException(word + " needs a finite level, and 'below' under 'above', but got below: "
                    + Text.fault(below) + ", above: " + Text.fault(above));
        }
        return corridor;
    }

    private static StepFunction summed(DoubleBinaryOperator function) {
        return (date, before, after) -> function.applyAsDouble(before[0], after[0]);
    }

    private static double ratio(double before, double after) {
        return before == after ? 1 : Math.max(LEAST_RATIO, Math.min(after / before, 1 / LEAST_RATIO));
    }

    private static String called(String word, double... terms) {
        StringBuilder text = new StringBuilder(word).append('(');
        for (int k = 0; k < terms.length; k++) {
            text.append(k == 0 ? "" : ", ")
                    .append(Text.number(GivenWords.finite("each argument of " + word, terms[k])));
        }
        return text.append(')').toString();
    }
}
