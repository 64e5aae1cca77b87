package otgis.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import otgis.error.BadInputException;
import otgis.error.InfeasibleException;
import otgis.numeric.Lazy;
import otgis.numeric.Text;
import otgis.numeric.Workers;
import otgis.problem.Cells;
import otgis.problem.Group;
import otgis.problem.Model;
import otgis.result.Status;
import otgis.solve.check.Audit;
import otgis.solve.check.DualBound;
import otgis.solve.control.Method;
import otgis.solve.control.MethodKind;
import otgis.solve.control.Monitor;
import otgis.solve.control.Stop;
import otgis.solve.interior.InteriorPoint;
import otgis.solve.newton.Debiasing;
import otgis.solve.newton.DualNewton;
import otgis.solve.plan.CostScale;
import otgis.solve.plan.GibbsPlan;
import otgis.solve.plan.Iterate;
import otgis.solve.plan.PlanState;
import otgis.solve.plan.Route;
import otgis.solve.plan.WarmStart;
import otgis.solve.presolve.HugeCosts;
import otgis.solve.presolve.Postsolve;
import otgis.solve.presolve.Presolve;
import otgis.solve.presolve.Transposition;
import otgis.solve.scaling.IterativeScaling;
import otgis.solve.simplex.NetworkSimplex;

/** Takes a model through presolve, a method and the final check. The one place that picks the method. */
public final class Solver {
    private final Model given;
    private final Monitor monitor;
    private final Feasibility feasibility;
    private final Route route;
    private final Model model;
    private final CostScale costs;

    private final boolean vertex;

    /** Whether the network simplex takes the model. */
    private final boolean plain;

    private Solver(Model given, Monitor monitor, boolean vertex, List<String> notes) {
        this.given = given;
        this.vertex = vertex;
        // A free side has its optimum in each row, which the interior point blends at once. A rule needs iterates to
        // judge.
        this.plain = NetworkSimplex.suits(given) && (vertex || (hasTwoMeasures(given) && !monitor.hasRule()));
        this.monitor = monitor;
        monitor.aimAt(given.epsilon());
        this.feasibility = new Feasibility(given, monitor);
        // Whatever is too large, or not for this method, is refused before the first pass over the cells.
        Route first = Route.choose(given, monitor.settings().kernel(), plain, notes);
        if (given.epsilon() == 0) {
            if (!monitor.settings().isAuto()) {
                throw new BadInputException("method '" + monitor.settings().method()
                        + "' needs a positive epsilon; method" + " 'auto' solves epsilon 0");
            }
            if (!plain && !Transposition.suits(given)) {
                InteriorPoint.requireSuitable(given);
            }
        } else if (!monitor.settings().isAuto()) {
            IterativeScaling.requireSuitable(given, monitor.settings().method());
        }
        this.model =
                plain ? Presolve.closeUnserved(given, monitor.workers()) : Presolve.reduce(given, monitor.workers());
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
        return solve(model, monitor, start, false, notes);
    }

    /** Solves plain transport at epsilon 0, and leaves ties unblended. */
    public static Solution solveVertex(Model model, Monitor monitor, List<String> notes) {
        return solve(model, monitor, null, true, notes);
    }

    private static Solution solve(
            Model model, Monitor monitor, @Nullable Solution start, boolean vertex, List<String> notes) {
        Solver solver = new Solver(model, monitor, vertex, notes);
        HugeCosts huge =
                monitor.settings().isAuto() ? HugeCosts.find(solver.model, solver.costs, monitor.workers()) : null;
        Solution avoiding = huge == null ? null : solver.avoiding(huge, start, notes);
        if (avoiding != null) {
            return avoiding;
        }
        if (huge != null && huge.isDecisive() && (huge.isOneTier() || model.epsilon() > 0) && model.isHard()) {
            notes.add(
                    "No plan avoids the costs above " + Text.rough(huge.level())
                            + ". They are minimised first, and the other costs after them; the bounds and multipliers describe only the first.");
            Solver narrow = new Solver(huge.narrowed(model), monitor, vertex, new ArrayList<>());
            Solution ranked = narrow.solve(null);
            return solver.checked(
                    ranked.status(), ranked.method(), huge.widened(ranked.iterate, solver.model), () -> 0);
        }
        Solution solution = solver.solve(start == null ? null : start.iterate);
        if (huge != null && huge.swampsOthers() && model.epsilon() == 0 && solution.status() == Status.CONVERGED) {
            return solver.refined(solution, huge, notes);
        }
        double size = model.epsilon() == 0
                ? 0
                : Math.max(solver.costs.size(), WarmStart.of(solution.iterate).largestPotential(solver.model));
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
        Solver solver = new Solver(model, monitor, false, notes);
        Debiasing method =
                new Debiasing(solver.model, selfCost, solver.route, solver.costs, monitor, solver.feasibility::require);
        Solution solution = solver.finish(method, method::bias);
        if (solution.status().isSolved()) {
            notes.add(method.caveat());
        }
        return solution;
    }

