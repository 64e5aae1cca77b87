package otgis.solve.paths.interior;

import static otgis.numeric.Mehrotra.STEP_SHARE;

import java.util.ArrayList;
import java.util.List;
import otgis.numeric.Mehrotra;
import otgis.numeric.Mehrotra.Lengths;
import otgis.numeric.Memory;
import otgis.result.Status;
import otgis.solve.control.MethodKind;
import otgis.solve.control.Monitor;
import otgis.solve.paths.check.PathAudit;
import otgis.solve.paths.control.PathMethod;
import otgis.solve.paths.elimination.ByConstraints;
import otgis.solve.paths.elimination.ByDates;
import otgis.solve.paths.graph.Moves;
import otgis.solve.paths.graph.PathModel;
import otgis.solve.paths.passes.PathDual;

/**
 * Mehrotra's interior-point method on the masses of the moves, for epsilon 0. Under many narrow bands it takes a fraction of the
 * steps of Newton's method with a falling epsilon. But it factorises a block with every state of a date, so it suits few states.
 */
public final class PathInterior extends PathMethod {
    private static final int MOST_STEPS = 300;
    /** This method is chosen while its step costs at most so many of Newton's, or so few multiplications that nobody notices. */
    private static final double NEWTON_STEPS = 12;

    private static final double TRIFLING_WORK = 1e8;
    /** The same where a statistic is split between the values of a grid. Newton's method then takes hardly more steps. */
    private static final double NEWTON_STEPS_IF_SPLIT = 2;
    /** Each constraint on moves adds a solve and two products to every step. */
    private static final int MOST_ON_MOVES = 8;
    /** The factors and flows may take this share of the memory. */
    private static final double MEMORY_SHARE = 0.4;
    /** A step aims at this share of the gap or more. */
    private static final double LEAST_CENTRING = 1e-3;
    /** So many of Gondzio's correctors together cost less than a factorisation. */
    private static final int MOST_CORRECTORS = 4;
    /** Each corrector aims at a step that is longer by this share of a full one. */
    private static final double LENGTHENING = 0.3;
    /** After so many steps that leave more than this share of the least gap and residual so far, it has stalled. */
    private static final int MOST_IDLE_STEPS = 12;

    private static final double GAIN = 0.97;
    /** The method ends at this many times the gap that is aimed at, since later steps spoil the residual by rounding. */
    private static final double NEAR_ENOUGH = 3;
    /** Under this share of the gap that is aimed at, steps add nothing. */
    private static final double EXHAUSTED = 0.1;

    private final List<FlowStep> steps = new ArrayList<>();
    private final FlowLimits limits;
    private final FlowSystem system;
    /** The size of the first reduced costs. */
    private final double scale;

    private final Mehrotra mehrotra;
    private double firstGap;
    /** The share of their first values at which the direction aims the products. */
    private double level;

    public PathInterior(PathModel model, PathDual dual, Monitor monitor, double tolerance) {
        super(MethodKind.INTERIOR_POINT, model, dual, monitor, tolerance);
        // The start may miss every soft limit, so the scale must allow for all their prices together.
        scale = range + model.prices().sum();
        for (int t = 0; t < model.dates(); t++) {
            steps.add(new FlowStep(dual.listed(t), model.layers().get(t).size(), scale));
        }
        limits = new FlowLimits(model, scale);
        system = new FlowSystem(model, steps, limits, tolerance, monitor.workers());
        List<Mehrotra.Pairs> parts = new ArrayList<>(steps);
        parts.add(limits);
        mehrotra = new Mehrotra(parts, this::aimAt, LEAST_CENTRING, 3);
    }

