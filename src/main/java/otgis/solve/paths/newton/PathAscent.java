package otgis.solve.paths.newton;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import otgis.numeric.Workers;
import otgis.problem.Group;
import otgis.solve.paths.graph.Layer;
import otgis.solve.paths.graph.PathModel;
import otgis.solve.paths.passes.PathDual;

/**
 * Takes damped Newton steps up the smoothed dual. Each multiplier is damped by its own shortfall over a trust radius, which
 * bounds its step however faint its point is.
 */
final class PathAscent {
    /** The trust radius, in epsilons: a first step may scale a mass by about exp(20). */
    private static final double FIRST_RADIUS = 20;
    /** The radius stays where it still moves the multipliers, and where it still damps a singular matrix. */
    private static final double LEAST_RADIUS = 1e-3;

    private static final double GREATEST_RADIUS = 1e12;
    /** A stage starts with at most this radius, however long the steps before it were. */
    private static final double CARRIED_RADIUS = 1000;
    /** On the scaled diagonal: about a hundred roundings. */
    private static final double RIDGE = 2e-14;
    /** Every multiplier gets this share of the damping of the worst. A law that was just scaled exactly has none of its own. */
    private static final double COMMON_DAMPING = 1e-3;

    /** Sums under this are far below any tolerance, so their multipliers need not follow them. */
    private static final double FAINT = 1e-18;
    /** The row solves leave out weights under about this share of a state's mass. */
    private static final double FAINTEST = 1e-30;
    /** Newton's step takes a mass that is too large down by only a factor e, so one that is off by this factor is scaled first. */
    private static final double FAR = 2;
    /** A sweep costs one pass. The drift undoes part of each, and after so many the rest is left to Newton's step. */
    private static final int MOST_SWEEPS = 4;
    /** A step that fails is cut to these shares, and the radius by the first of them. */
    private static final double FIRST_CUT = 0.4;

    private static final double LATER_CUT = 0.25;
    /** So many trials shorten a step ten millionfold. */
    private static final int MOST_TRIALS = 12;
    /** Armijo's condition: a step must gain this share of what its slope promises. */
    private static final double SUFFICIENT_GAIN = 0.05;
    /** An undamped step on a quadratic gains half of what its slope promises; this much means that damping held it back. */
    private static final double HELD_BACK = 0.6;
    /** A gain under so many roundings cannot be judged by the dual value, so the slope at the step's end judges it. */
    private static final double ROUNDINGS = 100;
    /** That slope may point back by this share of the first. */
    private static final double OVERSHOOT = 0.7;
    /** The forcing term of an inexact Newton step lies between these. */
    private static final double LOOSEST_SOLVE = 0.1;

    private static final double TIGHTEST_SOLVE = 1e-3;

    private final PathModel model;
    private final PathDual dual;
    private final SmoothedLimits limits;
    private final PathSystem system;
    private double radius = FIRST_RADIUS;
    private double[] shortfall = {};
    private double residual;
    private double decrement;

    PathAscent(PathModel model, PathDual dual, Workers workers) {
        this.model = model;
        this.dual = dual;
        this.limits = new SmoothedLimits(model);
        this.system = new PathSystem(model, dual, workers);
    }

    boolean hasKinks() {
        return limits.hasKinks();
    }

    /** The worst group's distance from the sums that its smoothed limits ask for. */
    double residual() {
        return residual;
    }

    /** What the latest step's slope promised, in epsilons. */
    double decrement() {
        return decrement;
    }

    /** Begins a stage, after a move of the multipliers. */
    void begin(double[] move, double epsilon, double smoothing) {
        limits.smooth(smoothing);
        limits.move(move);
        dual.evaluate(moved(dual.offsets, move), epsilon);
        radius = Math.min(Math.max(radius, FIRST_RADIUS), CARRIED_RADIUS);
        decrement = Double.POSITIVE_INFINITY;
        measure(new double[move.length]);
    }

