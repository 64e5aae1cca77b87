package otgis.solve.newton;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import otgis.numeric.Doubles;
import otgis.problem.Coupling;
import otgis.problem.Limits;
import otgis.problem.Model;
import otgis.result.Status;
import otgis.solve.check.Audit;
import otgis.solve.control.Continuation;
import otgis.solve.control.Method;
import otgis.solve.control.MethodKind;
import otgis.solve.control.Monitor;
import otgis.solve.plan.CostScale;
import otgis.solve.plan.Iterate;
import otgis.solve.plan.Route;
import otgis.solve.plan.WarmStart;

/** Newton's method on the dual, while epsilon falls in stages to the model's. */
public final class DualNewton implements Method {
    private static final int MOST_STEPS = 3000;

    /** The share of the tolerance to reach. The margin is for the final check, which rounds differently. */
    private static final double TOLERANCE_SHARE = 0.7;

    /** The cost's range over the first epsilon. Exact scalings carry a scaled kernel through a colder start than rows with constraints of their own can take. */
    private static final double SCALED_START = 256;

    private static final double CONSTRAINED_START = 32;

    /** A grid kernel takes its points as exactly even, which can show under this share of the cost's range. */
    private static final double LEAST_KERNEL_EPSILON = 1e-4;

    /** Cells are kept down to exp(-this) of the residual aimed at, which allows for the multipliers' moves. */
    private static final double DEPTH_MARGIN = 4;

    /** A stage takes about so many steps, and the cells that were right at their start are seldom wrong at their end. */
    private static final int STEPS_PER_SELECTION = 8;

    /** A stage that is not solved after so many selections is slow for another reason, which the full steps test. */
    private static final int MOST_SELECTIONS = 12;

    /** A residual that is only rounding. */
    private static final double EXACT = 1e-15;

    /** Under this residual the potentials are near enough to their end to be taken off the cost. */
    private static final double NEARLY_SOLVED = 1e-3;

    /** The relative size of a double's last bit. */
    private static final double ROUNDING = 1e-16;

    /** Rounding may move the plan by this share of the tolerance, and always by what the exponential itself loses. */
    private static final double ROUNDING_SHARE = 0.02;

    private static final double EXPONENTIAL_ERROR = 1e-13;

    private final Model model;
    private final CostScale costs;
    private final Monitor monitor;
    private final Consumer<Iterate> infeasibilityTest;
    private final double tolerance;
    /** How far the potentials may have to travel. */
    private final double range;

    private Route route;
    private DualAscent ascent;
    private @Nullable Iterate start;
    private Optional<String> whyCold = Optional.empty();
    private boolean testsEveryStep;
    private @Nullable DualPoint latest;
    private int stageSteps;

    /** @param infeasibilityTest is shown iterates that come slowly, and throws if it can prove the model infeasible */
    public DualNewton(Model model, Route route, CostScale costs, Monitor monitor, Consumer<Iterate> infeasibilityTest) {
        this.model = model;
        this.route = route;
        this.costs = costs;
        this.monitor = monitor;
        this.infeasibilityTest = infeasibilityTest;
        double stiffest = Doubles.largestFiniteSize(
                model.limits().mapToDouble(Limits::stiffness).toArray());
        this.range = Math.max(Math.max(costs.range(), model.conditionalPenalty()), stiffest);
        this.tolerance = TOLERANCE_SHARE * monitor.settings().tolerance();
        this.ascent = new DualAscent(model, tolerance, monitor.workers());
    }

    public DualNewton startingFrom(@Nullable Iterate earlier) {
        start = earlier;
        return this;
    }

    public DualNewton testingEveryStep() {
        testsEveryStep = true;
        return this;
    }

    @Override
    public MethodKind kind() {
        return MethodKind.NEWTON;
    }

    @Override
    public @Nullable Iterate last() {
        return latest == null ? null : latest.iterate();
    }

