package otgis.solve.interior;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.numeric.Mehrotra;
import otgis.numeric.Mehrotra.Lengths;
import otgis.numeric.Memory;
import otgis.numeric.Text;
import otgis.numeric.Workers;
import otgis.problem.Coupling;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.problem.Model;
import otgis.result.Status;
import otgis.solve.check.Accuracy;
import otgis.solve.check.Audit;
import otgis.solve.check.DualBound;
import otgis.solve.control.Method;
import otgis.solve.control.MethodKind;
import otgis.solve.control.Monitor;
import otgis.solve.elimination.SharedMatrix;
import otgis.solve.plan.CostScale;
import otgis.solve.plan.Iterate;
import otgis.solve.plan.PlanState;
import otgis.solve.plan.WarmStart;

/** Mehrotra's primal-dual interior-point method for epsilon 0, on the Newton method's elimination. */
public final class InteriorPoint implements Method {
    private static final int MOST_STEPS = 1000;
    /** How much of the way to the boundary a late step goes. */
    private static final double LATE_STEP_SHARE = 0.995;
    /** The barrier on all the shared inequalities together, as a share of that on the cells. */
    private static final double BARRIER_SHARE = 0.03;
    /** Steps go nearer to the boundary once the gap is under this share of its first value. */
    private static final double LATE_GAP = 1e-6;

    /** A step aims at this share of the gap or more. */
    private static final double LEAST_CENTRING = 1e-4;

    /** The gap stays above this share of what the cells outside a working set could gain, or they would enter off centre. */
    private static final double MISSED_SHARE = 0.3;

    /** The relative rounding in a sum of costs. */
    private static final double COST_ROUNDING = 1e-14;

    /** Costs under this share of a penalty ask for more digits than multipliers of its size have. */
    private static final double PENALTY_SHARE = 1e-4;

    /**
     * From earlier multipliers the barrier starts at this share of its usual weight, and each row's least reduced cost at the
     * square of that. A smaller share saves more steps on a problem that has hardly changed, but doubles them on others.
     */
    private static final double WARM_SHARE = 0.1;

    /** A warm run is given up after so many steps, which is more than cold ones take. */
    private static final int MOST_WARM_STEPS = 100;

    private final Model model;
    private final Accuracy accuracy;
    private final Monitor monitor;
    private final Workers workers;
    private final Runnable infeasibilityTest;
    private final double scale;

    /** How far the multipliers may have to travel. From a smaller start they could not reach a high price. */
    private final double startScale;

    private final double rounding;

    private Slacks shared;
    private final List<InteriorPlan> plans = new ArrayList<>();
    private final KktSystem system;

    private @Nullable Iterate best;

    private @Nullable WarmStart warmStart;
    private Optional<String> whyCold = Optional.empty();
    private boolean started;
    private boolean sparse;
    private Pace pace = Pace.ORDER.get(0);

    /** The share of the first residuals that is left, and the share that the direction aims at. */
    private double residual;

    private double aimedResidual;

    /** The share of their first values at which the direction aims the products. */
    private double aimedLevel;

    /** The products at the level 1 that are not those of cells. */
    private double slackGap;

    /** A method for a model in which a unit of mass may pay up to {@code penalty} for a soft constraint. */
    public InteriorPoint(
            Model model,
            CostScale costs,
            double penalty,
            Accuracy accuracy,
            Monitor monitor,
            Runnable infeasibilityTest) {
        this.accuracy = accuracy;
        this.sparse = model.couplings().stream().anyMatch(WorkingSet::suits);
        this.model = model;
        this.monitor = monitor;
        this.workers = monitor.workers();
        this.infeasibilityTest = infeasibilityTest;
        this.scale = Math.max(scale(model, costs), PENALTY_SHARE * penalty);
        this.startScale = Math.max(scale, penalty);
        this.rounding = COST_ROUNDING * costs.size() * model.mass();

        this.shared = new Slacks(model.shared());
        this.system = new KktSystem(model, plans, monitor.settings().tolerance(), workers);
    }

