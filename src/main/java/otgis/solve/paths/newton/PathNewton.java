package otgis.solve.paths.newton;

import static otgis.numeric.Loops.FAST;

import otgis.problem.Conditional;
import otgis.result.Status;
import otgis.solve.control.Continuation;
import otgis.solve.control.MethodKind;
import otgis.solve.control.Monitor;
import otgis.solve.control.Settings;
import otgis.solve.paths.check.PathAudit;
import otgis.solve.paths.control.PathMethod;
import otgis.solve.paths.graph.PathModel;
import otgis.solve.paths.passes.PathDual;

/**
 * Newton's method on the shared multipliers, with epsilon falling in stages. For epsilon 0 it falls until the law's cost
 * meets the bound that the multipliers give; the cost converges exponentially in 1 / epsilon.
 */
public final class PathNewton extends PathMethod {
    public static final int MOST_STEPS = 3000;
    /** The first epsilon, as a share of the cost's range. */
    private static final double FIRST_EPSILON = 0.01;
    /** This share of a penalty counts as that range, if it is more. From a smaller epsilon the multipliers could not reach it. */
    private static final double PENALTY_SHARE = 0.1;
    /** Under this share of the cost's range, epsilon is lost in the cost's own rounding. */
    private static final double LEAST_EPSILON = 1e-16;
    /** Once the bounds are within this many times the aim, a further stage gets only so many steps. */
    private static final double FAIR = 300;

    private static final int SPARE_STEPS = 4;
    /** At a positive epsilon the kinks' smoothing ends at this share of the tolerance times epsilon. */
    private static final double LAST_SMOOTHING = 1e-3;
    /** The smoothing falls by this factor at a time, since the multipliers are nearly linear in it. */
    private static final double SMOOTHING_FALL = 30;
    /** Epsilon falls by these factors. Thin tails of given laws leave the extrapolated multipliers far off after a longer fall. */
    private static final double FALL_WITH_LAWS = 2;

    private static final double FALL = 3;
    /**
     * An early stage ends under this residual, after a step that promised under this many epsilons. With given laws it is solved
     * in full: a faint point's multiplier that lags is further behind in every later stage, until no step can catch up.
     */
    private static final double LOOSE_RESIDUAL = 1e-5;

    private static final double SETTLED = 1e-2;
    /** Multipliers to start from get so many steps at the last epsilon, before the stages are taken after all. */
    private static final int WARM_STEPS = 25;
    /** A proof that no law exists is sought once in so many steps of a stage. */
    private static final int STEPS_BETWEEN_PROOFS = 6;
    /** After so many steps without halving its residual, or so many failures in a row, a stage has stalled. */
    private static final int LONGEST_PLATEAU = 120;

    private static final int MOST_FAILURES = 5;

    private final PathAscent ascent;
    private final boolean hasLaws;
    /** Whether the early stages end at the loose residual. */
    private boolean loose;
    /** Whether some stage has met the tolerance, so that a law exists. */
    private boolean feasible;
    /** How far the multipliers have moved since the stage before. */
    private double[] reached;

    public PathNewton(PathModel model, PathDual dual, Monitor monitor, double tolerance) {
        super(MethodKind.NEWTON, model, dual, monitor, tolerance);
        ascent = new PathAscent(model, dual, monitor.workers());
        reached = new double[model.shared()];
        hasLaws = model.groups().stream().anyMatch(PathModel::isLaw);
        loose = !hasLaws;
    }

    public boolean isLoose() {
        return loose;
    }

    /**
     * Solves every stage in full. Where the limits leave less room than the loose residual, as widened quotes do, a loose stage
     * cannot see that a multiplier is far too large, and at a small epsilon no step is long enough to bring it back.
     */
    public PathNewton strictly() {
        loose = false;
        return this;
    }

    @Override
    public Status run(double[] start) {
        boolean exact = model.epsilon() == 0;
        if (start.length > 0 && !exact) {
            ascent.begin(start, model.epsilon(), model.epsilon());
            if (ascent.hasKinks() || converge(looseGoal(), WARM_STEPS, false) == Status.CONVERGED) {
                return solveSmoothly(new Continuation(model.epsilon(), model.epsilon()));
            }
            dual.offsets = new double[start.length];
        }
        double first = FIRST_EPSILON * Math.max(range, PENALTY_SHARE * greatestPenalty());
        Continuation stages = new Continuation(first, exact ? LEAST_EPSILON * range : model.epsilon());
        ascent.begin(independentStart(stages.epsilon()), stages.epsilon(), stages.epsilon());
        return exact ? solveExactly(stages) : solveSmoothly(stages);
    }

    /** About the most that a path can pay for missing one soft constraint. */
    private double greatestPenalty() {
        double penalty = model.prices().max().orElse(0);
        for (int t = 1; t < model.dates() && !model.drift().isHard(); t++) {
            for (Conditional drift : dual.listed(t).displacements.conditionals) {
                penalty = Math.max(penalty, drift.price() * drift.unit());
            }
        }
        return penalty;
    }

    /** Whether the constraints can be met, as far as so many steps show; it throws if they cannot. */
    public void probe(int steps) {
        monitor.begin(steps);
        ascent.begin(independentStart(range), range, range);
        converge(tolerance, steps, false);
        seekRefutation();
    }

