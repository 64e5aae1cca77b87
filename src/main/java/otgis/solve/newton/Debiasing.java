package otgis.solve.newton;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import otgis.kernel.Averaging;
import otgis.kernel.Kernel;
import otgis.numeric.ConjugateGradients;
import otgis.numeric.Doubles;
import otgis.numeric.Text;
import otgis.numeric.Workers;
import otgis.problem.Cells;
import otgis.problem.Group;
import otgis.problem.Model;
import otgis.result.Status;
import otgis.solve.check.Audit;
import otgis.solve.control.Method;
import otgis.solve.control.MethodKind;
import otgis.solve.control.Monitor;
import otgis.solve.plan.CostScale;
import otgis.solve.plan.Iterate;
import otgis.solve.plan.Route;

/**
 * The debiased barycenter. Minus half a measure's objective to itself is the least of epsilon (d'K d / 2 - nu . log d) over
 * d &gt; 0. So for each d the problem is a barycenter with the reward epsilon log d in its columns, and its value plus
 * epsilon d'K d / 2 is convex in d. This takes damped Newton steps in d, until d (K d) is the barycenter.
 */
public final class Debiasing implements Method {
    private static final int MOST_STEPS = 2000;
    private static final int MOST_INNER_STEPS = 60;
    private static final int MOST_PRODUCTS = 2000;
    private static final int LARGEST_FACTORED = 1200;
    /**
     * Products times points, for a few seconds. After that, d (K d) need meet the barycenter only to the root of the
     * tolerance: the objective's error is of second order in that miss, and further steps would only add ripples.
     */
    private static final double MOST_WORK = 5e7;

    /** So many cells of a dense pass take as long as one point of a product on a grid. */
    private static final double CELLS_PER_POINT = 50;

    private final Model model;
    private final Route route;
    private final CostScale costs;
    private final Monitor monitor;
    private final Workers workers;
    private final Runnable infeasibilityTest;
    private final double epsilon;
    private final int size;
    private final Kernel selfKernel;
    private final List<Kernel> kernels = new ArrayList<>();
    private final DualAscent ascent;
    private @Nullable Point latest;
    private final double productWork;
    private double work;

    /** @param own the masses d (K d) */
    private record Point(
            double[] logs,
            DualPoint inner,
            Averaging self,
            double[] own,
            double[] lack,
            double value,
            double residual) {}

    public Debiasing(
            Model model, Cells selfCost, Route route, CostScale costs, Monitor monitor, Runnable infeasibilityTest) {
        this.model = model;
        this.route = route;
        this.costs = costs;
        this.monitor = monitor;
        this.workers = monitor.workers();
        this.infeasibilityTest = infeasibilityTest;
        this.epsilon = model.epsilon();
        this.size = model.couplings().get(0).columns();
        this.productWork = route.hasKernel() ? size : Math.max(size, model.cells() / CELLS_PER_POINT);
        this.selfKernel = route.kernel(selfCost, size, size, epsilon, workers);
        model.couplings().forEach(coupling -> kernels.add(route.kernel(coupling, epsilon, workers)));
        this.ascent = new DualAscent(model, 0.1 * monitor.settings().tolerance(), workers);
    }

    @Override
    public MethodKind kind() {
        return MethodKind.NEWTON;
    }

    @Override
    public @Nullable Iterate last() {
        return latest == null ? null : latest.inner.iterate();
    }

    /** What the user should know of the point reached. */
    public String caveat() {
        double miss = Objects.requireNonNull(latest).residual;
        return "Debiasing undoes a blur, so the measure may ripple on scales under the root of epsilon."
                + (miss > monitor.settings().tolerance()
                        ? " The constraints meet the tolerance, but the debiasing equation holds only to "
                                + Text.rough(miss) + "."
                        : "");
    }

    /** Minus half the barycenter's objective to itself. */
    public double bias() {
        Point point = Objects.requireNonNull(latest);
        double[] barycenter = point.inner.plans.get(0).columnMasses();
        return epsilon * (FAST.sum(point.own, 0, size) / 2 - FAST.weightedSum(barycenter, point.logs, 0, size));
    }

    @Override
    public Status run() {
        monitor.begin(MOST_STEPS);
        double tolerance = monitor.settings().tolerance();
        Point point = first();
        double radius = 1;
        for (int failures = 0; failures < 8; ) {
            latest = point;
            Iterate iterate = point.inner.iterate();
            if (monitor.hasRule()
                    ? monitor.ruleIsMet(() -> new Audit(iterate, workers))
                    : point.residual <= tolerance && point.inner.residual <= 0.7 * tolerance) {
                return monitor.hasRule() ? Status.STOPPED : Status.CONVERGED;
            }
            if (!monitor.hasRule() && work > MOST_WORK && point.residual <= Math.sqrt(tolerance)) {
                latest = at(point.logs, point.inner, 0.1 * tolerance);
                return Status.CONVERGED;
            }
            monitor.beforeStep();
            double[] direction = direction(point, radius);
            double goal = Math.max(0.1 * tolerance, 1e-3 * point.residual);
            double length = 1;
            Point next = null;
            for (; length > 1e-3 && next == null; length /= 3) {
                next = trial(point, direction, length, goal);
            }
            failures = next == null ? failures + 1 : 0;
            radius = next != null && length > 0.2 ? Math.min(1.5 * radius, 10) : Math.max(radius / 3, 1e-3);
            point = next != null ? next : at(point.logs, point.inner, 0.01 * goal);
            monitor.afterStep(point.residual, epsilon);
        }
        return Status.STALLED;
    }

