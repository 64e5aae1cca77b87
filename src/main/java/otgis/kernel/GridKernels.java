package otgis.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import otgis.error.BadInputException;
import otgis.measure.Support;
import otgis.numeric.Loops;
import otgis.numeric.Memory;
import otgis.numeric.Text;
import otgis.numeric.Workers;
import otgis.problem.GroundCost;
import otgis.problem.Metric;

/** Says where the FFT and the separable kernel apply and where they pay, and makes them. */
public final class GridKernels {
    // Up to these sizes a stored cost lets hard problems take direct Newton steps, which gains more than a fast pass.
    private static final double DENSE_CELLS_ON_THE_LINE = 1024.0 * 1024;
    private static final double DENSE_CELLS_ON_GRIDS = 300.0 * 300;

    private GridKernels() {}

    /** Why the FFT kernel does not apply, in a user's words; empty if it does. */
    public static Optional<String> whyNotFft(GroundCost cost) {
        return whyNotProducts(cost).or(() -> {
            List<Axis> axes = Axis.of(cost);
            for (int k = 0; k < axes.size(); k++) {
                if (axes.get(k).step().isEmpty()) {
                    return Optional.of(unevenness(axes.get(k)) + (axes.size() == 1 ? "" : " along axis " + k));
                }
            }
            return Optional.empty();
        });
    }

    /** Why the separable kernel does not apply, in a user's words; empty if it does. */
    public static Optional<String> whyNotSeparable(GroundCost cost) {
        return cost.metric() != Metric.EUCLIDEAN
                ? whyNotProducts(cost)
                : Optional.of("it needs the cost squaredDistance, which is a sum over the axes, and this is distance");
    }

    /** The FFT or the separable kernel, if one clearly beats a pass over every cell. */
    public static Optional<KernelKind> fastest(GroundCost cost) {
        boolean line = cost.source().getDimension() == 1;
        double cells = (double) cost.source().getSize() * cost.target().getSize();
        if (cells <= (line ? DENSE_CELLS_ON_THE_LINE : DENSE_CELLS_ON_GRIDS)
                || whyNotProducts(cost).isPresent()) {
            return Optional.empty();
        }
        List<Axis> axes = Axis.of(cost);
        if (line || !cost.isSquared()) {
            Axis last = axes.get(axes.size() - 1);
            // Two lines of a grid need far fewer tiles than a Gaussian does, and share their logarithms with the rest.
            double time = convolutionTime(last, cells / last.rowCount() / last.columnCount()) / (line ? 1 : 6);
            return 2 * time < cells && whyNotFft(cost).isEmpty() ? Optional.of(KernelKind.FFT) : Optional.empty();
        }
        double[] lines = Axis.lineCounts(axes);
        double time = 0;
        for (int k = 0; k < lines.length; k++) {
            Axis axis = axes.get(k);
            time += suitsConvolution(axis, lines[k]) ? convolutionTime(axis, lines[k]) : productTime(axis, lines[k]);
        }
        return 2 * time < cells ? Optional.of(KernelKind.SEPARABLE) : Optional.empty();
    }

    /** Convolves along every axis. */
    public static Kernel fft(GroundCost cost, double epsilon, Workers workers) {
        refuse("fft", whyNotFft(cost));
        return kernel(cost, epsilon, workers, (axis, lines) -> true);
    }

    /** Multiplies by one small matrix for each axis; very long even axes are convolved. */
    public static Kernel separable(GroundCost cost, double epsilon, Workers workers) {
        refuse("separable", whyNotSeparable(cost));
        return kernel(cost, epsilon, workers, GridKernels::suitsConvolution);
    }

    private static Kernel kernel(GroundCost cost, double epsilon, Workers workers, BiPredicate<Axis, Double> convolve) {
        Pass forward = pass(cost, epsilon, workers, convolve);
        boolean symmetric = cost.source().getFactors().equals(cost.target().getFactors());
        Pass backward = symmetric ? forward : pass(cost.transposed(), epsilon, workers, convolve);
        return new GridKernel(cost, epsilon, forward, backward, workers);
    }

    private static Pass pass(GroundCost cost, double epsilon, Workers workers, BiPredicate<Axis, Double> convolve) {
        List<Axis> axes = Axis.of(cost);
        if (!cost.isSquared()) {
            return FftPass.ofDistance(axes, epsilon, workers);
        }
        double[] lines = Axis.lineCounts(axes);
        List<Pass> passes = new ArrayList<>();
        for (int k = 0; k < lines.length; k++) {
            Axis axis = axes.get(k);
            double points = lines[k] * axis.rowCount();
            Memory.requireArrays(4, points, "a kernel on a grid of " + Text.number(points) + " points");
            passes.add(
                    convolve.test(axis, lines[k])
                            ? FftPass.alongAxis(axis, (int) lines[k], epsilon, workers)
                            : new MatrixPass(axis, (int) lines[k], epsilon, workers));
        }
        return new ChainedPass(passes);
    }

    private static boolean suitsConvolution(Axis axis, double lines) {
        return convolutionTime(axis, lines) < productTime(axis, lines)
                && axis.step().isPresent();
    }

    /** Roughly, in the time that a dense pass takes for one cell. */
    private static double convolutionTime(Axis axis, double lines) {
        return lines * (2000 + 60.0 * (axis.rowCount() + axis.columnCount()));
    }

    private static double productTime(Axis axis, double lines) {
        double rows = Loops.padded(axis.rowCount());
        return Math.max(lines, Loops.TILE) * (rows * axis.columnCount() / 16 + 10 * (rows + axis.columnCount()));
    }

    private static Optional<String> whyNotProducts(GroundCost cost) {
        if (cost.metric() == Metric.MANHATTAN) {
            return Optional.of("the grid kernels are for squaredDistance and distance, and this is manhattanDistance");
        }
        boolean source = cost.source().getFactors().isEmpty();
        if (source || cost.target().getFactors().isEmpty()) {
            return Optional.of("the " + (source ? "source" : "target")
                    + " is a cloud of points, not a product(...) of supports on the line");
        }
        return Optional.empty();
    }

    private static String unevenness(Axis axis) {
        if (isUneven(axis.rows()) || isUneven(axis.columns())) {
            return "the " + (isUneven(axis.rows()) ? "source" : "target") + "'s points do not rise in even steps";
        }
        return "the source's points are " + Text.number(axis.rows().getSpacing().orElseThrow())
                + " apart and the target's "
                + Text.number(axis.columns().getSpacing().orElseThrow());
    }

    private static boolean isUneven(Support line) {
        return line.getSize() > 1 && line.getSpacing().isEmpty();
    }

    private static void refuse(String kernel, Optional<String> reason) {
        if (reason.isPresent()) {
            throw new BadInputException("kernel '" + kernel + "' does not apply: " + reason.get());
        }
    }
}
