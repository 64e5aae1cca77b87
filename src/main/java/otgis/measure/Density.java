package otgis.measure;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import otgis.error.BadInputException;
import otgis.numeric.Text;

/** A probability density. In more than one dimension its coordinates are independent. */
public final class Density {
    private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    // Kept as a logarithm, so that a density far narrower than the grid still finds its nearest points.
    private final ToDoubleFunction<double[]> logDensity;

    private final String name;

    private Density(String name, ToDoubleFunction<double[]> logDensity) {
        this.name = name;
        this.logDensity = logDensity;
    }

    public static Density normal(double mean, double deviation) {
        requireParameters("normal", mean, "standard deviation", deviation);
        return inEachCoordinate(
                "normal" + Text.point(new double[] {mean, deviation}), x -> logNormal(x - mean, deviation));
    }

    /** The round normal density about a point. */
    public static Density normal(double[] mean, double deviation) {
        double[] centre = mean.clone();
        Arrays.stream(centre).forEach(c -> requireParameters("normal", c, "standard deviation", deviation));
        return new Density("normal(" + Text.point(centre) + ", " + Text.number(deviation) + ")", point -> {
            if (point.length != centre.length) {
                throw new BadInputException("normal has a mean of " + centre.length
                        + " coordinates, but the support's points have " + point.length);
            }
            double sum = 0;
            for (int axis = 0; axis < centre.length; axis++) {
                sum += logNormal(point[axis] - centre[axis], deviation);
            }
            return sum;
        });
    }

    /** The density whose logarithm has this mean and standard deviation. */
    public static Density lognormal(double mean, double deviation) {
        requireParameters("lognormal", mean, "standard deviation", deviation);
        return inEachCoordinate(
                "lognormal" + Text.point(new double[] {mean, deviation}),
                x -> x <= 0 ? Double.NEGATIVE_INFINITY : logNormal(Math.log(x) - mean, deviation) - Math.log(x));
    }

    /** The density in proportion to exp(concentration cos(x - mean)). */
    public static Density vonMises(double mean, double concentration) {
        requireParameters("vonMises", mean, "concentration", concentration == 0 ? 1 : concentration);
        double logTotal = logVonMisesTotal(concentration);
        return inEachCoordinate(
                "vonMises" + Text.point(new double[] {mean, concentration}),
                x -> concentration * (Math.cos(x - mean) - 1) - logTotal);
    }

    public static Density mixture(Density... parts) {
        return mixture(List.of(parts), Mixtures.equalShares(parts.length));
    }

    /** The weighted average of densities. Only the shares' ratios count. */
    public static Density mixture(List<Density> parts, double... shares) {
        double[] logShares = Arrays.stream(Mixtures.normalized(shares, parts.size()))
                .map(Math::log)
                .toArray();
        List<Density> kept = List.copyOf(parts);
        return new Density(
                "a mixture of " + Text.list(kept.stream().map(Density::toString).toList()), point -> {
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
        double[] weights = new double[support.getSize()];
        Arrays.setAll(weights, i -> logDensity.applyAsDouble(support.point(i)));
        double peak = Arrays.stream(weights).max().orElseThrow();
        if (peak == Double.NEGATIVE_INFINITY) {
            throw new BadInputException("the density is 0 at every point of the support");
        }
        Arrays.setAll(weights, i -> Math.exp(weights[i] - peak));
        return Measure.of(support, weights).normalized();
    }

    @Override
    public String toString() {
        return name;
    }

    private static Density inEachCoordinate(String name, DoubleUnaryOperator logDensity) {
        return new Density(name, point -> {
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