    /** Takes a step, and says whether it found a higher point. */
    boolean step() {
        for (int k = 0; k < MOST_SWEEPS && isFarOff(); k++) {
            scaleLaws();
        }
        double[] direction = direction();
        double[] start = dual.offsets;
        double[] slopes = shortfall;
        double value = dual.value();
        double noise = ROUNDINGS * dual.noise();
        double slope = FAST.dot(slopes, direction, 0, slopes.length);
        decrement = slope / dual.epsilon;
        limits.estimateSigns(direction);
        double length = 1;
        for (int trial = 0; trial < MOST_TRIALS && slope > 0; trial++) {
            double[] step = new double[direction.length];
            FAST.affine(length, direction, 0, step, 0, step.length);
            dual.evaluate(moved(start, step), dual.epsilon);
            measure(step);
            double promised = length * slope;
            double gain = limits.gain(step) - (dual.value() - value);
            double blur = noise + ROUNDINGS * dual.noise();
            boolean rose = promised > blur
                    ? gain >= SUFFICIENT_GAIN * promised
                    : gain >= -blur && FAST.dot(shortfall, step, 0, step.length) >= -OVERSHOOT * promised;
            if (rose && residual < Double.POSITIVE_INFINITY) {
                limits.move(step);
                double growth = trial > 0 ? FIRST_CUT : promised <= blur || gain > HELD_BACK * promised ? 4 : 2;
                radius = Math.max(1, Math.min(GREATEST_RADIUS, radius * growth));
                return true;
            }
            length *= trial == 0 ? FIRST_CUT : LATER_CUT;
        }
        dual.evaluate(start, dual.epsilon);
        measure(new double[start.length]);
        radius = Math.max(LEAST_RADIUS, Math.min(radius, FIRST_RADIUS) / 10);
        return false;
    }

    /** Whether some point that counts is off by a large factor, where Newton's model fails. */
    private boolean isFarOff() {
        for (Group group : model.groups()) {
            for (int t = group.start(); t < group.end() && PathModel.isLaw(group); t++) {
                double wanted = group.limits().lower()[t - group.start()];
                if (Math.abs(shortfall[t]) > FAINT + (FAR - 1) * Math.min(wanted, dual.sums[t])) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Scales each given law exactly, one date after another, as Sinkhorn's method does. That takes one forward pass. */
    private void scaleLaws() {
        double[] multipliers = dual.offsets.clone();
        double[] masses = {1};
        for (int date = 0; date < model.dates(); date++) {
            Layer layer = model.layers().get(date);
            masses = dual.transitions.get(date).push(masses);
            for (Group group : model.groups()) {
                if (PathModel.isLaw(group) && group.start() >= layer.first() && group.start() < layer.end()) {
                    FAST.addScaled(dual.epsilon, scale(group, layer, masses), multipliers, group.start(), group.end());
                }
            }
        }
        dual.evaluate(multipliers, dual.epsilon);
        measure(new double[multipliers.length]);
    }

    /** Scales the states' masses to a law, and returns the logarithms of the factors. */
    private double[] scale(Group law, Layer layer, double[] masses) {
        double[] sums = new double[shortfall.length];
        double[] logs = new double[sums.length];
        layer.gather(masses, sums);
        for (int t = law.start(); t < law.end(); t++) {
            logs[t] = Math.log((law.limits().lower()[t - law.start()] + FAINTEST) / (sums[t] + FAINTEST));
        }
        double[] exponents = layer.spread(logs);
        Arrays.setAll(masses, s -> masses[s] * Math.exp(exponents[s]));
        return logs;
    }

    private double[] direction() {
        double[] diagonal = new double[shortfall.length];
        double ridge = RIDGE + COMMON_DAMPING * residual / radius;
        Arrays.setAll(diagonal, t -> (Math.abs(shortfall[t]) + FAINT) / radius + ridge * dual.squares[t]);
        limits.addCurvature(dual.epsilon, diagonal);
        system.prepare(diagonal, limits.free);
        double[] direction =
                system.solve(shortfall, Math.max(TIGHTEST_SOLVE, Math.min(LOOSEST_SOLVE, Math.sqrt(residual))));
        FAST.affine(dual.epsilon, direction, 0, direction, 0, direction.length);
        return direction;
    }

    /** @param pending the step that the dual has taken and the limits have not */
    private void measure(double[] pending) {
        double[] wanted = limits.wanted(pending);
        shortfall = new double[wanted.length];
        Arrays.setAll(shortfall, t -> limits.free[t] ? 0 : wanted[t] - dual.sums[t]);
        residual = model.residual(shortfall);
    }

    private static double[] moved(double[] start, double[] step) {
        double[] end = start.clone();
        FAST.addScaled(1, step, end, 0, end.length);
        return end;
    }
}
