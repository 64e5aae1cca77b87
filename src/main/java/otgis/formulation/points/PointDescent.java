package otgis.formulation.points;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import otgis.error.BadInputException;
import otgis.numeric.Doubles;
import otgis.numeric.Text;

/**
 * Moves one point downhill on a function that is known only by its values, by conjugate gradients. Where the gradient leads
 * nowhere, as on a kink, each axis is tried by itself.
 */
public final class PointDescent {
    /** The next round brings other plans, so one descent need not be finished. */
    private static final int MOST_STEPS = 20;

    /** A descent ends with a step under this share of its first. */
    private static final double LAST_STEP = 0.01;

    /** A search along a line ends once its next trial would differ from the last by under this share. */
    private static final double LINE_PRECISION = 0.01;

    /** The first length that is tried, and the shortest, as shares of the points' extent. */
    private static final double FIRST_LENGTH = 0.01;

    private static final double SHORTEST = 1e-10;

    /** A point so many extents from where it began is on its way to infinity. */
    private static final double RUNAWAY = 1e9;

    /** A trial's length grows or shrinks by at most this factor. */
    private static final double CHANGE = 10;

    /** The share of a value that is its rounding. */
    private static final double ROUNDING = 4e-15;

    private final ToDoubleFunction<double[]> function;
    private final Differences differences;
    private final double extent;
    private double[] point;
    private double value;
    private double length;

    /** @param extent the length over which the points of the problem vary */
    public PointDescent(ToDoubleFunction<double[]> function, double[] start, Differences differences, double extent) {
        this.function = function;
        this.differences = differences;
        this.extent = extent;
        this.point = start;
        this.value = function.applyAsDouble(start);
        this.length = FIRST_LENGTH * extent;
    }

    /** A point with a lower value, or the start if there is none near it. */
    public double[] run() {
        double[] direction = new double[point.length];
        double[] before = null;
        double firstLength = 0;
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] gradient = Doubles.of(point.length, axis -> differences.slope(function, point, axis, value));
            double memory = before == null ? 0 : shareToKeep(gradient, before);
            Arrays.setAll(direction, axis -> memory * direction[axis] - gradient[axis]);
            before = gradient;
            if (!search(direction, gradient)) {
                before = null;
                if (!searchAxes(gradient)) {
                    break;
                }
            }
            firstLength = step == 0 ? length : firstLength;
            if (length < LAST_STEP * firstLength) {
                break;
            }
        }
        return point;
    }

    /** Polak and Ribiere's share of the last direction. */
    private static double shareToKeep(double[] gradient, double[] before) {
        return Math.max(0, (dot(gradient, gradient) - dot(gradient, before)) / dot(before, before));
    }

    private boolean searchAxes(double[] gradient) {
        for (int axis = 0; axis < point.length && point.length > 1; axis++) {
            double[] direction = new double[point.length];
            direction[axis] = -gradient[axis];
            if (search(direction, gradient)) {
                return true;
            }
        }
        return false;
    }

    /** Seeks a lower value along a direction, by the parabola through the slope and the last trial. */
    private boolean search(double[] direction, double[] gradient) {
        double[] unit = Doubles.scaled(1 / Math.sqrt(dot(direction, direction)), direction);
        double slope = dot(unit, gradient);
        double noise = ROUNDING * Math.abs(value);
        double[] start = point;
        double startValue = value;
        boolean moved = false;
        for (double trial = length; -slope * trial > noise && trial > SHORTEST * extent; ) {
            if (trial > RUNAWAY * extent) {
                throw new BadInputException(
                        "freeSupport has no optimum: the cost keeps falling as a point moves on from "
                                + Text.point(start));
            }
            double[] next = start.clone();
            FAST.addScaled(trial, unit, next, 0, next.length);
            double reached = function.applyAsDouble(next);
            boolean lower = Double.isFinite(reached) && reached < value - noise;
            if (lower) {
                point = next;
                value = reached;
                length = trial;
                moved = true;
            } else if (moved) {
                break;
            }
            double bend = reached - startValue - slope * trial;
            double vertex = bend > 0 ? -slope * trial * trial / (2 * bend) : Double.POSITIVE_INFINITY;
            if (lower && Math.abs(vertex - trial) < LINE_PRECISION * trial) {
                break;
            }
            double longest = lower ? CHANGE * trial : trial / 2;
            trial = Double.isFinite(reached) ? Math.max(trial / CHANGE, Math.min(vertex, longest)) : trial / CHANGE;
        }
        return moved;
    }

    private static double dot(double[] first, double[] second) {
        return FAST.dot(first, second, 0, first.length);
    }
}