    @Override
    public Optional<String> whyCold() {
        return whyCold;
    }

    /** The last point reached, with its stage. */
    @Nullable
    DualPoint latest() {
        return latest;
    }

    @Override
    public Status run() {
        monitor.begin(MOST_STEPS);
        boolean scaled = model.couplings().stream().allMatch(Coupling::isScaledKernel);
        double cold = Math.max(model.epsilon(), range / (scaled ? SCALED_START : CONSTRAINED_START));
        WarmStart scaledTogether = start == null && !monitor.hasRule()
                ? SharedKernelScaling.start(model, route, costs, tolerance, monitor.workers())
                : null;
        if (scaledTogether != null
                && solveStages(model.epsilon(), scaledTogether, StageProgress.PATIENCE)
                        .isSolved()) {
            return Status.CONVERGED;
        }
        if (start != null) {
            double warm = Math.min(cold, Math.max(model.epsilon(), start.epsilon() / Continuation.FALL));
            Status status = solveStages(warm, WarmStart.borrowed(model, start), 2 * StageProgress.PATIENCE);
            if (status.isSolved()) {
                return status;
            }
            whyCold = TOO_FAR;
            ascent = new DualAscent(model, tolerance, monitor.workers());
        }
        return finishedByRows(solveStages(cold, WarmStart.independent(model, cold), Integer.MAX_VALUE));
    }

    /** A grid kernel has no reduced cost, and takes the points as exactly even. At a tiny epsilon either may show. */
    private Status finishedByRows(Status status) {
        boolean suspect = status == Status.STALLED
                || (status == Status.CONVERGED && model.epsilon() < LEAST_KERNEL_EPSILON * range);
        if (!suspect || !route.canUseRows(model) || latest == null) {
            return status;
        }
        route = route.byRows();
        ascent = new DualAscent(model, tolerance, monitor.workers());
        return solveStages(model.epsilon(), WarmStart.of(latest.iterate()), Integer.MAX_VALUE);
    }

    /** @param firstLimit gives up if the first stage takes more steps than this */
    private Status solveStages(double first, WarmStart firstStart, int firstLimit) {
        Continuation stages = new Continuation(first, model.epsilon());
        WarmStart warmStart = firstStart;
        WarmStart earlier = null;
        for (int limit = firstLimit; ; limit = Integer.MAX_VALUE) {
            Status status = solveStage(stages.epsilon(), warmStart, limit);
            if (stages.isLast() || stageSteps >= limit || latest == null) {
                return stageSteps >= limit && !stages.isLast() ? Status.STALLED : status;
            }
            double share = stages.lower(stageSteps);
            WarmStart reached = WarmStart.of(latest.iterate());
            warmStart = earlier == null ? reached : reached.extrapolated(model, earlier, share);
            earlier = reached;
        }
    }

    /** Solves one stage: the last to the tolerance, the others only well enough to start the next. */
    private Status solveStage(double epsilon, WarmStart warmStart, int limit) {
        boolean last = epsilon == model.epsilon();
        boolean byRule = last && monitor.hasRule();
        DualPoint point = open(epsilon, warmStart);
        StageProgress progress = new StageProgress(last, tolerance, 2 * epsilon / range, point.residual);
        if (!byRule && !testsEveryStep && CellSelection.suits(model, route)) {
            point = improveOnKeptCells(point, progress);
        }
        while (true) {
            latest = point;
            stageSteps = progress.steps();
            if (byRule ? stageSteps > 0 && ruleIsMet(point) : progress.isSolved(point, ascent.isSettled())) {
                return byRule ? Status.STOPPED : Status.CONVERGED;
            }
            if (!progress.meetsGoal(point) && (testsEveryStep || progress.suggestsInfeasibility(point))) {
                infeasibilityTest.accept(point.iterate());
            }
            if (stageSteps >= limit || progress.hasStalled(point, testsEveryStep)) {
                return Status.STALLED;
            }
            monitor.beforeStep();
            DualPoint next = point.residual < EXACT ? point : ascent.step(point, byRule ? 0 : progress.ampleGoal());
            boolean failed = next.value == point.value && next.residual == point.residual;
            point = (failed && !progress.meetsGoal(point)) || losesDigits(next) ? reopen(next) : next;
            monitor.afterStep(point.residual, epsilon);
            progress.record(failed, point.residual);
        }
    }

