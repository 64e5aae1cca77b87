package otgis.pricing.states;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import otgis.measure.PathFunction;
import otgis.pricing.market.TermStructure;
import otgis.pricing.trade.EarlyPayments;
import otgis.result.ConstraintResult;

/**
 * The cheapest options that, with cash and forwards, pay for one European claim on each date. It is the programme of a trade with
 * one state.
 */
public final class CheapestCover {
    /** A backward pass makes a hedge of any options, so they need not be the very best. */
    private static final double TOLERANCE = 1e-8;

    private CheapestCover() {}

    /**
     * The quantities to hold, by the names of the quotes; nothing if the solve would be too dear.
     *
     * @param claims for each date, today's value of what is owed at each price
     * @param bends rising values of price over forward, from 0 to the top. A claim is linear between these and its date's strikes
     * @param checkpoint throws to abandon the work
     */
    public static Optional<Map<String, Double>> quantities(
            TermStructure market, List<DoubleUnaryOperator> claims, double[] bends, Runnable checkpoint) {
        double discount = market.last().discount();
        int lastDate = claims.size() - 1;
        EarlyPayments early = new EarlyPayments() {
            @Override
            public boolean paysOn(int date) {
                return date < lastDate;
            }

            @Override
            public double paidOn(int date, double[] values, double price) {
                return claims.get(date).applyAsDouble(price) / discount;
            }
        };
        PathFunction atEnd = PathFunction.of(List.of(), (values, last) -> early.paidOn(lastDate, values, last[0]));
        // A knot of the last date is one of every date.
        double[] kinks = Arrays.stream(bends)
                .map(moneyness -> moneyness * market.last().forward())
                .toArray();
        Knots knots = Knots.ofTrade(new double[0], kinks, EarlyPayments.NONE, market, bends[bends.length - 1]);
        return StateMachine.on(knots, atEnd, early, new double[0], market)
                .filter(StateMachine::isAffordable)
                .map(machine -> solved(new Programme(machine, market, Goal.UPPER), checkpoint));
    }

    private static Map<String, Double> solved(Programme programme, Runnable checkpoint) {
        Run run = new Run(programme, new Controls(TOLERANCE, Controls.USUAL.mostSteps(), checkpoint, step -> {}));
        // If the run stalls, its best iterate serves.
        run.finish();
        return QuoteReports.of(programme, run.best()).stream()
                .collect(Collectors.toMap(ConstraintResult::getName, met -> Goal.UPPER.sign * met.getMultiplier()));
    }
}