    /** Starts from the plain barycenter's own potential. */
    private Point first() {
        DualNewton plain =
                new DualNewton(model, route, costs, monitor.inner(1e-4, 0), iterate -> infeasibilityTest.run());
        plain.run();
        DualPoint inner = Objects.requireNonNull(plain.latest());
        double[] logs = new double[size];
        Point point = null;
        for (int round = 0; round < 3; round++) {
            double[] barycenter = inner.plans.get(0).columnMasses();
            for (int sweep = 0; sweep < 5; sweep++) {
                double[] sums = selfKernel.apply(logs);
                Arrays.setAll(
                        logs, j -> (logs[j] + Math.log(Math.max(barycenter[j], 1e-100 * model.mass())) - sums[j]) / 2);
            }
            point = at(logs.clone(), inner, 1e-4);
            inner = point.inner;
        }
        return Objects.requireNonNull(point);
    }

    private @Nullable Point trial(Point point, double[] direction, double length, double goal) {
        // d moves in a straight line, which bends into an exponential before it can reach 0.
        double[] logs = Doubles.of(size, j -> {
            double step = length * direction[j];
            return point.logs[j] + (step > -0.5 ? Math.log1p(step) : Math.log(0.5) + 2 * step + 1);
        });
        Point next = at(logs, point.inner, goal);
        double promised = epsilon * length * FAST.dot(point.lack, direction, 0, size);
        double noise = 10 * point.inner.noise;
        boolean fell = promised > 10 * noise
                ? point.value - next.value >= 0.05 * promised
                : next.value - point.value <= 10 * noise
                        && epsilon * length * FAST.dot(next.lack, direction, 0, size) >= -0.7 * promised;
        return fell ? next : null;
    }

    private Point at(double[] logs, DualPoint from, double goal) {
        DualPoint inner = from.rewarded(Doubles.scaled(epsilon, logs), 0);
        for (int step = 0; step < MOST_INNER_STEPS && inner.residual > goal; step++) {
            inner = ascent.step(inner, goal);
        }
        Averaging self = selfKernel.averaging(logs);
        double[] own = Doubles.of(size, j -> Math.exp(logs[j] + self.logSums()[j]));
        double[] lack = new double[size];
        FAST.difference(1, inner.plans.get(0).columnMasses(), own, lack, 0, size);
        double residual =
                Math.max(inner.residual, Arrays.stream(lack).map(Math::abs).sum() / model.mass());
        return new Point(logs, inner, self, own, lack, inner.value + epsilon * FAST.sum(own, 0, size) / 2, residual);
    }

    /**
     * The relative change in d. Its matrix is D K D + diag(nu), less the response of nu to the reward. That response is the
     * plans' weighted mean, less what the shared multipliers take back. The last term needs a factorisation. It is left out
     * on large supports, and without constraints on the barycenter, where it is small.
     */
    private double[] direction(Point point, double radius) {
        List<Averaging> averagings = new ArrayList<>();
        for (PlanDual.State plan : point.inner.plans) {
            averagings.add(kernels.get(averagings.size())
                    .averaging(plan.plan().exponents().columnLogs()));
        }
        double[] damping = new double[size];
        double[] scale = new double[size];
        double[] slope = new double[size];
        for (int j = 0; j < size; j++) {
            damping[j] = Math.abs(point.lack[j]) / (point.lack[j] < 0 ? Math.min(1, radius) : radius)
                    + 0.1 * point.residual / radius * point.own[j];
            scale[j] = point.own[j] + damping[j] > 1e-40 * model.mass() ? 1 / Math.sqrt(point.own[j] + damping[j]) : 0;
            slope[j] = scale[j] * point.lack[j];
        }
        double[] barycenter = new double[size];
        for (int p = 0; p < averagings.size(); p++) {
            FAST.addScaled(
                    model.couplings().get(p).weight(), point.inner.plans.get(p).columnMasses(), barycenter, 0, size);
        }
        UnaryOperator<double[]> inverse = model.shared() > LARGEST_FACTORED
                        || model.groups().stream().allMatch(group -> group.kind() == Group.Kind.LINK)
                ? null
                : new NewtonSystem(model, workers).inverse(new QuadraticModel(point.inner, 1));
        UnaryOperator<double[]> matrix = vector -> {
            work += inverse == null
                    ? productWork
                    : 2 * productWork + model.shared() * (model.shared() / CELLS_PER_POINT);
            double[] step = Doubles.product(scale, vector);
            double[] out = point.self.means(step);
            Arrays.setAll(out, j -> point.own[j] * out[j] + (barycenter[j] + damping[j]) * step[j]);

            double[] sums = new double[model.shared()];
            for (int p = 0; p < averagings.size(); p++) {
                double[] response = response(point, p, averagings.get(p), step);
                FAST.addScaled(-model.couplings().get(p).weight(), response, out, 0, size);
                model.couplings().get(p).columnFeatures().gather(response, 1, sums, 0);
            }
            if (inverse != null) {
                double[] taken = inverse.apply(sums);
                for (int p = 0; p < averagings.size(); p++) {
                    double[] potentials =
                            model.couplings().get(p).columnFeatures().spread(taken, 1);
                    FAST.addScaled(1, response(point, p, averagings.get(p), potentials), out, 0, size);
                }
            }
            return Doubles.product(scale, out);
        };
        double[] solution = new double[size];
        new ConjugateGradients(matrix).solve(slope, 0.1, MOST_PRODUCTS, solution);
        return Doubles.product(scale, solution);
    }

    /** How one plan's columns move with their potentials, while its rows keep their masses. */
    private double[] response(Point point, int plan, Averaging averaging, double[] potentials) {
        double[] out = averaging.spread(model.couplings().get(plan).rowLimits().upper(), averaging.means(potentials));
        double[] masses = point.inner.plans.get(plan).columnMasses();
        Arrays.setAll(out, j -> masses[j] * potentials[j] - out[j]);
        return out;
    }
}
