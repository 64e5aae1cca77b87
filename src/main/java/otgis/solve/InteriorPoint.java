package otgis.solve;

import static otgis.numeric.Loops.FAST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.ConjugateGradients;
import otgis.numeric.Memory;
import otgis.numeric.SymmetricMatrix;
import otgis.numeric.Text;
import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.problem.Model;
import otgis.result.Status;

/** Mehrotra's primal-dual interior-point method for epsilon 0, on the Newton method's elimination. */
final class InteriorPoint implements Method {
    private static final int MOST_STEPS = 400;
    /** How much of the way to the boundary a step goes. */
    private static final double STEP_SHARE = 0.9;

    private static final double LATE_STEP_SHARE = 0.995;
    /** The barrier on all the shared inequalities together, as a share of that on the cells. */
    private static final double BARRIER_SHARE = 0.03;
    /** The bounds must meet to this many tolerances of the cost's range; the method aims a hundred times closer. */
    private static final double GAP_TOLERANCES = 10;

    private static final double RIDGE = 2e-15;
    private static final double DEEP_RIDGE = 1e-22;
    private static final int MOST_PRODUCTS = 15;
    private static final int MOST_ROUNDS = 6;
    private static final double LARGEST_RIDGE = 1e-11;

    private final Model model;
    private final Monitor monitor;
    private final Workers workers;
    private final Feasibility feasibility;
    private final double scale;
    private final double rounding;
    private final int size;
    private final Slacks shared;
    private final List<InteriorPlan> plans = new ArrayList<>();
    private final SymmetricMatrix matrix;
    private final double[] scales;

    private @Nullable Iterate best;
    private double bestMerit = Double.POSITIVE_INFINITY;
    private double ridge = RIDGE;
    private boolean started;

    InteriorPoint(Model model, CostScale costs, Monitor monitor, Feasibility feasibility) {

        this.model = model;
        this.monitor = monitor;
        this.workers = monitor.workers();
        this.feasibility = feasibility;
        this.scale = scale(model, costs);
        this.rounding = 1e-14 * costs.size() * model.mass();
        this.size = model.shared();
        this.shared = new Slacks(size);
        this.matrix = new SymmetricMatrix(size);
        this.scales = new double[size];
    }

    /** The size of the differences in the objective, per unit of mass. With no cost at all, any size does. */
    private static double scale(Model model, CostScale costs) {
        double scale = Math.max(costs.range(), 1e-5 * costs.size());
        double price = model.groups().stream()
                .mapToDouble(group -> group.limits().price())
                .filter(Double::isFinite)
                .max()
                .orElse(1e-30);
        return scale > 0 ? scale : price;
    }

    static void requireSuitable(Model model) {
        boolean relaxed = model.limits().anyMatch(Limits::isRelaxed);
        if (relaxed || model.group(Group.Kind.DISC).isPresent()) {
            throw new BadInputException("epsilon 0 solves linear programmes, and "
                    + (relaxed ? "a relaxed marginal" : "circularVarianceAtLeast")
                    + " is not linear; method 'auto' solves it with a positive epsilon, however small");
        }
        Memory.require(
                8.0 * InteriorPlan.ARRAYS * model.cells() + SymmetricMatrix.bytes(model.shared()),
                "the linear programme, with " + Text.rough(model.cells()) + " cells,",
                "Use fewer points or a positive epsilon");
    }

    @Override
    public String name() {
        return "interior point";
    }

    @Override
    public @Nullable Iterate last() {
        return best != null || !started ? best : current(false);
    }

