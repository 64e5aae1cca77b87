package otgis.solve.newton;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import otgis.numeric.Workers;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.problem.Model;
import otgis.solve.plan.ExactSteps;

/** Takes steps up the regularised dual: damped Newton steps, and exact scalings where columns are far off. */
final class DualAscent {
    /** The trust radius, in epsilons: a first step may scale a mass by about exp(20). */
    private static final double FIRST_RADIUS = 20;

    /** The radius stays where it still moves the multipliers, and where it still damps a singular matrix. */
    private static final double LEAST_RADIUS = 1e-3;

    private static final double GREATEST_RADIUS = 1e15;

    /** So many trials shorten a step ten millionfold. */
    private static final int MOST_TRIALS = 12;

    /** Armijo's condition: a step must gain this share of what its slope promises. */
    private static final double SUFFICIENT_GAIN = 0.05;

    /** A gain under so many roundings cannot be judged by the dual value, so the slope at the step's end judges it. */
    private static final double ROUNDINGS = 30;

    /** That slope may point back by this share of the first. */
    private static final double OVERSHOOT = 0.7;

    /** An undamped step on a quadratic gains half of what its slope promises; this much means that damping held it back. */
    private static final double HELD_BACK = 0.7;

    /** A step that gains less than this share was too long for the radius to grow. */
    private static final double FAIR_GAIN = 0.35;

    /** A step that promises less than this, in epsilons for each unit of mass, leaves no multiplier far behind. */
    private static final double SETTLED_GAIN = 1e-2;

    /** The forcing term of the inexact Newton step lies between these. Beyond them products are wasted, or steps. */
    private static final double LOOSEST_SOLVE = 0.1;

    private static final double TIGHTEST_SOLVE = 1e-3;

    /** The row solves leave out weights under about this share of a row's mass. */
    private static final double FAINTEST = 1e-33;

    private final Model model;
    private final double tolerance;
    private final NewtonSystem system;
    private double radius = FIRST_RADIUS;
    private boolean settled;

    DualAscent(Model model, double tolerance, Workers workers) {
        this.model = model;
        this.tolerance = tolerance;
        this.system = new NewtonSystem(model, workers);
    }

    /** Rows need only be a good deal more exact than the step that they serve. */
    double rowTolerance(double residual) {
        return Math.max(Math.min(1e-7, 1e-3 * residual * residual), Math.max(1e-15, 1e-3 * tolerance));
    }

    /** Readies the first point of a stage: it gives the rows' masses the total that the gauge asks for. */
    DualPoint begin(DualPoint point) {
        settled = false;
        radius = Math.min(Math.max(radius, FIRST_RADIUS), 5 * FIRST_RADIUS);
        Limits rows = model.couplings().get(0).rowLimits();
        Group gauge = model.gauge().orElse(null);
        if (gauge == null) {
            return point;
        }
        double shift = ExactSteps.balance(
                gauge, point.multipliers, rows, point.plans.get(0).rows().unitCosts, point.stage.epsilon());
        double[] change = new double[model.shared()];
        Arrays.fill(change, gauge.start(), gauge.end(), shift);
        return shift == 0 ? point : point.shifted(change, rowTolerance(1));
    }

    /** Whether the last step found little to gain. A small residual alone can hide multipliers that lag far behind. */
    boolean isSettled() {
        return settled;
    }