    /** The size of the differences in the objective, per unit of mass. With no cost at all, any size does. */
    private static double scale(Model model, CostScale costs) {
        double scale = Math.max(costs.range(), 1e-5 * costs.size());
        double price = model.sharedPenalty();
        double withoutCost = price > 0 ? price : 1e-30;
        return scale > 0 ? scale : withoutCost;
    }

    public static void requireSuitable(Model model) {
        boolean relaxed = model.limits().anyMatch(Limits::isRelaxed);
        if (relaxed || model.group(Group.Kind.DISC).isPresent()) {
            throw new BadInputException("epsilon 0 solves linear programmes, and "
                    + (relaxed ? "a relaxed marginal" : "circularVarianceAtLeast")
                    + " is not linear; method 'auto' solves it with a positive epsilon, however small");
        }
        double bytes = bytes(model, plan -> WorkingSet.suits(plan) ? WorkingSet.expectedCells(plan) : plan.cells());
        String what = "the linear programme, with " + Text.rough(model.cells()) + " cells,";
        Memory.require(bytes, what, "Use fewer points or a positive epsilon");
    }

    public InteriorPoint startingFrom(@Nullable WarmStart earlier) {
        if (model.isHard() && !model.hasCapacity()) {
            warmStart = earlier;
        } else {
            whyCold = Optional.of("at epsilon 0 it saves no steps under a capacity or a soft constraint");
        }
        return this;
    }

    @Override
    public Optional<String> whyCold() {
        return whyCold;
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
        if (warmStart != null) {
            system.restart(false);
            Status status = followCentralPath(MOST_WARM_STEPS);
            if (status != Status.STALLED) {
                return status;
            }
            warmStart = null;
            whyCold = TOO_FAR;
        }
        for (Pace next : Pace.ORDER) {
            pace = next;
            system.restart(next.proximal() > 0);
            Status status = followCentralPath(Integer.MAX_VALUE);
            if (status != Status.STALLED || monitor.hasRule()) {
                return status;
            }
            infeasibilityTest.run();
            // A working set can lag behind the multipliers for good, and all the cells cannot.
            sparse &= bytes(model, Coupling::cells) > Memory.budget();
        }
        return Status.STALLED;
    }

    private Status followCentralPath(int mostSteps) {
        start();
        List<Mehrotra.Pairs> parts = new ArrayList<>(plans);
        parts.add(shared);
        Mehrotra mehrotra = new Mehrotra(parts, this::aimAt, LEAST_CENTRING, 3);
        double firstGap = mehrotra.gap(Lengths.NONE);
        double gap = firstGap;
        double missed = 0;
        slackGap = firstGap - plans.stream().mapToDouble(InteriorPlan::firstGap).sum();
        double tolerance = monitor.settings().tolerance();
        Termination termination = new Termination(tolerance, scale, model.mass(), rounding, firstGap);
        for (int steps = 0; steps < mostSteps && !termination.hasStalled(gap); steps++) {
            monitor.beforeStep();
            plans.forEach(InteriorPlan::weigh);
            system.factor(shared);
            mehrotra.predictAndCorrect(gap, MISSED_SHARE * missed);
            Lengths step = paced(mehrotra.lengths(gap < LATE_GAP * unitGap() ? LATE_STEP_SHARE : Mehrotra.STEP_SHARE));
            gap = mehrotra.advance(step);
            if (Double.isNaN(gap)) {
                break;
            }
            residual += step.primal() * (aimedResidual - residual);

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
            // A plan may miss a soft constraint with no residual, while the multiplier is still far from its price.
            boolean mayLackPrice = model.sharedPenalty() > startScale && termination.isBlocked(gap);
            if (mayLackPrice || termination.suggestsInfeasibility(gap, audit.residual())) {
                infeasibilityTest.run();
            }
            if (termination.isNear(gap)) {
                if (termination.improves(merit)) {
                    keepAsBest();
                }
                if (termination.isPolished(merit, width, audit.cost())
                        && accuracy.isAmple(width, audit.upperBound())
                        && !monitor.hasRule()) {
                    break;
                }
            }

            if (sparse) {
                missed = price(gap / unitGap());
                gap = mehrotra.gap(Lengths.NONE);
            }
        }
        return termination.isSolved() && !monitor.hasRule() ? Status.CONVERGED : Status.STALLED;
    }