    @Override
    public Status run() {
        monitor.begin(MOST_STEPS);
        start();
        double firstGap = gap(0, 0);
        double gap = firstGap;
        double tolerance = monitor.settings().tolerance();
        int idle = 0;
        int shortSteps = 0;
        while (idle < (bestMerit <= 1 ? 3 : 25) && shortSteps < 15 && gap > 1e-30 * firstGap) {
            monitor.beforeStep();
            factor();
            double[] lengths = direction(0, 0, 1);
            double shrink = gap(lengths[0], lengths[1]) / gap;
            // After a short predictor its second-order term says nothing about the step that can be taken.
            double trust = Math.min(1, 3 * Math.min(lengths[0], lengths[1]));
            double centring = Math.min(1, Math.max(shrink * shrink * shrink, 1e-4));
            lengths = direction(centring * gap / firstGap, trust, gap < 1e-6 * firstGap ? LATE_STEP_SHARE : STEP_SHARE);
            if (!(lengths[0] > 0 && lengths[1] > 0)) {
                break;
            }
            gap = gap(lengths[0], lengths[1]);
            if (!(gap > 0 && gap < Double.POSITIVE_INFINITY)) {
                break;
            }
            advance(lengths[0], lengths[1]);
            Iterate iterate = current(false);
            Audit audit = new Audit(iterate, workers);
            double allowed = GAP_TOLERANCES * tolerance * scale * model.mass() + rounding;
            // The true distance between the bounds costs a pass, so until the end the products' sum stands for it.
            double width = gap > 10 * allowed
                    ? gap
                    : Math.abs(audit.upperBound()
                                    - DualBound.of(model, iterate, workers).value())
                            + 0.01 * audit.slack();
            double merit = Math.max(audit.residual() / tolerance, width / allowed);
            monitor.afterStep(merit * tolerance, 0);
            if (monitor.ruleIsMet(() -> audit)) {
                best = null;
                return Status.STOPPED;
            }
            shortSteps = Math.min(lengths[0], lengths[1]) < 0.01 ? shortSteps + 1 : 0;
            if (audit.residual() > tolerance
                    && (shortSteps > 2 || gap > 100 * firstGap || gap < 1e-6 * firstGap * audit.residual())) {
                feasibility.require();
            }
            if (gap <= 10 * allowed) {
                idle = merit < 0.97 * bestMerit ? 0 : idle + 1;
                if (merit < bestMerit) {
                    bestMerit = merit;
                    best = null;
                    best = current(true);
                }
                if (merit <= 1
                        && width
                                <= 0.01
                                                * allowed
                                                * Math.max(
                                                        1e-2,
                                                        Math.min(1, Math.abs(audit.cost()) / (scale * model.mass())))
                                        + rounding
                        && !monitor.hasRule()) {
                    break;
                }
            }
        }
        return bestMerit <= 1 && !monitor.hasRule() ? Status.CONVERGED : Status.STALLED;
    }

    private void start() {
        double mass = model.mass();

        int inequalities = 0;
        for (Group group : model.groups()) {
            inequalities += group.limits().isFixed() ? 0 : group.size();
        }
        double share = 1.0 / Math.max(inequalities, Math.sqrt(model.cells()));
        for (Group group : model.groups()) {
            Limits limits = group.limits();
            for (int t = 0; t < group.size(); t++) {
                double expected = mass * (group.kind() == Group.Kind.MARGINAL ? share : Math.sqrt(share));
                shared.set(
                        group.start() + t,
                        limits.lower()[t],
                        limits.upper()[t],
                        limits.price(),
                        expected,
                        BARRIER_SHARE * mass * scale * share);
                shared.loosen(group.start() + t, mass, scale);
            }
        }
        for (Coupling coupling : model.couplings()) {
            InteriorPlan plan = new InteriorPlan(coupling, mass, scale, workers);
            plans.add(plan);
            double lift = plan.start(shared.multipliers, scale);
            model.group(Group.Kind.TOTAL).ifPresent(total -> shared.multipliers[total.start()] += lift);
        }
        advance(0, 0);
        started = true;
    }