    /** It takes a martingale on the line, or no drift, under constraints of which some on points are bands, and few are on moves. */
    public static boolean suits(PathModel model) {
        boolean onLine = model.drift().lower() == model.drift().upper()
                && model.layers().get(0).positions().length == 1;
        boolean splits =
                model.moves().stream().anyMatch(step -> step instanceof Moves.Listed moves && moves.width() > 1);
        double newtonSteps = splits ? NEWTON_STEPS_IF_SPLIT : NEWTON_STEPS;
        return model.epsilon() == 0
                && model.drift().isHard()
                && (onLine || model.drift().isFree())
                && model.shared() - model.onPoints() <= MOST_ON_MOVES
                && model.groups().stream()
                        .anyMatch(group -> group.start() < model.onPoints()
                                && !group.limits().isFixed())
                && FlowSystem.bytes(model) <= MEMORY_SHARE * Memory.budget()
                && FlowSystem.work(model)
                        <= TRIFLING_WORK + newtonSteps * Math.min(ByDates.work(model), ByConstraints.work(model));
    }

    @Override
    public Status run(double[] start) {
        start();
        firstGap = mehrotra.gap(Lengths.NONE);
        double gap = firstGap;
        double leastGap = gap;
        double leastResidual = Double.POSITIVE_INFINITY;
        for (int idle = 0, taken = 0; idle < MOST_IDLE_STEPS && taken < MOST_STEPS; taken++) {
            monitor.beforeStep();
            system.factor();
            mehrotra.predictAndCorrect(gap, 0);
            recentre();
            system.solve(true);
            gap = mehrotra.advance(mehrotra.lengths(STEP_SHARE));
            if (Double.isNaN(gap)) {
                break;
            }
            adoptLaw();
            PathAudit audit = new PathAudit(model, dual);
            double width = width(audit);
            monitor.afterStep(Math.max(audit.residual(), tolerance * gap / allowedGap), 0);
            if (ruleIsMet()) {
                return Status.STOPPED;
            }
            if (width <= allowedGap && Math.min(width, gap) <= NEAR_ENOUGH * aimedGap(audit) && !monitor.hasRule()) {
                return Status.CONVERGED;
            }
            if (audit.residual() > tolerance) {
                seekRefutation();
            }
            boolean gained = gap < GAIN * leastGap || Math.max(tolerance, audit.residual()) < GAIN * leastResidual;
            idle = gained && gap > EXHAUSTED * aimedGap(audit) ? 0 : idle + 1;
            leastResidual = Math.min(leastResidual, Math.max(tolerance, audit.residual()));
            leastGap = Math.min(leastGap, gap);
        }
        boolean met = width(new PathAudit(model, dual)) <= allowedGap;
        return met && !monitor.hasRule() ? Status.CONVERGED : Status.STALLED;
    }

    private void start() {
        List<double[]> reached = new ArrayList<>(List.of(new double[] {1}));
        for (int t = 0; t + 1 < model.dates(); t++) {
            reached.add(dual.listed(t).reach(reached.get(t)));
        }
        double[] values = new double[model.layers().get(model.dates() - 1).size()];
        for (int t = model.dates() - 1; t >= 0; t--) {
            values = steps.get(t).start(values, reached.get(t), scale);
        }
        adoptLaw();
    }

    private void aimAt(double gap, double trust) {
        level = gap / firstGap;
        limits.aim(level, trust);
        steps.forEach(step -> step.aim(level, trust));
        system.solve(false);
    }

    /** Adds Gondzio's correctors to the direction, for as long as they lengthen the step. */
    private void recentre() {
        Lengths best = mehrotra.lengths(STEP_SHARE);
        for (int round = 0; round < MOST_CORRECTORS && best.shorter() < STEP_SHARE; round++) {
            double primal = Math.min(1, best.primal() + LENGTHENING);
            double dual = Math.min(1, best.dual() + LENGTHENING);
            limits.recentre(level, primal, dual);
            steps.forEach(step -> step.recentre(level, primal, dual));
            system.solve(false);
            Lengths next = mehrotra.lengths(STEP_SHARE);
            if (!(next.primal() * next.dual() > best.primal() * best.dual())) {
                limits.restore();
                steps.forEach(FlowStep::restore);
                return;
            }
            best = next;
        }
    }

    /** Makes the law of paths that of the masses, and tries the multipliers' bound. */
    private void adoptLaw() {
        steps.forEach(FlowStep::writeProbabilities);
        dual.adopt(limits.multipliers.clone());
        tryBound(limits.multipliers);
    }
}
