package otgis.formulation;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import otgis.error.BadInputException;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Doubles;
import otgis.numeric.Indices;
import otgis.numeric.Order;
import otgis.problem.GroundCost;
import otgis.problem.Metric;
import otgis.result.SlicedResult;

/**
 * The mean cost of transport between two measures' projections on lines. The directions are drawn evenly from the sphere,
 * and are the same in every run.
 */
public record SlicedProblem(Marginals ends, PairCost cost, double epsilon, SolveContext context) {
    private static final class Outcome extends SeriesOutcome implements SlicedResult {
        private final double[] costs;
        private final boolean exact;

        Outcome(SolveContext context, Series series, String size, double epsilon, boolean exact) {
            super(context, series, size, epsilon, k -> 1.0 / series.count());
            this.costs = Doubles.of(series.count(), k -> series.figures(k).cost());
            this.exact = exact;
        }

        @Override
        public int getDirections() {
            return costs.length;
        }

        @Override
        public double[] getCosts() {
            return costs.clone();
        }

        @Override
        public double getStandardError() {
            if (costs.length == 1) {
                return exact ? 0 : Double.POSITIVE_INFINITY;
            }
            // Unlike a sum of squares, hypot holds for costs of any size.
            double spread = Arrays.stream(costs).map(each -> each - getCost()).reduce(0, Math::hypot);
            return spread / Math.sqrt((costs.length - 1.0) * costs.length);
        }
    }

    /** Solves in so many directions. Points on the line are taken as they are, in one solve. */
    public SlicedResult solve(int directions) {
        requireProjections();
        Marginal source = ends.source().withoutEmptyPoints();
        Marginal target = ends.target().withoutEmptyPoints();
        GroundCost points = new GroundCost(source.support(), target.support(), Metric.SQUARED);
        int dimension = source.support().getDimension();
        int count = dimension == 1 ? 1 : directions;
        Series series = new Series(context, count, "direction", k -> "direction " + k, epsilon);
        double cells = (double) source.support().getSize() * target.support().getSize();
        boolean sorts = cost.isNamed() && epsilon == 0;
        series.run(sorts ? 0 : cells, (k, part) -> {
            double[] direction = dimension == 1 ? new double[] {1} : direction(k, dimension);
            double[] x = projected(points.sourceAxes(), direction);
            double[] y = projected(points.targetAxes(), direction);
            return sorts
                    ? inOrder(x, weights(source), y, weights(target))
                    : solved(onLine(source, x), onLine(target, y), part.get());
        });
        String size = ends.size() + (dimension == 1 ? "" : " in " + dimension + " dimensions");
        return new Outcome(context, series, size, epsilon, dimension == 1);
    }

    private void requireProjections() {
        if (cost.isMatrix() || cost.isCosine()) {
            throw new BadInputException(
                    "slicedTransport needs a cost between numbers, such as squaredDistance, distance"
                            + " or a function of two numbers, but got " + cost);
        }
        GroundCost ground = (cost.isNamed() ? cost : PairCost.MANHATTAN_DISTANCE).ground(ends.source(), ends.target());
        if (ground.isPeriodic()) {
            throw new BadInputException(
                    "slicedTransport projects on straight lines, so it cannot take points on a circle; use transport");
        }
    }

    /** Each direction has a generator of its own, so that more directions begin with the same ones. */
    private static double[] direction(int number, int dimension) {
        Random random = new Random(new SplittableRandom(number).nextLong());
        double[] normal = Doubles.of(dimension, axis -> random.nextGaussian());
        return Doubles.scaled(1 / Math.sqrt(FAST.dot(normal, normal, 0, dimension)), normal);
    }

    private static double[] projected(double[][] axes, double[] direction) {
        double[] values = new double[axes[0].length];
        for (int axis = 0; axis < axes.length; axis++) {
            FAST.addScaled(direction[axis], axes[axis], values, 0, values.length);
        }
        return values;
    }

    /** On the line a convex cost is least if both sides' masses are paired in their order. */
    private Series.Figures inOrder(double[] x, double[] sourceWeights, double[] y, double[] targetWeights) {
        int[] rows = Indices.where(x.length, i -> true);
        int[] columns = Indices.where(y.length, j -> true);
        Order.sort(x, rows);
        Order.sort(y, columns);
        Metric metric = cost.equals(PairCost.SQUARED_DISTANCE) ? Metric.SQUARED : Metric.MANHATTAN;
        double total = 0;
        double supply = sourceWeights[rows[0]];
        double demand = targetWeights[columns[0]];
        for (int i = 0, j = 0; i < x.length && j < y.length; ) {
            double mass = Math.min(supply, demand);
            total += mass * metric.term(y[j] - x[i]);
            supply -= mass;
            demand -= mass;
            if (supply == 0 && ++i < x.length) {
                supply = sourceWeights[rows[i]];
            }
            if (demand == 0 && ++j < y.length) {
                demand = targetWeights[columns[j]];
            }
        }
        return new Series.Figures(total, total, total, total, (supply + demand) / ends.mass(), Series.Way.SORTING);
    }

    private Series.Figures solved(Marginal source, Marginal target, SolveContext part) {
        Marginals line = new Marginals(source, target, ends.mass(), true, false);
        return Series.Figures.of(
                part.run(own -> new TransportProblem(line, PairTerms.of(cost), epsilon, List.of(), own).solve()));
    }

    private static Marginal onLine(Marginal side, double[] points) {
        return Marginal.of(side.name(), Measure.of(Support.points(points), weights(side)));
    }

    private static double[] weights(Marginal side) {
        return Objects.requireNonNull(side.measure()).getWeights();
    }
}
