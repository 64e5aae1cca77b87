package otgis.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.error.InfeasibleException;
import otgis.numeric.Lazy;
import otgis.numeric.Text;
import otgis.problem.Cells;
import otgis.problem.Limits;
import otgis.problem.Model;
import otgis.result.Status;
import otgis.solve.check.Audit;
import otgis.solve.check.DualBound;
import otgis.solve.control.Method;
import otgis.solve.control.Monitor;
import otgis.solve.control.Stop;
import otgis.solve.interior.InteriorPoint;
import otgis.solve.newton.Debiasing;
import otgis.solve.newton.DualNewton;
import otgis.solve.plan.CostScale;
import otgis.solve.plan.Iterate;
import otgis.solve.plan.Route;
import otgis.solve.plan.WarmStart;
import otgis.solve.presolve.HugeCosts;
import otgis.solve.presolve.Postsolve;
import otgis.solve.presolve.Presolve;
import otgis.solve.scaling.IterativeScaling;

/** Takes a model through presolve, a method and the final check. The one place that picks the method. */
public final class Solver {
    private final Model given;
    private final Monitor monitor;
    private final Feasibility feasibility;
    private final Route route;
    private final Model model;
    private final CostScale costs;

    private Solver(Model given, Monitor monitor, List<String> notes) {
        this.given = given;
        this.monitor = monitor;
        this.feasibility = new Feasibility(given, monitor);
        // Whatever is too large, or not for this method, is refused before the first pass over the cells.
        Route first = Route.choose(given, monitor.settings().kernel(), notes);
        if (given.epsilon() == 0) {
            if (!monitor.settings().isAuto()) {
                throw new BadInputException("method '" + monitor.settings().method()
                        + "' needs a positive epsilon; method" + " 'auto' solves epsilon 0");
            }
            InteriorPoint.requireSuitable(given);
        } else if (!monitor.settings().isAuto()) {
            IterativeScaling.requireSuitable(given, monitor.settings().method());
        }
        this.model = Presolve.reduce(given, monitor.workers());
        this.route = first.hasKernel() && Route.obstacle(model).isPresent() ? first.byRows() : first;
        this.costs = CostScale.of(model, monitor.workers());
    }

    /**
     * Solves a model by the method that the monitor's settings name.
     *
     * @param start an earlier solution to start from
     * @param notes receives what the user should know
     */
    public static Solution solve(Model model, Monitor monitor, @Nullable Solution start, List<String> notes) {
        Solver solver = new Solver(model, monitor, notes);
        HugeCosts huge =
                monitor.settings().isAuto() ? HugeCosts.find(solver.model, solver.costs, monitor.workers()) : null;
        Solution avoiding = huge == null ? null : solver.avoiding(huge, start, notes);
        if (avoiding != null) {
            return avoiding;
        }
        if (huge != null
                && huge.isDecisive()
                && (huge.isOneTier() || model.epsilon() > 0)
                && model.limits().allMatch(Limits::isHard)) {
            notes.add(
                    "No plan avoids the costs above " + Text.rough(huge.level())
                            + ". They are minimised first, and the other costs after them; the bounds and multipliers describe only the first.");
            Solver narrow = new Solver(huge.narrowed(model), monitor, new ArrayList<>());
            return solver.finish(narrow.method(null), iterate -> huge.widened(iterate, solver.model), () -> 0);
        }
        Solution solution =
                solver.finish(solver.method(start == null ? null : start.iterate), UnaryOperator.identity(), () -> 0);
        double size =
                Math.max(solver.costs.size(), WarmStart.of(solution.iterate).largestPotential(solver.model));
        if (model.epsilon() > 0 && Math.ulp(size) > 1e-5 * model.epsilon()) {
            notes.add(
                    "Costs and potentials reach " + Text.rough(size) + ", so a double holds them to "
                            + Text.rough(Math.ulp(size))
                            + ", which is not small beside epsilon. The plan is the optimum for costs that differ by that much.");
        }
        return solution;
    }

