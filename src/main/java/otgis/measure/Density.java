package otgis.measure;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import otgis.error.BadInputException;
import otgis.numeric.Doubles;
import otgis.numeric.Text;

/** A probability density. In more than one dimension its coordinates are independent, unless a covariance is given. */
public final class Density {
    private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    // Kept as a logarithm, so that a density far narrower than the grid still finds its nearest points.
    private final ToDoubleFunction<double[]> logDensity;

    private final String name;

    /** Adds the density, with a given mass, to a grid. */
    private final ObjDoubleConsumer<Spreading> spreader;

    private Density(String name, ObjDoubleConsumer<Spreading> spreader, ToDoubleFunction<double[]> logDensity) {
        this.spreader = spreader;
        this.name = name;
        this.logDensity = logDensity;
    }

    public static Density normal(double mean, double deviation) {
        requireParameters("normal", mean, "standard deviation", deviation);
        return inEachCoordinate(
                "normal" + Text.point(new double[] {mean, deviation}),
                LineLaw.normal(mean, deviation),
                x -> logNormal(x - mean, deviation));
    }

    /** The round normal density about a point. */
    public static Density normal(double[] mean, double deviation) {
        double[] centre = mean.clone();
        Arrays.stream(centre).forEach(c -> requireParameters("normal", c, "standard deviation", deviation));
        ObjDoubleConsumer<Spreading> spreader = (grid, mass) -> {
            grid.requireDimension(centre.length);
            grid.addIndependent(axis -> LineLaw.normal(centre[axis], deviation), mass);
        };
        return new Density("normal(" + Text.point(centre) + ", " + Text.number(deviation) + ")", spreader, point -> {
            requireCoordinates(centre.length, point);
            double sum = 0;
            for (int axis = 0; axis < centre.length; axis++) {
                sum += logNormal(point[axis] - centre[axis], deviation);
            }
            return sum;
        });
    }

    /** The normal density with a covariance matrix, which must be symmetric and positive definite. */
    public static Density normal(double[] mean, DMatrixRMaj covariance) {
        double[] centre = mean.clone();
        Arrays.stream(centre).forEach(c -> requireParameters("normal", c, "standard deviation", 1));
        CorrelatedNormal law = new CorrelatedNormal(centre, covariance);
        ObjDoubleConsumer<Spreading> spreader = (grid, mass) -> {
            grid.requireDimension(law.dimension());
            if (law.isDiagonal()) {
                grid.addIndependent(axis -> LineLaw.normal(centre[axis], law.deviation(axis)), mass);
            } else {
                grid.addDependent(
                        (axis, earlier) -> LineLaw.normal(law.mean(axis, earlier), law.deviation(axis)), mass);
            }
        };
        return new Density("normal(" + Text.point(centre) + ", a covariance matrix)", spreader, point -> {
            requireCoordinates(centre.length, point);
            return IntStream.range(0, point.length)
                    .mapToDouble(axis -> logNormal(point[axis] - law.mean(axis, point), law.deviation(axis)))
                    .sum();
        });
    }

    public static Density normal(double[] mean, double[][] covariance) {
        if (covariance.length == 0 || Arrays.stream(covariance).anyMatch(row -> row.length != covariance.length)) {
            throw new BadInputException("the covariance of normal must be a square matrix");
        }
        return normal(mean, new DMatrixRMaj(covariance));
    }

    /** The density whose logarithm has this mean and standard deviation. */
    public static Density lognormal(double mean, double deviation) {
        requireParameters("lognormal", mean, "standard deviation", deviation);
        return inEachCoordinate(
                "lognormal" + Text.point(new double[] {mean, deviation}),
                LineLaw.lognormal(mean, deviation),
                x -> x <= 0 ? Double.NEGATIVE_INFINITY : logNormal(Math.log(x) - mean, deviation) - Math.log(x));
    }

    /** The density in proportion to exp(concentration cos(x - mean)). */
    public static Density vonMises(double mean, double concentration) {
        requireParameters("vonMises", mean, "concentration", concentration == 0 ? 1 : concentration);
        double logTotal = logVonMisesTotal(concentration);
        return inEachCoordinate(
                "vonMises" + Text.point(new double[] {mean, concentration}),
                LineLaw.vonMises(mean, concentration),
                x -> concentration * (Math.cos(x - mean) - 1) - logTotal);
    }

