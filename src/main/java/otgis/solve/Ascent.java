package otgis.solve;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import otgis.numeric.Workers;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.problem.Model;

/** Takes steps up the regularised dual: damped Newton steps, and exact scalings where columns are far off. */
final class Ascent {
    private static final double FIRST_RADIUS = 20;
    private static final int MOST_TRIALS = 12;
    /** The row solves leave out weights under about this share of a row's mass. */
    private static final double FAINTEST = 1e-33;

    private final Model model;
    private final double tolerance;
    private final NewtonSystem system;
    private double radius = FIRST_RADIUS;
    private boolean settled;

    Ascent(Model model, double tolerance, Workers workers) {
        this.model = model;
        this.tolerance = tolerance;
        this.system = new NewtonSystem(model.shared(), workers);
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
        NewtonModel local = new NewtonModel(point, radius);
        double accuracy = Math.min(0.1, Math.max(Math.sqrt(point.residual), 0.2 * goal / point.residual));
        double[] direction = system.direction(local, Math.max(accuracy, 1e-3));
        double rowTolerance = rowTolerance(point.residual);
        double length = 1;
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            double[] step = local.clipped(direction, length);
            double promised = point.stage.epsilon() * FAST.dot(point.shortfall, step, 0, step.length);
            if (promised > 0) {
                DualPoint next = move(point, local.reached(direction, length), step, rowTolerance);
                double gain = next.value - point.value;
                double noise = point.noise + point.stage.epsilon() * point.mass * rowTolerance;
                boolean rose = promised > 30 * noise
                        ? gain >= 0.05 * promised
                        : gain >= -30 * noise
                                && point.stage.epsilon() * FAST.dot(next.shortfall, step, 0, step.length)
                                        >= -0.7 * promised;
                if (rose && next.residual < Double.POSITIVE_INFINITY) {
                    double share = promised > 30 * noise ? gain / promised : 0.5;
                    adaptRadius(trial, step, share);
                    settled = trial == 0
                            && promised / (point.stage.epsilon() * point.mass) < 1e-2 * (share < 0.7 ? 1 : 1e-2);
                    return next;
                }
            }
            length *= trial == 0 ? 0.4 : 0.25;
        }
        system.distrust();
        radius = Math.max(1e-3, Math.min(radius, FIRST_RADIUS) / 10);
        return point;
    }

    /** An undamped step on a quadratic gains half of what its slope promises; more means that damping held it back. */
    private void adaptRadius(int trial, double[] step, double gainShare) {
        if (trial == 0) {
            radius = Math.min(1e15, radius * (gainShare > 0.7 ? 4 : gainShare > 0.35 ? 2 : 1));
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
