package otgis.solve.paths;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import otgis.error.BadInputException;
import otgis.error.InfeasibleException;
import otgis.numeric.Text;
import otgis.problem.Group;
import otgis.result.Status;
import otgis.solve.control.MethodKind;
import otgis.solve.control.Monitor;
import otgis.solve.control.Settings;
import otgis.solve.control.Stop;
import otgis.solve.paths.check.PathAudit;
import otgis.solve.paths.control.PathMethod;
import otgis.solve.paths.graph.Moves;
import otgis.solve.paths.graph.PathModel;
import otgis.solve.paths.interior.PathInterior;
import otgis.solve.paths.newton.PathNewton;
import otgis.solve.paths.passes.PathDual;

/** Takes a model of paths through a method and the final check, or proves that it has no solution. */
public final class PathSolver {
    /** The method keeps a cell's probability and its anchored gain, beside its cost. */
    public static final int BYTES_PER_CELL = 24;

    /** A test of fewer constraints gets so many steps, and all tests together visit about so many cells. */
    private static final int PROBE_STEPS = 48;

    private static final double PROBE_CELLS = 2e9;
    /** At a positive epsilon, sums off their limits may cost this many tolerances of epsilon and the objective. */
    private static final double COMPLEMENTARITY_TOLERANCES = 100;

    private PathSolver() {}

    /** Refuses the words for solving that do not suit paths. */
    public static void requireSuitable(Settings settings, double epsilon) {
        if (settings.method() == MethodKind.STACKED) {
            throw new BadInputException("method 'stacked' does not solve paths; choose 'auto' or 'gis'");
        }
        if (epsilon == 0 && !settings.isAuto()) {
            throw new BadInputException(
                    "method '" + settings.method() + "' needs a positive epsilon; method 'auto' solves epsilon 0");
        }
    }

    /**
     * Solves a model by the method that the monitor's settings name.
     *
     * @param start multipliers to start from, or none
     * @param rules what the moves must obey, as constraints' names
     */
    public static PathSolution solve(PathModel model, Monitor monitor, double[] start, List<String> rules) {
        monitor.aimAt(model.epsilon());
        PathDual dual = new PathDual(model, monitor.workers());
        if (!dual.reset()) {
            throw new InfeasibleException(
                    "the problem is infeasible: no path through all the dates can keep to " + Text.list(rules), rules);
        }
        PathMethod method = runChosen(model, dual, monitor, start, rules);
        PathAudit audit = new PathAudit(model, dual);
        method.tryBound(dual.multipliers());
        method.tryBound(new double[model.shared()]);
        boolean doubtful = method.status == Status.CONVERGED && !isSound(model, audit, monitor.settings());
        Status status = doubtful ? Status.STALLED : method.status;
        return new PathSolution(model, dual, audit, status, method.kind, method.lowerBound, method.boundMultipliers);
    }

    private static PathMethod runChosen(
            PathModel model, PathDual dual, Monitor monitor, double[] start, List<String> rules) {
        if (!monitor.settings().isAuto()) {
            monitor.begin(PathScaling.MOST_SWEEPS);
            return run(new PathScaling(model, dual, monitor), start, rules);
        }
        boolean whole = monitor.hasRule() || (start.length > 0 && model.epsilon() > 0);
        int pieces = whole ? 1 : Math.max(1, Segments.count(model));
        monitor.begin(PathNewton.MOST_STEPS * pieces);
        double tolerance = monitor.settings().tolerance();
        return pieces > 1
                ? run(new Segments(model, dual, monitor, rules), start, rules)
                : optimise(model, dual, monitor, start, rules, tolerance);
    }

    /** Runs the default method, and returns it as it ended. */
    static PathMethod optimise(
            PathModel model, PathDual dual, Monitor monitor, double[] start, List<String> rules, double tolerance) {
        if (PathInterior.suits(model)) {
            PathMethod interior = run(new PathInterior(model, dual, monitor, tolerance), start, rules);
            if (interior.status != Status.STALLED || monitor.hasRule()) {
                return interior;
            }
            // Rounding limits the two methods on different problems.
            dual.offsets = new double[model.shared()];
        }
        PathNewton newton = new PathNewton(model, dual, monitor, tolerance);
        run(newton, start, rules);
        if (newton.status != Status.STALLED || !newton.isLoose() || monitor.hasRule()) {
            return newton;
        }
        dual.reset();
        return run(new PathNewton(model, dual, monitor, tolerance).strictly(), new double[0], rules);
    }

    private static PathMethod run(PathMethod method, double[] start, List<String> rules) {
        try {
            method.status = method.run(start);
        } catch (PathMethod.Refuted refuted) {
            throw refusal(method.model, method.dual, method.monitor, rules);
        } catch (Stop stop) {
            // Only the count of steps stops a method between two passes, where the law is whole.
            if (stop.status() != Status.ITERATION_LIMIT || !method.dual.hasLaw()) {
                throw stop;
            }
            method.status = stop.status();
        }
        return method;
    }

    /** Whether the check confirms a method's claim to have converged. */
    private static boolean isSound(PathModel model, PathAudit audit, Settings settings) {
        double largest = IntStream.range(0, model.shared())
                .mapToDouble(t -> Math.abs(audit.multiplier(t)))
                .reduce(0, Math::max);
        double allowed = COMPLEMENTARITY_TOLERANCES * settings.tolerance() * (model.epsilon() + largest);
        boolean optimal = model.epsilon() == 0 || !settings.isAuto() || audit.complementarity() <= allowed;
        return optimal && audit.residual() <= settings.tolerance() && Double.isFinite(audit.cost());
    }

    /** Drops blocks of constraints for as long as the rest are still refuted, and names those that remain. */
    private static InfeasibleException refusal(PathModel model, PathDual dual, Monitor monitor, List<String> rules) {
        List<String> needed = new ArrayList<>(model.groups().stream()
                .filter(group -> group.limits().isHard())
                .map(Group::block)
                .distinct()
                .toList());
        double cells = model.moves().stream()
                .mapToDouble(moves -> moves instanceof Moves.Listed listed ? listed.cells() : PROBE_CELLS)
                .sum();
        double tests = PROBE_CELLS / PROBE_STEPS / cells;
        for (int at = needed.size() - 1; at >= 0 && tests-- >= 1 && needed.size() > 1; at--) {
            String block = needed.remove(at);
            if (!isRefuted(model, needed, dual, monitor)) {
                needed.add(at, block);
            }
        }
        List<String> names = new ArrayList<>(rules);
        model.groups().stream()
                .filter(group -> needed.contains(group.block()))
                .forEach(group -> names.add(group.name()));
        return new InfeasibleException(
                "the problem is infeasible: no law of paths has " + Text.list(needed)
                        + (rules.isEmpty() ? "" : ", and keeps to " + Text.list(rules)),
                names);
    }

    private static boolean isRefuted(PathModel model, List<String> blocks, PathDual dual, Monitor monitor) {
        PathModel fewer = model.withGroups(model.groups().stream()
                .map(group -> blocks.contains(group.block()) ? group : group.dropped())
                .toList());
        double tolerance = monitor.settings().tolerance();
        try {
            dual.reset();
            new PathNewton(fewer, dual, monitor.inner(tolerance, PROBE_STEPS + 1), tolerance).probe(PROBE_STEPS);
            return false;
        } catch (PathMethod.Refuted refuted) {
            return true;
        } catch (Stop stop) {
            return false;
        }
    }
}