    public static Density mixture(Density... parts) {
        return mixture(List.of(parts), Doubles.filled(parts.length, 1));
    }

    /** The weighted average of densities. Only the shares' ratios count. */
    public static Density mixture(List<Density> parts, double... shares) {
        double[] logShares = Doubles.mapped(Mixtures.normalized(shares, parts.size()), Math::log);
        List<Density> kept = List.copyOf(parts);
        ObjDoubleConsumer<Spreading> spreader = (grid, mass) -> {
            for (int k = 0; k < logShares.length; k++) {
                kept.get(k).spreader.accept(grid, mass * Math.exp(logShares[k]));
            }
        };
        return new Density(
                "a mixture of " + Text.list(kept.stream().map(Density::toString).toList()), spreader, point -> {
                    double sum = Double.NEGATIVE_INFINITY;
                    for (int k = 0; k < logShares.length; k++) {
                        double term = logShares[k] + kept.get(k).logDensity.applyAsDouble(point);
                        if (term > Double.NEGATIVE_INFINITY) {
                            sum = Math.max(sum, term) + Math.log1p(Math.exp(-Math.abs(sum - term)));
                        }
                    }
                    return sum;
                });
    }

    /** Samples the density at the points and scales it to mass 1. */
    public Measure on(Support support) {
        double[] weights = Doubles.of(support.getSize(), i -> logDensity.applyAsDouble(support.point(i)));
        double peak = Arrays.stream(weights).max().orElseThrow();
        if (peak == Double.NEGATIVE_INFINITY) {
            throw new BadInputException("the density is 0 at every point of the support");
        }
        Arrays.setAll(weights, i -> Math.exp(weights[i] - peak));
        return Measure.of(support, weights).normalized();
    }

    /**
     * Splits the mass between neighbouring points of a grid. Unlike {@link #on}, that keeps the mean and, on the line, the call
     * prices at the grid's points and convex order. Mass beyond an end goes to that end.
     */
    public Measure spreadOn(Support grid) {
        return spreadOn(grid, note -> {});
    }

    /** The same, with a sentence for {@code notes} if any mass lay beyond the ends. */
    public Measure spreadOn(Support grid, Consumer<String> notes) {
        Spreading spreading = new Spreading(grid);
        spreader.accept(spreading, 1);
        return spreading.measure(notes);
    }

    @Override
    public String toString() {
        return name;
    }

    private static void requireCoordinates(int count, double[] point) {
        if (point.length != count) {
            throw new BadInputException(
                    "normal has a mean of " + count + " coordinates, but the support's points have " + point.length);
        }
    }

    private static Density inEachCoordinate(String name, LineLaw law, DoubleUnaryOperator logDensity) {
        return new Density(name, (grid, mass) -> grid.addIndependent(axis -> law, mass), point -> {
            double sum = 0;
            for (double x : point) {
                sum += logDensity.applyAsDouble(x);
            }
            return sum;
        });
    }

    private static double logNormal(double offset, double deviation) {
        double z = offset / deviation;
        return -0.5 * z * z - Math.log(deviation) - LOG_ROOT_TWO_PI;
    }

    /** The logarithm of the integral of exp(kappa (cos x - 1)), by the midpoint rule over the part that counts. */
    private static double logVonMisesTotal(double kappa) {
        int nodes = 200;
        double step = Math.min(Math.PI, 15 / Math.sqrt(kappa)) / nodes;
        double sum = 0;
        for (int k = 0; k < nodes; k++) {
            double half = Math.sin((k + 0.5) * step / 2);
            sum += Math.exp(-2 * kappa * half * half);
        }
        return Math.log(2 * step * sum);
    }

    private static void requireParameters(String word, double mean, String spreadName, double spread) {
        if (!Double.isFinite(mean)) {
            throw new BadInputException("the mean of " + word + " is " + Text.fault(mean));
        }
        if (!Double.isFinite(spread) || spread <= 0) {
            throw new BadInputException(
                    "the " + spreadName + " of " + word + " must be positive, but is " + Text.fault(spread));
        }
    }
}
