package otgis.solve.paths.newton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import otgis.numeric.Doubles;
import otgis.problem.Group;
import otgis.solve.paths.graph.Hinge;
import otgis.solve.paths.graph.PathModel;

/**
 * The limits' terms in the dual, with their kinks rounded. A band adds centre z - halfWidth |z|, and a price adds a kink at
 * either end of z's range. Each |d| becomes sqrt(d^2 + b^2), so that Newton's method needs no set of active limits, and every
 * sum stays strictly inside its band.
 *
 * <p>The curvature is the primal-dual one: each kink keeps its own estimate of the sign of d. With the plain second
 * derivative, which vanishes away from the kink, steps would jump across it.
 */
final class SmoothedLimits {
    /** The bands' rounding costs the objective this share of the smoothing. More pulls sums from where the optimum has them. */
    private static final double SOFTNESS = 0.3;
    /** A sign's estimate goes at most this share of the way to 1 or -1 in a step. */
    private static final double STEP_SHARE = 0.99;
    /** The curvature stays above this share of the second derivative, where rounding has used up the sign's digits. */
    private static final double LEAST_CURVATURE = 0.1;

    /** A term -weight sqrt(distance^2 + (smoothing softness)^2). */
    private static final class Kink {
        final int constraint;
        final double weight;
        final double softness;
        /** The multiplier less the kink's place. It is kept apart so that it keeps its digits near the kink. */
        double distance;

        double sign;

        Kink(Hinge hinge, int hinges) {
            this.constraint = hinge.constraint();
            this.weight = hinge.weight();
            this.softness = hinge.place() == 0 ? SOFTNESS / weight / hinges : 1;
            this.distance = -hinge.place();
            this.sign = Math.signum(distance);
        }
    }

    /** Whether each constraint asks nothing. */
    final boolean[] free;

    private final double[] centres;
    private final List<Kink> kinks = new ArrayList<>();
    private double smoothing;

    SmoothedLimits(PathModel model) {
        free = new boolean[model.shared()];
        centres = new double[model.shared()];
        List<Hinge> hinges = Hinge.of(model, centres);
        hinges.forEach(hinge -> kinks.add(new Kink(hinge, hinges.size())));
        for (Group group : model.groups()) {
            Arrays.fill(free, group.start(), group.end(), Hinge.asksNothing(group));
        }
    }

    boolean hasKinks() {
        return !kinks.isEmpty();
    }

    /** Sets about how much the rounded kinks may cost the objective together. */
    void smooth(double amount) {
        smoothing = amount;
    }

    /** The terms' slopes: the sums that the limits ask for at these multipliers. */
    double[] wanted(double[] step) {
        // A price's two kinks nearly cancel, so they are summed before they meet the centre.
        double[] pulls = new double[centres.length];
        for (int k = kinks.size() - 1; k >= 0; k--) {
            Kink kink = kinks.get(k);
            double distance = kink.distance + step[kink.constraint];
            pulls[kink.constraint] += kink.weight * distance / radius(kink, distance);
        }
        return Doubles.of(centres.length, t -> centres[t] - pulls[t]);
    }

    /** Adds minus the terms' second derivatives, times a factor. */
    void addCurvature(double factor, double[] out) {
        for (Kink kink : kinks) {
            out[kink.constraint] += factor * kink.weight * signSlope(kink);
        }
    }

    /** How much the terms gain from a step. */
    double gain(double[] step) {
        double gain = 0;
        for (int t = 0; t < step.length; t++) {
            gain += centres[t] * step[t];
        }
        for (Kink kink : kinks) {
            double change = step[kink.constraint];
            double after = kink.distance + change;
            double radii = radius(kink, kink.distance) + radius(kink, after);
            gain -= kink.weight * change * (kink.distance + after) / radii;
        }
        return gain;
    }

    /** Moves each sign's estimate along a full Newton step. */
    void estimateSigns(double[] step) {
        for (Kink kink : kinks) {
            double predicted = kink.distance / radius(kink, kink.distance) + signSlope(kink) * step[kink.constraint];
            double least = kink.sign - STEP_SHARE * (1 + kink.sign);
            double most = kink.sign + STEP_SHARE * (1 - kink.sign);
            kink.sign = Math.max(least, Math.min(predicted, most));
        }
    }

    void move(double[] step) {
        kinks.forEach(kink -> kink.distance += step[kink.constraint]);
    }

    private double signSlope(Kink kink) {
        double radius = radius(kink, kink.distance);
        double share = smoothing * kink.softness / radius;
        return Math.max(1 - kink.sign * kink.distance / radius, LEAST_CURVATURE * share * share) / radius;
    }

    private double radius(Kink kink, double distance) {
        double rounded = smoothing * kink.softness;
        return Math.sqrt(distance * distance + rounded * rounded);
    }
}
