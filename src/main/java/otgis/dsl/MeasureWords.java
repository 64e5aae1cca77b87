package otgis.dsl;

import groovy.lang.Closure;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import otgis.Otgis;
import otgis.dsl.internal.Callback;
import otgis.dsl.internal.Numbers;
import otgis.dsl.internal.Run;
import otgis.dsl.internal.Values;
import otgis.error.BadInputException;
import otgis.measure.ConvexOrder;
import otgis.measure.ConvexOrderRepair;
import otgis.measure.Density;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.numeric.Doubles;
import otgis.numeric.Text;

/** The part of {@link Words} that makes supports, densities and measures. Import that class, not this one. */
public abstract sealed class MeasureWords permits FileWords {
    MeasureWords() {}

    /** Even points, both ends included. */
    public static Support grid(Object low, Object high, Object count) {
        return Support.grid(
                Numbers.number(low, "a grid's low end"),
                Numbers.number(high, "a grid's high end"),
                Numbers.whole(count, "a grid's number of points"));
    }

    /** Even points from -pi on, whose distances wrap around. */
    public static Support circle(Object count) {
        return Support.circle(Numbers.whole(count, "a circle's number of points"));
    }

    /** A grid or torus of more dimensions; the last axis varies fastest. */
    public static Support product(Object... supports) {
        List<?> parts = Values.several(supports, "product");
        if (!parts.isEmpty() && parts.stream().allMatch(Measure.class::isInstance)) {
            throw new BadInputException(
                    "product takes measures one by one, as in product(mu, nu); for a list, write product(*list)");
        }
        boolean oneListOfPoints = !parts.isEmpty() && parts.get(0) instanceof Number;
        return Support.product((oneListOfPoints ? List.of(parts) : parts)
                .stream()
                        .map(part -> Values.support(part, "each part of a product"))
                        .toArray(Support[]::new));
    }

    /** The measure under which the parts are independent, on the product of their supports. */
    public static Measure product(Measure first, Measure... others) {
        return Measure.product(
                Stream.concat(Stream.of(first), Stream.of(others)).toArray(Measure[]::new));
    }

    /** Numbers, or one row of coordinates for each point. */
    public static Support points(Object... points) {
        // Groovy passes an array of rows as the arguments themselves, so one row would pass for a list of numbers.
        boolean arrayOfRows = points != null && points.getClass() != Object[].class && Numbers.isTable(points);
        Object all = arrayOfRows ? points : Values.spread(points);
        return Values.support(all instanceof Number ? List.of(all) : all, "points");
    }

    /** Masses as given; a matrix is read row by row. */
    public static Measure measure(Object support, Object weights) {
        Support points = Values.support(support, "a measure's first argument");
        if (weights instanceof Closure) {
            throw new BadInputException(
                    "measure takes a list of weights; for a function, write density(support) { x -> ... }");
        }
        return Numbers.isTable(weights)
                ? Measure.of(points, Numbers.dense(weights, "the weights"))
                : Measure.of(points, Numbers.vector(weights, "the weights"));
    }

    public static Measure uniform(Object support) {
        return Measure.uniform(Values.support(support, "the argument of uniform"));
    }

    public static Measure dirac(Object... point) {
        return Measure.dirac(Numbers.vector(Values.spread(point), "the point of dirac"));
    }

    /** The probability measure in proportion to a function. */
    public static Measure density(Object support, Closure<?> function) {
        return Measure.density(Values.support(support, "the argument of density"), Callback.point(function, "density"));
    }

    /** The mean may be a point in any dimension, and a covariance matrix may take the deviation's place. */
    public static Density normal(Object mean, Object deviation) {
        if (Numbers.isTable(deviation)) {
            return Density.normal(
                    Numbers.vector(mean, "the mean of normal"), Numbers.dense(deviation, "the covariance of normal"));
        }
        double spread = Numbers.number(deviation, "the deviation of normal");
        return mean instanceof Number number
                ? Density.normal(number.doubleValue(), spread)
                : Density.normal(Numbers.vector(mean, "the mean of normal"), spread);
    }

    /** The density whose logarithm has this mean and deviation. */
    public static Density lognormal(Object mean, Object deviation) {
        return Density.lognormal(
                Numbers.number(mean, "the mean of lognormal"), Numbers.number(deviation, "the deviation of lognormal"));
    }

    public static Density vonMises(Object mean, Object concentration) {
        return Density.vonMises(
                Numbers.number(mean, "the mean of vonMises"),
                Numbers.number(concentration, "the concentration of vonMises"));
    }

    /** The average of densities or of measures: {@code mixture(a, b)}, or {@code mixture([a, b], [wa, wb])}. */
    public static Object mixture(Object... parts) {
        return Values.isWeighted(parts)
                ? mix(
                        Numbers.items(parts[0], "a mixture's parts", "a list"),
                        Numbers.vector(parts[1], "a mixture's weights"))
                : mix(Values.several(parts, "a mixture's parts"), null);
    }

    private static Object mix(List<?> parts, double @Nullable [] weights) {
        double[] shares = weights == null ? Doubles.filled(parts.size(), 1) : weights;
        if (parts.stream().allMatch(Density.class::isInstance)) {
            return Density.mixture(parts.stream().map(Density.class::cast).toList(), shares);
        }
        return Measure.mixture(Values.measures(parts, "a mixture's parts"), shares);
    }

    /** Whether a martingale leads from one measure to the other, and if not, where and by how much it fails. */
    public static ConvexOrder convexOrder(Object source, Object target) {
        return Otgis.convexOrder(Values.measure(source, "the source"), Values.measure(target, "the target"));
    }

    /** The nearest pair on the line that is in convex order. */
    public static ConvexOrderRepair repairConvexOrder(Object source, Object target) {
        return repairConvexOrder(Map.of("move", "both"), source, target);
    }

    /** The same with {@code move: 'source'}, {@code 'target'} or {@code 'both'}, which says whose points may move. */
    public static ConvexOrderRepair repairConvexOrder(Map<String, ?> options, Object source, Object target) {
        if (!options.keySet().equals(Set.of("move"))) {
            throw new BadInputException(
                    "repairConvexOrder has the one option 'move', but got " + Text.list(options.keySet()));
        }
        ConvexOrderRepair repair = Otgis.repairConvexOrder(
                Values.measure(source, "the source"),
                Values.measure(target, "the target"),
                Values.text(options.get("move"), "move"));
        Run.current().note(repair.toString());
        return repair;
    }
}
