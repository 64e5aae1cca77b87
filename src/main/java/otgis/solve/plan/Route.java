package otgis.solve.plan;

import java.util.List;
import java.util.Optional;
import otgis.error.BadInputException;
import otgis.kernel.DirectKernel;
import otgis.kernel.FlatKernel;
import otgis.kernel.GridKernels;
import otgis.kernel.Kernel;
import otgis.kernel.KernelKind;
import otgis.numeric.Memory;
import otgis.numeric.Text;
import otgis.numeric.Workers;
import otgis.problem.Cells;
import otgis.problem.Coupling;
import otgis.problem.GroundCost;
import otgis.problem.Limits;
import otgis.problem.Model;
import otgis.search.PairSearch;

/**
 * How a model's plans are visited: through a grid kernel, or row by row (dense or lazy).
 *
 * @param forbidsStorage whether nothing of the plan's size may be kept
 */
public record Route(KernelKind kind, boolean forbidsStorage) {
    /** For a cost of 0 everywhere. */
    public static final Route FLAT = new Route(KernelKind.FLAT, false);

    /** One pass over so many cells takes about ten seconds, and a solve takes a hundred passes. */
    private static final double MOST_LAZY_CELLS = 2e10;

    /** The share of the memory that Newton's single-precision copies of the plans may take. */
    private static final double SINGLES_SHARE = 0.4;

    /** Finishing so many cells row by row takes some seconds. */
    private static final double MOST_FALLBACK_CELLS = 3e7;

    private static final double FFT_BYTES_PER_POINT = 200;
    private static final double SEPARABLE_BYTES_PER_POINT = 280;

    /**
     * The one place that picks a kernel.
     *
     * @param sparse whether the method keeps only a few cells of each row, whatever the size
     */
    public static Route choose(Model model, KernelKind asked, boolean sparse, List<String> notes) {
        if (asked == KernelKind.FFT || asked == KernelKind.SEPARABLE) {
            Optional<String> obstacle = obstacle(model);
            if (obstacle.isEmpty()) {
                for (GroundCost cost : groundCosts(model)) {
                    Optional<String> reason =
                            asked == KernelKind.FFT ? GridKernels.whyNotFft(cost) : GridKernels.whyNotSeparable(cost);
                    if (reason.isPresent()) {
                        throw new BadInputException(
                                "kernel '" + asked + "' does not apply: " + reason.get() + ". Use kernel 'auto'.");
                    }
                }
                return onGrid(model, asked);
            }
            notes.add("The kernel '" + asked + "' was not used, since " + obstacle.get() + ". The answer is the same.");
        } else if (asked == KernelKind.AUTO && obstacle(model).isEmpty()) {
            List<Optional<KernelKind>> fastest = groundCosts(model).stream()
                    .map(GridKernels::fastest)
                    .distinct()
                    .toList();
            if (fastest.size() == 1 && fastest.get(0).isPresent()) {
                return onGrid(model, fastest.get(0).get());
            }
        }
        double bytes = model.couplings().stream()
                .mapToDouble(c -> singlesBytes(c, c.columns()))
                .sum();

        boolean searched = sparse
                && PairSearch.suits(model.couplings().get(0).cost())
                && model.limits().allMatch(Limits::isFixed);
        if ((asked == KernelKind.DENSE && !sparse)
                || (model.cells() > MOST_LAZY_CELLS && asked != KernelKind.LAZY && !searched)) {
            Memory.require(
                    bytes / SINGLES_SHARE,
                    "a dense problem of " + Text.rough(model.cells()) + " cells",
                    "Use fewer points, even grids, or kernel 'lazy' (which is slow at this size)");
        }
        boolean lazy = asked == KernelKind.LAZY || (model.epsilon() > 0 && bytes > SINGLES_SHARE * Memory.budget());
        return new Route(lazy ? KernelKind.LAZY : KernelKind.DENSE, asked == KernelKind.LAZY);
    }

    private static Route onGrid(Model model, KernelKind kind) {
        double points = model.points();
        Memory.require(
                points * (kind == KernelKind.FFT ? FFT_BYTES_PER_POINT : SEPARABLE_BYTES_PER_POINT),
                "a problem on grids of " + Text.rough(points) + " points in all",
                "Use fewer points");
        return new Route(kind, false);
    }

    public boolean hasKernel() {
        return kind != KernelKind.DENSE && kind != KernelKind.LAZY;
    }

    /** Whether a grid kernel is in use on a model small enough to be finished row by row. */
    public boolean canUseRows(Model model) {
        return hasKernel() && !equals(FLAT) && model.cells() <= MOST_FALLBACK_CELLS;
    }

    public Route byRows() {
        return new Route(KernelKind.DENSE, forbidsStorage);
    }

    /** The kernel of a plan that is a scaled kernel. */
    public Kernel kernel(Coupling coupling, double epsilon, Workers workers) {
        return kernel(coupling.cost(), coupling.rows(), coupling.columns(), epsilon, workers);
    }

    public Kernel kernel(Cells cost, int rows, int columns, double epsilon, Workers workers) {
        return switch (kind) {
            case FFT -> GridKernels.fft((GroundCost) cost, epsilon, workers);
            case SEPARABLE -> GridKernels.separable((GroundCost) cost, epsilon, workers);
            case FLAT -> new FlatKernel(rows, columns);
            default -> new DirectKernel(cost, rows, columns, epsilon, workers);
        };
    }

    /** Why no grid kernel can serve, whatever the points. */
    public static Optional<String> obstacle(Model model) {
        if (model.epsilon() == 0) {
            return Optional.of("at epsilon 0 there is no kernel");
        }
        if (model.hasCapacity()) {
            return Optional.of("a capacity changes the kernel in each cell");
        }
        if (!model.couplings().stream().allMatch(Coupling::isScaledKernel)) {
            return Optional.of("a constraint on pairs of points changes the kernel in each row");
        }
        return groundCosts(model).size() == model.couplings().size()
                ? Optional.empty()
                : Optional.of("it needs the cost squaredDistance or distance, minimised and without a prior");
    }

    private static List<GroundCost> groundCosts(Model model) {
        return model.couplings().stream()
                .map(Coupling::cost)
                .filter(GroundCost.class::isInstance)
                .map(GroundCost.class::cast)
                .toList();
    }

    /** Whether Newton's method may keep a single-precision copy of the plans. */
    public boolean hasRoomForSingles(Model model) {
        double bytes = model.couplings().stream()
                .mapToDouble(c -> singlesBytes(c, model.hasManyPlans() ? c.columns() : model.shared()))
                .sum();
        return !forbidsStorage && bytes <= SINGLES_SHARE * Memory.budget();
    }

    private static double singlesBytes(Coupling coupling, int shared) {
        int perRow = coupling.partCount() + coupling.conditionals().size();
        return (double) Float.BYTES * coupling.rows() * perRow * shared;
    }
}
