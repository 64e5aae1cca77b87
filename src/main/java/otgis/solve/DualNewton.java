package otgis.solve;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import otgis.problem.Coupling;
import otgis.problem.Limits;
import otgis.problem.Model;
import otgis.result.Status;

/** Newton's method on the dual, while epsilon falls in stages to the model's. */
final class DualNewton implements Method {
    private static final int MOST_STEPS = 3000;
    private static final double FALL = 4;
    /** After so many steps in one stage, the problem may be infeasible. */
    private static final int PATIENCE = 20;
    /** After so many steps without halving its residual, a stage has stalled. */
    private static final int LONGEST_PLATEAU = 150;

    private final Model model;
    private final CostScale costs;
    private final Monitor monitor;
    private final Consumer<Iterate> doubt;
    private final double tolerance;
    /** How far the potentials may have to travel. */
    private final double range;

    private Route route;
    private Ascent ascent;
    private @Nullable Iterate start;
    private boolean alwaysDoubts;
    private @Nullable DualPoint latest;
    private int stageSteps;

    /** @param doubt is shown iterates that come slowly, and throws if it can prove the model infeasible */
    DualNewton(Model model, Route route, CostScale costs, Monitor monitor, Consumer<Iterate> doubt) {
        this.model = model;
        this.route = route;
        this.costs = costs;
        this.monitor = monitor;
        this.doubt = doubt;
        this.range = Math.max(
                costs.range(),
                model.limits()
                        .mapToDouble(Limits::stiffness)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0));
        // The margin is for the final check, which rounds differently.
        this.tolerance = 0.7 * monitor.settings().tolerance();
        this.ascent = new Ascent(model, tolerance, monitor.workers());
    }

    DualNewton startingFrom(@Nullable Iterate earlier) {
        start = earlier;
        return this;
    }

    DualNewton doubtingEveryStep() {
        alwaysDoubts = true;
        return this;
    }

    @Override
    public String name() {
        return "newton";
    }

    @Override
    public @Nullable Iterate last() {
        return latest == null ? null : latest.iterate();
    }

    /** The last point reached, with its stage. */
    @Nullable
    DualPoint latest() {
        return latest;
    }

    @Override
    public Status run() {
        monitor.begin(MOST_STEPS);
        // Exact scalings carry a scaled kernel through a colder start than rows with constraints of their own can take.
        boolean scaled = model.couplings().stream().allMatch(Coupling::isScaledKernel);
        double cold = Math.max(model.epsilon(), range / (scaled ? 256 : 32));
        if (start != null) {
            double warm = Math.min(cold, Math.max(model.epsilon(), start.epsilon() / FALL));
            Status status = descend(warm, Guess.borrowed(model, start), 2 * PATIENCE);
            if (status.isSolved()) {
                return status;
            }
            ascent = new Ascent(model, tolerance, monitor.workers());
        }
        Status status = descend(cold, Guess.independent(model, cold), Integer.MAX_VALUE);
        // A grid kernel cannot be anchored, and takes the points as exactly even. At a tiny epsilon either may show.
        boolean doubtful = status == Status.STALLED || (status == Status.CONVERGED && model.epsilon() < 1e-4 * range);
        if (doubtful && route.canUseRows(model) && latest != null) {
            route = route.byRows();
            ascent = new Ascent(model, tolerance, monitor.workers());
            status = descend(model.epsilon(), Guess.of(latest.iterate()), Integer.MAX_VALUE);
        }
        return status;
    }

    /** @param firstLimit gives up if the first stage takes more steps than this */
    private Status descend(double first, Guess firstGuess, int firstLimit) {
        double epsilon = first < 1.5 * model.epsilon() ? model.epsilon() : first;
        double fall = FALL;
        double earlierEpsilon = 0;
        Guess guess = firstGuess;
        Guess earlier = null;
        for (int limit = firstLimit; ; limit = Integer.MAX_VALUE) {
            Status status = climb(epsilon, guess, limit);
            if (epsilon == model.epsilon() || stageSteps >= limit || latest == null) {
                return stageSteps >= limit && epsilon != model.epsilon() ? Status.STALLED : status;
            }
            fall = stageSteps == 0 ? Math.min(2 * fall, 64) : FALL;
            double stages = Math.ceil(Math.log(epsilon / model.epsilon()) / Math.log(fall) - 0.25);
            double next = stages <= 1 ? model.epsilon() : epsilon * Math.pow(model.epsilon() / epsilon, 1 / stages);
            // The multipliers are nearly linear in epsilon, both while the plan is smooth and once it is sparse.
            Guess reached = Guess.of(latest.iterate());
            guess = earlier == null
                    ? reached
                    : reached.extrapolated(model, earlier, (epsilon - next) / (earlierEpsilon - epsilon));
            earlier = reached;
            earlierEpsilon = epsilon;
            epsilon = next;
        }
    }

    /** Solves one stage: the last to the tolerance, the others only well enough to start the next. */
    private Status climb(double epsilon, Guess guess, int limit) {
        boolean last = epsilon == model.epsilon();
        double goal = last ? tolerance : Math.max(tolerance, Math.min(0.02, 2 * epsilon / range));
        double ample = last ? goal : Math.max(tolerance, 1e-3 * goal);
        DualPoint point = open(epsilon, guess);
        double mark = point.residual;
        int markStep = 0;
        int failures = 0;
        for (stageSteps = 0; ; ) {
            latest = point;
            boolean exact = point.residual <= goal;
            if (last && monitor.hasRule()) {
                Iterate iterate = point.iterate();
                if (stageSteps > 0 && monitor.ruleIsMet(() -> new Audit(iterate, monitor.workers()))) {
                    return Status.STOPPED;
                }
            } else if (exact && (last || ascent.isSettled() || point.residual <= ample)) {
                return Status.CONVERGED;
            }
            if (!exact && (alwaysDoubts || stageSteps >= PATIENCE || failures > 0 || point.rowResidual > 1e-5)) {
                doubt.accept(point.iterate());
            }
            if (stageSteps >= limit
                    || ((!exact || !last) && (failures > 5 || stageSteps - markStep > LONGEST_PLATEAU))) {
                return Status.STALLED;
            }
            monitor.beforeStep();
            DualPoint next = point.residual < 1e-15 ? point : ascent.step(point, last && monitor.hasRule() ? 0 : ample);
            boolean failed = next.value == point.value && next.residual == point.residual;
            failures = failed ? failures + 1 : 0;
            // Opening the stage again solves the rows in full, and moves the anchor here.
            boolean adrift = !route.hasKernel() && next.residual < 1e-3 && isRounded(next.reach(), epsilon);
            point = (failed && !exact) || adrift ? open(epsilon, Guess.of(next.iterate()), true, 0) : next;
            monitor.afterStep(point.residual, epsilon);
            stageSteps++;
            if (point.residual < mark / 2) {
                mark = point.residual;
                markStep = stageSteps;
            }
        }
    }

    private DualPoint open(double epsilon, Guess guess) {
        boolean anchored = isRounded(costs.size() + Stage.reach(model, guess), epsilon);
        return ascent.begin(open(epsilon, guess, anchored, model.shared() == 0 ? 0 : 1));
    }

    /** Whether the last bit of potentials this large moves the plan by a noticeable share of the tolerance. */
    private boolean isRounded(double potential, double epsilon) {
        return 1e-16 * potential / epsilon > Math.max(0.02 * tolerance, 1e-13);
    }

    private DualPoint open(double epsilon, Guess guess, boolean anchored, double residual) {
        return Stage.open(
                model,
                route,
                epsilon,
                guess,
                anchored && !route.hasKernel(),
                ascent.rowTolerance(residual),
                monitor.workers());
    }
}
