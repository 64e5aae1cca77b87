package otgis.numeric;

import java.util.List;

/**
 * Mehrotra's step in a primal-dual interior-point method. The gap is the sum of the products of the positive variables with their
 * duals. Each method solves its own Newton equations; this class chooses what they aim at, and how far to go.
 *
 * @param parts all the method's variables
 * @param leastCentring a step aims at this share of the gap or more, so that it does not leave the central path altogether
 * @param power a step aims at the share of the gap that its predictor leaves, to this power
 */
public record Mehrotra(List<? extends Pairs> parts, Equations equations, double leastCentring, int power) {
    /** How much of the way to the boundary a step usually goes. */
    public static final double STEP_SHARE = 0.9;
    /** After a predictor under a third of a full step, its second-order term is scaled down in proportion. */
    private static final double TRUSTED_PART = 3;

    /** Some positive variables with their duals, and a direction for both. */
    public interface Pairs {
        /** Completes the direction, and raises {@code steepest} to its steepest relative falls, primal and dual. */
        void finish(double[] steepest);

        /** The sum of the products after steps of these lengths. */
        double gap(double primal, double dual);

        void advance(double primal, double dual);
    }

    /** One variable and its dual. Both are positive, or 0 if the pair is not in use. */
    public static final class Pair implements Pairs {
        public double value;
        public double dual;
        public double valueStep;
        public double dualStep;
        /** What their product should become, to first order. */
        public double aim;

        public Pair(double value, double dual) {
            this.value = value;
            this.dual = dual;
        }

        /** Aims at this product, less the trusted share of the second-order term from the direction before. */
        public void aimAt(double product, double trust) {
            aim = value == 0 ? 0 : product - trust * valueStep * dualStep;
        }

        /** Sets the variable's step, and gives the dual the step that meets the aim. */
        public void stepValue(double step) {
            valueStep = value > 0 ? step : 0;
            dualStep = value > 0 ? (aim - dual * step) / value - dual : 0;
        }

        /** Sets the dual's step, and gives the variable the step that meets the aim. */
        public void stepDual(double step) {
            dualStep = step;
            valueStep = (aim - value * step) / dual - value;
        }

        @Override
        public void finish(double[] steepest) {
            if (value > 0) {
                steepest[0] = Math.max(steepest[0], -valueStep / value);
                steepest[1] = Math.max(steepest[1], -dualStep / dual);
            }
        }

        @Override
        public double gap(double primal, double along) {
            return (value + primal * valueStep) * (dual + along * dualStep);
        }

        @Override
        public void advance(double primal, double along) {
            value += primal * valueStep;
            dual += along * dualStep;
        }
    }

    /** A method's Newton equations, factorised at the current point. */
    public interface Equations {
        /** Finds the direction towards this gap. {@code trust} weighs the second-order term from the direction before. */
        void aimAt(double gap, double trust);
    }

    /** How far the variables and their duals go along a direction. */
    public record Lengths(double primal, double dual) {
        public static final Lengths NONE = new Lengths(0, 0);

        public double shorter() {
            return Math.min(primal, dual);
        }
    }

    /**
     * Finds the direction of a step from the current gap. The predictor aims at a gap of 0. The corrector centres as much as the
     * predictor fell short, and makes up for its curvature.
     *
     * @param leastGap the step aims no lower than this, unless the gap is lower already
     */
    public void predictAndCorrect(double gap, double leastGap) {
        equations.aimAt(0, 0);
        Lengths predictor = lengths(1);
        double centring = Math.max(Math.pow(gap(predictor) / gap, power), Math.max(leastCentring, leastGap / gap));
        equations.aimAt(Math.min(1, centring) * gap, Math.min(1, TRUSTED_PART * predictor.shorter()));
    }

    /** The lengths that go this share of the way to the boundary, but no further than a full step. */
    public Lengths lengths(double share) {
        double[] steepest = new double[2];
        parts.forEach(part -> part.finish(steepest));
        return new Lengths(Math.min(1, share / steepest[0]), Math.min(1, share / steepest[1]));
    }

    /** The gap after a step. */
    public double gap(Lengths step) {
        return parts.stream()
                .mapToDouble(part -> part.gap(step.primal, step.dual))
                .sum();
    }

    /** Takes a step and returns the new gap, or stays and returns NaN if rounding has spoilt the direction. */
    public double advance(Lengths step) {
        double gap = gap(step);
        if (!(step.shorter() > 0 && gap > 0 && gap < Double.POSITIVE_INFINITY)) {
            return Double.NaN;
        }
        parts.forEach(part -> part.advance(step.primal, step.dual));
        return gap;
    }
}
