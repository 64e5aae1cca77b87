package otgis.solve.interior;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.Memory;
import otgis.numeric.SymmetricMatrix;
import otgis.numeric.Text;
import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.problem.Model;
import otgis.result.Status;
import otgis.solve.check.Audit;
import otgis.solve.check.DualBound;
import otgis.solve.control.Method;
import otgis.solve.control.MethodKind;
import otgis.solve.control.Monitor;
import otgis.solve.plan.CostScale;
import otgis.solve.plan.Iterate;
import otgis.solve.plan.PlanState;

/** Mehrotra's primal-dual interior-point method for epsilon 0, on the Newton method's elimination. */
public final class InteriorPoint implements Method {
    private static final int MOST_STEPS = 400;
    /** How much of the way to the boundary a step goes. */
    private static final double STEP_SHARE = 0.9;

    private static final double LATE_STEP_SHARE = 0.995;
    /** The barrier on all the shared inequalities together, as a share of that on the cells. */
    private static final double BARRIER_SHARE = 0.03;
    /** Steps go nearer to the boundary once the gap is under this share of its first value. */
    private static final double LATE_GAP = 1e-6;

    /** Mehrotra's centring parameter stays above this, so that no step leaves the central path altogether. */
    private static final double LEAST_CENTRING = 1e-4;

    /** After a predictor under this part of a full step, its second-order term is scaled down in proportion. */
    private static final double TRUSTED_PART = 3;

    /** The relative rounding in a sum of costs. */
    private static final double COST_ROUNDING = 1e-14;

    private final Model model;
    private final Monitor monitor;
    private final Workers workers;
    private final Runnable infeasibilityTest;
    private final double scale;
    private final double rounding;

    private final Slacks shared;
    private final List<InteriorPlan> plans = new ArrayList<>();
    private final KktSystem system;

    private @Nullable Iterate best;

    private boolean started;

    /** How far the masses and the multipliers go along a direction. */
    private record Lengths(double primal, double dual) {
        static final Lengths NONE = new Lengths(0, 0);

        double shorter() {
            return Math.min(primal, dual);
        }
    }

    public InteriorPoint(Model model, CostScale costs, Monitor monitor, Runnable infeasibilityTest) {

        this.model = model;
        this.monitor = monitor;
        this.workers = monitor.workers();
        this.infeasibilityTest = infeasibilityTest;
        this.scale = scale(model, costs);
        this.rounding = COST_ROUNDING * costs.size() * model.mass();

        this.shared = new Slacks(model.shared());
        this.system = new KktSystem(shared, plans, monitor.settings().tolerance(), model.mass(), workers);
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

    public static void requireSuitable(Model model) {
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
    public MethodKind kind() {
        return MethodKind.INTERIOR_POINT;
    }

    @Override
    public @Nullable Iterate last() {
        return best != null || !started ? best : current(false);
    }

    @Override
    public Status run() {
        monitor.begin(MOST_STEPS);
        start();
        double firstGap = gap(Lengths.NONE);
        double gap = firstGap;
        double tolerance = monitor.settings().tolerance();
        Termination termination = new Termination(tolerance, scale, model.mass(), rounding, firstGap);
        while (!termination.hasStalled(gap)) {
            monitor.beforeStep();
            system.factor();
            Lengths predictor = direction(0, 0, 1);
            Lengths step = corrector(predictor, gap, firstGap);
            gap = gap(step);
            if (!(step.shorter() > 0 && gap > 0 && gap < Double.POSITIVE_INFINITY)) {
                break;
            }
            advance(step);

            Iterate iterate = current(false);
            Audit audit = new Audit(iterate, workers);
            double width = termination.width(
                    gap, audit, () -> DualBound.of(model, iterate, workers).value());
            double merit = termination.merit(audit, width);
            monitor.afterStep(merit * tolerance, 0);
            if (monitor.ruleIsMet(() -> audit)) {
                best = null;
                return Status.STOPPED;
            }
            termination.recordStep(step.shorter());
            if (termination.suggestsInfeasibility(gap, audit.residual())) {
                infeasibilityTest.run();
            }
            if (termination.isNear(gap)) {
                if (termination.improves(merit)) {
                    keepAsBest();
                }
                if (termination.isPolished(merit, width, audit.cost()) && !monitor.hasRule()) {
                    break;
                }
            }
        }
        return termination.isSolved() && !monitor.hasRule() ? Status.CONVERGED : Status.STALLED;
    }

    /** Mehrotra's combined step: it centres as much as the predictor fell short, and corrects for that one's curvature. */
    private Lengths corrector(Lengths predictor, double gap, double firstGap) {
        double shrink = gap(predictor) / gap;
        double centring = Math.min(1, Math.max(shrink * shrink * shrink, LEAST_CENTRING));
        double trust = Math.min(1, TRUSTED_PART * predictor.shorter());
        return direction(centring * gap / firstGap, trust, gap < LATE_GAP * firstGap ? LATE_STEP_SHARE : STEP_SHARE);
    }

    private void keepAsBest() {
        // The old copy goes first, so that memory never holds two.
        best = null;
        best = current(true);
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
        advance(Lengths.NONE);
        started = true;
    }

    /** Finds a direction, and returns the lengths that keep {@code share} of the way to the boundary. */
    private Lengths direction(double level, double trust, double share) {
        shared.aim(level, trust);
        plans.forEach(plan -> plan.aim(level, trust));
        system.solve(trust > 0);
        double[] steepest = new double[2];
        shared.finish(steepest);
        plans.forEach(plan -> plan.finish(steepest));
        return new Lengths(Math.min(1, share / steepest[0]), Math.min(1, share / steepest[1]));
    }

    private double gap(Lengths step) {
        return shared.gap(step.primal, step.dual)
                + plans.stream()
                        .mapToDouble(plan -> plan.gap(step.primal, step.dual))
                        .sum();
    }

    private void advance(Lengths step) {
        shared.advance(step.primal, step.dual);
        plans.forEach(plan -> plan.advance(step.primal, step.dual));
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
