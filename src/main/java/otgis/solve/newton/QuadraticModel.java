package otgis.solve.newton;

import java.util.Arrays;
import otgis.problem.Group;
import otgis.problem.Limits;

/**
 * The damped quadratic model of the dual about a point, in steps that count in epsilons, and the box in which the limits'
 * terms stay smooth.
 *
 * <p>Each multiplier is damped by its own shortfall over a radius. That bounds its step by about the radius however small
 * its mass is, and vanishes fast enough to keep Newton's convergence.
 */
final class QuadraticModel {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final double RIDGE = 1e-14;

    /** What is left of a multiplier after a step is rounding if it is under this share of it. */
    private static final double SPECK = 1e-15;

    final DualPoint point;
    /** Makes the diagonal about 1; it is 0 for the multipliers that stay. */
    final double[] scale;
    /** What damping and the limits add to the curvature's diagonal. */
    final double[] diagonal;
    /** The least and greatest multipliers that the step may reach. */
    final double[] least;

    final double[] greatest;
    /** The first of a disc's two multipliers, or -1; the direction in which they point; and their mixed curvature. */
    int disc = -1;

    double discCross;
    private final double[] discDirection = new double[2];

    QuadraticModel(DualPoint point, double radius) {
        this.point = point;
        int size = point.multipliers.length;
        scale = new double[size];
        diagonal = new double[size];
        least = new double[size];
        greatest = new double[size];
        double[] squares = point.secondMoments();
        for (Group group : point.stage.model().groups()) {
            if (group.kind() == Group.Kind.DISC) {
                addDisc(group, squares);
            } else {
                addLimits(group);
            }
        }
        for (int t = 0; t < size; t++) {
            double lack = Math.abs(point.shortfall[t]);
            diagonal[t] += lack / radius + (RIDGE + 0.1 * point.residual / radius) * squares[t];
            double total = squares[t] + diagonal[t];
            scale[t] =
                    least[t] < greatest[t] && total > 1e-290 && total > 1e-60 * point.mass ? 1 / Math.sqrt(total) : 0;
        }
    }

    /** Where a step takes the multipliers, stopping each at the edge of its box. */
    double[] reached(double[] step, double length) {
        double epsilon = point.stage.epsilon();
        double[] next = new double[step.length];
        for (int t = 0; t < next.length; t++) {
            next[t] = withinBox(t, point.multipliers[t] + epsilon * length * step[t]);
        }
        if (disc >= 0 && next[disc] * discDirection[0] + next[disc + 1] * discDirection[1] <= 0) {
            next[disc] = 0;
            next[disc + 1] = 0;
        }
        return next;
    }

    /** A step that is aimed at 0 can miss it by rounding, and the speck that it leaves would keep its constraint binding. */
    private double withinBox(int t, double multiplier) {
        boolean hasKink = least[t] == 0 || greatest[t] == 0;
        if (hasKink && Math.abs(multiplier) <= SPECK * Math.abs(point.multipliers[t])) {
            return 0;
        }
        return Math.max(least[t], Math.min(multiplier, greatest[t]));
    }

    /** The step to {@link #reached}, exact for the multipliers that met no edge. */
    double[] clipped(double[] step, double length) {
        double epsilon = point.stage.epsilon();
        double[] next = reached(step, length);
        double[] clipped = new double[step.length];
        for (int t = 0; t < step.length; t++) {
            boolean free = next[t] == point.multipliers[t] + epsilon * length * step[t];
            clipped[t] = free ? length * step[t] : (next[t] - point.multipliers[t]) / epsilon;
        }
        return clipped;
    }

    private void addLimits(Group group) {
        Limits limits = group.limits();
        for (int t = group.start(); t < group.end(); t++) {
            int entry = t - group.start();
            double multiplier = point.multipliers[t];
            double lack = point.shortfall[t];
            double side = multiplier != 0 ? multiplier : lack;
            boolean kinked = limits.lower()[entry] < limits.upper()[entry];
            least[t] = kinked && side >= 0 ? 0 : -limits.price();
            greatest[t] = kinked && side <= 0 ? 0 : limits.price();
            if (lack == 0 && Math.abs(multiplier) == limits.price()) {
                least[t] = multiplier;
                greatest[t] = multiplier;
            }
            if (limits.isRelaxed()) {
                diagonal[t] = (point.sums[t] + lack) * point.stage.epsilon() / limits.stiffness();
            }
        }
    }

    /** The disc's term is minus its radius times the multipliers' length, which curves across their direction. */
    private void addDisc(Group group, double[] squares) {
        int t = group.start();
        double length = Math.hypot(point.multipliers[t], point.multipliers[t + 1]);
        double[] pointing = length > 0 ? point.multipliers : point.shortfall;
        double norm = Math.hypot(pointing[t], pointing[t + 1]);
        if (norm == 0) {
            return;
        }
        double bend = Math.min(
                group.limits().upper()[0] * point.stage.epsilon() / length, 1e8 * (squares[t] + squares[t + 1]));
        disc = t;
        discDirection[0] = pointing[t] / norm;
        discDirection[1] = pointing[t + 1] / norm;
        discCross = -bend * discDirection[0] * discDirection[1];
        diagonal[t] = bend * discDirection[1] * discDirection[1];
        diagonal[t + 1] = bend * discDirection[0] * discDirection[0];
        Arrays.fill(least, t, t + 2, -INF);
        Arrays.fill(greatest, t, t + 2, INF);
    }
}