    private void factor() {
        double[] squares = new double[size];
        plans.forEach(plan -> plan.addSecondMoments(squares));
        Arrays.setAll(scales, t -> {
            double total = squares[t] + shared.compliance(t);
            return total > 0 ? 1 / Math.sqrt(total) : 0;
        });
        matrix.clear();
        plans.forEach(plan -> plan.curvature().addTo(matrix, scales));
        for (int t = 0; t < size; t++) {
            matrix.add(t, t, scales[t] == 0 ? 1 : scales[t] * shared.compliance(t) * scales[t] + ridge);
        }
        matrix.factor(1e-15, workers);
    }

    /** Finds a direction, and returns the primal and dual lengths that keep {@code share} of the way to the boundary. */
    private double[] direction(double level, double trust, double share) {
        shared.aim(level, trust);
        plans.forEach(plan -> plan.aim(level, trust));
        double[] step = new double[size];
        double goal = 1e-3 * monitor.settings().tolerance() * model.mass();
        double before = Double.POSITIVE_INFINITY;

        for (int round = 0; ; round++) {
            double[] sums = new double[size];
            for (InteriorPlan plan : plans) {
                plan.correct(step, sums);
            }
            FAST.addScaled(1, step, shared.steps, 0, size);
            double lack = 0;
            for (int t = 0; t < size; t++) {
                step[t] = scales[t] == 0 ? 0 : shared.wanted(t) - sums[t];
                lack += Math.abs(step[t]);
            }
            // The first round finds the right side, the second solves, and any more refine.
            if (round > 0
                    && (trust == 0 || lack <= goal || round == MOST_ROUNDS || (round > 2 && lack > 0.5 * before))) {
                break;
            }
            boolean slow = round > 1 && lack > 0.01 * before;
            // The mass that presolve leaves out can be this much, and no step removes it.
            if (slow && lack <= 100 * goal) {
                break;
            }
            if (round > 1 && lack > before) {
                // Rounding has outgrown the ridge, and the factors amplify it.
                ridge = Math.min(30 * ridge, LARGEST_RIDGE);
                factor();
            }
            before = lack;
            step = slow ? solveDeeply(step) : solve(step);
        }
        double[] steepest = new double[2];
        shared.finish(steepest);
        plans.forEach(plan -> plan.finish(steepest));
        return new double[] {Math.min(1, share / steepest[0]), Math.min(1, share / steepest[1])};
    }

    private double[] solve(double[] lack) {
        double[] step = new double[size];
        FAST.product(1, lack, scales, step, 0, size);
        matrix.solve(step);
        FAST.product(1, step, scales, step, 0, size);
        return step;
    }

    /** Forming the matrix cancels its smallest eigenvalues away. Products keep them, so conjugate gradients find them. */
    private double[] solveDeeply(double[] lack) {
        UnaryOperator<double[]> product = step -> {
            double[] out = new double[size];
            plans.forEach(plan -> plan.curvature().multiply(step, out));
            Arrays.setAll(
                    out,
                    t -> scales[t] == 0
                            ? 0
                            : out[t] + (shared.compliance(t) + DEEP_RIDGE / (scales[t] * scales[t])) * step[t]);
            return out;
        };
        double[] step = new double[size];
        return new ConjugateGradients(product, this::solve).solve(lack, 0.03, MOST_PRODUCTS, step) ? step : solve(lack);
    }

    private double gap(double primal, double dual) {
        return shared.gap(primal, dual)
                + plans.stream().mapToDouble(plan -> plan.gap(primal, dual)).sum();
    }

    private void advance(double primal, double dual) {
        shared.advance(primal, dual);
        plans.forEach(plan -> plan.advance(primal, dual));
    }

    private Iterate current(boolean copied) {
        double[] multipliers = shared.multipliers.clone();
        for (Group group : model.groups()) {
            for (int t = group.start(); t < group.end(); t++) {
                multipliers[t] = Math.max(
                        -group.limits().price(),
                        Math.min(multipliers[t], group.limits().price()));
            }
        }
        List<PlanState> states =
                plans.stream().<PlanState>map(plan -> plan.state(copied)).toList();
        return new Iterate(model, 0, multipliers, states);
    }
}
