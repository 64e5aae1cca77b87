package otgis.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import otgis.Otgis;
import otgis.error.BadInputException;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.result.TransportResult;
import otgis.numeric.Text;

/** The classical bounds, in which the law of the price is known at both dates and any claim on one date can be traded. */
final class LawBounds {
    /** How nearly a mean must equal 1, or its forward, to be taken for it. */
    private static final double SAME_MEAN = 1e-4;

    private final Measure source;
    private final Measure target;
    private final Axis first;
    private final Axis second;

    LawBounds(Measure from, Measure to, @Nullable List<Double> forwards, List<Double> discounts) {
        source = martingaleLaw("from", from, forwards == null ? null : forwards.get(0));
        target = martingaleLaw("to", to, forwards == null ? null : forwards.get(1));
        first = axis(source, forwards == null ? 1 : forwards.get(0), discounts.get(0));
        second = axis(target, forwards == null ? 1 : forwards.get(1), discounts.get(1));
    }

    PriceBounds solve(DoubleBinaryOperator function, Solving solving, @Nullable PriceBounds earlier) {
        Payoff payoff = new Payoff(function, first, second, solving);
        List<Bound> bounds = new ArrayList<>();
        for (boolean upper : new boolean[] {false, true}) {
            TransportResult solve = solving.bound(
                    Otgis.transport().from(source).to(target).cost(payoff::at).martingale(), upper, earlier);
            bounds.add(solving.checked(solve, hedge(payoff, solve, upper), payoff.scale()));
        }
        return new SolvedBounds(bounds.get(0), bounds.get(1), SolvedBounds.FromQuotes.NONE, solving);
    }

    /** With a forward, the martingale is price over forward, and a law may be given of that or of the price. */
    private static Measure martingaleLaw(String word, Measure given, @Nullable Double forward) {
        if (given.getSupport().getDimension() != 1 || given.getSupport().period(0) != 0) {
            throw new BadInputException("priceBounds needs laws on the line, and the one after '" + word + "' is not");
        }
        if (Math.abs(given.getMass() - 1) > 1e-6) {
            throw new BadInputException("the law after '" + word + "' has the mass " + Text.number(given.getMass(), 6)
                    + ", and priceBounds needs probabilities; use normalized()");
        }
        Measure law = given.normalized();
        double mean = law.getMean();
        if (forward == null || Math.abs(mean - 1) <= SAME_MEAN) {
            return law;
        }
        if (Math.abs(mean / forward - 1) > SAME_MEAN) {
            throw new BadInputException("the law after '" + word + "' has the mean " + Text.number(mean, 6) + ". A law of"
                    + " the price has its forward, " + Text.number(forward, 6) + ", as mean; a law of price over forward has 1.");
        }
        return Measure.of(Support.points(Arrays.stream(law.getPoints()).map(x -> x / mean).toArray()), law.getWeights());
    }

    private static Axis axis(Measure law, double unit, double discount) {
        double[] points = IntStream.range(0, law.getSize())
                .filter(i -> law.weight(i) > 0)
                .mapToDouble(i -> law.getSupport().coordinate(i, 0) + 0.0)
                .sorted()
                .distinct()
                .toArray();
        return new Axis(points, unit, law.getMean(), discount);
    }

    /** The second date's claim is the target's potential, and the first date's is all that it then secures. */
    private Hedge hedge(Payoff payoff, TransportResult solve, boolean above) {
        double[] potential = solve.getPotentials().getTarget();
        double[] secondClaim = new double[second.points().length];
        Arrays.fill(secondClaim, Double.NEGATIVE_INFINITY);
        for (int j = 0; j < potential.length; j++) {
            if (target.weight(j) > 0) {
                int at = index(second, target.getSupport().coordinate(j, 0));
                secondClaim[at] = Math.max(secondClaim[at], potential[j]);
            }
        }
        Arrays.setAll(secondClaim, j -> Payoff.sign(above) * secondClaim[j]);
        double[] firstClaim = payoff.secured(above, secondClaim);
        double price = source.expectation(x -> firstClaim[index(first, x)])
                + target.expectation(y -> secondClaim[index(second, y)]);
        return payoff.hedge(above, firstClaim, secondClaim, price, List.of());
    }

    private static int index(Axis axis, double point) {
        return Arrays.binarySearch(axis.points(), point + 0.0);
    }
}