    /**
     * Takes steps on the cells that carry mass, and after a few prices all the others back in. It returns a point on all
     * cells: the solution, or where too many cells would be needed, the best so far.
     */
    private DualPoint improveOnKeptCells(DualPoint start, StageProgress progress) {
        DualPoint whole = start;
        double depth = DEPTH_MARGIN - Math.log(progress.ampleGoal());
        for (int round = 0; round < MOST_SELECTIONS && !progress.isSolved(whole, ascent.isSettled()); round++) {
            latest = whole;
            Model kept = CellSelection.of(whole, depth, route, monitor.workers());
            if (kept == null) {
                break;
            }
            DualPoint reached = stepsOn(open(kept, whole), progress);
            DualPoint priced = open(model, reached);
            boolean faithful = priced.residual <= 2 * reached.residual || progress.meetsGoal(priced);
            boolean better = faithful || priced.residual < whole.residual;
            if (!faithful) {
                depth += better ? DEPTH_MARGIN : depth / 2;
            }
            whole = better ? priced : whole;
        }
        return whole;
    }

    private DualPoint stepsOn(DualPoint start, StageProgress progress) {
        DualPoint point = start;
        for (int step = 0;
                step < STEPS_PER_SELECTION && (step == 0 || !progress.isSolved(point, ascent.isSettled()));
                step++) {
            monitor.beforeStep();
            point = ascent.step(point, progress.ampleGoal());
            monitor.afterStep(point.residual, point.stage.epsilon());
            progress.record(false, point.residual);
        }
        return point;
    }

    /** The same multipliers on other cells. */
    private DualPoint open(Model cells, DualPoint point) {
        WarmStart same = WarmStart.of(point.iterate());
        double epsilon = point.stage.epsilon();
        boolean reduced = isRounded(costs.size() + same.largestPotential(model), epsilon);
        return Stage.open(cells, route, epsilon, same, reduced, ascent.rowTolerance(point.residual), monitor.workers());
    }

    private boolean ruleIsMet(DualPoint point) {
        return monitor.ruleIsMet(() -> new Audit(point.iterate(), monitor.workers()));
    }

    /** Whether the potentials have moved so far from those in the reduced cost that their last bit matters. */
    private boolean losesDigits(DualPoint point) {
        return !route.hasKernel() && point.residual < NEARLY_SOLVED && isRounded(point.reach(), point.stage.epsilon());
    }

    /** The recovery: solves the rows in full, on the cost less the potentials reached. */
    private DualPoint reopen(DualPoint point) {
        return open(point.stage.epsilon(), WarmStart.of(point.iterate()), true, 0);
    }

    private DualPoint open(double epsilon, WarmStart warmStart) {
        boolean reduced = isRounded(costs.size() + warmStart.largestPotential(model), epsilon);
        return ascent.begin(open(epsilon, warmStart, reduced, model.shared() == 0 ? 0 : 1));
    }

    /** Whether the last bit of potentials this large moves the plan by a noticeable share of the tolerance. */
    private boolean isRounded(double potential, double epsilon) {
        return ROUNDING * potential / epsilon > Math.max(ROUNDING_SHARE * tolerance, EXPONENTIAL_ERROR);
    }

    private DualPoint open(double epsilon, WarmStart warmStart, boolean reduced, double residual) {
        double rowTolerance = ascent.rowTolerance(residual);
        return Stage.open(
                model, route, epsilon, warmStart, reduced && !route.hasKernel(), rowTolerance, monitor.workers());
    }
}