    private void aimAt(double gap, double trust) {
        aimedLevel = gap / unitGap();
        aimedResidual = Math.min(residual, pace.residualPerGap() * aimedLevel);
        shared.aim(aimedLevel, trust, aimedResidual);
        plans.forEach(plan -> plan.aim(aimedLevel, trust, aimedResidual));
        system.solve(shared, trust > 0);
    }

    /** In early steps the multipliers go no further than the masses. */
    private Lengths paced(Lengths step) {
        return aimedLevel > pace.equalStepsDownTo() ? new Lengths(step.primal(), step.shorter()) : step;
    }

    /** The gap at the level 1, which grows with the working sets. */
    private double unitGap() {
        return slackGap + plans.stream().mapToDouble(InteriorPlan::firstGap).sum();
    }

    private double price(double level) {
        return plans.stream()
                .mapToDouble(plan -> plan.price(shared.multipliers, level))
                .sum();
    }

    private void keepAsBest() {
        // The old copy goes first, so that memory never holds two.
        best = null;
        best = current(true);
    }

    private void start() {
        started = false;
        best = null;
        plans.clear();
        shared = new Slacks(model.shared());
        double mass = model.mass();
        WarmStart from = warmStart == null ? WarmStart.zero(model) : warmStart;
        double warmth = warmStart == null ? 1 : WARM_SHARE;
        double barrier = warmth * startScale;

        int inequalities = 0;
        for (Group group : model.groups()) {
            inequalities += group.limits().isFixed() ? 0 : group.size();
        }
        double share = 1.0 / Math.max(inequalities, Math.sqrt(model.cells()));
        double product = BARRIER_SHARE * mass * barrier * share;
        for (Group group : model.groups()) {
            Limits limits = group.limits();
            for (int t = 0; t < group.size(); t++) {
                double expected = mass * (group.kind() == Group.Kind.MARGINAL ? share : Math.sqrt(share));
                shared.set(group.start() + t, limits.lower()[t], limits.upper()[t], limits.price(), expected, product);
                shared.loosen(group.start() + t, mass, startScale);
                shared.moveBy(group.start() + t, from.multipliers()[group.start() + t]);
            }
        }
        for (Coupling coupling : model.couplings()) {
            InteriorPlan plan =
                    new InteriorPlan(coupling, sparse && WorkingSet.suits(coupling), pace, mass, barrier, workers);
            double lift = plan.start(shared.multipliers, from.tilts().get(plans.size()), warmth * barrier);
            plans.add(plan);
            model.group(Group.Kind.TOTAL).ifPresent(total -> shared.multipliers[total.start()] += lift);
        }

        double[] sums = new double[model.shared()];
        plans.forEach(plan -> plan.addFirstSums(sums));
        for (int t = 0; t < sums.length; t++) {
            shared.startAt(t, sums[t]);
        }
        residual = 1;
        started = true;
    }

    private Iterate current(boolean copied) {
        double[] multipliers = shared.multipliers.clone();
        for (Group group : model.groups()) {
            double price = group.limits().price();
            for (int t = group.start(); t < group.end(); t++) {
                multipliers[t] = Math.max(-price, Math.min(multipliers[t], price));
            }
        }
        List<PlanState> states =
                plans.stream().<PlanState>map(plan -> plan.state(copied)).toList();
        return new Iterate(model, 0, multipliers, states);
    }

    private static double bytes(Model model, ToDoubleFunction<Coupling> cells) {
        int arrays = InteriorPlan.ARRAYS + (model.hasCapacity() ? UpperSlacks.ARRAYS : 0);
        return 8.0 * arrays * model.couplings().stream().mapToDouble(cells).sum() + SharedMatrix.bytes(model);
    }
}