    /** A higher point, or the same one if none was found. */
    DualPoint step(DualPoint start, double goal) {
        DualPoint point = scaled(start)
                .filter(next -> next.value >= start.value - start.noise)
                .orElse(start);
        if (point.residual <= goal) {
            return point;
        }
        QuadraticModel local = new QuadraticModel(point, radius);
        double accuracy = Math.min(LOOSEST_SOLVE, Math.max(Math.sqrt(point.residual), 0.2 * goal / point.residual));
        double[] direction = system.direction(local, Math.max(accuracy, TIGHTEST_SOLVE));
        double rowTolerance = rowTolerance(point.residual);
        double length = 1;
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            double[] step = local.clipped(direction, length);
            double promised = point.stage.epsilon() * FAST.dot(point.shortfall, step, 0, step.length);
            if (promised > 0) {
                DualPoint next = move(point, local.reached(direction, length), step, rowTolerance);
                double gain = next.value - point.value;
                double noise = point.noise + point.stage.epsilon() * point.mass * rowTolerance;
                boolean rose = promised > ROUNDINGS * noise
                        ? gain >= SUFFICIENT_GAIN * promised
                        : gain >= -ROUNDINGS * noise
                                && point.stage.epsilon() * FAST.dot(next.shortfall, step, 0, step.length)
                                        >= -OVERSHOOT * promised;
                if (rose && next.residual < Double.POSITIVE_INFINITY) {
                    double share = promised > ROUNDINGS * noise ? gain / promised : 0.5;
                    adaptRadius(trial, step, share);
                    settled = trial == 0
                            && promised / (point.stage.epsilon() * point.mass)
                                    < SETTLED_GAIN * (share < HELD_BACK ? 1 : SETTLED_GAIN);
                    return next;
                }
            }
            length *= trial == 0 ? 0.4 : 0.25;
        }
        system.distrust();
        radius = Math.max(LEAST_RADIUS, Math.min(radius, FIRST_RADIUS) / 10);
        return point;
    }

    private void adaptRadius(int trial, double[] step, double gainShare) {
        if (trial == 0) {
            radius = Math.min(GREATEST_RADIUS, radius * (gainShare > HELD_BACK ? 4 : gainShare > FAIR_GAIN ? 2 : 1));
        } else {
            double longest = Arrays.stream(step).map(Math::abs).max().orElse(0);
            radius = Math.max(1, Math.min(radius / 2, Math.max(2 * longest, radius * Math.pow(0.25, trial))));
        }
    }

    private static DualPoint move(DualPoint point, double[] reached, double[] step, double rowTolerance) {
        double[] offsets = new double[step.length];
        double[] origin = point.stage.origin();
        Arrays.setAll(
                offsets,
                t -> origin[t] == 0
                        ? reached[t]
                        : reached[t] == 0 && point.multipliers[t] != 0
                                ? -origin[t]
                                : point.offsets[t] + point.stage.epsilon() * step[t]);
        return point.moved(reached, offsets, rowTolerance);
    }

    /** Scales the columns exactly, if any that count are off by a large factor: Newton's model fails there. */
    private Optional<DualPoint> scaled(DualPoint point) {
        double[] first = point.plans.get(0).columnMasses();
        double far = 0;
        for (Group group : model.groups()) {
            boolean link = group.kind() == Group.Kind.LINK;
            for (int j = 0; j < group.size() && (link || group.kind() == Group.Kind.MARGINAL); j++) {
                double lack = point.shortfall[group.start() + j];
                double other = link ? first[j] - lack : first[j] + lack;
                far += Math.abs(lack) > 2 * Math.min(first[j], other) ? Math.abs(lack) : 0;
            }
        }
        if (far <= 0.01 * tolerance * point.mass) {
            return Optional.empty();
        }
        double floor = FAINTEST * point.mass;
        List<double[]> logs = point.plans.stream()
                .map(state -> Arrays.stream(state.columnMasses())
                        .map(mass -> Math.log(Math.max(mass, floor)))
                        .toArray())
                .toList();
        double[] change = new double[model.shared()];
        double epsilon = point.stage.epsilon();
        model.group(Group.Kind.MARGINAL)
                .ifPresentOrElse(
                        group -> {
                            ExactSteps.marginal(group, point.multipliers, logs.get(0), epsilon, change);
                            for (int j = 0; j < group.size(); j++) {
                                int t = group.start() + j;
                                boolean closed = model.couplings().get(0).closedColumns()[j];
                                change[t] = closed ? 0 : first[j] < floor ? Math.max(0, change[t]) : change[t];
                            }
                        },
                        () -> ExactSteps.links(model, logs, epsilon, change));
        return Optional.of(point.shifted(change, rowTolerance(point.residual)));
    }
}
