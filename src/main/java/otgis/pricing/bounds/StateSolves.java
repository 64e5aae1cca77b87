package otgis.pricing.bounds;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import otgis.measure.PathFunction;
import otgis.numeric.Doubles;
import otgis.pricing.hedge.Exposure;
import otgis.pricing.hedge.Prices;
import otgis.pricing.internal.Solving;
import otgis.pricing.market.TermStructure;
import otgis.pricing.states.Controls;
import otgis.pricing.states.StateMachine;
import otgis.pricing.states.StateProgramme;
import otgis.pricing.trade.EarlyPayments;
import otgis.pricing.trade.Parts;
import otgis.pricing.trade.Shape;
import otgis.pricing.trade.Trade;
import otgis.result.PathResult;

/**
 * Both bounds of a book with few states, found over all real prices and with all the quotes.
 *
 * @param whole the exposure of all the book's trades
 * @param exposures that of what some quantities of the instruments leave
 */
record StateSolves(Book book, Exposure whole, Function<double[], Exposure> exposures, Prices prices) {
    private static final double TOLERANCE = 1e-9;
    private static final int MOST_STEPS = 300;

    /** A payoff that may be curved gets knots at so many prices too. */
    private static final int CURVE_KNOTS = 200;

    /**
     * The lower and the upper extreme, unless there are too many states or the user's words ask for another method.
     *
     * @param tolerance to which the instruments' quantities are sought, in money
     */
    Optional<List<Extreme<Optimum>>> solve(double tolerance, Solving solving) {
        TermStructure market = prices.market();
        // The plans of two expiries are transport plans, on a grid that holds every knot.
        boolean suits = (market.slices().size() == 1 || whole.shape().fewStates()) && !market.isTwoExpiries();
        if (!suits || solving.epsilon() > 0 || solving.has("stopWhen") || solving.has("method")) {
            return Optional.empty();
        }
        // A search calls the payoffs for each of its solves.
        boolean together = book.count() == 0 || !whole.isSearched();
        return machine(book.whole())
                .map(machine -> Side.both(
                        together,
                        solving,
                        (side, own) -> book.count() == 0
                                ? Extreme.of(optimum(machine, new double[0], side, own))
                                : new QuantitySearch<>(
                                                book,
                                                side,
                                                (quantities, aside) -> probe(quantities, side, aside),
                                                QuantitySearch.USUAL_SOLVES * book.count(),
                                                own)
                                        .run(new double[0], tolerance)));
    }

    /** The values of price over forward that the solves' laws use on the first date. */
    double[] knots(List<Extreme<Optimum>> extremes) {
        double[] first = ((PathResult) extremes.get(0).law()).law(0).getPoints();
        return Arrays.stream(first)
                .map(price -> price / prices.market().slices().get(0).forward())
                .toArray();
    }

    /** No sum of the book's trades has more states than the whole. */
    private Probe<Optimum> probe(double[] quantities, Side side, Solving solving) {
        StateOptimum optimum = optimum(machine(book.less(quantities)).orElseThrow(), quantities, side, solving);
        double discount = prices.market().last().discount();
        double[] values = Doubles.of(book.count() + 1, k -> {
            Trade trade = book.only(k);
            return discount * StateProgramme.mean(optimum.solve(), atEnd(trade), early(trade));
        });
        return Probe.of(optimum, quantities, values, solving);
    }

    private StateOptimum optimum(StateMachine machine, double[] quantities, Side side, Solving solving) {
        Controls controls = new Controls(
                solving.value("tolerance", TOLERANCE),
                (int) solving.value("maxIterations", MOST_STEPS),
                solving::checkpoint,
                solving::stepped);
        PathResult law = StateProgramme.solve(machine, prices.market(), side == Side.UPPER, controls);
        law.getNotes().forEach(solving::note);
        return new StateOptimum(() -> exposures.apply(quantities), side, law, solving::checkpoint);
    }

    private Optional<StateMachine> machine(Trade trade) {
        Shape shape = whole.shape();
        int last = prices.market().slices().size() - 1;
        double[] curve = whole.isExact() ? new double[0] : prices.spread(last, CURVE_KNOTS);
        double[] kinks = DoubleStream.concat(
                        shape.kinks().stream().mapToDouble(Double::doubleValue), DoubleStream.of(curve))
                .toArray();
        double[] levels =
                shape.levels().stream().mapToDouble(Double::doubleValue).toArray();
        return StateMachine.of(atEnd(trade), early(trade), levels, kinks, prices.market(), prices.reach());
    }

    private PathFunction atEnd(Trade trade) {
        if (prices.market().slices().size() == 1) {
            return PathFunction.of(List.of(), (values, last) -> trade.finiteAt(last));
        }
        Parts parts = Parts.of(trade);
        return parts == null ? Objects.requireNonNull(trade.atEnd()) : parts.atEnd();
    }

    private static EarlyPayments early(Trade trade) {
        Parts parts = Parts.of(trade);
        return parts == null ? EarlyPayments.NONE : parts;
    }
}
