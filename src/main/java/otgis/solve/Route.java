package otgis.solve;

import java.util.List;
import java.util.Optional;
import otgis.error.BadInputException;
import otgis.kernel.DirectKernel;
import otgis.kernel.FlatKernel;
import otgis.kernel.GridKernels;
import otgis.kernel.Kernel;
import otgis.numeric.Memory;
import otgis.numeric.Text;
import otgis.numeric.Workers;
import otgis.problem.Cells;
import otgis.problem.Coupling;
import otgis.problem.GroundCost;
import otgis.problem.Model;

/**
 * How a model's plans are visited: through a grid kernel, or row by row (dense or lazy).
 *
 * @param forbidsStorage whether nothing of the plan's size may be kept
 */
record Route(String name, boolean forbidsStorage) {
    /** For a cost of 0 everywhere. */
    static final Route FLAT = new Route("flat", false);

    /** One pass over so many cells takes about ten seconds, and a solve takes a hundred passes. */
    private static final double MOST_LAZY_CELLS = 2e10;

    private static final double MOST_FALLBACK_CELLS = 3e7;
    private static final double FFT_BYTES_PER_POINT = 200;
    private static final double SEPARABLE_BYTES_PER_POINT = 280;

    /** The one place that picks a kernel. */
    static Route choose(Model model, String asked, List<String> notes) {
        if (asked.equals("fft") || asked.equals("separable")) {
            Optional<String> obstacle = obstacle(model);
            if (obstacle.isEmpty()) {
                for (GroundCost cost : groundCosts(model)) {
                    (asked.equals("fft") ? GridKernels.whyNotFft(cost) : GridKernels.whyNotSeparable(cost))
                            .ifPresent(reason -> {
                                throw new BadInputException(
                                        "kernel '" + asked + "' does not apply: " + reason + ". Use kernel 'auto'.");
                            });
                }
                return onGrid(model, asked);
            }
            notes.add("The kernel '" + asked + "' was not used, since " + obstacle.get() + ". The answer is the same.");
        } else if (asked.equals("auto") && obstacle(model).isEmpty()) {
            List<Optional<String>> fastest = groundCosts(model).stream()
                    .map(GridKernels::fastest)
                    .distinct()
                    .toList();
            if (fastest.size() == 1 && fastest.get(0).isPresent()) {
                return onGrid(model, fastest.get(0).get());
            }
        }
        double bytes = model.couplings().stream()
                .mapToDouble(c -> RoughCurvature.bytes(c, c.columns()))
                .sum();
        String size = "a dense problem of " + Text.rough(model.cells()) + " cells";
        if (asked.equals("dense") || (model.cells() > MOST_LAZY_CELLS && !asked.equals("lazy"))) {
            Memory.require(
                    bytes / Stage.ROUGH_SHARE,
                    size,
                    "Use fewer points, even grids, or kernel 'lazy' (which is slow at this size)");
        }
        boolean lazy = asked.equals("lazy") || (model.epsilon() > 0 && bytes > Stage.ROUGH_SHARE * Memory.budget());
        return new Route(lazy ? "lazy" : "dense", asked.equals("lazy"));
    }

    private static Route onGrid(Model model, String name) {
        double points = model.couplings().stream()
                .mapToDouble(c -> (double) c.rows() + c.columns())
                .sum();
        Memory.require(
                points * (name.equals("fft") ? FFT_BYTES_PER_POINT : SEPARABLE_BYTES_PER_POINT),
                "a problem on grids of " + Text.rough(points) + " points in all",
                "Use fewer points");
        return new Route(name, false);
    }

    boolean hasKernel() {
        return !name.equals("dense") && !name.equals("lazy");
    }

    /** Whether a grid kernel is in use on a model small enough to be finished row by row. */
    boolean canUseRows(Model model) {
        return hasKernel() && !equals(FLAT) && model.cells() <= MOST_FALLBACK_CELLS;
    }

    Route byRows() {
        return new Route("dense", forbidsStorage);
    }

    /** The kernel of a plan that is a scaled kernel. */
    Kernel kernel(Coupling coupling, double epsilon, Workers workers) {
        return kernel(coupling.cost(), coupling.rows(), coupling.columns(), epsilon, workers);
    }

    Kernel kernel(Cells cost, int rows, int columns, double epsilon, Workers workers) {
        return switch (name) {
            case "fft" -> GridKernels.fft((GroundCost) cost, epsilon, workers);
            case "separable" -> GridKernels.separable((GroundCost) cost, epsilon, workers);
            case "flat" -> new FlatKernel(rows, columns);
            default -> new DirectKernel(cost, rows, columns, epsilon, workers);
        };
    }

    /** Why no grid kernel can serve, whatever the points. */
    static Optional<String> obstacle(Model model) {
        if (model.epsilon() == 0) {
            return Optional.of("at epsilon 0 there is no kernel");
        }
        if (!model.couplings().stream().allMatch(Coupling::isScaledKernel)) {
            return Optional.of("a constraint on pairs of points changes the kernel in each row");
        }
        return groundCosts(model).size() == model.couplings().size()
                ? Optional.empty()
                : Optional.of("it needs the cost squaredDistance or distance, minimised");
    }

    private static List<GroundCost> groundCosts(Model model) {
        return model.couplings().stream()
                .map(Coupling::cost)
                .filter(GroundCost.class::isInstance)
                .map(GroundCost.class::cast)
                .toList();
    }
}