    /**
     * A solution whose model had a prior's term in its cost, with the cost and the bounds of the user's own.
     *
     * @param constant what the objective has beyond the model's
     */
    public static Solution repriced(Solution solution, Cells own, double constant, Workers workers) {
        // Pairs that the prior forbids, or that presolve has closed, stay so.
        Model model = solution.iterate
                .model()
                .withCouplings(plan -> plan.withCost(Cells.combined(
                        own,
                        plan.cost(),
                        (cost, solved) -> solved == Double.POSITIVE_INFINITY ? solved : cost,
                        plan.columns())));
        // A kernel holds the model's cost, so the bound must not go through one.
        List<PlanState> plans = solution.iterate.plans().stream()
                .map(plan -> plan instanceof GibbsPlan gibbs ? gibbs.withoutKernel() : plan)
                .toList();
        Iterate iterate = new Iterate(model, solution.epsilon(), solution.multipliers(), plans);
        return solution.withCheck(check -> new Solution.Check(
                check.audit(),
                check.audit().costUnder(own, workers),
                Math.max(
                        DualBound.of(model, iterate, workers).value(), plainBound(model, CostScale.of(model, workers))),
                constant));
    }

    private Solution solve(@Nullable Iterate start) {
        Solution solution = finish(method(start), () -> 0);
        // The interior-point method holds its own bounds to the same width.
        return plain
                        && solution.status() == Status.CONVERGED
                        && !isWithinGap(solution.upperBound() - solution.lowerBound())
                ? solution.withStatus(Status.STALLED)
                : solution;
    }

    /** A second solve finds the ordinary costs' digits. Its plan is taken if the first one's multipliers prove it as good. */
    private Solution refined(Solution coarse, HugeCosts huge, List<String> notes) {
        Solution fine = new Solver(huge.refined(coarse.iterate), monitor, vertex, new ArrayList<>()).solve(null);
        Solution both = checked(
                fine.status(), fine.method(), HugeCosts.combined(fine.iterate, coarse.iterate, 1, model), () -> 0);
        if (both.status() == Status.INTERRUPTED
                || both.status() == Status.TIME_LIMIT
                || (both.status() == Status.CONVERGED && isWithinGap(both.objective() - coarse.objective()))) {
            return both;
        }
        notes.add("No plan avoids the costs above " + Text.rough(huge.level())
                + ", and beside them the other costs count only to about "
                + Text.rough(coarse.upperBound() - coarse.lowerBound())
                + ". A smaller penalty keeps more of their digits.");
        return coarse;
    }

    private Method method(@Nullable Iterate start) {
        if (plain) {
            return new NetworkSimplex(model, costs, monitor, this::refuseForbiddenPairs, vertex);
        }
        if (Transposition.suits(model)) {
            Transposition exchange = new Transposition(model, monitor.workers());
            InteriorPoint.requireSuitable(exchange.model());
            return new InteriorPoint(exchange.model(), costs, model.conditionalPenalty(), monitor, feasibility::require)
                    .mapped(exchange::restored);
        }
        if (model.epsilon() == 0) {
            return new InteriorPoint(model, costs, model.conditionalPenalty(), monitor, feasibility::require);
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
            Solution solution = solve(huge.forbidden(given), monitor, start, vertex, notes);
            if (solution.status() != Status.CONVERGED) {
                return solution.status() == Status.STALLED && !huge.isDecisive() ? null : solution;
            }
            return huge.areIdleIn(solution.iterate, model, monitor.workers()) ? solution : null;
        } catch (InfeasibleException needed) {
            return null;
        }
    }

    /** No plan costs less than its mass at the least cost. At a large epsilon the multipliers know less than that. */
    private static double plainBound(Model model, CostScale costs) {
        return model.massFixed()
                ? model.couplings().get(0).partCount() * model.mass() * costs.least()
                : costs.least() >= 0 ? 0 : Double.NEGATIVE_INFINITY;
    }

    private Solution finish(Method method, DoubleSupplier bias) {
        Status status;
        try {
            status = method.run();
        } catch (Stop stop) {
            status = stop.status();
        }
        if (status == Status.STALLED || status == Status.ITERATION_LIMIT) {
            feasibility.require();
        }
        Iterate iterate = method.last();
        if (iterate == null) {
            throw new Stop(status);
        }

        return checked(status, method.kind(), iterate, bias);
    }

    private Solution checked(Status ending, MethodKind method, Iterate iterate, DoubleSupplier bias) {
        Status status = ending;
        Lazy<Solution.Check> check = new Lazy<>(() -> {
            Audit audit = new Audit(iterate, monitor.workers());
            return new Solution.Check(
                    audit,
                    audit.cost(),
                    Math.max(DualBound.of(model, iterate, monitor.workers()).value(), plainBound(model, costs)),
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
                new Solution.Run(status, method, route.kind(), monitor.history(), monitor.seconds()),
                check);
    }

    private static boolean hasTwoMeasures(Model model) {
        return model.group(Group.Kind.MARGINAL).isPresent()
                && model.couplings().get(0).rowLimits().upper()[0] < Double.POSITIVE_INFINITY;
    }

    /** Presolve names the points that are kept apart, where the problem is small enough for it. */
    private void refuseForbiddenPairs() {
        Presolve.reduce(given, monitor.workers());
        feasibility.require();
    }

    private boolean isWithinGap(double width) {
        return width <= costs.allowedGap(monitor.settings().tolerance()) * model.mass();
    }
}
