package otgis.solve.paths.newton;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.Optional;
import otgis.numeric.Doubles;
import otgis.numeric.Workers;
import otgis.problem.Group;
import otgis.solve.control.LineSearch;
import otgis.solve.control.LineSearch.Trial;
import otgis.solve.paths.graph.Layer;
import otgis.solve.paths.graph.PathModel;
import otgis.solve.paths.passes.PathDual;

/**
 * Takes damped Newton steps up the smoothed dual. Each multiplier is damped by its own shortfall over a trust radius, which
 * bounds its step however faint its point is.
 */
final class PathAscent {
    /** A stage starts with at most this trust radius, in epsilons. */
    private static final double CARRIED_RADIUS = 1000;
    /** Up to this radius the damping still keeps a singular matrix regular. */
    private static final double GREATEST_RADIUS = 1e12;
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
    /** After a step that had to be shortened, the radius falls to this share. */
    private static final double RADIUS_CUT = 0.4;
    /** An undamped step on a quadratic gains half of what its slope promises; this much means that damping held it back. */
    private static final double HELD_BACK = 0.6;
    /** A gain under so many roundings cannot be judged by the dual value, so the slope at the step's end judges it. */
    private static final double ROUNDINGS = 100;
    /** The forcing term of an inexact Newton step lies between these. */
    private static final double LOOSEST_SOLVE = 0.1;

    private static final double TIGHTEST_SOLVE = 1e-3;

    private final PathModel model;
    private final PathDual dual;
    private final SmoothedLimits limits;
    private final PathSystem system;
    private final LineSearch search = new LineSearch();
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
        search.beginStage(CARRIED_RADIUS);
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
        double value = dual.value();
        double noise = ROUNDINGS * dual.noise();
        double slope = FAST.dot(shortfall, direction, 0, shortfall.length);
        decrement = slope / dual.epsilon;
        limits.estimateSigns(direction);
        Optional<Trial<PathDual>> taken = search.search(length -> {
            if (!(slope > 0)) {
                return Optional.empty();
            }
            double[] step = Doubles.scaled(length, direction);
            dual.evaluate(moved(start, step), dual.epsilon);
            measure(step);
            double atEnd = FAST.dot(shortfall, step, 0, step.length);
            double gain = limits.gain(step) - (dual.value() - value);
            double blur = noise + ROUNDINGS * dual.noise();
            return residual < Double.POSITIVE_INFINITY
                    ? Optional.of(new Trial<>(dual, step, length * slope, atEnd, gain, blur))
                    : Optional.empty();
        });
        taken.ifPresentOrElse(this::accept, () -> moveTo(start));
        return taken.isPresent();
    }

    private void accept(Trial<PathDual> trial) {
        limits.move(trial.step());
        double growth = trial.isBlurred() || trial.gain() > HELD_BACK * trial.promised() ? 4 : 2;
        double radius = search.radius() * (search.cuts() > 0 ? RADIUS_CUT : growth);
        search.setRadius(Math.max(1, Math.min(GREATEST_RADIUS, radius)));
    }

    private void moveTo(double[] offsets) {
        dual.evaluate(offsets, dual.epsilon);
        measure(new double[offsets.length]);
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
        moveTo(multipliers);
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
        double radius = search.radius();
        double ridge = RIDGE + COMMON_DAMPING * residual / radius;
        double[] diagonal =
                Doubles.of(shortfall.length, t -> (Math.abs(shortfall[t]) + FAINT) / radius + ridge * dual.squares[t]);
        limits.addCurvature(dual.epsilon, diagonal);
        system.prepare(diagonal, limits.free);
        double accuracy = Math.max(TIGHTEST_SOLVE, Math.min(LOOSEST_SOLVE, Math.sqrt(residual)));
        return Doubles.scaled(dual.epsilon, system.solve(shortfall, accuracy));
    }

    /** @param pending the step that the dual has taken and the limits have not */
    private void measure(double[] pending) {
        double[] wanted = limits.wanted(pending);
        shortfall = Doubles.of(wanted.length, t -> limits.free[t] ? 0 : wanted[t] - dual.sums[t]);
        residual = model.residual(shortfall);
    }

    private static double[] moved(double[] start, double[] step) {
        double[] end = start.clone();
        FAST.addScaled(1, step, end, 0, end.length);
        return end;
    }
}
