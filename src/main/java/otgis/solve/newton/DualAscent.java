package otgis.solve.newton;

import static otgis.numeric.Loops.FAST;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import otgis.numeric.Doubles;
import otgis.numeric.Workers;
import otgis.problem.Group;
import otgis.problem.Limits;
import otgis.problem.Model;
import otgis.solve.control.LineSearch;
import otgis.solve.control.LineSearch.Trial;
import otgis.solve.plan.ExactSteps;

/** Takes steps up the regularised dual: damped Newton steps, and exact scalings where columns are far off. */
final class DualAscent {
    /** A stage starts with at most this trust radius, in epsilons. */
    private static final double CARRIED_RADIUS = 100;

    /** Up to this radius the damping still keeps a singular matrix regular. */
    private static final double GREATEST_RADIUS = 1e15;

    /** A gain under so many roundings cannot be judged by the dual value, so the slope at the step's end judges it. */
    private static final double ROUNDINGS = 30;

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
    private final LineSearch search = new LineSearch();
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
        search.beginStage(CARRIED_RADIUS);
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
        QuadraticModel local = new QuadraticModel(point, search.radius());
        double accuracy = Math.min(LOOSEST_SOLVE, Math.max(Math.sqrt(point.residual), 0.2 * goal / point.residual));
        double[] direction = system.direction(local, Math.max(accuracy, TIGHTEST_SOLVE));
        Trial<DualPoint> taken = search.search(length -> attempt(point, local, direction, length))
                .orElse(null);
        if (taken == null) {
            system.distrust();
            return point;
        }
        // A gain that rounding hides counts as that of an undamped step.
        double gainShare = taken.isBlurred() ? 0.5 : taken.gain() / taken.promised();
        search.setRadius(nextRadius(taken.step(), gainShare));
        double littleGain = SETTLED_GAIN * (gainShare < HELD_BACK ? 1 : SETTLED_GAIN);
        settled = search.cuts() == 0 && taken.promised() / (point.stage.epsilon() * point.mass) < littleGain;
        return taken.point();
    }

    private Optional<Trial<DualPoint>> attempt(
            DualPoint point, QuadraticModel local, double[] direction, double length) {
        double epsilon = point.stage.epsilon();
        double[] step = local.clipped(direction, length);
        double promised = epsilon * FAST.dot(point.shortfall, step, 0, step.length);
        if (!(promised > 0)) {
            return Optional.empty();
        }
        double rowTolerance = rowTolerance(point.residual);
        DualPoint next = move(point, local.reached(direction, length), step, rowTolerance);
        double atEnd = epsilon * FAST.dot(next.shortfall, step, 0, step.length);
        double blur = ROUNDINGS * (point.noise + epsilon * point.mass * rowTolerance);
        return next.residual < Double.POSITIVE_INFINITY
                ? Optional.of(new Trial<>(next, step, promised, atEnd, next.value - point.value, blur))
                : Optional.empty();
    }

    private double nextRadius(double[] step, double gainShare) {
        double radius = search.radius();
        if (search.cuts() > 0) {
            double longest = Doubles.largestSize(step);
            return Math.max(1, Math.min(radius / 2, Math.max(2 * longest, radius * Math.pow(0.25, search.cuts()))));
        }
        double growth = gainShare > HELD_BACK ? 4 : 2;
        return gainShare > FAIR_GAIN ? Math.min(GREATEST_RADIUS, radius * growth) : radius;
    }

    private static DualPoint move(DualPoint point, double[] reached, double[] step, double rowTolerance) {
        double[] offsets = reached.clone();
        double[] origin = point.stage.origin();
        for (int t = 0; t < offsets.length; t++) {
            if (origin[t] != 0) {
                // A multiplier that the step clipped must land on 0 exactly.
                boolean clipped = reached[t] == 0 && point.multipliers[t] != 0;
                offsets[t] = clipped ? -origin[t] : point.offsets[t] + point.stage.epsilon() * step[t];
            }
        }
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
                .map(state -> Doubles.mapped(state.columnMasses(), mass -> Math.log(Math.max(mass, floor))))
                .toList();
        double[] change = new double[model.shared()];
        double epsilon = point.stage.epsilon();
        Group group = model.group(Group.Kind.MARGINAL).orElse(null);
        if (group == null) {
            ExactSteps.links(model, logs, epsilon, change);
        } else {
            ExactSteps.marginal(group, point.multipliers, logs.get(0), epsilon, change);
            for (int j = 0; j < group.size(); j++) {
                int t = group.start() + j;
                boolean closed = model.couplings().get(0).closedColumns()[j];
                double allowed = first[j] < floor ? Math.max(0, change[t]) : change[t];
                change[t] = closed ? 0 : allowed;
            }
        }
        return Optional.of(point.shifted(change, rowTolerance(point.residual)));
    }
}