    private Status solveSmoothly(Continuation stages) {
        while (!stages.isLast()) {
            int before = steps();
            converge(looseGoal(), MOST_STEPS, false);
            double onward = stages.lower(steps() - before, fall());
            beginStage(onward, stages.epsilon(), stages.epsilon());
        }
        double epsilon = model.epsilon();
        Continuation sharpening =
                new Continuation(epsilon, ascent.hasKinks() ? LAST_SMOOTHING * tolerance * epsilon : epsilon);
        while (!sharpening.isLast()) {
            int before = steps();
            converge(looseGoal(), MOST_STEPS, false);
            double onward = sharpening.lower(steps() - before, SMOOTHING_FALL);
            beginStage(onward, epsilon, sharpening.epsilon());
        }
        return converge(monitor.hasRule() ? 0 : tolerance, MOST_STEPS, true);
    }

    private Status solveExactly(Continuation stages) {
        double[] earlier = {};
        double earlierEpsilon = 0;
        double keptGap = Double.POSITIVE_INFINITY;
        for (int limit = MOST_STEPS; ; ) {
            int before = steps();
            Status ending = converge(keptGap <= allowedGap ? tolerance : looseGoal(), limit, true);
            raiseBound(earlier, earlierEpsilon);
            PathAudit audit = new PathAudit(model, dual);
            if (ending == Status.CONVERGED && audit.costAndPenalty() - lowerBound <= allowedGap) {
                ending = converge(tolerance, limit, true);
                raiseBound(earlier, earlierEpsilon);
                audit = new PathAudit(model, dual);
            }
            double gap = width(audit);
            if (ending == Status.STOPPED) {
                return Status.STOPPED;
            }
            // Beside huge costs the gap stands still for many stages, so it may not end the solve before it is fair.
            if (keptGap <= allowedGap && !(gap <= (limit == SPARE_STEPS ? keptGap : allowedGap))) {
                // This stage is worse than the one before, so go back to that one, where the anchor lies.
                dual.evaluate(new double[model.shared()], earlierEpsilon);
                return monitor.hasRule() ? Status.STALLED : Status.CONVERGED;
            }
            boolean met = gap <= allowedGap && !monitor.hasRule();
            if (stages.isLast() || (met && gap <= aimedGap(audit))) {
                return met ? Status.CONVERGED : Status.STALLED;
            }
            if (ending == Status.STALLED && !met) {
                return Status.STALLED;
            }
            keptGap = gap;
            limit = met && gap <= FAIR * aimedGap(audit) ? SPARE_STEPS : MOST_STEPS;
            earlier = dual.multipliers();
            earlierEpsilon = dual.epsilon;
            double onward = stages.lower(steps() - before, fall());
            beginStage(onward, stages.epsilon(), stages.epsilon());
        }
    }

    /** The multipliers are nearly linear in epsilon, so their line through two stages gives a bound far above either's. */
    private void raiseBound(double[] earlier, double earlierEpsilon) {
        double[] multipliers = dual.multipliers();
        tryBound(multipliers);
        if (earlier.length > 0) {
            double share = dual.epsilon / (earlierEpsilon - dual.epsilon);
            FAST.affine(1 + share, multipliers, 0, multipliers, 0, multipliers.length);
            FAST.addScaled(-share, earlier, multipliers, 0, multipliers.length);
            tryBound(multipliers);
        }
    }

    private void beginStage(double onward, double epsilon, double smoothing) {
        double[] move = new double[reached.length];
        FAST.difference(onward, dual.offsets, reached, move, 0, move.length);
        dual.anchor(onward);
        reached = dual.offsets;
        ascent.begin(move, epsilon, smoothing);
    }

    private double looseGoal() {
        return loose ? LOOSE_RESIDUAL : Settings.DEFAULT_TOLERANCE;
    }

    private double fall() {
        return hasLaws ? FALL_WITH_LAWS : FALL;
    }

    /** Takes steps at one epsilon until the residual meets the goal. */
    private Status converge(double goal, int limit, boolean ruled) {
        double halvedTo = ascent.residual();
        int halvedAt = 0;
        int failures = 0;
        for (int step = 1; !isSolved(goal); step++) {
            if (step > limit || failures > MOST_FAILURES || step - halvedAt > LONGEST_PLATEAU) {
                if (!feasible) {
                    seekRefutation();
                }
                return Status.STALLED;
            }
            monitor.beforeStep();
            failures = ascent.step() ? 0 : failures + 1;
            monitor.afterStep(ascent.residual(), dual.epsilon);
            if (ruled && ruleIsMet()) {
                return Status.STOPPED;
            }
            if (ascent.residual() < halvedTo / 2) {
                halvedTo = ascent.residual();
                halvedAt = step;
            }
            if (!feasible && step % STEPS_BETWEEN_PROOFS == 0) {
                seekRefutation();
            }
        }
        feasible |= ascent.residual() <= tolerance;
        return Status.CONVERGED;
    }

    /** Above the tolerance the last step must also have promised little, since a small residual can hide lagging multipliers. */
    private boolean isSolved(double goal) {
        return ascent.residual() <= Math.min(goal, tolerance)
                || (ascent.residual() <= goal && ascent.decrement() <= SETTLED);
    }

    private int steps() {
        return monitor.history().size();
    }
}
