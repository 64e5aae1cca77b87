package otgis.formulation;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import otgis.error.BadInputException;
import otgis.error.InfeasibleException;
import otgis.measure.ConvexOrder;
import otgis.measure.Measure;
import otgis.measure.PairFunction;
import otgis.measure.Support;
import otgis.numeric.CallGaps;
import otgis.numeric.Doubles;
import otgis.numeric.Order;
import otgis.numeric.Text;
import otgis.result.WeakResult;
import otgis.solve.control.Settings;

/** Tests convex order: by option prices on the line, and by a linear programme in more dimensions. */
public final class ConvexOrders {
    private record Verdict(double violation, double[] place, String reason) implements ConvexOrder {
        static final Verdict HOLDS = new Verdict(0, new double[0], "");

        @Override
        public boolean holds() {
            return violation == 0;
        }

        @Override
        public double getViolation() {
            return violation;
        }

        @Override
        public double[] getWhere() {
            return place.clone();
        }

        @Override
        public String toString() {
            return holds() ? "convex order holds" : "convex order fails: " + reason;
        }
    }

    private ConvexOrders() {}

    public static ConvexOrder between(Measure source, Measure target) {
        int dimension = source.getSupport().getDimension();
        if (dimension != target.getSupport().getDimension()) {
            throw new BadInputException("convexOrder needs points of one dimension, but the source has " + dimension
                    + " and the target " + target.getSupport().getDimension());
        }
        double difference = Math.abs(source.getMass() - target.getMass());
        if (difference > Marginals.SAME_MASS * Math.max(source.getMass(), target.getMass())) {
            return new Verdict(
                    difference / Math.max(source.getMass(), target.getMass()),
                    new double[0],
                    "the masses differ: " + Text.number(source.getMass()) + " and " + Text.number(target.getMass()));
        }
        return dimension == 1
                ? alongAxis(source, target, 0, true, true)
                : byProgramme(source.normalized(), target.normalized());
    }

    /** Refuses a pair that some coordinate rules out. On the line nothing else can. */
    static void require(Measure source, Measure target, StatedConstraint drift) {
        int dimension = source.getSupport().getDimension();
        for (int axis = 0; axis < dimension; axis++) {
            Verdict verdict = alongAxis(source, target, axis, drift.lower == 0, drift.upper == 0);
            if (!verdict.holds()) {
                boolean martingale = drift.lower == drift.upper;
                String monotone = drift.lower == 0 ? "increasing " : "decreasing ";
                String order = (martingale ? "" : monotone) + "convex order";
                throw new InfeasibleException(
                        "no " + drift.name + " leads from the source to the target, since they are not in " + order
                                + (dimension == 1 ? "" : " along axis " + axis) + ": " + verdict.reason + "."
                                + (martingale && dimension == 1
                                        ? " repairConvexOrder(source, target) gives the nearest pair that is."
                                        : "")
                                + " Sampling a density with .on(grid) can break the order, which .spreadOn(grid) keeps; and "
                                + drift.name + "().soft(price) allows a miss.",
                        List.of(drift.name, "source", "target"));
            }
        }
    }

    private static Verdict alongAxis(Measure source, Measure target, int axis, boolean calls, boolean puts) {
        CallGaps gaps = CallGaps.of(
                source.getSupport().coordinates(axis),
                source.normalized().getWeights(),
                target.getSupport().coordinates(axis),
                target.normalized().getWeights());
        CallGaps.Failure worst = gaps.worstFailure(calls, puts);
        if (worst == null) {
            return Verdict.HOLDS;
        }
        String means = Math.abs(gaps.meanGap()) <= gaps.slack()
                ? ""
                : "the means differ (" + Text.number(source.mean(axis)) + " and " + Text.number(target.mean(axis))
                        + "), and ";
        String reason = means + worst + " more under the source than under the target";
        return new Verdict(worst.amount(), new double[] {worst.strike()}, reason);
    }

    /** The order holds exactly when weak transport costs nothing. */
    private static Verdict byProgramme(Measure source, Measure target) {
        Support from = source.getSupport();
        Support to = target.getSupport();
        double[][] both = Stream.of(from, to)
                .flatMap(support -> IntStream.range(0, support.getSize()).mapToObj(support::point))
                .toArray(double[][]::new);
        WeakResult weak = new SolveContext("weakTransport", Settings.defaults(), null)
                .run(context -> WeakProblem.solve(
                        Marginals.settle(Marginal.of("source", source), Marginal.of("target", target), null, context),
                        PairCost.of(PairFunction.of(ConvexOrders::manhattan)),
                        0,
                        Support.points(both),
                        context));
        double reach = Doubles.largestSize(Doubles.of(both.length, k -> manhattan(both[k], both[0])));
        if (weak.getRelaxedCost() <= 1e-8 * reach) {
            return Verdict.HOLDS;
        }
        double[][] means =
                IntStream.range(0, from.getDimension()).mapToObj(weak::means).toArray(double[][]::new);
        double[] drifts = Doubles.of(from.getSize(), i -> {
            double[] mean = Doubles.of(means.length, axis -> means[axis][i]);
            return source.weight(i) * manhattan(from.point(i), mean);
        });
        int worst = Order.rising(Doubles.scaled(-1, drifts))[0];
        return new Verdict(
                weak.getCost(),
                from.point(worst),
                "the best plan found drifts by " + Text.rough(weak.getCost())
                        + " on average, most of all from the source point " + Text.point(from.point(worst)));
    }

    private static double manhattan(double[] x, double[] y) {
        return IntStream.range(0, x.length)
                .mapToDouble(axis -> Math.abs(x[axis] - y[axis]))
                .sum();
    }
}