    /** Solves a barycenter less half its objective to itself, for which {@code selfCost} is the cost. */
    public static Solution solveDebiased(Model model, Cells selfCost, Monitor monitor, List<String> notes) {
        if (!monitor.settings().isAuto()) {
            throw new BadInputException("debiased() is not a projection, so method '"
                    + monitor.settings().method() + "' cannot solve it; method 'auto' can");
        }
        Solver solver = new Solver(model, monitor, notes);
        Debiasing method =
                new Debiasing(solver.model, selfCost, solver.route, solver.costs, monitor, solver.feasibility::require);
        Solution solution = solver.finish(method, UnaryOperator.identity(), method::bias);
        if (solution.status().isSolved()) {
            notes.add(method.caveat());
        }
        return solution;
    }

    private Method method(@Nullable Iterate start) {
        if (model.epsilon() == 0) {
            return new InteriorPoint(model, costs, monitor, feasibility::require);
        }
        return monitor.settings().isAuto()
                ? new DualNewton(model, route, costs, monitor, iterate -> feasibility.require()).startingFrom(start)
                : new IterativeScaling(given, model, route, monitor, feasibility::require, start);
    }

    /**
     * A huge cost that stands for "never" would swamp the others' digits. So such pairs are forbidden at first, and the
     * answer stands if its multipliers are also optimal beside the true costs.
     */
    private @Nullable Solution avoiding(HugeCosts huge, @Nullable Solution start, List<String> notes) {
        try {
            Solution solution = solve(huge.forbidden(given), monitor, start, notes);
            if (solution.status() != Status.CONVERGED) {
                return solution.status() == Status.STALLED && !huge.isDecisive() ? null : solution;
            }
            return huge.areIdleIn(solution.iterate, model, monitor.workers()) ? solution : null;
        } catch (InfeasibleException needed) {
            return null;
        }
    }

    /** No plan costs less than its mass at the least cost. At a large epsilon the multipliers know less than that. */
    private double plainBound() {
        return model.massFixed()
                ? model.couplings().get(0).partCount() * model.mass() * costs.least()
                : costs.least() >= 0 ? 0 : Double.NEGATIVE_INFINITY;
    }

    /** @param asOurs turns the method's last iterate into one of this solver's model */
    private Solution finish(Method method, UnaryOperator<Iterate> asOurs, DoubleSupplier bias) {
        Status status;
        try {
            status = method.run();
        } catch (Stop stop) {
            status = stop.status();
        }
        if (status == Status.STALLED || status == Status.ITERATION_LIMIT) {
            feasibility.require();
        }
        Iterate last = method.last();
        if (last == null) {
            throw new Stop(status);
        }
        Iterate iterate = asOurs.apply(last);
        Lazy<Solution.Check> check = new Lazy<>(() -> {
            Audit audit = new Audit(iterate, monitor.workers());
            audit.cost();
            return new Solution.Check(
                    audit,
                    Math.max(DualBound.of(model, iterate, monitor.workers()).value(), plainBound()),
                    bias.getAsDouble());
        });
        if (status == Status.INTERRUPTED || status == Status.TIME_LIMIT) {
            monitor.allowGrace();
        }
        try {
            Audit audit = check.get().audit();
            boolean sound = audit.residual() <= monitor.settings().tolerance() && !Double.isNaN(audit.objective());
            if (!model.massFixed() && !(audit.mass() < 1e290)) {
                throw new BadInputException("the best plan's mass is beyond what a double holds: costs as low as "
                        + Text.number(costs.least()) + " reward mass far more than the relaxation restrains it");
            }
            // Constraints that contradict each other leave only the empty plan, or one that a user's rule accepts.
            if (Audit.yardstick(model, audit.mass()) > audit.mass() || (status == Status.STOPPED && !sound)) {
                feasibility.require();
            }
            status = status == Status.CONVERGED && !sound ? Status.STALLED : status;
        } catch (Stop stop) {
            status = status.isSolved() ? stop.status() : status;
        }
        return new Solution(
                Postsolve.restoreMultipliers(given, iterate),
                new Solution.Run(status, method.kind(), route.kind(), monitor.history(), monitor.seconds()),
                check);
    }
}
